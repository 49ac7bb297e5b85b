"""Any member, and bars in none: a plan or an elevation, sections that show every position, and each bar's shape."""

import math
from collections.abc import Hashable, Sequence

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ...model.bars import Role
from ...model.geometry.plane import Array, X
from ...model.geometry.polygons import Box, polygons_of
from ...model.geometry.solid import shadow_of
from ...model.members import Flight, Footing, Member, Wall
from ...rules.units import CM
from ..drawing import NORMAL, SMALL, Block, Layer, View, beside, fits, flowed, papers_too_small, stacked, titled
from ..schedule.concrete import faces_of
from .bands import Band, Bar, bands_of, bars_in
from .context import draw_carried, draw_context
from .meshes import draw_meshes
from .parts import Part
from .projection import Flat, Projection, Unrolled, outline_of
from .pulled_out import card
from .sections import (
    Cut,
    cut_through,
    dimension_corners,
    draw_section,
    fewest,
    letter,
    mark_cut,
    section_block,
)
from .spread import Spread
from .style import Style

_MOST_CUTS = 3  # each way


def general_projection(part: Part) -> Projection:
    member = part.member
    if isinstance(member, Wall):
        return Unrolled(member.axis)
    if isinstance(member, Footing):
        return Flat.plan(member.box.centre, member.box.direction)
    if isinstance(member, Flight):
        return Flat.plan(member.axis.points[0], member.axis.direction())
    points = _points(part)
    box = Box.around(shapely.MultiPoint(points[:, :2]))
    if np.ptp(points[:, 2]) > 2 * box.width + CM:
        return Flat(Flat.plan(box.centre, box.direction).cut(1, 0.0))
    return Flat.plan(box.centre, box.direction if part.member or box.length > 3 * box.width else X)


def _points(part: Part) -> Array:
    if part.member:
        return part.member.solid.points
    return np.concatenate([bars.points.reshape(-1, 3) for bars in part.sets])


def draw_general(twins: Sequence[Part], scale: float, style: Style) -> Block:
    """The views with their sections, tall ones at the side and long ones below, then the shapes of the bars."""
    part = twins[0]
    projection = general_projection(part)
    bars = bars_in(part.positions, projection)
    extent = np.concatenate([projection.local(_points(part)), *(bar.points for bar in bars)])
    bounds = np.array([extent.min(axis=0), extent.max(axis=0)])
    neighbours = _neighbours(part, style)
    cuts = _cuts(part, projection, bars)
    views = []
    for title, bands in _faces(bars, part, projection):
        view = View(scale)
        spread = Spread(view, projection, _draw_concrete(view, part, neighbours, projection, bounds), style)
        if not views:
            draw_meshes(view, part.meshes, projection, style)
            for trace in _mark_cuts(view, cuts, projection, bounds):
                spread.keep_off(trace)
        spread.draw(bands, defining=False)
        views.append(titled(view.block(), style.say(title), style.caption(scale), NORMAL))
    sections: tuple[list[Block], list[Block]] = [], []
    for k, (axis, _, cut) in enumerate(cuts):
        # An upright section through a long wall is drawn larger, so that its bars stand clear of its faces.
        view = View(min(scale, style.settings.section_scale) if _is_small(cut) else scale)
        draw_context(view, cut, twins, neighbours, style)
        draw_section(view, cut, counted=False)
        sections[axis].append(section_block(view, letter(k), style))
    return _laid_out(views, sections, shape_cards(part, scale, style), projection.is_plan, style)


def _is_small(cut: Cut) -> bool:
    return not cut.concrete.is_empty and bool(np.ptp(np.reshape(cut.concrete.bounds, (2, 2)), axis=0).max() < 4.5)


def _laid_out(
    views: list[Block], sections: tuple[list[Block], list[Block]], cards: list[Block], plan: bool, style: Style
) -> Block:
    """The most compact of a few arrangements that fit the sheet."""
    across, along = sections
    cards = sorted(cards, key=lambda block: round(block.height / 15))
    below, side = (along, across) if not plan else ([], [*along, *across])
    layouts = []
    # In an elevation's drawing, what is at one scale lines up, so that a bar can be followed from view to view.
    level = "origin" if not plan and len({block.scales for block in (*views, *side)}) == 1 else "top"
    square = "left" if plan else "origin"
    for left in (stacked([*views, *below], 8, square), stacked([beside(views, align="origin"), *below], 8, square)):
        for right in (beside(side, align=level), stacked(side, 8)):
            top = beside([left, right], align=level)
            layouts.append(stacked([top, flowed(cards, top.width, 8)], 8))
            layouts.append(beside([stacked([left, flowed(cards, left.width, 8)], 8), right], align=level))
            layouts.append(beside([left, stacked([right, flowed(cards, max(right.width, 90), 8)], 8)], align=level))
        layouts.append(stacked([left, flowed([*side, *cards], left.width, 8)], 8))
    room = style.room[0], style.room[1] - 20

    def waste(block: Block) -> float:
        """Its area, and more for a shape that is far from a sheet's or that needs a larger one."""
        oddness = abs(math.log(block.width / block.height / 1.6))
        return block.width * block.height * (1 + 0.4 * oddness) * 1.2 ** papers_too_small(block)

    return min(layouts, key=lambda block: (not fits(block, room), waste(block)))


def shape_cards(part: Part, scale: float, style: Style) -> list[Block]:
    return [card(position, position.count, scale, style) for position in part.positions]


def _neighbours(part: Part, style: Style) -> list[Member]:
    points = _points(part)
    near = style.building.concrete_near(
        np.array([points.min(axis=0), points.max(axis=0)]), 2 * CM if part.member else 0.5
    )
    return [member for member in near if member is not part.member]


def _faces(bars: Sequence[Bar], part: Part, projection: Projection) -> list[tuple[str, list[Band]]]:
    """One view; or, where the two faces differ, one of each."""
    whole = "plan" if projection.is_plan else "elevation"
    bands = bands_of(bars)
    depths = projection.local(_points(part))[:, 2]
    middle = (depths.min() + depths.max()) / 2

    def is_near(bar: Bar) -> bool:
        return bar.role is Role.TOP if bar.role in (Role.TOP, Role.BOTTOM) else bool(bar.middle[2] > middle - 2 * CM)

    near, far = [bar for bar in bars if is_near(bar)], [bar for bar in bars if not is_near(bar)]
    mirrored = all(any(is_near(bar) for bar in band.places[0]) for band in bands)
    if mirrored or not near or not far or part.member is None:
        return [(whole, bands)]
    faces = [(f"{whole}-near", bands_of(near)), (f"{whole}-far", bands_of(far))]
    return faces[::-1] if projection.is_plan else faces


def _draw_concrete(
    view: View, part: Part, neighbours: Sequence[Member], projection: Projection, bounds: Array
) -> BaseGeometry:
    """Draws and dimensions the member, and returns the edges to measure bars from."""
    member = part.member
    if member is None:
        window = (*(bounds[0, :2] - 0.5), *(bounds[1, :2] + 0.5))
        edges = [shapely.clip_by_rect(outline_of(other.solid, projection).boundary, *window) for other in neighbours]
        for other, edge in zip(neighbours, edges, strict=True):
            if not edge.is_empty:
                view.shape(edge, Layer.OUTLINE)
                view.label_near(other.name, shapely.get_coordinates(edge).mean(axis=0), SMALL)
        return shapely.union_all(edges)
    outline = outline_of(member.solid, projection)
    view.shape(outline, Layer.SEEN)
    if isinstance(projection, Flat):
        seen = [face for face in faces_of(member.solid) if face.plane.normal @ projection.plane.normal > 0.05]
        for face in seen if 1 < len(seen) < 60 else ():
            view.shape(shadow_of(projection.local(face.triangles)[..., :2]), Layer.OUTLINE)
    corners = shapely.get_coordinates(outline)
    corners = corners if len(corners) <= 40 else np.reshape(outline.bounds, (2, 2))
    if isinstance(member, Footing) and isinstance(projection, Flat):
        corners = np.concatenate([corners, draw_carried(view, member, projection.plane, outline)])
    for hole in (ring for polygon in polygons_of(outline) for ring in polygon.interiors):
        left, bottom, right, top = hole.bounds
        for diagonal in ([(left, bottom), (right, top)], [(left, top), (right, bottom)]):
            view.shape(shapely.LineString(diagonal).intersection(shapely.Polygon(hole)), Layer.HATCH)
    dimension_corners(view, corners, bounds[0, :2] - view.metres(11))
    return outline.boundary


def _cuts(part: Part, projection: Projection, bars: Sequence[Bar]) -> list[tuple[int, float, Cut]]:
    """At least one each way, as (axis, distance along it, cut)."""
    extent = projection.local(_points(part))
    middles = {bar.position: bar.middle for bar in bars}.values()

    def cut_at(axis: int, at: float) -> tuple[int, float, Cut]:
        plane = projection.cut(axis, at)
        concrete = part.member.solid.cut(plane) if part.member else shapely.Polygon()
        return axis, at, cut_through(plane, concrete, part.positions)

    def shows(entry: tuple[int, float, Cut]) -> set[Hashable]:
        axis, _, cut = entry
        return {*cut.shown, *([axis] if cut.shown or not cut.concrete.is_empty else [])}

    candidates = []
    for axis in (1, 0):
        low, size = extent[:, axis].min(), np.ptp(extent[:, axis])
        places = [low + share * size + 1e-4 for share in (0.5, 0.36, 0.64)]
        for middle in middles:
            if min(abs(middle[axis] - place) for place in places) > 10 * CM:
                places.append(float(middle[axis]) + 1e-4)
        candidates += [cut_at(axis, place) for place in places]
    chosen = fewest(candidates, shows)
    return [entry for axis in (1, 0) for entry in [e for e in chosen if e[0] == axis][:_MOST_CUTS]]


def _mark_cuts(
    view: View, cuts: Sequence[tuple[int, float, Cut]], projection: Projection, bounds: Array
) -> list[Array]:
    """Returns the traces."""
    traces = []
    for k, (axis, at, cut) in enumerate(cuts):
        start, end = bounds[0, :2] - view.metres(5), bounds[1, :2] + view.metres(5)
        start[axis] = end[axis] = at
        ahead = projection.local(np.array([cut.plane.origin, cut.plane.origin - cut.plane.normal * CM]))
        mark_cut(view, letter(k), start, end, np.eye(2)[axis] * np.sign(ahead[1, axis] - ahead[0, axis]))
        traces.append(np.array([start, end]))
    return traces
