"""The shapes of single bars: corner points of the centreline, and the arcs that round them."""

import math

import numpy as np

from .shapes import Array, Point, Points, normalised


def pin(diameter: float, steel: str = "CA-50", *, link: bool = False) -> float:
    """The least diameter of the bending pin, for a stirrup or tie if `link` (NBR 6118 tables 9.1 and 9.2)."""
    if link and diameter <= 0.010:
        return 3 * diameter
    thin, thick = {"CA-25": (4, 5), "CA-60": (6, 8)}.get(steel, (5, 8))
    return (thin if diameter < 0.020 else thick) * diameter


def link_tail(diameter: float, hook: float) -> float:
    """The least straight end of a stirrup or tie (NBR 6118 9.4.6.1)."""
    return max(10 * diameter, 0.07) if hook < 135 else max(5 * diameter, 0.05)


def spaced(start: float, end: float, spacing: float, phase: float | None = None) -> Array:
    """As many positions at this spacing as fit between two limits: centred, or at whole spacings from `phase`."""
    if phase is None:
        phase = (start + end - spacing * math.floor((end - start) / spacing + 1e-9)) / 2
    first, last = math.ceil((start - phase) / spacing - 1e-9), math.floor((end - phase) / spacing + 1e-9)
    return phase + spacing * np.arange(first, last + 1)


def rounded(corners: Points, radius: float) -> list[Array]:
    """The stretches of a bar, in order: two points for a straight, and three for an arc."""
    points = np.array(corners, dtype=float)
    stretches, reached = [], points[0]
    for before, corner, after in zip(points, points[1:], points[2:], strict=False):
        coming, going = normalised(corner - before), normalised(after - corner)
        half = math.acos(np.clip(coming @ going, -1, 1)) / 2
        setback = radius * math.tan(half) if half > 1e-6 else 0.0
        first, last = corner - coming * setback, corner + going * setback
        stretches += _straight(reached, first, coming)
        if setback:
            middle = corner + normalised(going - coming) * radius * (1 / math.cos(half) - 1)
            stretches.append(np.array([first, middle, last]))
        reached = last
    return stretches + _straight(reached, points[-1], normalised(points[-1] - points[-2]))


def _straight(start: Array, end: Array, direction: Array) -> list[Array]:
    length = (end - start) @ direction
    if length < -1e-7:
        raise ValueError(f"the leg near {start.round(3)} is too short for its bends")
    return [np.array([start, end])] if length > 1e-7 else []


def hooked(start: Point, end: Point, legs: tuple[float, float], towards: Point) -> Array:
    """A straight bar with a square leg at each end whose length, from the corner of the centreline, is not zero."""
    a, b, side = np.array(start, dtype=float), np.array(end, dtype=float), normalised(towards)
    return np.array([*([a + side * legs[0]] if legs[0] else []), a, b, *([b + side * legs[1]] if legs[1] else [])])


def stirrup(low: Point, high: Point, radius: float, tail: float, hook: float = 135) -> Array:
    """In a plane, a closed stirrup whose centreline fills a box, with hooks of 90° or 135° at its top left corner."""
    (left, bottom), (right, top) = low, high
    turn = math.radians(hook)
    setback = radius * math.tan(turn / 2)
    first, last = np.array([left + radius - setback, top]), np.array([left, top - radius + setback])
    start = first + (setback + tail) * np.array([-math.cos(turn), -math.sin(turn)])
    end = last + (setback + tail) * np.array([math.sin(turn), math.cos(turn)])
    return np.array([start, first, (right, top), (right, bottom), (left, bottom), last, end])


def hoop(radius: float, overlap: float) -> list[Array]:
    """In a plane, the arcs of a round tie whose ends overlap by a length."""
    turns = np.linspace(0, math.tau + overlap / radius, 9)
    points = radius * np.column_stack([np.cos(turns), np.sin(turns)])
    return [points[i : i + 3] for i in range(0, 8, 2)]


def cross_tie(a: Point, b: Point, radius: float, tail: float, hook: float = 135) -> Array:
    """In a plane, a link that hooks round two points, passing to the right of the line from the first."""
    first, second = np.array(a, dtype=float), np.array(b, dtype=float)
    along = normalised(second - first)
    left = np.array([-along[1], along[0]])

    def end(centre: Array, out: Array) -> list[Array]:
        """A turn of 180° has no corner point, so each hook is two equal bends."""
        half = math.radians(hook) / 2
        setback = radius * math.tan(half / 2)
        corner = centre - left * radius + out * setback
        middle = corner + 2 * setback * (out * math.cos(half) + left * math.sin(half))
        return [corner, middle, middle + (setback + tail) * (out * math.cos(2 * half) + left * math.sin(2 * half))]

    return np.array([*end(first, -along)[::-1], *end(second, along)])
