"""The form plan (planta de formas) of a floor."""

import math
from collections.abc import Iterator
from functools import partial
from itertools import groupby

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry
from shapely.ops import substring

from ...model.geometry.polygons import polygons_of
from ...model.members import Beam, Flight, Footing, Member, Segment, Slab
from ...model.values import Kind
from ...rules.text import Catalogue, Lang, Text
from ..drawing import NORMAL, SMALL, Layer, Pattern, Subject, View, centimetres
from . import captions
from .chains import Outline, draw_chains
from .floor_plan import SAME_LEVEL, Course, FloorPlan
from .form_tables import form_key, form_tables
from .naming import name_along, name_beside, name_inside
from .outlines import lines_outside, merged
from .parts import Part
from .site import Content, Plan, Site
from .symbols import COURSE_PATTERNS, draw_flight, draw_section_marks, slab_pattern

say = Catalogue(__file__)

_FOUNDATIONS = (Kind.FOOTING, Kind.CAP, Kind.PILE)
_LEAST_STRAIGHT = 1.0  # m: shorter faces of a beam that bends are taken for facets of a curve
_NAME_AGAIN = 160.0  # mm along a long beam
_LEAST_PANEL = 0.5  # m²: smaller ones do not repeat their slab's name


def form_subjects(site: Site, plan: FloorPlan, notes: list[Text]) -> list[Subject]:
    areas: dict[Member, BaseGeometry] = {cut.column: cut.area for cut in plan.columns}
    areas |= {member: member.solid.footprint for member in plan.members if member not in areas}
    title = say("form-plan", floor=plan.floor.name.upper())
    detail = say("floor-level", level=captions.level(plan.level))(site.lang)
    notes = [say("note-form-plan"), say("note-level", level=captions.level(plan.level)), *notes]
    if abs(plan.level - plan.floor.level) > SAME_LEVEL:
        notes.insert(2, say("note-storey-level", level=captions.level(plan.floor.level)))
    draw = partial(_draw_part, site, plan, areas, notes)
    return site.subjects(
        Plan("FOR", title, list(areas.values()), [site.building.project.sheets.plan_scale], draw, detail)
    )


def _draw_part(
    site: Site, plan: FloorPlan, areas: dict[Member, BaseGeometry], notes: list[Text], view: View, part: Part
) -> Content:
    shown = {member for member, area in areas.items() if area.intersects(part.window)}
    own = {member for member in shown if part.holds(areas[member])}
    drawing = _Drawing(site, plan, view, part.window, shown, own)
    drawing.columns()
    drawing.walls()
    drawing.beams()
    drawing.slabs()
    drawing.others()
    drawing.dimensions()
    site.axes.draw(view, part.bounds, tuple(shapely.total_bounds(list(areas.values())).tolist()))
    draw_section_marks(view, site.cuts, part.bounds)
    if any(cut.course is Course.STARTS for cut in plan.columns):
        notes = [*notes, site.origin_note]
    members = [member for member in plan.members if member in own]
    return Content(members, notes, form_tables(site, plan, own), form_key(plan, shown, site.lang))


class _Drawing:
    """One window of a floor's plan, drawn kind by kind. Of what it shows, it must name only its own."""

    def __init__(
        self, site: Site, plan: FloorPlan, view: View, window: BaseGeometry, shown: set[Member], own: set[Member]
    ) -> None:
        self.plan, self.view, self.window, self.shown, self.own = plan, view, window, shown, own
        self.lang: Lang = site.lang
        self.axes = site.axes
        self.outlines: list[Outline] = []
        self.keep_off: list[BaseGeometry] = []

    def _lines(self, lines: BaseGeometry, layer: Layer) -> None:
        self.view.shape(lines.intersection(self.window), layer)

    def _fill(self, area: BaseGeometry, pattern: Pattern | None) -> None:
        if pattern:
            self.view.hatch(area.intersection(self.window), pattern)

    def columns(self) -> None:
        for cut in (cut for cut in self.plan.columns if cut.column in self.shown):
            below, text = cut.section.polygon, f"{cut.column.name}\n{captions.column_section(cut.section)}"
            self._lines(below.boundary, Layer.CUT)
            if cut.above:
                self._lines(lines_outside([cut.above.polygon], below.boundary), Layer.SEEN)
                self._fill(below.difference(cut.above.polygon), COURSE_PATTERNS[Course.STOPS])
                below = below.intersection(cut.above.polygon)
            self._fill(below, COURSE_PATTERNS[cut.course])
            name_beside(self.view, text, cut.area.intersection(self.window), optional=cut.column not in self.own)
            self.keep_off.append(cut.area.buffer(self.view.metres(3)))

    def walls(self) -> None:
        covered = merged(cut.area for cut in self.plan.columns)
        walls = {wall: course for wall, course in self.plan.walls.items() if wall in self.shown}
        for course in (Course.CONTINUES, Course.STOPS, Course.STARTS):
            area = merged(wall.solid.footprint for wall in walls if walls[wall] is course)
            self._lines(lines_outside([area], covered), Layer.SEEN if course is Course.STARTS else Layer.CUT)
            self._fill(area.difference(covered), COURSE_PATTERNS[course])
            covered = covered.union(area)
        for wall in (wall for wall in walls if wall in self.own):
            text = say("wall", name=wall.name, thickness=centimetres(wall.thickness))(self.lang)
            axis = shapely.LineString(wall.axis.points).intersection(self.window)
            name_along(self.view, text, axis, wall.thickness, SMALL if walls[wall] is Course.STARTS else NORMAL)
            self.outlines.append(Outline(wall.solid.footprint, min(1.2 * wall.thickness, 0.9 * wall.axis.length)))

    def beams(self) -> None:
        for lines, hidden in self.plan.beam_lines:
            self._lines(lines, Layer.HIDDEN if hidden else Layer.SEEN)
        for beam in (beam for beam in self.plan.beams if beam in self.own):
            axis = shapely.LineString(beam.axis.points)
            for text, group in groupby(beam.segments, partial(self._beam_caption, beam)):
                run = list(group)
                stretch = substring(axis, max(run[0].start, 0), run[-1].end).intersection(self.window)
                name_along(self.view, text, stretch, run[0].section.width)
                self._name_again(beam.name, stretch, run[0].section.width)
            self._beam_lengths(beam)
            self._beam_holes(beam)
            if beam.axis.straight:
                self.outlines.append(Outline(beam.solid.footprint, 0.1, beam.axis.direction()))
            else:
                self.outlines.append(Outline(beam.solid.footprint, _LEAST_STRAIGHT))

    def _name_again(self, name: str, stretch: BaseGeometry, width: float) -> None:
        step = self.view.metres(_NAME_AGAIN)
        if isinstance(stretch, shapely.LineString):
            for start in np.arange(step, stretch.length - step / 4, step).tolist():
                name_along(self.view, name, substring(stretch, start, start + step / 2), width, optional=True)

    def _beam_caption(self, beam: Beam, segment: Segment) -> str:
        words = [beam.name, captions.beam_section(segment.section)]
        offsets = [top - self.plan.level for top in segment.tops]
        if abs(offsets[1] - offsets[0]) > 2 * SAME_LEVEL:
            words.append(say("sloping", start=captions.rise(offsets[0]), end=captions.rise(offsets[1]))(self.lang))
        elif abs(offsets[0]) > SAME_LEVEL:
            words.append(f"e={captions.rise(offsets[0])}")
        if beam in self.plan.inverted:
            words.append(say("inverted")(self.lang))
        if radius := _radius(beam):
            words.append(f"R={centimetres(radius)}")
        return " ".join(words)

    def _beam_lengths(self, beam: Beam) -> None:
        """What no chain gives: how far a cantilever reaches, and the spans of a skew or curved beam."""
        skew = not beam.axis.straight or np.abs(beam.axis.direction()).min() > 0.005
        offset = -(beam.section.width / 2 / self.view.metres(1) + 5)
        for span in beam.spans:
            ends = [beam.axis.point(station) for station in (span.start, span.end)]
            tips = [at for at, support in ((span.start, span.left), (span.end, span.right)) if support is None]
            free = any(all(not met.start - 0.05 <= at <= met.end + 0.05 for met in beam.carried) for at in tips)
            if (skew or free) and span.clear > 0.1 and self.window.covers(shapely.MultiPoint(ends)):
                (x, y), (dx, dy) = ends[1] - ends[0], beam.axis.direction(span.start)
                bows_right = x * dy - y * dx < -0.01
                self.view.dimension(ends[0], ends[1], -offset if bows_right else offset)

    def _beam_holes(self, beam: Beam) -> None:
        for hole in beam.holes:
            start, low, end, high = hole.outline.bounds
            stretch = shapely.LineString([beam.axis.point(start), beam.axis.point(end)])
            half = (high - low if hole.vertical else beam.segment_at(start).section.width) / 2
            mark = stretch.buffer(half, cap_style="flat")
            self._lines(mark.boundary, Layer.HIDDEN)
            size = captions.sizes(end - start, high - low)
            size = f"ø{centimetres(end - start)}" if hole.outline.area < 0.82 * hole.outline.envelope.area else size
            axis = captions.rise((low + high) / 2 - self.plan.level)
            text = say("hole-upright" if hole.vertical else "hole", size=size, axis=axis)(self.lang)
            name_beside(self.view, text, mark.intersection(self.window), SMALL)

    def slabs(self) -> None:
        self._lines(self.plan.slab_lines, Layer.SEEN)
        self.plan.draw_openings(self.view, self.window)
        frame = polygons_of(self.plan.frame)
        for slab in (slab for slab in self.plan.slabs if slab in self.shown):
            clear = slab.outline.difference(shapely.MultiPolygon([p for p in frame if p.intersects(slab.outline)]))
            self._fill(clear, slab_pattern(slab, self.plan.level))
            if slab.ribs:
                self._lines(lines_outside([clear.difference(slab.ribs.plan)], clear.boundary), Layer.HATCH)
            panels = polygons_of(clear.intersection(self.window), 1e-3) or [slab.outline.intersection(self.window)]
            for panel in [panels[0], *(panel for panel in panels[1:] if panel.area > _LEAST_PANEL)]:
                optional = panel is not panels[0] or slab not in self.own
                name_inside(self.view, "\n".join(self._slab_caption(slab)), panel, optional=optional)
                self.keep_off.append(panel.centroid.buffer(self.view.metres(7), 1) if not panel.is_empty else panel)
        for line in shapely.get_parts(self.plan.slab_lines):
            self.outlines.append(Outline(line, 0.08))

    def _slab_caption(self, slab: Slab) -> Iterator[str]:
        yield slab.name
        yield f"h={centimetres(slab.thickness)}"
        if slab.normal[2] < 0.99999:
            yield f"i={100 * math.hypot(*slab.normal[:2]) / max(slab.normal[2], 1e-6):.1f}%"
        if abs(slab.top - self.plan.level) > SAME_LEVEL:
            yield f"e={captions.rise(slab.top - self.plan.level)}"

    def others(self) -> None:
        above = merged([self.plan.frame, *(slab.outline for slab in self.plan.slabs)])
        for member in (member for member in self.plan.others if member in self.shown):
            area = member.solid.footprint
            inside = area.intersection(self.window)
            if member.kind in _FOUNDATIONS:
                self._lines(
                    lines_outside([area], self.plan.frame), Layer.HIDDEN if area.within(above) else Layer.OUTLINE
                )
                alone = not (isinstance(member, Footing) and member.carried and self.plan.beams)
                size = f"\n{captions.footing_size(member)}" if isinstance(member, Footing) and alone else ""
                name_beside(self.view, member.name + size, inside, NORMAL if alone else SMALL, member not in self.own)
                self.outlines += [Outline(area, 0.3)] if alone and member in self.own else []
                continue
            self._lines(lines_outside([area], self.plan.frame), Layer.SEEN)
            text = member.name
            if isinstance(member, Flight):
                draw_flight(self.view, member, self.window)
                text += f"\nh={centimetres(member.waist)}" if member.waist else ""
            name_inside(self.view, text, inside, optional=member not in self.own)
            self.outlines += [Outline(area, 0.5)] if member in self.own else []

    def dimensions(self) -> None:
        if not self.plan.beams and not self.plan.walls:
            self.outlines += [Outline(cut.area, 0.1) for cut in self.plan.columns]
        draw_chains(
            self.view, self.outlines, [area for area in self.keep_off if not area.is_empty], self.axes, self.window
        )


def _radius(beam: Beam) -> float | None:
    """Of its axis, if that is an arc of a circle."""
    points = beam.axis.points - beam.axis.points[0]
    if len(points) < 5:
        return None
    fit = np.linalg.lstsq(np.column_stack([2 * points, np.ones(len(points))]), (points**2).sum(axis=1), rcond=None)[0]
    radii = np.hypot(*(points - fit[:2]).T)
    return float(np.median(radii)) if np.ptp(radii) < 0.02 else None
