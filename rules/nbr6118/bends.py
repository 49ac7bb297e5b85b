"""Hooks and bends of bars and stirrups (NBR 6118, 9.4.2.3 and 9.4.6.1)."""

from ..formulas import clause
from ..units import CM, DEGREE, MM

_THICK = 20 * MM - 1e-6
_ANGLE_SLACK = 5 * DEGREE
_PINS = {"CA-25": (4, 5), "CA-50": (5, 8), "CA-60": (6, 8)}
"""In diameters, under 20 mm and from it. CA-60 is not made that thick, and there takes the pin of CA-50."""


@clause("9.4.2.3", gives="length")
def hook_pin(diameter: float, steel: str = "CA-50") -> float:
    """The least diameter of the pin on which a longitudinal bar's hook is bent."""
    return _PINS[steel][diameter > _THICK] * diameter


@clause("9.4.6.1", gives="length")
def stirrup_pin(diameter: float, steel: str = "CA-50") -> float:
    """The least diameter of the pin on which a stirrup or tie is bent."""
    return 3 * diameter if diameter <= 10 * MM + 1e-6 else hook_pin(diameter, steel)


@clause("9.4.2.3", gives="length")
def hook_tail(diameter: float, angle: float) -> float:
    """The least straight end of a longitudinal bar's hook that turns through 90°, 135° or 180°."""
    turn = angle + _ANGLE_SLACK
    return (2 if turn >= 180 * DEGREE else 4 if turn >= 135 * DEGREE else 8) * diameter


@clause("9.4.6.1", gives="length")
def stirrup_tail(diameter: float, angle: float) -> float:
    """The least straight end of a stirrup's hook."""
    return max(5 * diameter, 5 * CM) if angle + _ANGLE_SLACK >= 135 * DEGREE else max(10 * diameter, 7 * CM)
