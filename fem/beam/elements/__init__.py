"""The generalised beam along x: its mesh, stiffness, supports and load vectors, and their solution."""
