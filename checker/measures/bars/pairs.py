"""Finds the legs of other bars that run beside, or across, the legs of a member's bars."""

from dataclasses import dataclass

import numpy as np

from ....model.geometry.plane import Array
from ....model.members import Member
from ....rules.nbr6118.anchorage import FREE_LAP_GAP
from ...measure import Scene
from .common import Indices, row_dot
from .legs import Legs

END_GAP = 0.10
"""Two bars in line whose ends are farther apart than this have nothing to do with each other."""

_PARALLEL = 0.998
_BLOCK = 128
_CLASH = 0.8
"""Bars are inside one another when their axes are nearer than this share of what makes them touch."""


@dataclass(frozen=True, eq=False)
class Beside:
    """Pairs of parallel legs, row by row. Distances run along the own leg, from its start."""

    own: Legs
    other: Legs
    shared: Array
    """(n, 2): the stretch that both legs cover; it ends before it starts if there is a gap between them."""
    other_extents: Array
    """(n, 2): the stretch that the other's whole bar covers."""
    apart: Array
    """The distance between their axes."""


@dataclass(frozen=True, eq=False)
class Across:
    """Pairs of legs that cut through one another, row by row."""

    own: Legs
    other: Legs
    points: Array


def clash_distance(own: Legs, other: Legs) -> Array:
    return _CLASH * (own.diameters + other.diameters) / 2


def neighbours(member: Member, scene: Scene) -> tuple[Beside, Across]:
    """The pairs of a leg of the member and a leg of another bar, of any host. Welded meshes do not meet each other."""
    boxes = np.array([bars.bounds for bars in member.bars])
    near = scene.building.bars_near(np.array([boxes[:, 0].min(axis=0), boxes[:, 1].max(axis=0)]), 2 * END_GAP)
    own = set(member.bars)
    legs = Legs.of([*member.bars, *(bars for bars in near if bars not in own)], scene)
    first, second = _touching_boxes(legs, int((legs.set_numbers < len(member.bars)).sum()))
    numbers, mesh = legs.bar_numbers, np.array([bars.mesh for bars in legs.sets])[legs.set_numbers]
    distinct = (numbers[first] != numbers[second]) & ~(mesh[first] & mesh[second])
    first, second = first[distinct], second[distinct]
    parallel = np.abs(row_dot(legs.directions[first], legs.directions[second])) > _PARALLEL
    return (
        _beside(legs[first[parallel]], legs[second[parallel]]),
        _across(legs[first[~parallel]], legs[second[~parallel]]),
    )


def _touching_boxes(legs: Legs, own: int) -> tuple[Indices, Indices]:
    """The pairs of one of the first `own` legs and any leg that are near enough to be lapped or to clash."""
    spare = np.where(legs.lengthwise, END_GAP / 2, 0.0)
    ends = legs.point(-spare), legs.point(legs.lengths + spare)
    margin = legs.diameters * np.where(legs.lengthwise, FREE_LAP_GAP - 0.5, 0.5)
    low, high = np.minimum(*ends).T - margin, np.maximum(*ends).T + margin
    found = [np.empty((2, 0), np.intp)]
    for start in range(0, own, _BLOCK):
        block = np.arange(start, min(start + _BLOCK, own))
        within = (low <= high[:, block].max(axis=1)[:, None]) & (high >= low[:, block].min(axis=1)[:, None])
        near = np.flatnonzero(within.all(axis=0))
        touch = np.ones((len(block), len(near)), bool)
        for lows, highs in zip(low, high, strict=True):
            touch &= (lows[block, None] <= highs[near]) & (highs[block, None] >= lows[near])
        rows, columns = np.nonzero(touch)
        found.append(np.array([block[rows], near[columns]]))
    first, second = np.concatenate(found, axis=1)
    return first, second


def _beside(own: Legs, other: Legs) -> Beside:
    begins, sense = row_dot(other.starts - own.starts, own.directions), row_dot(other.directions, own.directions)
    ends = begins + sense * other.lengths
    shared = np.column_stack(
        [np.maximum(np.minimum(begins, ends), 0), np.minimum(np.maximum(begins, ends), own.lengths)]
    )
    middle = shared.mean(axis=1)
    apart = np.linalg.norm(own.point(middle) - other.point((middle - begins) / sense), axis=1)
    return Beside(own, other, shared, np.sort(begins[:, None] + sense[:, None] * other.extents, axis=1), apart)


def _across(own: Legs, other: Legs) -> Across:
    between, cosine = other.starts - own.starts, row_dot(own.directions, other.directions)
    a, b = row_dot(between, own.directions), row_dot(between, other.directions)
    on_own, on_other = (a - cosine * b) / (1 - cosine**2), (cosine * a - b) / (1 - cosine**2)
    points = own.point(on_own)
    spare = (own.diameters + other.diameters) / 4  # legs that only meet at their ends are pieces of one bar
    clash = np.linalg.norm(points - other.point(on_other), axis=1) < clash_distance(own, other)
    for along, legs in ((on_own, own), (on_other, other)):
        clash &= (along > spare) & (along < legs.lengths - spare)
    return Across(own[clash], other[clash], points[clash])
