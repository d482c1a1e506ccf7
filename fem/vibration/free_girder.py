"""The lowest natural modes of a girder with free ends, from its flexibility and its mass.

With the mass matrix M = Bᵀ B, the largest eigenvalues of B K⁻¹ Bᵀ are the lowest 1/ω². A free girder has no K⁻¹, but
loads that are in balance need none: the rigid movements are projected out before and after it (inertia relief).
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import scipy
from scipy.linalg import eigh
from scipy.sparse.linalg import LinearOperator, eigsh

from ...core import Array, HulltwistError
from ...core.rigid import SURGE
from ..beam.elements.mesh import mesh_beam
from ..beam.generalised import one_thread
from ..beam.problem import GirderProblem
from ..beam.section_modes.runs import has_membrane_torsion
from .classical import ClassicalFlexibility
from .generalised import GeneralisedFlexibility
from .mode import ModeShape, NaturalMode
from .slices import Slices

Flexibility = GeneralisedFlexibility | ClassicalFlexibility

FEWEST_SOLVED = 10
"""Modes of each parity. So a mode's frequency does not depend on how few are asked for."""

LOCAL = 0.5
"""A mode in which the steel has more than this share of its energy in the sections' deformation is a local one."""

PAST_LOCAL = 20
"""So many more are solved where local modes lie among them."""

MAIN_MODES = 6
"""If a local mode is among so many lowest, the sections' own vibration would hide that of the girder."""

TOLERANCE = 1e-7
"""Of the eigenvalues. A coupling below it is round-off, which would mix two modes of one frequency."""


@dataclass(frozen=True, eq=False)
class ModalBasis:
    """The lowest modes with a modal mass of 1, rising.

    Attributes:
        squares: Their ω², in 1/s².
        of_girder: The indices of those that are not local.
        count: How many of those were asked for.
        first_local_hz: Given only if local modes lie so low that the mass was taken off the sections' distortion.
    """

    shapes: Sequence[ModeShape]
    squares: Array
    of_girder: Array
    count: int = 0
    first_local_hz: float | None = None

    @property
    def chosen(self) -> Array:
        """The indices of those that are given."""
        return self.of_girder[: self.count]

    @cached_property
    def modes(self) -> list[NaturalMode]:
        """The chosen ones, dry."""
        return [NaturalMode.of(self.shapes[index], _in_hertz(self.squares[index])) for index in self.chosen]

    @property
    def left_out(self) -> int:
        """How many local modes lie below the last that was chosen."""
        return int(self.chosen[-1]) + 1 - len(self.chosen)

    @property
    def with_rigid(self) -> list[ModeShape]:
        """The six rigid movements of the ship, and then the `shapes`. All have a modal mass of 1, and none couple."""
        first = self.shapes[0]
        return [*(replace(first, rigid=each) for each in _rigid_modes(first.slices, first.inertia)), *self.shapes]

    def afloat(self, added_mass: Array, restoring: Array) -> list[NaturalMode]:
        """The chosen modes with their wet frequencies, from the water's matrices over the shapes `with_rigid`."""
        stiffness = np.diag([*np.zeros(6), *self.squares]) + restoring
        mass = np.eye(len(stiffness)) + added_mass
        squares, vectors = _coupled(stiffness, mass)
        # Each dry mode goes with the wet one that is most like it, in the ship and in the water.
        _, pairs = scipy.optimize.linear_sum_assignment((mass @ vectors) ** 2 / mass.diagonal()[:, None], maximize=True)
        wet = squares[pairs[6:]]
        # The water may change the shapes much, but vertical modes keep their order.
        vertical = [index for index in self.of_girder if NaturalMode.of(self.shapes[index], 0.0).kind == "vertical"]
        wet[vertical] = np.sort(wet[vertical])
        return [replace(mode, wet_frequency_hz=_in_hertz(wet[index])) for mode, index in zip(self.modes, self.chosen)]


class FreeGirder:
    """A girder that is factorised once for any masses. The problem's supports and loads play no part.

    Attributes:
        slices: Those that carry the mass.
        steel: (slices, 6, 6): the inertia of the steel.
    """

    def __init__(self, problem: GirderProblem, is_classical: bool = False) -> None:
        self.problem, layout = problem, problem.layout
        self.is_classical = is_classical or not all(map(has_membrane_torsion, layout.sections))
        self._families: list[Flexibility]
        if self.is_classical:
            if layout.taper:
                raise HulltwistError("girder.taper: all the plates of a section meet in one line; remove the taper")
            self.slices = Slices.between(np.array(layout.joints), layout.sections[0].walls.nodes.mean(axis=0))
            self._families = [ClassicalFlexibility(problem, self.slices)]
        else:
            with one_thread():
                mesh = mesh_beam(problem)
                # The section's modes turn about this point, which lies on any line of symmetry.
                self.slices = Slices.between(mesh.x, mesh.modes.frame.nodes.mean(axis=0))
                meshes = [mesh, mesh.symmetric()] if mesh.mirror else [mesh]
                self._families = [GeneralisedFlexibility(problem, each, self.slices) for each in meshes]
        self.steel = self.slices.steel_inertia(layout, problem.material)

    def vibrate(self, count: int, inertia: Array | None = None) -> ModalBasis:
        """The lowest `count` modes of the girder.

        Args:
            count: Fewer come back if many local modes lie among them.
            inertia: (slices, 6, 6): all that moves with the sections as rigid bodies, steel included. By default the
                steel alone. Only the steel follows their warping and distortion.
        """
        inertia, solved = self.steel if inertia is None else inertia, max(count, FEWEST_SOLVED)
        basis, is_local = self._lowest(self._families, inertia, solved)
        # With frames, the sections' own modes are the ship's. Without, the model lacks what holds them in shape.
        is_framed = bool(self.problem.layout.plated_frames)
        if is_framed and len(basis.of_girder) < solved:
            basis, is_local = self._lowest(self._families, inertia, solved + PAST_LOCAL)
        if is_local[:MAIN_MODES].any() and (not is_framed or len(basis.of_girder) < MAIN_MODES):
            first_local = _in_hertz(basis.squares[is_local.argmax()])
            basis, _ = self._lowest([family.without_distortion() for family in self._families], inertia, solved)
            basis = replace(basis, first_local_hz=first_local)
        return replace(basis, count=count)

    def _lowest(self, families: Sequence[Flexibility], inertia: Array, solved: int) -> tuple[ModalBasis, Array]:
        """And whether each mode is local."""
        with one_thread():
            found = [self._of_family(family, inertia, solved) for family in families]
        squares, rigid, deformation = map(np.concatenate, zip(*found))
        # The stiffness keeps the two parities apart, but a mass off the centreline couples them.
        mass = np.einsum("msi,sij,nsj->mn", rigid, inertia, rigid, optimize=True) + deformation @ deformation.T
        squares, vectors = _coupled(np.diag(squares), mass)
        rigid, deformation = np.tensordot(vectors.T, rigid, 1), vectors.T @ deformation

        # Above the last mode of either parity, some of that one may be missing.
        is_sure = squares <= min(own.max() for own, _, _ in found) * (1 + TOLERANCE)
        is_sure[:solved] = True
        deforming = (deformation**2).sum(axis=1)
        is_local = deforming > LOCAL * (deforming + np.einsum("msi,sij,msj->m", rigid, self.steel, rigid))
        shapes = [self._shape(inertia, *each) for each in zip(rigid, deformation)]
        return ModalBasis(shapes, squares, np.flatnonzero(is_sure & ~is_local)), is_local

    def _shape(self, inertia: Array, rigid: Array, deformation: Array) -> ModeShape:
        points, is_plated, root_mass = self._plating
        return ModeShape(
            self.slices, inertia, rigid, points, deformation.reshape(-1, 3)[is_plated] / root_mass[:, None]
        )

    @cached_property
    def _plating(self) -> tuple[Array, Array, Array]:
        """The places (n, 3) of the slices' nodes that have plating, which those are, and the root of their mass."""
        family = self._families[0]
        masses = (family.shares * self.steel[:, SURGE, SURGE, None]).ravel()
        points = np.insert(family.nodes, 0, self.slices.x[:, None], axis=2).reshape(-1, 3)
        return points[masses > 0], masses > 0, np.sqrt(masses[masses > 0])

    def _of_family(self, family: Flexibility, inertia: Array, count: int) -> tuple[Array, Array, Array]:
        """ω² of its lowest modes, their rigid movements (modes, slices, 6), and their deformations times √mass."""
        values, axes = np.linalg.eigh(inertia)
        roots = axes * np.sqrt(values.clip(0))[:, None]  # Bᵀ of each slice as a rigid body
        root_steel = np.sqrt(self.steel[:, SURGE, SURGE, None])
        ship = _rigid_modes(self.slices, inertia)
        momenta = np.einsum("sij,msj->msi", inertia, ship)
        split = 6 * len(inertia)

        def respond(vector: Array) -> tuple[Array, Array]:
            loads = np.einsum("sij,sj->si", roots, vector[:split].reshape(-1, 6))
            loads -= np.tensordot(np.tensordot(ship, loads), momenta, 1)
            rigid, deformation = family.respond(loads, root_steel * vector[split:].reshape(len(inertia), -1))
            return rigid - np.tensordot(np.tensordot(momenta, rigid), ship, 1), (root_steel * deformation).ravel()

        def product(vector: Array) -> Array:
            rigid, deformation = respond(vector)
            return np.append(np.einsum("sij,si->sj", roots, rigid), deformation)

        size = split + 3 * family.shares.size
        start = product(np.random.default_rng(0).standard_normal(size))
        operator = LinearOperator((size, size), matvec=product, dtype=float)  # pyright: ignore[reportCallIssue]
        inverses, vectors = eigsh(operator, count, v0=start, tol=TOLERANCE)  # pyright: ignore[reportArgumentType]
        rigid, deformation = map(
            np.array, zip(*(respond(vector / inverse) for vector, inverse in zip(vectors.T, inverses)))
        )
        return 1 / inverses, rigid, deformation


def _rigid_modes(slices: Slices, inertia: Array) -> Array:
    """(6, slices, 6): the ship's rigid movements, made orthonormal in its mass."""
    movements = slices.from_origin
    total = (movements.swapaxes(1, 2) @ inertia @ movements).sum(axis=0)
    return (movements @ np.linalg.inv(np.linalg.cholesky(total)).T).transpose(2, 0, 1)


def _coupled(stiffness: Array, mass: Array) -> tuple[Array, Array]:
    """ω² and the vectors, for two matrices over some modes."""

    def cleaned(matrix: Array) -> Array:
        sizes = np.sqrt(np.abs(matrix.diagonal()))
        return np.where(np.abs(matrix) < 100 * TOLERANCE * np.outer(sizes, sizes), 0.0, (matrix + matrix.T) / 2)

    return eigh(cleaned(stiffness), cleaned(mass))


def _in_hertz(square: float | Array) -> float:
    if square <= 0:
        raise HulltwistError("the girder is unstable afloat: it is too soft for its high centre of gravity; lower that")
    return float(np.sqrt(square) / (2 * np.pi))
