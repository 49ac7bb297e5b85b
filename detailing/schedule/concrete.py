"""Concrete volume and formwork area. What two members share is counted once, in the one that is cast first."""

import bisect
import itertools
import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry
from shapely.geometry.polygon import orient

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
        """Whether every face is level or plumb."""
        rise = np.abs(self.solid.normals[self.solid.face_areas > 1e-9, 2])
        return bool((np.minimum(rise, 1 - rise) < 1e-6).all())

    @cached_property
    def levels(self) -> list[float]:
        """The heights of its corners."""
        return np.unique(self.solid.points[:, 2].round(6)).tolist()

    @cached_property
    def _layers(self) -> list[BaseGeometry]:
        cuts = (self._cut(Plane.level((low + high) / 2)) for low, high in itertools.pairwise(self.levels))
        layers = [_valid(cut) for cut in ([self.solid.footprint] if len(self.levels) == 2 else cuts)]
        shapely.prepare(layers)
        return [shapely.Polygon(), *layers, shapely.Polygon()]

    def plan_at(self, height: float) -> BaseGeometry:
        """A level cut. An upright shell has the same one all the way from one of its levels to the next."""
        return self._layers[bisect.bisect(self.levels, height)] if self.upright else self._cut(Plane.level(height))

    def cut(self, plane: Plane) -> BaseGeometry:
        if abs(plane.normal[2]) < 1 - 1e-12:
            return self._cut(plane)
        return shapely.transform(
            self.plan_at(plane.origin[2]), lambda xy: (xy - plane.origin[:2]) @ plane.axes[:2, :2].T
        )

    def _cut(self, plane: Plane) -> BaseGeometry:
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


def faces_of(solid: Solid, level: bool = False) -> list[Face]:
    """The triangles of a solid, or only its `level` ones, gathered by the plane that they lie in."""
    real = (solid.face_areas > 1e-9) & (np.abs(solid.normals[:, 2]) >= (1 - 1e-6 if level else 0))
    triangles, normals = solid.triangles[real], solid.normals[real]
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
    for low, high in _courses(shell, others, joints):
        present = [s for s in others if s.solid.bottom < high - 1e-6 and s.solid.top > low + 1e-6]
        # Between two corners' heights the area of a cut is quadratic, which two Gauss points integrate exactly;
        # where sloping faces cross it is so only piecewise, hence the thin layers.
        layers = math.ceil((high - low) / 0.05) if present else 1
        upright = all(s.upright for s in (shell, *present))
        shares = [0.5] if upright else [(k + g) / layers for k in range(layers) for g in _GAUSS]
        heights = [low + share * (high - low) for share in shares]
        area = sum(_without(shell.plan_at(z), [s.plan_at(z) for s in present]).area for z in heights) / len(heights)
        yield (low + high) / 2, area * (high - low)


def _courses(shell: _Shell, others: Sequence[_Shell], joints: list[float]) -> Iterator[tuple[float, float]]:
    """The shell's height, divided wherever it or one of the others has a corner."""
    heights = np.concatenate([joints, *(s.levels for s in (shell, *others))])
    return itertools.pairwise(np.unique(heights.clip(shell.levels[0], shell.levels[-1]).round(6)).tolist())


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
    if shell.member.kind is Kind.PILE:
        return
    reach = np.array([2 * _GAP, 2 * _GAP, -_SKIN])
    beside = _overlapping([*earlier, *later], shell.solid.bounds + np.array([-reach, reach]))
    in_plan = all(s.upright for s in (shell, *beside))
    if in_plan:
        yield from _sides(shell, beside, [s for s in beside if s in earlier], joints)
    for face in faces_of(shell.solid, level=True) if in_plan else shell.faces:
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


def _sides(
    shell: _Shell, others: Sequence[_Shell], earlier: Sequence[_Shell], joints: list[float]
) -> Iterator[tuple[float, float]]:
    """As `_forms` does for the plumb faces of upright shells, but for all of them at once, as lines in plan."""
    for low, high in _courses(shell, others, joints):
        z = (low + high) / 2
        rings = [ring for part in polygons_of(shell.plan_at(z)) for ring in shapely.get_rings(orient(part))]
        corners = [shapely.get_coordinates(ring) for ring in rings]
        edges = np.concatenate([np.empty((0, 2, 2)), *(np.stack([c[:-1], c[1:]], axis=1) for c in corners)])
        for shift, hiding in ((_GAP, others), (-_GAP - _SKIN, earlier)):
            edges = _outside(_moved_right(edges, shift), [other.plan_at(z) for other in hiding])
        yield z, float(np.hypot(*(edges[:, 1] - edges[:, 0]).T).sum()) * (high - low)


def _moved_right(edges: Array, by: float) -> Array:
    steps = edges[:, 1] - edges[:, 0]
    lengths = np.hypot(*steps.T)
    real = lengths > 1e-9
    return edges[real] + (steps[real, ::-1] * (by, -by) / lengths[real, None])[:, None]


def _outside(edges: Array, areas: Sequence[BaseGeometry]) -> Array:
    """What lies in none of the areas, of edges (n, 2, 2). The pieces run the same way."""
    areas = [area for area in areas if not area.is_empty]
    if not areas or not len(edges):
        return edges
    lines = np.asarray(shapely.linestrings(edges))
    for area in areas:
        hit = np.flatnonzero(shapely.intersects(area, lines))
        covered = shapely.covers(area, lines[hit])
        lines[hit[~covered]] = shapely.difference(lines[hit[~covered]], area)
        lines = np.delete(lines, hit[covered])
    pieces = shapely.get_parts(lines)
    pieces = pieces[shapely.length(pieces) > 0]
    return np.stack([shapely.get_coordinates(shapely.get_point(pieces, k)) for k in (0, -1)], axis=1)


def _may_need_form(member: Member, face: Face) -> bool:
    """Not a top, or an underside that is cast on the ground."""
    rise = face.plane.normal[2]
    if rise > _FORMED_BELOW:
        return False
    if rise > -_FORMED_BELOW:
        return True
    if member.kind in (Kind.COLUMN, Kind.WALL, Kind.STAIR, Kind.RAMP) and rise < -0.999:
        return bool(face.plane.origin[2] > member.solid.bottom + _GAP)
    if isinstance(member, Slab) and member.panels and all(p.bearing is Bearing.GROUND for p in member.panels):
        return False
    on_soil = member.spec.against_soil
    return member.kind not in (Kind.FOOTING, Kind.CAP) and not (on_soil and on_soil.value)
