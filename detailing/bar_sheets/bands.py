"""Groups bars as a view shows them: those that lie side by side at one spacing are drawn as one."""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...model.bar_geometry import runs
from ...model.bars import BarSet, Role
from ...model.geometry.centreline import Centreline
from ...model.geometry.plane import Array, unit
from ...model.geometry.polygons import reading_direction
from ...rules.units import CM
from ..schedule.positions import Position
from .projection import Projection

_WIDEST_SPACING = 100 * CM


@dataclass(frozen=True, eq=False)
class Bar:
    """One bar of a position, in a view."""

    position: Position
    owner: BarSet
    row: int
    points: Array
    """(n, 3) in the view's coordinates."""
    low: Array
    high: Array

    @property
    def middle(self) -> Array:
        return (self.low + self.high) / 2

    @property
    def role(self) -> Role:
        return self.owner.role

    @property
    def line(self) -> Centreline:
        return Centreline(self.owner.line.corners + self.owner.offsets[self.row], self.owner.line.radii)

    @property
    def end_on(self) -> bool:
        """Whether it points at the viewer, and shows as little more than a dot."""
        size = self.high - self.low
        return bool(size[:2].max() < min(0.25 * size[2], 10 * CM))

    @cached_property
    def direction(self) -> Array:
        """The way it reads in the view: along its longest leg there."""
        steps = np.diff(self.points[:, :2], axis=0)
        lengths = np.hypot(*steps.T)
        if self.end_on or lengths.max() < 0.2 * (self.high - self.low)[:2].max():
            size = self.high - self.low
            return np.array([1.0, 0.0] if size[0] > size[1] + CM and not self.end_on else [0.0, 1.0])
        return reading_direction(unit(steps[lengths.round(3).argmax()]))


def bars_in(positions: Iterable[Position], projection: Projection) -> list[Bar]:
    bars = []
    for position in positions:
        for owner in position.sets:
            points = projection.local(owner.points)
            rows = zip(points, points.min(axis=1), points.max(axis=1), strict=True)
            bars += [Bar(position, owner, row, *geometry) for row, geometry in enumerate(rows)]
    return bars


def clusters(values: Sequence[float] | Array, tolerance: float) -> list[list[int]]:
    """The positions of the values, in ascending groups that each span no more than the tolerance."""
    groups: list[list[int]] = []
    for i in np.argsort(values, kind="stable").tolist():
        if groups and values[i] - values[groups[-1][0]] <= tolerance:
            groups[-1].append(i)
        else:
            groups.append([i])
    return groups


@dataclass(frozen=True, eq=False)
class Band:
    """Bars of one position at one spacing, or a bar on its own."""

    places: tuple[tuple[Bar, ...], ...]
    """In order along the band; at each place, the bars that hide one another."""
    spacing: float

    @property
    def position(self) -> Position:
        return self.first.position

    @property
    def first(self) -> Bar:
        return self.places[0][0]

    @property
    def last(self) -> Bar:
        return self.places[-1][0]

    @property
    def count(self) -> str:
        """As a label gives it: `12`, or `2x12` where each place holds two bars."""
        repeats, places = len(self.places[0]), len(self.places)
        return f"{repeats}x{places}" if repeats > 1 and places > 1 else str(repeats * places)


def spaced_bands(bars: Sequence[Bar], stations: Array) -> list[Band]:
    """The bands of bars of one position that follow one another at these stations."""
    by_repeats: defaultdict[int, list[list[int]]] = defaultdict(list)
    for place in clusters(stations, 1.8 * bars[0].owner.diameter):
        by_repeats[len(place)].append(place)
    bands = []
    for places in by_repeats.values():
        held = [tuple(bars[i] for i in place) for place in places]
        for run in runs(np.array([stations[place].mean() for place in places])):
            part = held[run.first : run.first + run.count]
            if run.spacing > _WIDEST_SPACING and run.count == 2:
                bands += [Band((place,), 0.0) for place in part]
            else:
                bands.append(Band(tuple(part), math.hypot(run.spacing, _climb(part))))
    return bands


def _climb(places: Sequence[tuple[Bar, ...]]) -> float:
    """The step towards the viewer from place to place, where it is steady: bars on a slope are spaced along it."""
    steps = np.diff([place[0].middle[2] for place in places])
    steady = len(steps) > 1 and np.ptp(steps) < CM and not places[0][0].position.varies
    return float(steps.mean()) if steady else 0.0


def bands_of(bars: Sequence[Bar]) -> list[Band]:
    """The bands of a plan or an elevation: bars that are parallel in it, and start and end abreast."""
    families: defaultdict[object, list[Bar]] = defaultdict(list)
    run_of = {owner: run for p in {bar.position for bar in bars} for run in p.runs for owner in run}
    for bar in bars:
        heading = tuple(np.rint(bar.direction * 50 + 0.013).tolist())
        run = run_of.get(bar.owner)
        families[bar.position, run[0] if run else heading].append(bar)
    bands = []
    for family in families.values():
        dx, dy = family[0].direction
        turn = np.array([[dx, dy], [-dy, dx]]).T
        turned = [bar.points[:, :2] @ turn for bar in family]
        along, across = np.array([(points.min(axis=0) + points.max(axis=0)) / 2 for points in turned]).T
        for abreast in _abreast(family, along, across):
            bands += spaced_bands([family[i] for i in abreast], across[abreast])
    return bands


def _abreast(family: Sequence[Bar], along: Array, across: Array) -> list[list[int]]:
    everything = [list(range(len(family)))]
    if family[0].position.varies:
        return everything
    groups = clusters(along, 2 * CM)
    # Equal bars between two skew edges are each a step ahead of the last, and still make one band.
    order = np.argsort(across)
    steps = np.diff(along[order])
    if len(groups) > 3 and np.ptp(steps) < CM and np.diff(across[order]).min() > 2 * CM and abs(steps[0]) < 50 * CM:
        return everything
    return groups
