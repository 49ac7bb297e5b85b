"""Whole cages for beams and columns."""

import math
from collections.abc import Sequence

import numpy as np

from .bends import cross_tie, hooked, hoop, link_tail, pin, stirrup
from .document import Document
from .parts import Beam, Column
from .shapes import UP, Array, axes, normalised, placed

Bars = tuple[int, float]
"""A count and a diameter."""


def spaced(start: float, end: float, spacing: float) -> Array:
    """As many positions at exactly this spacing as fit, centred between two limits."""
    gaps = math.floor((end - start) / spacing + 1e-9)
    return (start + end) / 2 + spacing * (np.arange(gaps + 1) - gaps / 2)


def beam_cage(
    model: Document,
    beams: Beam | Sequence[Beam],
    *,
    bottom: Bars = (2, 0.0125),
    top: Bars = (2, 0.010),
    second_layer: Bars = (0, 0.0125),
    layer_gap: float = 0.025,
    skin: Bars = (0, 0.008),
    stirrups: float = 0.0063,
    spacing: float = 0.15,
    cover: float = 0.030,
    into: tuple[float, float] = (0.0, 0.0),
    inset: tuple[float, float] = (0.0, 0.0),
    leg: float | None = None,
    hook: float = 135,
    tail: float | None = None,
    stirrup_pin: float | None = None,
    steel: str = "CA-50",
    stirrup_steel: str = "CA-50",
    linked: bool = False,
) -> None:
    """Bars for a straight beam, or for the spans of one in order: stirrups in each span, and bars through them all.

    `into` is the width of the support beyond each end, through which the bars go on up to the cover. `inset` moves
    the bottom and the top bars further in. `leg` is the straight end of their hooks: 8 diameters by default, 0 for
    no hook. `skin` counts one face. A count of 0, or `stirrups=0`, leaves those bars out.
    """
    spans = [beams] if isinstance(beams, Beam) else beams
    first, along = spans[0], normalised(spans[-1].end - spans[0].start)
    frame = axes(first.start, along, np.cross(UP, along))
    left, up = frame[:3, 0], frame[:3, 1]
    host = first if linked else None
    bend = stirrup_pin or max(pin(stirrups, stirrup_steel, link=True), bottom[1], top[1])
    inside = cover + stirrups
    # The plumb ends of an inclined beam cut into its cage.
    wedge = first.depth * along[2] / math.hypot(along[0], along[1])
    start, end = (
        cover - into[0] + max(-wedge, 0),
        math.dist(first.start, spans[-1].end) + into[1] - cover - max(wedge, 0),
    )

    def layer(bars: Bars, height: float, towards: float, short: float = 0.0) -> None:
        count, diameter = bars
        reach = first.width / 2 - inside - max(bend, diameter) / 2
        straight = 8 * diameter if leg is None else leg
        length = straight + (pin(diameter, steel) + diameter) / 2 if towards and straight else 0.0
        ends = placed(frame, [(0, height, start + short + diameter / 2), (0, height, end - short - diameter / 2)])
        offsets = np.linspace(-reach, reach, count) if count > 1 else [0.0]
        if count:
            corners = hooked(ends[0], ends[1], (length, length), up * (towards or 1))
            model.bars(corners, diameter, steel=steel, shifts=np.outer(offsets, left), host=host)

    low, high = inside + inset[0] + bottom[1] / 2 - first.depth, -inside - inset[1] - top[1] / 2
    hooks_meet = 11 * (bottom[1] + top[1]) + 0.02 > high - low
    short = top[1] + 0.025 if hooks_meet else 0.0
    layer(top, high, -1)
    layer(bottom, low, 1, short)
    layer(second_layer, low + (bottom[1] + second_layer[1]) / 2 + layer_gap, 0, short + 4 * bottom[1])
    for height in np.linspace(low, high, skin[0] + 2)[1:-1]:
        layer((2, skin[1]), height, 0, short + 4 * bottom[1])
    if not stirrups:
        return
    half, radius = first.width / 2 - cover - stirrups / 2, (bend + stirrups) / 2
    corner = (-half, cover + stirrups / 2 - first.depth), (half, -cover - stirrups / 2)
    shape = placed(frame, stirrup(*corner, radius, tail or link_tail(stirrups, hook), hook))
    for span in spans:
        a, b = (span.start - first.start) @ along + max(-wedge, 0), (span.end - first.start) @ along - max(wedge, 0)
        clear = max(a + 0.03, start + short + 4 * bottom[1]), min(b - 0.03, end - short - 4 * bottom[1])
        shifts = np.outer(spaced(*clear, spacing), along)
        model.bars(shape, stirrups, radius=radius, steel=stirrup_steel, shifts=shifts, host=span if linked else None)


def column_cage(
    model: Document,
    column: Column,
    *,
    bars: tuple[int, int] | int | None = None,
    diameter: float = 0.0125,
    ties: float = 0.0063,
    spacing: float = 0.125,
    cover: float = 0.030,
    cross_ties: bool = True,
    hook: float = 135,
    tail: float | None = None,
    lap: float = 0.0,
    steel: str = "CA-50",
    tie_steel: str = "CA-50",
    linked: bool = False,
) -> None:
    """Bars for a rectangular or round column, or a pile.

    `bars` counts those on a face along x and on a face along y, corners included, or all those of a round column;
    by default they are at most 30 cm apart. `cross_ties` join each pair of bars between the corners. With a `lap`
    they go on that far above the top. `ties=0` leaves the ties out.
    """
    host = column if linked else None
    bend = max(pin(ties, tie_steel, link=True), diameter)
    radius, straight = (bend + ties) / 2, tail or link_tail(ties, hook)
    half = (column.profile.high - column.profile.low) / 2 - cover - ties / 2
    heights = spaced(column.bottom + cover + ties, column.top - cover - 3 * ties, spacing)
    if column.profile.radius:
        angles = np.linspace(0, math.tau, bars if isinstance(bars, int) else 6, endpoint=False)
        rows = [(half[0] - (ties + diameter) / 2) * np.column_stack([np.cos(angles), np.sin(angles)])]
        links = []
        if ties:
            arcs = [placed(column.frame, arc) for arc in hoop(half[0], 40 * ties)]
            model.curved_bars(arcs, ties, np.outer(heights, UP), tie_steel, host)
    else:
        x, y = half - (radius, (ties + diameter) / 2)
        counts = bars if isinstance(bars, tuple) else (math.ceil(x / 0.15) + 1, math.ceil(y / 0.15) + 1)
        xs, ys = np.linspace(-x, x, counts[0]), np.linspace(-y, y, counts[1])[1:-1]
        rows = [[(at, side) for at in xs] for side in (-y, y)] + [[(side, at) for at in ys] for side in (-x, x)]
        links = [(stirrup(-half, half, radius, straight, hook), 0)]
        if cross_ties:
            middle = half - radius
            links += [(cross_tie((at, -middle[1]), (at, middle[1]), radius, straight, hook), 1) for at in xs[1:-1]]
            links += [(cross_tie((-middle[0], at), (middle[0], at), radius, straight, hook), 2) for at in ys]
    ends = np.outer([column.bottom + cover, column.top + (lap or -cover)], UP)
    for row in filter(len, rows):
        model.bars(ends, diameter, steel=steel, shifts=placed(column.frame, row), host=host)
    for shape, level in links if ties else []:
        shifts = np.outer(heights + level * ties, UP)
        model.bars(placed(column.frame, shape), ties, radius=radius, steel=tie_steel, shifts=shifts, host=host)
