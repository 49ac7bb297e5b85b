"""Whole cages for beams."""

import math
from collections.abc import Sequence

import numpy as np

from .bends import hooked, link_tail, pin, spaced, stirrup
from .document import Document
from .parts import Beam
from .shapes import UP, axes, normalised, placed

Bars = tuple[int, float]
"""A count and a diameter."""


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
    phase: float | None = None,
    cover: float = 0.030,
    top_cover: float | None = None,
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
    no hook. `skin` counts one face. A count of 0, or `stirrups=0`, leaves those bars out. The stirrups are centred
    in each span, or lie at `phase` from the start and at whole spacings from there.
    """
    spans = [beams] if isinstance(beams, Beam) else beams
    first, along = spans[0], normalised(spans[-1].end - spans[0].start)
    frame = axes(first.start, along, np.cross(UP, along))
    left, up = frame[:3, 0], frame[:3, 1]
    host = first if linked else None
    bend = stirrup_pin or max(pin(stirrups, stirrup_steel, link=True), bottom[1], top[1])
    inside, above = cover + stirrups, top_cover or cover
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

    low, high = inside + inset[0] + bottom[1] / 2 - first.depth, -above - stirrups - inset[1] - top[1] / 2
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
    corner = (-half, cover + stirrups / 2 - first.depth), (half, -above - stirrups / 2)
    shape = placed(frame, stirrup(*corner, radius, tail or link_tail(stirrups, hook), hook))
    for span in spans:
        a, b = (span.start - first.start) @ along + max(-wedge, 0), (span.end - first.start) @ along - max(wedge, 0)
        clear = max(a + 0.03, start + short + 4 * bottom[1]), min(b - 0.03, end - short - 4 * bottom[1])
        shifts = np.outer(spaced(*clear, spacing, phase), along)
        model.bars(shape, stirrups, radius=radius, steel=stirrup_steel, shifts=shifts, host=span if linked else None)
