"""The thin-wall mesh against sectionproperties' own quality mesh, and Bredt against abdbeam."""

import abdbeam
from hulltwist.analytic import solve_bredt
from hulltwist.fem import solve_section
from hulltwist.geometry import Section, barge
from measure import resident, seconds, target

WIDTHS = (0, 3.5, 4, 4.5, 5, 5.5, 15.999, 16)


def quality_mesh(width: float) -> None:
    """sectionproperties as its manual uses it."""
    from sectionproperties.analysis import Section as Solid
    from sectionproperties.pre import Geometry

    solid = Solid(Geometry(barge(width).outline).create_mesh(mesh_sizes=0))
    solid.calculate_geometric_properties()
    solid.calculate_warping_properties()


def by_abdbeam(section: Section) -> abdbeam.Section:
    """The same walls in abdbeam, with G = 1."""
    walls, peer = section.walls, abdbeam.Section()
    peer.materials = {1: abdbeam.Isotropic(0.02, 2.6, 0.3)}
    peer.points = {number: abdbeam.Point(*point) for number, point in enumerate(walls.nodes.tolist(), 1)}
    peer.segments = {number: abdbeam.Segment(a + 1, b + 1, 1) for number, (a, b) in enumerate(walls.ends.tolist(), 1)}
    peer.calculate_properties()
    return peer


solve_section(barge(4))
ours = seconds(lambda: [solve_section(barge(width)) for width in WIDTHS], 1)
target("eight widths by FE, peak memory in MB", resident(), at_most=500)
theirs = seconds(lambda: [quality_mesh(width) for width in WIDTHS], 1)
target(f"eight widths, {ours:.1f} s against {theirs:.0f} s on the quality mesh", theirs / ours, at_least=10)

ROWS = [[0, z, 32, z, 0.02] for z in (0, 3, 9)] + [[y, 0, y, 9, 0.02] for y in range(0, 33, 4)]
grid = Section(ROWS)
print(
    f"{grid.cells} cells: J {solve_bredt(grid).torsion_constant:.4f}, by abdbeam {1 / by_abdbeam(grid).w_c[3, 3]:.4f}"
)
ours, theirs = seconds(lambda: solve_bredt(Section(ROWS)).shear_areas, 20), seconds(lambda: by_abdbeam(grid))
target(f"Bredt with noding, {ours * 1e3:.1f} ms against {theirs:.2f} s", theirs / ours, at_least=100)
