"""The concrete round some bars as one body: a face against which another member lies is no face."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ....model.geometry.plane import Array, unit
from ....model.geometry.solid import Solid, ray_hits
from .common import Indices, Mask, square_to

SEAM = 0.003
"""Members that are nearer to each other than this are cast together."""

_ASIDE = np.array([0.55, 0.58, 0.6]) * SEAM
_NEARLY_UP = unit([0.0131, 0.0173, 1.0])
_PAIRS = 60_000
"""Up to this many pairs of a ray and a triangle are all tried; more are first split by where they lie."""


@dataclass(frozen=True, eq=False)
class Concrete:
    solids: list[Solid]
    """The one that holds most of the points first."""

    @cached_property
    def _shells(self) -> list[tuple[Array, Array, Array]]:
        shells = [shell for solid in self.solids for shell in solid.shells]
        return [(shell, shell.min(axis=(0, 1)), shell.max(axis=(0, 1))) for shell in shells]

    def contains(self, points: Array) -> Mask:
        inside = np.zeros(len(points), bool)
        rest, (x, y, z) = np.arange(len(points)), np.ascontiguousarray(points.T)
        for shell, low, high in self._shells:
            if not len(rest):
                break
            near = (x > low[0]) & (x < high[0]) & (y > low[1]) & (y < high[1]) & (z > low[2]) & (z < high[2])
            if len(rows := rest[near]):
                crossed = np.bincount(_hits(shell, points[rows], _NEARLY_UP)[0], minlength=len(rows))
                inside[rows[crossed % 2 == 1]] = True
                left = ~inside[rest]
                rest, x, y, z = rest[left], x[left], y[left], z[left]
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
            rows, distances = _hits(triangles, points[near] - SEAM * normal, normal)
            close = distances < reach + SEAM
            found.append((near[rows[close]], distances[close] - SEAM, np.broadcast_to(normal, (close.sum(), 3))))
        rows, depths, normals = (np.concatenate(column) for column in zip(*found, strict=True))
        # The step aside keeps a point off the seam between two members that both lie against the face.
        free = ~self.contains(points[rows] + normals * (depths + SEAM)[:, None] + _ASIDE / 100)
        return rows[free], depths[free], normals[free]

    def _faces(self, points: Array, reach: float) -> Iterator[tuple[Array, Array]]:
        """The triangles near the points, by the direction that they face."""
        triangles = np.concatenate([solid.triangles for solid in self.solids])
        normals = np.concatenate([solid.normals for solid in self.solids])
        low, high = points.min(axis=0) - reach, points.max(axis=0) + reach
        near = ((triangles.max(axis=1) > low) & (triangles.min(axis=1) < high)).all(axis=1) & normals.any(axis=1)
        triangles, normals = triangles[near], normals[near]
        keys = np.round(normals * 2000) @ (1.0, 4001.0, 4001.0**2)
        for key in np.unique(keys):
            yield normals[keys == key][0], triangles[keys == key]


def _hits(triangles: Array, origins: Array, direction: Array) -> tuple[Indices, Array]:
    """For each time that one of some parallel rays meets a triangle: which ray it is, and how far it has run."""
    found = [(np.empty(0, np.intp), np.empty(0))]
    for rays, faces in _tiles(triangles, origins, direction):
        distances = ray_hits(faces, origins[rays], direction)
        rows, columns = np.nonzero(distances < np.inf)
        found.append((rays[rows], distances[rows, columns]))
    return np.concatenate([rays for rays, _ in found]), np.concatenate([distances for _, distances in found])


def _tiles(triangles: Array, origins: Array, direction: Array) -> Iterator[tuple[Indices, Array]]:
    """The rays in groups that lie together, each with the triangles that it can meet."""
    if len(origins) * len(triangles) <= _PAIRS:
        yield from [(np.arange(len(origins)), triangles)] if len(origins) else []
        return
    across = square_to(direction)
    spots, flat = across @ origins.T, triangles @ across.T
    low, high = flat.min(axis=1), flat.max(axis=1)
    pending = [(np.arange(len(origins)), np.arange(len(triangles)))]
    while pending:
        rays, faces = pending.pop()
        own = spots[:, rays]
        first, last = own.min(axis=1), own.max(axis=1)
        faces = faces[((low[faces] <= last) & (high[faces] >= first)).all(axis=1)]
        axis = int((last - first).argmax())
        if len(rays) * len(faces) > _PAIRS and len(faces) > 4 and last[axis] - first[axis] > SEAM:
            lower = own[axis] < (first[axis] + last[axis]) / 2
            pending += [(rays[lower], faces), (rays[~lower], faces)]
        elif len(faces):
            yield rays, triangles[faces]
