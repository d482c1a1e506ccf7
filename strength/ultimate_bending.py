"""The vertical moment at every station against the collapse moment: γ_S M_S + γ_W M_W ≤ M_U / γ_M γ_DB."""

from collections.abc import Mapping
from functools import partial

import numpy as np

from ..analytic import Diagram
from ..core import Array, fingerprint
from ..core.memo import Memo
from ..fem import GirderProblem, GirderResult, WallStresses
from ..geometry import Section, Segment
from ..loads.rules.iacs import CSR as CSR, S11A as S11A, PartialFactors
from .check import Check
from .collapse.curve import ultimate_moment
from .collapse.fibres import cut_into_fibres, is_graded
from .panels import panels_of
from .spans import samples_beside, spans_at, taper_samples

NO_CAPACITY = 1.0
"""In N·m, for a section that has none. It keeps the utilisation finite."""

MOST_REFINEMENTS = 12
"""Of one part under one load. After so many, the stations keep their lower bounds."""


def _carrying_section(segment: Segment) -> Section:
    return segment.section if segment.cover_share and not segment.cross_deck else segment.drawn


class _Capacities:
    """M_U of any section of a girder. Its panels keep each, for the next load and the next design."""

    def __init__(self, problem: GirderProblem) -> None:
        self._problem = problem
        self._fibres, self._moments = Memo(), Memo()

    def __call__(self, segment: Segment, x: float, spans: Array, sense: str) -> float:
        section = _carrying_section(segment)
        share = 1.0 if section is segment.drawn else segment.cover_share
        key = section, share, x if segment.tapered else None, spans.tobytes()

        def find() -> float:
            walls, panels = section.walls, panels_of(self._problem, section, spans)
            nodes = self._problem.layout.moved(walls.nodes, [x])[0] if segment.tapered else None
            shares = np.where(walls.plate >= len(segment.drawn.plates), share, 1.0)
            cut = partial(cut_into_fibres, section, self._problem.material, spans, nodes, shares, panels=panels)
            inputs = "ultimate moment", fingerprint(nodes, shares, spans), sense
            return panels.memo.once(inputs, lambda: ultimate_moment(self._fibres.once(key, cut), sense))

        return max(self._moments.once((key, sense), find), NO_CAPACITY)


class _Part:
    """Its stations start from a lower bound on M_U, and the one that governs is given its own."""

    def __init__(self, part: WallStresses, girder: GirderResult, capacities: _Capacities) -> None:
        layout = girder.problem.layout
        self.x, self.forward = part.x, girder.problem.stations.forward[part.stations]
        self.spans = spans_at(layout, _carrying_section(part.segment), girder.problem.stations.x)[part.stations]
        self._segment, self._capacities = part.segment, capacities
        self._samples = taper_samples(part, layout.length)
        self._bounds: dict[str, Array] = {}

    def lower_bounds(self, sense: str) -> Array:
        """At the longest span, and at the weaker of the sampled sections on either side."""
        if sense not in self._bounds:
            longest = self.spans.max(axis=0)
            sampled = np.array([self._capacities(self._segment, x, longest, sense) for x in self._samples])
            self._bounds[sense] = sampled[samples_beside(self._samples, self.x)].min(axis=0)
        return self._bounds[sense]

    def weakest(self, demand: Array, sense: str, to_beat: float) -> tuple[int, float]:
        """The station with the highest demand over M_U, and its M_U. One below `to_beat` keeps its bound."""
        bounds = self.lower_bounds(sense)
        for _ in range(MOST_REFINEMENTS):
            row = int(np.argmax(demand / bounds))
            if demand[row] / bounds[row] <= to_beat:
                break
            is_alike = (self.spans == self.spans[row]).all(axis=1)
            if self._segment.tapered:
                is_alike &= self.x == self.x[row]
            bounds[is_alike] = self._capacities(self._segment, self.x[row], self.spans[row], sense)
        row = int(np.argmax(demand / bounds))
        return row, float(bounds[row])


class UltimateBending:
    """The vertical moment against the collapse moment. It checks nothing unless all the steel has a grade.

    It is prepared once for a girder, and then called with moments in N·m, hogging positive.

    Args:
        girder: Any result of the girder.
        factors: The partial safety factors: `CSR` or `S11A` of `hulltwist.strength.ultimate_bending`.

    Examples:
        >>> from hulltwist import analyse, example, load_model
        >>> from hulltwist.analytic import Diagram
        >>> from hulltwist.strength.ultimate_bending import CSR, UltimateBending
        >>> girder = analyse(load_model(example("barge-stiffened")), "bredt", crosscheck=False).girder
        >>> moment = Diagram.constant(1e9, girder.x[-1])
        >>> (check,) = UltimateBending(girder, CSR)(moment, {"crest amidships": moment})
        >>> round(check.value / 1e9, 2)  # M_S + 1.2 M_W
        2.2
    """

    def __init__(self, girder: GirderResult, factors: PartialFactors) -> None:
        layout, material = girder.problem.layout, girder.problem.material
        capacities, self._factors = _Capacities(girder.problem), factors
        all_graded = all(is_graded(_carrying_section(segment), material) for segment in layout.segments)
        # The prismatic parts go first: they mostly govern, which spares refining the tapered ones.
        parts = sorted(girder.parts, key=lambda part: part.segment.tapered) if all_graded else []
        self._parts = [_Part(part, girder, capacities) for part in parts]

    def capacities(self, sense: str) -> tuple[Array, Array]:
        """The x of every station, and a lower bound on the moment that is allowed there, in "hogging" or "sagging"."""
        x = [each for part in self._parts for each in part.x]
        moments = [each for part in self._parts for each in part.lower_bounds(sense)]
        return np.array(x), np.array(moments) / self._factors.on_capacity(sense)

    def __call__(self, still_water: Diagram, waves: Mapping[str, Diagram]) -> list[Check]:
        """The worst station under the still-water moment with any one of the named waves; none without a moment."""
        worst, highest = [], 0.0
        for name, wave in waves.items():
            for part in self._parts:
                moment = still_water.at(part.x, part.forward) + self._factors.wave * wave.at(part.x, part.forward)
                for sense, demand in (("hogging", moment), ("sagging", -moment)):
                    if demand.max() <= 0:
                        continue
                    factor = self._factors.on_capacity(sense)
                    row, capacity = part.weakest(demand, sense, highest / factor)
                    value, limit = float(demand[row]), capacity / factor
                    if value / limit > highest:
                        highest, rule = value / limit, self._factors.rule
                        span = part.spans[row].max()
                        note = f"{sense} at x = {part.x[row]:.4g} m, span {span:.3g} m, by plane sections"
                        note += f", {name}" if name else ""
                        worst = [Check("ultimate_bending", "", value, limit, highest, note=note, rule=rule)]
        return worst
