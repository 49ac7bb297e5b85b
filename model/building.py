"""The typed building that the checker and the detailer work on."""

import math
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from ..rules.text import Text
from .bars import BarSet
from .elements import LeftOut
from .geometry.index import BoxIndex
from .geometry.plane import Array
from .ifc.source import Source
from .members import Floor, Member
from .project import Project


@dataclass(frozen=True)
class Frame:
    """The building's own axes in the model's: turned to run along its beams, and near it. Heights are the model's."""

    x: float = 0.0
    y: float = 0.0
    angle: float = 0.0

    @cached_property
    def matrix(self) -> Array:
        """4x4, from the building's axes to the model's, in metres."""
        cos, sin = math.cos(self.angle), math.sin(self.angle)
        return np.array([[cos, -sin, 0, self.x], [sin, cos, 0, self.y], [0, 0, 1, 0], [0, 0, 0, 1.0]])

    def to_model(self, points: Array) -> Array:
        return points @ self.matrix[:3, :3].T + self.matrix[:3, 3]


@dataclass(frozen=True, eq=False)
class Grid:
    """One of the model's grid axes."""

    name: str
    points: Array
    """(n, 2) in plan."""


@dataclass(eq=False, repr=False, kw_only=True)
class Building:
    """One or several IFC files, measured. Every element that may be structure is in `members` or in `left_out`."""

    name: str
    sources: list[Source]
    project: Project
    frame: Frame
    floors: list[Floor]
    """From the lowest up. A storey with no member is here too."""
    members: list[Member]
    """Of every material, by kind, then floor, then name."""
    grids: list[Grid] = field(default_factory=list)
    loose_bars: list[BarSet] = field(default_factory=list)
    """Bars that lie in no concrete member."""
    left_out: list[LeftOut] = field(default_factory=list)
    notes: list[Text] = field(default_factory=list)
    """What the reader mended, doubted or assumed about the files as a whole."""

    @cached_property
    def concrete(self) -> list[Member]:
        return [member for member in self.members if member.is_concrete]

    @cached_property
    def bars(self) -> list[BarSet]:
        return [*(bars for member in self.members for bars in member.bars), *self.loose_bars]

    def concrete_near(self, bounds: Array, margin: float = 0.0) -> list[Member]:
        """The concrete members whose bounding boxes come within `margin` of a box (2, 3)."""
        return [self.concrete[i] for i in self._concrete_index.near(bounds, margin)]

    def bars_near(self, bounds: Array, margin: float = 0.0) -> list[BarSet]:
        """The bar sets, of any host, whose bounding boxes come within `margin` of a box (2, 3)."""
        return [self.bars[i] for i in self._bar_index.near(bounds, margin)]

    @cached_property
    def _concrete_index(self) -> BoxIndex:
        return BoxIndex([member.solid.bounds for member in self.concrete])

    @cached_property
    def _bar_index(self) -> BoxIndex:
        return BoxIndex([bars.bounds for bars in self.bars])
