"""The girder as a shell model for CalculiX."""
