"""Concrete class and cover by environment class (NBR 6118, section 7)."""

from ..formulas import clause
from ..units import MM, MPA

_CLASSES = ("I", "II", "III", "IV")
_FCK_REINFORCED = (20, 25, 30, 40)
_FCK_PRESTRESSED = (25, 30, 35, 40)
_COVER_SLAB = (20, 25, 35, 45)
_COVER_BEAM_OR_COLUMN = (25, 30, 40, 50)
_COVER_AGAINST_SOIL = (30, 30, 40, 50)
_COVER_COLUMN_IN_SOIL = 45
_COVER_UNDER_FINISH = 15 * MM
_TENDON_EXTRA = 5
_ALLOWANCE = 5 * MM
_SLAB_KINDS = ("slab", "stair", "ramp")


@clause("7.4.2", gives="stress")
def least_fck(exposure: str, prestressed: bool = False) -> float:
    """The lowest concrete class of an environment class."""
    return (_FCK_PRESTRESSED if prestressed else _FCK_REINFORCED)[_CLASSES.index(exposure)] * MPA


@clause("7.4.7.2", gives="length")
def nominal_cover(exposure: str, kind: str, against_soil: bool = False) -> float:
    """The nominal cover of reinforcing bars. Walls take that of columns, and stairs and ramps that of slabs."""
    row = _COVER_AGAINST_SOIL if against_soil else _COVER_SLAB if kind in _SLAB_KINDS else _COVER_BEAM_OR_COLUMN
    cover = row[_CLASSES.index(exposure)]
    if against_soil and kind == "column":
        cover = max(cover, _COVER_COLUMN_IN_SOIL)
    return cover * MM


@clause("7.4.7.2", gives="length")
def tendon_cover(exposure: str, kind: str) -> float:
    """The nominal cover of tendons and their ducts."""
    return nominal_cover(exposure, kind) + _TENDON_EXTRA * MM


@clause("7.4.7.2", gives="length")
def reduced_cover(
    exposure: str,
    kind: str,
    fck: float | None = None,
    against_soil: bool = False,
    strict_control: bool = False,
    prestressed: bool = False,
    top_face: bool = False,
) -> float:
    """The nominal cover less the allowances that the designer may claim, and under which a cover fails.

    Concrete above the lowest class allows 5 mm less, which an unknown fck does not rule out, and so does strict site
    control (7.4.7.4). The top face of a slab may go down to 15 mm under a screed and a finish.
    """
    cover = nominal_cover(exposure, kind, against_soil) - (_ALLOWANCE if strict_control else 0.0)
    if fck is None or fck >= least_fck(exposure, prestressed) + 5 * MPA - 1:
        cover -= _ALLOWANCE
    return min(cover, _COVER_UNDER_FINISH) if top_face and kind in _SLAB_KINDS else cover


@clause("7.4.7.6", gives="length")
def cover_for_aggregate(aggregate: float) -> float:
    """The least cover that lets the coarse aggregate through."""
    return aggregate / 1.2
