"""Where a member's name may go on a plan: along it, beside it or inside it."""

import math
from collections.abc import Mapping

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry
from shapely.ops import polylabel

from ...model.geometry.polygons import polygons_of
from ...model.members import Member
from ..drawing import ABOVE, BELOW, LEFT, NORMAL, ON, RIGHT, Spot, View, readable, text_width

_APART = 4.0  # mm
_MOST_STATIONS = 24
_AROUND_THE_MIDDLE = sorted(((i, j) for i in range(-5, 6) for j in range(-5, 6)), key=lambda step: math.hypot(*step))


def name_along(
    view: View, text: str, axis: BaseGeometry, width: float, height: float = NORMAL, optional: bool = False
) -> None:
    """Along a beam or wall of a given width: near its start and above it, if there is room."""
    line = max(shapely.get_parts(axis), key=lambda part: part.length, default=None)
    if line is None or line.length == 0:
        return
    margin = min(view.metres(text_width(text, height) / 2 + 2), line.length / 2)
    count = min(_MOST_STATIONS, 1 + int((line.length - 2 * margin) / view.metres(2)))
    stations = np.linspace(margin, line.length - margin, count) if count > 1 else np.array([line.length / 2])
    before, points, after = (
        shapely.get_coordinates(shapely.line_interpolate_point(line, np.maximum(stations + step, 0)))
        for step in (-0.05, 0, 0.05)
    )
    angles = [readable(math.degrees(math.atan2(dy, dx))) for dx, dy in (after - before).tolist()]
    gap = width / 2 / view.metres(1) + 0.9
    spots = [
        Spot((x, y), side, angle, gap)
        for side in (ABOVE, BELOW)
        for (x, y), angle in zip(points.tolist(), angles, strict=True)
    ]
    view.label(text, spots, points[count // 2], height, optional=optional)


def twins_among(view: View, areas: Mapping[Member, BaseGeometry]) -> dict[Member, BaseGeometry]:
    """Those so near to another, as columns at a joint are, that a name could be either's; each with that other."""
    members, shapes = list(areas), list(areas.values())
    near = shapely.buffer(np.array(shapes, object), view.metres(_APART))
    pairs = shapely.STRtree(shapes).query(near, predicate="intersects")
    return {members[i]: shapes[j] for i, j in sorted(pairs.T.tolist()) if i != j}


def name_beside(
    view: View,
    text: str,
    area: BaseGeometry,
    height: float = NORMAL,
    optional: bool = False,
    twin: BaseGeometry | None = None,
) -> None:
    """At a corner or a side of an area, such as a column; right above or below one that is wide enough.

    If it has a `twin`, the name prefers the far side from that, and always has a leader.
    """
    if area.is_empty:
        return
    left, bottom, right, top = area.bounds
    if area.envelope.area - area.area > view.metres(15) ** 2:
        name_inside(view, text, area, height, optional)
        return
    x, y = {-1: left, 0: (left + right) / 2, 1: right}, {-1: bottom, 0: (bottom + top) / 2, 1: top}
    corners = ((1, 1), (-1, 1), (1, -1), (-1, -1))
    inside = area.representative_point().coords[0]
    if twin is not None:
        away = np.subtract(area.centroid.coords[0], twin.centroid.coords[0])
        far = [corner for corner in corners if away @ corner >= 0]
        spots = [Spot((x[i], y[j]), (i, j), gap=gap) for gap in (2.5, 4.5, 7.0, 10.0) for i, j in far]
        view.label(text, spots, inside, height, targets=[inside], optional=optional)
        return
    spots = [
        Spot((x[i], y[j]), (i, j), gap=gap) for gap in (0.8, 2.0) for i, j in (*corners, RIGHT, LEFT, ABOVE, BELOW)
    ]
    spots += [Spot((x[i], y[0]), (i, j)) for i, j in corners] + [Spot((x[0], y[j]), (i, j)) for i, j in corners]
    if right - left > 0.7 * view.metres(text_width(text, height)):
        spots[:0] = [Spot((x[-i], y[j]), (i, j)) for j in (1, -1) for i in (1, -1)]
    view.label(text, spots, inside, height, optional=optional)


def name_inside(view: View, text: str, area: BaseGeometry, height: float = NORMAL, optional: bool = False) -> None:
    """Near the middle of an area, such as a slab panel; upright if it is too narrow for level text."""
    for part in polygons_of(area)[:1]:
        roomy = part.area > 0.9 * part.convex_hull.area and not part.interiors
        x, y = (part.centroid if roomy else polylabel(part, math.sqrt(part.area) / 30)).coords[0]
        left, bottom, right, top = part.bounds
        points = np.array(_AROUND_THE_MIDDLE) * ((right - left) / 14, (top - bottom) / 14) + (x, y)
        inside = points[shapely.contains_xy(part, points[:, 0], points[:, 1])].tolist() or [(x, y)]
        narrow = right - left < min(view.metres(text_width(text, height) + 1.5), top - bottom)
        spots = [Spot((px, py), ON, 90.0 if narrow else 0.0) for px, py in inside]
        view.label(text, spots, (x, y), height, optional=optional)
