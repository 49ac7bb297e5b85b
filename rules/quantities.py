"""Quantities as rule files write them, such as "360 cm2", and the units that findings show them in."""

import math
import re
from dataclasses import dataclass

from .units import CM, CM2, DEGREE, KGF, MM, MPA, PERCENT


@dataclass(frozen=True, slots=True)
class Unit:
    symbol: str
    dimension: str
    size: float
    """In m, kN, kPa and radians."""


UNITS = {
    "cm": Unit("cm", "length", CM),
    "mm": Unit("mm", "length", MM),
    "m": Unit("m", "length", 1.0),
    "cm2": Unit("cm²", "area", CM2),
    "mm2": Unit("mm²", "area", MM**2),
    "m2": Unit("m²", "area", 1.0),
    "cm2/m": Unit("cm²/m", "area_per_length", CM2),
    "mm2/m": Unit("mm²/m", "area_per_length", MM**2),
    "MPa": Unit("MPa", "stress", MPA),
    "kPa": Unit("kPa", "stress", 1.0),
    "kN/m2": Unit("kN/m²", "stress", 1.0),
    "kgf/cm2": Unit("kgf/cm²", "stress", KGF / CM2),
    "deg": Unit("°", "angle", DEGREE),
    "": Unit("", "ratio", 1.0),
    "%": Unit("%", "ratio", PERCENT),
}
"""The first unit of each dimension is its usual one."""

_QUANTITY = re.compile(r"\s*([-+]?\d{1,12}(?:[.,]\d+)?)\s*([^\d\s.,].*?)?\s*")
_ABSOLUTE_NOISE = {"length": 0.09 * MM, "angle": 0.05 * DEGREE, "stress": 1.0, "count": 1e-9}
_RELATIVE_NOISE = 5e-4  # a tenth of a millimetre in a side of 20 cm


def unit_named(name: str) -> Unit | None:
    return UNITS.get(name.strip().replace("²", "2").replace("^", "").replace("°", "deg"))


def units_of(dimension: str) -> list[str]:
    """The names of a dimension's units, the usual one first."""
    return [""] if dimension == "count" else [name for name, unit in UNITS.items() if unit.dimension == dimension]


def split_quantity(written: object) -> tuple[float, str] | None:
    """The number and the unit's name in "12,5 mm", or in a bare number; None if it is neither."""
    if isinstance(written, int | float) and not isinstance(written, bool):
        return (float(written), "") if abs(written) < 1e12 and math.isfinite(written) else None
    found = _QUANTITY.fullmatch(written) if isinstance(written, str) else None
    return (float(found[1].replace(",", ".")), found[2] or "") if found else None


def noise(dimension: str | None, limit: float) -> float:
    """How far past a limit a value may lie through nothing but an exporter's rounding."""
    return _ABSOLUTE_NOISE.get(dimension or "", _RELATIVE_NOISE * abs(limit) + 1e-12)
