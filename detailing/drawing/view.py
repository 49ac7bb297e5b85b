"""Draws in metres at a scale. Texts are placed last, when every line is known."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Any

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ...model.geometry.polygons import polygons_of
from .blocks import Block
from .layers import Layer
from .lettering import NORMAL, printable, text_width
from .placement import ABOVE, BELOW, LEFT, ON, RIGHT, XY, YIELDING, Placer, Request, Side, Spot
from .primitives import (
    OVERRUN,
    Align,
    Circle,
    Dimension,
    Hatch,
    Label,
    Pattern,
    Point,
    Polyline,
    Primitive,
    centimetres,
    heading,
    readable,
)

PAPER = 1000.0
"""The scale at which a view takes millimetres of paper, for keys and sketches that have no scale."""

_ALONG = (0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8, 0.1, 0.9)
_ROUND: tuple[Side, ...] = ((1, 1), (-1, 1), (1, -1), (-1, -1), RIGHT, LEFT, ABOVE, BELOW)


class View:
    """One drawing at 1:`scale`. Points are in metres; text heights, gaps and offsets are in mm of paper."""

    def __init__(self, scale: float) -> None:
        self.scale = scale
        self._factor = 1000 / scale
        self._items: list[Primitive] = []
        self._requests: list[tuple[Request, Dimension | None]] = []

    def metres(self, millimetres: float) -> float:
        """The true length of a distance on paper."""
        return millimetres / self._factor

    def _paper(self, point: XY) -> Point:
        return float(point[0]) * self._factor, float(point[1]) * self._factor

    def _papers(self, points: Any) -> tuple[Point, ...]:
        return tuple(map(tuple, (np.asarray(points, float)[:, :2] * self._factor).tolist()))

    def line(self, points: Any, layer: Layer, closed: bool = False, bulges: Iterable[float] = ()) -> None:
        if len(points) > 1:
            self._items.append(Polyline(self._papers(points), layer, closed, tuple(map(float, bulges))))

    def shape(self, geometry: BaseGeometry, layer: Layer) -> None:
        """Every line and every polygon's boundary in a shapely geometry."""
        if isinstance(geometry, shapely.LineString):
            points = shapely.get_coordinates(geometry)
            closed = len(points) > 3 and geometry.is_closed
            self.line(points[:-1] if closed else points, layer, closed)
        elif not isinstance(geometry, shapely.Point):
            for part in (shapely.get_rings if isinstance(geometry, shapely.Polygon) else shapely.get_parts)(geometry):
                self.shape(part, layer)

    def circle(self, centre: XY, radius: float, layer: Layer) -> None:
        self._items.append(Circle(self._paper(centre), radius * self._factor, layer))

    def dot(self, centre: XY, diameter: float, layer: Layer = Layer.STEEL_IN_PLACE) -> None:
        """A filled circle, such as a cut bar, never too small to see."""
        self._items.append(Circle(self._paper(centre), max(diameter * self._factor / 2, 0.3), layer, filled=True))

    def hatch(self, area: BaseGeometry, pattern: Pattern, layer: Layer = Layer.HATCH) -> None:
        """Fill an area, without its outline. The open patterns, RISING and FALLING, leave room for texts."""
        self._items += _hatches(shapely.transform(area, lambda points: points * self._factor), pattern, layer)

    def text(self, text: str, at: XY, side: Side = ON, angle: float = 0.0, height: float = NORMAL) -> None:
        """A text with one place. It is placed before the labels, and moves only off another such text."""
        self.label(text, [Spot(at, side, angle)], height=height)

    def label(
        self,
        text: str,
        spots: Sequence[Spot],
        anchor: XY = None,
        height: float = NORMAL,
        *,
        targets: Iterable[XY] = (),
        optional: bool = False,
        may_turn: bool = False,
    ) -> None:
        """A text, of one or more lines, at the first of `spots` that is clear.

        If none is, it goes to a clear place nearby with a leader to `anchor`, or is left out if `optional`.
        Each of `targets` gets a leader in any case. If it `may_turn`, it may be level at the end of a leader.
        """
        if text := "\n".join(filter(None, map(printable, text.split("\n")))):
            on_paper = [Spot(self._paper(spot.at), spot.side, spot.angle, spot.gap) for spot in spots]
            point = None if anchor is None else self._paper(anchor)
            request = Request(text, height, on_paper, point, tuple(map(self._paper, targets)), optional, may_turn)
            self._requests.append((request, None))

    def label_along(
        self, text: str, start: XY, end: XY, sides: Sequence[Side] = (ABOVE, BELOW), height: float = NORMAL
    ) -> None:
        """A label that runs along a line, near its middle."""
        middle = ((start[0] + end[0]) / 2, (start[1] + end[1]) / 2)
        self.label(text, spots_along(start, end, sides), middle, height, may_turn=True)

    def label_near(self, text: str, point: XY, height: float = NORMAL) -> None:
        """A level label at any side of a point."""
        self.label(text, [Spot(point, side) for side in _ROUND], point, height)

    def leader(self, text: str, targets: Sequence[XY], at: XY, side: Side = RIGHT, height: float = NORMAL) -> None:
        """A label at or near a point, with a leader to each target."""
        step = self.metres(height * 0.8)
        along = (0.0, step) if side[0] else (step, 0.0)
        shifts = (0, 1, -1, 2, -2, 3, -3, 4, -4)
        spots = [Spot((at[0] + k * along[0], at[1] + k * along[1]), side) for k in shifts]
        self.label(text, spots, height=height, targets=targets)

    def dimension(
        self,
        start: XY,
        end: XY,
        offset: float = 0.0,
        *,
        angle: float | None = None,
        through: XY = None,
        text: str | None = None,
        below: str = "",
        height: float = NORMAL,
    ) -> None:
        """The distance between two points, in cm, along `angle` or else along the line that joins them.

        The dimension line passes `through` a point, or `offset` mm from `start`, to the left of `angle` or of the
        way from `start` to `end`. `text` replaces the number, and `below` is written under the line.
        """
        a, b = self._paper(start), self._paper(end)
        angle = math.degrees(math.atan2(b[1] - a[1], b[0] - a[0])) if angle is None else angle
        cos, sin = heading(angle)
        point = (a[0] - offset * sin, a[1] + offset * cos) if through is None else self._paper(through)
        dimension = Dimension(a, b, point, readable(angle), self.scale, Label("", point))
        if dimension.centimetres < 0.25:
            return
        number = printable(text or "") or centimetres(dimension.centimetres / 100)
        self._requests.append((_dimension_request(number, height, dimension, (ABOVE, BELOW)), dimension))
        if below := printable(below):
            self._requests.append((_dimension_request(below, height, dimension, (BELOW,)), None))

    def chain(self, points: Sequence[XY], angle: float, through: XY, height: float = NORMAL) -> None:
        """Dimensions from each point to the next along `angle`, on one line."""
        cos, sin = heading(angle)
        for start, end in pairwise(sorted(points, key=lambda point: point[0] * cos + point[1] * sin)):
            self.dimension(start, end, angle=angle, through=through, height=height)

    def block(self) -> Block:
        """Place the texts and return the finished drawing."""
        placer = Placer([*self._items, *(dimension for _, dimension in self._requests if dimension)])
        written: list[Primitive] = []
        rooms = []
        for request, dimension in sorted(self._requests, key=lambda entry: _turn(*entry)):
            if placed := placer.place(request):
                rooms.append(placed.room)
                written += placed.leaders
                written += [replace(dimension, label=_centred(placed.labels[0]))] if dimension else placed.labels
        scales = () if self.scale == PAPER else (self.scale,)
        return Block.around([*_cleared(self._items, rooms), *written], scales)


def spots_along(start: XY, end: XY, sides: Sequence[Side] = (ABOVE, BELOW), gap: float = 0.9) -> list[Spot]:
    """Places along a line, from its middle outwards, on one side after the other."""
    dx, dy = end[0] - start[0], end[1] - start[1]
    angle = readable(math.degrees(math.atan2(dy, dx)))
    return [Spot((start[0] + t * dx, start[1] + t * dy), side, angle, gap) for side in sides for t in _ALONG]


def _turn(request: Request, dimension: Dimension | None) -> int:
    """Fixed texts choose first, then the numbers that fit in their dimensions, the labels, and the rest."""
    if request.optional:
        return 4
    if dimension:
        return 1 if math.dist(*dimension.ends()) > text_width(request.text, request.height) + 1 else 3
    return 0 if len(request.spots) == 1 and request.anchor is None else 2


def _dimension_request(text: str, height: float, dimension: Dimension, sides: Sequence[Side]) -> Request:
    (ax, ay), (bx, by) = dimension.ends()
    (cos, sin), length = heading(dimension.angle), math.hypot(bx - ax, by - ay)
    x, y, slack = (ax + bx) / 2, (ay + by) / 2, (length - text_width(text, height)) / 2
    if slack > 0.6:
        shifts = [share * (slack - 0.6) for share in (0, -0.25, 0.25, -0.5, 0.5, -0.75, 0.75, -1, 1)]
        places = [(shift, side, 0.8) for side in sides for shift in shifts]
    else:
        outside = length - slack + 0.9
        places = [(0.0, side, OVERRUN + 0.5) for side in sides]
        places += [(shift, side, 0.8) for side in sides for shift in (outside, -outside)]
    spots = [Spot((x + s * cos, y + s * sin), side, dimension.angle, gap) for s, side, gap in places]
    return Request(text, height, spots, (x, y))


def _centred(label: Label) -> Label:
    (ax, ay), (bx, by) = label.outline()[:2]
    return replace(label, at=((ax + bx) / 2, (ay + by) / 2), align=Align.CENTRE)


def _hatches(area: BaseGeometry, pattern: Pattern, layer: Layer) -> list[Hatch]:
    return [
        Hatch(tuple(tuple(map(tuple, shapely.get_coordinates(ring)[:-1].tolist())) for ring in rings), pattern, layer)
        for rings in map(shapely.get_rings, polygons_of(area, 0.01))
    ]


def _cleared(items: Sequence[Primitive], rooms: list[shapely.Polygon]) -> list[Primitive]:
    """Hatches first, so that lines are drawn over them; open hatches and yielding lines stop short of the texts."""
    tree = shapely.STRtree(rooms)

    def without_texts(shape: BaseGeometry) -> BaseGeometry:
        hit = np.sort(tree.query(shape, predicate="intersects"))
        return shape.difference(shapely.union_all(tree.geometries[hit])) if len(hit) else shape

    hatches: list[Primitive] = []
    lines: list[Primitive] = []
    for item in items:
        if isinstance(item, Hatch) and item.pattern in (Pattern.RISING, Pattern.FALLING):
            area = shapely.make_valid(shapely.Polygon(item.rings[0], item.rings[1:]))
            hatches += _hatches(without_texts(area), item.pattern, item.layer)
        elif isinstance(item, Polyline) and item.layer in YIELDING:
            whole = shapely.LineString(item.outline())
            if (rest := without_texts(whole)) is whole:
                lines.append(item)
                continue
            parts = (shapely.get_coordinates(part).tolist() for part in shapely.get_parts(rest) if part.length > 0)
            lines += [Polyline(tuple(map(tuple, part)), item.layer) for part in parts]
        else:
            (hatches if isinstance(item, Hatch) else lines).append(item)
    return hatches + lines
