"""Linear wave loads: panels, radiation and diffraction, loads along the ship, and their statistics in a seaway."""

from ...core.exports import exported
from .boundary_elements import solver_version as solver_version
from .girder import GirderInWaves as GirderInWaves
from .hydrodynamics import Hydrodynamics as Hydrodynamics, PanelledHull as PanelledHull
from .masses import Masses as Masses, default_dry_radius as default_dry_radius, strip_masses as strip_masses
from .motions import (
    FORCES as FORCES,
    MOMENTS as MOMENTS,
    MOTIONS as MOTIONS,
    Axes as Axes,
    WaveLoads as WaveLoads,
    wave_loads as wave_loads,
)
from .regular import RegularWave as RegularWave, design_waves as design_waves
from .responses import (
    CARRIED_FORCES as CARRIED_FORCES,
    OF_GIRDER as OF_GIRDER,
    Place as Place,
    Quantity as Quantity,
    Response as Response,
    ship_response as ship_response,
)
from .spectra import Scatter as Scatter, SeaState as SeaState, Spectrum as Spectrum
from .statistics import (
    LongTerm as LongTerm,
    ShortTerm as ShortTerm,
    Transfer as Transfer,
    long_term as long_term,
    short_term as short_term,
)
from .wetted import (
    MAX_PANELS as MAX_PANELS,
    WettedHull as WettedHull,
    frequency_of as frequency_of,
    panel_size as panel_size,
    wavelength_of as wavelength_of,
)

__all__ = exported(globals())
