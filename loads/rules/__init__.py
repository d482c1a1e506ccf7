"""The loads of the classification rules, in N·m along the ship.

The Türk Loydu formulas are recalled, and the others second-hand: no rule text was at hand for either.
"""

from ...core.exports import exported
from ...released.rules import *
from .iacs import requirement as requirement, wave_loads as wave_loads
from .particulars import Particulars as Particulars
from .rule import SOCIETIES as SOCIETIES, Standard as Standard
from .society import Society as Society

__all__ = exported(globals())
