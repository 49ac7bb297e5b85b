"""The segments and holes of one piece of a beam."""

import math
import re
from dataclasses import replace
from functools import lru_cache

import numpy as np
import shapely
from shapely import affinity
from shapely.geometry.base import BaseGeometry

from ..geometry.plane import Array, Axis, Plane, X, Z
from ..geometry.polygons import merged, polygons_of
from ..geometry.section import Section
from ..geometry.solid import Solid
from ..members import Hole, Segment
from ..values import Kind
from .parts import Part, SeveralMembersError, Surroundings
from .profiles import Slice, covering, require_one, restored, same_outline, single, slices_of, without_odd_ends

_SIZE = re.compile(r"(\d+(?:[.,]\d+)?)\s*(?:mm|cm)?\s*[x×/]\s*(\d+(?:[.,]\d+)?)", re.I)


def measure_piece(part: Part, axis: Axis, around: Surroundings) -> tuple[list[Segment], list[Hole]]:
    local = axis.local(part.solid.points)
    (start, left, low), (end, right, high) = local.min(axis=0).tolist(), local.max(axis=0).tolist()
    part.piece.start, part.piece.end = start, end
    holes: list[Hole] = []
    if abs((end - start) * (right - left) * (high - low) - part.solid.volume) < 1e-6 * part.solid.volume:
        section = _rectangle(round(-right, 6), round(-left, 6), round(high - low, 6))
        segments = [Segment(start, end, section, (high, high))]
    else:
        holes = _holes(part.solid, axis) if part.is_concrete else []
        if any(hole.vertical and hole.outline.area > part.solid.footprint.area for hole in holes):
            raise SeveralMembersError
        segments = _cut_segments(part, axis, local, holes, around)
    return [_with_slab(segment, part, axis, around) for segment in segments], holes


@lru_cache(maxsize=1024)
def _rectangle(left: float, right: float, depth: float) -> Section:
    """A building has few beam sections, and what is measured on one serves all its beams."""
    return Section(shapely.box(left, -depth, right, 0.0))


def _holes(solid: Solid, axis: Axis) -> list[Hole]:
    """What one sees through the beam, and what a cut along its middle shows, since an oblique hole looks small."""
    unrolled = Solid(tuple(axis.local(shell.reshape(-1, 3)).reshape(-1, 3, 3) for shell in solid.shells))
    middle = unrolled.centre
    views = {False: Plane.upright((0.0, middle[1]), X)} | ({True: Plane.level(middle[2])} if axis.straight else {})
    holes = []
    for vertical, plane in views.items():
        areas = [unrolled.shadow(plane)] + ([unrolled.cut(plane)] if not vertical and axis.straight else [])
        rings = [shapely.Polygon(ring) for area in areas for outline in polygons_of(area) for ring in outline.interiors]
        holes += [Hole(outline, vertical) for outline in polygons_of(merged(rings), 1e-4)] if rings else []
    return holes


def _cut_segments(part: Part, axis: Axis, local: Array, holes: list[Hole], around: Surroundings) -> list[Segment]:
    start, end = part.piece.start, part.piece.end
    bent = bool(((axis.stations[1:-1] > start + 0.3) & (axis.stations[1:-1] < end - 0.3)).any())
    nearby = shapely.box(-local[:, 1].max() - 0.01, -1e5, -local[:, 1].min() + 0.01, 1e5)

    def plane_at(station: float) -> Plane:
        dx, dy = axis.direction(station)
        return Plane(np.array([*axis.point(station), 0.0]), np.array([dy, -dx, 0.0]), Z)

    def cut_at(station: float) -> BaseGeometry:
        if any(hole.outline.bounds[0] - 1e-3 < station < hole.outline.bounds[2] + 1e-3 for hole in holes):
            return shapely.Polygon()
        cut = part.solid.cut(plane_at(station))
        return shapely.MultiPolygon([p for p in polygons_of(cut) if p.intersects(nearby)]) if bent else cut

    stations = np.clip(axis.stations, start, end) if bent else local[:, 0]
    slices = slices_of(stations, cut_at, inset=0.4 if bent else 0.02)
    main = max(slices, key=lambda s: s.length).least
    require_one(part, main)
    left, low, right, high = main.bounds
    slices = without_odd_ends(slices, reach=max(high - low, 3 * (right - left)) + 0.01)
    if part.is_concrete and not part.says("precast") and _is_level(part.solid):
        whole = shapely.box(*shapely.total_bounds([one.least for one in slices]))
        slices = [restored(one, whole, plane_at, part, around) for one in slices]
    stretches = covering([(one.start, one.end) for one in slices], start, end)
    return joined([_segment(one, *stretch, bent) for one, stretch in zip(slices, stretches, strict=True)])


def _is_level(solid: Solid) -> bool:
    upward = solid.normals[:, 2] > 0.1
    return solid.face_areas[solid.normals[:, 2] > 0.99999].sum() > 0.9 * solid.face_areas[upward].sum()


def _segment(one: Slice, start: float, end: float, bent: bool) -> Segment:
    """The upright cuts of a slice as a section square to its top face."""
    first, second = (cut.bounds[3] for cut in one.cuts)
    slope = (second - first) / (one.stations[1] - one.stations[0])
    slope = slope if abs(second - first) > 2e-5 else 0.0
    outline, squash = single(one.least), 1 / math.hypot(1, slope)
    outline = affinity.affine_transform(outline, [1, 0, 0, squash, 0, -outline.bounds[3] * squash])
    if bent:  # facets make a curved beam a hair narrower than it is
        left, _, right, _ = outline.bounds
        outline = affinity.scale(outline, round(right - left, 3) / (right - left), 1)
    tops = (first + slope * (start - one.stations[0]), first + slope * (end - one.stations[0]))
    return Segment(start, end, Section(shapely.transform(outline, lambda points: points.round(6))), tops)


def joined(segments: list[Segment]) -> list[Segment]:
    """Neighbours with the same section and one top line become one segment."""
    result = segments[:1]
    for segment in segments[1:]:
        last = result[-1]
        share = (last.end - last.start) / (segment.end - last.start)
        on_line = last.tops[0] + share * (segment.tops[1] - last.tops[0])
        in_line = max(abs(on_line - last.tops[1]), abs(on_line - segment.tops[0])) < 5e-3
        if in_line and same_outline(last.section.polygon, segment.section.polygon):
            section = min(last.section, segment.section, key=lambda s: round(s.area, 5))
            result[-1] = Segment(last.start, segment.end, section, (last.tops[0], segment.tops[1]))
        else:
            result.append(segment)
    return result


def _with_slab(segment: Segment, part: Part, axis: Axis, around: Surroundings) -> Segment:
    """A beam that a slab cut down to its soffit gets back the depth that its name states, if the slab fills it."""
    size = next(filter(None, map(_SIZE.search, part.record.labels)), None)
    if not size or not part.is_concrete or segment.tops[0] != segment.tops[1]:
        return segment
    width, depth = (float(number.replace(",", ".")) for number in size.groups())
    left, low, right, _ = segment.section.polygon.bounds
    scale = next((s for s in (1.0, 0.01, 0.001) if abs(width * s - (right - left)) < 2e-3), 0.0)
    lacking = round(depth * scale + low, 5)
    if not 0.03 < lacking < 0.5:
        return segment
    stations = np.linspace(segment.start, segment.end, 5)[1:-1]
    heights = segment.tops[0] + np.array([0.005, lacking - 0.005])
    probes = np.array([[*axis.point(station), height] for station in stations for height in heights])
    if not around.filled(probes, part, kinds=[Kind.SLAB]).all():
        return segment
    top = segment.tops[0] + lacking
    return replace(segment, section=Section(shapely.box(left, low - lacking, right, 0.0)), tops=(top, top))
