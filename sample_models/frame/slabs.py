"""The frame's slabs, with their bottom and top bars."""

from dataclasses import dataclass
from itertools import pairwise

import shapely

from ..builder import MM, Model, box, hooked, spaced
from .layout import COLUMN_DEPTH, COLUMN_WIDTHS, FIRST, TIP, WEB, XS, YS, Floor

COVER = 25 * MM
TOP_BARS = 8 * MM
LIGHT_BARS = 6.3 * MM
PAST_AXIS = 0.045
"""Of the bottom bars."""
HOOK_AT = 0.027
"""Past the axis of an edge beam, where a top bar turns down between the beam's middle and outer bars."""
REACH = 1.20
"""Of the top bars, from the axis of their beam."""
SPACERS = 0.25
"""The spacing of the light bars that are tied under the top bars."""
BALCONY_EDGE = -1.30
BALCONY_THICKNESS = 0.09
"""A fault: a cantilever slab is at least 10 cm thick."""

Range = tuple[float, float]


@dataclass(frozen=True)
class _Layers:
    model: Model
    floor: Floor

    def lay(
        self,
        along: str,
        ends: Range,
        across: Range,
        depth: float,
        diameter: float,
        phase: float | None,
        legs: Range = (0, 0),
    ) -> None:
        """Bars at the fraction `phase` of each module, or spacers without one, their tops `depth` below the floor."""
        order, z = 1 if along == "x" else -1, self.floor.level - depth - diameter / 2
        start, end = ((*(at, 0.0)[::order], z) for at in ends)
        module = self.floor.module
        positions = spaced(*across, module, phase * module) if phase else spaced(*across, SPACERS)
        shifts = [(*(0.0, at)[::order], 0.0) for at in positions]
        self.model.bars(hooked(start, end, legs, (0, 0, -1)), diameter, shifts=shifts)


def add_slabs(model: Model, floor: Floor) -> None:
    layers, across = _Layers(model, floor), (YS[0] + COLUMN_DEPTH / 2 + 0.01, YS[1] - COLUMN_DEPTH / 2 - 0.01)
    for number, (left, right) in enumerate(pairwise(floor.cross_beams), 1):
        model.slab(f"L{floor.number}0{number}", _outline(left, right), floor.level, floor.thickness, cover=COVER)
        inside = (left + COLUMN_WIDTHS[left] / 2 + 0.01, right - COLUMN_WIDTHS.get(right, WEB) / 2 - 0.03)
        lowest = floor.thickness - COVER - floor.bottom_bars
        # The bars of the shorter span lie lowest. Those of neighbouring panels pass each other in the beam.
        depths = (lowest, lowest - floor.bottom_bars)[:: 1 if right == TIP else -1]
        phase = 0.25 if number % 2 else 0.75
        layers.lay("x", (left - PAST_AXIS, right + PAST_AXIS), across, depths[0], floor.bottom_bars, phase)
        layers.lay("y", (YS[0] - PAST_AXIS, YS[1] + PAST_AXIS), inside, depths[1], floor.bottom_bars, 0.25)
        layers.lay("y", (YS[1] - REACH, YS[1] + HOOK_AT), inside, COVER, TOP_BARS, 0.5, (0, 0.166))
        if (floor, number) == (FIRST, 1):
            _balcony(layers, inside)
        else:
            layers.lay("y", (YS[0] - HOOK_AT, YS[0] + REACH), inside, COVER, TOP_BARS, 0.5, (0.166, 0))
    last = floor.cross_beams[-1]
    tops = [((-HOOK_AT, REACH), (0.166, 0)), ((XS[1] - REACH, XS[1] + REACH), (0, 0))]
    for ends, legs in [*tops, ((XS[2] - REACH, last + HOOK_AT), (0, 0.166))]:
        layers.lay("x", ends, across, COVER + TOP_BARS, TOP_BARS, 0.5, legs)
    _spacers(layers)


def _spacers(layers: _Layers) -> None:
    """Along each edge of each panel, but for the corners, where the top bars cross and hold one another."""
    near, far = WEB / 2 + 0.05, REACH - 0.03
    for left, right in pairwise(XS):
        for across in ((YS[0] + near, YS[0] + far), (YS[1] - far, YS[1] - near)):
            layers.lay("x", (left + REACH + 0.05, right - REACH - 0.05), across, COVER + TOP_BARS, LIGHT_BARS, None)
    strips = [strip for a, b in pairwise(XS) for strip in ((a + near, a + far), (b - far, b - near))]
    for across in [*strips, (XS[-1] + near, TIP - near)] if layers.floor is FIRST else strips:
        layers.lay("y", (YS[0] + REACH, YS[1] - REACH), across, COVER + 2 * TOP_BARS, LIGHT_BARS, None)


def _outline(left: float, right: float) -> list[tuple[float, ...]]:
    """Between the faces of the beams, round the corners of the columns."""
    outline = shapely.box(left + WEB / 2, YS[0] + WEB / 2, right - WEB / 2, YS[1] - WEB / 2)
    for x, width in COLUMN_WIDTHS.items():
        for y in YS:
            outline -= shapely.box(x - width / 2, y - COLUMN_DEPTH / 2, x + width / 2, y + COLUMN_DEPTH / 2)
    corners = [tuple(point) for point in shapely.get_coordinates(outline).tolist()[:-1]]
    first = corners.index(min(corners))
    return corners[first:] + corners[:first]


def _balcony(layers: _Layers, inside: Range) -> None:
    left, right = XS[0] + COLUMN_WIDTHS[XS[0]] / 2, XS[1] - COLUMN_WIDTHS[XS[1]] / 2
    face, tip = YS[0] - WEB / 2, BALCONY_EDGE + COVER
    layers.model.slab("L104", box(left, BALCONY_EDGE, right, face), FIRST.level, BALCONY_THICKNESS, cover=COVER)
    width, ends, out = (inside[0] + COVER, inside[1] - COVER), (left + COVER, right - COVER), (tip + 0.01, face - 0.02)
    lowest = BALCONY_THICKNESS - COVER - LIGHT_BARS
    layers.lay("y", (tip, YS[0] + 1.525), width, COVER, TOP_BARS, 0.5)
    layers.lay("x", ends, out, COVER + TOP_BARS, LIGHT_BARS, 0.75)
    layers.lay("y", (tip, YS[0] + PAST_AXIS), width, lowest, LIGHT_BARS, 0.75)
    layers.lay("x", ends, out, lowest - LIGHT_BARS, LIGHT_BARS, 0.75)
