"""The ship afloat: hydrostatics, intact and damage stability, and roll."""
