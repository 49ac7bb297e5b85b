"""Tells what two bars that meet are: a lap, a joint with no lap, a bar drawn twice, or a clash to settle on site."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ....model.bars import BarSet, Role
from ....model.geometry.plane import Array
from ....model.members import Member
from ....rules.nbr6118.anchorage import FREE_LAP_GAP
from ....rules.units import DEGREE
from ...measure import Scene
from .common import LINKS, Mask, host_of
from .legs import Bar, Legs
from .pairs import END_GAP, Across, Beside, clash_distance, neighbours

_STAGGER = 0.10
"""Each bar of a lap goes on past the other by more than this."""
_LAP_RANGE = (15, 120)
"""In diameters, the overlaps that are evidently laps. Bars that run together for longer both count as steel."""
_MOSTLY = 0.8
_ACUTE = 100 * DEGREE
_UPRIGHT = {Role.MAIN, Role.VERTICAL}


@dataclass(frozen=True, eq=False)
class Lap:
    own: Bar
    other: Bar
    length: float
    """Negative where there is a gap between their ends."""
    at: Array
    """The middle of the lap, on the own bar."""
    onwards: Array
    """The direction in which the other bar goes on."""
    in_line: bool
    """The two are drawn on one line."""

    @property
    def diameter(self) -> float:
        return max(self.own[0].diameter, self.other[0].diameter)


@dataclass(frozen=True, eq=False)
class Meetings:
    laps: list[Lap]
    inside: Across
    """Bars that lie lengthwise inside another bar."""
    grazing: Across
    """Bars that cut through another, or share a line with it only at a lap, a hook or a stirrup's side."""

    @cached_property
    def partners(self) -> dict[Bar, list[Lap]]:
        """The laps at the ends of each own bar."""
        found: dict[Bar, list[Lap]] = {}
        for lap in self.laps:
            found.setdefault(lap.own, []).append(lap)
        return found

    def goes_on(self, bar: Bar, direction: Array) -> bool:
        """Whether another bar takes over from this one's end in a direction."""
        return any(lap.onwards @ direction > 0 for lap in self.partners.get(bar, ()))


def meetings(member: Member, scene: Scene) -> Meetings:
    return scene.once(_meetings, member)


def _meetings(member: Member, scene: Scene) -> Meetings:
    beside, across = neighbours(member, scene)
    cutting = ~(_is_sharp_hook(across.own) | _is_sharp_hook(across.other))
    across = Across(across.own[cutting], across.other[cutting], across.points[cutting])
    own, other = beside.own, beside.other
    shifts = beside.other_extents - own.extents
    staggered = own.lengthwise & other.lengthwise & (np.abs(shifts).min(axis=1) > _STAGGER) & (shifts.prod(axis=1) > 0)
    shared = beside.shared[:, 1] - beside.shared[:, 0]
    overlapping = (beside.apart < clash_distance(own, other)) & (shared > own.diameters)
    inside = overlapping & _drawn_twice(beside, np.where(overlapping, shared, 0.0), staggered)
    points, grazing = own.point(beside.shared.mean(axis=1)), overlapping & ~inside
    return Meetings(
        _laps(beside, staggered, scene),
        Across(own[inside], other[inside], points[inside]),
        Across(
            Legs(own.sets, np.concatenate([own.table[grazing], across.own.table])),
            Legs(own.sets, np.concatenate([other.table[grazing], across.other.table])),
            np.concatenate([points[grazing], across.points]),
        ),
    )


def _is_sharp_hook(legs: Legs) -> Mask:
    """A link's hook that is drawn with no radius goes through the bar that it stands for going round."""
    found, numbers = np.zeros(len(legs), bool), legs.set_numbers
    for number in np.unique(numbers):
        line = legs.sets[number].line
        for end in (0, -1) if legs.sets[number].role in LINKS and len(line.turns) else ():
            if not line.radii[end] and line.turns[end] > _ACUTE:
                found |= (numbers == number) & (np.abs(legs.directions @ line.directions[end]) > 0.9999)
    return found


def _drawn_twice(beside: Beside, shared: Array, staggered: Mask) -> Mask:
    """Whether most of the shorter bar is inside the other, or more of its run than any lap would take."""
    own, other = beside.own, beside.other
    numbers = own.bar_numbers * (other.bar_numbers.max(initial=0) + 1) + other.bar_numbers
    pair = np.unique(numbers, return_inverse=True)[1]
    total = np.bincount(pair, shared)[pair]
    straight = np.array([bars.line.straights.sum() if _has_straights(bars) else bars.line.length for bars in own.sets])
    mesh = np.array([bars.mesh for bars in own.sets])
    shorter = np.minimum(straight[own.set_numbers], straight[other.set_numbers])
    longest_lap = _LAP_RANGE[1] * np.maximum(own.diameters, other.diameters)
    whole_run = ~staggered & (shared > _MOSTLY * np.minimum(own.lengths, other.lengths)) & (shared > shorter / 2)
    runs = own.lengthwise & other.lengthwise & ((total > longest_lap) | whole_run)
    return (runs | (~staggered & (total > _MOSTLY * shorter))) & ~mesh[own.set_numbers] & ~mesh[other.set_numbers]


def _has_straights(bars: BarSet) -> bool:
    return bool(bars.line.straights.sum() > bars.line.length / 2)


def _laps(beside: Beside, staggered: Mask, scene: Scene) -> list[Lap]:
    """Each end of a bar is paired with one other at most: first the evident laps, the nearest bars first."""
    own, other = beside.own, beside.other
    diameters = np.maximum(own.diameters, other.diameters)
    starts = np.maximum(own.extents[:, 0], beside.other_extents[:, 0])
    lengths = np.minimum(own.extents[:, 1], beside.other_extents[:, 1]) - starts
    near = beside.apart <= (own.diameters + other.diameters) / 2 + FREE_LAP_GAP * diameters + 1e-4
    rank = np.select([lengths < _LAP_RANGE[0] * diameters, lengths > _LAP_RANGE[1] * diameters], [2, 1], 0)
    sideways = beside.shared[:, 1] > beside.shared[:, 0]
    order = np.lexsort((-lengths.round(3), beside.apart.round(3), ~sideways, rank))
    onwards = own.directions * np.sign(beside.other_extents[:, 1] - own.extents[:, 1])[:, None]
    middles, in_line = own.point(starts + lengths / 2), beside.apart < clash_distance(own, other)
    taken: dict[tuple[Bar, bool], Bar] = {}
    laps: dict[tuple[Bar, Bar], Lap] = {}
    for k in order[(staggered & near & (lengths > -END_GAP))[order]].tolist():
        first, second = own.bar(k), other.bar(k)
        if not _may_lap(first[0], second[0], scene):
            continue
        ends = _end(first, onwards[k]), _end(second, -onwards[k])
        if taken.get(ends[0], second) == second and taken.get(ends[1], first) == first:
            taken[ends[0]], taken[ends[1]] = second, first
            if rank[k] != 1 and (first, second) not in laps:
                laps[first, second] = Lap(first, second, float(lengths[k]), middles[k], onwards[k], bool(in_line[k]))
    return list(laps.values())


def _end(bar: Bar, direction: Array) -> tuple[Bar, bool]:
    return bar, bool(bar[0].line.main_direction @ direction > 0)


def _may_lap(first: BarSet, second: BarSet, scene: Scene) -> bool:
    """Bars that do the same job: a slab bar that happens to end beside a beam's is not lapped with it."""
    if first.mesh or second.mesh or Role.OTHER in (first.role, second.role):
        return False
    if {first.role, second.role} <= _UPRIGHT:
        return True
    return first.role is second.role and type(host_of(first, scene)) is type(host_of(second, scene))
