"""What `hulltwist.geometry` offers that now has its home in `core`: errors, warnings, arrays and display."""

from ..core import *
