"""Concrete and steel (NBR 6118, sections 8 and 12). Stresses are in kPa."""

import math

from ..formulas import clause
from ..units import MPA

GAMMA_C = 1.4
GAMMA_S = 1.15
"""With GAMMA_C, the safety factors of normal combinations (12.4.1)."""


@clause("8.2.5", gives="stress")
def fctm(fck: float, edition: int = 2026) -> float:
    """Mean tensile strength."""
    strength = fck / MPA
    if strength <= 50 + 1e-6:
        return 0.3 * strength ** (2 / 3) * MPA
    return 2.12 * math.log(1 + (0.11 * strength if edition < 2023 else 0.1 * (strength + 8))) * MPA


@clause("8.2.5", gives="stress")
def fctk_inf(fck: float, edition: int = 2026) -> float:
    """Lower characteristic tensile strength."""
    return 0.7 * fctm(fck, edition)


@clause("8.2.5", gives="stress")
def fctk_sup(fck: float, edition: int = 2026) -> float:
    """Upper characteristic tensile strength."""
    return 1.3 * fctm(fck, edition)


@clause("9.3.2.1", gives="stress")
def fctd(fck: float, edition: int = 2026) -> float:
    """Design tensile strength."""
    return fctk_inf(fck, edition) / GAMMA_C


@clause("12.3.3", gives="stress")
def fcd(fck: float) -> float:
    """Design compressive strength."""
    return fck / GAMMA_C
