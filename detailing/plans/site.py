"""What all the plans of one building share, and how a plan becomes the subjects of its sheets."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np
from shapely.geometry.base import BaseGeometry

from ...model.building import Building
from ...model.members import Member
from ...rules.text import Catalogue, Lang, Text
from ..drawing import TITLE, Block, Subject, Table, View, beside, drawing_room, scale_caption, strip_room, titled
from .axes import BORDER, Axes
from .parts import Part, draw_match_lines, key_plan, split

say = Catalogue(__file__)

_LEAST_PART = 100.0  # mm
_TITLE = 16.0
_STRIP_GAP = 5.0


@dataclass(frozen=True, eq=False)
class Content:
    """What one part of a plan has besides its drawing."""

    members: Sequence[Member]
    notes: Sequence[Text]
    tables: Sequence[Table]
    key: Block | None = None


@dataclass(frozen=True, eq=False)
class Plan:
    code: str
    title: Text
    areas: Sequence[BaseGeometry]
    """Of all that it shows."""
    scales: Sequence[int]
    """Those that it may take, the best first."""
    draw: Callable[[View, Part], Content]
    detail: str = ""
    """Written after the scale."""
    far_side: float = 18.0
    """What it needs, in mm, below and to the right of its areas."""
    few_parts: int = 1
    """So many parts are no reason to take a coarser scale."""


@dataclass(frozen=True, eq=False)
class Site:
    building: Building
    lang: Lang
    axes: Axes
    cuts: tuple[float, float]
    """The y of section A and the x of section B."""

    @property
    def origin(self) -> tuple[tuple[float, str], tuple[float, str]]:
        """The axes that X and Y are measured from, each as its coordinate and its name, which may be empty."""
        x, y = (next(iter(self.axes.square(k)), (0.0, "")) for k in (0, 1))
        return x, y

    def coordinates(self, point: Sequence[float] | np.ndarray) -> tuple[str, str]:
        """X and Y from the reference axes, in cm."""
        x, y = (f"{round((at - zero) * 100, 1) + 0.0:.1f}" for at, (zero, _) in zip(point, self.origin, strict=True))
        return x, y

    @property
    def origin_note(self) -> Text:
        (x, x_name), (y, y_name) = self.origin
        east, north, _ = self.building.frame.to_model(np.array([x, y, 0.0])).tolist()
        turn = f"{np.degrees(self.building.frame.angle) + 0.0:.2f}"
        where = say("origin-axes", x=x_name, y=y_name) if x_name and y_name else say("origin-point")
        return say("note-origin", where=where, east=f"{east:.3f}", north=f"{north:.3f}", turn=turn)

    def subjects(self, plan: Plan) -> list[Subject]:
        """One subject for each part of a plan, at the first of its scales that needs the fewest parts."""
        room = np.array(drawing_room(self.building.project.sheets))
        spare = BORDER + plan.far_side + np.array([0, _TITLE])
        subjects: list[Subject] = []
        for _ in range(3):
            inner = np.maximum(room - spare, _LEAST_PART).tolist()
            splits = ((split(plan.areas, self.axes, scale, inner), scale) for scale in plan.scales)
            parts, scale = min(splits, key=lambda entry: max(len(entry[0]), plan.few_parts))
            subjects = [self._subject(plan, View(scale), part, parts) for part in parts]
            excess = np.max([(s.blocks[0].width, s.blocks[0].height) for s in subjects], axis=0) - room
            if excess.max() <= 0:
                break
            spare += np.where(excess > 0, excess + 5, 0)
        return subjects

    def _subject(self, plan: Plan, view: View, part: Part, parts: list[Part]) -> Subject:
        title, lang, project = plan.title, self.lang, self.building.project
        content = plan.draw(view, part)
        keys = [content.key] if content.key else []
        if len(parts) > 1:
            title = say("part", title=title, number=part.number, total=len(parts))
            draw_match_lines(view, part, parts, lang)
            keys.append(key_plan(part, parts, lang))
        caption = " - ".join(filter(None, (scale_caption(view.scale, lang), plan.detail)))
        block = titled(view.block(), title(lang), caption, TITLE)
        notes = [*content.notes, *([say("note-derived-axes")] if self.axes.derived else [])]
        subject = Subject(plan.code, title(lang), [block], content.members, notes)
        side: list[Table | Block] = [beside(keys, 8.0)]
        room, extra = strip_room(project, subject, lang) - side[0].height - _STRIP_GAP, []
        for table in (table for table in content.tables if table.rows):
            if table.height <= room:
                side.insert(-1, table)
                room -= table.height + _STRIP_GAP
            else:
                extra += table.blocks(drawing_room(project.sheets)[1])
        return replace(subject, blocks=[block, *extra], strip=lambda blocks: side if block in blocks else [])
