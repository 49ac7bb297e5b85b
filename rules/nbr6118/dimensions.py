"""Least sizes of members and of the holes in them (NBR 6118, 13.2), and the spans that they are judged by."""

from ..formulas import clause
from ..units import CM

_SLAB_BY_USE = {"roof": 7 * CM, "floor": 8 * CM, "light-vehicles": 10 * CM, "heavy-vehicles": 12 * CM}


@clause("13.2.3", gives="ratio")
def gamma_n(least_side: float) -> float:
    """Extra factor on the design forces of a thin column, and of a thin cantilever slab (13.2.4.1)."""
    return max(1.0, 1.95 - 0.05 * least_side / CM)


@clause("13.2.4.1", gives="length")
def slab_thickness_for_use(slab_use: str) -> float:
    """The least thickness that a solid slab's use asks for."""
    return _SLAB_BY_USE[slab_use]


@clause("13.2.4.1", gives="length")
def prestressed_slab_thickness(span: float, continuous: bool) -> float:
    """The least thickness of a prestressed slab on beams."""
    return max(15 * CM, span / (50 if continuous else 42))


@clause("13.2.4.2", gives="length")
def least_topping(rib_gap: float) -> float:
    """The least topping of a ribbed slab with no pipes in it."""
    return max(4 * CM, rib_gap / 15)


@clause("13.2.5.1", gives="length")
def largest_exempt_hole(depth: float, is_round: bool, edition: int = 2026) -> float:
    """The largest hole across a beam that needs no design."""
    return min((12.5 if is_round and edition >= 2026 else 12) * CM, depth / 3)


@clause("14.6.2.4", gives="length")
def effective_span(clear: float, depth: float, left_support: float, right_support: float) -> float:
    """The span of a beam or slab, from its clear span and the widths of its supports."""
    return clear + min(left_support / 2, 0.3 * depth) + min(right_support / 2, 0.3 * depth)


@clause("19.3.3.2")
def spans_both_ways(short: float, long: float) -> bool:
    """Whether a slab that is supported all round is a two-way one. The ratio is the usual one, not the standard's."""
    return long <= 2 * short + 1e-3


@clause("18.3.1")
def is_deep_beam(span: float, depth: float, continuous: bool) -> bool:
    """Whether a beam is too short for its depth to be designed as a linear member."""
    return span / depth < (3 if continuous else 2) - 1e-3


@clause("18.4.1")
def is_wall_column(least_side: float, long_side: float) -> bool:
    """Whether a column is so flat that it is a wall-column."""
    return long_side / least_side > 5 + 1e-2


@clause("22.6.1", gives="length")
def rigid_height(side: float, carried_side: float) -> float:
    """The least height at which a footing or a pile cap (22.7.1) is rigid along one of its sides."""
    return max(0.0, side - carried_side) / 3
