"""The deck edge that the criteria went by, so that the user can check it."""

from collections.abc import Mapping
from dataclasses import dataclass

from ..core import Displayed
from ..geometry import Hull
from .curve import Curve, first_under


@dataclass(frozen=True)
class DeckEdge(Displayed):
    """Heights are z in m. A heel is that to the side which dips first; None if the edge stays dry."""

    given: bool
    """Whether the model gives it. If not, it was found on the hull."""
    lowest: float
    amidships: float
    dips_deg: float | None
    """Where any part of it meets the water."""
    dips_amidships_deg: float | None


def deck_edge_used(hull: Hull, curves: Mapping[str, Curve]) -> DeckEdge:
    """The hull's deck edge, and where it dips on the curves to each side."""
    anywhere = first_under(curves, lambda curve: curve.deck_edge_anywhere)
    amidships = first_under(curves, lambda curve: curve.deck_edge)
    return DeckEdge(
        given=bool(hull.given_deck_edge),
        lowest=float(hull.deck_edge[..., 2].min()),
        amidships=float(hull.deck_edge_amidships[:, 2].min()),
        dips_deg=anywhere[1] if anywhere else None,
        dips_amidships_deg=amidships[1] if amidships else None,
    )
