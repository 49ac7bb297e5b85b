"""A beam: top bars over its elevation, stirrup zones and bottom bars under it, and its sections."""

import math
from collections.abc import Hashable, Sequence

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ...model.bars import Role
from ...model.geometry.polygons import grown
from ...model.members import Beam, Support
from ...model.values import Kind
from ...rules.units import CM
from ..drawing import ABOVE, BELOW, NORMAL, Block, Layer, View, centimetres, titled
from .bands import Bar, bars_in, clusters
from .lane import Lane, count_of, section_blocks
from .meshes import draw_meshes
from .parts import Part
from .projection import Unrolled, outline_of
from .sections import Cut, cut_through, fewest, letter, mark_cut
from .style import Style

_STUB_MM = 5.0


def draw_beam(beam: Beam, twins: Sequence[Part], scale: float, style: Style) -> tuple[Block, list[Block]]:
    """The elevation, and the sections and stirrups that go with it."""
    part, view, projection = twins[0], View(scale), Unrolled(beam.axis)
    body = _body(beam, projection)
    lane = _lane(beam, view, projection, body, style)
    view.shape(body, Layer.OUTLINE)
    _draw_neighbours(view, beam, [twin.member for twin in twins if isinstance(twin.member, Beam)])
    draw_meshes(view, part.meshes, projection, style)
    bars = bars_in(part.positions, projection)
    along = [bar for bar in bars if lane.is_along(bar)]
    across = [bar for bar in bars if not lane.is_along(bar)]
    lane.draw_in_place(along, Layer.STEEL_IN_PLACE)
    groups = lane.groups(along)
    cuts = _cuts(beam, part, groups)
    for k, (station, _) in enumerate(cuts):
        bottom, top = beam.heights_at(station)
        ends = np.array([[station, bottom - view.metres(4)], [station, top + view.metres(4)]])
        mark_cut(view, letter(k), ends[0], ends[1], np.array([1.0, 0.0]))
    heights = lane.st(np.concatenate([shapely.get_coordinates(body), *(bar.points[:, :2] for bar in bars)]))[:, 1]
    labelled = [(group, _label(group, groups, beam, style)) for group in groups]
    lane.pull_out([entry for entry in labelled if _is_top(entry[0], beam)], heights.max() + view.metres(9), 1)
    edge = lane.draw_zones(across, lane.draw_faces(heights.min() - view.metres(11)))
    lower = sorted((e for e in labelled if not _is_top(e[0], beam)), key=lambda e: e[0][0].role is not Role.SKIN)
    lane.pull_out(lower, edge - view.metres(2), -1)
    others = section_blocks([(letter(k), cut) for k, (_, cut) in enumerate(cuts)], across, style)
    return view.block(), others if beam.axis.straight else [*others, _plan(beam, scale, style)]


def _body(beam: Beam, projection: Unrolled) -> BaseGeometry:
    """The beam in elevation, carried on through its supports where the model stops it at their faces."""
    areas = [outline_of(beam.solid, projection)]
    for support in beam.supports:
        corners = [(s, z) for s in (support.start, support.end) for z in beam.heights_at(s)]
        level = abs(beam.slope_at(support.start)) + abs(beam.slope_at(support.end)) < 1e-3
        areas.append((shapely.envelope if level else shapely.convex_hull)(shapely.MultiPoint(corners)))
    return grown(shapely.union_all([grown(area, 1e-3) for area in areas]), -1e-3)


def _common(beam: Beam, support: Support) -> tuple[float, float]:
    ends = [beam.heights_at(station) for station in (support.start - CM, support.end + CM)]
    return min(bottom for bottom, _ in ends), max(top for _, top in ends)


def _lane(beam: Beam, view: View, projection: Unrolled, body: BaseGeometry, style: Style) -> Lane:
    sloping = any(abs(segment.tops[1] - segment.tops[0]) > 2 * CM for segment in beam.segments)
    slope = (beam.top_at(beam.axis.length) - beam.top_at(0)) / beam.axis.length if sloping else 0.0
    stations = [body.bounds[0], body.bounds[2], *(s for support in beam.supports for s in (support.start, support.end))]
    faces = [(s + slope * sum(beam.heights_at(s)) / 2) / math.hypot(1, slope) for s in stations]
    return Lane(view, projection, math.degrees(math.atan(slope)), sorted(faces), style)


def _draw_neighbours(view: View, beam: Beam, equals: Sequence[Beam]) -> None:
    """Supports are named under the beam, and what it carries over it. Equal beams each give their own names."""
    stub = view.metres(_STUB_MM)
    for side, lists in ((BELOW, [b.supports for b in equals]), (ABOVE, [b.carried for b in equals])):
        for supports in zip(*lists, strict=True):
            support, solid = supports[0], supports[0].member.solid
            bottom, top = _common(beam, support)
            low, high = max(solid.bottom, bottom - stub), min(solid.top, top + stub)
            if isinstance(support.member, Beam):
                middle = beam.axis.point((support.start + support.end) / 2)
                low, high = support.member.heights_at(float(support.member.axis.local(middle[None])[0, 0]))
                view.shape(shapely.box(support.start, low, support.end, high), Layer.HIDDEN)
            else:
                for s in (support.start, support.end):
                    under, over = beam.heights_at(s)
                    for start, end in ((low, under), (over, high)):
                        if end > start + CM:
                            view.line([(s, start), (s, end)], Layer.SEEN)
                    if support.member.kind is not Kind.COLUMN or side is BELOW:
                        view.line([(s, max(under, low)), (s, min(over, high))], Layer.HIDDEN)
            name = "/".join(dict.fromkeys(s.member.name for s in supports))
            at = (support.start + support.end) / 2, min(low, bottom) if side is BELOW else max(high, top)
            view.text(name, at, side)


def _is_top(group: Sequence[Bar], beam: Beam) -> bool:
    bar = group[0]
    if bar.role in (Role.TOP, Role.BOTTOM, Role.SKIN):
        return bar.role is Role.TOP
    return bool(bar.middle[1] > sum(beam.heights_at(bar.middle[0])) / 2)


def _label(group: Sequence[Bar], groups: Sequence[Sequence[Bar]], beam: Beam, style: Style) -> str:
    """With how many of the bars lie in a further layer, and whether their legs point sideways."""
    first = group[0]
    notes = []
    if first.role in (Role.TOP, Role.BOTTOM):
        station, inwards = first.middle[0], -1 if first.role is Role.TOP else 1
        there = [b for g in groups if g[0].role is first.role and g[0].low[0] < station < g[0].high[0] for b in g]
        layers = clusters([inwards * _height_at(bar, station) for bar in there], 1.9 * CM)
        counts = [sum(there[i] in group for i in layer) for layer in layers]
        notes = [style.say("layer", count=count, layer=k + 1) for k, count in enumerate(counts) if k and count]
    if beam.axis.straight and len(first.points) > 2 and all(b.high[2] - b.low[2] > 4 * CM for b in group):
        notes.append(style.say("legs-sideways" if first.position.shape.flat else "not-flat"))
    return " ".join([style.label(first.position, count_of(group)), *notes])


def _height_at(bar: Bar, station: float) -> float:
    points = bar.points[np.argsort(bar.points[:, 0], kind="stable")]
    longest = int(np.abs(np.diff(bar.points[:, 0])).argmax())
    leg = bar.points[longest : longest + 2]
    if leg[:, 0].min() <= station <= leg[:, 0].max():
        points = leg[np.argsort(leg[:, 0])]
    return float(np.interp(station, points[:, 0], points[:, 1]))


def _cuts(beam: Beam, part: Part, groups: Sequence[Sequence[Bar]]) -> list[tuple[float, Cut]]:
    """Sections enough to show every position and every size of the concrete, in the spans where they can."""
    stretches = [(span.start, span.end) for span in beam.spans] or [(0.0, beam.axis.length)]
    stations = [start + share * (end - start) for share in (0.4, 0.08, 0.92) for start, end in stretches]
    stations += [(segment.start + segment.end) / 2 for segment in beam.segments if segment.end - segment.start > 0.3]
    stations += [float(g[0].middle[0]) for g in groups if not any(g[0].low[0] < s < g[0].high[0] for s in stations)]

    def cut_at(station: float) -> tuple[float, Cut]:
        concrete = beam.segment_at(station).section.polygon
        plane = beam.plane_at(station)
        actual = beam.solid.cut(plane).intersection(grown(concrete, 1.0)) if _tapers(beam, concrete.area) else concrete
        return station, cut_through(plane, concrete if actual.is_empty else actual, part.positions, window=0.5)

    def shows(entry: tuple[float, Cut]) -> set[Hashable]:
        section = beam.segment_at(entry[0]).section
        return {*entry[1].shown, (centimetres(section.width), centimetres(section.height))}

    return sorted(fewest([cut_at(station) for station in stations], shows), key=lambda entry: entry[0])


def _tapers(beam: Beam, area: float) -> bool:
    return beam.solid.volume > 1.03 * area * sum(segment.end - segment.start for segment in beam.segments)


def _plan(beam: Beam, scale: float, style: Style) -> Block:
    """A beam that bends in plan is drawn unrolled, so its true course is shown too."""
    view = View(scale * 2)
    view.shape(beam.solid.footprint, Layer.OUTLINE)
    for support in beam.supports:
        view.label_near(support.member.name, beam.axis.point((support.start + support.end) / 2))
    view.dimension(beam.axis.points[0], beam.axis.points[-1])
    return titled(view.block(), style.say("plan-of-unrolled"), style.caption(view.scale), NORMAL)
