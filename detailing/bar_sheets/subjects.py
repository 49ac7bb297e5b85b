"""Draws each series, and hands it to the sheet engine with its notes and its tables."""

from collections.abc import Callable, Sequence
from functools import partial

import numpy as np

from ...model.members import Beam, Column, Flight, Footing, Slab, Wall
from ...model.progress import Progress, track
from ...rules.text import Text
from ..drawing import TITLE, Block, Subject, beside, centimetres, fitted, flowed, listed, stacked, titled, wrapped
from ..schedule import rows
from .beams import draw_beam
from .columns import draw_column
from .general import draw_general, shape_cards
from .notes import series_notes
from .parts import Drawing, Part
from .series import TOPICS, Series
from .slabs import draw_slabs
from .strip import names_of, steel_tables
from .style import Style, say

_SMALL_MEMBER = 6.0  # up to this size, a member is drawn at the scale of sections


def bar_subjects(
    series: Sequence[Series], style: Style, progress: Progress | None = None
) -> tuple[list[Subject], list[Text]]:
    """The subjects, whose blocks are tagged with their `Drawing`, and what could not be drawn."""
    problems: list[Text] = []
    blocks: dict[Series, list[Block]] = {one: [] for one in series}
    for one, drawing in track([(s, d) for s in series for d in s.drawings], say("drawing"), progress):
        for draw in (_draw, _draw_shapes_only):
            try:
                blocks[one].append(draw(one, drawing, style).tagged(drawing))
                break
            except Exception as error:  # one member, however odd, must not cost the user the whole set
                names = listed([rows.name_of(p.member)(style.lang) for p in drawing.counted])
                key = "not-drawn" if draw is _draw else "on-no-sheet"
                problems.append(say(key, names=names, floor=drawing.parts[0].floor.name, cause=repr(error)))
    return [_subject(one, blocks[one], style) for one in series if blocks[one]], problems


def _subject(series: Series, blocks: list[Block], style: Style) -> Subject:
    members = list(dict.fromkeys(part.member for part in series.parts if part.member))
    notes = series_notes(series, style)
    return Subject(
        TOPICS[series.topic], _title(series, style), blocks, members, notes, partial(steel_tables, style=style)
    )


def _title(series: Series, style: Style) -> str:
    floors = style.building.floors
    names = [style.say("level", name=f.name) if f.name[:1] in "+-" else f.name for f in series.floors]
    if len(names) > 2 and floors.index(series.floors[-1]) - floors.index(series.floors[0]) == len(names) - 1:
        names = [style.say("floors", first=names[0], last=names[-1])]
    return " - ".join(filter(None, [style.say(series.topic), ", ".join(names)])).upper()


def _draw(series: Series, drawing: Drawing, style: Style) -> Block:
    part, settings = drawing.parts[0], style.settings
    member = part.member
    title = _heading(series, drawing, style)

    def fit(draw: Callable[[int], tuple[Block, list[Block]]], scale: int) -> Block:
        return fitted(lambda scale: _arranged(title, *draw(scale), style), scale, style.room)

    if isinstance(member, Slab):
        return fit(lambda scale: draw_slabs(drawing.parts, scale, style), settings.plan_scale)
    if isinstance(member, Beam):
        return fit(lambda scale: draw_beam(member, drawing.twins(), scale, style), settings.beam_scale)
    if isinstance(member, Column):
        return fit(lambda scale: draw_column(member, part, scale, style), style.column_scale)

    def general(scale: int) -> Block:
        return titled(draw_general(drawing.twins(), scale, style), title, height=TITLE)

    small = member is None or np.ptp(member.solid.bounds, axis=0).max() <= _SMALL_MEMBER
    return fitted(general, settings.section_scale if small else settings.plan_scale, style.room)


def _arranged(title: str, main: Block, others: list[Block], style: Style) -> Block:
    """The sections stand to the right of the main view if there is room, and else under it."""
    spare = style.room[0] - main.width - 12
    widest = max((block.width for block in others), default=0.0)
    layouts = [
        beside([main, flowed(others, width)], 12, "middle")
        for width in (widest, 2 * widest + 10, spare)
        if widest <= width <= spare
    ]
    lowest = min((layout.height for layout in layouts), default=0.0)
    snug = [layout for layout in layouts if layout.height <= lowest + 5]
    body = snug[0] if snug else stacked([main, flowed(others, max(main.width, 250))], 8)
    return titled(body, title, style.caption(main.scales[0]), TITLE)


def _draw_shapes_only(series: Series, drawing: Drawing, style: Style) -> Block:
    """Where the member could not be drawn, its bars can still be cut and bent."""
    cards = [card for part in drawing.parts for card in shape_cards(part, style.settings.section_scale, style)]
    return titled(flowed(cards, style.room[0]), _heading(series, drawing, style), style.say("shapes-only"), TITLE)


def _heading(series: Series, drawing: Drawing, style: Style) -> str:
    part, twins = drawing.parts[0], drawing.twins()
    if isinstance(part.member, Slab):
        pieces = f" ({series.drawings.index(drawing) + 1}/{len(series.drawings)})" if series.drawings[1:] else ""
        text = _title(series, style) + pieces + (f" (x{len(twins)})" if twins[1:] else "")
        return "\n".join(wrapped(text, style.room[0], TITLE))
    text = f"{names_of(twins, style)} {_size(part, style)}"
    if isinstance(part.member, Column) and len(part.lifts) < len(part.member.lifts):
        first = part.member.lifts.index(part.lifts[0]) + 1
        text += " - " + style.say("lifts", first=first, last=first + len(part.lifts) - 1)
    text = text.replace("=", "= ")
    return "\n".join(line.replace("= ", "=") for line in wrapped(text, 170, TITLE))


def _size(part: Part, style: Style) -> str:
    member = part.member
    if isinstance(member, Beam):
        sizes = [
            (s.section.diameter, (s.section.web, s.section.height)) for s in member.segments if s.end - s.start > 0.05
        ]
    elif isinstance(member, Column):
        sizes = [(lift.section.diameter, (lift.section.box.width, lift.section.box.length)) for lift in part.lifts]
    elif isinstance(member, Footing):
        sizes = [(None, (member.box.width, member.box.length, member.height))]
    elif isinstance(member, Flight) and member.waist:
        return f"(h={centimetres(member.waist)}, {part.floor.name})"
    elif isinstance(member, Wall):
        return style.say("thickness", thickness=centimetres(member.thickness))
    else:
        return f"({part.floor.name})" if part.floor.name else ""
    texts = (
        f"ø{centimetres(diameter)}" if diameter else "x".join(map(centimetres, sides)) for diameter, sides in sizes
    )
    return f"({', '.join(dict.fromkeys(texts))})" if sizes else ""
