"""Makes closed triangle shells from faces and profiles."""

from collections.abc import Sequence

import mapbox_earcut
import numpy as np

from .plane import Array, cross, unit
from .solid import Solid

_QUAD = np.array([[0, 1, 2], [0, 2, 3]])


def triangulate(rings: Sequence[Array]) -> Array:
    """A flat face, its outline first and then its holes, as triangles wound like the outline."""
    outline = rings[0]
    if len(rings) == 1 and len(outline) == 3:
        return outline[None]
    normal = area_vector(outline)
    points = np.concatenate(rings)
    flat = np.delete(points, np.abs(normal).argmax(), axis=1)
    ends = np.cumsum([len(ring) for ring in rings], dtype=np.uint32)
    triangles = points[mapbox_earcut.triangulate_float64(np.ascontiguousarray(flat), ends).reshape(-1, 3)]
    return triangles if _face_vectors(triangles).sum(axis=0) @ normal >= 0 else triangles[:, ::-1]


def faces_shell(faces: Sequence[Sequence[Array]]) -> Array:
    """Many faces as triangles. Triangles and convex quadrilaterals, which most are, go in one step."""
    quads = np.reshape([rings[0] for rings in faces if len(rings) == 1 and len(rings[0]) == 4], (-1, 4, 3))
    halves = _face_vectors(quads[:, _QUAD].reshape(-1, 3, 3)).reshape(-1, 2, 3)
    dented = (halves[:, 0] * halves[:, 1]).sum(axis=1) < 0
    quads[dented] = np.roll(quads[dented], 1, axis=1)
    others = [triangulate(rings) for rings in faces if len(rings) > 1 or len(rings[0]) not in (0, 1, 2, 4)]
    return np.concatenate([quads[:, _QUAD].reshape(-1, 3, 3), *others])


def prism(rings: Sequence[Array], sweep: Array) -> Array:
    """A flat profile, its outline first and then its holes, swept along a vector."""
    wound = [ring if (area_vector(ring) @ sweep > 0) == (k == 0) else ring[::-1] for k, ring in enumerate(rings)]
    cap = triangulate(wound)
    return np.concatenate([cap[:, ::-1], cap + sweep, _sides(wound, [ring + sweep for ring in wound])])


def frustum(rings: Sequence[Array], ends: Sequence[Array]) -> Array:
    """A flat profile that turns into another, corner by corner."""
    sweep = ends[0].mean(axis=0) - rings[0].mean(axis=0)
    senses = [1 if (area_vector(ring) @ sweep > 0) == (k == 0) else -1 for k, ring in enumerate(rings)]
    first, last = ([ring[::sense] for ring, sense in zip(side, senses, strict=True)] for side in (rings, ends))
    return np.concatenate([triangulate(first)[:, ::-1], triangulate(last), _sides(first, last)])


def _sides(first: Sequence[Array], last: Sequence[Array]) -> Array:
    a, d = np.concatenate(first), np.concatenate(last)
    b, c = (np.concatenate([np.roll(ring, -1, axis=0) for ring in rings]) for rings in (first, last))
    return np.stack([a, b, c, d], axis=1)[:, _QUAD].reshape(-1, 3, 3)


def welded(shell: Array) -> tuple[Array, Array]:
    """The distinct corners, and each triangle's as indices."""
    points = shell.reshape(-1, 3)
    steps = np.rint((points - points[0]) / (1e-6 * np.ptp(points, axis=0).max()) + 0.123).astype(np.int64)
    _, first, faces = np.unique(steps, axis=0, return_index=True, return_inverse=True)
    return points[first], faces.reshape(-1, 3)


def open_loops(faces: Array) -> list[list[int]]:
    """The corners round each gap in a surface, in the order that a face over the gap would have them."""
    edges = {(face[k], face[k - 1]) for face in faces.tolist() for k in range(3)}
    following = {a: b for a, b in sorted(edges) if (b, a) not in edges}
    loops = []
    while following:
        loops.append([next(iter(following))])
        while (corner := following.pop(loops[-1][-1], None)) in following:
            loops[-1].append(corner)
    return loops


def lidded(shell: Array) -> Array:
    """The shell with a face over each flat gap: surface models may leave out the faces that a neighbour hides."""
    points, faces = welded(shell)
    rings = [points[loop] for loop in open_loops(faces) if len(loop) > 2]
    flat = [ring for ring in rings if np.ptp(ring @ unit(area_vector(ring))) < 1e-4 * np.ptp(ring, axis=0).max()]
    return np.concatenate([shell, *(triangulate([ring]) for ring in flat)])


def clipped(shell: Array, origin: Array, normal: Array) -> Array:
    """What lies behind a plane of a convex shell, closed again."""
    heights = (shell - origin) @ normal
    heights[np.abs(heights) < 1e-7 * np.ptp(shell.reshape(-1, 3), axis=0).max()] = 0.0
    if heights.max() <= 0 or heights.min() >= 0:
        return shell[: len(shell) if heights.max() <= 0 else 0]
    faces, rim = [], []
    for corners, above in zip(shell, heights.tolist(), strict=True):
        kept = []
        for k in range(3):
            here, there = above[k - 1], above[k]
            if here * there < 0:
                kept.append(corners[k - 1] + (corners[k] - corners[k - 1]) * here / (here - there))
                rim.append(kept[-1])
            if there <= 0:
                kept.append(corners[k])
            if there == 0:
                rim.append(corners[k])
        if len(kept) > 2:
            faces.append([np.array(kept)])
    points = np.array(rim)
    spokes = points - points.mean(axis=0)
    u = spokes[np.abs(spokes).sum(axis=1).argmax()]
    lid = points[np.argsort(np.arctan2(spokes @ cross(normal, u), spokes @ u))]
    return faces_shell([*faces, [lid]])


def area_vector(ring: Array) -> Array:
    return cross(ring[1:-1] - ring[0], ring[2:] - ring[0]).sum(axis=0) / 2


def closed(shell: Array) -> Array | None:
    """The shell facing outwards, its faces turned where they were not; None if it encloses nothing."""
    volume = _enclosed_volume(shell)
    if volume is None and 4 <= len(shell) <= 20_000:
        solid = Solid((shell,))
        step = 1e-5 * np.ptp(shell.reshape(-1, 3), axis=0).max()
        inward = solid.contains(shell.mean(axis=1) + step * solid.normals)
        shell = np.where(inward[:, None, None], shell[:, ::-1], shell)
        volume = _enclosed_volume(shell)
    return None if volume is None else shell if volume > 0 else shell[:, ::-1]


def _enclosed_volume(shell: Array) -> float | None:
    """By the divergence theorem, a closed and evenly wound surface has ∮ n dA = 0 and ∮ n xᵀ dA = V·I."""
    if len(shell) < 4:
        return None
    vectors, centres = _face_vectors(shell), shell.mean(axis=1)
    moment = vectors.T @ (centres - centres.mean(axis=0))
    volume = float(np.trace(moment)) / 3
    area = np.linalg.norm(vectors, axis=1).sum()
    even = np.abs(moment - volume * np.eye(3)).max() < 0.02 * abs(volume)
    return volume if even and np.linalg.norm(vectors.sum(axis=0)) < 2e-3 * area else None


def _face_vectors(triangles: Array) -> Array:
    return Solid((triangles,)).face_vectors
