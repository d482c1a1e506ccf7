"""The warning where the rule's hard corners, which never buckle, carry much of the compression."""

from collapse_accuracy import box_fibres
from hulltwist import example, load_model, resolve
from hulltwist.core import collect_warnings
from hulltwist.strength import cut_into_fibres, ultimate_moment


def is_warned_of(fibres):
    with collect_warnings(quiet=True) as warnings:
        ultimate_moment(fibres, "hogging")
    return any("hard corners" in warning for warning in warnings)


def test_a_slender_box_is_warned_of_and_a_ship_is_not():
    ship = resolve(load_model(example("barge-stiffened")))
    assert is_warned_of(box_fibres())
    assert not is_warned_of(box_fibres().without_buckling())
    assert not is_warned_of(cut_into_fibres(ship.section, ship.material, 2.875))
