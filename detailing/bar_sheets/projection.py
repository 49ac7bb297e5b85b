"""How a member is looked at: square to a plane, or unrolled along its axis."""

from dataclasses import dataclass

import numpy as np
from shapely.geometry.base import BaseGeometry

from ...model.geometry.plane import Array, Axis, Plane, Z
from ...model.geometry.solid import Solid, shadow_of


@dataclass(frozen=True, eq=False)
class Flat:
    """A plan or an elevation."""

    plane: Plane

    @staticmethod
    def plan(point: Array, direction: Array) -> "Flat":
        dx, dy = direction[:2]
        return Flat(Plane(np.array([*point[:2], 0.0]), np.array([dx, dy, 0.0]), np.array([-dy, dx, 0.0])))

    @property
    def is_plan(self) -> bool:
        return bool(self.plane.normal[2] > 0.5)

    def local(self, points: Array) -> Array:
        """Points (..., 3) as (right, up, towards the viewer)."""
        return self.plane.local(points)

    def cut(self, axis: int, at: float) -> Plane:
        """The section at a distance to the right (axis 0) or up (axis 1). Heights stay upright in it."""
        plane = self.plane
        origin = plane.origin + at * plane.axes[axis]
        if self.is_plan:
            return Plane(origin, plane.axes[1 - axis], Z)
        return Plane(origin, plane.u, -plane.normal) if axis else Plane(origin, plane.normal, Z)


@dataclass(frozen=True, eq=False)
class Unrolled:
    """The elevation of a beam, wall or flight, with its stations to the right, however it bends in plan."""

    axis: Axis
    is_plan = False

    def local(self, points: Array) -> Array:
        return (self.axis.local(points.reshape(-1, 3))[:, [0, 2, 1]] * (1, 1, -1)).reshape(points.shape)

    def cut(self, axis: int, at: float) -> Plane:
        station = 0.0 if axis else at
        tangent = Flat(Plane.upright(self.axis.point(station), self.axis.direction(station)))
        return tangent.cut(axis, at - station)


Projection = Flat | Unrolled


def outline_of(solid: Solid, projection: Projection) -> BaseGeometry:
    return shadow_of(projection.local(solid.triangles)[..., :2])
