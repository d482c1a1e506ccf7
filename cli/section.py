"""`hulltwist section`."""

from .inputs import read_model
from .options import Engine, EngineOption, Json, Mirror, Out, Refinement, SectionFile, Set, Units
from .run import progress, running


def section(
    model: SectionFile,
    engine: EngineOption = Engine.sectionproperties,
    refinement: Refinement = 0,
    mirror: Mirror = False,
    units: Units = None,
    settings: Set = None,
    as_json: Json = False,
    out: Out = None,
) -> None:
    """Solve a section: J, Cw, shear centre and ω."""
    with running(model, as_json, out) as run:
        from ..design import analyse_section
        from ..report import section_report

        written = read_model(model, settings, mirror, units)
        drawn, material = written.build_section(), written.material.build()
        with progress("Solving"):
            result = analyse_section(drawn, engine.value, refinement, crosscheck=False, material=material)
        run.finish(section_report(result), judged=False)
