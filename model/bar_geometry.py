"""Where the bars of a set cross a plane, and how they are spaced."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from .bars import BarSet
from .geometry.plane import Array, Plane

_SAME_SPACING = 0.002


@dataclass(frozen=True, eq=False)
class Crossings:
    """The places where bars pass through a plane, one row each. A bent bar may pass more than once."""

    points: Array
    """(m, 2) in the plane's coordinates."""
    rows: NDArray[np.intp]
    """Which bar of the set it is: its row in `offsets`."""


def crossings(bars: BarSet, plane: Plane) -> Crossings:
    """Where the centrelines pass through a plane. The plane has no edges, so keep only the points in your section."""
    line, shifts = plane.local(bars.line.points), bars.offsets @ plane.axes.T
    ahead = line[None, :, 2] + shifts[:, 2:] > 0
    rows, steps = np.nonzero(ahead[:, :-1] != ahead[:, 1:])
    start, step = line[steps] + shifts[rows], line[steps + 1] - line[steps]
    points = start[:, :2] - step[:, :2] * start[:, 2:] / step[:, 2:]
    return Crossings(points, rows)


@dataclass(frozen=True, slots=True)
class Run:
    """Bars that follow one another at one spacing: `count` of them from the row `first` on."""

    first: int
    count: int
    spacing: float
    """The mean distance between neighbours; 0 for a bar on its own."""


def runs(positions: Array) -> list[Run]:
    """Split ascending positions, such as the stations of stirrups, into runs. Each is in exactly one.

    The longest runs are taken first, so a bar between two zones goes to the zone with more bars.
    """
    gaps = np.diff(positions)
    stretches, first = [], 0
    for k in range(1, len(gaps) + 1):
        if k == len(gaps) or abs(gaps[k] - gaps[first]) > _SAME_SPACING:
            stretches.append(range(first, k + 1))
            first = k
    free, found = set(range(len(positions))), []
    for stretch in sorted(stretches, key=len, reverse=True):
        if len(rows := [row for row in stretch if row in free]) > 1:
            free.difference_update(rows)
            found.append(Run(rows[0], len(rows), float(gaps[rows[0] : rows[-1]].mean())))
    return sorted([*found, *(Run(row, 1, 0.0) for row in free)], key=lambda run: run.first)
