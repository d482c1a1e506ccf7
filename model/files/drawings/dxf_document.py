"""Open a DXF file, find its unit, and check whether that unit can be right."""

import io
import logging
import re
from pathlib import Path
from typing import Any

from ....core import HulltwistError, warn
from ..text import MAX_DRAWING_BYTES, decode, read_bytes
from .layer_names import THICKEST_PLATE

INSUNITS = {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m", 14: "dm"}

REAL_CODES = (range(10, 60), range(110, 150), range(210, 240))
"""The group codes whose values are coordinates, widths, scales and angles."""

LARGEST_SECTION = 150.0
"""In m. No ship is as broad."""

USUAL_SIZES = (0.02, 80.0)
"""In m: from a small rolled bar to the broadest tanker."""

MOST_SLENDER = 5000
"""A section's size over its thickest plate. Ships stay below about 2,500."""

UNIT_CURE = 'give the unit that it was drawn in, like --units mm, or section.units = "mm"'


def open_document(path: Path) -> Any:
    """The ezdxf document of an ASCII or binary file, in any usual encoding."""
    import ezdxf.filemanagement
    import ezdxf.recover

    logging.getLogger("ezdxf").setLevel(logging.CRITICAL)
    content = read_bytes(path, MAX_DRAWING_BYTES)
    if content.startswith(b"AutoCAD Binary DXF"):
        return ezdxf.filemanagement.readfile(path)
    if b"\0" in content[:400] or re.search(rb"AC10[2-9]\d", content[:2000]):
        content = decode(content).encode()
    content = re.sub(rb"[ \t]*(\r\n?|\n)", b"\n", content).removeprefix(b"\xef\xbb\xbf").lstrip()
    if b"EOF" not in content[-200:]:
        raise HulltwistError("it is not a whole DXF drawing, as it does not end in EOF; save it again as ASCII DXF")
    document, auditor = ezdxf.recover.read(io.BytesIO(_with_decimal_points(content)))
    for problem in [*auditor.errors, *auditor.fixes][:3]:
        warn(f"{path.name} is damaged and was repaired: {problem.message}")
    return document


def _with_decimal_points(content: bytes) -> bytes:
    """Some exporters write numbers in their locale, and ezdxf would read 1,5 as 1."""
    if not re.search(rb"\d,\d", content):
        return content
    lines = content.split(b"\n")
    for index in range(1, len(lines), 2):
        code, value = lines[index - 1].strip(), lines[index]
        if b"," in value and code.isdigit() and any(int(code) in codes for codes in REAL_CODES):
            if b"." in value or value.count(b",") > 1:
                number = value.decode("ascii", "replace").strip()[:40]
                raise HulltwistError(f"line {index + 1}: '{number}' is not a number; save it without digit grouping")
            lines[index] = value.replace(b",", b".")
    return b"\n".join(lines)


def header_unit(document: Any) -> str:
    """The unit of $INSUNITS. Release 12 has none, whatever ezdxf fills in."""
    code = 0 if document.loaded_dxfversion in (None, "AC1009") else document.header.get("$INSUNITS", 0)
    if code not in INSUNITS:
        raise HulltwistError('its header gives no usable unit ($INSUNITS); set section.units = "mm", or pass --units')
    return INSUNITS[code]


def check_unit(name: str, unit: str, size: float, thickest: float | None = None) -> None:
    """Refuse a size or a thickness, in m, that no section has; warn of one that few have."""
    facts = f"read as '{unit}', it is {size:.4g} m across"
    if thickest:
        facts += f" with plates up to {thickest * 1e3:.4g} mm thick"
    if size > LARGEST_SECTION:
        raise HulltwistError(f"{facts}, which no ship is; {UNIT_CURE}, and keep only the section")
    if thickest and thickest > size / 4:
        raise HulltwistError(f"{facts}, which cannot both be right; {UNIT_CURE}, or correct section.layers")
    odd_plates = thickest and not size / MOST_SLENDER <= thickest <= THICKEST_PLATE
    if odd_plates or not USUAL_SIZES[0] <= size <= USUAL_SIZES[1]:
        warn(f"{name}: {facts}, which is unusual; if that is wrong, {UNIT_CURE}")
