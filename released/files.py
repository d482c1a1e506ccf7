"""What `hulltwist.model.files` offers that now has its home elsewhere."""

from ..core import factor as factor, parse_range as parse_range, to_si as to_si
