"""`hulltwist section`."""

from ..core.engines import INTERACTIVE
from .inputs import read_model
from .options import EngineOption, Json, Mirror, Out, Refinement, SectionFile, Set, Units
from .run import progress, running


def section(
    model: SectionFile,
    engine: EngineOption = INTERACTIVE,
    refinement: Refinement = 0,
    mirror: Mirror = False,
    units: Units = None,
    settings: Set = None,
    as_json: Json = False,
    out: Out = None,
) -> None:
    """Solve a section: J, Cw, shear centre and ω."""
    with running(model, as_json, out) as run:
        from ..core import warn
        from ..design import analyse_section
        from ..design.crosscheck import solve_outline
        from ..model import SectionSpec, resolve
        from ..report import section_report
        from ..report.tables.drawing import solid_report, with_layers

        ship = resolve(read_model(model, settings, mirror, units))
        material, memo = ship.material, ship.shared
        drawing, outline, layers = None, None, ()
        if isinstance(spec := ship.model.section, SectionSpec):
            drawing, outline, layers = spec.drawing(memo), spec.drawn_outline(memo), spec.drawn_layers(memo)
        with progress("Solving"):
            if drawing and outline is not None and not drawing.plates:
                warn(drawing.refusal)
                report = solid_report(solve_outline(outline, engine, refinement), material)
            else:
                result = analyse_section(
                    ship.section, engine, refinement, crosscheck=False, material=material, outline=outline
                )
                report = section_report(result)
        run.finish(with_layers(report, layers), judged=False)
