"""NBR 7480:2024: the grades and nominal sizes of reinforcing steel."""

import math
from types import MappingProxyType

from ..formulas import clause
from ..units import MM, MPA

STEEL_DENSITY = 7850.0
"""kg/m³."""
STOCK_LENGTH = 12.0
"""The length in which straight bars are sold."""

_BARS = tuple(size * MM for size in (6.3, 8, 10, 12.5, 16, 20, 22, 25, 32, 40))
_WIRES = tuple(size * MM for size in (2.4, 3.4, 3.8, 4.2, 4.6, 5, 5.5, 6, 6.4, 7, 8, 9.5, 10))

NOMINAL_DIAMETERS = MappingProxyType({"CA-25": _BARS, "CA-50": _BARS, "CA-60": _WIRES, "CA-70": _BARS})
"""Per grade, ascending: CA-60 comes as wire and the others as bars."""

_YIELD_STRENGTHS = {"CA-25": 250 * MPA, "CA-50": 500 * MPA, "CA-60": 600 * MPA, "CA-70": 700 * MPA}


def bar_area(diameter: float) -> float:
    """The nominal section of one bar."""
    return math.pi * diameter**2 / 4


def mass_per_metre(diameter: float) -> float:
    """The nominal mass in kg/m, to the gram as the standard's tables and every steel schedule give it."""
    return round(bar_area(diameter) * STEEL_DENSITY, 3)


def yield_strength(grade: str) -> float | None:
    """fyk of a grade such as "CA-50"; None for one that the standard does not know."""
    return _YIELD_STRENGTHS.get(grade)


@clause("4.1.2", gives="length")
def nominal_diameters(grade: str) -> tuple[float, ...]:
    """The sizes in which a grade is made; of one that the standard does not know, those of all grades."""
    return NOMINAL_DIAMETERS.get(grade) or tuple(sorted({*_BARS, *_WIRES}))
