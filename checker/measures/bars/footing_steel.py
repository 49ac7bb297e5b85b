"""The bottom bars of footings and pile caps."""

from collections.abc import Iterator

import numpy as np

from ....model.bars import BarSet, Role
from ....model.geometry.plane import Array
from ....model.geometry.solid import ray_hits
from ....model.members import Footing, Wall
from ....model.values import Kind
from ...measure import Missing, Reading, Scene
from .common import Readings, bar_at, bar_measure, say
from .meetings import meetings
from .shapes import free_ends

_RAFT = 2
"""A footing under more columns and walls than this is a raft, whose bars are those of a slab."""


def _is_pad_or_strip(footing: Footing) -> bool:
    return footing.kind is Kind.FOOTING and len(footing.carried) <= _RAFT


def _bottom(footing: Footing) -> list[BarSet]:
    return [bars for bars in footing.bars if bars.role is Role.BOTTOM]


def _ties(footing: Footing) -> list[BarSet]:
    """The bars that hold the footing together: under a wall, those across it; in a cap, the thickest."""
    sets = _bottom(footing)
    if footing.kind is Kind.CAP:
        return [bars for bars in sets if bars.diameter == max(other.diameter for other in sets)]
    walls = [member.axis.direction() for member in footing.carried if isinstance(member, Wall)]
    return [bars for bars in sets if all(abs(bars.line.main_direction[:2] @ along) < 0.5 for along in walls)]


@bar_measure("footing.bar_directions", "count", Footing, only=lambda footing: footing.kind is Kind.FOOTING)
def bar_directions(footing: Footing, _: Scene) -> Readings:
    """In how many directions the bottom bars run: none, one or two."""
    directions = [bars.line.main_direction for bars in _bottom(footing)]
    crossed = any(abs(direction @ directions[0]) < 0.7 for direction in directions)
    yield Reading(2 if crossed else min(len(directions), 1), at=footing.solid.centre)


def _last_bars(footing: Footing, bars: BarSet, scene: Scene) -> Iterator[tuple[Array, list[int]]]:
    """Each sense along a set, with the rows of the bars that no other takes over from that way."""
    laps = meetings(footing, scene)
    for direction in (bars.line.main_direction, -bars.line.main_direction):
        if rows := [row for row in range(bars.count) if not laps.goes_on((bars, row), direction)]:
            yield direction, rows


@bar_measure("footing.bar_shortfall", "length", Footing, only=_is_pad_or_strip)
def bar_shortfall(footing: Footing, scene: Scene) -> Readings:
    """How far from the footing's side a bottom bar ends."""
    if not (sets := _ties(footing)):
        yield Missing(say("no-bottom-bars"))
    for bars in sets:
        side = int(bars.line.sides.argmax())
        middle = bars.line.corners[side : side + 2].mean(axis=0)
        for direction, rows in _last_bars(footing, bars, scene):
            reach = float(((bars.line.points - middle) @ direction).max())
            starts = middle + bars.offsets[rows] + 1.3e-6
            faces = ray_hits(footing.solid.triangles, starts, direction).min(axis=1)
            short = np.where(np.isfinite(faces), faces - reach, 0.0)
            at = starts[short.argmax()] + direction * reach
            yield Reading(max(round(float(short.max()), 4), 0.0), at=at, note=bar_at(footing, bars, at, scene))


@bar_measure("footing.hook_angle", "angle", Footing, only=lambda f: f.kind is Kind.CAP or _is_pad_or_strip(f))
def hook_angle(footing: Footing, scene: Scene) -> Readings:
    """What the ends of a footing's bottom bars, or of a cap's ties, turn through. A welded mesh needs no hooks."""
    if not (sets := _ties(footing)):
        yield Missing(say("no-bottom-bars"))
    ends = free_ends(footing, scene)
    for bars in sets:
        for direction, rows in _last_bars(footing, bars, scene):
            for end in ends.get(bars, ()):
                if (end.tip - bars.line.corners.mean(axis=0)) @ direction > 0:
                    at = end.tip + bars.offsets[rows[len(rows) // 2]]
                    yield Reading(end.angle, at=at, note=bar_at(footing, bars, at, scene))
