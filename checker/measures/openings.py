"""The openings in slabs, each within its panel."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import shapely
from shapely import Polygon

from ...model.geometry.plane import Plane
from ...model.geometry.polygons import Box, polygons_of
from ...model.members import Bearing, Panel, Slab
from ...rules.nbr6118.dimensions import spans_both_ways
from ..measure import Fact, Reading, Scene, measure
from .panels import across, assumed_supports, ends_along, span_along, support_width
from .slabs import point_in

_FACTS = ("two_way", "span")
_SMALLEST = 4e-4  # m²: anything less is a flaw of the mesh or a bolt's hole


@dataclass(frozen=True)
class _Pierced:
    """A panel that has openings."""

    panel: Panel
    openings: list[Polygon]
    facts: dict[str, Fact]


def _voids(slab: Slab, scene: Scene) -> list[Polygon]:
    """The holes in a slab's outline, but for those that a column, wall or beam fills."""
    voids, middle = [], slab.top - slab.thickness / 2
    for hole in (Polygon(ring) for part in polygons_of(slab.outline) for ring in part.interiors):
        left, low, right, high = hole.bounds
        box = np.array([[left, low, slab.solid.bottom], [right, high, slab.solid.top]])
        near = [member for member in scene.building.concrete_near(box, -1e-3) if member is not slab]
        filled = shapely.union_all([member.solid.cut(Plane.level(middle)) for member in near])
        if hole.area > _SMALLEST and hole.difference(filled).area > 0.3 * hole.area:
            voids.append(hole)
    return voids


def _pierced(slab: Slab, scene: Scene) -> list[_Pierced]:
    """A void with beams all round it lies in no panel, and is no opening."""
    voids, found = _voids(slab, scene), []
    index = shapely.STRtree(voids)
    for panel in slab.panels if voids else ():
        hull = panel.outline.convex_hull
        near = [voids[i] for i in sorted(index.query(panel.outline.buffer(0.01), "intersects"))]
        openings = [void for void in near if void.intersection(hull).area > 0.4 * void.area]
        if openings and panel.bearing is not Bearing.GROUND:
            found.append(_Pierced(panel, openings, _facts(panel)))
    return found


def _facts(panel: Panel) -> dict[str, Fact]:
    directions = (panel.box.across, panel.box.direction)
    short, long = sorted(span_along(panel, direction) for direction in directions)
    both_ways = panel.bearing is Bearing.EDGES and all(any(ends_along(panel, direction)) for direction in directions)
    return {"two_way": (both_ways or panel.bearing is Bearing.UNKNOWN) and spans_both_ways(short, long), "span": short}


def _reading(slab: Slab, one: _Pierced, opening: Polygon, value: float, **more: Fact) -> Reading:
    return Reading(value, one.facts | more, at=point_in(slab, opening), assumptions=assumed_supports(one.panel))


@measure("opening.count", "count", of=Slab, facts=_FACTS)
def count(slab: Slab, scene: Scene) -> Iterator[Reading]:
    """The openings in each panel that has any."""
    for one in scene.once(_pierced, slab):
        yield _reading(slab, one, one.openings[0], len(one.openings))


@measure("opening.size", "length", of=Slab, facts=_FACTS)
def size(slab: Slab, scene: Scene) -> Iterator[Reading]:
    """The longer side, or the diameter, of each opening in a slab."""
    for one in scene.once(_pierced, slab):
        yield from (_reading(slab, one, opening, Box.around(opening).length) for opening in one.openings)


@measure("opening.support_distance", "length", of=Slab, facts=(*_FACTS, "span_across"))
def support_distance(slab: Slab, scene: Scene) -> Iterator[Reading]:
    """From each opening to the axis of each support of its panel; `span_across` is the span square to that support."""
    for one in scene.once(_pierced, slab):
        held = [edge for edge in one.panel.edges if edge.support or one.panel.bearing is Bearing.UNKNOWN]
        for edge in held:
            span = span_along(one.panel, across(edge))
            for opening in one.openings:
                distance = opening.distance(edge.line) + support_width(edge) / 2
                yield _reading(slab, one, opening, distance, span_across=span)


@measure("opening.gap", "length", of=Slab, facts=_FACTS)
def gap(slab: Slab, scene: Scene) -> Iterator[Reading]:
    """From each opening to the nearest other one in its panel."""
    for one in scene.once(_pierced, slab):
        if len(one.openings) > 1:
            index = shapely.STRtree(one.openings)
            pairs, distances = index.query_nearest(one.openings, return_distance=True, exclusive=True)
            for i, distance in zip(pairs[0], distances, strict=True):
                yield _reading(slab, one, one.openings[i], float(distance))
