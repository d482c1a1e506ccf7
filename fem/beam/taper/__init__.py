"""What changes in the generalised beam where the girder tapers."""
