"""The bars of many sets as one table of straight legs, to cut with a plane or to compare pair by pair."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ....model.bars import BarSet, Role
from ....model.geometry.plane import Array, Plane
from ....rules.nbr7480.sizes import bar_area
from ...measure import Scene
from .common import LINKS, Indices, Mask

Bar = tuple[BarSet, int]
"""One bar: its set, and its row in the set's offsets."""

_SHORTEST = 2.5
"""In diameters: shorter steps of a centreline belong to a bend."""
_LENGTHWISE = 0.98


@dataclass(frozen=True, eq=False)
class Legs:
    sets: Sequence[BarSet]
    table: Array
    """One row per leg, read through the properties below."""

    @staticmethod
    def of(sets: Sequence[BarSet], scene: Scene, bends: bool = False) -> "Legs":
        """The straight legs of these bars, and if asked the short steps of their bends too."""
        parts = [np.empty((0, 13))]
        for number, bars in enumerate(sets):
            shape = scene.once(_steps if bends else _straights, bars)
            rows = np.repeat(shape[None], bars.count, axis=0)
            rows[..., :3] += bars.offsets[:, None]
            rows[..., 11], rows[..., 12] = number, np.arange(bars.count)[:, None]
            parts.append(rows.reshape(-1, 13))
        return Legs(sets, np.concatenate(parts))

    def __len__(self) -> int:
        return len(self.table)

    def __getitem__(self, which: Indices | Mask) -> "Legs":
        return Legs(self.sets, self.table[which])

    @property
    def starts(self) -> Array:
        return self.table[:, :3]

    @property
    def directions(self) -> Array:
        return self.table[:, 3:6]

    @property
    def lengths(self) -> Array:
        return self.table[:, 6]

    @property
    def extents(self) -> Array:
        """(n, 2): from where to where the whole bar reaches along the leg's direction, counted from the leg's start."""
        return self.table[:, 7:9]

    @property
    def lengthwise(self) -> Mask:
        """Whether it is part of the run of a longitudinal bar, rather than of a hook or a stirrup."""
        return self.table[:, 9] > 0

    @property
    def diameters(self) -> Array:
        return self.table[:, 10]

    @property
    def areas(self) -> Array:
        return bar_area(1.0) * self.diameters**2

    @property
    def set_numbers(self) -> Indices:
        return self.table[:, 11].astype(np.intp)

    @property
    def bar_numbers(self) -> Indices:
        """A number for each bar, the same on all its legs."""
        return (self.table[:, 12] * len(self.sets) + self.table[:, 11]).astype(np.intp)

    def bar(self, leg: int | np.integer) -> Bar:
        return self.sets[int(self.table[leg, 11])], int(self.table[leg, 12])

    def bars(self) -> list[Bar]:
        return [(self.sets[number], row) for number, row in self.table[:, 11:].astype(int).tolist()]

    def having(self, *roles: Role) -> Mask:
        return np.array([bars.role in roles for bars in self.sets], bool)[self.set_numbers]

    def point(self, distances: Array) -> Array:
        """On each leg, the point at a distance from its start."""
        return self.starts + self.directions * distances[:, None]

    def through(self, plane: Plane, squareness: float) -> tuple["Legs", Array]:
        """The legs that pass through a plane at least that squarely, and where, in the plane's coordinates."""
        ahead, rate = (self.starts - plane.origin) @ plane.normal - 1.3e-7, self.directions @ plane.normal
        passing = ((ahead > 0) != (ahead + rate * self.lengths > 0)) & (np.abs(rate) >= squareness)
        legs = self[passing]
        return legs, plane.local(legs.point(-ahead[passing] / rate[passing]))[:, :2]


def _steps(bars: BarSet, _: Scene) -> Array:
    line, points = bars.line, bars.line.points
    steps = np.diff(points, axis=0)
    lengths = np.linalg.norm(steps, axis=1)
    directions = steps / lengths[:, None]
    along, begins = directions @ points.T, (directions * points[:-1]).sum(axis=1)
    run = (np.abs(directions @ line.main_direction) > _LENGTHWISE) | (lengths > 0.8 * lengths.max())
    table = np.zeros((len(steps), 13))
    table[:, :3], table[:, 3:6], table[:, 6] = points[:-1], directions, lengths
    table[:, 7], table[:, 8] = along.min(axis=1) - begins, along.max(axis=1) - begins
    table[:, 9], table[:, 10] = run & (bars.role not in LINKS), bars.diameter
    return table


def _straights(bars: BarSet, scene: Scene) -> Array:
    steps = scene.once(_steps, bars)
    return steps[steps[:, 6] > _SHORTEST * bars.diameter]
