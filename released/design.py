"""What `hulltwist.design` offers that now has its home elsewhere."""

import sys

from ..core import Engine as Engine, factor as factor, parse_range as parse_range, to_si as to_si
from ..core.spec import Spec as Spec
from ..loads import GirderLoads as GirderLoads, rules as rules
from ..model import (
    Girder as Girder,
    IncliningTest as IncliningTest,
    Limits as Limits,
    LoadCase as LoadCase,
    Loads as Loads,
    Model as Model,
    Rule as Rule,
    Search as Search,
    SectionSpec as SectionSpec,
    Ship as Ship,
    Waves as Waves,
    afloat as afloat,
    build_hull as build_hull,
    build_loading as build_loading,
    check_key as check_key,
    compartments as compartments,
    example as example,
    examples as examples,
    load_inclining_test as load_inclining_test,
    load_model as load_model,
    needed as needed,
    resolve as resolve,
    variant as variant,
    with_values as with_values,
)
from ..model.files import (
    Table as Table,
    TableFile as TableFile,
    decode as decode,
    is_number as is_number,
    plain as plain,
    read_bytes as read_bytes,
    read_drawing as read_drawing,
    read_hull as read_hull,
    read_plates as read_plates,
    replacing as replacing,
    write_text as write_text,
)
from ..strength import (
    NOT_COVERED as NOT_COVERED,
    Check as Check,
    PlateStrength as PlateStrength,
    Strength as Strength,
    largest_distortion as largest_distortion,
)

sys.modules["hulltwist.design.rules"] = rules
