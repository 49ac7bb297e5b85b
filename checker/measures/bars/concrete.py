"""The concrete round some bars as one body: a face against which another member lies is no face."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ....model.geometry.plane import Array
from ....model.geometry.solid import Solid, ray_hits
from .common import Indices, Mask

SEAM = 0.003
"""Members that are nearer to each other than this are cast together."""

_CHUNK = 4000
_ASIDE = np.array([0.55, 0.58, 0.6]) * SEAM


@dataclass(frozen=True, eq=False)
class Concrete:
    solids: list[Solid]
    """The one that holds most of the points first."""

    def contains(self, points: Array) -> Mask:
        inside = np.zeros(len(points), bool)
        rest = np.arange(len(points))
        for solid in self.solids:
            if not len(rest):
                break
            found = solid.contains(points[rest])
            inside[rest[found]], rest = True, rest[~found]
        return inside

    def holds(self, points: Array) -> Mask:
        """Which points are inside, on the surface, or in a seam between two members."""
        inside = self.contains(points)
        for shift in (_ASIDE, -_ASIDE):
            rest = np.flatnonzero(~inside)
            inside[rest] = self.contains(points[rest] + shift)
        return inside

    def faces_near(self, points: Array, reach: float) -> tuple[Indices, Array, Array]:
        """Each point and free face that it lies square behind, within reach: the point, its depth, the normal."""
        found = [(np.empty(0, np.intp), np.empty(0), np.empty((0, 3)))]
        for normal, triangles in self._faces(points, reach):
            levels = np.unique((triangles[:, 0] @ normal).round(4))
            heights = points @ normal - SEAM
            above = np.append(levels, np.inf)[np.searchsorted(levels, heights)]
            near = np.flatnonzero(above - heights < reach + SEAM)
            for start in range(0, len(near), _CHUNK):
                rows = near[start : start + _CHUNK]
                depths = ray_hits(triangles, points[rows] - SEAM * normal, normal) - SEAM
                hit, face = np.nonzero(depths < reach)
                found.append((rows[hit], depths[hit, face], np.broadcast_to(normal, (len(hit), 3))))
        rows, depths, normals = (np.concatenate(column) for column in zip(*found, strict=True))
        # The step aside keeps a point off the seam between two members that both lie against the face.
        free = ~self.contains(points[rows] + normals * (depths + SEAM)[:, None] + _ASIDE / 100)
        return rows[free], depths[free], normals[free]

    def _faces(self, points: Array, reach: float) -> Iterator[tuple[Array, Array]]:
        """The triangles near the points, by the direction that they face."""
        triangles = np.concatenate([solid.triangles for solid in self.solids])
        vectors = np.concatenate([solid.face_vectors for solid in self.solids])
        sizes = np.linalg.norm(vectors, axis=1)
        low, high = points.min(axis=0) - reach, points.max(axis=0) + reach
        near = ((triangles.max(axis=1) > low) & (triangles.min(axis=1) < high)).all(axis=1) & (sizes > 1e-9)
        triangles, normals = triangles[near], vectors[near] / sizes[near, None]
        keys = np.round(normals * 2000) @ (1.0, 4001.0, 4001.0**2)
        for key in np.unique(keys):
            yield normals[keys == key][0], triangles[keys == key]
