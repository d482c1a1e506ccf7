"""What every folder shares: errors and warnings, arrays, units, display, and the one fingerprint."""

from lazy_loader import attach_stub

# The names are listed in __init__.pyi. Each loads on first use, so that `hulltwist --help` does not wait for NumPy.
__getattr__, __dir__, __all__ = attach_stub(__name__, __file__)
