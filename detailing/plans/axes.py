"""The building's axes, and the border of bubbles and overall dimensions that they give a plan."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from string import ascii_uppercase

import numpy as np
import shapely

from ...model.building import Building, Grid
from ...model.geometry.index import box_round
from ...model.geometry.plane import Array, unit
from ...model.members import Beam, Column, Member, Wall
from ...model.values import Kind
from ..drawing import HEADING, NORMAL, Layer, View, text_width

Bounds = tuple[float, float, float, float]

BORDER = 38.0
"""What dimensions and bubbles add to one side of a plan, in mm."""
AXIS_CHAIN = 16.0
OVERALL_CHAIN = 23.0
_BUBBLES = 28.0
_BUBBLE = 4.0
_LEAST_SPACING = 1.5  # m between derived axes
_LONE_SPACING = 3.0  # the same for an axis through a single column


@dataclass(frozen=True, eq=False)
class Axes:
    grids: list[Grid]
    derived: bool
    """The model has no grid, and these run through column centres or, without columns, along walls and beams."""

    @staticmethod
    def of(building: Building) -> "Axes":
        named = {grid.name: grid for grid in reversed(building.grids) if len(grid.points) > 1}
        if named:
            return Axes(list(reversed(named.values())), derived=False)
        columns = [m for m in building.concrete if isinstance(m, Column) and m.kind is Kind.COLUMN]
        low, high = _extent(building.concrete)[:, :2]
        lines = [m.axis.points for m in building.concrete if isinstance(m, Wall | Beam)]
        xs, ys = (
            _busiest(
                [column.segments[0].section.box.centre[k] for column in columns]
                or [points[0, k] for points in lines if np.ptp(points[:, k]) < 2e-3]
                or [low[k], high[k]]
            )
            for k in (0, 1)
        )
        upright = [Grid(str(k), np.array([[x, low[1]], [x, high[1]]])) for k, x in enumerate(xs, 1)]
        across = [Grid(_letters(k), np.array([[low[0], y], [high[0], y]])) for k, y in enumerate(ys[::-1])]
        return Axes([*upright, *across], derived=True)

    def square(self, k: int) -> list[tuple[float, str]]:
        """The axes of constant x (k = 0) or y (k = 1), as that value and their name, in order."""
        return self._square[k]

    @cached_property
    def _square(self) -> list[list[tuple[float, str]]]:
        return [
            sorted((float(grid.points[0, k]), grid.name) for grid in self.grids if np.ptp(grid.points[:, k]) < 2e-3)
            for k in (0, 1)
        ]

    def draw(self, view: View, bounds: Bounds, concrete: Bounds) -> None:
        """The axes that cross `bounds`, with bubbles and dimensions above it and to its left.

        The dimensions tie the axes to each other and to those edges of the `concrete` that the view shows.
        """
        low, high, reach = np.array(bounds[:2]), np.array(bounds[2:]), view.metres(_BUBBLES)
        near = shapely.box(*(low - view.metres(10)), *(high + view.metres(10)))
        tail = view.metres(5)
        far = shapely.box(low[0] - reach, low[1] - tail, high[0] + tail, high[1] + reach)
        bubbles: list[Array] = []
        for grid in self.grids:
            line = _prolonged(grid.points, far.length)
            if line.intersects(near) and (shown := line.intersection(far)).length > 0:
                points = shapely.get_coordinates(max(shapely.get_parts(shown), key=lambda part: part.length))
                points = points if (points[0] - points[-1]) @ (-1, 1.01) > 0 else points[::-1]
                draw_axis(view, grid.name, points, bubbles)
        for k, edge, outwards in ((0, high[1], 1), (1, low[0], -1)):
            ends = [end for end in (concrete[k], concrete[k + 2]) if low[k] - 1e-6 <= end <= high[k] + 1e-6]
            axes = [at for at, _ in self.square(k) if near.bounds[k] <= at <= near.bounds[k + 2]]
            stations = [*axes, *(end for end in ends if all(abs(end - at) > 0.004 for at in axes))]
            chains = [stations, ends] if len(stations) > 2 and len(ends) == 2 else [stations]
            for values, offset in zip(chains, (AXIS_CHAIN, OVERALL_CHAIN), strict=False):
                start, line_at = edge + outwards * view.metres(offset - 6), edge + outwards * view.metres(offset)
                points = [(at, start) if k == 0 else (start, at) for at in values]
                view.chain(points, 90.0 * k, (line_at, line_at))


def draw_axis(view: View, name: str, points: Array, bubbles: list[Array]) -> None:
    """An axis with a bubble at its first point, moved outwards if one of `bubbles` is in the way."""
    outwards, radius = unit(points[0] - points[1]), view.metres(_BUBBLE)
    centre = points[0] + outwards * radius
    while any(math.dist(centre, other) < 2.05 * radius for other in bubbles):
        centre = centre + outwards * 2.1 * radius
    bubbles.append(centre)
    view.line([centre - outwards * radius, *points[1:]], Layer.AXIS)
    if text_width(name, NORMAL) < 1.8 * _BUBBLE:
        view.circle(centre, radius, Layer.OUTLINE)
    view.text(name, centre, height=HEADING if text_width(name, HEADING) < 1.4 * _BUBBLE else NORMAL)


def _extent(members: Sequence[Member]) -> Array:
    """The lowest and the highest corner, (2, 3)."""
    return box_round([member.solid.bounds for member in members])


def _prolonged(points: Array, by: float) -> shapely.LineString:
    if len(points) > 2:
        return shapely.LineString(points)
    step = unit(points[1] - points[0]) * (by + 1e4)
    return shapely.LineString([points[0] - step, points[1] + step])


def _busiest(values: Sequence[float]) -> list[float]:
    """The values that most columns share, kept apart enough for their bubbles and dimensions."""
    counts = Counter(np.round(values, 3).tolist())
    chosen: list[float] = []
    ends = (min(counts), max(counts))
    for value in sorted(counts, key=lambda value: (-counts[value], value not in ends, value)):
        spacing = _LEAST_SPACING if counts[value] > 1 or value in ends else _LONE_SPACING
        if all(abs(value - other) >= spacing for other in chosen):
            chosen.append(value)
    return sorted(chosen)


def _letters(index: int) -> str:
    """A, B, ... Z, AA, AB, without I and O, which read as numbers."""
    alphabet = [letter for letter in ascii_uppercase if letter not in "IO"]
    rest, last = divmod(index, len(alphabet))
    return (_letters(rest - 1) if rest else "") + alphabet[last]
