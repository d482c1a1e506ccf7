"""The generalised beam: a line of elements whose unknowns are the amplitudes of the section's modes."""

from collections.abc import Iterator
from functools import cache

import numpy as np
from threadpoolctl import ThreadpoolController

from ...geometry import Array, HulltwistError, interval_at, left_of
from .bulkhead import ModalBulkhead, modal_bulkhead
from .chain import solve_chain
from .cubic_element import POINTS, WEIGHTS, CubicElement, graded_nodes, shapes
from .modal_section import ModalSection
from .modal_stresses import nominal_samples, panel_flows, wall_stresses
from .modes import bilges, section_modes
from .panels import cut_into_panels
from .problem import GirderProblem
from .result import GirderResult

MAX_PANELS = 300
MAX_STORED = 5e8
"""The most numbers that the factorised beam may hold."""

PANELS_ACROSS = 5
"""No panel is longer than the section's size over this."""


@cache
def _blas() -> ThreadpoolController:
    return ThreadpoolController()


def solve_generalised(problem: GirderProblem) -> GirderResult:
    """Solve the girder with wall shear, distortion, bulkheads and compatible changes of section."""
    # The blocks are small: several BLAS threads would only wait for each other.
    with _blas().limit(limits=1, user_api="blas"):
        return _Beam(problem).solve()


class _Beam:
    """The loads are in balance, reactions included, so the aft end need only be held against rigid movement.

    Two cases are solved at once: the given torque, and a unit constant one for a girder held at both ends.
    """

    def __init__(self, problem: GirderProblem) -> None:
        self.problem, layout = problem, problem.layout
        size = max(section.walls.size for section in layout.sections)
        self.frame, panelled = cut_into_panels(layout, size / PANELS_ACROSS, MAX_PANELS)
        self.modes = section_modes(self.frame, list(panelled.values()), distorts=bool(layout.bulkheads))
        self.bilges = list(bilges(self.frame, list(panelled.values())))
        self.modal = {
            section: ModalSection(each, self.modes, problem.material, problem.constants.get(section, each.thin_walled))
            for section, each in panelled.items()
        }
        self.x = graded_nodes(problem.breaks, size / 10, layout.length / 10, problem.elements)
        if len(self.x) * len(self.modes.rigid) ** 2 > MAX_STORED:
            raise HulltwistError(
                f"girder: {len(self.x) - 1:,} elements of {len(self.modes.rigid):,} modes are above the memory limit; "
                "ask for fewer elements, hatches or bulkheads"
            )
        self.sections = [self.modal[layout.segment_at(x).section] for x in self.x[:-1]]
        keys = [(modal, float(f"{length:.12g}")) for modal, length in zip(self.sections, np.diff(self.x))]
        built = {(modal, h): CubicElement.build(modal.matrices, modal.unit_torque, h) for modal, h in set(keys)}
        self.elements = [built[key] for key in keys]
        self.active = [
            aft.active if aft is fore else np.union1d(aft.active, fore.active)
            for aft, fore in zip(self.sections[:1] + self.sections, self.sections + self.sections[-1:])
        ]
        self.bulkheads = self._bulkheads()
        self.bases = self._end_bases()

    def _bulkheads(self) -> dict[int, tuple[float, ModalBulkhead]]:
        """The thickness and the condensed membrane at each node that has one."""
        if not self.problem.layout.bulkheads:
            return {}
        whole = modal_bulkhead(self.modes, self.problem.material)
        condensed: dict[bytes, ModalBulkhead] = {}
        found = {}
        for bulkhead in self.problem.layout.bulkheads:
            node = int(np.searchsorted(self.x, bulkhead.x))
            key = self.active[node].tobytes()
            if key not in condensed:
                condensed[key] = whole.attached_to(self.active[node])
            found[node] = bulkhead.thickness, condensed[key]
        return found

    def _end_bases(self) -> dict[int, Array]:
        """The movements left to each end. A fixed end stays plane, and one with a diaphragm keeps its shape."""
        bases = {}
        for node, support in ((0, self.problem.aft), (len(self.x) - 1, self.problem.fore)):
            axial, rigid = self.active[node] < self.modes.axial_count, self.modes.rigid[self.active[node]]
            basis = np.eye(len(axial))
            if support == "fixed":
                basis = rigid
            elif self.x[node] in self.problem.diaphragms:
                basis = np.hstack([basis[:, axial], rigid[:, ~rigid[axial].any(axis=0)]])
            bases[node] = (
                basis if node else basis @ np.linalg.qr(basis.T @ rigid, mode="complete")[0][:, rigid.shape[1] :]
            )
        return bases

    def _places(self, element: int, end: int) -> Array | slice:
        """Where an element's modes stand among those of the node at one of its ends."""
        mine, all_there = self.sections[element].active, self.active[element + end]
        return slice(None) if len(mine) == len(all_there) else np.searchsorted(all_there, mine)

    def _blocks(self) -> Iterator[tuple[Array, Array]]:
        for node, active in enumerate(self.active):
            diagonal = np.zeros((len(active), len(active)), order="F")
            left = np.zeros((len(active), len(self.active[node - 1]) if node else 0), order="F")
            for element, end in ((node - 1, 1), (node, 0)):
                if 0 <= element < len(self.elements):
                    size, stiffness = len(self.sections[element].active), self.elements[element].stiffness.T
                    here, own = self._places(element, end), slice(end * size, (end + 1) * size)
                    diagonal[_grid(here, here)] += stiffness[own, own]
                    if end:
                        left[_grid(here, self._places(element, 0))] = stiffness[own, :size]
            if node in self.bulkheads:
                diagonal += self.bulkheads[node][0] * self.bulkheads[node][1].stiffness
            if node in self.bases:
                diagonal, left = self.bases[node].T @ diagonal @ self.bases[node], self.bases[node].T @ left
            yield diagonal, left @ self.bases[0] if node == 1 else left

    def _torques(self) -> tuple[Array, Array]:
        """Applied torque at each node, (nodes, cases), and ∫ m N dx in each element, (elements, cases, 4)."""
        torque, x = self.problem.torque, self.x
        aft, fore = torque.at(x, forward=False), torque.at(x)
        aft[0] = fore[-1] = 0.0
        unit = np.zeros(len(x))
        unit[[0, -1]] = -1.0, 1.0
        knots = np.union1d(x, np.clip(torque.x, 0, x[-1]))
        element = np.searchsorted(x, knots[:-1], "right") - 1
        fraction = (knots[:-1, None] + np.diff(knots)[:, None] * POINTS - x[element, None]) / np.diff(x)[element, None]
        applied = -torque.slope(knots[:-1]) * np.diff(knots)
        spread = np.zeros((len(x) - 1, 2, 4))
        np.add.at(spread[:, 0], element, applied[:, None] * (WEIGHTS @ shapes(fraction)))
        return np.column_stack([aft - fore, unit]), spread

    def _loads(self, points: Array, spread: Array) -> list[Array]:
        loads = [np.zeros((2, len(active))) for active in self.active]
        for index in np.flatnonzero(spread.any(axis=(1, 2))).tolist():
            ends = self.elements[index].end_loads(spread[index, :, 2:]).reshape(2, 2, -1)
            ends += spread[index, :, :2, None] * self.sections[index].unit_torque
            for end in (0, 1):
                loads[index + end][:, self._places(index, end)] += ends[:, end]
        for node in np.flatnonzero(points.any(axis=1)).tolist():
            element = min(node, len(self.elements) - 1)
            if node in self.bulkheads:
                loads[node] += np.outer(points[node], self.bulkheads[node][1].unit_torque)
            else:
                loads[node][:, self._places(element, node - element)] += np.outer(
                    points[node], self.sections[element].unit_torque
                )
        return [load @ self.bases[node] if node in self.bases else load for node, load in enumerate(loads)]

    def _twist(self, modal: ModalSection, amplitudes: Array) -> Array:
        """The rotation of the line between the bilges."""
        line, sway = np.diff(self.frame.nodes[self.bilges], axis=0)[0], np.diff(modal.sway[self.bilges], axis=0)[0]
        return amplitudes[..., len(modal.axial_modes) :] @ (left_of(line) @ sway / (line @ line))

    def solve(self) -> GirderResult:
        points, spread = self._torques()
        nodal = solve_chain(self._blocks(), self._loads(points, spread))
        for node, basis in self.bases.items():
            nodal[node] = nodal[node] @ basis.T
        aft, fore = self._twist(self.sections[0], nodal[0]), self._twist(self.sections[-1], nodal[-1])
        mix = np.array([1.0, -(fore - aft)[0] / (fore - aft)[1] if self.problem.held_at_both_ends else 0.0])
        turn = (fore if self.problem.aft == "free" else aft) @ mix
        nodal = [mix @ each - turn * self.modes.rigid[active, -1] for each, active in zip(nodal, self.active)]

        amplitudes = np.zeros((len(self.elements), 4, len(self.modes.rigid)))
        for element in set(self.elements):
            like = [index for index, each in enumerate(self.elements) if each is element]
            ends = np.array([[nodal[index + end][self._places(index, end)] for end in (0, 1)] for index in like])
            inner = element.inner_amplitudes(ends.reshape(len(like), -1), spread[like, 0, 2:])
            places = np.ix_(np.array(like), np.arange(4), self.sections[like[0]].active)
            amplitudes[places] = np.concatenate([ends, inner.reshape(ends.shape)], axis=1)
        return self._result(amplitudes, float(mix[1]))

    def _state(self, amplitudes: Array, x: Array, forward: Array) -> Array:
        """The amplitudes at x with their first and second derivatives, (3, points, modes)."""
        element = interval_at(self.x, x, forward)
        length = np.diff(self.x)[element]
        functions = [shapes((x - self.x[element]) / length, order) / length[:, None] ** order for order in range(3)]
        return (np.stack(functions, axis=1) @ amplitudes[element]).swapaxes(0, 1)

    def _result(self, amplitudes: Array, reaction: float) -> GirderResult:
        stations = self.problem.stations
        states = self._state(amplitudes, stations.x, stations.forward)
        near, samples, weights = nominal_samples(self.problem, self.frame.size)
        nominals = states.copy()
        nominals[:, near] = sum(
            weight[:, None] * self._state(amplitudes, x, stations.forward[near]) for x, weight in zip(samples, weights)
        )
        twist, rate, warping_torque, bimoment = np.zeros((4, len(stations.x)))
        parts = []
        for segment, where in self.problem.parts:
            modal = self.modal[segment.section]
            state, nominal = (each[:, where][..., modal.active] for each in (states, nominals))
            twist[where], rate[where] = self._twist(modal, state[:2])
            warping_torque[where] = panel_flows(modal, state) @ modal.omega_step
            bimoment[where] = state[1, :, : len(modal.axial_modes)] @ modal.bimoment
            parts.append(wall_stresses(modal, segment, where, stations.x[where], state, nominal, rate[where]))
        torque = self.problem.torque.at(stations.x, stations.forward) + reaction
        return GirderResult(
            self.problem, "generalised", len(self.elements), twist, rate, torque, warping_torque, bimoment, tuple(parts)
        )


def _grid(rows: Array | slice, columns: Array | slice) -> tuple[Array | slice, Array | slice]:
    both = not isinstance(rows, slice) and not isinstance(columns, slice)
    return (np.asarray(rows)[:, None] if both else rows), columns
