"""The layers of a sheet. Colour, pen and line type come from the layer, never from the entity."""

from dataclasses import dataclass
from enum import StrEnum


class Layer(StrEnum):
    FRAME = "MOLDURA"
    STEEL = "ACO"
    """Bars drawn outside the member, and slab bars."""
    STEEL_DASHED = "ACO-TRACEJADO"
    """Bars of the other face, where two faces share a view."""
    STEEL_IN_PLACE = "ACO-POSICAO"
    STIRRUP = "ESTRIBO"
    CUT = "FORMA-CORTE"
    SEEN = "FORMA-VISTA"
    OUTLINE = "CONTORNO"
    """Concrete on bar sheets."""
    HIDDEN = "OCULTA"
    DIMENSION = "COTA"
    """Dimensions, leaders and other thin lines."""
    AXIS = "EIXO"
    MATCH = "ARTICULACAO"
    """Where a plan goes on in another part."""
    HATCH = "HACHURA"
    TEXT = "TEXTO"
    TABLE = "TABELA"


@dataclass(frozen=True)
class Pen:
    width: float
    """In mm."""
    colour: int
    """AutoCAD's colour index, for the screen."""
    dashes: tuple[float, ...] = ()
    """Lengths drawn and skipped in turn, in mm on paper."""
    grey: float = 0.0
    """How it prints, from 0 for black to 1 for white."""


_DASHED = (2.0, 1.0)
_CHAIN = (8.0, 1.2, 0.6, 1.2)

PENS = {
    Layer.FRAME: Pen(0.70, 7),
    Layer.STEEL: Pen(0.50, 1),
    Layer.STEEL_DASHED: Pen(0.50, 1, _DASHED),
    Layer.STEEL_IN_PLACE: Pen(0.35, 30),
    Layer.STIRRUP: Pen(0.35, 6),
    Layer.CUT: Pen(0.50, 4),
    Layer.SEEN: Pen(0.25, 3),
    Layer.OUTLINE: Pen(0.18, 94),
    Layer.HIDDEN: Pen(0.18, 94, _DASHED),
    Layer.DIMENSION: Pen(0.13, 40),
    Layer.AXIS: Pen(0.13, 8, _CHAIN, grey=0.5),
    Layer.MATCH: Pen(0.50, 5, _CHAIN),
    Layer.HATCH: Pen(0.09, 8),
    Layer.TEXT: Pen(0.25, 7),
    Layer.TABLE: Pen(0.25, 7),
}
