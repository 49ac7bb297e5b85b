"""What a sheet is made of: plain records in millimetres of paper, with angles in degrees."""

import math
from dataclasses import dataclass, replace
from enum import Enum, StrEnum
from typing import Self

from .layers import Layer
from .lettering import NORMAL, text_width

Point = tuple[float, float]

TICK = 0.8
"""Half of a dimension's oblique tick, along and across its line."""
OVERRUN = 1.2
"""How far an extension line passes the dimension line."""
ORIGIN_GAP = 1.0
"""Between a measured point and the start of its extension line."""


def heading(angle: float) -> Point:
    return math.cos(math.radians(angle)), math.sin(math.radians(angle))


def readable(angle: float) -> float:
    """The angle of a line, turned so that text along it reads from the bottom or from the right."""
    return round((angle + 89.0) % 180.0 - 89.0, 6)


def _shifted(points: tuple[Point, ...], dx: float, dy: float) -> tuple[Point, ...]:
    return tuple((x + dx, y + dy) for x, y in points)


@dataclass(frozen=True, slots=True)
class Polyline:
    points: tuple[Point, ...]
    layer: Layer
    closed: bool = False
    bulges: tuple[float, ...] = ()
    """For each point, the tangent of a quarter of the arc's angle to the next, positive to the left; or empty."""

    def moved(self, dx: float, dy: float) -> "Polyline":
        return Polyline(_shifted(self.points, dx, dy), self.layer, self.closed, self.bulges)

    def outline(self) -> list[Point]:
        """The points to join by straight lines, arcs and the closing side included."""
        points = [*self.points, self.points[0]] if self.closed else list(self.points)
        if not any(self.bulges):
            return points
        arcs = zip(points, points[1:], self.bulges, strict=False)
        return [*(point for start, end, bulge in arcs for point in _arc(start, end, bulge)), points[-1]]


def _arc(start: Point, end: Point, bulge: float) -> list[Point]:
    if abs(bulge) < 1e-6:
        return [start]
    a, b, sweep = complex(*start), complex(*end), 4 * math.atan(bulge)
    centre = (a + b) / 2 + (b - a) * 1j * (1 - bulge**2) / (4 * bulge)
    steps = math.ceil(abs(sweep) / 0.1)
    points = (centre + (a - centre) * complex(*heading(math.degrees(sweep * k / steps))) for k in range(steps))
    return [(point.real, point.imag) for point in points]


@dataclass(frozen=True, slots=True)
class Circle:
    centre: Point
    radius: float
    layer: Layer
    filled: bool = False

    def moved(self, dx: float, dy: float) -> "Circle":
        return Circle((self.centre[0] + dx, self.centre[1] + dy), self.radius, self.layer, self.filled)

    def outline(self) -> list[Point]:
        x, y = self.centre
        return [(x + self.radius * cos, y + self.radius * sin) for cos, sin in map(heading, range(0, 361, 30))]


class Pattern(Enum):
    """A hatch: the angle of its lines and their spacing in mm."""

    SOLID = (0.0, 0.0)
    DENSE = (45.0, 0.7)
    RISING = (45.0, 3.0)
    FALLING = (135.0, 3.0)

    def __init__(self, angle: float, spacing: float) -> None:
        self.angle, self.spacing = angle, spacing


@dataclass(frozen=True, slots=True)
class Hatch:
    rings: tuple[tuple[Point, ...], ...]
    """The outer boundary, then the islands."""
    pattern: Pattern
    layer: Layer = Layer.HATCH

    def moved(self, dx: float, dy: float) -> "Hatch":
        return Hatch(tuple(_shifted(ring, dx, dy) for ring in self.rings), self.pattern, self.layer)

    def outline(self) -> list[Point]:
        return list(self.rings[0])


class Align(StrEnum):
    LEFT = "left"
    CENTRE = "centre"
    RIGHT = "right"

    @property
    def share(self) -> float:
        """The part of the text that lies before its point."""
        return 0.0 if self is Align.LEFT else 0.5 if self is Align.CENTRE else 1.0


@dataclass(frozen=True, slots=True)
class Label:
    """One line of text."""

    text: str
    at: Point
    """On the baseline."""
    height: float = NORMAL
    angle: float = 0.0
    align: Align = Align.LEFT
    layer: Layer = Layer.TEXT

    def moved(self, dx: float, dy: float) -> "Label":
        return Label(self.text, (self.at[0] + dx, self.at[1] + dy), self.height, self.angle, self.align, self.layer)

    def outline(self) -> list[Point]:
        """The corners of the room that it may take, from the baseline to the top of the capitals."""
        (cos, sin), (x, y), width = heading(self.angle), self.at, text_width(self.text, self.height)
        left, right = -self.align.share * width, (1 - self.align.share) * width
        corners = ((left, 0.0), (right, 0.0), (right, self.height), (left, self.height))
        return [(x + u * cos - v * sin, y + u * sin + v * cos) for u, v in corners]


@dataclass(frozen=True, slots=True)
class Dimension:
    """The distance from `start` to `end` along `angle`, in cm of the thing drawn at 1:`scale`."""

    start: Point
    end: Point
    through: Point
    """Any point of the dimension line."""
    angle: float
    scale: float
    label: Label

    def moved(self, dx: float, dy: float) -> Self:
        start, end, through = _shifted((self.start, self.end, self.through), dx, dy)
        return replace(self, start=start, end=end, through=through, label=self.label.moved(dx, dy))

    @property
    def centimetres(self) -> float:
        return math.dist(*self.ends()) * self.scale / 10

    def ends(self) -> tuple[Point, Point]:
        """Of the dimension line."""
        (cos, sin), (x, y) = heading(self.angle), self.through
        a, b = ((px - x) * cos + (py - y) * sin for px, py in (self.start, self.end))
        return (x + a * cos, y + a * sin), (x + b * cos, y + b * sin)

    def strokes(self) -> list[tuple[Point, Point]]:
        """The dimension line, then the extension lines."""
        strokes = [self.ends()]
        for origin, foot in zip((self.start, self.end), strokes[0], strict=True):
            reach = math.dist(origin, foot)
            if reach > ORIGIN_GAP:
                dx, dy = (foot[0] - origin[0]) / reach, (foot[1] - origin[1]) / reach
                near = (origin[0] + dx * ORIGIN_GAP, origin[1] + dy * ORIGIN_GAP)
                strokes.append((near, (foot[0] + dx * OVERRUN, foot[1] + dy * OVERRUN)))
        return strokes

    def ticks(self) -> list[tuple[Point, Point]]:
        dx, dy = (part * TICK * math.sqrt(2) for part in heading(self.angle + 45))
        return [((x - dx, y - dy), (x + dx, y + dy)) for x, y in self.ends()]

    def outline(self) -> list[Point]:
        return [*(point for stroke in self.strokes() + self.ticks() for point in stroke), *self.label.outline()]


Primitive = Polyline | Circle | Hatch | Label | Dimension


def rectangle(left: float, bottom: float, right: float, top: float, layer: Layer) -> Polyline:
    return Polyline(((left, bottom), (right, bottom), (right, top), (left, top)), layer, closed=True)


def level_text(height: float) -> str:
    """A height in metres, with its sign; with millimetres if it is not a whole centimetre."""
    millimetres = round(height * 1000)
    decimals = 3 if abs(millimetres - round(millimetres, -1)) > 2 else 2
    return f"{millimetres / 1000:+.{decimals}f}" if abs(millimetres) > 2 else "0.00"


def centimetres(length: float) -> str:
    """A length in metres as a dimension says it: in cm, to the nearest half."""
    return f"{math.floor(abs(length) * 200 + 0.5 + 1e-6) / 2:.1f}".removesuffix(".0")
