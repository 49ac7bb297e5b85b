"""Chooses where each text goes: never on another text, and on as few lines as can be."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np
import shapely

from ...model.geometry.plane import Array
from .layers import Layer
from .lettering import LINE_PITCH, text_depth, text_width
from .primitives import Align, Circle, Dimension, Hatch, Label, Pattern, Point, Polyline, Primitive, heading

XY = Any
"""A point: a pair, or an array whose first two values count."""

Side = tuple[int, int]
"""Where a text lies from its point, in the text's own directions: -1, 0 or 1 along it, and likewise across it."""

ON: Side = (0, 0)
ABOVE: Side = (0, 1)
BELOW: Side = (0, -1)
LEFT: Side = (-1, 0)
RIGHT: Side = (1, 0)

_CLEAR = (0.55, 0.45)  # mm kept free round a text, along and across it
_CELL = 12.0
YIELDING = {Layer.HATCH: 0.0, Layer.AXIS: 0.15, Layer.OUTLINE: 0.24, Layer.DIMENSION: 0.3, Layer.MATCH: 0.5}
"""The lines that are broken where a text lies on them, with what that costs."""
_WEIGHTS = YIELDING | {Layer.HIDDEN: 0.7, Layer.STEEL: 2.5, Layer.STEEL_IN_PLACE: 1.5}
_FILLED = 3.0
_LEADER = 0.55  # what a leader costs, against 1 for a line through the text
_OPTIONAL = 0.2  # what a text that may be left out can cost
_RANK = 0.004
_CORNERS = np.array([[-1, -1], [1, -1], [1, 1], [-1, 1.0]])
_AROUND = np.array([heading(a) for a in (45, 135, -45, -135, 70, 110, -70, -110, 20, 160, -20, -160, 0, 180, 90, -90)])


@dataclass(frozen=True, slots=True)
class Spot:
    """A place that a text may take: `gap` mm to one `side` of a point."""

    at: XY
    side: Side = ON
    angle: float = 0.0
    gap: float = 0.9


@dataclass(frozen=True, slots=True)
class Request:
    """A text and its spots, best first, in mm."""

    text: str
    height: float
    spots: Sequence[Spot]
    anchor: Point | None = None
    """What a leader points at if the text moves away from its spots. Without one, it moves only off other text."""
    targets: tuple[Point, ...] = ()
    """What leaders point at wherever it goes."""
    optional: bool = False
    """Left out, rather than moved, if no spot is free."""
    may_turn: bool = False
    """On a leader, it may be written level."""


@dataclass(frozen=True, slots=True)
class Placed:
    labels: list[Label]
    leaders: list[Polyline]
    room: shapely.Polygon


@dataclass(frozen=True, slots=True)
class _Choice:
    cost: float
    spot: Spot
    corners: Array
    led: bool


class Placer:
    """Places texts one after another among primitives that are already drawn."""

    def __init__(self, items: Sequence[Primitive]) -> None:
        shapes, self._weights = _obstacles(items)
        self._lines = shapely.STRtree(shapes)
        self._texts, self._leaders = _Grid(), _Grid()
        for item in items:
            if isinstance(item, Label):
                self._texts.add(shapely.polygons(item.outline()))

    def place(self, request: Request) -> Placed | None:
        best = self._best(request, request.spots, led=False)
        if request.optional and (best is None or best.cost > _OPTIONAL + _RANK * len(request.spots)):
            return None
        radius = 3.0
        while best is None or ((request.anchor or request.targets) and _worth_moving(best.cost, radius)):
            ring = self._best(request, _ring(request, radius), led=True, extra=_LEADER + 0.02 * radius)
            best = min(filter(None, (best, ring)), key=lambda choice: choice.cost, default=None)
            radius *= 1.5
        room = shapely.Polygon(best.corners)
        self._texts.add(room)
        targets = request.targets or ((request.anchor,) if best.led and request.anchor else ())
        leaders = [_leader(target, best.corners) for target in targets]
        for leader in leaders:
            self._leaders.add(shapely.linestrings(leader.points))
        return Placed(_labels(request, best), leaders, room)

    def _best(self, request: Request, spots: Sequence[Spot], led: bool, extra: float = 0.0) -> _Choice | None:
        corners = _corners(request, spots)
        rooms: list[shapely.Polygon] = np.asarray(shapely.polygons(corners)).tolist()
        which, line = self._lines.query(rooms, predicate="intersects")
        costs = np.bincount(which, self._weights[line], len(spots)) + _RANK * np.arange(len(spots)) + extra
        targets = request.targets or ((request.anchor,) if led and request.anchor else ())
        best = None
        for k in np.argsort(costs, kind="stable").tolist():
            if best and costs[k] >= best.cost:
                break
            if self._texts.hits(rooms[k]):
                continue
            cost = float(costs[k]) + self._leaders.hits(rooms[k])
            for target in targets:
                stroke = shapely.linestrings(_leader(target, corners[k]).points)
                cost += 1.2 * self._texts.hits(stroke) + 0.15 * self._leaders.hits(stroke)
            if best is None or cost < best.cost:
                best = _Choice(cost, spots[k], corners[k], led)
        return best


def _worth_moving(cost: float, radius: float) -> bool:
    """Whether to look for a place `radius` mm away. A text that is struck through goes further."""
    return cost > _LEADER + 0.02 * radius and radius < (24 if cost > 1 else 16)


class _Grid:
    """Shapes that are added one at a time, found by the squares of paper that they cover."""

    def __init__(self) -> None:
        self._cells: dict[tuple[int, int], list[tuple[shapely.Geometry, list[float]]]] = defaultdict(list)

    def add(self, shape: shapely.Geometry) -> None:
        bounds = shapely.bounds(shape).tolist()
        for cell in _cells(bounds):
            self._cells[cell].append((shape, bounds))

    def hits(self, shape: shapely.Geometry) -> int:
        if not self._cells:
            return 0
        left, bottom, right, top = bounds = shapely.bounds(shape).tolist()
        near = {
            id(other): other
            for cell in _cells(bounds)
            for other, (x0, y0, x1, y1) in self._cells.get(cell, ())
            if x0 < right and x1 > left and y0 < top and y1 > bottom
        }
        return int(shapely.intersects(shape, list(near.values())).sum()) if near else 0


def _cells(bounds: list[float]) -> Iterator[tuple[int, int]]:
    left, bottom, right, top = (math.floor(value / _CELL) for value in bounds)
    return ((i, j) for i in range(left, right + 1) for j in range(bottom, top + 1))


def _obstacles(items: Sequence[Primitive]) -> tuple[list[shapely.Geometry], Array]:
    """Every stroke and filled area, with what it costs to write over it."""
    strokes: list[tuple[Point, Point]] = []
    weights: list[float] = []
    areas = []
    for item in items:
        if isinstance(item, Polyline | Circle) and item.layer is not Layer.HATCH:
            points = item.outline()
            strokes += pairwise(points)
            weights += [_WEIGHTS.get(item.layer, 1.0)] * (len(points) - 1)
        elif isinstance(item, Dimension):
            lines = item.strokes()
            strokes += [*item.ticks(), *lines]
            weights += [0.1, 0.1, 1.4, 0.7, 0.7][: 2 + len(lines)]
        elif isinstance(item, Hatch) and item.pattern.spacing < Pattern.RISING.spacing:
            areas.append(shapely.Polygon(item.rings[0], item.rings[1:]))
    lines = list(np.atleast_1d(shapely.linestrings(strokes))) if strokes else []
    return [*lines, *areas], np.array(weights + [_FILLED] * len(areas))


def _corners(request: Request, spots: Sequence[Spot]) -> Array:
    """The room that the text takes at each spot, (n, 4, 2)."""
    half = np.array([text_width(request.text, request.height), text_depth(request.text, request.height)]) / 2
    rows = np.array([(*spot.at, *spot.side, spot.gap, *heading(spot.angle)) for spot in spots])
    local = (rows[:, 2:4] * (half + rows[:, 4:5]))[:, None] + _CORNERS * (half + _CLEAR)
    cos, sin, u, v = rows[:, 5:6], rows[:, 6:7], local[..., 0], local[..., 1]
    return np.stack([rows[:, 0:1] + u * cos - v * sin, rows[:, 1:2] + u * sin + v * cos], axis=-1)


def _ring(request: Request, radius: float) -> list[Spot]:
    first = request.spots[0]
    x, y = request.anchor or first.at
    spots = []
    for angle in dict.fromkeys([0.0 if request.may_turn else first.angle, first.angle]):
        cos, sin = heading(angle)
        for u, v in _AROUND.tolist():
            side = (0 if abs(u) < 0.5 else 1 if u > 0 else -1, 0 if abs(v) < 0.5 else 1 if v > 0 else -1)
            spots.append(Spot((x + radius * (u * cos - v * sin), y + radius * (u * sin + v * cos)), side, angle, 0.5))
    return spots


def _leader(target: Point, corners: Array) -> Polyline:
    """From a point to the nearest corner, or middle of a side, of a text's room."""
    ends = np.concatenate([(corners + corners[[1, 2, 3, 0]]) / 2, corners])
    x, y = ends[(np.hypot(*(ends - target).T) + np.repeat([0.0, 0.8], 4)).argmin()].tolist()
    return Polyline((target, (x, y)), Layer.DIMENSION)


def _labels(request: Request, choice: _Choice) -> list[Label]:
    spot, height = choice.spot, request.height
    align = (Align.RIGHT, Align.CENTRE, Align.LEFT)[spot.side[0] + 1]
    (x, y), (cos, sin) = choice.corners.mean(axis=0).tolist(), heading(spot.angle)
    u = (align.share - 0.5) * text_width(request.text, height)
    first = text_depth(request.text, height) / 2 - height
    baselines = ((line, first - k * height * LINE_PITCH) for k, line in enumerate(request.text.split("\n")))
    return [
        Label(line, (x + u * cos - v * sin, y + u * sin + v * cos), height, spot.angle, align) for line, v in baselines
    ]
