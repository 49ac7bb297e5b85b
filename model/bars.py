"""Reinforcement. Bars read from a model and bars that Estribo designs are this one type."""

from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property

import numpy as np

from .elements import Element
from .geometry.centreline import Centreline
from .geometry.plane import Array
from .values import Value


class Role(StrEnum):
    BOTTOM = "bottom"
    """Along a beam, or in either direction in a slab, footing or flight."""
    TOP = "top"
    SKIN = "skin"
    """Along a beam's sides."""
    STIRRUP = "stirrup"
    """Across a beam or rib, closed or open; a closed loop in a slab or footing."""
    MAIN = "main"
    """Along a column or pile, starters included."""
    TIE = "tie"
    """Round a column or pile: a closed loop, a hoop or a spiral."""
    CROSS_TIE = "cross-tie"
    """An open link through a column or wall."""
    VERTICAL = "vertical"
    """In a wall."""
    HORIZONTAL = "horizontal"
    """In a wall."""
    OTHER = "other"


@dataclass(frozen=True, eq=False)
class BarSet:
    """Equal, parallel bars of one host: a centreline and the shifts that repeat it, at any spacing."""

    line: Centreline
    offsets: Array
    """(k, 3): each bar is `line` moved by one row. The first row is zero, and they run in order along the set."""
    diameter: float
    """The nominal diameter."""
    steel: Value[str]
    """"CA-25", "CA-50" or "CA-60", or the model's own name for a foreign grade, such as "B500B"."""
    role: Role
    elements: tuple[Element, ...] = ()
    """The IFC element of each bar, row by row; one element may hold many bars."""
    mesh: bool = False
    """Wires of a welded mesh, which are bought as panels and not cut on site."""

    @property
    def count(self) -> int:
        return len(self.offsets)

    @property
    def points(self) -> Array:
        """Every bar as a polyline, (k, n, 3)."""
        return self.line.points[None] + self.offsets[:, None]

    @cached_property
    def bounds(self) -> Array:
        """The lowest and the highest corner of the centrelines, (2, 3)."""
        points = self.line.points
        return np.array([points.min(axis=0) + self.offsets.min(axis=0), points.max(axis=0) + self.offsets.max(axis=0)])
