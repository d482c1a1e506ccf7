"""The generalised beam with frames and a taper, against shell values, closed forms and invariants."""

import shutil
from dataclasses import replace

import numpy as np
import pytest
import shapely
from built_layouts import REFERENCES, framed_barge, on_drawn_points, ship_shaped_offsets
from calculix import run_shell
from hulltwist.analytic import Diagram, Load, solve_bredt
from hulltwist.core import HulltwistError, collect_warnings
from hulltwist.design import Model, analyse, example, load_model, with_values
from hulltwist.fem import GirderProblem, envelope, factorise, solve_girder
from hulltwist.fem.beam.elements.frames import mesh_frame
from hulltwist.fem.beam.section_modes.panels import cut_into_panels
from hulltwist.geometry import Bulkhead, Frame, ScaledTaper, Section, enclosed_volume, lay_out
from hulltwist.model import resolve
from layouts import LOPSIDED

BOX = Section([[0, 0, 4, 0, 0.01], [4, 0, 4, 4, 0.01], [4, 4, 0, 4, 0.01]], mirror=True)
CONE = [[0, 1, 0], [120, 0.5, 2]]


def quick(model):
    return analyse(model, "bredt", crosscheck=False)


def cone(bulkheads=()):
    layout = lay_out(BOX, 120, None, [Bulkhead(x, 0.01) for x in bulkheads], taper=ScaledTaper.of(CONE, BOX))
    return GirderProblem(layout, Diagram.constant(1e6, 120))


@pytest.mark.parametrize("name", REFERENCES)
def test_against_an_independent_shell_model(name):
    model, twist, stresses, diagonal = REFERENCES[name]
    result = quick(model)
    assert np.radians(result.girder.twist_deg) == pytest.approx(twist, rel=0.03)
    assert 1e3 * result.hatches[0].diagonal_changes[0] == pytest.approx(diagonal, rel=0.03)
    ours = [probe.warping_stress / 1e6 for probe in result.probes]
    assert ours == pytest.approx(stresses, abs=0.04 * np.abs(stresses).max())


def test_frames_add_their_steel_and_no_element_each():
    plain, framed = quick(framed_barge(False, frames=[])), quick(framed_barge(False))
    floor_and_webs = 32 * 2.2 + 2 * 2 * 15
    assert framed.steel_mass - plain.steel_mass == pytest.approx(7850 * 0.012 * floor_and_webs * 76)
    assert framed.girder.elements < plain.girder.elements + 10


@pytest.mark.parametrize("depth", [0.3, 0.8, 1.5, 2.9, 4.0])
def test_a_web_is_meshed_whole_wherever_it_ends_on_the_deck(depth):
    section = Section([[0, 0, 8, 0, 0.02], [8, 0, 8, 10, 0.02], [8, 10, 5, 10, 0.04]], mirror=True)
    frame, _ = cut_into_panels(lay_out(section, 50, [(10, 40)]), 3.2, 300)
    mesh = mesh_frame(frame, section, depth)
    assert shapely.area(shapely.polygons(mesh.nodes[mesh.elements[:, :3]])).sum() == pytest.approx(20 * depth)


def test_frames_without_a_thickness_change_nothing():
    plain, spans = quick(framed_barge(frames=[])), quick(framed_barge(frames=[{"spacing": 2.875}]))
    assert (spans.girder.twist_deg, spans.steel_mass) == (plain.girder.twist_deg, plain.steel_mass)


def test_a_taper_of_next_to_nothing_is_the_parallel_girder():
    plain, tapered = quick(framed_barge()), quick(framed_barge(taper=[[0, 0.99999, 0], [250, 1, 0]]))
    assert tapered.girder.twist_deg == pytest.approx(plain.girder.twist_deg, rel=2e-3)
    # A tapered part lets only the beam stress vary the flow across a panel, which shows at a hatch corner.
    assert tapered.girder.max_von_mises == pytest.approx(plain.girder.max_von_mises, rel=0.05)


@pytest.mark.parametrize("bulkheads", [(), range(0, 121, 10)])
def test_a_conical_box_twists_as_bredt_says(bulkheads):
    """With every length scaled by s, J goes as s³, and s falls evenly from 1 to ½: ∫ dx/s³ = 3 L."""
    result = solve_girder(cone(bulkheads))
    stiffness = 200e9 / 2.6 * 4 * 32**2 / (24 / 0.01)
    assert np.radians(result.twist_deg) == pytest.approx(3 * 120 * 1e6 / stiffness, rel=0.01)
    assert result.probe((60, 3, 2.5)).shear_stress == pytest.approx(1e6 / (2 * 18 * 0.01), rel=0.02)


def test_bending_uses_the_local_section_and_the_slope_carries_some_of_the_shear():
    """The moment falls as the depth does, so the deck and the bottom carry the same force all along."""
    problem, zero = cone(), Diagram.constant(0.0, 120)
    moment = Diagram(np.array([0.0, 120.0]), np.array([2e7, 1e7]))
    (result,) = factorise(problem).solve([Load(zero, moment, zero, (0.0, 0.0))])
    local = solve_bredt(Section([[0, 1, 3, 1, 0.01], [3, 1, 3, 4, 0.01], [3, 4, 0, 4, 0.01]], mirror=True))
    assert result.probe((60, 0, 4)).warping_stress == pytest.approx(1.5e7 * 1.5 / local.second_moments[0], rel=0.005)
    assert result.probe((60, 3, 2.5)).shear_stress < 0.02 * (1e7 / 120) / (2 * 3 * 0.01)


def lopsided(side):
    plates = [[side * y1, z1, side * y2, z2, t] for y1, z1, y2, z2, t in LOPSIDED]
    girder = {
        "length": 120,
        "hatches": [(8, 112)],
        "bulkheads": [{"x": [0, 8, 112, 120], "thickness": 0.01}],
        "frames": [{"spacing": 4, "thickness": 0.012, "depth": 1.0, "flange_width": 0.3, "flange_thickness": 0.02}],
        "taper": [[0, 0.8, 2], [30, 1, 0], [80, 1, 0], [120, 0.55, 0.5]],
    }
    bending = {
        "vertical_bending": [[0, 0], [60, 2e8], [120, 0]],
        "horizontal_bending": [[0, 0], [50, side * 1e8], [120, 0]],
    }
    return Model(section={"plates": plates}, girder=girder, loads={"torque": side * 2e7, **bending})


def test_the_mirrored_ship_has_the_same_checks():
    first, second = ([check.value for check in quick(lopsided(side)).strength.checks] for side in (1, -1))
    assert first == pytest.approx(second, rel=0.005)


@pytest.mark.skipif(not shutil.which("ccx"), reason="CalculiX is not installed")
def test_the_shell_deck_has_the_same_frames_and_taper():
    model = on_drawn_points(lopsided(1), [(20, -6.5, 9), (100, 7, 9)])
    problem = replace(quick(model).girder.problem, loads=())
    beam, shell = solve_girder(problem), run_shell(problem, 2.5, model.girder.probes)
    assert np.radians(beam.twist_deg) == pytest.approx(shell.twist, rel=0.03)
    ours = [beam.probe(point).warping_stress for point in model.girder.probes]
    assert ours == pytest.approx(shell.stresses, abs=0.04 * np.abs(shell.stresses).max())


def test_the_ship_floats_on_the_tapered_outline():
    model = Model(section=BOX, girder={"length": 120, "taper": CONE})
    assert enclosed_volume(resolve(model).hull.triangles) == pytest.approx(32 * 120 * 7 / 12)


def test_the_shell_lies_on_the_hull(tmp_path):
    keys = {"hull.file": ship_shaped_offsets(tmp_path / "offsets.csv"), "girder.taper": "hull"}
    with collect_warnings(quiet=True):
        ship = resolve(with_values(load_model(example("container-ship")), keys))
        layout, hull = ship.layout, ship.hull
    shell = np.array([[0, 0], [12, 0], [19.5, 0], [24, 4.5], [24, 15], [-24, 15]])
    assert not layout.segment_at(150).tapered
    for x in (15, 60, 240, 285):
        outline = Section(
            [[*segment.ravel(), 0.01] for segment in hull.section(x) if np.ptp(segment, axis=0).max() > 0.01], snap=0.01
        )
        assert max(outline.walls.nearest(point)[2] for point in layout.moved(shell, [x])[0]) < 0.05


@pytest.mark.parametrize("frames", [[], [{"spacing": 2.875, "thickness": 0.012}]])
def test_the_stress_at_a_knuckle_between_bulkheads_converges(frames):
    keys = {"taper": [[0, 1, 0], [182, 1, 0], [250, 0.4, 2]], "frames": frames, "probes": []}
    coarse, fine = (quick(framed_barge(elements=count, **keys)).girder for count in (0, 130))
    near = np.abs(coarse.x - 182) < 10
    assert envelope(fine.parts, "von_mises")[near].max() == pytest.approx(
        envelope(coarse.parts, "von_mises")[near].max(), rel=0.1
    )


def test_a_steep_taper_is_named_with_its_place():
    result = quick(framed_barge(taper=[[0, 1, 0], [240, 1, 0], [250, 0.3, 0]], probes=[]))
    assert any("from x = 240 to 250 m the hull tapers" in warning for warning in result.warnings)


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"taper": [[0, 1, 0], [250, 0, 0]]}, "leaves no sound section"),
        ({"taper": [[250, 1, 0], [0, 1, 0]]}, "x rising"),
        ({"taper": "hull"}, r"no \[hull\] table"),
        ({"frames": [{"spacing": 2875}]}, "check its unit"),
        ({"frames": [{"spacing": 3, "thickness": 12}]}, '"12 mm"'),
        ({"frames": [{"x": [300]}]}, "outside the ship"),
    ],
)
def test_bad_keys_are_refused_with_a_cure(keys, words):
    model = with_values(framed_barge(probes=[]), {f"girder.{key}": value for key, value in keys.items()})
    with pytest.raises(HulltwistError, match=words):
        model.build_layout()


def test_frames_that_would_fill_a_hold_are_named():
    layout = lay_out(BOX, 40, None, [Bulkhead(x, 0.01) for x in (0, 40)], frames=[Frame(20, 0.01)])
    with collect_warnings(quiet=True) as warnings:
        solve_girder(GirderProblem(layout, Diagram.constant(1e6, 40)))
    assert any("acts as a bulkhead" in warning for warning in warnings)


@pytest.mark.parametrize("breadth", [0.63, 0.6, 0.4])
@pytest.mark.parametrize("keel", [-0.5, 0.5])
def test_a_keel_plate_on_a_tapered_v_bottom_changes_little(breadth, keel):
    """It lies on the centreline, where the section does not warp."""
    hull = [[0, 0, 4, 1.2, 0.011], [4, 1.2, 5.5, 3, 0.011], [5.5, 3, 5.8, 6.5, 0.01], [5.8, 6.5, 4, 6.6, 0.018]]
    girder = {"length": 70, "hatches": [[8, 34], [36, 62]], "taper": [[0, breadth, 0], [8, 1, 0], [70, 1, 0]]}
    girder["bulkheads"] = [{"x": [0, 8, 35, 62, 70], "thickness": 0.008}]
    bare, with_keel = (
        quick(Model(section={"plates": plates, "mirror": True}, girder=girder, loads={"torque": 4e6})).girder
        for plates in (hull, [*hull, [0, 0, 0, keel, 0.02]])
    )
    assert with_keel.max_warping_stress == pytest.approx(bare.max_warping_stress, rel=0.02)
    assert with_keel.twist_deg == pytest.approx(bare.twist_deg, rel=0.02)
