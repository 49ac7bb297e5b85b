"""Concrete volume and formwork area. What two members share is counted once, in the one that is cast first."""

import itertools
import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ...model.building import Building
from ...model.geometry.index import BoxIndex
from ...model.geometry.plane import Array, Plane, X, Z, cross, unit
from ...model.geometry.polygons import GRID, polygons_of
from ...model.geometry.solid import Solid, shadow_of
from ...model.members import Bearing, Column, Floor, Member, Slab
from ...model.progress import Progress, track
from ...model.values import Kind
from ...rules.text import Catalogue
from ...rules.units import MM

say = Catalogue(__file__)

_PRECEDENCE = (Kind.FOOTING, Kind.CAP, Kind.COLUMN, Kind.WALL, Kind.BEAM, Kind.SLAB, Kind.STAIR, Kind.RAMP)
_GAP = 5 * MM  # no form fits in a narrower gap between two members
_SKIN = 0.1 * MM
_FORMED_BELOW = math.cos(math.radians(45)) + 1e-6  # a top that is flatter than 45° is left open
_GAUSS = (0.5 - math.sqrt(3) / 6, 0.5 + math.sqrt(3) / 6)


@dataclass(frozen=True, slots=True)
class Quantity:
    """The concrete of a member on one floor: a column has one for each lift."""

    member: Member
    floor: Floor
    volume: float
    formwork: float


@dataclass(frozen=True, eq=False)
class Face:
    plane: Plane
    """Its normal points out of the concrete, and `v` up the slope."""
    triangles: Array


@dataclass(frozen=True, eq=False)
class _Shell:
    member: Member
    solid: Solid

    @cached_property
    def faces(self) -> list[Face]:
        return faces_of(self.solid)

    @cached_property
    def convex(self) -> bool:
        points = self.solid.points
        return len(points) < 400 and all(((points - f.plane.origin) @ f.plane.normal).max() < 1e-6 for f in self.faces)

    @cached_property
    def upright(self) -> bool:
        return all(min(abs(face.plane.normal[2]), 1 - abs(face.plane.normal[2])) < 1e-6 for face in self.faces)

    def cut(self, plane: Plane) -> BaseGeometry:
        if not self.convex:
            return self.solid.cut(plane)
        a = plane.local(self.solid.triangles)
        b = a[:, [1, 2, 0]]
        crossing = (a[..., 2] < 0) & (b[..., 2] >= 0)
        a, b = a[crossing], b[crossing]
        if len(a) < 3:
            return shapely.Polygon()
        hull = shapely.convex_hull(shapely.linestrings((a + (b - a) * a[:, 2:] / (a[:, 2:] - b[:, 2:]))[:, :2]))
        return hull if isinstance(hull, shapely.Polygon) else shapely.Polygon()


def measure_concrete(building: Building, progress: Progress | None = None) -> list[Quantity]:
    """In the order of `building.concrete`."""
    members = sorted(building.concrete, key=lambda m: (*_PRECEDENCE, m.kind).index(m.kind))
    shells = [_Shell(member, Solid((shell,))) for member in members for shell in member.solid.shells]
    index = BoxIndex([shell.solid.bounds for shell in shells])
    totals: dict[Member, Array] = {member: np.zeros((len(_floors(member)), 2)) for member in building.concrete}
    for rank, shell in enumerate(track(shells, say("measuring"), progress)):
        near = index.near(shell.solid.bounds, 2 * _GAP)
        earlier, later = [shells[i] for i in near if i < rank], [shells[i] for i in near if i > rank]
        joints = [lift.top for lift in shell.member.lifts[:-1]] if isinstance(shell.member, Column) else []
        for column, parts in enumerate((_volumes(shell, earlier, joints), _forms(shell, earlier, later, joints))):
            for height, amount in parts:
                totals[shell.member][np.searchsorted(joints, height), column] += amount
    return [
        Quantity(member, floor, max(float(volume), 0.0), float(formwork))
        for member, rows in totals.items()
        for floor, (volume, formwork) in zip(_floors(member), rows, strict=True)
    ]


def _floors(member: Member) -> list[Floor]:
    return [lift.floor for lift in member.lifts] if isinstance(member, Column) and member.lifts else [member.floor]


def faces_of(solid: Solid) -> list[Face]:
    """The triangles of a solid, gathered by the plane that they lie in."""
    areas = np.linalg.norm(solid.face_vectors, axis=1)
    real = areas > 1e-9
    triangles, normals = solid.triangles[real], solid.face_vectors[real] / areas[real, None]
    distances = ((triangles[:, 0] - solid.bounds[0]) * normals).sum(axis=1)
    coplanar = defaultdict(list)
    for i, plane in enumerate(np.rint(np.column_stack([normals, distances]) * 1e4 + 0.137).tolist()):
        coplanar[tuple(plane)].append(i)
    return [Face(_plane(triangles[i[0], 0], normals[i[0]]), triangles[i]) for i in coplanar.values()]


def _plane(origin: Array, normal: Array) -> Plane:
    u = unit(cross(Z, normal)) if abs(normal[2]) < 1 - 1e-9 else X
    return Plane(origin, u, cross(normal, u))


def _overlapping(shells: Sequence[_Shell], bounds: Array) -> list[_Shell]:
    return [s for s in shells if ((s.solid.bounds[0] < bounds[1]) & (s.solid.bounds[1] > bounds[0])).all()]


def _volumes(shell: _Shell, earlier: Sequence[_Shell], joints: list[float]) -> Iterator[tuple[float, float]]:
    """The shell's own volume, in layers, each with a height within it."""
    solid = shell.solid
    others = _overlapping(earlier, solid.bounds + np.array([[_SKIN], [-_SKIN]]))
    if not others and not any(solid.bottom + _SKIN < joint < solid.top - _SKIN for joint in joints):
        yield (solid.bottom + solid.top) / 2, solid.volume
        return
    heights = np.concatenate([joints, *(s.solid.points[:, 2] for s in (shell, *others))])
    for low, high in itertools.pairwise(np.unique(heights.clip(solid.bottom, solid.top).round(6))):
        present = [s for s in others if s.solid.bottom < high - 1e-6 and s.solid.top > low + 1e-6]
        # Between two corners' heights the area of a cut is quadratic, which two Gauss points integrate exactly;
        # where sloping faces cross it is so only piecewise, hence the thin layers.
        layers = math.ceil((high - low) / 0.05) if present else 1
        upright = all(s.upright for s in (shell, *present))
        shares = [0.5] if upright else [(k + g) / layers for k in range(layers) for g in _GAUSS]
        planes = [Plane.level(low + share * (high - low)) for share in shares]
        area = sum(_without(shell.cut(p), [s.cut(p) for s in present]).area for p in planes) / len(planes)
        yield (low + high) / 2, area * (high - low)


def _without(area: BaseGeometry, holes: Sequence[BaseGeometry]) -> BaseGeometry:
    for hole in holes:
        if not hole.is_empty:
            area = shapely.difference(_valid(area), _valid(hole), grid_size=GRID)
            if isinstance(area, shapely.GeometryCollection):
                area = shapely.MultiPolygon(polygons_of(area))
    return area


def _valid(area: BaseGeometry) -> BaseGeometry:
    return area if area.is_valid else shapely.MultiPolygon(polygons_of(shapely.make_valid(area)))


def _forms(
    shell: _Shell, earlier: Sequence[_Shell], later: Sequence[_Shell], joints: list[float]
) -> Iterator[tuple[float, float]]:
    """The areas that need a form, each with a height within it."""
    for face in shell.faces:
        if not _may_need_form(shell.member, face):
            continue
        plane = face.plane
        flat = plane.local(face.triangles)[..., :2]
        corners = face.triangles.reshape(-1, 3)
        bounds = np.array([corners.min(axis=0) + _SKIN / 2, corners.max(axis=0) - _SKIN / 2])
        # A face is hidden by any concrete just outside it, and belongs to an earlier member that is just inside it.
        hidden = [
            other.cut(Plane(plane.origin + depth * plane.normal, plane.u, plane.v))
            for depth, others in ((_GAP, [*earlier, *later]), (-_SKIN, earlier))
            for other in _overlapping(others, bounds + depth * plane.normal)
        ]
        area = _without(shadow_of(flat), hidden)
        if not joints or abs(plane.v[2]) < 1e-6 or area.is_empty:
            yield float(bounds[:, 2].mean()), area.area
            continue
        left, _, right, _ = area.bounds
        levels = np.unique(np.clip([-math.inf, *joints, math.inf], corners[:, 2].min(), corners[:, 2].max()))
        for low, high in itertools.pairwise(levels):
            start, end = ((z - plane.origin[2]) / plane.v[2] for z in (low, high))
            yield (low + high) / 2, area.intersection(shapely.box(left, start, right, end)).area


def _may_need_form(member: Member, face: Face) -> bool:
    """Not a top, a pile's shaft, or an underside that is cast on the ground."""
    rise = face.plane.normal[2]
    if member.kind is Kind.PILE or rise > _FORMED_BELOW:
        return False
    if rise > -_FORMED_BELOW:
        return True
    if member.kind in (Kind.COLUMN, Kind.WALL, Kind.STAIR, Kind.RAMP) and rise < -0.999:
        return bool(face.plane.origin[2] > member.solid.bottom + _GAP)
    if isinstance(member, Slab) and member.panels and all(p.bearing is Bearing.GROUND for p in member.panels):
        return False
    on_soil = member.spec.against_soil
    return member.kind not in (Kind.FOOTING, Kind.CAP) and not (on_soil and on_soil.value)
