"""The members of a model, each turned into solids."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Unpack

import numpy as np
import shapely

from .document import Document
from .parts import Beam, Column, Data, Footing, Part, Slab, Wall
from .shapes import (
    UP,
    Array,
    Loft,
    Point,
    Prism,
    Profile,
    Revolution,
    Section,
    Solid,
    axes,
    box,
    circle,
    heading,
    normalised,
    polygon,
    profile_of,
    upright,
)


@dataclass(frozen=True)
class Ribs:
    topping: float = 0.05
    width: float = 0.10
    spacing: float = 0.60
    """Between axes."""
    along: str = "xy"
    """"x", "y" or both."""


class Model(Document):
    def beam(
        self,
        name: str,
        start: Point,
        end: Point,
        section: Section,
        *,
        arc: float = 0.0,
        skew: tuple[float, float] = (0.0, 0.0),
        holes: Sequence[Profile] = (),
        shafts: Sequence[Profile] = (),
        **data: Unpack[Data],
    ) -> Beam:
        """Between two points of its top. The section is seen looking along it, x to the right, and hangs from them.

        `arc` curves a level beam, turning left by that angle. `skew` turns each end face anticlockwise in plan, by
        clipping; an inclined beam is clipped plumb. `holes` cross it, drawn in (distance from the start, height
        from the top); `shafts` go down through it, drawn in (distance from the start, offset to the left).
        """
        a, b, profile = np.array(start, dtype=float), np.array(end, dtype=float), profile_of(section)
        profile = profile.mapped((-1, 1), (0, -profile.high[1]))
        solid = _curved(profile, a, b, arc) if arc else _straight(profile, a, b, skew)
        soffit = profile.loops[0][np.isclose(profile.loops[0][:, 1], profile.low[1]), 0]
        entity = self._element("IfcBeam", "BEAM", name, [solid], data)
        beam = Beam(self._file, entity, a, b, float(np.ptp(soffit)), -float(profile.low[1]))
        along, reach = normalised(b - a), float(np.abs(profile.loops[0]).max()) + 0.1
        left = normalised(np.cross(UP, along))
        for hole in holes:
            self.opening(beam, Prism(hole, axes(a + left * reach, -left, along), 2 * reach))
        for shaft in shafts:
            up = np.cross(along, left)
            self.opening(beam, Prism(shaft, axes(a - up * reach, up, along), reach + 0.1))
        return beam

    def column(
        self,
        name: str,
        at: Point,
        section: Section,
        bottom: float,
        top: float,
        *,
        angle: float = 0.0,
        **data: Unpack[Data],
    ) -> Column:
        """`angle` turns the section anticlockwise."""
        solid = upright(section, bottom, top, at, angle)
        entity = self._element("IfcColumn", "COLUMN", name, [solid], data)
        return Column(self._file, entity, axes((at[0], at[1], 0), x=heading(angle)), solid.profile, bottom, top)

    def pile(self, name: str, at: Point, diameter: float, bottom: float, top: float, **data: Unpack[Data]) -> Column:
        return self.column(name, at, circle(diameter), bottom, top, **{"ifc_class": "IfcPile", **data})

    def slab(
        self,
        name: str,
        outline: Section,
        top: float,
        thickness: float,
        *,
        openings: Sequence[Section] = (),
        ribs: Ribs | None = None,
        **data: Unpack[Data],
    ) -> Slab:
        """`thickness` includes the ribs, which start with one along each edge."""
        plan, soffit = profile_of(outline), top - thickness
        solids = [upright(plan, top - (ribs.topping if ribs else thickness), top)]
        if ribs:
            solids += [upright(part, soffit, top - ribs.topping) for part in _rib_plan(plan, ribs)]
        entity = self._element("IfcSlab", "FLOOR", name, solids, data)
        slab = Slab(self._file, entity, plan, top, thickness, tuple(map(profile_of, openings)))
        for opening in slab.openings:
            self.opening(slab, upright(opening, soffit - 0.1, top + 0.1))
        return slab

    def wall(
        self,
        name: str,
        start: Point,
        end: Point,
        thickness: float,
        bottom: float,
        top: float,
        *,
        openings: Sequence[Profile] = (),
        **data: Unpack[Data],
    ) -> Wall:
        """Between two plan points of its axis. Openings are drawn in (distance from the start, z)."""
        length, along = math.dist(start, end), normalised((end[0] - start[0], end[1] - start[1], 0))
        frame = axes((start[0], start[1], 0), x=along)
        solid = Prism(box(0, -thickness / 2, length, thickness / 2), frame @ axes((0, 0, bottom)), top - bottom)
        wall = Wall(
            self._file, self._element("IfcWall", None, name, [solid], data), frame, length, thickness, bottom, top
        )
        for opening in openings:
            self.opening(wall, Prism(opening, frame @ axes((0, thickness, 0), (0, -1, 0)), 2 * thickness))
        return wall

    def footing(
        self,
        name: str,
        at: Point,
        size: tuple[float, float],
        height: float,
        *,
        top: float = 0.0,
        edge: float | None = None,
        platform: Section = (0.3, 0.3),
        angle: float = 0.0,
        **data: Unpack[Data],
    ) -> Footing:
        """With an `edge` height it slopes from there up to the `platform`, a rectangle about its centre."""
        base, frame = profile_of(size), axes((at[0], at[1], top - height), x=heading(angle))
        solid: Solid = Prism(base, frame, height)
        if edge:
            solid = Loft([(base, 0.0), (base, edge), (profile_of(platform), height)], frame)
        return Footing(
            self._file, self._element("IfcFooting", "PAD_FOOTING", name, [solid], data), frame, size, edge or height
        )

    def cap(
        self,
        name: str,
        at: Point,
        size: tuple[float, float],
        height: float,
        *,
        top: float = 0.0,
        angle: float = 0.0,
        **data: Unpack[Data],
    ) -> Footing:
        return self.footing(name, at, size, height, top=top, angle=angle, **{"predefined": "PILE_CAP", **data})

    def stair(
        self,
        name: str,
        start: Point,
        end: Point,
        width: float,
        risers: int,
        waist: float = 0.15,
        **data: Unpack[Data],
    ) -> Part:
        """A flight from the middle of the foot of its first riser to the middle of the far edge of its last tread."""
        run, rise = math.dist(start[:2], end[:2]), end[2] - start[2]
        steps = [((i + k) * run / risers, (i + 1) * rise / risers) for i in range(risers) for k in (0, 1)]
        return Part(
            self._file, self._element("IfcStairFlight", None, name, [_flight(start, end, width, waist, steps)], data)
        )

    def ramp(self, name: str, start: Point, end: Point, width: float, thickness: float, **data: Unpack[Data]) -> Part:
        """A flight between the middles of the two ends of its top face."""
        top = [(math.dist(start[:2], end[:2]), end[2] - start[2])]
        return Part(
            self._file, self._element("IfcRampFlight", None, name, [_flight(start, end, width, thickness, top)], data)
        )


def _straight(profile: Profile, start: Array, end: Array, skew: tuple[float, float]) -> Prism:
    along, length = normalised(end - start), math.dist(start, end)
    left = np.cross(UP, along)
    if not any(skew) and abs(along[2]) < 1e-9:
        return Prism(profile, axes(start, along, left), length)
    bearing = math.degrees(math.atan2(along[1], along[0]))
    normals = (-heading(bearing + skew[0]), heading(bearing + skew[1]))
    spare = float(np.abs(profile.loops[0]).max()) * 2 / min(abs(float(normal @ along)) for normal in normals)
    clips = tuple(zip((start, end), normals, strict=True))
    return Prism(profile, axes(start - along * spare, along, left), length + 2 * spare, clips)


def _curved(profile: Profile, start: Array, end: Array, arc: float) -> Revolution:
    tangent = heading(math.degrees(math.atan2(end[1] - start[1], end[0] - start[0])) - arc / 2)
    radius = math.dist(start, end) / (2 * math.sin(math.radians(arc) / 2))
    return Revolution(profile, axes(start, tangent, np.cross(UP, tangent)), radius, math.radians(abs(arc)))


def _flight(start: Point, end: Point, width: float, waist: float, top: list[tuple[float, float]]) -> Prism:
    run, rise = top[-1]
    drop = waist * math.hypot(run, rise) / run
    along = normalised((end[0] - start[0], end[1] - start[1], 0))
    left = np.cross(UP, along)
    side = polygon([(0, -drop), (0, 0), *top, (run, rise - drop)])
    return Prism(side, axes(np.array(start) + left * width / 2, -left, along), width)


def _rib_plan(plan: Profile, ribs: Ribs) -> list[Profile]:
    (x0, y0), (x1, y1) = plan.low, plan.high

    def starts(low: float, high: float) -> list[float]:
        return [*np.arange(low, high - 2 * ribs.width - 1e-6, ribs.spacing), high - ribs.width]

    strips = [shapely.box(x0, y, x1, y + ribs.width) for y in starts(y0, y1) if "x" in ribs.along]
    strips += [shapely.box(x, y0, x + ribs.width, y1) for x in starts(x0, x1) if "y" in ribs.along]
    parts = shapely.get_parts((shapely.union_all(strips) & shapely.Polygon(plan.loops[0])).simplify(1e-9))
    return [polygon(part.exterior.coords[:-1], [hole.coords[:-1] for hole in part.interiors]) for part in parts]
