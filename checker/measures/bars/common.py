"""What all the measures of bars share: the answer for a member with none, and the words that point at a bar."""

from collections.abc import Callable, Iterable, Iterator
from functools import wraps
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ....model.bars import BarSet, Role
from ....model.building import Building
from ....model.geometry.plane import Array, X, Y, cross, unit
from ....model.members import Beam, Column, Member, Piece
from ....model.values import Origin, Value
from ....rules.nbr6118.anchorage import DESIGN_GRADES
from ....rules.text import Catalogue, Text
from ....rules.units import CM, MM
from ...measure import Measure, Missing, Reading, Scene, Stretch

say = Catalogue(__file__)

Mask = NDArray[np.bool_]
Indices = NDArray[np.intp]
Readings = Iterator[Reading | Missing]
Take = Callable[[Any, Scene], Iterable[Reading | Missing]]

LINKS = (Role.STIRRUP, Role.TIE, Role.CROSS_TIE)
USUAL_STEEL = Value("CA-50", Origin.DEFAULT)

_NO_BARS = (Missing(say("no-bars")),)
_SHORT_PIECE = 0.8
"""A shorter element may be a joint, which the bars of its neighbours serve."""


def bar_measure(
    name: str,
    dimension: str,
    of: type[Member] | tuple[type[Member], ...] = Member,
    facts: tuple[str, ...] = (),
    *,
    spots: bool = False,
    only: Callable[[Any], bool] | None = None,
) -> Callable[[Take], Measure]:
    """A measure of the members that `only` accepts. One of them that has no bars is not checked, and says so."""

    def guard(take: Take) -> Measure:
        @wraps(take)
        def guarded(member: Member, scene: Scene) -> Iterable[Reading | Missing]:
            if only and not only(member):
                return ()
            return [*take(member, scene), *bare_pieces(member, scene)] if member.bars else _NO_BARS

        return Measure(name, dimension, facts, guarded, of, spots)

    return guard


def bare_pieces(member: Member, scene: Scene) -> list[Missing]:
    """The elements of a beam or column that the model leaves without bars: none comes near their middle."""
    return scene.once(_bare_pieces, member) if len(member.pieces) > 1 else []


def _bare_pieces(member: Member, _: Scene) -> list[Missing]:
    bare = [piece for piece in member.pieces if piece.end - piece.start > _SHORT_PIECE]
    for bars in member.bars:
        stations = stations_of(member, (bars.line.corners + bars.offsets[:, None]).reshape(-1, 3))
        if stations is None or not bare:
            return []
        each = stations.reshape(bars.count, -1)
        first, last = each.min(axis=1) - _SHORT_PIECE / 4, each.max(axis=1) + _SHORT_PIECE / 4
        bare = [p for p in bare if not ((first < (p.start + p.end) / 2) & (last > (p.start + p.end) / 2)).any()]
    return [Missing(say("no-bars-here"), piece=piece) for piece in bare]


def design_steel(bars: BarSet) -> Value[str]:
    """The grade that NBR 6118's limits are taken for: a foreign one counts as CA-50, and the finding says so."""
    return bars.steel if bars.steel.value in DESIGN_GRADES else USUAL_STEEL


def weakest_steel(sets: Iterable[BarSet]) -> Value[str]:
    return min(map(design_steel, sets), key=lambda steel: steel.value, default=USUAL_STEEL)


def label(bars: BarSet, scene: Scene) -> Text:
    """A bar as its drawing would call it: its role, its diameter and its length."""
    return scene.once(_label, bars)


def _label(bars: BarSet, _: Scene) -> Text:
    role = say("role-mesh" if bars.mesh else f"role-{bars.role}")
    return say("bar", role=role, diameter=round(bars.diameter / MM, 1), length=round(bars.line.length / CM))


def host_of(bars: BarSet, scene: Scene) -> Member | None:
    return scene.once(_hosts, scene.building).get(bars)


def _hosts(building: Building, _: Scene) -> dict[BarSet, Member]:
    return {bars: member for member in building.members for bars in member.bars}


def stations_of(member: Member, points: Array) -> Array | None:
    """Where points (n, 3) lie along a beam or up a column; None for other members."""
    if isinstance(member, Beam):
        return member.axis.local(points)[:, 0]
    return points[:, 2] if isinstance(member, Column) else None


def stretch_of(member: Member, bars: BarSet) -> Stretch | None:
    """The stretch of a member of several pieces that a set of bars lies along."""
    if len(member.pieces) == 1:
        return None
    stations = stations_of(member, (bars.line.corners + bars.offsets[[0, -1], None]).reshape(-1, 3))
    return None if stations is None else (float(stations.min()), float(stations.max()))


def by_piece(member: Member, points: Array) -> Iterator[tuple[Piece | None, Indices]]:
    """Each piece with the points (n, 3) that are nearest to it, if any; None stands for all the pieces."""
    stations = stations_of(member, points) if len(member.pieces) > 1 else None
    if stations is None:
        yield None, np.arange(len(points))
        return
    starts, ends = np.array([(piece.start, piece.end) for piece in member.pieces]).T
    nearest = np.maximum(starts - stations[:, None], stations[:, None] - ends).argmin(axis=1)
    for k, piece in enumerate(member.pieces):
        yield piece, np.flatnonzero(nearest == k)


def place(member: Member, point: Array) -> Text:
    """Where a point is, as one would look for it on the member's drawing."""
    if isinstance(member, Beam):
        return say("at-station", station=float(member.axis.local(point[None])[0, 0]))
    if isinstance(member, Column):
        return say("at-level", level=float(point[2]))
    x, y, _ = map(float, point - member.solid.bounds[0])
    return say("at-point", x=x, y=y, z=float(point[2]))


def bar_at(member: Member, bars: BarSet, point: Array, scene: Scene) -> Text:
    return Text.join(", ", [label(bars, scene), place(member, point)])


def middle_of(bars: BarSet) -> Array:
    """The middle of the longest side of the set's middle bar."""
    side = int(bars.line.sides.argmax())
    return bars.line.corners[side : side + 2].mean(axis=0) + bars.offsets[bars.count // 2]


def square_to(direction: Array) -> Array:
    """Two unit vectors, (2, 3), that are square to a unit direction and to each other."""
    first = unit(cross(direction, X if abs(direction[0]) < 0.7 else Y))
    return np.array([first, cross(direction, first)])


def row_dot(a: Array, b: Array) -> Array:
    return np.einsum("ij,ij->i", a, b)
