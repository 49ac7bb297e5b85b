"""Clean outlines from the footprints of members, which touch, overlap or miss each other by a hair."""

from collections.abc import Iterable

import shapely
from shapely.geometry.base import BaseGeometry

from ...model.geometry.plane import Axis
from ...model.geometry.polygons import grown
from ...model.members import Member

EVERYWHERE = shapely.box(-1e7, -1e7, 1e7, 1e7)
_SEAM = 0.003  # half of the widest gap that is closed


def area_of(member: Member) -> BaseGeometry:
    """Its footprint; for a body too thin to have one, a hairline that can still be drawn and named."""
    footprint = member.solid.footprint
    if footprint.area > 0:
        return footprint
    return shapely.MultiPoint(member.solid.points[:, :2]).convex_hull.buffer(_SEAM, cap_style="square")


def is_skew(axis: Axis) -> bool:
    """Whether it bends, or runs along neither of the building's axes."""
    return not axis.straight or bool(abs(axis.direction()).min() > 0.0044)


def merged(areas: Iterable[BaseGeometry]) -> BaseGeometry:
    """The union, without the seams between areas that all but touch."""
    union = shapely.union_all([grown(area, _SEAM) for area in areas])
    return shapely.simplify(grown(union, -_SEAM), 5e-4)


def lines_outside(areas: Iterable[BaseGeometry], cover: BaseGeometry | None = None) -> BaseGeometry:
    """The boundaries of areas, each stretch once, but for what lies in `cover` or on its edge."""
    lines = shapely.union_all([area.boundary for area in areas if area.area > 0], grid_size=1e-4)
    if cover is not None:
        lines = lines.difference(grown(cover, _SEAM))
    strokes = [part for part in shapely.get_parts(lines) if isinstance(part, shapely.LineString) and part.length > 0]
    joined = shapely.get_parts(shapely.line_merge(shapely.MultiLineString(strokes)))
    return shapely.MultiLineString([shapely.simplify(line, 2e-4) for line in joined if line.length > 4 * _SEAM])
