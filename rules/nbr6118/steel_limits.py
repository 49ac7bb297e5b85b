"""The least and the most steel in a section (NBR 6118, 17.3.5, 17.4.1.1 and 19.3.3)."""

import math

import numpy as np

from ..formulas import clause
from ..units import CM2, MPA, PERCENT
from .anchorage import fyk
from .materials import GAMMA_S, fcd, fctk_sup, fctm

_LEAST_RATIO = 0.15 * PERCENT
_TABLE_17_3 = (
    *((30, 0.150), (35, 0.164), (40, 0.179), (45, 0.194), (50, 0.208), (55, 0.211), (60, 0.219)),
    *((65, 0.226), (70, 0.233), (75, 0.239), (80, 0.245), (85, 0.251), (90, 0.256)),
)
_SLAB_SHARES = {"two-way": 0.67, "one-way": 1.0, "continuous-edge": 1.0, "cantilever": 1.0, "discontinuous-edge": 0.67}


@clause("17.2.2", gives="stress")
def block_stress(fck: float, edition: int = 2026) -> float:
    """The stress of the rectangular block, αc·ηc·fcd."""
    strength = fck / MPA
    alpha_c = 0.85 * (1 - max(strength - 50, 0) / 200)
    eta_c = min(1.0, (40 / strength) ** (1 / 3)) if edition >= 2023 else 1.0
    return alpha_c * eta_c * fcd(fck)


@clause("17.3.5.2.1")
def least_moment(fck: float, modulus: float, edition: int = 2026) -> float:
    """Md,min of a section whose gross elastic modulus at the tension face is `modulus`."""
    return 0.8 * modulus * fctk_sup(fck, edition)


@clause("17.3.5.2.1", gives="area")
def least_tension_steel(
    fck: float,
    gross_area: float,
    modulus: float,
    compressed_width: float,
    effective_depth: float,
    steel: str = "CA-50",
    edition: int = 2026,
) -> float:
    """The steel that resists Md,min, and never under 0.15 % of the section."""
    moment = least_moment(fck, modulus, edition)
    mu = moment / (block_stress(fck, edition) * compressed_width * effective_depth**2)
    lever = effective_depth * (1 + math.sqrt(max(1 - 2 * mu, 0.0))) / 2
    return max(moment / (lever * fyk(steel) / GAMMA_S), _LEAST_RATIO * gross_area)


@clause("17.3.5.2.1", gives="ratio")
def rho_min(fck: float, steel: str = "CA-50") -> float:
    """The tabulated least ratio of a rectangle with d/h = 0.8; for another steel than CA-50, of the same strength."""
    classes, ratios = zip(*_TABLE_17_3, strict=True)
    return max(float(np.interp(fck / MPA, classes, ratios)) * PERCENT * fyk("CA-50") / fyk(steel), _LEAST_RATIO)


@clause("17.3.5.2.3", gives="area")
def least_skin_steel(web: float, depth: float) -> float:
    """On each face of a beam that is deeper than 60 cm."""
    return min(0.10 * PERCENT * web, 5 * CM2) * depth


@clause("17.4.1.1.1", gives="area_per_length")
def least_stirrup_steel(fck: float, web: float, steel: str = "CA-50", edition: int = 2026) -> float:
    """Asw/s of stirrups square to the beam, all legs together."""
    return 0.2 * fctm(fck, edition) / fyk(steel) * web


@clause("17.3.5.3.1", gives="ratio")
def least_column_ratio(axial_stress: float = 0.0, steel: str = "CA-50") -> float:
    """Of a column under a mean design stress Nd/Ac; with none, the floor that holds under any."""
    return max(0.15 * axial_stress * GAMMA_S / fyk(steel), 0.4 * PERCENT)


@clause("17.3.5.3.1", gives="area")
def least_column_steel(gross_area: float, axial_force: float = 0.0, steel: str = "CA-50") -> float:
    """Of a column under a design axial force."""
    return least_column_ratio(axial_force / gross_area, steel) * gross_area


@clause("19.3.3.2", gives="area_per_length")
def least_slab_steel(fck: float, thickness: float, duty: str, steel: str = "CA-50", main_steel: float = 0.0) -> float:
    """Per metre of width.

    `duty` is "two-way" or "one-way" for main bottom bars, "secondary" for those across `main_steel`, and
    "continuous-edge", "discontinuous-edge" or "cantilever" for top bars.
    """
    whole = rho_min(fck, steel) * thickness
    return max(0.2 * main_steel, 0.9 * CM2, 0.5 * whole) if duty == "secondary" else _SLAB_SHARES[duty] * whole
