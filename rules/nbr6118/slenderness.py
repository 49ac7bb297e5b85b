"""The slenderness of columns (NBR 6118, 15.6 and 15.8)."""

from ..formulas import clause


@clause("15.6", gives="length")
def equivalent_length(clear: float, side: float, between_axes: float, cantilever: bool = False) -> float:
    """The buckling length of a column, whose `side` lies in the plane of buckling."""
    return (2 if cantilever else 1) * min(clear + side, between_axes)


@clause("15.8.2", gives="ratio")
def slenderness(length: float, gyration: float) -> float:
    """λ, from the equivalent length and the radius of gyration."""
    return length / gyration
