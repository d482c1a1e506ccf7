from .arrays import (
    Array as Array,
    Point as Point,
    Point3 as Point3,
    as_point as as_point,
    as_point3 as as_point3,
    at_x as at_x,
    cross as cross,
    interval_at as interval_at,
    left_of as left_of,
    norm as norm,
    project as project,
)
from .digest import fingerprint as fingerprint
from .display import Displayed as Displayed, html_table as html_table
from .engines import Engine as Engine
from .errors import (
    HulltwistError as HulltwistError,
    HulltwistWarning as HulltwistWarning,
    collect_warnings as collect_warnings,
    located as located,
    place as place,
    printable as printable,
    require_positive as require_positive,
    suggest as suggest,
    warn as warn,
)
from .units import factor as factor, parse_range as parse_range, to_si as to_si
