"""What one floor's plan shows, as plain geometry. Form plans and slab bar plans both draw on it."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from ...model.building import Building
from ...model.geometry.polygons import Box, grown, polygons_of
from ...model.geometry.section import Section
from ...model.members import Beam, Column, Floor, Footing, Member, Slab, Wall
from ...model.values import Kind
from ..drawing import SMALL, Layer, View
from .naming import name_along, name_beside
from .outlines import EVERYWHERE, lines_outside, merged

SAME_LEVEL = 0.0075
FOUNDATIONS = (Kind.FOOTING, Kind.CAP, Kind.PILE)
_NEAR = 0.35  # a column or wall that ends this near to a floor ends at it
_LEAST_OPENING = 0.005  # m²
_LARGEST_OPENING = 80.0  # m²: a larger space between members is a yard


class Course(StrEnum):
    """What a column or wall does at a floor: nasce, passa or morre."""

    STARTS = "starts"
    CONTINUES = "continues"
    STOPS = "stops"


@dataclass(frozen=True, eq=False)
class ColumnCut:
    column: Column
    course: Course
    section: Section
    """Under the floor, or above it if it starts there."""
    above: Section | None = None
    """Where it goes on with another section."""

    @property
    def area(self) -> BaseGeometry:
        return self.section.polygon.union(self.above.polygon) if self.above else self.section.polygon


class FloorPlan:
    """The concrete of one floor, and the columns and walls that reach it."""

    def __init__(self, building: Building, floor: Floor) -> None:
        self.floor = floor
        own = [member for member in building.concrete if member.floor == floor]
        self.beams = [member for member in own if isinstance(member, Beam)]
        self.slabs = [member for member in own if isinstance(member, Slab)]
        self.level = self._usual_level()
        """The top of most of its concrete, which may lie under the storey's finished level."""
        columns = (m for m in building.concrete if isinstance(m, Column) and m.kind is not Kind.PILE)
        self.columns = [cut for column in columns if (cut := self._cut(column))]
        walls = (member for member in building.concrete if isinstance(member, Wall))
        courses = {wall: course for wall in walls if (course := self._course(wall, wall.floor == floor, None))}
        self.walls = self._stacked(courses)
        capped = {pile for member in building.concrete if isinstance(member, Footing) for pile in member.piles}
        drawn = {*self.beams, *self.slabs, *courses, *(cut.column for cut in self.columns), *capped}
        self.others = [member for member in own if member not in drawn]
        """Foundations, stairs, ramps and the rest. Piles under a cap are left to the location plan."""
        self.is_empty = all(member in capped for member in own) and not any(
            lift.floor == floor for cut in self.columns for lift in cut.column.lifts
        )

    @property
    def members(self) -> list[Member]:
        return [*self.beams, *(cut.column for cut in self.columns), *self.slabs, *self.walls, *self.others]

    def _usual_level(self) -> float:
        weights: Counter[float] = Counter()
        for slab in self.slabs:
            weights[round(slab.top, 3)] += round(slab.outline.area * 100)
        for beam in self.beams:
            weights[round(beam.solid.top, 3)] += round(beam.axis.length * 100)
        near = (top for top, _ in weights.most_common() if abs(top - self.floor.level) <= _NEAR)
        return next(near, self.floor.level)

    def _course(self, member: Member, ends_here: bool, goes_on: bool | None) -> Course | None:
        bottom, top = member.solid.bottom - self.level, member.solid.top - self.level
        if not ends_here and (bottom > _NEAR or top < -_NEAR):
            return None
        if not (top > _NEAR if goes_on is None else goes_on):
            return Course.STOPS
        return Course.CONTINUES if bottom < -_NEAR or goes_on else Course.STARTS

    def _stacked(self, courses: dict[Wall, Course]) -> dict[Wall, Course]:
        """A wall with another standing on it continues, and stands for both."""
        starting = [wall for wall, course in courses.items() if course is Course.STARTS]
        stopping = [wall for wall, course in courses.items() if course is Course.STOPS]
        above, below = (merged(wall.solid.footprint for wall in walls) for walls in (starting, stopping))
        continued = {wall: Course.CONTINUES for wall in stopping if _mostly_in(wall, above)}
        repeated = {wall for wall in starting if wall.floor != self.floor and _mostly_in(wall, below)}
        return {wall: course for wall, course in (courses | continued).items() if wall not in repeated}

    def _cut(self, column: Column) -> ColumnCut | None:
        here = [k for k, lift in enumerate(column.lifts) if lift.floor == self.floor]
        later = column.lifts[here[-1] + 1 :] if here else None
        stub = column.solid.bottom > self.level - _NEAR and column.solid.top > self.level + _NEAR
        goes_on = None if later is None or stub else bool(later)
        course = self._course(column, bool(here) or column.floor == self.floor, goes_on)
        if course is None:
            return None
        section = column.lifts[here[-1]].section if here else column.segment_at(self.level).section
        above = later[0].section if later else section
        return ColumnCut(column, course, section, above if _differ(section, above) else None)

    @cached_property
    def inverted(self) -> set[Beam]:
        """The beams that rise above their slabs and do not show under them."""
        tree = shapely.STRtree([slab.outline for slab in self.slabs])
        found = set()
        for beam in self.beams:
            beside = grown(beam.solid.footprint, 0.03)
            slabs = [self.slabs[k] for k in tree.query(beside, predicate="intersects")]
            slabs = [slab for slab in slabs if slab.outline.intersection(beside).area > 0.006 * beam.axis.length]
            if slabs and all(_stands_on(beam, slab) for slab in slabs):
                found.add(beam)
        return found

    @cached_property
    def uprights(self) -> BaseGeometry:
        """The columns, and the walls under the floor."""
        walls = (wall.solid.footprint for wall, course in self.walls.items() if course is not Course.STARTS)
        return merged([*(cut.area for cut in self.columns), *walls])

    @cached_property
    def frame(self) -> BaseGeometry:
        """The beams, columns and walls together."""
        return merged([self.uprights, *(beam.solid.footprint for beam in self.beams)])

    @cached_property
    def beam_lines(self) -> list[tuple[BaseGeometry, bool]]:
        """Their faces, open where beams of one level meet, and whether they are hidden."""
        groups: dict[tuple[bool, int], list[BaseGeometry]] = defaultdict(list)
        for beam in self.beams:
            step = round((beam.solid.top - self.level) / 0.2)
            groups[beam in self.inverted, step].append(beam.solid.footprint)
        lines, covered = [], self.uprights
        for hidden, step in sorted(groups, key=lambda key: (key[0], abs(key[1]), key[1])):
            area = merged(groups[hidden, step])
            lines.append((lines_outside([area], covered), hidden))
            covered = covered.union(area)
        return lines

    @cached_property
    def slab_lines(self) -> BaseGeometry:
        """Free edges, steps and joints: every slab edge that no beam, wall or column hides."""
        return lines_outside([slab.outline for slab in self.slabs], self.frame)

    @cached_property
    def openings(self) -> list[Polygon]:
        """Holes in slabs and, on a floor that is mostly slab, the bays that have none."""
        slabs = merged(slab.outline for slab in self.slabs)
        flights = (member.solid.footprint for member in self.others if member.kind in (Kind.STAIR, Kind.RAMP))
        solid = merged([slabs, self.frame])
        voids = list(_holes([solid]))
        if sum(void.area for void in voids) > slabs.area:
            voids = polygons_of(merged(_holes(slab.outline for slab in self.slabs)).difference(solid))
        stairs = merged(flights)
        return [
            void
            for void in voids
            if _LEAST_OPENING < void.area < _LARGEST_OPENING
            and not grown(void, -0.02).is_empty
            and void.intersection(stairs).area < 0.2 * void.area
        ]

    def draw_openings(self, view: View, window: BaseGeometry) -> None:
        for opening in self.openings:
            if opening.intersects(window):
                box = Box.around(opening)
                along, across = box.direction * box.length / 2, box.across * box.width / 2
                for corner in (along + across, along - across):
                    diagonal = shapely.LineString([box.centre - corner, box.centre + corner])
                    view.shape(diagonal.intersection(opening).intersection(window), Layer.DIMENSION)

    def draw_background(self, view: View, window: BaseGeometry | None = None) -> None:
        """The floor in thin lines with small names, to draw bars on. A name that has no room is left out."""
        window = EVERYWHERE if window is None else window
        for lines, hidden in self.beam_lines:
            view.shape(lines.intersection(window), Layer.HIDDEN if hidden else Layer.OUTLINE)
        view.shape(self.slab_lines.intersection(window), Layer.OUTLINE)
        view.shape(lines_outside([self.uprights]).intersection(window), Layer.SEEN)
        self.draw_openings(view, window)
        for cut in self.columns:
            name_beside(view, cut.column.name, cut.area.intersection(window), SMALL, optional=True)
        for member in (*self.beams, *self.walls):
            width = member.section.width if isinstance(member, Beam) else member.thickness
            axis = shapely.LineString(member.axis.points).intersection(window)
            name_along(view, member.name, axis, width, SMALL, optional=True)


def _differ(a: Section, b: Section) -> bool:
    return a is not b and not np.isclose(a.polygon.hausdorff_distance(b.polygon), 0, atol=0.005)


def _mostly_in(member: Member, area: BaseGeometry) -> bool:
    return member.solid.footprint.intersection(area).area > 0.6 * member.solid.footprint.area


def _stands_on(beam: Beam, slab: Slab) -> bool:
    return slab.solid.bottom - 0.015 <= beam.solid.bottom <= slab.top + 0.015 and beam.solid.top > slab.solid.top + 0.04


def _holes(areas: Iterable[BaseGeometry]) -> Iterator[Polygon]:
    """The holes in areas, less any island that stands in them."""
    for area in areas:
        parts = polygons_of(area)
        for hole in (Polygon(ring) for part in parts for ring in part.interiors):
            yield from polygons_of(hole.difference(area)) if len(parts) > 1 else [hole]
