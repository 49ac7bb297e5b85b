"""Writes placements, solids and bar curves as IFC entities."""

import math
from collections.abc import Sequence
from typing import Any

import mapbox_earcut
import numpy as np

from .shapes import Array, Face, Loft, Point, Prism, Profile, Revolution, Solid, faces, normalised, placed

METRES = {"m": 1.0, "cm": 0.01, "mm": 0.001, "ft": 0.3048}


class Geometry:
    """Takes metres and writes the file's unit."""

    def __init__(self, file: Any, unit: str) -> None:
        self.file = file
        self.metres = METRES[unit]
        self._digits = 8 + round(math.log10(self.metres))
        self._directions: dict[tuple[float, ...], Any] = {}
        self.origin = self.axes(np.eye(4))
        parent = self.new("GeometricRepresentationContext", None, "Model", 3, self.length(1e-6), self.origin)
        self.context = self.new(
            "GeometricRepresentationSubContext", "Body", "Model", ParentContext=parent, TargetView="MODEL_VIEW"
        )

    def new(self, kind: str, *values: Any, **named: Any) -> Any:
        return self.file.create_entity("Ifc" + kind, *values, **named)

    def length(self, metres: float) -> float:
        return round(float(metres) / self.metres, self._digits) + 0.0

    def coordinates(self, point: Point) -> list[float]:
        return [self.length(value) for value in point]

    def point(self, point: Point) -> Any:
        return self.new("CartesianPoint", self.coordinates(point))

    def direction(self, vector: Point) -> Any:
        ratios = tuple(round(float(value), 12) + 0.0 for value in normalised(vector))
        if ratios not in self._directions:
            self._directions[ratios] = self.new("Direction", ratios)
        return self._directions[ratios]

    def axes(self, frame: Array) -> Any:
        x, _, z, origin = frame[:3].T
        return self.new("Axis2Placement3D", self.point(origin), self.direction(z), self.direction(x))

    def placement(self, frame: Array, parent: Any = None) -> Any:
        return self.new("LocalPlacement", parent, self.axes(frame))

    def polyline(self, points: Sequence[Point] | Array, *, closed: bool = False) -> Any:
        corners = [self.point(point) for point in points]
        return self.new("Polyline", corners + corners[:1] if closed else corners)

    def representation(self, kind: str, items: Sequence[Any]) -> Any:
        return self.new("ShapeRepresentation", self.context, "Body", kind, items)

    def repeated(self, representation: Any, shifts: Sequence[Point] | Array) -> Any:
        source = self.new("RepresentationMap", self.origin, representation)
        moves = [self.new("CartesianTransformationOperator3D", None, None, self.point(shift)) for shift in shifts]
        return self.representation("MappedRepresentation", [self.new("MappedItem", source, move) for move in moves])

    def body(self, solids: Sequence[Solid], form: str, to_local: Array) -> Any:
        """The solids in one of the body forms, moved by `to_local` into their element's axes."""
        if form == "mapped":
            shift = np.eye(4)
            shift[:3, 3] = (-1.0, -2.0, -0.5)
            return self.repeated(self.body(solids, "extrusion", shift @ to_local), [-shift[:3, 3]])
        swept = [solid for solid in solids if not isinstance(solid, Loft)]
        if form == "extrusion" and len(swept) == len(solids):
            items = [self._swept(solid, to_local) for solid in swept]
            return self.representation("Clipping" if items[0].is_a("IfcBooleanResult") else "SweptSolid", items)
        meshes = [(placed(to_local, vertices), loops) for vertices, loops in map(faces, solids)]
        if form == "tessellation":
            return self.representation("Tessellation", [self._triangles(*mesh) for mesh in meshes])
        return self.representation("Brep", [self._brep(*mesh) for mesh in meshes])

    def bar(self, stretches: Sequence[Array], diameter: float) -> Any:
        radius = self.length(diameter / 2)
        if self.file.schema == "IFC2X3":
            curve, end = self._composite(stretches)
            return self.representation("AdvancedSweptSolid", [self.new("SweptDiskSolid", curve, radius, None, 0, end)])
        points, segments = [stretches[0][0]], []
        for stretch in stretches:
            numbers = list(range(len(points), len(points) + len(stretch)))
            segments.append(self.new("ArcIndex" if len(stretch) == 3 else "LineIndex", numbers))
            points.extend(stretch[1:])
        listed = self.new("CartesianPointList3D", [self.coordinates(point) for point in points])
        curve = self.new("IndexedPolyCurve", listed, segments)
        return self.representation("AdvancedSweptSolid", [self.new("SweptDiskSolid", curve, radius)])

    def _composite(self, stretches: Sequence[Array]) -> tuple[Any, float]:
        """The curve, and its parameter at the end: one for each straight, and the angle of each arc."""
        curves = [self._arc(*s) if len(s) == 3 else (self.polyline(s), 1.0) for s in stretches]
        joints = ["CONTINUOUS"] * (len(curves) - 1) + ["DISCONTINUOUS"]
        segments = [self.new("CompositeCurveSegment", j, True, c) for j, (c, _) in zip(joints, curves, strict=True)]
        return self.new("CompositeCurve", segments, False), round(sum(span for _, span in curves), 10)

    def _arc(self, first: Array, middle: Array, last: Array) -> tuple[Any, float]:
        chord, rise = (last + first) / 2 - first, middle - (last + first) / 2
        radius = float(chord @ chord + rise @ rise) / (2 * math.hypot(*rise))
        centre = middle - normalised(rise) * radius
        angle = round(4 * math.atan2(math.hypot(*rise), math.hypot(*chord)), 10)
        normal = self.direction(np.cross(middle - first, last - middle))
        position = self.new("Axis2Placement3D", self.point(centre), normal, self.direction(first - centre))
        trims = ([self.new("ParameterValue", value)] for value in (0.0, angle))
        circle = self.new("Circle", position, self.length(radius))
        return self.new("TrimmedCurve", circle, *trims, True, "PARAMETER"), angle

    def _profile(self, profile: Profile) -> Any:
        if profile.radius or profile.is_rectangle:
            centre = self.new("Axis2Placement2D", self.point((profile.low + profile.high) / 2))
            if profile.radius:
                return self.new("CircleProfileDef", "AREA", None, centre, self.length(profile.radius))
            return self.new("RectangleProfileDef", "AREA", None, centre, *self.coordinates(profile.high - profile.low))
        outline, *holes = (self.polyline(loop, closed=True) for loop in profile.loops)
        if holes:
            return self.new("ArbitraryProfileDefWithVoids", "AREA", None, outline, holes)
        return self.new("ArbitraryClosedProfileDef", "AREA", None, outline)

    def _swept(self, solid: Prism | Revolution, to_local: Array) -> Any:
        profile, position = self._profile(solid.profile), self.axes(to_local @ solid.frame)
        if isinstance(solid, Revolution):
            axis = self.new("Axis1Placement", self.point((solid.radius, 0, 0)), self.direction((0, solid.radius, 0)))
            return self.new("RevolvedAreaSolid", profile, position, axis, round(solid.angle, 10))
        item = self.new("ExtrudedAreaSolid", profile, position, self.direction((0, 0, 1)), self.length(solid.depth))
        for point, normal in solid.clips:
            outward = to_local[:3, :3] @ normal
            across = self.direction(np.cross(outward, np.eye(3)[np.argmin(np.abs(outward).round(6))]))
            plane = self.new(
                "Axis2Placement3D", self.point(placed(to_local, [point])[0]), self.direction(outward), across
            )
            cut = self.new("HalfSpaceSolid", self.new("Plane", plane), False)
            item = self.new("BooleanClippingResult", "DIFFERENCE", item, cut)
        return item

    def _brep(self, vertices: Array, loops: list[Face]) -> Any:
        points = [self.point(vertex) for vertex in vertices]

        def bound(number: int, loop: list[int]) -> Any:
            kind = "FaceBound" if number else "FaceOuterBound"
            return self.new(kind, self.new("PolyLoop", [points[i] for i in loop]), True)

        shell = [self.new("Face", [bound(number, loop) for number, loop in enumerate(face)]) for face in loops]
        return self.new("FacetedBrep", self.new("ClosedShell", shell))

    def _triangles(self, vertices: Array, loops: list[Face]) -> Any:
        points = self.new("CartesianPointList3D", [self.coordinates(vertex) for vertex in vertices])
        triangles = np.vstack([_triangulated(vertices, face) for face in loops]) + 1
        return self.new("TriangulatedFaceSet", Coordinates=points, Closed=True, CoordIndex=triangles.tolist())


def _triangulated(vertices: Array, face: Face) -> Any:
    outline, numbers = vertices[face[0]], np.concatenate(face)
    normal = np.cross(outline, np.roll(outline, -1, axis=0)).sum(axis=0)
    flat = np.delete(vertices[numbers], np.argmax(np.abs(normal)), axis=1).round(8)
    ends = np.cumsum([len(loop) for loop in face], dtype=np.uint32)
    triangles = numbers[mapbox_earcut.triangulate_float64(np.ascontiguousarray(flat), ends)].reshape(-1, 3)
    a, b, c = vertices[triangles].transpose(1, 0, 2)
    return triangles if np.cross(b - a, c - a).sum(axis=0) @ normal > 0 else triangles[:, ::-1]
