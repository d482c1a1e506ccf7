"""Buckling of plate panels and stiffeners."""
