"""Paths of straight lines and circular arcs."""

import math
from dataclasses import dataclass

import numpy as np

from .plane import Array, cross, unit

Path = list[Array]
"""Each step is (2, 3), the ends of a line, or (3, 3): an arc's start, a point on it and its end."""


@dataclass(frozen=True, eq=False)
class Arc:
    centre: Array
    radius: float
    sweep: float
    u: Array
    """From the centre to the start; `v` is the direction in which the arc leaves it."""
    v: Array

    @staticmethod
    def through(points: Array) -> "Arc | None":
        """The arc through three points, or None if they lie on a line."""
        a, b = points[1] - points[0], points[2] - points[0]
        normal = cross(a, b)
        if normal @ normal <= 1e-12 * (a @ a) * (b @ b):
            return None
        centre = points[0] + cross((a @ a) * b - (b @ b) * a, normal) / (2 * normal @ normal)
        u = unit(points[0] - centre)
        v = cross(unit(normal), u)
        end = points[2] - centre
        return Arc(centre, math.dist(points[0], centre), math.atan2(end @ v, end @ u) % math.tau, u, v)

    def at(self, angles: Array | float) -> Array:
        angle = np.asarray(angles)[..., None]
        return self.centre + self.radius * (np.cos(angle) * self.u + np.sin(angle) * self.v)

    def tangent(self, angle: float) -> Array:
        return math.cos(angle) * self.v - math.sin(angle) * self.u


def polyline(path: Path, step: float = math.radians(7.5)) -> Array:
    """The path's points, with its arcs as chords that each turn at most `step`."""
    parts = [path[0][:1]]
    for points in path:
        arc = Arc.through(points) if len(points) == 3 else None
        if arc:
            parts.append(arc.at(np.linspace(0, arc.sweep, max(2, math.ceil(arc.sweep / step - 1e-6)) + 1)[1:-1]))
        parts.append(points[-1:])
    return np.concatenate(parts)


def reverse(path: Path) -> Path:
    return [points[::-1] for points in reversed(path)]
