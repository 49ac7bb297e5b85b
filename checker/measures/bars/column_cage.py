"""The bars of a column, lift by lift: its cross-sections and its ties."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
import shapely

from ....model.bars import BarSet, Role
from ....model.geometry.plane import Array, Plane, X, Y, Z, cross, unit
from ....model.geometry.polygons import Box, polygons_of
from ....model.geometry.section import Section
from ....model.members import Column, Lift
from ....model.values import Kind
from ....rules.text import Text
from ...measure import Missing, Scene, Stretch
from .common import LINKS, host_of, say
from .cuts import SQUARE, Cut, cut, longitudinal_legs, stretches

_END = 0.12
"""The foot and the head of a column are all cover and hooks for this long."""
_LEANS = 0.01
_OWN_SECTION = 1.0
"""A shorter stretch with another section is a corbel or a joint, and the lift's section is taken."""
_FLAT = 0.06
_WIDE = 0.07
"""A link that is narrower in plan is a cross-tie."""


@dataclass(frozen=True, eq=False)
class Ties:
    """The bars of one set that go round a column, or through it, within a lift."""

    bars: BarSet
    heights: Array
    offsets: Array
    """Of each bar from the set's first."""
    extent: float
    """The area that one of them encloses."""
    is_cross_tie: bool


@dataclass(frozen=True, eq=False)
class LiftCage:
    lift: Lift
    cuts: list[Cut]
    ties: list[Ties]
    axis: Array

    @property
    def stretch(self) -> Stretch:
        return self.lift.bottom, self.lift.top

    @cached_property
    def name(self) -> Text:
        return say("lift", floor=self.lift.floor.name)

    @cached_property
    def typical(self) -> Cut:
        """The section that holds for most of the lift."""
        return max(self.cuts, key=lambda one: (one.counted.any(), round(one.length, 3)))

    @cached_property
    def heights(self) -> Array:
        """Of the ties, cross-ties apart."""
        return np.concatenate([np.empty(0), *(ties.heights for ties in self.ties if not ties.is_cross_tie)])

    @property
    def is_bare(self) -> bool:
        """The model leaves this lift's bars out: at most the starters from below reach into it."""
        with_bars = sum(one.length for one in self.cuts if one.native.any())
        return not self.ties and with_bars < sum(one.length for one in self.cuts) / 2

    def point(self, height: float) -> Array:
        centre = self.typical.centre
        return centre + self.axis * (height - centre[2]) / self.axis[2]


def is_column(column: Column) -> bool:
    return column.kind is Kind.COLUMN


def lifts_of(column: Column, scene: Scene) -> Iterator[LiftCage]:
    """The lifts that have bars."""
    return (cage for cage in scene.once(_cages, column) if not cage.is_bare)


def bare_lifts(column: Column, scene: Scene) -> Iterator[Missing]:
    cages = scene.once(_cages, column)
    return (Missing(say("no-bars-in", part=cage.name), cage.stretch) for cage in cages if cage.is_bare)


def _cages(column: Column, scene: Scene) -> list[LiftCage]:
    legs = longitudinal_legs(column, scene)
    legs = legs[np.abs(legs.directions[:, 2]) > SQUARE * math.cos(column.lean)]
    long = legs[legs.lengths > 0.05]
    changes = np.concatenate([long.starts[:, 2], long.point(long.lengths)[:, 2], [s.end for s in column.segments]])
    foot, head = column.solid.bottom, column.solid.top
    links = [bars for bars in scene.building.bars_near(column.solid.bounds) if bars.role in LINKS]

    def is_native(bars: BarSet) -> bool:
        return bars.role is Role.MAIN or (host_of(bars, scene) is column and abs(bars.line.main_direction[2]) > 0.5)

    whole = column.lifts or [Lift(foot, head, head, column.section, column.floor)]
    lifts = [part for lift in whole for part in _by_pieces(column, lift)]
    cages = []
    for lift in lifts:
        axis = _axis(column, lift)
        spare = _END + lift.section.long_side * math.hypot(axis[0], axis[1])
        start = max(lift.bottom, foot + spare)
        end = min(lift.clear_top if lift.clear_top > start + _END else lift.top, head - spare)
        if end <= start and len(lifts) > 1:
            continue
        own = legs[
            (legs.starts[:, 2] - legs.lengths < lift.top + spare)
            & (legs.starts[:, 2] + legs.lengths > lift.bottom - spare)
        ]
        cuts = [
            cut(column, own, stretch, *_plane(column, lift, sum(stretch) / 2, axis), is_native, scene)
            for stretch in stretches(min(start, end), max(start, end), changes)
        ]
        middle = cuts[len(cuts) // 2]
        near = [bars for bars in links if bars.bounds[0, 2] <= lift.top and bars.bounds[1, 2] >= lift.bottom]
        cages.append(LiftCage(lift, cuts, [t for bars in near if (t := _ties(bars, lift, middle, axis))], axis))
    return cages


def _by_pieces(column: Column, lift: Lift) -> list[Lift]:
    """A lift cut where one element stands on another: the model may lack the floor there."""
    seams = [p.start for p in column.pieces[1:] if lift.bottom + _OWN_SECTION < p.start < lift.clear_top - _OWN_SECTION]
    if not seams:
        return [lift]
    return [
        Lift(low, high, min(high, lift.clear_top), column.segment_at((low + high) / 2).section, lift.floor)
        for low, high in pairwise([lift.bottom, *seams, lift.top])
    ]


def _level_centre(column: Column, height: float) -> Array:
    return np.array([*shapely.get_coordinates(column.solid.cut(Plane.level(height)).centroid)[0], height])


def _axis(column: Column, lift: Lift) -> Array:
    if column.lean < _LEANS:
        return Z
    low, high = (_level_centre(column, lift.bottom + share * (lift.top - lift.bottom)) for share in (0.35, 0.65))
    return unit(high - low)


def _plane(column: Column, lift: Lift, height: float, axis: Array) -> tuple[Plane, Section]:
    if column.lean < _LEANS:
        segment = column.segment_at(height)
        section = segment.section if segment.end - segment.start > _OWN_SECTION else lift.section
        return Plane(np.array([0.0, 0.0, height]), X, Y), section
    u = unit(X - axis * axis[0])
    plane = Plane(_level_centre(column, height), u, cross(axis, u))
    return plane, Section(polygons_of(column.solid.cut(plane))[0])


def _ties(bars: BarSet, lift: Lift, middle: Cut, axis: Array) -> Ties | None:
    local = middle.plane.local(bars.line.points)
    turns = float(bars.line.turns.sum()) / math.tau
    rise = float(np.ptp(local[:, 2]))
    if min(rise, float(np.ptp(bars.line.points[:, 2]))) > _FLAT and turns < 2.5:
        return None
    centres = (local.min(axis=0) + local.max(axis=0)) / 2 + bars.offsets @ middle.plane.axes.T
    offsets, along = bars.offsets, centres[:, 2]
    if rise > _FLAT and turns >= 2.5:  # a spiral counts once for each turn
        each = np.linspace(-rise / 2, rise / 2, round(turns) + 1)
        offsets, centres = np.repeat(offsets, len(each), axis=0), np.repeat(centres, len(each), axis=0)
        along = (along[:, None] + each).ravel()
    heights = middle.plane.origin[2] + along * axis[2]
    inside = shapely.intersects_xy(middle.section.polygon.convex_hull, centres[:, 0], centres[:, 1])
    kept = inside & (heights >= lift.bottom - 1e-6) & (heights < lift.top - 1e-6)
    if not kept.any():
        return None
    box = Box.around(shapely.LineString(local[:, :2]))
    is_cross_tie = bars.role is not Role.TIE and (box.width < _WIDE or bars.line.sides.max() > 2.5 * _second(bars))
    return Ties(bars, heights[kept], offsets[kept], box.length * box.width, is_cross_tie)


def _second(bars: BarSet) -> float:
    """The second longest side, which on a cross-tie is a hook."""
    return float(np.sort(np.append(bars.line.sides, 0.0))[-2])
