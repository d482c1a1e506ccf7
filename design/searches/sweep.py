"""A table of results over any numeric keys, grades or profiles of a model."""

import math
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

import numpy as np

from ...core import Displayed, HulltwistError, collect_warnings, fingerprint, warn
from ...core.engines import MANY_DESIGNS, Engine
from ...core.spec import files_from
from ...loads.waves import solver_version
from ...model import Model, check_key, resolve, variant
from ...model.keys import with_absolute_files
from ...stability import curves_to_each_side, first_downflooding
from ...strength import largest_distortion
from ..batch import Progress, Row, Rows, Runner, solver_digest
from ..crosscheck import analyse_section
from ..girder.analysis import Analysis, analyse
from ..seaway.linear_waves import solve_ahead

MAX_SERIES = 1_000

SECTION_COLUMNS = ("hatch_width", "area", "torsion_constant", "warping_constant", "shear_centre_z")
GIRDER_COLUMNS = (
    "twist_deg",
    "max_warping_stress",
    "max_shear_stress",
    "max_von_mises",
    "hatch_distortion",
    "steel_mass",
)
SCANTLING_COLUMNS = ("section_modulus_deck", "section_modulus_keel", "scantlings")
GRADE_KEYS = ("grade", "yield_stress")
CORNER_COLUMN = "corner_stress"
STRENGTH_COLUMNS = ("utilisation", "governing", "not_checked")
STABILITY_COLUMNS = ("gm", "downflooding_deg")


@dataclass(frozen=True)
class Designs:
    """Every combination of the values, the last key changing fastest. Calling it with an index gives that row.

    Args:
        model: The one that is varied.
        values: By dotted key, as for `sweep`.
        engine: Solves each design's sections.
        folder: Where a value that names a file is looked for. A worker's own working directory may be another.
    """

    model: Model
    values: Mapping[str, Sequence[float | str]]
    engine: Engine = MANY_DESIGNS
    folder: Path = field(default_factory=Path.cwd)

    @property
    def count(self) -> int:
        """How many there are. Unlike len(), it cannot overflow."""
        return math.prod(map(len, self.values.values()))

    def __len__(self) -> int:
        return self.count

    def __getitem__(self, index: int) -> dict[str, float | str]:
        if index >= len(self):
            raise IndexError(index)
        places = np.unravel_index(index, [len(each) for each in self.values.values()])
        design = {key: values[int(place)] for (key, values), place in zip(self.values.items(), places)}
        return {key: value if isinstance(value, str) else float(value) for key, value in design.items()}

    @cached_property
    def results(self) -> tuple[str, ...]:
        """The columns that this model gives."""
        model = self.model
        twists = bool(
            model.section and model.girder and (model.loads or any(k.startswith("loads.") for k in self.values))
        )
        floats = any(loading.mass or loading.weights for loading in model.loadings.values())
        columns: tuple[str, ...] = SECTION_COLUMNS if model.section else ()
        if twists:
            columns += GIRDER_COLUMNS
        if twists and model.girder and (model.girder.corner_radius or "girder.corner_radius" in self.values):
            columns += (CORNER_COLUMN,)
        if twists and self._is_judged:
            columns += STRENGTH_COLUMNS
        if floats:
            columns += STABILITY_COLUMNS
        return columns + SCANTLING_COLUMNS if model.section else columns

    @property
    def _is_judged(self) -> bool:
        """Whether the designs have limits or grades."""
        if self.model.limits or any(key.startswith("limits.") or key.endswith(GRADE_KEYS) for key in self.values):
            return True
        with collect_warnings(isolated=True), suppress(HulltwistError):
            # A model that cannot be built as it stands has the error in every row.
            return self.model.is_graded
        return False

    def __call__(self, index: int) -> Row:
        """One design's row. If it fails, its results are None and `error` says why."""
        found: Row = {}
        error = None
        with collect_warnings(isolated=True) as warnings, files_from(self.folder):
            try:
                found.update(self._results(variant(self.model, self[index])))
            except HulltwistError as failure:
                error = str(failure)
            except MemoryError:
                error = "the calculation ran out of memory; run the sweep again with fewer --jobs"
            except Exception as failure:  # no single design may end the sweep
                error = f"the calculation failed ({failure!r}); check this design's values"
        return {**self[index], **{key: found.get(key) for key in self.results}, "warnings": warnings, "error": error}

    def _results(self, model: Model) -> Iterator[tuple[str, object]]:
        ship = resolve(model)
        result = (
            analyse(ship, self.engine, crosscheck=False, runner=Runner(jobs=1)) if "twist_deg" in self.results else None
        )
        if model.section:
            main = result.main if result else analyse_section(ship.section, self.engine, crosscheck=False)
            section = main.properties
            constants = section.area, section.torsion_constant, section.warping_constant, section.shear_centre[1]
            yield from zip(SECTION_COLUMNS, (main.section.hatch_width, *constants))
            moduli = main.bending.section_modulus_deck, main.bending.section_modulus_keel
            yield from zip(SCANTLING_COLUMNS, (*moduli, "net" if main.section.is_net else "gross"))
        if result:
            girder, governing = result.girder, result.strength.governing
            stresses = girder.max_warping_stress, girder.max_shear_stress, girder.max_von_mises
            yield from zip(
                GIRDER_COLUMNS, (girder.twist_deg, *stresses, largest_distortion(result.hatches), result.steel_mass)
            )
            yield CORNER_COLUMN, max((corner.stress for corner in result.corners), default=None)
            if governing:
                left_out = list(result.strength.not_checked)
                yield from zip(STRENGTH_COLUMNS, (governing.utilisation, governing.quantity, left_out))
        if "gm" in self.results:
            flooded = model.loads.flood if model.loads else ()
            afloat = [loaded.floating(flooded) for loaded in ship.conditions.values()]
            openings = [first_downflooding(curves_to_each_side(floating)) for floating in afloat]
            gm = min(floating.upright.metacentric_height for floating in afloat)
            yield from zip(STABILITY_COLUMNS, (gm, min((first[1] for first in openings if first), default=None)))


@dataclass(frozen=True)
class Sweep(Displayed):
    """The designs, and a row for each in their order."""

    designs: Designs
    rows: Rows


def sweep(
    model: Model,
    values: Mapping[str, Sequence[float | str]],
    engine: Engine = MANY_DESIGNS,
    runner: Runner | None = None,
) -> Sweep:
    """Analyse every combination of the values of some dotted keys.

    Args:
        model: It needs [section] or a loading; with [girder] and [loads] the rows have the twist and the stresses too.
        values: By dotted key: numbers in SI (in degrees for a key that ends in `_deg`), or texts such as grades.
        engine: Solves each design's sections.
        runner: How to run the designs, and where to keep their rows.

    Returns:
        The designs, and a row for each in SI units and degrees. One that fails has its reason under `error`.

    Raises:
        HulltwistError: There is nothing to vary or to tabulate, a key is unknown, or there are over 1,000,000 designs.
    """
    designs = Designs(with_absolute_files(model), {key: tuple(each) for key, each in values.items()}, engine)
    if not values or not all(designs.values.values()):
        raise HulltwistError(
            "there is nothing to vary; give a key and its values, like section.barge.deck_width=0:16:2"
        )
    if not designs.results:
        raise HulltwistError("the model gives nothing to tabulate; add a [section] or a [loading]")
    _check_keys(model, values)
    runner = runner or Runner()
    if model.loads and model.loads.linear_waves:
        solver_version()
        # A design that cannot be built says so in its own row.
        with collect_warnings(isolated=True), suppress(HulltwistError):
            solve_ahead(resolve(variant(model, designs[0])), runner)
    return Sweep(designs, runner.run(designs, designs.count, _batch_name(designs)))


def _batch_name(designs: Designs) -> str:
    """It changes with everything that a row depends on."""
    # Any text among the values may name a file, whose content then counts.
    texts = [value for values in designs.values.values() for value in values if isinstance(value, str)]
    files = [designs.folder / text.replace("\\", "/") for text in texts]
    inputs = designs.model, list(designs.values.items()), files, designs.engine, designs.results
    return f"sweep-{fingerprint(solver_digest(), inputs)}"


def _check_keys(model: Model, values: Mapping[str, Sequence[float | str]]) -> None:
    for key, options in values.items():
        check_key(model, key, next((option for option in options if isinstance(option, str)), 1.0))


def analyses(
    model: Model, values: Mapping[str, Sequence[float | str]], progress: Progress | None = None
) -> Iterator[tuple[float, Analysis]]:
    """Each design in full, by Bredt. One that fails is left out, with a warning.

    Args:
        model: It needs [section], [girder] and [loads].
        values: By dotted key, as for `sweep`.
        progress: Called after each design, with the number done and the number of all.

    Yields:
        Each design's value, or with several keys or a text its number from 0; and its analysis.

    Raises:
        HulltwistError: At the call, before any design is analysed, if there are over 1,000 or a key is unknown.
    """
    designs = Designs(model, values)
    if designs.count > MAX_SERIES:
        raise HulltwistError(f"a series may have {MAX_SERIES:,} designs at most; take larger steps")
    _check_keys(model, values)
    return _analysed(designs, progress)


def _analysed(designs: Designs, progress: Progress | None) -> Iterator[tuple[float, Analysis]]:
    for index in range(len(designs)):
        design = designs[index]
        try:
            result = analyse(variant(designs.model, design), "bredt", crosscheck=False)
        except HulltwistError as error:
            warn(f"the design {design} was left out: {error}")
        else:
            value = next(iter(design.values())) if len(design) == 1 else None
            yield value if isinstance(value, float) else index, result
        if progress:
            progress(index + 1, len(designs))
