"""How thick a plate is, by rays through it."""

from collections.abc import Sequence

import numpy as np

from .plane import Array, Z
from .solid import Solid

_MOST_PAIRS = 10_000_000  # of a ray and a triangle


def thicknesses(solid: Solid, normal: Array, shares: Sequence[float]) -> list[float]:
    """Behind the faces that look along `normal`, the thickness that each share of their area does not exceed."""
    slopes = 0.15 < normal[2] < 0.9999
    faces = np.flatnonzero((solid.normals @ normal > 0.5) & (solid.normals[:, 2] > (0.1 if slopes else -2)))
    count = 3 if len(solid.triangles) == 12 and len(faces) == 2 else 108 if len(faces) < 60 else 12
    faces = faces[np.argsort(-solid.face_areas[faces])[: 1 + _MOST_PAIRS // (count * len(solid.triangles))]]
    # A low-discrepancy pattern, since a regular one could fall in step with ribs.
    a, b = (np.arange(1, count + 1)[:, None] * (0.7548776662, 0.5698402910) % 1).T
    weights = np.column_stack([1 - np.sqrt(a), np.sqrt(a) * (1 - b), np.sqrt(a) * b])
    points = np.einsum("pk,tkx->tpx", weights, solid.triangles[faces]).reshape(-1, 3)
    areas = np.repeat(solid.face_areas[faces], count)
    if len(solid.shells) > 1:
        exposed = ~solid.contains(points + 1e-3 * normal)
        points, areas = points[exposed], areas[exposed]
    depths = solid.depth_along(points - 1e-5 * normal, -normal) + 1e-5
    if slopes:  # near a plumb edge of a sloping slab, a square ray leaves by the side
        depths = np.maximum(depths, (solid.depth_along(points - 1e-5 * Z, -Z) + 1e-5) * normal[2])
    order = np.argsort(depths)
    return depths[order][np.searchsorted(np.cumsum(areas[order]), np.multiply(shares, areas.sum()))].tolist()
