"""IFC curves as paths of lines and arcs, in the file's length unit."""

import math
from typing import Any

import numpy as np

from ..geometry.arcs import Path, reverse
from ..geometry.plane import Array, unit
from .placements import MAX_NESTING, Placements, UnreadableError, point3
from .source import say


class UnsupportedError(Exception):
    """Geometry that is valid, but that only ifcopenshell's kernel can read."""


class Curves:
    def __init__(self, placements: Placements, angle_unit: float) -> None:
        self._placements, self._angle_unit = placements, angle_unit

    def path(self, curve: Any, start: float | None = None, end: float | None = None, depth: int = 0) -> Path:
        """`start` and `end` trim a line or a circle. A bounded curve is taken whole: no two exporters agree on
        what its parameter means, and all of them mean the whole curve."""
        if depth > MAX_NESTING:
            raise UnreadableError(say("loop"))
        match curve.is_a():
            case "IfcPolyline":
                return _lines(points_of([point[0] for point in curve[0]]))
            case "IfcIndexedPolyCurve":
                return self._indexed(curve)
            case "IfcCompositeCurve":
                return self._composite(curve, depth)
            case "IfcTrimmedCurve":
                return self._trimmed(curve)
            case "IfcCircle":
                first = (start or 0.0) * self._angle_unit
                return self._arc(curve, first, math.tau if end is None else end * self._angle_unit - first)
            case "IfcLine" if end is not None:
                return [np.array([_on_line(curve, start or 0.0), _on_line(curve, end)])]
        raise UnsupportedError(curve.is_a())

    def _indexed(self, curve: Any) -> Path:
        points = points_of(curve[0][0])
        if not (segments := curve[1]):
            return _lines(points)
        path: Path = []
        for segment in segments:
            chosen = points[[index - 1 for index in segment[0]]]
            path += [chosen] if len(chosen) == 2 or segment.is_a() == "IfcArcIndex" else _lines(chosen)
        return path

    def _composite(self, curve: Any, depth: int) -> Path:
        path: Path = []
        for segment in curve[0]:
            if not segment.is_a("IfcCompositeCurveSegment"):
                raise UnsupportedError(segment.is_a())
            part = self.path(segment[2], depth=depth + 1)
            part = part if segment[1] else reverse(part)
            # Some exporters get the sense wrong; the end that meets the path so far tells it.
            if path and math.dist(path[-1][-1], part[-1][-1]) < 0.01 * math.dist(path[-1][-1], part[0][0]):
                part = reverse(part)
            path += part
        return path

    def _trimmed(self, curve: Any) -> Path:
        basis, forward = curve[0], curve[3]
        ends = [_trim(trims, by_point=curve[4] != "PARAMETER") for trims in (curve[1], curve[2])]
        if basis.is_a("IfcLine"):
            return [np.array([_on_line(basis, end) if isinstance(end, float) else end for end in ends])]
        if not basis.is_a("IfcCircle"):
            raise UnsupportedError(basis.is_a())
        # Some files declare radians, or nothing, and trim in degrees.
        degrees = any(isinstance(end, float) and abs(end) * self._angle_unit > 2 * math.tau for end in ends)
        first, last = (self._angle(basis, end, math.radians(1) if degrees else self._angle_unit) for end in ends)
        sweep = ((last - first) if forward else (first - last)) % math.tau
        sweep = sweep if sweep > 1e-9 else math.tau
        return self._arc(basis, first, sweep if forward else -sweep)

    def _angle(self, circle: Any, trim: float | Array, angle_unit: float) -> float:
        if isinstance(trim, float):
            return trim * angle_unit
        axes = self._placements.axes(circle[0])
        x, y, _ = (trim - axes[:3, 3]) @ axes[:3, :3]
        return math.atan2(y, x)

    def _arc(self, circle: Any, first: float, sweep: float) -> Path:
        axes = self._placements.axes(circle[0])
        count = 1 if abs(sweep) < 4 else 2
        angles = first + np.linspace(0, sweep, 2 * count + 1)[:, None]
        points = axes[:3, 3] + circle[1] * (np.cos(angles) * axes[:3, 0] + np.sin(angles) * axes[:3, 1])
        return [points[2 * k : 2 * k + 3] for k in range(count)]


def points_of(coordinates: Any) -> Array:
    """2D or 3D coordinates as (n, 3)."""
    points = np.array(coordinates, float)
    return points if points.shape[1] == 3 else np.column_stack([points, np.zeros(len(points))])


def _lines(points: Array) -> Path:
    return [points[k : k + 2] for k in range(len(points) - 1)]


def _on_line(line: Any, parameter: float) -> Array:
    return np.array(point3(line[0][0])) + parameter * line[1][1] * unit(point3(line[1][0][0]))


def _trim(trims: Any, by_point: bool) -> float | Array:
    trim = min(trims, key=lambda t: t.is_a("IfcCartesianPoint") != by_point)
    return np.array(point3(trim[0])) if trim.is_a("IfcCartesianPoint") else float(trim[0])
