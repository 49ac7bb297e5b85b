"""What every bar drawing needs to know: the building, the language, the room on a sheet, and how bars are named."""

from dataclasses import dataclass
from functools import cached_property

from ...model.building import Building
from ...model.sheet_settings import Sheets
from ...model.values import Kind
from ...rules.text import Catalogue, Lang, Text
from ...rules.units import CM
from ..drawing import drawing_room, scale_caption
from ..schedule.positions import Position

say = Catalogue(__file__)


@dataclass(frozen=True, eq=False)
class Style:
    building: Building
    lang: Lang

    @property
    def settings(self) -> Sheets:
        return self.building.project.sheets

    @cached_property
    def room(self) -> tuple[float, float]:
        """The width and height that one drawing may take, in mm."""
        return drawing_room(self.settings)

    @cached_property
    def column_scale(self) -> int:
        """That of sections, if every column fits whole on the sheet at it; else that of beams."""
        columns = [m for m in self.building.members if m.bars and m.kind is Kind.COLUMN]
        tallest = max((column.solid.top - column.solid.bottom for column in columns), default=0.0)
        fine = self.settings.section_scale
        return fine if tallest <= self.column_height(fine) else self.settings.beam_scale

    def column_height(self, scale: float) -> float:
        """How much of a column one drawing takes, leaving room for the title, the starters and the laps."""
        return (self.room[1] - 40) * scale / 1000 - 2.0

    def say(self, key: str, **values: object) -> str:
        return say(key, **values)(self.lang)

    def caption(self, scale: float) -> str:
        return scale_caption(scale, self.lang)

    def label(self, position: Position, count: int | str, spacing: float = 0.0) -> str:
        """The label that defines bars and counts them, from the project's template: `2 N1 ø12.5 C=540`."""
        template = Text(self.settings.label, self.settings.label)
        filled = template.fill(
            count=count,
            mark=position.mark,
            diameter=f"{position.diameter_mm:g}",
            spacing=spaced(spacing),
            length="VAR" if position.varies else position.shape.cut_cm,
        )
        return " ".join(filled(self.lang).split())


def spaced(spacing: float) -> str:
    return f"c/{round(spacing / CM, 1):g}" if spacing else ""


def reference(position: Position, count: int | str = "", spacing: float = 0.0) -> str:
    """The label that says where bars go which are defined and counted elsewhere: `32 N3 c/15`."""
    return f"{count} {position.mark} {spaced(spacing)}".strip()
