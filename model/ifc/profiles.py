"""The profiles that are read without ifcopenshell's kernel, as rings in the file's length unit."""

import math
from typing import Any

import numpy as np

from ..geometry.arcs import polyline
from ..geometry.plane import Array
from .curves import Curves, UnsupportedError
from .placements import MAX_NESTING, Placements, UnreadableError
from .source import say

SQUARE = np.array([[-0.5, -0.5, 0], [0.5, -0.5, 0], [0.5, 0.5, 0], [-0.5, 0.5, 0]])
_CIRCLE = np.array([[math.cos(k * math.tau / 48), math.sin(k * math.tau / 48), 0] for k in range(48)])
_MIRROR = np.diag([-1.0, 1.0, 1.0, 1.0])


class Profiles:
    def __init__(self, placements: Placements, curves: Curves) -> None:
        self._placements, self._curves = placements, curves

    def rings(self, profile: Any, depth: int = 0) -> list[Array]:
        """Its outline, and then its holes."""
        if depth > MAX_NESTING:
            raise UnreadableError(say("loop"))
        match profile.is_a():
            case "IfcArbitraryClosedProfileDef":
                return [self._ring(profile[2])]
            case "IfcArbitraryProfileDefWithVoids":
                return [self._ring(curve) for curve in (profile[2], *profile[3])]
            case "IfcDerivedProfileDef" | "IfcMirroredProfileDef":
                matrix = _MIRROR if profile.is_a("IfcMirroredProfileDef") else self._placements.operator(profile[3])
                rings = self.rings(profile[2], depth + 1)
            case _:
                rings, matrix = _parametric(profile), self._placements.axes(profile[2])
        return [ring @ matrix[:3, :3].T + matrix[:3, 3] for ring in rings]

    def _ring(self, curve: Any) -> Array:
        points = polyline(self._curves.path(curve))
        return points[np.abs(points - np.roll(points, 1, axis=0)).max(axis=1) > 1e-9 * np.abs(points).max()]


def _parametric(profile: Any) -> list[Array]:
    match profile.is_a():
        case "IfcRectangleProfileDef":
            return [SQUARE * (profile[3], profile[4], 0)]
        case "IfcCircleProfileDef":
            return [_CIRCLE * profile[3]]
        case "IfcCircleHollowProfileDef":
            return [_CIRCLE * profile[3], _CIRCLE * (profile[3] - profile[4])]
    raise UnsupportedError(profile.is_a())
