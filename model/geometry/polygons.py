"""Small helpers on shapely areas."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from .plane import Array

_HAIRLINE = 1e-5
GRID = 1e-7
"""Overlays snap to this grid, so that they cannot fail on near-coincident edges."""


def cleaned(area: BaseGeometry) -> BaseGeometry:
    """The area without the vertices that triangulation left on its straight edges."""
    return Polygon() if area.is_empty else shapely.set_precision(shapely.simplify(area, 2e-5), 0)


def merged(areas: Sequence[BaseGeometry] | NDArray[np.object_]) -> BaseGeometry:
    """The union of areas, without the hairline cracks that rounding leaves between them."""
    return cleaned(grown(grown(shapely.union_all(areas), _HAIRLINE), -_HAIRLINE))


def polygons_of(area: BaseGeometry, least_area: float = 1e-8) -> list[Polygon]:
    """The polygons of any geometry, largest first."""
    parts = [area] if isinstance(area, Polygon) else shapely.get_parts(shapely.get_parts(area))
    return sorted((p for p in parts if isinstance(p, Polygon) and p.area > least_area), key=lambda p: -p.area)


def ring_of(polygon: Polygon) -> Array:
    """The outer corners (n, 2), counter-clockwise, the first not repeated."""
    ring = shapely.get_coordinates(polygon.exterior)[:-1]
    return ring if polygon.exterior.is_ccw else ring[::-1]


def grown(area: BaseGeometry, by: float) -> BaseGeometry:
    """The area offset outwards, or inwards if negative, keeping its corners sharp."""
    with np.errstate(all="ignore"):  # GEOS divides by zero, harmlessly, at straight corners
        return shapely.buffer(area, by, join_style="mitre")


def upright_rectangle(points: Array) -> tuple[float, float, float, float] | None:
    """The bounds of plan points that are the four corners of a rectangle along the axes, as most members' are."""
    if len(points) > 40:
        return None
    corners = set(map(tuple, points.round(9).tolist()))
    if len(corners) != 4:
        return None
    (left, low), (right, high) = min(corners), max(corners)
    return (left, low, right, high) if left < right and low < high and {(left, high), (right, low)} < corners else None


def reading_direction(direction: Array) -> Array:
    """The sense in which a drafter reads a plan direction: to the right, or up if it is nearer to vertical."""
    leading = direction[0] if abs(direction[0]) >= abs(direction[1]) - 1e-6 else direction[1]
    return direction if leading > 0 else -direction


@dataclass(frozen=True, eq=False)
class Box:
    """The smallest rectangle round an area. `direction` runs along its `length`, the longer side."""

    centre: Array
    direction: Array
    length: float
    width: float

    @staticmethod
    def around(area: BaseGeometry) -> "Box":
        return Box.around_points(shapely.get_coordinates(area))

    @staticmethod
    def around_points(points: Array) -> "Box":
        if upright := upright_rectangle(points):
            left, low, right, high = upright
            wide = round(right - left, 5) >= round(high - low, 5)
            sides = (right - left, high - low) if wide else (high - low, right - left)
            return Box(np.array([(left + right) / 2, (low + high) / 2]), np.array([wide, not wide], float), *sides)
        corners = shapely.get_coordinates(
            shapely.convex_hull(shapely.linestrings(np.concatenate([points, points[:1]])))
        )
        edges = corners[1:] - corners[:-1]
        sizes = np.hypot(*edges.T)
        if not sizes.any():
            return Box(corners[0], np.array([1.0, 0.0]), 0.0, 0.0)
        along = edges[sizes > 0] / sizes[sizes > 0, None]
        axes = np.array([along, along[:, ::-1] * (-1, 1)])
        spread = axes @ (corners - corners[0]).T
        low, high = spread.min(axis=2), spread.max(axis=2)
        best = int((high - low).prod(axis=0).round(9).argmin())
        centre = corners[0] + (low + high)[:, best] / 2 @ axes[:, best]
        sides = zip((high - low)[:, best].tolist(), axes[:, best], strict=True)
        (length, direction), (width, _) = sorted(sides, key=lambda s: (-round(s[0], 5), -abs(s[1][0])))
        return Box(centre, reading_direction(direction), length, width)

    @property
    def across(self) -> Array:
        return self.direction[::-1] * (-1, 1)

    @property
    def angle(self) -> float:
        return math.atan2(self.direction[1], self.direction[0])


def extent(area: BaseGeometry, direction: Array) -> float:
    """The size of an area along a unit direction."""
    return float(np.ptp(shapely.get_coordinates(area) @ direction))


def edges_of(polygon: Polygon) -> Array:
    """Every edge, (n, 2, 2), with the area on its left."""
    rings = [ring_of(polygon), *(ring_of(Polygon(hole))[::-1] for hole in polygon.interiors)]
    edges = np.concatenate([np.stack([ring, np.roll(ring, -1, axis=0)], axis=1) for ring in rings])
    return edges[(edges[:, 0] != edges[:, 1]).any(axis=1)]


def edge_hits(edges: Array, origins: Array, directions: Array) -> Array:
    """The distance along each ray (m, 2) to each edge (n, 2, 2) ahead of it, or inf: (m, n)."""
    along, offset, way = (
        edges[None, :, 1] - edges[None, :, 0],
        edges[None, :, 0] - origins[:, None],
        directions[:, None],
    )
    with np.errstate(divide="ignore", invalid="ignore"):
        facing = way[..., 0] * along[..., 1] - way[..., 1] * along[..., 0]
        distance = (offset[..., 0] * along[..., 1] - offset[..., 1] * along[..., 0]) / facing
        share = (offset[..., 0] * way[..., 1] - offset[..., 1] * way[..., 0]) / facing
    return np.where((distance > 0) & (share >= -1e-9) & (share <= 1 + 1e-9), distance, np.inf)
