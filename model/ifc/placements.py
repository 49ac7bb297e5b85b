"""Placements and mappings as 4x4 matrices, in the file's length unit.

Attributes are read by position here and in the other readers of geometry: it is three times faster than by name.
"""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from ...rules.text import Text
from ..geometry.plane import Array
from .source import say

MAX_NESTING = 64
IDENTITY = np.eye(4)

Vector = Sequence[float]


class UnreadableError(Exception):
    """One element cannot be read. The run goes on and reports it."""

    def __init__(self, reason: Text) -> None:
        super().__init__(reason.en)
        self.reason = reason


class Placements:
    def __init__(self) -> None:
        self._known: dict[int, Array] = {}

    def of(self, placement: Any, depth: int = 0) -> Array:
        """An IfcObjectPlacement in the model's axes."""
        if placement is None:
            return IDENTITY
        if (number := placement.id()) not in self._known:
            if depth > MAX_NESTING:
                raise UnreadableError(say("loop"))
            if placement.is_a("IfcLocalPlacement"):
                self._known[number] = self.of(placement[0], depth + 1) @ self.axes(placement[1])
            elif placement.is_a("IfcGridPlacement"):
                self._known[number] = self._on_grid(placement, depth)
            else:
                raise UnreadableError(say("bad-geometry", cause=placement.is_a()))
        return self._known[number]

    def _on_grid(self, placement: Any, depth: int) -> Array:
        """Its x runs along the first axis, unless it has a direction or a second crossing to point at."""
        axis, towards = placement.PlacementLocation[0][0], placement.PlacementRefDirection
        (grid,) = (*axis.PartOfU, *axis.PartOfV, *axis.PartOfW)
        origin, x = _crossing(placement.PlacementLocation)
        if towards is not None:
            x = towards[0] if towards.is_a("IfcDirection") else (_crossing(towards)[0] - origin).tolist()
        return self.of(grid.ObjectPlacement, depth + 1) @ _matrix(origin.tolist(), x, None)

    def axes(self, position: Any) -> Array:
        """An IfcAxis2Placement2D or 3D."""
        if position is None:
            return IDENTITY
        if (number := position.id()) not in self._known:
            z, x = (position[1], position[2]) if position.is_a("IfcAxis2Placement3D") else (None, position[1])
            self._known[number] = _matrix(position[0][0], x and x[0], z and z[0])
        return self._known[number]

    def mapping(self, item: Any) -> Array:
        """From an IfcMappedItem's source to where the item stands."""
        return self.operator(item[1]) @ self.axes(item[0][0])

    def operator(self, target: Any) -> Array:
        """An IfcCartesianTransformationOperator, which may mirror and stretch."""
        x, y, origin, scale = (target[k] for k in range(4))
        z = target[4] if target.is_a("IfcCartesianTransformationOperator3D") else None
        matrix = _matrix(origin[0], x and x[0], z and z[0])
        if y and matrix[:3, 1] @ point3(y[0]) < 0:
            matrix[:3, 1] *= -1
        scales = [scale or 1.0] * 3
        if target.is_a("IfcCartesianTransformationOperator3DnonUniform"):
            scales[1:] = target[5] or scales[0], target[6] or scales[0]
        elif target.is_a("IfcCartesianTransformationOperator2DnonUniform"):
            scales[1] = target[4] or scales[0]
        matrix[:3, :3] *= scales
        return matrix


def point3(coordinates: Vector) -> tuple[float, float, float]:
    return coordinates[0], coordinates[1], coordinates[2] if len(coordinates) > 2 else 0.0


def _crossing(intersection: Any) -> tuple[Array, Vector]:
    """Where two straight grid axes cross, each moved to its left by its offset, and the way that the first runs."""
    offsets, ways, distances = point3(intersection[1] or (0.0, 0.0)), [], []
    for axis, offset in zip(intersection[0], offsets, strict=False):
        if not axis.AxisCurve.is_a("IfcPolyline") or len(axis.AxisCurve[0]) != 2:
            raise UnreadableError(say("bad-geometry", cause="IfcGridPlacement"))
        start, end = (np.array(point[0][:2]) for point in axis.AxisCurve[0][:: 1 if axis.SameSense else -1])
        dx, dy, _ = _normalised(*point3((end - start).tolist()))
        ways.append((dx, dy))
        distances.append(start @ (-dy, dx) + offset)
    return np.array([*np.linalg.solve([(-dy, dx) for dx, dy in ways], distances), offsets[2]]), ways[0]


def _matrix(origin: Vector, x_axis: Vector | None, z_axis: Vector | None) -> Array:
    zx, zy, zz = _normalised(*point3(z_axis)) if z_axis else (0.0, 0.0, 1.0)
    xx, xy, xz = point3(x_axis) if x_axis else (0.0, 1.0, 0.0) if abs(zx) > 1 - 1e-12 else (1.0, 0.0, 0.0)
    along = xx * zx + xy * zy + xz * zz
    xx, xy, xz = _normalised(xx - along * zx, xy - along * zy, xz - along * zz)
    yx, yy, yz = zy * xz - zz * xy, zz * xx - zx * xz, zx * xy - zy * xx
    ox, oy, oz = point3(origin)
    return np.array((xx, yx, zx, ox, xy, yy, zy, oy, xz, yz, zz, oz, 0.0, 0.0, 0.0, 1.0)).reshape(4, 4)


def _normalised(x: float, y: float, z: float) -> tuple[float, float, float]:
    size = math.hypot(x, y, z)
    return x / size, y / size, z / size
