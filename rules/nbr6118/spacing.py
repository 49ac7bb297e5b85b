"""Gaps, spacings and diameters of the bars of beams, columns and slabs (NBR 6118, sections 18 and 20)."""

import math

from ..formulas import clause
from ..units import CM, MM, MPA
from .anchorage import fyk

SLAB_LIKE_WIDTH = 5
"""A beam wider than this many effective depths follows the shear rules of slabs (17.4.1.1.2)."""


@clause("7.4.7.5", gives="length")
def bundle_diameter(*diameters: float) -> float:
    """The diameter of one bar with the area of these."""
    return math.hypot(*diameters)


@clause("18.3.2.2", gives="length")
def least_gap(diameter: float, aggregate: float, vertical: bool = False) -> float:
    """The clear gap between bars or bundles: side by side, as also in a column (18.4.2.2), or between layers."""
    return max(20 * MM, diameter, (0.5 if vertical else 1.2) * aggregate)


@clause("18.3.3.2", gives="length")
def most_stirrup_diameter(web: float, steel: str = "CA-50") -> float:
    return min(web / 10, 12 * MM) if steel == "CA-25" else web / 10


@clause("18.3.3.2", gives="length")
def most_stirrup_spacing(effective_depth: float, shear_ratio: float = 0.0) -> float:
    """Along the beam. `shear_ratio` is VSd / VRd2."""
    return min(0.6 * effective_depth, 30 * CM) if shear_ratio <= 0.67 else min(0.3 * effective_depth, 20 * CM)


@clause("18.3.3.2", gives="length")
def most_leg_spacing(effective_depth: float, shear_ratio: float = 0.0) -> float:
    """Across the beam, between the legs of its stirrups. `shear_ratio` is VSd / VRd2."""
    return min(effective_depth, 80 * CM) if shear_ratio <= 0.20 else min(0.6 * effective_depth, 35 * CM)


@clause("17.3.5.2.3")
def needs_skin_steel(depth: float) -> bool:
    return depth > 60 * CM + 1e-4


@clause("18.3.5", gives="length")
def most_skin_spacing(effective_depth: float) -> float:
    return min(20 * CM, effective_depth / 3)


@clause("18.4.2.2", gives="length")
def most_column_bar_spacing(least_side: float) -> float:
    """Between the axes of neighbouring bars."""
    return min(2 * least_side, 40 * CM)


@clause("18.4.3", gives="length")
def least_tie_diameter(
    thickest: float, spacing: float | None = None, steel: str = "CA-50", same_steel: bool = True
) -> float:
    """Round bars of up to `thickest`. Ties of the bars' own steel, at a given close `spacing`, may be thinner."""
    diameter = thickest / 4
    if spacing is not None and same_steel:
        diameter = min(diameter, math.sqrt(spacing * thickest * fyk(steel) / (90_000 * MPA)))
    return max(5 * MM, diameter)


@clause("18.4.3", gives="length")
def most_tie_spacing(least_side: float, thinnest: float | None = None, steel: str = "CA-50") -> float:
    """Round bars of which the thinnest has that diameter and steel."""
    by_bar = math.inf if thinnest is None else (24 if steel == "CA-25" else 12) * thinnest
    return min(20 * CM, least_side, by_bar)


@clause("18.4.3", gives="length")
def advised_tie_spacing(
    least_side: float, thinnest: float | None = None, steel: str = "CA-50", fck: float | None = None
) -> float | None:
    """From C55 on, half the usual spacing is recommended, for ductility."""
    return most_tie_spacing(least_side, thinnest, steel) / 2 if fck and fck > 55 * MPA - 1 else None


@clause("18.2.4", gives="length")
def tie_reach(tie_diameter: float) -> float:
    """How far from its corner a tie keeps bars from buckling."""
    return 20 * tie_diameter


@clause("20.1", gives="length")
def most_slab_bar_spacing(thickness: float, duty: str, diameter: float = 0.0, edition: int = 2026) -> float:
    """Of main bars where the moment peaks, or of those whose `duty` is "secondary"."""
    if duty == "secondary":
        return 33 * CM
    usual = min(2 * thickness, 20 * CM)
    return max(usual, 15 * diameter) if edition >= 2023 and diameter > 20 * MM - 1e-6 else usual
