"""What stands round a member in its views: the members that it meets, and a foundation's piles and starters."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ...model.bars import BarSet, Role
from ...model.geometry.plane import Array, Plane, Z
from ...model.members import Footing, Member
from ...rules.units import CM, MM
from ..drawing import RIGHT, SMALL, Layer, Spot, View, level_text
from ..schedule.shapes import whole_cm
from .parts import Part
from .projection import Flat, outline_of
from .sections import Cut, seen_in_cut
from .style import Style


def draw_carried(view: View, footing: Footing, plan: Plane, outline: BaseGeometry) -> Array:
    """Draws the feet of its columns and the heads of its piles, and returns the points that place them."""
    points = [np.empty((0, 2))]
    for other in footing.carried:
        height = max(other.solid.bottom, footing.solid.top) + 2 * CM
        foot = other.solid.cut(replace(plan, origin=plan.origin + height * Z)).intersection(outline)
        view.shape(foot, Layer.OUTLINE)
        if len(footing.carried) <= 2 and not footing.piles and foot.area:
            points.append(np.reshape(foot.bounds, (2, 2)))
    for pile in footing.piles:
        head = outline_of(pile.solid, Flat(plan)).convex_hull
        view.shape(head, Layer.HIDDEN)
        points.append(shapely.get_coordinates(head.centroid))
    return np.concatenate(points)


def draw_context(view: View, cut: Cut, twins: Sequence[Part], neighbours: Sequence[Member], style: Style) -> None:
    """In a section: the member's meshes, stubs of its neighbours, named if it is drawn for itself alone, and levels."""
    member = twins[0].member
    for mesh in twins[0].meshes:
        for line in seen_in_cut(mesh.sets, cut.plane)[1]:
            view.line(line, Layer.HIDDEN)
    if member is None or cut.concrete.is_empty:
        return
    left, bottom, right, top = cut.concrete.bounds
    stub = view.metres(8)
    window = left - stub, bottom - stub, right + stub, top + stub
    for other in neighbours:
        area = other.solid.cut(cut.plane).difference(cut.concrete)
        if area.area and not (edge := shapely.clip_by_rect(area.boundary, *window)).is_empty:
            view.shape(edge, Layer.OUTLINE)
            ends = shapely.get_coordinates(edge)
            far = ends[shapely.distance(cut.concrete, shapely.points(ends)).round(3).argmax()]
            spots = [Spot(far, (x, y)) for y in (1, -1) for x in (1, -1)]
            view.label("" if twins[1:] else other.name, spots, height=SMALL, optional=True)
    if cut.plane.v[2] > 0.99:
        for level in (bottom, top):
            view.line([(right + view.metres(2), level), (right + view.metres(20), level)], Layer.AXIS)
            view.text(level_text(level), (right + view.metres(10), level), (1, 1), height=SMALL)
    if isinstance(member, Footing):
        _draw_starters(view, cut, member, style)
        levels = " / ".join(sorted({level_text(pile.solid.top) for pile in member.piles}))
        text = style.say("cut-off", level=levels) if levels else ""
        view.text(text, (right + view.metres(2), bottom - view.metres(4)), RIGHT, height=SMALL)


def starters_of(footing: Footing) -> list[BarSet]:
    """The bars of its columns that must be in place before it is cast. They are counted with their hosts."""
    upright = (bars for member in footing.carried for bars in member.bars if bars.role is Role.MAIN)
    return [bars for bars in upright if bars.bounds[0, 2] < footing.solid.top - 5 * CM]


def _draw_starters(view: View, cut: Cut, footing: Footing, style: Style) -> None:
    left, bottom, right, top = cut.concrete.bounds
    lines, sizes = {}, Counter()
    for bars in starters_of(footing):
        for points in cut.plane.local(bars.points):
            if np.abs(points[:, 2]).min() < 0.6:
                lines[points[:, :2].round(3).tobytes()] = points[:, :2]
                sizes[round(bars.diameter / MM, 1), whole_cm(bars.line.length)] += 1
    shown = shapely.clip_by_rect(
        shapely.MultiLineString(list(lines.values())), left - 1, bottom - 1, right + 1, top + view.metres(12)
    )
    if not shown.is_empty:
        view.shape(shown, Layer.HIDDEN)
        lone = len(footing.carried) == 1 and sizes.total() == sum(bars.count for bars in starters_of(footing))
        listing = [f"{count} ø{diameter:g} ({length} cm)" for (diameter, length), count in sorted(sizes.items())]
        view.label_near("\n".join([style.say("starters"), *(listing if lone else [])]), shown.bounds[2:], SMALL)
