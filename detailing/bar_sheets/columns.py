"""A column or pile: levels at the left, then its elevation, tie zones, pulled-out bars and a section per lift."""

import math
from collections.abc import Hashable, Sequence
from itertools import zip_longest

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ...model.geometry.plane import Plane
from ...model.geometry.section import Shape
from ...model.members import Column, Lift
from ...rules.units import CM
from ..drawing import LEFT, SMALL, Block, Layer, Spot, View, beside, centimetres, level_text, text_width
from .bands import Bar, bars_in
from .lane import Lane, section_blocks
from .meshes import draw_meshes
from .parts import Part
from .projection import Flat, outline_of
from .sections import Cut, cut_through, fewest, letter, mark_cut
from .style import Style

_NEAR_A_FLOOR = 15 * CM


def column_projection(column: Column) -> Flat:
    """A rectangular column is seen from its long side; any other, as it stands on the plan."""
    section = column.segments[0].section
    direction = section.box.direction if section.shape is Shape.RECTANGLE else (1.0, 0.0)
    return Flat(Plane.upright(section.centroid, direction))


def lifts_of(column: Column) -> list[Lift]:
    solid = column.solid
    return column.lifts or [Lift(solid.bottom, solid.top, solid.top, column.section, column.floor)]


def draw_column(column: Column, part: Part, scale: float, style: Style) -> tuple[Block, list[Block]]:
    """The elevation of the part's lifts, and their sections and ties from the top down."""
    view, projection, lifts = View(scale), column_projection(column), part.lifts
    levels = [lifts[0].bottom, *(lift.top for lift in lifts)]
    lane = Lane(view, projection, 90.0, levels, style)
    bars = bars_in(part.positions, projection)
    along = [bar for bar in bars if lane.is_along(bar)]
    across = [bar for bar in bars if not lane.is_along(bar)]
    reach = [*levels, *(bar.low[1] for bar in bars), *(bar.high[1] for bar in bars)]
    body = shapely.clip_by_rect(outline_of(column.solid, projection), -1e4, min(reach) - 0.1, 1e4, max(reach) + 0.1)
    view.shape(body, Layer.OUTLINE)
    _draw_base(view, column, projection, body, min(reach))
    draw_meshes(view, part.meshes, projection, style)
    lane.draw_in_place(along, Layer.STEEL_IN_PLACE)
    left = min([body.bounds[0], *(bar.low[0] for bar in bars)])
    right = max([body.bounds[2], *(bar.high[0] for bar in bars)])
    groups = lane.groups(along)
    cuts: list[tuple[str, Cut]] = []
    names: dict[object, str] = {}
    for lift in reversed(lifts):
        for height, cut in sorted(_cuts(column, lift, part, projection, groups), key=lambda entry: -entry[0]):
            if (key := _likeness(cut)) not in names:
                cuts.append((names.setdefault(key, letter(len(names))), cut))
            start, end = np.array([[left - view.metres(3), height], [right + view.metres(3), height]])
            mark_cut(view, names[key], start, end, np.array([0.0, -1.0]))
    edge = lane.draw_zones(across, -right - view.metres(4))
    edge = lane.pull_out([(g, style.label(g[0].position, len(g))) for g in groups], edge - view.metres(1), -1)
    _draw_levels(view, column, lifts, (left, right, -edge), style)
    blocks = section_blocks(cuts, across, style, upright=True)
    sections = _abreast(blocks, [cut.plane.origin[2] / view.metres(1) for _, cut in cuts])
    return beside([view.block(), sections], 8, "origin"), []


def _abreast(blocks: Sequence[Block], heights: Sequence[float]) -> Block:
    """The blocks from the top down, each as near to its height on paper as those above it allow."""
    items, floor = [], math.inf
    for block, height in zip_longest(blocks, heights):
        floor = min(floor - 8, math.inf if height is None else height + block.height / 2) - block.height
        items += block.at(0, floor)
    return Block.around(items, tuple(dict.fromkeys(scale for block in blocks for scale in block.scales)))


def _draw_base(view: View, column: Column, projection: Flat, body: BaseGeometry, lowest: float) -> None:
    """The part of the foundation or beam that the starters stand in."""
    if column.base and lowest < column.solid.bottom + CM:
        left, _, right, _ = body.bounds
        margin = view.metres(6)
        window = left - margin, lowest - margin, right + margin, column.solid.bottom + CM
        edge = column.base.solid.cut(projection.plane).boundary
        if edge is not None and not (shown := shapely.clip_by_rect(edge, *window)).is_empty:
            view.shape(shown, Layer.OUTLINE)
            view.label(column.base.name, [Spot((left - margin, column.solid.bottom - view.metres(7)), LEFT)])


def _draw_levels(
    view: View, column: Column, lifts: Sequence[Lift], xs: tuple[float, float, float], style: Style
) -> None:
    left, right, far = xs
    chain = left - view.metres(9)
    levels = [
        (level, next((floor.name for floor in style.building.floors if abs(floor.level - level) < _NEAR_A_FLOOR), ""))
        for level in (lifts[0].bottom, *(lift.top for lift in lifts))
    ]
    for level, name in levels:
        start = chain - view.metres(8 + max(text_width(name, SMALL), 10))
        view.line([(start, level), (far, level)], Layer.AXIS)
        view.text(level_text(level), (start, level), (1, 1))
        view.text(name, (start, level), (1, -1), height=SMALL)
    view.chain([(chain + view.metres(3), level) for level, _ in levels], 90, (chain, 0))
    for lift in lifts:
        if lift.top - lift.clear_top > 2 * CM:
            view.line([(left - view.metres(3), lift.clear_top), (right + view.metres(3), lift.clear_top)], Layer.HIDDEN)
        if len(column.lifts) > 1 and lift.top - lift.bottom > view.metres(25):
            name = style.say("lift", number=column.lifts.index(lift) + 1)
            view.text(name, (chain - view.metres(7), (lift.bottom + lift.top) / 2), angle=90)


def _cuts(
    column: Column, lift: Lift, part: Part, projection: Flat, groups: Sequence[Sequence[Bar]]
) -> list[tuple[float, Cut]]:
    """One section above the laps, and more only where it misses a position that no other lift has."""
    height = max(lift.clear_top - lift.bottom, 0.5 * (lift.top - lift.bottom))
    heights = [lift.bottom + share * height for share in (0.62, 0.85, 0.1)]
    own = [g[0] for g in groups if lift.bottom <= g[0].middle[1] < lift.top]
    wanted = {bar.position for bar in own if bar.high[1] - bar.low[1] > 0.5 * height}
    heights += [float(bar.middle[1]) for bar in own if not any(bar.low[1] < z < bar.high[1] for z in heights)]

    def cut_at(z: float) -> tuple[float, Cut]:
        plane = projection.cut(1, z)
        return z, cut_through(plane, column.solid.cut(plane), part.positions)

    def shows(entry: tuple[float, Cut]) -> set[Hashable]:
        cut = entry[1]
        size = () if cut.concrete.is_empty else (centimetres(cut.concrete.length),)
        return {*cut.lines, *(position for position in cut.dots if position in wanted), *size}

    return fewest([cut_at(z) for z in heights], shows)


def _likeness(cut: Cut) -> object:
    dots = sorted(
        (p.number, *np.rint(point / CM + 0.013).tolist()) for p, points in cut.dots.items() for point in points
    )
    return tuple(np.round(cut.concrete.bounds, 2).tolist()), tuple(dots), tuple(p.number for p in cut.lines)
