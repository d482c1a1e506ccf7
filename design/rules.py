"""The rule formulas of `hulltwist.loads.rules`, under their released name."""

from ..loads.rules import *  # noqa: F403
