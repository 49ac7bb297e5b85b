"""The notes of bar sheets: how to read them, and what in the model a buyer or a fixer must be warned of."""

from collections.abc import Sequence

from ...model.values import Origin
from ...rules.nbr7480.sizes import STOCK_LENGTH
from ...rules.text import Text
from ...rules.units import CM
from ..drawing import listed
from ..schedule import rows
from ..schedule.positions import Position
from .parts import Part
from .series import Series
from .style import Style, say

_NOTES = {
    "walls": ("bands-note", "walls-note"),
    **dict.fromkeys(("foundations", "stairs", "others"), ("bands-note",)),
    **dict.fromkeys(("slabs-bottom", "slabs-top", "slabs-other"), ("bands-note", "slabs-note")),
}


def series_notes(series: Series, style: Style) -> list[Text]:
    kinds = {part.member.kind for part in series.parts if part.member}
    bare = [
        member.name
        for member in style.building.concrete
        if not member.bars and member.kind in kinds and (not series.floors or member.floor in series.floors)
    ]
    reading = [rows.say("lengths-note"), say("counts-note"), *map(say, _NOTES.get(series.topic, ()))]
    return [*reading, *steel_notes(series.parts), *([say("without-bars", names=listed(bare))] if bare else [])]


def steel_notes(parts: Sequence[Part]) -> list[Text]:
    """What a buyer must know before ordering these bars."""
    names = {p: f"{part.member.name if part.member else ''} {p.mark}".strip() for part in parts for p in part.positions}
    notes = []
    if assumed := {p.steel for p in names if any(bars.steel.origin is Origin.DEFAULT for bars in p.sets)}:
        notes.append(say("steel-assumed", steels=", ".join(sorted(assumed))))
    if long := [name for position, name in names.items() if _longer_than_stock(position)]:
        notes.append(say("over-stock", stock=STOCK_LENGTH, names=listed(long)))
    if doubled := [position for position in names if position.repeated]:
        count = sum(position.repeated for position in doubled)
        notes.append(say("coincident", count=count, names=listed([names[position] for position in doubled])))
    return notes


def _longer_than_stock(position: Position) -> bool:
    """A spiral is wound from a coil."""
    shape = position.shape
    return shape.cut_cm > round(STOCK_LENGTH / CM) and not any(leg.pitch_cm for leg in shape.legs)
