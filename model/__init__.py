"""The schema of the model file, and its resolution to a ship."""
