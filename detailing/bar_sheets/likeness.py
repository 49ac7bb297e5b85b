"""Tells which members can share a drawing: the same concrete, the same data, and the same bars in the same places."""

from collections.abc import Callable, Hashable

import numpy as np

from ...model.bars import BarSet
from ...model.geometry.plane import Array, X
from ...model.members import Beam, Column, Footing, Slab
from ...rules.units import MM
from ..schedule.positions import TRANSVERSE
from .columns import column_projection
from .context import starters_of
from .general import general_projection
from .parts import Part
from .projection import Flat, Projection, Unrolled

_GRAIN = 2 * MM


def likeness(part: Part) -> Hashable:
    """Equal for parts that one drawing shows truly. Beams and slabs may be on different floors."""
    member = part.member
    if member is None or part.meshes:
        return part
    projection = _projection(part)
    datum = np.array([0, 0, part.floor.level if isinstance(member, Beam | Slab) else 0.0])

    def local(points: Array) -> Array:
        return projection.local(points - datum)

    bars = tuple(
        (position.key, position.count, _pattern(np.concatenate([_places(bars, local) for bars in position.sets])))
        for position in part.positions
    )
    specs = [(piece.spec.fck, piece.spec.cover, piece.spec.exposure) for piece in member.pieces]
    data = frozenset(tuple(value and value.value for value in spec) for spec in specs)
    return member.kind, data, _pattern(local(member.solid.points)), bars, _surroundings(part, local)


def _projection(part: Part) -> Projection:
    if isinstance(part.member, Beam):
        return Unrolled(part.member.axis)
    if isinstance(part.member, Column):
        return column_projection(part.member)
    return Flat.plan(np.zeros(2), X) if isinstance(part.member, Slab) else general_projection(part)


def _pattern(rows: Array) -> frozenset[tuple[int, ...]]:
    return frozenset(map(tuple, np.rint(rows / _GRAIN + 0.137).astype(int).tolist()))


def _places(bars: BarSet, local: Callable[[Array], Array]) -> Array:
    """The box round each bar, and which way its hooks point; a stirrup may close at any corner."""
    corners = local(bars.line.corners[None] + bars.offsets[:, None])
    lean = corners.mean(axis=1) * (bars.role not in TRANSVERSE)
    return np.hstack([corners.min(axis=1), corners.max(axis=1), lean])


def _surroundings(part: Part, local: Callable[[Array], Array]) -> Hashable:
    """What else the drawing shows."""
    member = part.member
    if isinstance(member, Beam):
        shown = [
            tuple((s.member.kind, round(s.start / _GRAIN + 0.137), round(s.end / _GRAIN + 0.137)) for s in supports)
            for supports in (member.supports, member.carried)
        ]
        return tuple(shown), None if member.axis.straight else _pattern(member.axis.points - member.axis.points[0])
    if isinstance(member, Footing):
        feet = [
            points[points[:, 2] < points[:, 2].min() + _GRAIN] for points in (m.solid.points for m in member.carried)
        ]
        feet += [pile.solid.bounds for pile in member.piles]
        starters = [_places(bars, local) for bars in starters_of(member)]
        sizes = frozenset(round(bars.diameter / MM, 1) for bars in starters_of(member))
        return sizes, frozenset().union(*map(_pattern, (*map(local, feet), *starters)))
    return tuple((lift.floor, round(lift.top / _GRAIN)) for lift in part.lifts)
