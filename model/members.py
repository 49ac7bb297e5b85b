"""The structural members of a building, in its own axes and in metres.

The reader fills them in and links them to one another; after that nothing changes them.
"""

import math
from dataclasses import dataclass, field
from enum import StrEnum
from functools import cached_property

import numpy as np
from shapely import LineString, Polygon
from shapely.geometry.base import BaseGeometry

from .bars import BarSet
from .elements import Element
from .geometry.plane import Array, Axis, Plane, cross, unit
from .geometry.polygons import Box
from .geometry.section import Section
from .geometry.solid import Solid
from .values import Kind, Material, Spec, Value


@dataclass(frozen=True, order=True)
class Floor:
    """A level that gets a form plan: a storey, or a level of beams and slabs that has no storey near it."""

    level: float
    name: str


@dataclass(eq=False, repr=False)
class Piece:
    """One IFC element of a member."""

    element: Element
    solid: Solid
    spec: Spec
    start: float = -math.inf
    """With `end`, the stretch that it covers: stations of a beam, heights of a column, and otherwise everything."""
    end: float = math.inf
    declared: dict[str, Value[float]] = field(default_factory=dict)
    """The "width", "height" or "thickness" that its properties state, to compare with what is measured."""


@dataclass(frozen=True, eq=False)
class Segment:
    """A stretch of a beam or column with one section. A piece has several where its section steps."""

    start: float
    end: float
    section: Section
    """Square to the member's axis. Where the member tapers, the smallest."""
    tops: tuple[float, float] = (0.0, 0.0)
    """The height of a beam's top face at `start` and `end`."""


@dataclass(eq=False, repr=False, kw_only=True)
class Member:
    """What an engineer calls one member. Piles, stairs and ramps, and whatever is not concrete, are measured less."""

    name: str
    kind: Kind
    material: Value[Material]
    """Its origin is DEFAULT where the model does not say and Estribo assumes."""
    pieces: list[Piece]
    """In order along a beam and up a column."""
    floor: Floor
    """The floor nearest to its top; for a column, to the top of its first lift."""
    bars: list[BarSet] = field(default_factory=list)

    @cached_property
    def solid(self) -> Solid:
        return self.pieces[0].solid if len(self.pieces) == 1 else Solid.union(p.solid for p in self.pieces)

    @property
    def guid(self) -> str:
        return self.pieces[0].element.guid

    @property
    def spec(self) -> Spec:
        """The first piece's data; the others may differ, as the lifts of a column do."""
        return self.pieces[0].spec

    @property
    def is_concrete(self) -> bool:
        return self.material.value is Material.CONCRETE

    def __repr__(self) -> str:
        return f"<{self.kind} {self.name} at {self.floor.name}>"


@dataclass(eq=False, repr=False, kw_only=True)
class LinearMember(Member):
    segments: list[Segment]

    def segment_at(self, station: float) -> Segment:
        """The segment at a station or height; over a support or past an end, the nearest."""
        if len(self.segments) == 1:
            return self.segments[0]
        return min(self.segments, key=lambda s: max(s.start - station, station - s.end))

    @property
    def section(self) -> Section:
        """The section of the longest segment."""
        return max(self.segments, key=lambda s: round(s.end - s.start, 3)).section


@dataclass(frozen=True, eq=False)
class Support:
    """A member that a beam meets, between two stations of the beam, which may lie past its ends."""

    member: Member
    start: float
    end: float


@dataclass(frozen=True, eq=False)
class Span:
    """The clear stretch between the faces of two supports, or from one to a free end."""

    start: float
    end: float
    left: Support | None
    right: Support | None

    @property
    def clear(self) -> float:
        return self.end - self.start

    @property
    def cantilever(self) -> bool:
        return (self.left is None) != (self.right is None)


@dataclass(frozen=True, eq=False)
class Hole:
    """A hole through a beam. Its outline is in (station, height), or in (station, offset) if it is vertical."""

    outline: Polygon
    vertical: bool


@dataclass(eq=False, repr=False, kw_only=True)
class Beam(LinearMember):
    axis: Axis
    """Along the middle of the web, from the start of the first piece to the end of the last."""
    holes: list[Hole] = field(default_factory=list)
    supports: list[Support] = field(default_factory=list)
    """The columns, walls, foundations and beams that it rests on, in order."""
    carried: list[Support] = field(default_factory=list)
    """The beams and columns that rest on it, or cross it with neither resting on the other."""
    spans: list[Span] = field(default_factory=list)

    def top_at(self, station: float) -> float:
        segment = self.segment_at(station)
        return segment.tops[0] + self.slope_at(station) * (station - segment.start)

    def slope_at(self, station: float) -> float:
        segment = self.segment_at(station)
        return (segment.tops[1] - segment.tops[0]) / (segment.end - segment.start)

    def heights_at(self, station: float) -> tuple[float, float]:
        """The heights of its soffit and its top; past an end, those at that end."""
        station = min(max(station, 0.0), self.axis.length)
        top = self.top_at(station)
        return top - self.segment_at(station).section.height * math.hypot(1, self.slope_at(station)), top

    @cached_property
    def plan(self) -> BaseGeometry:
        """Its widest web in plan, unbroken over its supports."""
        return self.band(0.0)[1]

    def band(self, beyond: float) -> tuple[LineString, BaseGeometry]:
        """Its axis and its widest web in plan, both run on past its ends."""
        axis = self.axis
        line = LineString(np.array([axis.point(-beyond), *axis.points[1:-1], axis.point(axis.length + beyond)]))
        half = max(segment.section.web for segment in self.segments) / 2
        return line, line.buffer(half, cap_style="flat", join_style="mitre")

    def plane_at(self, station: float) -> Plane:
        """The plane square to the beam at a station, in whose coordinates the section is given."""
        dx, dy = self.axis.direction(station)
        right = np.array([dy, -dx, 0.0])
        up = cross(right, unit([dx, dy, self.slope_at(station)]))
        return Plane(np.array([*self.axis.point(station), self.top_at(station)]), right, up)


@dataclass(frozen=True, eq=False)
class Restraint:
    """A beam, slab, wall or foundation that holds a column between two heights."""

    member: Member
    bottom: float
    top: float
    direction: Array | None
    """The plan direction in which a beam holds it; None for what holds it every way."""


@dataclass(frozen=True, eq=False)
class Lift:
    """A column from the top of one floor, or its foot, to the top of the next, or its head."""

    bottom: float
    top: float
    clear_top: float
    """The soffit of the deepest member that it meets at its top."""
    section: Section
    floor: Floor
    """The floor at its top."""


@dataclass(frozen=True, eq=False)
class FreeLength:
    """A stretch over which nothing holds a column in one direction."""

    bottom: float
    top: float
    """With `bottom`, the faces of what holds it, or the column's own ends."""
    between_axes: float
    held_below: bool
    held_above: bool


@dataclass(eq=False, repr=False, kw_only=True)
class Column(LinearMember):
    """A column from its foot to its head, through every floor; also a pile, with the kind PILE."""

    lean: float = 0.0
    """The largest angle between a piece and the vertical."""
    restraints: list[Restraint] = field(default_factory=list)
    lifts: list[Lift] = field(default_factory=list)
    base: Member | None = None
    """The footing, cap, beam, slab or wall that it stands on, if the model has it."""

    def free_lengths(self, direction: Array) -> list[FreeLength]:
        """From the foot up, for buckling along a plan direction. A beam within 60° of it holds the column."""
        holding = [r for r in self.restraints if r.direction is None or abs(r.direction @ direction) > 0.5 - 1e-6]
        bands: list[list[float]] = []
        for restraint in sorted(holding, key=lambda r: r.bottom):
            if bands and restraint.bottom <= bands[-1][1] + 0.01:
                bands[-1][1] = max(bands[-1][1], restraint.top)
            else:
                bands.append([restraint.bottom, restraint.top])
        foot, head = self.solid.bottom, self.solid.top
        lengths = []
        for below, above in zip([None, *bands], [*bands, None], strict=True):
            bottom, top = below[1] if below else foot, above[0] if above else head
            between_axes = (sum(above) / 2 if above else head) - (sum(below) / 2 if below else foot)
            if top - bottom > 0.05:
                lengths.append(FreeLength(bottom, top, between_axes, below is not None, above is not None))
        return lengths


class Bearing(StrEnum):
    """How a slab panel is carried."""

    EDGES = "edges"
    """By beams or walls on sides that face each other or meet."""
    CANTILEVER = "cantilever"
    FLAT = "flat"
    """Directly by columns."""
    GROUND = "ground"
    UNKNOWN = "unknown"
    """Nothing in the model carries it."""


@dataclass(frozen=True, eq=False)
class PanelEdge:
    """A straight stretch of a panel's outline."""

    line: LineString
    support: Member | None
    """The beam, wall or flight that carries it; None where the edge is free."""
    continuous: bool
    """Whether a slab goes on beyond it, at about the same level."""


@dataclass(frozen=True, eq=False)
class Panel:
    """The part of a slab between the faces of its beams and walls."""

    outline: Polygon
    """With its openings as holes."""
    box: Box
    """Its width and length are the clear spans."""
    bearing: Bearing
    edges: tuple[PanelEdge, ...]
    columns: tuple[Member, ...]
    """The columns that carry it with no beam between."""


@dataclass(frozen=True, eq=False)
class Ribs:
    topping: float
    width: float
    """The narrowest rib, at half its depth."""
    gap: float
    """The widest clear distance between neighbouring ribs."""
    spacing: float
    """The widest distance between their axes."""
    plan: BaseGeometry
    """The ribs and solid zones, cut at half their depth."""


@dataclass(eq=False, repr=False, kw_only=True)
class Slab(Member):
    outline: BaseGeometry
    """In plan, with its openings as holes."""
    thickness: float
    """Of the concrete, square to the slab, ribs included and finish layers not; where it varies, the least."""
    top: float
    """The height of the concrete's top face; of its middle, if it slopes."""
    normal: Array
    """Of the top face, pointing up."""
    ribs: Ribs | None = None
    hollow: bool = False
    """It has voids or filler blocks, or is said to be ribbed, and its ribs could not be measured."""
    panels: list[Panel] = field(default_factory=list)

    def heights_at(self, place: BaseGeometry) -> tuple[float, float]:
        """The heights of its soffit and its top at a place in plan."""
        if self.normal[2] == 1:
            return self.solid.bottom, self.top
        here, middle = place.centroid, self.outline.centroid
        top = self.top - float(self.normal[:2] @ (here.x - middle.x, here.y - middle.y) / self.normal[2])
        return top - self.thickness / float(self.normal[2]), top


@dataclass(eq=False, repr=False, kw_only=True)
class Wall(Member):
    axis: Axis
    thickness: float


@dataclass(eq=False, repr=False, kw_only=True)
class Footing(Member):
    """A pad, strip or raft, or with the kind CAP a pile cap."""

    box: Box
    """Round its base."""
    height: float
    """From its base to its top, a pedestal apart."""
    carried: list[Member] = field(default_factory=list)
    """The columns and walls that stand on it."""
    piles: list[Member] = field(default_factory=list)


@dataclass(eq=False, repr=False, kw_only=True)
class Flight(Member):
    """A flight of a stair or ramp, or a whole stair made of one body."""

    axis: Axis
    """In plan, going up."""
    width: float
    waist: float | None
    """The least thickness square to the sloping soffit; None if it has no such soffit."""
