"""A section as panels, with its displacement modes and its stiffness in them."""
