"""The cross-section: plates and stiffeners, joined into walls, and its hatch."""
