"""An element on its way to a member, and the concrete round it."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from ...rules.text import Catalogue
from ..geometry.index import BoxIndex
from ..geometry.plane import Array
from ..geometry.polygons import Box
from ..geometry.solid import Solid
from ..ifc.records import Record
from ..members import Floor, Piece
from ..values import Kind, Material, Spec, Value
from ..words import has_trait

say = Catalogue(__file__)

TOUCH = 0.03
"""Members this close to one another are in contact: real exports leave small gaps."""

NO_FLOOR = Floor(0.0, "")


class SeveralMembersError(Exception):
    """One element holds members side by side, and no one section stands for them."""


@dataclass(eq=False)
class Part:
    record: Record
    solid: Solid
    sweep: Array | None
    material: Value[Material]
    mark: str = ""
    """Its name, if that is one that a drawing can use."""
    kind: Kind = Kind.OTHER
    floor: Floor = NO_FLOOR

    @property
    def is_concrete(self) -> bool:
        return self.material.value is Material.CONCRETE

    @cached_property
    def box(self) -> Box:
        return Box.around_points(self.solid.points[:, :2])

    @property
    def height(self) -> float:
        return self.solid.top - self.solid.bottom

    @cached_property
    def piece(self) -> Piece:
        return Piece(self.record.element, self.solid, Spec(load_bearing=self.load_bearing))

    @property
    def load_bearing(self) -> bool | None:
        said = self.record.first("load_bearing")
        return said if isinstance(said, bool) else None

    def says(self, trait: str) -> bool:
        """Whether any of its names has a trait of `words.toml`."""
        record = self.record
        names = (record.first("slab_type"), record.first("casting"), *record.labels, *(m.name for m in record.layers))
        return has_trait(trait, names)


class Surroundings:
    """The concrete parts of a building, by where they are."""

    def __init__(self, parts: Sequence[Part]) -> None:
        self._parts = [part for part in parts if part.is_concrete]
        self._index = BoxIndex([part.solid.bounds for part in self._parts])

    def near(self, bounds: Array, margin: float = TOUCH) -> list[Part]:
        return [self._parts[i] for i in self._index.near(bounds, margin)]

    def filled(self, points: Array, *but: Part, kinds: Sequence[Kind] = ()) -> NDArray[np.bool_]:
        """Which points lie in the concrete of other parts, or of other parts of some kinds."""
        inside = np.zeros(len(points), bool)
        for part in self.near(np.array([points.min(axis=0), points.max(axis=0)]), 0.0):
            if part not in but and (not kinds or part.kind in kinds) and not inside.all():
                inside |= part.solid.contains(points)
        return inside
