"""What one drawing shows and counts."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...model.bars import BarSet, Role
from ...model.geometry.centreline import Centreline
from ...model.members import Floor, Lift, Member
from ..schedule.concrete import Quantity
from ..schedule.positions import Position
from ..schedule.rows import Mesh


@dataclass(frozen=True, eq=False)
class Part:
    """The bars of one member that one drawing holds: all of them, but for a tall column or a slab."""

    member: Member | None
    """None for bars that lie in no member."""
    floor: Floor
    positions: Sequence[Position]
    meshes: Sequence[Mesh] = ()
    quantities: Sequence[Quantity] = ()
    lifts: Sequence[Lift] = ()
    layer: Role | None = None
    """Of a slab's bars."""
    piece: int = 0
    """With `layer`, it tells the parts of one member apart. They share no mark."""

    @property
    def sets(self) -> list[BarSet]:
        return [bars for group in (*self.positions, *self.meshes) for bars in group.sets]


@dataclass(frozen=True, eq=False)
class Drawing:
    """Parts that are drawn together, and the equal ones that the drawing also stands for."""

    copies: Sequence[Sequence[Part]]
    """The first are drawn. Each of the others has an equal part in the same place."""

    @property
    def parts(self) -> Sequence[Part]:
        return self.copies[0]

    @property
    def counted(self) -> list[Part]:
        """Those drawn and those that they stand for."""
        return [part for parts in self.copies for part in parts]

    def twins(self, index: int = 0) -> list[Part]:
        return [parts[index] for parts in self.copies]


def subset(bars: BarSet, rows: Sequence[int]) -> BarSet:
    """Some bars of a set."""
    if len(rows) == bars.count:
        return bars
    first = bars.offsets[rows[0]]
    return replace(
        bars,
        line=Centreline(bars.line.corners + first, bars.line.radii),
        offsets=bars.offsets[np.array(rows)] - first,
        elements=tuple(bars.elements[row] for row in rows) if bars.elements else (),
    )
