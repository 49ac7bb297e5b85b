"""Divides a slab into panels at its beams and walls, and finds how each is carried."""

import itertools
from collections.abc import Iterator

import numpy as np
import shapely
from shapely import LineString, Polygon
from shapely.geometry.base import BaseGeometry

from ..geometry.plane import Array
from ..geometry.polygons import Box, cleaned, edge_hits, edges_of, grown, polygons_of
from ..members import Beam, Bearing, Column, Flight, Footing, Member, Panel, PanelEdge, Slab, Wall
from .neighbours import Neighbours, bears
from .parts import TOUCH

_NARROWEST = 0.08  # a strip of slab narrower than this is a lip, not a panel
_SHORT_EDGE = 0.05
_SLENDEREST_CANTILEVER = 35  # a slab that reaches out more times its thickness has supports that the model lacks

Carrier = tuple[Member, BaseGeometry]


def link_slab(slab: Slab, neighbours: Neighbours, said_on_ground: bool, paving: bool) -> None:
    """Columns must have been linked. `paving` is a slab that the model marks as bearing nothing, unlike others."""
    slab.panels = []
    others = [other for other in neighbours.touching(slab) if bears(other)]
    carriers = [(other, plan) for other in others if (plan := _bearing_plan(slab, other)) is not None]
    posts = [
        (other, other.segment_at(slab.solid.bottom - TOUCH).section.polygon)
        for other in others
        if isinstance(other, Column)
        and other.solid.bottom < slab.solid.bottom - TOUCH
        and any(restraint.member is slab for restraint in other.restraints)
    ]
    plans = np.array([plan for _, plan in carriers], object)
    bare = [(post, plan) for post, plan in posts if not shapely.dwithin(plans, plan, TOUCH).any()]
    taken = shapely.union_all([plan for _, plan in carriers + [post for post in posts if post not in bare]])
    rest = slab.outline.difference(taken)
    areas = polygons_of(cleaned(grown(grown(rest, -_NARROWEST / 2), _NARROWEST / 2)), 0.01)
    beside = ({other for carrier, _ in carriers for other in neighbours.touching(carrier)} | {*others}) - {slab}
    decks = [
        o.outline for o in beside if isinstance(o, Slab) and o.is_concrete and abs(o.top - slab.top) < slab.thickness
    ]
    grounded = said_on_ground or (bool(posts) and all(_is_stub(post, slab) for post, _ in posts))
    on_footings = any(isinstance(o, Footing) and o.solid.top > slab.solid.bottom - 0.15 for o in others)
    grounded = grounded or (on_footings and not posts)
    for outline in (half for area in areas or polygons_of(slab.outline) for half in _unringed(area, taken)):
        edges = tuple(_edges(outline, carriers, [*decks, rest]))
        columns = tuple(post for post, plan in bare if outline.dwithin(plan, TOUCH))
        box = Box.around(outline)
        bearing = Bearing.GROUND if paving and said_on_ground else _bearing(outline, box, edges, columns, grounded)
        doubtful = bearing is Bearing.CANTILEVER and not _overhangs(outline, edges, slab.thickness)
        doubtful = doubtful or (paving and bearing in (Bearing.CANTILEVER, Bearing.FLAT))
        slab.panels.append(Panel(outline, box, Bearing.UNKNOWN if doubtful else bearing, edges, columns))
    slab.panels.sort(key=lambda panel: (-round(panel.box.centre[1], 1), round(panel.box.centre[0], 1)))


def _bearing_plan(slab: Slab, other: Member) -> BaseGeometry | None:
    """Where a beam, wall or flight can carry the slab, if it is at the slab's level."""
    if isinstance(other, Beam):
        webs = {(round(s.section.web, 4), round(s.section.web_middle, 4)) for s in other.segments}
        plan = other.plan if len(webs) == 1 else shapely.union_all(_segment_plans(other))
        station = float(other.axis.local(slab.solid.centre[None])[0, 0])
        station = min(max(station, 0.0), other.axis.length)
        low, high = other.heights_at(station)
        soffit, top = slab.heights_at(shapely.Point(other.axis.point(station)))
        return plan if high > soffit - TOUCH and low < top - 0.02 else None
    if isinstance(other, Flight):  # a landing and its flights are one folded slab
        folded = other.is_concrete and not other.solid.footprint.within(grown(slab.outline.convex_hull, TOUCH))
        return other.solid.footprint if folded and slab.outline.area < 4 * other.solid.footprint.area else None
    if isinstance(other, Wall | Footing):
        soffit, _ = slab.heights_at(other.solid.footprint)
        below = other.solid.bottom < soffit - 0.2 and other.solid.top > soffit - TOUCH
        return (
            other.solid.footprint
            if below and (isinstance(other, Wall) or other.box.length > 4 * other.box.width)
            else None
        )
    return None


def _segment_plans(beam: Beam) -> list[BaseGeometry]:
    if not beam.axis.straight:
        return [beam.plan]
    right, plans = beam.axis.direction()[::-1] * (1, -1), []
    starts = [segment.start for segment in beam.segments[1:]] + [beam.axis.length]
    for segment, following in zip(beam.segments, starts, strict=True):
        section = segment.section
        ends = [beam.axis.point(s) + section.web_middle * right for s in (segment.start, max(segment.end, following))]
        plans.append(LineString(ends).buffer(section.web / 2, cap_style="flat"))
    return plans


def _is_stub(post: Column, slab: Slab) -> bool:
    """A column too short under the slab for there to be a storey there."""
    return slab.solid.bottom - post.solid.bottom < 1.9 and not isinstance(post.base, Beam | Slab)


def _unringed(area: Polygon, taken: BaseGeometry) -> list[Polygon]:
    """An overhang all round a floor is cut in two, so that a panel's holes are openings and nothing else."""
    for ring in area.interiors:
        if ring.intersection(grown(taken, TOUCH)).length > 0.5 * ring.length:
            left, low, right, high = area.bounds
            middle = Polygon(ring).representative_point().x
            halves = (shapely.box(left, low, middle, high), shapely.box(middle, low, right, high))
            return [
                part for half in halves for p in polygons_of(area.intersection(half)) for part in _unringed(p, taken)
            ]
    return [area]


def _edges(outline: Polygon, carriers: list[Carrier], decks: list[BaseGeometry]) -> Iterator[PanelEdge]:
    near = [(member, plan) for member, plan in carriers if plan.dwithin(outline, TOUCH)]
    plans = np.array([plan for _, plan in near], object)
    for start, end in edges_of(Polygon(outline.exterior)):
        length = float(np.hypot(*(end - start)))
        along = (end - start) / length
        outward = along[::-1] * (1, -1)
        probe = LineString([start + TOUCH * outward, end + TOUCH * outward])
        covers = [
            (float(stations.min()), float(stations.max()), member)
            for (member, plan), met in zip(near, shapely.intersects(plans, probe), strict=True)
            if met
            for line in shapely.get_parts(plan.intersection(probe))
            if line.length > min(_SHORT_EDGE, length / 2)
            and len(stations := (shapely.get_coordinates(line) - start) @ along)
        ]
        for a, b, support in _stretches(covers, length):
            middle = start + along * (a + b) / 2
            reach = 2 * TOUCH + _thickness(support)
            beyond = shapely.points(middle + outward * reach)
            continuous = bool(shapely.intersects(decks, beyond).any()) if decks else False
            line = LineString([start + a * along, start + b * along])
            yield PanelEdge(line, support if b - a > _SHORT_EDGE else None, continuous)


def _stretches(covers: list[tuple[float, float, Member]], length: float) -> list[tuple[float, float, Member | None]]:
    marks = [0.0]
    for mark in sorted(mark for a, b, _ in covers for mark in (a, b)):
        if marks[-1] + _SHORT_EDGE < mark < length - _SHORT_EDGE:
            marks.append(mark)
    found: list[tuple[float, float, Member | None]] = []
    for a, b in itertools.pairwise([*marks, length]):
        over = [cover for cover in covers if cover[0] <= (a + b) / 2 <= cover[1]]
        support = max(over, key=lambda cover: round(cover[1] - cover[0], 3))[2] if over else None
        found.append((found.pop()[0] if found and found[-1][2] is support else a, b, support))
    return found


def _thickness(support: Member | None) -> float:
    if isinstance(support, Beam):
        return max(segment.section.web for segment in support.segments)
    return support.thickness if isinstance(support, Wall) else 0.0


def _bearing(
    outline: Polygon, box: Box, edges: tuple[PanelEdge, ...], columns: tuple[Member, ...], grounded: bool
) -> Bearing:
    lengths, supports = np.array([edge.line.length for edge in edges]), np.array([edge.support for edge in edges])
    carried = np.array([support is not None and lengths[supports == support].sum() > 0.3 for support in supports])
    if columns and not grounded:
        return Bearing.FLAT
    if lengths[carried].sum() > 0.8 * lengths.sum():
        return Bearing.EDGES
    if not carried.any():
        return Bearing.GROUND if grounded else Bearing.UNKNOWN
    if (
        _spanning_share(outline, box, shapely.get_coordinates([edge.line for edge in edges]).reshape(-1, 2, 2), carried)
        > 0.5
    ):
        return Bearing.EDGES
    return Bearing.GROUND if grounded else Bearing.CANTILEVER


def _overhangs(outline: Polygon, edges: tuple[PanelEdge, ...], thickness: float) -> bool:
    """Not if it reaches out too far, nor if it goes on in another slab, as the solid zone of a waffle does."""
    if sum(edge.line.length * (1 if edge.continuous else -1) for edge in edges if not edge.support) > 0:
        return False
    held = shapely.MultiLineString([edge.line for edge in edges if edge.support])
    reach = max(held.distance(shapely.Point(corner)) for corner in outline.exterior.coords)
    return reach <= _SLENDEREST_CANTILEVER * thickness


def _spanning_share(outline: Polygon, box: Box, edges: Array, carried: np.ndarray) -> float:
    """The share of a panel from which supports are seen in two directions or more; an overhang sees one."""
    inner = grown(outline, -_NARROWEST / 3)
    rings = shapely.get_coordinates(
        shapely.segmentize(inner if not inner.is_empty else outline, max(0.25, box.length / 40))
    )
    longest = edges[carried][np.hypot(*(edges[carried, 1] - edges[carried, 0]).T).argmax()]
    along = (longest[1] - longest[0]) / np.hypot(*(longest[1] - longest[0]))
    seen = np.zeros(len(rings), int)
    for way in (along, -along, along[::-1] * (1, -1), along[::-1] * (-1, 1)):
        hits = edge_hits(edges, rings, np.broadcast_to(way, rings.shape))
        seen += carried[hits.argmin(axis=1)] & np.isfinite(hits.min(axis=1))
    return float((seen >= 2).mean())
