"""The warping of a section by solid finite elements."""
