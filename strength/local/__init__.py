"""Proportions, minimum thicknesses, and the strength of plates and stiffeners under pressure."""
