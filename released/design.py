"""What `hulltwist.design` offers that now has its home elsewhere: above all, the model and its readers."""

import sys

from ..core import Engine as Engine
from ..loads import GirderLoads as GirderLoads, rules as rules
from ..model import *
from ..model.files import *
from ..strength import (
    NOT_COVERED as NOT_COVERED,
    Check as Check,
    PlateStrength as PlateStrength,
    Strength as Strength,
    largest_distortion as largest_distortion,
)

sys.modules["hulltwist.design.rules"] = rules
