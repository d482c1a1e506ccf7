"""The capacity of a continuous stiffener with its plating, by IACS UR S35 as the Korean Register prints it.

It fails when γ σ_a + σ_b + σ_w reaches yield, at its flange or at its plate. All is in SI; compression is positive.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, fields, replace

import numpy as np

from ...core import Array
from ..profiles import Profile

EDGE_RESTRAINT = {"flat": 0.1, "bulb": 0.3, "angle": 0.4, "tee": 0.3}
"""c of F_long."""

STIFFENERS_IN_A_PANEL = 6
BOW = 1e-3
"""The initial deflection, over the span."""

BISECTIONS = 18
"""They find η/(1 + η) within 2⁻¹⁹."""

LEAST_STRESS = 1e-3
"""In Pa. It keeps an unloaded stiffener's factors finite."""


def edge_factor(profile: Profile, plate_thickness: float) -> float:
    """F_long = 1 + c (t_w/t_p)³: how much a stiffener raises the buckling stress of the plate beside it."""
    return 1 + EDGE_RESTRAINT[profile.kind] * min(profile.web_thickness / plate_thickness, 1.0) ** 3


@dataclass(frozen=True, eq=False)
class Profiles:
    """Many profiles, as arrays."""

    web_height: Array
    web_thickness: Array
    flange_width: Array
    flange_thickness: Array
    is_tee: Array

    @classmethod
    def of(cls, profiles: Sequence[Profile]) -> "Profiles":
        """In their order."""
        sizes = [(one.web_height, one.web_thickness, one.flange_width, one.flange_thickness) for one in profiles]
        h, t, b, f = np.reshape(sizes, (-1, 4)).T
        return cls(h, t, b, f, np.array([one.kind == "tee" for one in profiles], dtype=bool))

    @property
    def flange_height(self) -> Array:
        """e_f: from the plate to the middle of the flange."""
        return self.web_height + self.flange_thickness / 2

    def bending(self, web: Array, plating: Array, plate: Array) -> tuple[Array, Array]:
        """The neutral axis above the plate's inner face, and the second moment about it.

        Args:
            web: The area of the web that counts.
            plating: The area of the attached plating.
            plate: Its thickness.
        """
        flange = self.flange_width * self.flange_thickness
        area = web + flange + plating
        axis = (web * self.web_height / 2 + flange * self.flange_height - plating * plate / 2) / area
        of_flange = flange * (self.flange_thickness**2 / 12 + self.flange_height**2)
        about_face = web * self.web_height**2 / 3 + of_flange + plating * plate**2 / 3
        return axis, about_face - area * axis**2


def tripping(
    bar: Profiles, spacing: Array, plate: Array, span: Array, modulus: Array | float, poisson_ratio: float = 0.3
) -> tuple[Array, Array]:
    """σ_ET = (E/I_p) [(mπ/l)² I_ω + I_T / 2(1 + ν) + (l/mπ)² k] at its least, and that number of half waves m."""
    h, t, b, f, e = bar.web_height, bar.web_thickness, bar.flange_width, bar.flange_thickness, bar.flange_height
    is_flat, web, flange = b == 0, h * t, b * f
    # I_p and I_ω are about the web's toe. k is the rotational spring of the plate and the web in series, over E.
    polar = web * h**2 / 3 + flange * e**2
    torsion = (t**3 * (h - 0.63 * t) + f**3 * (b - 0.63 * f)) / 3
    sideways = (flange * b**2 + web * t**2) / 3 - (flange * b + web * t) ** 2 / (4 * (flange + web))
    of_angle = (flange**3 + web**3) / 36 + e**2 * sideways
    warping = np.where(is_flat, web**3 / 36, np.where(bar.is_tee, b**3 * f * e**2 / 12, of_angle))
    spring = 1 / (3 * spacing / plate**3 + np.where(is_flat, 0.0, 2 * h / t**3))

    def stress(half_waves: Array) -> Array:
        wave = (half_waves * math.pi / span) ** 2
        return modulus / polar * (wave * warping + torsion / (2 * (1 + poisson_ratio)) + spring / wave)

    # Over a continuous m the minimum is at (l/π) (k/I_ω)^¼. The best whole number is on one side of that.
    fewer = np.maximum(np.floor(span / math.pi * (spring / warping) ** 0.25), 1)
    half_waves = np.where(stress(fewer + 1) < stress(fewer), fewer + 1, fewer)
    return stress(half_waves), half_waves


@dataclass(frozen=True, eq=False)
class Columns:
    """What the capacity of some stiffeners needs that no load changes. All arrays have one shape.

    Attributes:
        concentration: σ_a/σ_x, as buckled plating sheds its load.
        bow_moment: (π/l)² E I times the initial deflection.
        fixing_moment: s l²/24, for a unit pressure.
        tripping_scale: E y_w e_f Φ₀ (mπ/l)².
        rigidities: The overall panel's, without waves across and for their square and fourth power.
        line_loads: For a unit σ_x, and for a unit σ_y and one wave across.
        shear_capacity: The overall panel's elastic τ.
    """

    concentration: Array
    second_moment: Array
    flange_modulus: Array
    plate_modulus: Array
    flange_yield: Array
    plate_yield: Array
    bow_moment: Array
    fixing_moment: Array
    tripping_stress: Array
    tripping_scale: Array
    rigidities: tuple[Array, Array, Array]
    line_loads: tuple[Array, Array]
    shear_capacity: Array

    @classmethod
    def of(
        cls,
        bar: Profiles,
        spacing: Array,
        plate: Array,
        carrying_width: Array,
        span: Array,
        modulus: Array,
        yields: tuple[Array, Array],
        poisson_ratio: float = 0.3,
    ) -> "Columns":
        """Stiffeners that are fixed at both ends.

        Args:
            bar: Their profiles.
            spacing: s, the mean width of the fields beside each.
            plate: The thickness of those.
            carrying_width: b_eff1, the mean of their C_x b.
            span: l.
            modulus: E.
            yields: Of the profile and of the plating.
            poisson_ratio: ν.
        """
        h, b, f = bar.web_height, bar.flange_width, bar.flange_thickness
        # A flat bar's web loses thickness as the plate beside it buckles.
        lost = np.where(b == 0, 2 * math.pi**2 / 3 * (h / spacing) ** 2 * (1 - carrying_width / spacing), 0.0)
        web = h * bar.web_thickness * np.maximum(1 - lost, 0.1)
        area = web + b * f
        # Shear lag, by the length l/√3 between the points of zero moment.
        slender = span / math.sqrt(3) / spacing
        shear_lag = np.where(slender < 1, 0.407 * slender, np.minimum(1.12 / (1 + 1.75 / slender**1.6), 1))
        plating = np.minimum(carrying_width, shear_lag * spacing) * plate
        axis, second_moment = bar.bending(web, plating, plate)

        tripping_stress, half_waves = tripping(bar, spacing, plate, span, modulus, poisson_ratio)
        # y_w is the lever from the profile's centroid to the free edge of its flange, and Φ₀ its initial rotation.
        toe = b - (h * bar.web_thickness**2 + f * b**2) / (2 * area)
        lever = np.where(b == 0, bar.web_thickness / 2, np.where(bar.is_tee, b / 2, toe))
        initial_turn = 1e-4 * span / (half_waves * h)

        # The stiffened panel as an orthotropic plate: D₁₁, D₂₂, and D₁₂ + 2 D₆₆.
        along = modulus * second_moment / spacing
        across = modulus * plate**3 / (12 * (1 - poisson_ratio**2))
        twisting = poisson_ratio * across + modulus * plate**3 / (12 * (1 + poisson_ratio))
        # The rule's panel of six spaces has one half wave, and so would grow stronger with a very long span.
        breadth = np.maximum(STIFFENERS_IN_A_PANEL * spacing, span)
        q = np.minimum(twisting**2 / (along * across), 1)
        shear_flow = (along**3 * across) ** 0.25 * (8.125 + 5.64 * np.sqrt(q) - 0.6 * q) / (span / 2) ** 2
        aspect, wave = (span / breadth) ** 2, (math.pi / span) ** 2
        columns = cls(
            concentration=(spacing * plate + area) / (carrying_width * plate + area),
            second_moment=second_moment,
            flange_modulus=second_moment / (h + f - axis),
            plate_modulus=second_moment / (axis + plate),
            flange_yield=yields[0],
            plate_yield=yields[1],
            bow_moment=wave * modulus * second_moment * BOW * span,
            fixing_moment=spacing * span**2 / 24,
            tripping_stress=tripping_stress,
            tripping_scale=modulus * lever * bar.flange_height * initial_turn * half_waves**2 * wave,
            rigidities=(wave * along, 2 * wave * twisting * aspect, wave * across * aspect**2),
            line_loads=(plate + area / spacing, plate * aspect),
            shear_capacity=shear_flow / plate,
        )
        return columns._mapped(lambda values: np.broadcast_to(values, second_moment.shape))

    def _mapped(self, change: Callable[[Array], Array]) -> "Columns":
        values = {field.name: getattr(self, field.name) for field in fields(self)}
        changed = {
            name: tuple(map(change, old)) if isinstance(old, tuple) else change(old) for name, old in values.items()
        }
        return replace(self, **changed)

    def __getitem__(self, index: tuple[Array, Array]) -> "Columns":
        return self._mapped(lambda values: values[index])


class LoadedColumns:
    """Stiffeners under σ_x, σ_y and τ, and a pressure that is positive on the side of the plate."""

    def __init__(
        self,
        columns: Columns,
        along: Array,
        across: Array,
        shear: Array,
        pressure: Array,
        pressure_for_flange: Array | None = None,
    ) -> None:
        """The flange may be checked under another pressure than the plate."""
        self._columns = columns
        self._on_plate = pressure * columns.fixing_moment
        self._on_flange = -(pressure if pressure_for_flange is None else pressure_for_flange) * columns.fixing_moment
        along, across = np.maximum(along, LEAST_STRESS), np.maximum(across, LEAST_STRESS)
        self._axial = along * columns.concentration
        self.overall_factor = _overall_factor(columns, along, across, shear)
        equivalent = np.sqrt(along * (along - across) + across**2 + 3 * shear**2)
        slenderness_4 = (np.minimum(columns.flange_yield, columns.plate_yield) / equivalent / self.overall_factor) ** 2
        # The rule's reduction C_sl of the bow, by the panel's slenderness λ_G: λ_G² is the factor to yield over γ_GEB.
        self._bow = columns.bow_moment * np.where(slenderness_4 <= 1.56**4, 1 - slenderness_4 / 12, 3 / slenderness_4)

    def failures(self, utilisation: Array) -> tuple[Array, Array]:
        """Whether the flange, and whether the plate, has yielded when the stresses are 1/utilisation times as high."""
        columns = self._columns
        # With γ = 1/η, the bow grows as 1/(γ_GEB/γ − 1), and the initial rotation as 1/(σ_ET/(γ σ_a) − 1).
        to_overall = self.overall_factor * utilisation - 1
        to_tripping = columns.tripping_stress * utilisation / self._axial - 1
        with np.errstate(divide="ignore"):
            bow, warping = self._bow / to_overall, columns.tripping_scale / to_tripping
        axial = self._axial / utilisation
        in_flange = axial + (bow + self._on_flange) / columns.flange_modulus + warping
        in_plate = axial + (bow + self._on_plate) / columns.plate_modulus
        return (
            (to_overall <= 0) | (to_tripping <= 0) | (in_flange > columns.flange_yield),
            (to_overall <= 0) | (in_plate > columns.plate_yield),
        )

    def utilisation(self) -> Array:
        """η of the flange or of the plate, whichever is higher."""
        return np.maximum(*self.utilisations())

    def utilisations(self) -> tuple[Array, Array]:
        """η of the flange (the rule's SI) and of the plate (PI).

        Where the pressure alone yields a stiffener no factor on the stresses is safe, and η is the sum of both shares.
        """
        columns = self._columns
        of_pressure = (
            self._on_flange / columns.flange_modulus / columns.flange_yield,
            self._on_plate / columns.plate_modulus / columns.plate_yield,
        )
        # η/(1 + η) runs from 0 to 1, so one bracket holds every root.
        low, step = np.zeros((2, *self._axial.shape)), 1.0
        for _ in range(BISECTIONS):
            step /= 2
            trial = (low + step) / (1 - low - step)
            low += step * np.array([self.failures(trial[0])[0], self.failures(trial[1])[1]])
        roots = (low + step / 2) / (1 - low - step / 2)
        flange, plate = (
            np.where(share < 1, root, share + self._axial / strength)
            for root, share, strength in zip(roots, of_pressure, (columns.flange_yield, columns.plate_yield))
        )
        return flange, plate


def _overall_factor(columns: Columns, along: Array, across: Array, shear: Array) -> Array:
    """γ_GEB of the stiffened panel as an orthotropic plate. The waves across are not held to a whole number."""
    plain, twisting, bending = columns.rigidities
    lengthwise, crosswise = columns.line_loads[0] * along, columns.line_loads[1] * across
    # (plain + twisting m + bending m²) / (lengthwise + crosswise m) is least at this square m of the wave number.
    ratio = lengthwise / crosswise
    rest = np.maximum(plain - twisting * ratio, 0) / bending
    m = np.maximum(rest / (ratio + np.sqrt(ratio**2 + rest)), 1)
    direct = (lengthwise + crosswise * m) / (plain + m * (twisting + bending * m))
    # With d and s the shares of the two elastic capacities, γ solves γ d + (γ s)² = 1.
    return 2 / (direct + np.sqrt(direct**2 + 4 * (shear / columns.shear_capacity) ** 2))
