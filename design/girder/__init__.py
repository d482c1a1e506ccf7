"""The girder under its load cases, and its ultimate strength."""
