"""The centrelines of bars that were exported as meshes: rings of equally many corners, one after another."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from .plane import Array
from .shells import open_loops, welded
from .solid import Solid

_FEWEST_SIDES = 5


def tubes_of(shell: Array) -> list[tuple[Array, float]] | None:
    """The middles of the rings and the diameter of each tube; None unless the shell is nothing but round tubes."""
    points, faces = welded(shell)
    beside: dict[int, set[int]] = defaultdict(set)
    for face in faces.tolist():
        for corner in face:
            beside[corner].update(face)
    tubes, done = [], set()
    for ring, hub in _ends(points, faces):
        if not ring & done and (rings := _rings(ring, hub, beside, points)):
            done.update(hub, *rings)
            done.update(corner for corner in beside[min(rings[-1])] if beside[corner] <= rings[-1] | {corner})
            middles = np.array([points[sorted(one)].mean(axis=0) for one in rings])
            tubes.append((middles, 2 * float(_radii(points, ring).mean())))
    return tubes if tubes and len(done) == len(beside) else None


def _ends(points: Array, faces: Array) -> Iterator[tuple[set[int], set[int]]]:
    """Each circle of corners that is an open end or a flat lid, with the corner in the lid's middle if it has one."""
    normals = Solid((points[faces],)).normals
    heights = ((points[faces[:, 0]] - points[0]) * normals).sum(axis=1) / np.ptp(points, axis=0).max()
    flats: dict[tuple[float, ...], list[set[int]]] = defaultdict(list)
    for plane, face in zip(np.column_stack([normals, heights]).round(2).tolist(), faces.tolist(), strict=True):
        patches = flats[tuple(plane)]
        patch = set(face).union(*(other for other in patches if not other.isdisjoint(face)))
        patches[:] = [*(other for other in patches if other.isdisjoint(face)), patch]
    for corners in (*map(set, open_loops(faces)), *(patch for patches in flats.values() for patch in patches)):
        if len(corners) >= _FEWEST_SIDES:
            radii = _radii(points, corners)
            hub = {corner for corner, radius in zip(sorted(corners), radii, strict=True) if radius < 0.05 * radii.max()}
            if (radii > 0.95 * radii.max()).sum() == len(corners) - len(hub):
                yield corners - hub, hub


def _rings(first: set[int], hub: set[int], beside: dict[int, set[int]], points: Array) -> list[set[int]] | None:
    """The ring next to each ring is all that its edges lead on to. A mitre is wider than the tube, one way only."""
    rings, seen, radius = [first], first | hub, _radii(points, first).mean()
    while len(ring := set().union(*(beside[corner] for corner in rings[-1])) - seen) > 1:
        if len(ring) != len(first) or not 0.9 < _radii(points, ring).min() / radius < 1.15:
            return None
        rings.append(ring)
        seen |= ring
    return rings if len(rings) > 1 else None


def _radii(points: Array, corners: set[int]) -> Array:
    ring = points[sorted(corners)]
    return np.linalg.norm(ring - ring.mean(axis=0), axis=1)
