"""The load-shortening curves of the IACS incremental method. All is in SI, and `strain` is compressive and above zero.

Each gives the mean stress over that of the same steel without buckling. The arguments broadcast against each other.
"""

import math
from dataclasses import dataclass

import numpy as np

from ...core import Array
from ..buckling.plate import euler_stress, outstand_factor
from ..buckling.stiffener import Profiles, tripping

FLAT_BAR_BUCKLING = 160_000 / 206_000
"""σ_E4 / E (t_w/h_w)²: the rule's 160,000 MPa, for its steel."""


def effective_share(beta: Array) -> Array:
    """w(β) = 2.25/β − 1.25/β² above β = 1.25, else 1."""
    return np.where(beta > 1.25, 2.25 / beta - 1.25 / beta**2, 1.0)


def johnson_ostenfeld(elastic: Array, strength: Array, relative_strain: Array) -> Array:
    """σ_E/ε up to σ_E = R ε/2, else R (1 − R ε / 4 σ_E)."""
    demand = strength * relative_strain
    return np.where(elastic <= demand / 2, elastic / relative_strain, strength * (1 - demand / (4 * elastic)))


def plate_share(strain: Array, width: Array, thickness: Array, span: Array | float) -> Array:
    """Of a plate held on both sides. One that is wider than its span is transversely stiffened."""
    short = np.minimum(width, span)
    beta, aspect = short / thickness * np.sqrt(strain), short / width
    return np.minimum(aspect * effective_share(beta) + 0.1 * (1 - aspect) * (1 + 1 / beta**2) ** 2, 1.0)


def outstand_share(strain: Array, width: Array, thickness: Array, span: Array | float) -> Array:
    """Of a plate with a free edge: UR S35's factor, K = 0.425 + (b/l)², with the strain in place of R/E."""
    return outstand_factor(strain / euler_stress(1.0, thickness, width), 0.425 + (width / span) ** 2)


@dataclass(frozen=True, eq=False)
class StiffenerElements:
    """Profiles, each with plating of a `spacing` and a `thickness`, between frames a `span` apart."""

    bar: Profiles
    spacing: Array
    thickness: Array
    plate_yield: Array
    bar_yield: Array
    modulus: Array
    span: Array | float

    def shares(self, strain: Array) -> tuple[Array, Array, Array]:
        """As a beam column, in tripping, and in buckling of the web or the flat bar. The lowest holds."""
        bar = self.bar
        web, flange = bar.web_height * bar.web_thickness, bar.flange_width * bar.flange_thickness
        profile, plating = web + flange, self.spacing * self.thickness
        squash_load = self.plate_yield * plating + self.bar_yield * profile
        # ε: the strain over the yield strain of the element's mean yield stress.
        relative = strain * self.modulus * (plating + profile) / squash_load
        beta = self.spacing / self.thickness * np.sqrt(relative * self.plate_yield / self.modulus)
        carrying = effective_share(beta) * plating
        in_plating = carrying * self.plate_yield

        # Each mode gives a force, which is then taken over the squash load.
        as_column = self._column_stress(plating / np.maximum(beta, 1), carrying, relative) * (profile + carrying)
        elastic_tripping, _ = tripping(bar, self.spacing, self.thickness, np.asarray(self.span), self.modulus)
        tripped = profile * johnson_ostenfeld(elastic_tripping, self.bar_yield, relative)
        web_ratio = bar.web_height / bar.web_thickness
        web_beta = web_ratio * np.sqrt(relative * self.bar_yield / self.modulus)
        flanged = (effective_share(web_beta) * web + flange) * self.bar_yield
        flat = profile * johnson_ostenfeld(FLAT_BAR_BUCKLING * self.modulus / web_ratio**2, self.bar_yield, relative)
        local = np.where(flange > 0, flanged, flat)
        return as_column / squash_load, (in_plating + tripped) / squash_load, (in_plating + local) / squash_load

    def _column_stress(self, stiff_plating: Array, carrying: Array, relative: Array) -> Array:
        """σ_C1, from σ_E1 = π² E I_E / A_E l². The plating's area in I_E is not that in A_E."""
        bar, t = self.bar, self.thickness
        web = bar.web_height * bar.web_thickness
        profile = web + bar.flange_width * bar.flange_thickness
        axis, second_moment = bar.bending(web, stiff_plating, t)
        elastic = math.pi**2 * self.modulus * second_moment / ((profile + carrying) * self.span**2)
        # The two yield stresses are weighted by each area times the lever from the axis to its outer face.
        of_plate, of_bar = stiff_plating * (axis + t), profile * (bar.web_height + bar.flange_thickness - axis)
        strength = (self.plate_yield * of_plate + self.bar_yield * of_bar) / (of_plate + of_bar)
        return johnson_ostenfeld(elastic, strength, relative)
