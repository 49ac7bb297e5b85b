"""Planes to cut and project on, and the plan axis along which a beam or wall is unrolled."""

import itertools
import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[Any]
"""Of floats; numpy's stubs lose their exact type in ordinary arithmetic."""

X, Y, Z = np.eye(3)
_NEXT, _LAST = np.array([1, 2, 0]), np.array([2, 0, 1])


def unit(vector: ArrayLike) -> Array:
    array = np.asarray(vector, float)
    return array / (np.sqrt(array @ array) or 1.0)


def cross(a: Array, b: Array) -> Array:
    """`np.cross` along the last axis, several times faster on small arrays."""
    return a.take(_NEXT, -1) * b.take(_LAST, -1) - a.take(_LAST, -1) * b.take(_NEXT, -1)


@dataclass(frozen=True, eq=False)
class Plane:
    """A plane with its own axes: `u` points right and `v` up in the drawing, and `normal` at the viewer."""

    origin: Array
    u: Array
    v: Array

    @staticmethod
    def level(z: float) -> "Plane":
        """The horizontal plane at a height, whose own coordinates are the plan's."""
        return Plane(np.array([0.0, 0.0, z]), X, Y)

    @staticmethod
    def upright(point: ArrayLike, direction: ArrayLike) -> "Plane":
        """The vertical plane through a plan point along a plan direction; its `v` coordinate is the height."""
        (x, y), (dx, dy) = np.asarray(point, float)[:2], np.asarray(direction, float)[:2]
        return Plane(np.array([x, y, 0.0]), unit([dx, dy, 0.0]), Z)

    @cached_property
    def axes(self) -> Array:
        return np.array([self.u, self.v, cross(self.u, self.v)])

    @property
    def normal(self) -> Array:
        return self.axes[2]

    def local(self, points: Array) -> Array:
        """Points (..., 3) as (u, v, distance in front of the plane)."""
        return (points - self.origin) @ self.axes.T

    def world(self, points: ArrayLike) -> Array:
        """Points (..., 2) or (..., 3) of the plane's own coordinates, back in the building's."""
        array = np.asarray(points, float)
        return self.origin + array @ self.axes[: array.shape[-1]]


@dataclass(frozen=True, eq=False)
class Axis:
    """A line in plan, straight, kinked or curved. A station is the plan distance along it from its start."""

    points: Array
    """(n, 2), from left to right, or from the bottom of the plan to its top."""

    @cached_property
    def stations(self) -> Array:
        return np.array(
            [0.0, *itertools.accumulate(itertools.starmap(math.dist, itertools.pairwise(self.points.tolist())))]
        )

    @cached_property
    def _directions(self) -> Array:
        return (self.points[1:] - self.points[:-1]) / np.maximum(self.stations[1:] - self.stations[:-1], 1e-12)[:, None]

    @property
    def length(self) -> float:
        return float(self.stations[-1])

    @property
    def straight(self) -> bool:
        return len(self.points) == 2

    def _leg(self, station: float) -> int:
        return 0 if self.straight else int(np.searchsorted(self.stations[1:-1], station))

    def direction(self, station: float = 0.0) -> Array:
        return self._directions[self._leg(station)]

    def point(self, station: float) -> Array:
        """The plan point at a station; beyond the ends the axis runs straight on."""
        leg = self._leg(station)
        return self.points[leg] + (station - self.stations[leg]) * self._directions[leg]

    def local(self, points: Array) -> Array:
        """Points (n, 2) or (n, 3) as (station, offset to the left) and their unchanged height."""
        if self.straight:
            (dx, dy), local = self._directions[0].tolist(), points.astype(float)
            local[:, :2] = (points[:, :2] - self.points[0]) @ ((dx, -dy), (dy, dx))
            return local
        relative = points[:, None, :2] - self.points[None, :-1]
        dx, dy = self._directions.T
        along = relative[..., 0] * dx + relative[..., 1] * dy
        left = relative[..., 1] * dx - relative[..., 0] * dy
        lengths = np.diff(self.stations)
        leg = np.hypot(along - np.clip(along, 0, lengths), left).argmin(axis=1)
        rows = np.arange(len(points))
        low, high = np.where(leg == 0, -np.inf, 0), np.where(leg == len(lengths) - 1, np.inf, lengths[leg])
        station = self.stations[leg] + np.clip(along[rows, leg], low, high)
        return np.column_stack([station, left[rows, leg], points[:, 2:]])
