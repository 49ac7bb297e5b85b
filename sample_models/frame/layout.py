"""The frame's axes and floors."""

from dataclasses import dataclass

XS = (0.0, 4.5, 9.0)
YS = (0.0, 4.0)
TIP = 10.5
"""The axis of the beam that the cantilevers carry."""
COLUMN_WIDTHS = {0.0: 0.30, 4.5: 0.40, 9.0: 0.30}
COLUMN_DEPTH = 0.30
WEB = 0.20


@dataclass(frozen=True)
class Floor:
    name: str
    number: int
    level: float
    cross_beams: tuple[float, ...]
    module: float
    """The spacing of its stirrups and slab bars."""
    thickness: float
    bottom_bars: float


FIRST = Floor("Pavimento 1", 1, 3.0, (*XS, TIP), module=0.15, thickness=0.12, bottom_bars=0.008)
ROOF = Floor("Cobertura", 2, 6.0, XS, module=0.20, thickness=0.10, bottom_bars=0.0063)
