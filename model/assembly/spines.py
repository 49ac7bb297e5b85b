"""The line in plan along the middle of a beam or wall, from its solid."""

import itertools
import math

import numpy as np
import shapely

from ..geometry.plane import Array, Axis, unit
from ..geometry.polygons import edge_hits, edges_of, grown, polygons_of, reading_direction, ring_of
from ..geometry.solid import Solid
from .parts import Part


def spine_of(part: Part) -> Axis:
    """Straight along its largest side faces; for a curved or kinked body, midway between its sides."""
    box = part.box
    if abs(box.length * box.width * part.height - part.solid.volume) < 1e-7 * part.solid.volume:
        return Axis(box.centre + np.outer((-0.5, 0.5), box.direction * box.length))
    if len(part.solid.triangles) > 12 and (bent := _bent_spine(part)):
        return bent
    return straight_spine(part.solid, side_direction(part.solid, part.box.direction))


def straight_spine(solid: Solid, direction: Array) -> Axis:
    direction = reading_direction(unit(direction[:2]))
    across = direction[::-1] * (-1, 1)
    along, aside = solid.points[:, :2] @ direction, solid.points[:, :2] @ across
    middle = across * (aside.min() + aside.max()) / 2
    return Axis(np.array([middle + direction * along.min(), middle + direction * along.max()]))


def side_direction(solid: Solid, guess: Array) -> Array:
    """The plan direction of the largest upright faces among those that run roughly along `guess`."""
    normals, areas = solid.normals, solid.face_areas
    upright = (np.abs(normals[:, 2]) < 0.02) & (np.abs(normals[:, :2] @ guess) < 0.35) & (areas > 0)
    if not upright.any():
        return guess
    candidates = normals[upright][np.argsort(-areas[upright])[:16], :2]
    support = (np.abs(candidates @ normals[upright, :2].T) > 0.999999) @ areas[upright]
    return reading_direction(unit(candidates[support.argmax()][::-1] * (-1, 1)))


def _bent_spine(part: Part) -> Axis | None:
    outlines = polygons_of(part.solid.footprint)
    if len(outlines) != 1 or len(ring := ring_of(outlines[0])) < 6:
        return None
    edges = np.roll(ring, -1, axis=0) - ring
    lengths = np.hypot(*edges.T)
    along = edges / lengths[:, None]
    parallel = lengths[np.abs(along @ side_direction(part.solid, part.box.direction)) > 0.9999].sum()
    if parallel > 0.6 * lengths.sum() and not grown(outlines[0], -0.2 * part.box.width).is_empty:
        return None
    inward = along[:, ::-1] * (-1, 1)
    depths = edge_hits(edges_of(outlines[0]), ring + edges / 2 + 1e-6 * inward, inward).min(axis=1)
    order = np.argsort(depths)
    width = float(depths[order][np.searchsorted(np.cumsum(lengths[order]), lengths.sum() / 2)])
    side = np.abs(depths - width) < 0.15 * width
    if not math.isfinite(width) or lengths[side].sum() < 5 * width:
        return None
    start = int(side.argmin())
    turned = np.roll(np.arange(len(ring)), -start)
    runs = [list(run) for is_side, run in itertools.groupby(turned, key=side.__getitem__) if is_side]
    run = max(runs, key=lambda indices: lengths[indices].sum())
    face = shapely.LineString(ring[[*run, (run[-1] + 1) % len(ring)]])
    middle = shapely.get_coordinates(face.offset_curve(width / 2, join_style="mitre").simplify(1e-4))
    if len(middle) < 3:
        return None
    axis = Axis(middle)
    stations = axis.local(ring)[:, 0]
    middle[[0, -1]] = axis.point(min(stations.min(), 0.0)), axis.point(max(stations.max(), axis.length))
    return in_reading_order(Axis(middle))


def in_reading_order(axis: Axis) -> Axis:
    chord = axis.points[-1] - axis.points[0]
    return axis if reading_direction(unit(chord)) @ chord >= 0 else Axis(axis.points[::-1])
