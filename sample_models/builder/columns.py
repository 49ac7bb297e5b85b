"""Whole cages for columns and piles."""

import math

import numpy as np

from .bends import cross_tie, hoop, link_tail, pin, spaced, stirrup
from .document import Document
from .parts import Column, Footing
from .shapes import UP, Array, normalised, placed

MAT_TOP = 0.070
"""The height of the top of `footing_mat`'s default bars, on which starters stand."""


def column_cage(
    model: Document,
    column: Column,
    *,
    bars: tuple[int, int] | int | None = None,
    diameter: float = 0.0125,
    ties: float = 0.0063,
    spacing: float = 0.125,
    phase: float | None = None,
    cover: float = 0.030,
    cross_ties: bool = True,
    hook: float = 135,
    tail: float | None = None,
    foot: float | None = None,
    lap: float = 0.0,
    starters: tuple[Footing, float] | None = None,
    steel: str = "CA-50",
    tie_steel: str = "CA-50",
    linked: bool = False,
) -> None:
    """Bars for a rectangular or round column, or a pile.

    `bars` counts those on a face along x and on a face along y, corners included, or all those of a round column;
    by default they are at most 30 cm apart. `cross_ties` join each pair of bars between the corners. `ties=0` leaves
    the ties out; they are centred, or lie at the height `phase` and at whole spacings from it.

    The bars start `foot` above the bottom, by default at the cover. With a `lap` they are cranked to lie inside those
    of the next lift, and go on that far above the top. `starters` are a footing and how far they rise out of it.
    """
    host = column if linked else None
    radius = (max(pin(ties, tie_steel, link=True), diameter) + ties) / 2
    half = (column.profile.high - column.profile.low) / 2 - cover - ties / 2
    low, high = column.bottom + (cover if foot is None else foot), column.top + (lap or -cover)
    heights = spaced(column.bottom + cover + ties, column.top - cover - 3 * ties, spacing, phase)

    if column.profile.radius:
        rows = _ring(half[0] - (ties + diameter) / 2, bars if isinstance(bars, int) else 6)
        if ties:
            arcs = [placed(column.frame, arc) for arc in hoop(half[0], 40 * ties)]
            model.curved_bars(arcs, ties, np.outer(heights, UP), tie_steel, host)
    else:
        x, y = half - (radius, (ties + diameter) / 2)
        counts = bars if isinstance(bars, tuple) else (math.ceil(x / 0.15) + 1, math.ceil(y / 0.15) + 1)
        xs, ys = np.linspace(-x, x, counts[0])[1:-1], np.linspace(-y, y, counts[1])[1:-1]
        rows = _faces(x, y, xs, ys)
        shape = (radius, tail or link_tail(ties, hook), hook)
        a, b = half - radius
        links = [(stirrup(-half, half, *shape), 0)]
        links += [(cross_tie((at, -b), (at, b), *shape), 1) for at in xs if cross_ties]
        links += [(cross_tie((-a, at), (a, at), *shape), 2) for at in ys if cross_ties]
        for corners, level in links if ties else []:
            shifts = np.outer(heights + level * ties, UP)
            model.bars(placed(column.frame, corners), ties, radius=radius, steel=tie_steel, shifts=shifts, host=host)
    for points, inwards in rows:
        shifts, aside = placed(column.frame, points), normalised((*inwards, 0)) * diameter
        turn = column.frame[:3, :3].T
        crank = [UP * (column.top - 0.10 - 10 * diameter), UP * (column.top - 0.10) + aside, UP * high + aside]
        corners = np.array([UP * low, *(crank if lap else [UP * high])])
        model.bars(corners @ turn, diameter, radius=10 * diameter, steel=steel, shifts=shifts, host=host)
        if starters:
            footing, rise = starters
            heel = UP * (footing.frame[2, 3] + MAT_TOP + diameter / 2) + aside
            toe = heel - 16 * diameter * (np.eye(3)[1] * np.sign(inwards[1]) if inwards[1] else normalised(aside))
            corners = np.array([toe, heel, UP * (column.bottom + rise) + aside])
            model.bars(corners @ turn, diameter, steel=steel, shifts=shifts, host=footing if linked else None)


Row = tuple[Array, tuple[float, float]]
"""The places of some bars in the section, and the direction from them into the column."""


def _ring(radius: float, count: int) -> list[Row]:
    angles = np.linspace(0, math.tau, count, endpoint=False)
    return [(radius * np.array([[x, y]]), (-x, -y)) for x, y in zip(np.cos(angles), np.sin(angles), strict=True)]


def _faces(x: float, y: float, xs: Array, ys: Array) -> list[Row]:
    rows: list[Row] = [(np.array([[i * x, j * y]]), (-i, -j)) for i in (-1, 1) for j in (-1, 1)]
    rows += [(np.array([(at, j * y) for at in xs]), (0, -j)) for j in (-1, 1) if len(xs)]
    return rows + [(np.array([(i * x, at) for at in ys]), (-i, 0)) for i in (-1, 1) if len(ys)]
