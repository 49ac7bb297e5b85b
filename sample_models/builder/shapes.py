"""Profiles and solids, and the faces of each solid."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
Point = Sequence[float] | Array
Points = Sequence[Point] | Array
Face = list[list[int]]
"""Loops of vertex numbers: the outer one, anticlockwise from outside, and then the holes."""

UP = np.array([0.0, 0.0, 1.0])
CIRCLE_SIDES = 48
ARC_STEP = math.radians(5)


@dataclass(frozen=True, eq=False)
class Profile:
    loops: tuple[Array, ...]
    """The outline, anticlockwise, and then the holes, clockwise."""
    radius: float | None = None
    """Set if it is a circle."""
    is_rectangle: bool = False

    @property
    def low(self) -> Array:
        return self.loops[0].min(axis=0)

    @property
    def high(self) -> Array:
        return self.loops[0].max(axis=0)

    def mapped(self, scale: Point = (1, 1), shift: Point = (0, 0)) -> "Profile":
        """Mirrored by a scale of -1, then moved."""
        outline, *holes = (loop * scale + shift for loop in self.loops)
        return Profile(polygon(outline, holes).loops, self.radius, self.is_rectangle)


Section = Profile | tuple[float, float] | Points


def polygon(outline: Points, holes: Sequence[Points] = ()) -> Profile:
    return Profile((_anticlockwise(outline), *(_anticlockwise(hole)[::-1] for hole in holes)))


def box(x0: float, y0: float, x1: float, y1: float) -> Profile:
    return Profile(polygon([(x0, y0), (x1, y0), (x1, y1), (x0, y1)]).loops, is_rectangle=True)


def circle(diameter: float, centre: Point = (0, 0)) -> Profile:
    angles = np.linspace(0, math.tau, CIRCLE_SIDES, endpoint=False)
    return Profile((np.column_stack([np.cos(angles), np.sin(angles)]) * diameter / 2 + centre,), diameter / 2)


def tee(web: float, depth: float, flange: float, thickness: float) -> Profile:
    half = [(web / 2, -depth), (web / 2, -thickness), (flange / 2, -thickness), (flange / 2, 0)]
    return polygon([*half, *((-x, y) for x, y in reversed(half))])


def ell(web: float, depth: float, flange: float, thickness: float) -> Profile:
    """The flange is at the top and on the right, and its width includes the web."""
    left, right = -web / 2, flange - web / 2
    return polygon([(left, -depth), (-left, -depth), (-left, -thickness), (right, -thickness), (right, 0), (left, 0)])


def profile_of(section: Section) -> Profile:
    """A pair of sizes becomes a centred rectangle."""
    if isinstance(section, Profile):
        return section
    values = np.array(section, dtype=float)
    return box(*-values / 2, *values / 2) if values.ndim == 1 else polygon(values)


def _anticlockwise(points: Points) -> Array:
    loop = np.array(points, dtype=float)
    x, y = loop.T
    return loop if x @ np.roll(y, -1) > y @ np.roll(x, -1) else loop[::-1]


def normalised(vector: Point) -> Array:
    return np.array(vector, dtype=float) / math.hypot(*vector)


def heading(degrees: float) -> Array:
    return np.array([math.cos(math.radians(degrees)), math.sin(math.radians(degrees)), 0.0])


def axes(origin: Point = (0, 0, 0), z: Point = (0, 0, 1), x: Point = (1, 0, 0)) -> Array:
    """The 4x4 matrix of a placement."""
    matrix = np.eye(4)
    matrix[:3] = np.column_stack([normalised(x), np.cross(normalised(z), normalised(x)), normalised(z), origin])
    return matrix


def placed(frame: Array, points: Points) -> Array:
    """Points of a frame, with two or three coordinates, in the axes that the frame is given in."""
    local = np.array(points, dtype=float)
    return local @ frame[:3, : local.shape[-1]].T + frame[:3, 3]


@dataclass(frozen=True, eq=False)
class Prism:
    """A profile in the xy plane of a frame, extruded along its z."""

    profile: Profile
    frame: Array
    depth: float
    clips: tuple[tuple[Array, Array], ...] = ()
    """A point and the outward normal of each plane that cuts a whole end off."""

    def rings(self) -> list[Array]:
        along = self.frame[:3, 2]
        start = placed(self.frame, np.vstack(self.profile.loops))
        ends = [start, start + along * self.depth]
        for point, normal in self.clips:
            ends[int(normal @ along > 0)] = start + np.outer((point - start) @ normal / (along @ normal), along)
        return ends


@dataclass(frozen=True, eq=False)
class Revolution:
    """A profile that leaves along z and turns about the line through (radius, 0, 0) that is parallel to y."""

    profile: Profile
    frame: Array
    radius: float
    angle: float
    """In radians, and positive whichever way it turns."""

    def rings(self) -> list[Array]:
        x, y = np.vstack(self.profile.loops).T
        arm = self.radius - x
        turns = np.linspace(0, math.copysign(self.angle, self.radius), math.ceil(self.angle / ARC_STEP - 1e-9) + 1)
        local = (np.column_stack([self.radius - arm * math.cos(t), y, arm * math.sin(t)]) for t in turns)
        return [placed(self.frame, ring) for ring in local]


@dataclass(frozen=True, eq=False)
class Loft:
    """Outlines with equal numbers of corners, each at a height, from the lowest up. Always written as faces."""

    levels: Sequence[tuple[Profile, float]]
    frame: Array

    @property
    def profile(self) -> Profile:
        return self.levels[0][0]

    def rings(self) -> list[Array]:
        return [placed(self.frame, np.insert(outline.loops[0], 2, z, axis=1)) for outline, z in self.levels]


Solid = Prism | Revolution | Loft


def upright(section: Section, bottom: float, top: float, at: Point = (0, 0), angle: float = 0.0) -> Prism:
    return Prism(profile_of(section), axes((at[0], at[1], bottom), x=heading(angle)), top - bottom)


def block(low: Point, high: Point) -> Prism:
    return upright(box(low[0], low[1], high[0], high[1]), low[2], high[2])


def faces(solid: Solid) -> tuple[Array, list[Face]]:
    rings = solid.rings()
    size = len(rings[0])
    starts = np.cumsum([0, *map(len, solid.profile.loops)]).tolist()
    loops = [list(range(a, b)) for a, b in pairwise(starts)]
    edges = [edge for loop in loops for edge in pairwise([*loop, loop[0]])]
    last = size * (len(rings) - 1)
    sides = [[[k + a, k + b, k + b + size, k + a + size]] for k in range(0, last, size) for a, b in edges]
    return np.vstack(rings), [[loop[::-1] for loop in loops], *sides, [[last + i for i in loop] for loop in loops]]
