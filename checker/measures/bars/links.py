"""Geometry that stirrups and ties share: their corners, and the gaps between them."""

import math

import numpy as np

from ....model.bars import BarSet
from ....model.geometry.plane import Array
from ....rules.units import DEGREE
from ...measure import Scene

_CORNER = 40 * DEGREE
_TIGHT = 8
"""In diameters: a wider bend is part of a hoop, and no corner."""
_TOGETHER = 0.03
"""Stirrups or ties that are this close stand side by side as one."""


def corners_of(bars: BarSet, _: Scene) -> Array:
    """The middle of each corner's bend, (n, 3), on the first bar of the set. A ring may close at one of its corners."""
    line = bars.line
    inwards = np.diff(line.directions, axis=0)
    inwards /= np.maximum(np.linalg.norm(inwards, axis=1), 1e-9)[:, None]
    middles = line.corners[1:-1] + inwards * (line.radii * (1 / np.cos(np.minimum(line.turns, 3) / 2) - 1))[:, None]
    corners = middles[(line.turns > _CORNER) & (line.radii < _TIGHT * bars.diameter)]
    closes = len(corners) and ends_meet(bars) and line.turns.sum() < math.tau - _CORNER
    return np.vstack([corners, line.corners[[0, -1]].mean(axis=0)]) if closes else corners


def ends_meet(bars: BarSet) -> bool:
    return math.dist(bars.line.corners[0], bars.line.corners[-1]) < 3 * bars.diameter


def grouped(positions: Array) -> list[np.ndarray]:
    """The rows of the positions that stand together, group by group in ascending order."""
    order, groups, first = np.argsort(positions, kind="stable"), [], 0
    ascending = positions[order].tolist()
    for k in range(1, len(order) + 1):
        if k == len(order) or ascending[k] - ascending[first] > _TOGETHER:
            groups.append(order[first:k])
            first = k
    return groups


def widest_gap(positions: Array, start: float, end: float) -> tuple[float, float]:
    """From where to where the longest stretch with none of the positions goes, between two limits."""
    inner = positions[(positions > start) & (positions < end)]
    marks = np.concatenate([[start], np.sort(inner), [end]])
    k = int(np.diff(marks).round(5).argmax())
    return float(marks[k]), float(marks[k + 1])
