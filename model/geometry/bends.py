"""Finds a bar's legs and bends in the path that an exporter drew: true arcs, or runs of short chords."""

import itertools
import math

import numpy as np

from .arcs import Arc, Path, polyline
from .centreline import Centreline
from .plane import Array, cross, unit

_TANGENT = math.cos(math.radians(10))  # a line and an arc this near to tangent are meant to be
_STRAIGHT = math.cos(math.radians(0.2))
_CHORD_TURN = math.radians(32)  # a polyline that turns more at one point has a sharp corner there
_ONE_CORNER = math.radians(137)

Line = tuple[Array, Array]
"""A point and a direction."""


def centreline_of(path: Path, fillet: float = 0.0) -> Centreline:
    """`fillet` rounds the path's sharp corners."""
    steps = [points for points in path if np.ptp(points, axis=0).max() > 1e-6]
    if not steps:
        raise ValueError("a line of no length")
    drawn = polyline(steps)
    has_arcs = fillet or any(len(points) == 3 for points in steps)
    fitted = _fit(_whole_arcs(steps) if has_arcs else _with_arcs(drawn), fillet)
    drawn_length = np.linalg.norm(np.diff(drawn, axis=0), axis=1).sum()
    if fillet or abs(fitted.length - drawn_length) < 0.015 * drawn_length:
        return fitted
    return _fit([drawn[k : k + 2] for k in range(len(drawn) - 1)], 0.0)


def _fit(path: Path, fillet: float) -> Centreline:
    """Corners are where successive tangents meet."""
    lines: list[Line] = []
    joints: list[tuple[float, Array]] = []  # between each two lines, a radius and a point near the corner
    was_arc = False
    for points in path:
        arc = Arc.through(points) if len(points) == 3 else None
        first = (points[0], arc.tangent(0.0) if arc else unit(points[-1] - points[0]))
        if not lines:
            lines.append(first)
        elif lines[-1][1] @ first[1] < (_TANGENT if arc or was_arc else _STRAIGHT):
            lines.append(first)
            joints.append((fillet, points[0]))
        elif was_arc and not arc:
            lines[-1] = first
        if arc:
            count = 1 if arc.sweep <= _ONE_CORNER else math.ceil(arc.sweep / math.radians(93))
            for k in range(1, count + 1):
                angle = arc.sweep * k / count
                lines.append((arc.at(angle), arc.tangent(angle)))
                joints.append((arc.radius, arc.at(arc.sweep * (k - 0.5) / count)))
        was_arc = arc is not None
    inner = [_meeting(a, b, near) for (a, b), (_, near) in zip(itertools.pairwise(lines), joints, strict=True)]
    return Centreline(np.array([path[0][0], *inner, path[-1][-1]]), np.array([radius for radius, _ in joints]))


def _whole_arcs(path: Path) -> Path:
    """One bend may be drawn as several arcs of one circle."""
    whole = path[:1]
    for points in path[1:]:
        first, second = (Arc.through(step) if len(step) == 3 else None for step in (whole[-1], points))
        if first and second and first.sweep + second.sweep < 5 and math.dist(first.centre, second.centre) < 1e-4:
            whole[-1] = np.array([whole[-1][0], points[0], points[2]])
        else:
            whole.append(points)
    return whole


def _meeting(a: Line, b: Line, near: Array) -> Array:
    cosine = a[1] @ b[1]
    if abs(cosine) > 0.9999:
        return near
    gap = b[0] - a[0]
    along_a, along_b = gap @ a[1] - cosine * (gap @ b[1]), cosine * (gap @ a[1]) - gap @ b[1]
    return (a[0] + b[0] + (along_a * a[1] + along_b * b[1]) / (1 - cosine**2)) / 2


def _with_arcs(points: Array) -> Path:
    """A polyline as a path in which each run of chords has become the arcs that it stands for."""
    edges = np.diff(points, axis=0)
    lengths = np.linalg.norm(edges, axis=1)
    along = edges / lengths[:, None]
    turns = np.concatenate([[0.0], np.arccos(np.clip((along[:-1] * along[1:]).sum(axis=1), -1, 1)), [0.0]])
    axes = np.concatenate([np.zeros((1, 3)), cross(along[:-1], along[1:]), np.zeros((1, 3))])
    gentle = (turns < _CHORD_TURN) & (turns > 1e-3)
    gentle[[0, -1]] = True
    shortest = np.minimum(np.r_[np.inf, lengths[:-1]], np.r_[lengths[1:], np.inf])
    longest = np.maximum(np.r_[0.0, lengths[:-1]], np.r_[lengths[1:], 0.0])
    chord = gentle[:-1] & gentle[1:] & ((axes[:-1] * axes[1:]).sum(axis=1) >= 0)
    chord &= (lengths < 1.6 * longest) & (lengths < 3 * shortest)
    path: Path = []
    for is_chord, group in itertools.groupby(range(len(edges)), key=chord.__getitem__):
        run = list(group)
        sweep = turns[run[0] : run[-1] + 2].sum()
        if not is_chord or len(run) < 2 or sweep < math.radians(8):
            path += [points[k : k + 2] for k in run]
            continue
        count = min(len(run) // 2, 1 if sweep < math.radians(200) else math.ceil(sweep / math.radians(93)))
        path += [points[[part[0], part[len(part) // 2], part[-1] + 1]] for part in np.array_split(run, count)]
    return path
