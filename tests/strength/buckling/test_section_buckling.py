"""Whether the supports hold: against closed forms and the plain strips, and on generated ships."""

import math
from itertools import pairwise

import numpy as np
import pytest
from hulltwist import Model, Plate, Section, Stiffener, analyse
from hulltwist.analytic import solve_bredt
from hulltwist.fem import signature_curve
from hulltwist.geometry import Material
from hulltwist.strength import cut_into_fibres, ultimate_moment
from hulltwist.strength.buckling import section as search
from hulltwist.strength.buckling.bay import pushing_stress
from hulltwist.strength.spans import supports_of
from redrawn_ships import changes
from ships import generated_ship

BARS = (Stiffener("T 200x9+80x12", spacing=0.6),)


def open_box(side=1, lip=0.05, coaming=0.014):
    """Sound, but for the top of the coaming on one side."""
    half = [
        Plate((0, 0), (4, 0), 0.014, "bottom", stiffeners=BARS),
        Plate((4, 0), (4, 5), 0.014, "side", stiffeners=BARS),
        Plate((4, 5), (3, 5), 0.025, "deck"),
        Plate((3, 5), (3, 6), coaming, "coaming"),
    ]
    tops = [
        Plate((3 * y, 6), ((3 + width) * y, 6), t, "top") for y, width, t in ((side, lip, 0.01), (-side, 0.2, 0.025))
    ]
    return Section([*Section(half, mirror=True).plates, *tops])


def checked(section, moment, span=2.8, **girder):
    girder = {"length": 10 * span, "frames": {"spacing": span}, "stations": 11, **girder}
    model = Model(section=section, material={"grade": "AH36"}, girder=girder, loads={"vertical_bending": moment})
    return {check.quantity: check for check in analyse(model, "bredt", crosscheck=False).strength.checks}


@pytest.mark.parametrize("side", [1, -1])
def test_a_lip_that_gives_way_fails_only_in_compression(side):
    section = open_box(side, lip=0.07)
    elastic = signature_curve(section, vertical_bending=-1e8, lengths=[2.8]).factor[0]
    sagging, hogging = (checked(section, sense * 1.03 * elastic * 1e8) for sense in (-1, 1))
    check = sagging["section_buckling"]
    assert np.sign(check.point[1]) == side
    assert check.utilisation == pytest.approx(1.03, rel=0.005)
    assert hogging["section_buckling"].utilisation < 0.5


@pytest.mark.parametrize("side", [1, -1])
def test_a_tee_that_trips_with_a_bent_web_fails_this_check_alone(side):
    """The rule's formula takes the web to stay straight."""
    weak = Plate((2, 0), (2, 2), 0.012, "weak", stiffeners=(Stiffener("T 400x6.6+81x6", spacing=0.4),))
    stout = [Plate(a, b, 0.06) for a, b in pairwise([(2, 2), (-2, 2), (-2, 0), (2, 0)])]
    section = Section([plate if side > 0 else plate.mirrored() for plate in (weak, *stout)])
    girder = {"length": 28, "frames": {"spacing": 2.8}, "stations": 3}
    model = Model(
        section=section, material={"grade": "AH36"}, girder=girder, loads={"horizontal_bending": -side * 1.3e8}
    )
    (check,) = [check for check in analyse(model, "bredt").strength.checks if (check.utilisation or 0) > 1]
    assert (check.quantity, check.plate, np.sign(check.point[1])) == ("section_buckling", "weak stiffener", side)


def test_plating_between_edges_that_hold_keeps_its_reserve():
    section = open_box(lip=0.2, coaming=0.008)
    elastic = signature_curve(section, vertical_bending=-1e8, lengths=2.8 / np.arange(1, 8)).factor.min()
    assert checked(section, -1.2 * elastic * 1e8)["section_buckling"].utilisation < 1


@pytest.mark.parametrize("elastic", [100.0, 177.5, 300.0, 2000.0])
def test_the_correction_for_yield_is_johnson_and_ostenfeld_s(elastic):
    critical = elastic if elastic <= 355 / 2 else 355 * (1 - 355 / (4 * elastic))
    assert pushing_stress(np.array(critical), np.array(355.0)) == pytest.approx(elastic)


def test_a_wide_panel_buckles_as_a_column_with_that_correction():
    bars = (Stiffener("FB 100x20", spacing=0.4),)
    sides = [[y, 0, y, 30, 0.08] for y in (-12, 12)]
    section = Section([Plate((-12, 0), (12, 0), 0.02, stiffeners=bars), *sides, [-12, 30, 12, 30, 0.02]])
    checks = checked(section, 1e9, span=2.2)
    plate, bar = 0.4 * 0.02, 0.11 * 0.02
    inertia = bar * 0.11**2 / 12 + plate * bar / (plate + bar) * 0.055**2 + plate * 0.02**2 / 12
    euler = math.pi**2 * 200e9 * inertia / (plate + bar) / 2.2**2
    stress = 1e9 * np.abs(solve_bredt(section).unit_bending_stress[section.walls.nearest_node((0, 0)), 1])
    assert euler > 355e6 / 2
    assert checks["section_buckling"].utilisation == pytest.approx(stress / 355e6 / (1 - 355e6 / (4 * euler)), rel=0.03)


def test_branch_and_bound_finds_what_trying_every_state_does(monkeypatch):
    result = analyse(generated_ship(8).model, "bredt", crosscheck=False)
    loads = [result.loads.cases[0].load * factor for factor in (1, -1.1, 0.7)]
    results = list(result.solved.solve(loads))

    def weakest():
        found = search.SectionBuckling(result.buckling.samplers)
        for tag, each in enumerate(results):
            found.add(each, tag)
        return found.weakest()

    found, every = weakest(), search.SectionBuckling(result.buckling.samplers)
    for number, sampler in enumerate(result.buckling.samplers):
        for wave, rows in every._waves(sampler):
            for each in results:
                for state in -each.parts[number].normal[rows[::3]]:
                    assert wave.factorised(0.995 * found.factor * state.ravel()) is not None
    assert found.wave.factorised(1.005 * found.factor * found.stress) is None
    monkeypatch.setattr(search, "MOST_NUMBERS", 1)
    assert (weakest().factor, weakest().tag) == (pytest.approx(found.factor, rel=0.005), found.tag)


def test_a_taper_keeps_the_profiles_of_its_stiffeners():
    section = open_box(lip=0.2)
    narrow = checked(section, [[0, 0], [14, 6e7], [28, 0]], taper=[[0, 0.3, 0], [12, 1, 0], [16, 1, 0], [28, 0.3, 0]])
    parallel = checked(section, [[0, 0], [14, 6e7], [28, 0]])
    assert narrow["section_buckling"].utilisation == pytest.approx(parallel["section_buckling"].utilisation, rel=0.25)


def test_the_ultimate_moment_takes_no_credit_for_a_lip_that_gives_way():
    def sagging(section):
        return ultimate_moment(cut_into_fibres(section, Material(grade="AH36"), 2.8), "sagging")

    def with_lips(width):
        half = [plate for plate in open_box().plates if plate.name.endswith("port")]
        return Section([*half, *([[3, 6, 3 + width, 6, 0.012]] if width else [])], mirror=True)

    bare, lipped, flanged = (sagging(with_lips(width)) for width in (0, 0.03, 0.13))
    assert lipped == pytest.approx(bare, rel=0.02)
    assert flanged > 1.1 * bare


@pytest.mark.parametrize("seed", range(1, 9))
def test_every_wall_in_every_frame_space_is_in_a_check(seed):
    model = generated_ship(seed).model
    model = model.model_copy(update={"girder": model.girder.model_copy(update={"stations": 4})})
    result = analyse(model, "bredt", crosscheck=False)
    layout, seen = result.girder.problem.layout, set()
    for sampler in result.buckling.samplers:
        panels, segment = sampler.panels, sampler.part.segment
        members = np.concatenate([each.walls for each in (*panels.plating, *panels.stiffeners)])
        assert sorted(members) == np.flatnonzero(~panels.negligible).tolist()
        assert panels.section.walls.lengths[panels.negligible].max(initial=0) < 0.025
        for plates, supports in supports_of(layout, segment.section):
            for start, end in pairwise(supports):
                if layout.segment_at((start + end) / 2).section is segment.section:
                    row = np.abs(sampler.part.x - (start + end) / 2).argmin()
                    assert (sampler.plate_spans[row, plates] >= end - start - 1e-6).all()
        seen.add(segment.section)
    assert seen == set(layout.sections)
    for used in result.buckling.by_wall(result.cases["as given"]):
        assert np.count_nonzero(used.max(axis=0) == 0) <= 2


@pytest.mark.parametrize("seed", [2, 3, 8, 81, 101])
def test_a_generated_ship_has_one_verdict_however_she_is_drawn(seed):
    _, changed = changes(seed)
    assert max(change for (_, kind), change in changed.items() if kind in ("governing", "section_buckling")) < 0.01
