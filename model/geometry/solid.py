"""A body as closed triangle shells, with the cuts, shadows and rays that everything is measured by."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from .plane import Array, Plane, cross, unit
from .polygons import GRID, cleaned, grown, merged, upright_rectangle

_CELLS = 400_000  # ray-triangle pairs held in memory at once
_SKEW = unit([0.3141, 0.2718, 0.9095])  # a ray that grazes no face or edge of an ordinary member


@dataclass(frozen=True, eq=False)
class Solid:
    """The union of closed shells, which may touch or overlap. Each is (n, 3, 3), wound to face outwards."""

    shells: tuple[Array, ...]

    @staticmethod
    def union(solids: "Iterable[Solid]") -> "Solid":
        return Solid(tuple(shell for solid in solids for shell in solid.shells))

    @cached_property
    def triangles(self) -> Array:
        return self.shells[0] if len(self.shells) == 1 else np.concatenate(self.shells)

    @property
    def points(self) -> Array:
        """Every triangle's corners, (3n, 3)."""
        return self.triangles.reshape(-1, 3)

    @cached_property
    def bounds(self) -> Array:
        """The lowest and the highest corner, (2, 3)."""
        return np.array([self.points.min(axis=0), self.points.max(axis=0)])

    @cached_property
    def centre(self) -> Array:
        """Of its bounding box."""
        return (self.bounds[0] + self.bounds[1]) / 2

    @cached_property
    def bottom(self) -> float:
        return float(self.bounds[0, 2])

    @cached_property
    def top(self) -> float:
        return float(self.bounds[1, 2])

    @cached_property
    def face_vectors(self) -> Array:
        """Each triangle's outward normal times its area."""
        t = self.triangles
        return cross(t[:, 1] - t[:, 0], t[:, 2] - t[:, 0]) / 2

    @cached_property
    def face_areas(self) -> Array:
        return np.linalg.norm(self.face_vectors, axis=1)

    @cached_property
    def normals(self) -> Array:
        return self.face_vectors / np.maximum(self.face_areas, 1e-30)[:, None]

    @cached_property
    def volume(self) -> float:
        """The shells' volumes added up: where two overlap, it counts twice."""
        return float(((self.triangles[:, 0] - self.bounds[0]) * self.face_vectors).sum() / 3)

    @cached_property
    def mean_thickness(self) -> float:
        """Twice its volume over its surface: a plate's thickness, and half a square rod's."""
        return 2 * self.volume / max(float(self.face_areas.sum()), 1e-12)

    @cached_property
    def footprint(self) -> BaseGeometry:
        """The shadow in plan."""
        if len(self.triangles) == 12 and (upright := upright_rectangle(self.points[:, :2])):
            return shapely.box(*upright)
        if all(map(is_convex, self.shells)):
            hulls = [shapely.LineString(shell.reshape(-1, 3)[:, :2]).convex_hull for shell in self.shells]
            largest = max(hulls, key=lambda hull: hull.area)
            inside = len(hulls) == 1 or shapely.covers(grown(largest, GRID), hulls).all()
            return cleaned(largest) if inside else merged(hulls)
        return self.shadow(Plane.level(0.0))

    def moved(self, matrix: Array) -> "Solid":
        return Solid(tuple(moved_shell(shell, matrix) for shell in self.shells))

    def shadow(self, plane: Plane) -> BaseGeometry:
        """The outline seen along the plane's normal, with the holes one can see through."""
        return shadow_of(plane.local(self.triangles)[..., :2])

    def cut(self, plane: Plane) -> BaseGeometry:
        """The area that a plane cuts, in its coordinates. A face in the plane counts if it faces the viewer."""
        parts = [area for shell in self.shells for area in _cut_shell(plane.local(shell))]
        return cleaned(parts[0]) if len(parts) == 1 else merged(parts)

    def contains(self, points: Array) -> NDArray[np.bool_]:
        """Which of the points (n, 3) lie inside. A point on the surface may go either way."""
        inside = np.zeros(len(points), bool)
        for shell in self.shells:
            corners = shell.reshape(-1, 3)
            near = np.flatnonzero(~inside & ((points >= corners.min(0)) & (points <= corners.max(0))).all(axis=1))
            if len(near):
                inside[near] = np.isfinite(ray_hits(shell, points[near], _SKEW)).sum(axis=1) % 2 == 1
        return inside

    def depth_along(self, origins: Array, direction: Array) -> Array:
        """How far each ray from a point inside runs before it leaves the solid, passing from shell to shell."""
        hits = ray_hits(self.triangles, origins, direction)
        leaving = self.face_vectors @ direction > 0
        depths = np.zeros(len(origins))
        going = np.arange(len(origins))
        while len(going):
            ahead = np.where(leaving & (hits[going] > depths[going, None] + 1e-6), hits[going], np.inf).min(axis=1)
            going = going[np.isfinite(ahead)]
            depths[going] = ahead[np.isfinite(ahead)]
            if len(self.shells) == 1:
                break
            going = going[self.contains(origins[going] + (depths[going, None] + 1e-3) * direction)]
        return depths


def is_convex(shell: Array) -> bool:
    """Whether no corner of a small shell lies in front of any of its faces. A large one is not looked at."""
    if len(shell) > 200:
        return False
    points = shell - shell[0, 0]
    vectors = cross(points[:, 1] - points[:, 0], points[:, 2] - points[:, 0])
    ahead = (points.reshape(-1, 3) @ vectors.T).max(axis=0) - (points[:, 0] * vectors).sum(axis=1)
    return bool((ahead <= 1e-7 * np.abs(points).max() * np.abs(vectors).sum(axis=1)).all())


def moved_shell(shell: Array, matrix: Array) -> Array:
    """The shell under a 4x4 transformation, still facing outwards if that mirrors it."""
    (a, b, c), (d, e, f), (g, h, i) = matrix[:3, :3].tolist()
    mirrors = a * (e * i - f * h) - b * (d * i - f * g) + c * (d * h - e * g) < 0
    points = (shell[:, ::-1] if mirrors else shell).reshape(-1, 3)
    return (points @ matrix[:3, :3].T + matrix[:3, 3]).reshape(-1, 3, 3)


def ray_hits(triangles: Array, origins: Array, direction: Array) -> Array:
    """For parallel rays, the distance from each origin to each triangle ahead of it, or inf: (rays, triangles)."""
    first, edge1, edge2 = triangles[:, 0], triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0]
    normal = cross(edge1, edge2)
    facing = normal @ direction
    scale = np.divide(1.0, facing, out=np.full(len(facing), np.nan), where=np.abs(facing) > 1e-14)[:, None]
    # The barycentric coordinates of the hit and its distance are each affine in the ray's origin.
    forms = (cross(edge2, direction) * scale, cross(direction, edge1) * scale, -normal * scale)
    centre = first[0]
    distances = np.empty((len(origins), len(triangles)))
    step = max(1, _CELLS // len(triangles))
    for at in range(0, len(origins), step):
        a, b, t = ((origins[at : at + step] - centre) @ f.T - ((first - centre) * f).sum(axis=1) for f in forms)
        distances[at : at + step] = np.where((a >= 0) & (b >= 0) & (a + b <= 1) & (t > 0), t, np.inf)
    return distances


def shadow_of(flat: Array) -> BaseGeometry:
    """The area covered by the plane triangles (n, 3, 2) that a closed body projects to."""
    a, b = flat[:, 1] - flat[:, 0], flat[:, 2] - flat[:, 0]
    areas = (a[:, 0] * b[:, 1] - a[:, 1] * b[:, 0]) / 2
    side = areas > 1e-10
    if not side.any():
        return shapely.Polygon()
    hull = shapely.LineString(flat[side].reshape(-1, 2)).convex_hull
    if side.sum() == 2 and abs(hull.area - np.abs(areas[side]).sum()) < 1e-9:
        return hull
    return merged(np.asarray(shapely.polygons(flat[side])))


def _cut_shell(local: Array) -> list[BaseGeometry]:
    above = local[..., 2] > -1e-7
    count = above.sum(axis=1)
    crossed = (count == 1) | (count == 2)
    if not crossed.any():
        return []
    triangles, above = local[crossed], above[crossed]
    changes = above != above[:, [1, 2, 0]]
    a, b = triangles[changes], triangles[:, [1, 2, 0]][changes]
    # Interpolating from below on every edge gives both triangles on it the very same point.
    a, b = np.where(a[:, 2:] < b[:, 2:], a, b), np.where(a[:, 2:] < b[:, 2:], b, a)
    share = np.minimum(a[:, 2] / (a[:, 2] - b[:, 2]), 1.0)[:, None]
    segments = (a[:, :2] + share * (b[:, :2] - a[:, :2])).reshape(-1, 2, 2)
    segments = segments[np.abs(segments[:, 0] - segments[:, 1]).max(axis=1) > 0]
    if len(segments) < 3:
        return []
    lines = shapely.union_all(np.asarray(shapely.linestrings(segments)), grid_size=GRID)
    faces = list(shapely.get_parts(shapely.polygonize([lines])))
    return faces if len(faces) < 2 else [face for face in faces if _enclosed(face, segments)]


def _enclosed(face: BaseGeometry, segments: Array) -> bool:
    """Whether a face is solid rather than a hole: a ray from it crosses the outline an odd number of times."""
    x, y = shapely.get_coordinates(face.representative_point())[0]
    (x0, y0), (x1, y1) = segments[:, 0].T, segments[:, 1].T
    spans = (y0 > y) != (y1 > y)
    return bool((x0[spans] + (y - y0[spans]) * (x1 - x0)[spans] / (y1 - y0)[spans] > x).sum() % 2)
