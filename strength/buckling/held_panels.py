"""The elastic buckling stress of each plate panel by itself, with its edges held in place but free to rotate."""

from functools import cached_property

import numpy as np

from ...core import Array
from ...fem.strips.model import Strips, cut_into_strips
from ..panels import Field, Panels
from .plate import euler_stress

LENGTH_RATIO = 2**0.5
"""Between the half-wavelengths that are tried. A minimum between two of them is missed by 3 % at most."""

SHORTEST_WAVE = 20
"""In thicknesses. Over so short a half-wave, a steel plate with no support at all stands 465 MPa."""

HOLDING_SPRING = 1e3
"""Over Young's modulus: far stiffer than any edge of a plate."""


def half_wavelengths(span: float, thickness: float) -> Array:
    """Those that are tried in a span, from itself downwards."""
    count = np.log(span / (SHORTEST_WAVE * thickness)) / np.log(LENGTH_RATIO)
    return span / LENGTH_RATIO ** np.arange(max(np.ceil(count), 0) + 1)


class HeldPanels:
    """A flat panel has a closed form, and a curved one is cut into finite strips."""

    def __init__(self, panels: Panels) -> None:
        self._panels = panels
        self.widths = np.array([field.width for field in panels.fields])
        self.curved = np.flatnonzero([field.radius < np.inf for field in panels.fields])
        moduli, thickness = np.array([(field.modulus, field.least_thickness) for field in panels.fields]).T
        self._euler = euler_stress(moduli, thickness, self.widths, panels.material.poisson_ratio)
        self._of_curved: dict[float, Array] = {}

    def at(self, length: float, scales: Array | float = 1.0) -> Array:
        """σ in Pa under uniform compression for one half-wavelength, where the panels are `scales` times as wide."""
        scales = np.broadcast_to(scales, self.widths.shape)
        aspect = length / (scales * self.widths)
        stresses = self._euler / scales**2 * (aspect + 1 / aspect) ** 2
        if length not in self._of_curved:
            self._of_curved[length] = np.array([_lowest(*each, length) for each in self._models])
        stresses[self.curved] = self._of_curved[length] / np.maximum(scales[self.curved], 1) ** 2
        return stresses

    def lowest(self, span: float) -> Array:
        """The same over all half-wavelengths in a span."""
        thinnest = self._panels.section.walls.thickness[~self._panels.negligible].min()
        return np.min([self.at(length) for length in half_wavelengths(span, thinnest)], axis=0)

    @cached_property
    def _models(self) -> list[tuple[Strips, Array]]:
        return [self._held(self._panels.fields[index]) for index in self.curved]

    def _held(self, field: Field) -> tuple[Strips, Array]:
        strips, _ = cut_into_strips(self._panels.section.walls.select(field.walls))
        model = Strips(strips, self._panels.material)
        # A whole ring has no edge to hold.
        return model, model.springs(HOLDING_SPRING * field.modulus * (strips.degree == 1))


def _lowest(model: Strips, springs: Array, length: float) -> float:
    uniform = model.softening(np.ones((len(model.walls), 2)), length)
    return model.lowest_mode(model.stiffness(length) + springs, uniform)[0]
