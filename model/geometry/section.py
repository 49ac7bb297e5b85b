"""A cross-section and what is measured from it."""

import math
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property

import numpy as np
import shapely
from shapely import Polygon

from .plane import Array
from .polygons import Box, edges_of, grown, polygons_of, ring_of

_CHAMFER = 0.03  # notches and chamfers up to this size do not change a section's shape


class Shape(StrEnum):
    RECTANGLE = "rectangle"
    CIRCLE = "circle"
    T = "T"
    L = "L"
    U = "U"
    I = "I"  # noqa: E741
    HOLLOW = "hollow"
    OTHER = "other"


@dataclass(frozen=True, eq=False)
class Section:
    """A beam's section has x to the right, looking along the beam, and y up, from the top of the axis.

    A column's or a pile's is in plan coordinates.
    """

    polygon: Polygon

    @cached_property
    def box(self) -> Box:
        return Box.around(self.polygon)

    @cached_property
    def centroid(self) -> Array:
        return shapely.get_coordinates(self.polygon.centroid)[0]

    @cached_property
    def diameter(self) -> float | None:
        """The diameter, if the outline is a circle or a polygon of ten or more sides that stands for one."""
        if shapely.get_num_coordinates(self.polygon) <= 10 or self.polygon.interiors:
            return None
        radii = np.hypot(*(ring_of(self.polygon) - self.centroid).T)
        radius = float(radii.max())
        filled = self.polygon.area / (math.pi * radius**2)
        return 2 * radius if radii.min() > 0.95 * radius and filled > 0.93 else None

    @cached_property
    def area(self) -> float:
        return math.pi * self.diameter**2 / 4 if self.diameter else self.polygon.area

    @cached_property
    def width(self) -> float:
        """The overall size along x: a T beam's flange."""
        return self.diameter or self.polygon.bounds[2] - self.polygon.bounds[0]

    @cached_property
    def height(self) -> float:
        return self.diameter or self.polygon.bounds[3] - self.polygon.bounds[1]

    @property
    def web(self) -> float:
        """bw of a beam: the least total width at any height, chamfers apart."""
        return self.diameter or self._narrowest[0]

    @property
    def web_middle(self) -> float:
        """The x of the middle of the web, which in an L is not the middle of the section."""
        return self._narrowest[1]

    @cached_property
    def _narrowest(self) -> tuple[float, float]:
        left, low, right, high = self.polygon.bounds
        if self.polygon.area > 0.9999 * (right - left) * (high - low):
            return right - left, (left + right) / 2
        margin = min(_CHAMFER, (high - low) / 4)
        levels = np.clip(shapely.get_coordinates(self.polygon)[:, 1], low + margin, high - margin)
        heights = np.unique(np.concatenate([levels - 1e-5, levels + 1e-5]))
        lines = shapely.linestrings([[(left - 1, y), (right + 1, y)] for y in heights])
        cut = min(shapely.intersection(self.polygon, lines), key=lambda cut: round(cut.length, 6))
        return cut.length, (cut.bounds[0] + cut.bounds[2]) / 2

    @cached_property
    def least_side(self) -> float:
        """The thinnest leg of a column: the least distance between two faces that look away from each other."""
        if self.diameter or self.shape is Shape.RECTANGLE:
            return self.diameter or self.box.width
        starts, ends = self._edges
        lengths = np.hypot(*(ends - starts).T)
        along = (ends - starts) / lengths[:, None]
        rim = self.polygon.exterior
        cores = [ring for ring in self.polygon.interiors if Polygon(ring).area > 0.15 * self.polygon.area]
        least = min([self.box.width, *(rim.distance(core) for core in cores)])
        for i in np.flatnonzero(lengths > _CHAMFER * 1.5):
            inward = along[i, ::-1] * (-1, 1)
            a, b = (starts - starts[i]) @ along[i], (ends - starts[i]) @ along[i]
            overlap = np.minimum(a, lengths[i]) - np.maximum(b, 0)
            depth = ((starts + ends) / 2 - starts[i]) @ inward
            opposite = (along @ along[i] < -0.94) & (overlap > _CHAMFER * 1.5) & (depth > 1e-4)
            least = min(least, depth[opposite].min(initial=math.inf))
        return float(least)

    @property
    def long_side(self) -> float:
        return self.diameter or self.box.length

    @cached_property
    def shape(self) -> Shape:
        if self.diameter:
            return Shape.CIRCLE
        if self.polygon.interiors:
            return Shape.HOLLOW
        if self.polygon.area > 0.9999 * self.box.length * self.box.width:
            return Shape.RECTANGLE
        # What the section lacks of its bounding rectangle tells the shape.
        starts, ends = self._edges
        dx, dy = max(ends - starts, key=lambda edge: np.hypot(*edge))
        turn = np.array([[dx, -dy], [dy, dx]]) / math.hypot(dx, dy)
        square = shapely.transform(self.polygon, lambda points: (points - self.centroid) @ turn)
        rest = polygons_of(grown(square.envelope.difference(square), -1e-4), _CHAMFER**2)
        corners = [shapely.Point(corner) for corner in shapely.get_coordinates(square.envelope)[:4]]
        taken = [[k for k in range(4) if part.distance(corners[k]) < 1e-3] for part in rest]
        if any(part.area < 0.7 * part.envelope.area for part in rest):
            return Shape.OTHER
        match sorted(taken):
            case []:
                return Shape.RECTANGLE
            case [[_]]:
                return Shape.L
            case [[]]:
                return Shape.U
            case [[a], [b]] if (a - b) % 2:
                return Shape.T
            case [[], []]:
                return Shape.I
        return Shape.OTHER

    @cached_property
    def second_moments(self) -> Array:
        """∫ r rᵀ dA about the centroid, 2x2: `d @ second_moments @ d` resists bending that moves it along d."""
        if self.diameter:
            return np.eye(2) * math.pi * self.diameter**4 / 64
        box = self.box
        if self.area > (1 - 1e-9) * box.length * box.width:
            sides = np.array([box.direction * box.length, box.across * box.width])
            return sides.T @ sides * self.area / 12
        a, b = (points - self.centroid for points in self._edges)
        twice_area = a[:, 0] * b[:, 1] - a[:, 1] * b[:, 0]
        points = np.array([a, b, a + b])
        return np.einsum("n,kni,knj->ij", twice_area, points, points) / 24

    def inertia(self, direction: Array) -> float:
        return float(direction @ self.second_moments @ direction)

    def gyration(self, direction: Array) -> float:
        """The radius of gyration for buckling along a unit direction."""
        return math.sqrt(self.inertia(direction) / self.area)

    @cached_property
    def principal_directions(self) -> tuple[Array, Array]:
        """The weak direction, in which it buckles first, and the strong one."""
        if self.shape is Shape.RECTANGLE:
            return self.box.across, self.box.direction
        values, vectors = np.linalg.eigh(self.second_moments)
        if values[1] - values[0] < 1e-3 * values[1]:
            return (
                (np.array([0.0, 1.0]), np.array([1.0, 0.0])) if self.diameter else (self.box.across, self.box.direction)
            )
        return vectors[:, 0], vectors[:, 1]

    @cached_property
    def _edges(self) -> tuple[Array, Array]:
        """The start and end of every edge, with the material on its left."""
        edges = edges_of(self.polygon)
        return edges[:, 0], edges[:, 1]
