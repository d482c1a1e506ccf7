import math
from dataclasses import replace

import numpy as np
import pytest
from hulltwist.analytic import Diagram, solve_bredt
from hulltwist.core import HulltwistError, HulltwistWarning
from hulltwist.fem import GirderProblem, solve_girder
from hulltwist.geometry import Bulkhead, Material, Plate, Section, Stiffener, barge, lay_out

STEEL = Material()
FRAMES = [0, *range(10, 241, 23), 250]
HOLDS = [(10 + 23 * n + 1.5 * (n > 0), 33 + 23 * n - 1.5 * (n < 9)) for n in range(10)]
TEES = (Stiffener("tee", 0.4, 0.012, 0.15, 0.02, spacing=0.9),)
ROUND_BILGE = Section(
    [
        Plate((0, 0), (7, 0), 0.02, stiffeners=TEES),
        Plate((7, 0), (10, 3), 0.018, bulge=math.tan(math.pi / 8), stiffeners=TEES),
        Plate((10, 3), (10, 12), 0.016, stiffeners=TEES),
        Plate((10, 12), (7, 12), 0.03),
        Plate((0, 3), (10, 3), 0.014),
    ],
    mirror=True,
)
LOPSIDED = Section([[0, 0, 9, 0, 0.02], [9, 0, 10, 6, 0.015], [0, 0, 0, 4, 0.03], [0, 1.5, 9.25, 1.5, 0.012]])


def problem(length, hatches=None, bulkheads=(), thickness=0.014, section=None, **options):
    layout = lay_out(section or barge(4), length, hatches, [Bulkhead(x, thickness) for x in bulkheads])
    return GirderProblem(layout, **{"torque": Diagram.constant(2.16e8, length), **options})


@pytest.mark.parametrize(
    ("case", "twist", "stresses"),
    [
        (problem(230, None, range(23, 231, 23), aft="fixed"), 0.06817, {11.5: 206.6, 57.5: 126.3}),
        (problem(250, [(10, 240)], FRAMES), 0.05453, {21.5: 200.8, 67.5: 65.0}),
        (problem(250, [(10, 240)], FRAMES, 0.1), 0.04575, {21.5: 182.3, 67.5: 71.5}),
        (problem(250, HOLDS, FRAMES), 0.03607, {21.5: 113.1, 67.5: 35.9}),
    ],
    ids=["A", "B", "B100", "C"],
)
def test_shell_reference(case, twist, stresses):
    result = solve_girder(case)
    assert result.twist[-1] == pytest.approx(twist, rel=0.03)
    ours = [abs(result.probe((x, 12, 17.2)).warping_stress) / 1e6 for x in stresses]
    assert ours == pytest.approx(list(stresses.values()), abs=0.03 * max(stresses.values()))


@pytest.mark.parametrize("section", [barge(4), ROUND_BILGE, LOPSIDED], ids=["barge", "round bilge", "lopsided"])
@pytest.mark.parametrize(("aft", "fore"), [("fixed", "free"), ("free", "fixed"), ("fork", "fork"), ("fixed", "fixed")])
def test_a_long_prismatic_girder_tends_to_vlasov(section, aft, fore):
    torque = Diagram(np.array([0, 300, 300, 800.0]), np.array([3e6, 2e6, 1e6, -1e6]))
    case = problem(800, section=section, torque=torque, aft=aft, fore=fore)
    ours, vlasov = solve_girder(case), solve_girder(case, "vlasov")
    assert ours.twist == pytest.approx(vlasov.twist, abs=0.02 * np.abs(vlasov.twist).max())
    assert ours.torque == pytest.approx(vlasov.torque, abs=0.005 * vlasov.max_torque)
    assert ours.max_shear_stress == pytest.approx(vlasov.max_shear_stress, rel=0.05)
    assert ours.bimoment == pytest.approx(vlasov.bimoment, abs=0.12 * np.abs(vlasov.bimoment).max())


def test_a_clamped_box_follows_benscoter():
    """With wall shear, the bimoment at the clamp is √μ T/λ, where μ = 1 − J/I_p and λ² = GJ/(E Cw).

    That is for one warping shape. More shapes can only soften the restraint.
    """
    box = Section([[0, 0, 4, 0, 0.02], [4, 0, 4, 2, 0.02], [4, 2, 0, 2, 0.02], [0, 2, 0, 0, 0.02]])
    thin = solve_bredt(box)
    share = 1 - thin.torsion_constant / (2 * 0.08 * 1**2 + 2 * 0.04 * 2**2)
    decay = math.sqrt(STEEL.shear_modulus * thin.torsion_constant / STEEL.youngs_modulus / thin.warping_constant)
    result = solve_girder(problem(60, section=box, aft="fixed"))
    assert 0.9 < -result.bimoment[0] / (math.sqrt(share) * 2.16e8 / decay) < 1


def test_twists_obey_maxwells_reciprocity():
    def twist_at(x, load_at):
        torque = Diagram(np.array([0, load_at, load_at, 250.0]), np.array([1e8, 1e8, 0, 0]))
        result = solve_girder(problem(250, [(10, 100), (120, 240)], torque=torque, elements=100))
        return np.interp(x, result.x, result.twist)

    assert twist_at(60, 180) == pytest.approx(twist_at(180, 60), rel=1e-3)


def test_ten_times_the_elements_changes_little():
    case = problem(250, HOLDS, FRAMES)
    usual, fine = solve_girder(case), solve_girder(replace(case, elements=500))
    assert fine.elements >= 500
    assert usual.twist[-1] == pytest.approx(fine.twist[-1], rel=0.01)
    assert usual.max_von_mises == pytest.approx(fine.max_von_mises, rel=0.03)


def test_the_engines_constants_enter_the_beam():
    case = problem(800, aft="fixed", torque=Diagram.constant(1e6, 800))
    section = case.layout.sections[0]
    thin = solve_bredt(section)
    changed = replace(
        thin, torsion_constant=1.05 * thin.torsion_constant, warping_constant=1.05 * thin.warping_constant
    )
    stiffer = solve_girder(replace(case, constants={section: changed}))
    assert solve_girder(case).twist[-1] / stiffer.twist[-1] == pytest.approx(1.05, rel=2e-3)


def test_sections_that_do_not_line_up_are_refused():
    layout = lay_out(barge(4), 100, other_sections=[((0, 20), LOPSIDED)])
    with pytest.raises(HulltwistError, match="share under half"):
        solve_girder(GirderProblem(layout, Diagram.constant(1e6, 100)))


@pytest.mark.parametrize("bulkheads", [(), FRAMES])
def test_stiffeners_and_arcs_drawn_as_plain_plates_give_the_same_beam(bulkheads):
    walls = ROUND_BILGE.walls
    drawn = Section(np.column_stack([walls.lines.reshape(-1, 4), walls.thickness]))
    first, second = (solve_girder(problem(250, [(10, 240)], bulkheads, section=each)) for each in (ROUND_BILGE, drawn))
    assert len(drawn.plates) > 250
    assert second.twist[-1] == pytest.approx(first.twist[-1], rel=0.003)
    assert second.max_warping_stress == pytest.approx(first.max_warping_stress, rel=0.02)


def test_a_tube_of_many_flat_plates():
    ring = np.array([(math.cos(angle), math.sin(angle)) for angle in np.radians(range(0, 360))])
    tube = Section(np.column_stack([ring, np.roll(ring, -1, axis=0), np.full(360, 0.004)]))
    twist = solve_girder(problem(20, section=tube, aft="fixed")).twist[-1]
    assert twist == pytest.approx(2.16e8 * 20 / (STEEL.shear_modulus * 2 * math.pi * 0.004), rel=1e-3)


VEE = Section(
    [[0, 0, 6, 6, 0.02], [6, 6, 6, 9, 0.02], [6, 9, 4, 9, 0.03], [0, 0, 0, 4, 0.01], [0, 3, 3, 3, 0.01]], mirror=True
)


@pytest.mark.parametrize("section", [barge(4), barge(0), ROUND_BILGE, VEE], ids=["barge", "no deck", "round", "vee"])
@pytest.mark.parametrize("bulkheads", [(), FRAMES])
def test_the_antisymmetric_modes_give_what_all_the_modes_do(monkeypatch, section, bulkheads):
    case = problem(
        250, HOLDS, bulkheads, section=section, fore="fixed", torque=Diagram(np.array([0, 250.0]), np.array([1e8, 0]))
    )
    half = solve_girder(case)
    monkeypatch.setattr("hulltwist.fem.beam.elements.mesh.find_mirror", lambda *_: None)
    whole = solve_girder(case)
    assert half.twist == pytest.approx(whole.twist, abs=1e-3 * np.abs(whole.twist).max())
    assert half.max_von_mises == pytest.approx(whole.max_von_mises, rel=0.01)
    assert not np.array_equal(half.twist, whole.twist)


@pytest.mark.parametrize(
    "plates",
    [
        [
            Plate((0, 0), (20, 1), 0.02, bulge=0.06),
            Plate((0, 0), (1, 9), 0.02, bulge=-0.1),
            Plate((20, 1), (16, 14), 0.03),
        ],
        [Plate((0, 0), (20, 0), 0.02, bulge=0.05), Plate((0, 0), (20, 0), 0.02), Plate((0, 0), (0, 9), 0.02)],
        [Plate((0, 0), (20, 0), 0.02, bulge=0.06), Plate((0, 0), (0, 9), 0.02), Plate((0, 9), (9, -0.3), 0.02)],
        [Plate((0, 0), (20, 0), 0.02, bulge=0.05), Plate((0, 0), (0, 9), 0.02)],
    ],
    ids=["shallow arcs", "a lens", "a plate across the chord", "an angle with a curved leg"],
)
def test_long_shallow_arcs_tend_to_vlasov(plates):
    case = problem(3000, section=Section(plates), aft="fixed", torque=Diagram.constant(1.0, 3000))
    assert solve_girder(case).twist[-1] == pytest.approx(solve_girder(case, "vlasov").twist[-1], rel=0.003)


def test_a_loaded_end_without_a_bulkhead_keeps_its_shape():
    with pytest.warns(HulltwistWarning, match="x = 0 m takes a torque but has no bulkhead"):
        result = solve_girder(problem(250, None, [125], section=barge(16)))
    assert result.twist[-1] == pytest.approx(2.16e8 * 250 / (STEEL.shear_modulus * 337.0825), rel=1e-3)
