"""The plate fields and the stiffeners of one part of the girder, held against their buckling capacity."""

from functools import cached_property

import numpy as np

from ...core import Array
from ..collapse.load_shortening import johnson_ostenfeld
from ..panels import FREE, Panels
from . import plate as rule
from .field_sampling import FieldSampler, FieldStresses
from .stiffener import Columns, LoadedColumns, Profiles, edge_factor
from .supports import support_strains_along

ORTHOTROPIC_SHEAR = 32.5 / np.pi**2
"""The rule's τ_E = 32.5 (D₁₁³ D₂₂)^¼ / l² t is this times σ_E^¾ σ₀^¼: a support's and a bare plate's as columns."""

BISECTION_MARGIN = 1.0001
"""A station must beat a stiffener's best by more than the error of the search, or every like station is searched."""


class FieldCapacity:
    """All that no load changes, as arrays (stations, fields).

    The rule's reduction factors are worked out on first use, as a part without a grade never needs them.
    """

    def __init__(self, sampler: FieldSampler, poisson_ratio: float) -> None:
        fields, spans = sampler.panels.fields, sampler.spans
        thickness = np.array([field.least_thickness for field in fields])
        self.widths = widths = sampler.scales * [field.width for field in fields]
        modulus = np.array([field.modulus for field in fields])
        yields = np.array([field.yield_stress or np.nan for field in fields])
        self.is_graded = ~np.isnan(yields)
        # A field without a grade gets E as its yield stress: finite for the formulas, and too high to be reached.
        self._yields = np.where(self.is_graded, yields, modulus)
        self._is_outstand = np.array([FREE in field.edges for field in fields])
        # A field that is wider than its span is pressed on its long edges.
        self._is_wide = (widths > spans) & ~self._is_outstand
        short = np.where(self._is_wide, spans, widths)
        self._alpha = np.where(self._is_wide, widths, spans) / short
        self._euler = rule.euler_stress(modulus, thickness, short, poisson_ratio)
        self._yield_over_euler = self._yields / self._euler
        # The plate slenderness β = (b/t) √(R/E).
        self._beta = short / thickness * np.sqrt(self._yields / modulus)
        self._panels, self._sampler, self._modulus = sampler.panels, sampler, modulus

        self._outstand_k, outstand_shear_k = rule.outstand_coefficients(self._alpha)
        self._shear_k = np.where(self._is_outstand, outstand_shear_k, rule.shear_coefficient(self._alpha))
        # In a taper a curved field takes the maximum widening in its section: the flatter, the weaker.
        radius = sampler.scales.max(axis=1, keepdims=True) * [field.radius for field in fields]
        self._over_span = over_span = self._yields / rule.euler_stress(modulus, thickness, spans, poisson_ratio)
        self._curved, self._curved_shear = rule.curved_factors(over_span, spans, radius, thickness)
        if self._curved.any():
            # The curvature counts only as far as the finite strips bear it out: a flat part may buckle by itself.
            elastic = sampler.held.lowest(spans.max()) / np.maximum(sampler.scales, 1) ** 2
            axial, shear = rule.equivalent_flat_factors(over_span, self._yields / elastic)
            # Steel without a grade is warned of as soon as it buckles, so it has no reserve.
            self._curved = np.minimum(self._curved, np.where(self.is_graded, axial, elastic / self._yields))
            self._curved_shear = np.minimum(self._curved_shear, shear)

    @cached_property
    def uniform_along(self) -> Array:
        """C of a uniform stress along the ship."""
        return self._along_factor(np.ones(self.widths.shape))

    @cached_property
    def _uniform_across(self) -> Array:
        return self._across_factor(np.ones(self.widths.shape))

    @cached_property
    def _shear(self) -> Array:
        return np.maximum(rule.shear_factor(self._yield_over_euler, self._shear_k), self._curved_shear)

    @cached_property
    def _f_long(self) -> Array:
        return np.where(self._is_wide, 1.0, _edge_factors(self._panels))

    def _along_factor(self, psi: Array) -> Array:
        """C of the stress along the ship."""
        factor = rule.lengthwise_factor(self._yield_over_euler, psi, self._f_long)
        wide, free = self._is_wide, self._is_outstand
        factor[wide] = rule.crosswise_factor(self._yield_over_euler[wide], self._alpha[wide], psi[wide])
        factor[:, free] = rule.outstand_factor(self._yield_over_euler[:, free], self._outstand_k[:, free])
        return np.maximum(factor, self._curved)

    def _across_factor(self, psi: Array) -> Array:
        """C of the transverse stress."""
        crosswise = rule.crosswise_factor(self._yield_over_euler, np.maximum(self._alpha, 1), psi)
        return np.where(self._is_wide, rule.lengthwise_factor(self._yield_over_euler, psi), crosswise)

    def utilisation(self, stresses: FieldStresses, transverse_psi: Array | None) -> Array:
        """η by the rule; zero in a field without a grade."""
        along_factor = self._along_factor(stresses.psi)
        across_factor = self._uniform_across if transverse_psi is None else self._across_factor(transverse_psi)
        shares = stresses.along / self._yields, stresses.across / self._yields, stresses.shear / self._yields
        factors = along_factor, across_factor, self._shear
        used = rule.plate_utilisation(shares, factors, self._beta, np.maximum(self._alpha, 1))
        weak, direct, shear = self._with_weak_corners
        used[:, weak] = np.maximum(used[:, weak], _combined(shares[0][:, weak] / direct, shares[2][:, weak] / shear))
        return self.is_graded * used

    @cached_property
    def _with_weak_corners(self) -> tuple[Array, Array, Array]:
        """The panels with a knuckle or a junction that is not firm; and σ and τ over yield at which that gives way.

        The strips have no shear, so the corner's own buckling stress stands for the rigidity of an orthotropic panel.
        """
        strains = support_strains_along(self._sampler)
        weak = np.flatnonzero((strains < np.inf).any(axis=0))
        direct = strains[:, weak] * self._modulus[weak] / self._yields[weak]
        shear = ORTHOTROPIC_SHEAR * direct**0.75 / self._over_span[:, weak] ** 0.25
        # The stresses are over yield, and the correction is that at the yield strain.
        unit = np.ones(1)
        return weak, rule.column_factor(direct), johnson_ostenfeld(shear, unit / rule.ROOT_3, unit)

    def elastic_share(self, stresses: FieldStresses) -> Array:
        """The stresses over those at which a field without a grade starts to buckle, by σ/σ_cr + (τ/τ_cr)² = 1."""
        long_k = np.where(self._is_outstand, self._outstand_k, rule.lengthwise_coefficient(stresses.psi))
        k = np.where(self._is_wide, rule.crosswise_coefficient(self._alpha, stresses.psi), long_k)
        # The yield stress of such a field is set so high that the curved capacity is the elastic one.
        direct = stresses.along / np.maximum(k * self._euler, self._curved * self._yields)
        shear = stresses.shear / (self._shear_k * self._euler)
        return ~self.is_graded * _combined(direct, shear)


def _combined(direct: Array, shear: Array) -> Array:
    """η with d/η + (s/η)² = 1, from the shares d and s of two capacities. Tension counts as none."""
    direct = np.maximum(direct, 0)
    return (direct + np.sqrt(direct**2 + 4 * shear**2)) / 2


def _edge_factors(panels: Panels) -> Array:
    """F_long of each field: the mean of its two edges', of which one at other plating gives no restraint."""
    factors = np.ones((len(panels.fields), 2))
    for index, field in enumerate(panels.fields):
        for side, edge in enumerate(field.edges):
            if edge >= 0:
                factors[index, side] = edge_factor(panels.stiffeners[edge].profile, field.thickness)
    return factors.mean(axis=1)


class StiffenerCapacity:
    """The stiffeners of a part that have a grade, with plating that has one.

    Attributes:
        numbers: Their indices among the section's.
    """

    def __init__(self, sampler: FieldSampler, fields: FieldCapacity, poisson_ratio: float, pressures: Array) -> None:
        """`pressures` is (2, stations, all stiffeners): on the side of the plate, and on that of the stiffener."""
        panels = sampler.panels
        graded = [bool(bar.yield_stress and fields.is_graded[list(bar.fields)].all()) for bar in panels.stiffeners]
        self.numbers = np.flatnonzero(graded)
        bars = [panels.stiffeners[number] for number in self.numbers]
        self._sides = sides = np.array([bar.fields for bar in bars], dtype=int).reshape(-1, 2).T
        # The stiffener's own stress is read at that edge of its first field at which it stands.
        self._edge = np.array([panels.fields[bar.fields[0]].end_at(bar.number) for bar in bars], dtype=int)
        # It has the strain of its plating, and so more stress if it is of a stiffer metal.
        self._stiffer = np.array([max(bar.modulus / panels.fields[bar.fields[0]].modulus, 1.0) for bar in bars])
        self._pressures = pressures[..., self.numbers]

        # Of the fields on both sides: the widths are (stations, 2, stiffeners), and the thickness (2, stiffeners).
        widths = fields.widths[:, sides]
        thickness = np.array([field.thickness for field in panels.fields])[sides]
        plate_yield = np.array([field.yield_stress or 0.0 for field in panels.fields])[sides].min(axis=0)
        self._columns = Columns.of(
            Profiles.of([bar.profile for bar in bars]),
            spacing=widths.mean(axis=1),
            plate=(widths * thickness).sum(axis=1) / widths.sum(axis=1),
            carrying_width=(widths * fields.uniform_along[:, sides]).mean(axis=1),
            span=panels.of_stiffeners(sampler.plate_spans)[:, self.numbers],
            modulus=np.array([bar.modulus for bar in bars]),
            yields=(np.array([bar.yield_stress for bar in bars], dtype=float), plate_yield),
            poisson_ratio=poisson_ratio,
        )

    def _loads(self, stresses: FieldStresses) -> Array:
        """(5, stations, stiffeners): σ_x at the stiffener, the means of σ_y and τ beside it, and the pressures."""
        along = self._stiffer * stresses.at_points[self._edge, :, self._sides[0]].T
        across, shear = (values[:, self._sides].mean(axis=1) for values in (stresses.across, stresses.shear))
        return np.array([along, across, shear, *self._pressures])

    def everywhere(self, stresses: FieldStresses) -> Array:
        """η, (stations, stiffeners)."""
        return _loaded(self._columns, self._loads(stresses)).utilisation()

    def worst(self, stresses: FieldStresses) -> Array:
        """η at each stiffener's worst station and at some others, and zero elsewhere.

        Whether a stiffener fails under a given factor is quickly told, so the factor is sought only where it does.
        """
        along, _, shear, *_ = loads = self._loads(stresses)
        utilisation = np.zeros(along.shape)

        def search(station: Array, stiffener: Array) -> None:
            loaded = _loaded(self._columns[station, stiffener], loads[:, station, stiffener])
            utilisation[station, stiffener] = loaded.utilisation()

        # First each stiffener's likeliest station, then every station that is worse than that.
        search((along + shear).argmax(axis=0), np.arange(len(self.numbers)))
        flange_fails, plate_fails = _loaded(self._columns, loads).failures(BISECTION_MARGIN * utilisation.max(axis=0))
        if (is_worse := flange_fails | plate_fails).any():
            search(*np.nonzero(is_worse))
        return utilisation


def _loaded(columns: Columns, loads: Array) -> LoadedColumns:
    along, across, shear, on_plate, on_stiffener = loads
    # A pressure counts only where it harms, as a wave's trough or an empty tank may take it away.
    return LoadedColumns(columns, along, across, shear, on_plate, -on_stiffener)
