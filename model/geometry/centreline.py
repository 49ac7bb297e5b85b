"""The centreline of a bent bar: straight legs joined by circular bends."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from .plane import Array, Plane, cross, unit

_ARC_STEP = math.radians(15)
_SAG = 1e-3


@dataclass(frozen=True, eq=False)
class Centreline:
    """A polygon whose inner corners are rounded.

    A sharp corner has radius 0: the model does not say how it is bent. No rounded corner turns more than 135°;
    a 180° hook is two corners of 90° with no straight between them, and a round tie is a run of such corners.
    """

    corners: Array
    """(n, 3): the two ends, and the points where the legs would meet."""
    radii: Array
    """(n - 2,): the bend radius of the centreline at each inner corner."""

    @cached_property
    def sides(self) -> Array:
        """The distances from corner to corner."""
        return np.linalg.norm(np.diff(self.corners, axis=0), axis=1)

    @cached_property
    def directions(self) -> Array:
        return np.diff(self.corners, axis=0) / self.sides[:, None]

    @cached_property
    def turns(self) -> Array:
        """The angle that the bar turns through at each inner corner."""
        return np.arccos(np.clip((self.directions[:-1] * self.directions[1:]).sum(axis=1), -1, 1))

    @cached_property
    def _setbacks(self) -> Array:
        return np.concatenate([[0.0], self.radii * np.tan(np.minimum(self.turns, 3.0) / 2), [0.0]])

    @cached_property
    def straights(self) -> Array:
        """The straight part of each side, between its bends."""
        return np.maximum(self.sides - self._setbacks[:-1] - self._setbacks[1:], 0.0)

    @cached_property
    def length(self) -> float:
        """The developed length: what is cut from the stock."""
        return float(self.straights.sum() + (self.radii * self.turns).sum())

    @cached_property
    def segments(self) -> Array:
        """The start and end of each side's straight part, (n - 1, 2, 3)."""
        starts = self.corners[:-1] + self.directions * self._setbacks[:-1, None]
        return np.stack([starts, starts + self.directions * self.straights[:, None]], axis=1)

    @cached_property
    def points(self) -> Array:
        """The line as a polyline, its bends in chords of at most 15° that stay within 1 mm of them."""
        parts = [self.corners[:1]]
        for k, (radius, turn) in enumerate(zip(self.radii, self.turns, strict=True)):
            along, start = self.directions[k], self.segments[k, 1]
            inward = unit(self.directions[k + 1] - along * math.cos(turn))
            steps = math.ceil(turn / min(_ARC_STEP, math.sqrt(8 * _SAG / radius)) - 1e-6) if radius else 0
            angles = np.linspace(0, turn, steps + 1)[:, None]
            parts.append(start + radius * (np.sin(angles) * along + (1 - np.cos(angles)) * inward))
        points = np.concatenate([*parts, self.corners[-1:]])
        return points[np.concatenate([[True], np.linalg.norm(np.diff(points, axis=0), axis=1) > 1e-7])]

    @property
    def main_direction(self) -> Array:
        """The direction of the longest side."""
        return self.directions[int(self.sides.round(4).argmax())]

    @cached_property
    def plane(self) -> Plane | None:
        """The plane of a bent, flat bar, with `u` along its longest side; None if it is straight or not flat.

        A stirrup whose two ends pass one another side by side still counts as flat.
        """
        u = self.main_direction
        off = self.corners - self.corners.mean(axis=0)
        if len(self.corners) == 2:
            return None
        normals = cross(np.broadcast_to(u, self.directions.shape), self.directions) * self.sides[:, None]
        normal = unit(normals[np.linalg.norm(normals, axis=1).round(4).argmax()])
        return Plane(self.corners[0], u, cross(normal, u)) if np.ptp(off @ normal) < 0.035 else None

    def outer_legs(self, diameter: float) -> Array:
        """Each side measured to the bar's outer faces, as a bending list gives it.

        Up to 90° a leg runs to the point where the outer faces would meet; past 90°, to the back of the bend.
        """
        sharp = np.tan(np.minimum(self.turns, math.pi / 2) / 2)
        beyond = np.concatenate([[0.0], (self.radii + diameter / 2) * sharp, [0.0]])
        return self.straights + beyond[:-1] + beyond[1:]

    def moved(self, matrix: Array) -> "Centreline":
        """The line under a 4x4 transformation that keeps its shape, at any scale."""
        scale = abs(np.linalg.det(matrix[:3, :3])) ** (1 / 3)
        return Centreline(self.corners @ matrix[:3, :3].T + matrix[:3, 3], self.radii * scale)
