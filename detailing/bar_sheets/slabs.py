"""The slabs of a floor on one plan for each layer of bars, in several parts if the floor is too big for a sheet."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ...model.bars import BarSet, Role
from ...model.geometry.plane import Array, Plane
from ...model.members import Slab
from ...model.values import Kind
from ...rules.units import MM
from ..drawing import SMALL, Block, View, centimetres
from ..plans import FloorPlan, name_inside
from ..schedule.positions import positions_of
from .bands import Band, bands_of, bars_in
from .meshes import draw_meshes
from .parts import Part
from .projection import Flat
from .pulled_out import card, length_table
from .spread import Spread
from .style import Style

_PLAN = Flat(Plane.level(0.0))
_BORDER = 0.6  # of the floor, shown round the bars
_EXTRA_MM = 60.0  # round a plan, for its title and the labels at its edges

_Lot = tuple[Part, tuple[BarSet, ...], Array]
"""Bars that stay on one plan, with their part and their bounds in plan."""


def tiles(parts: Sequence[Part], style: Style) -> list[list[Part]]:
    """The parts of each plan. Slabs stay whole where they can, and a band of bars always does."""
    room = _room(style)
    lots = [lot for part in parts for lot in _lots(part, room)]
    groups = _halved(lots, room)
    if len(groups) == 1:
        return [list(parts)]
    plans, counted = [], set()
    for k, group in enumerate(groups):
        shares: defaultdict[Part, list[BarSet]] = defaultdict(list)
        for part, sets, _ in group:
            shares[part] += sets
        plans.append([])
        for part in (part for part in parts if part in shares):
            rest = {"meshes": (), "quantities": ()} if part in counted else {}
            plans[-1].append(replace(part, positions=positions_of(shares[part], Kind.SLAB), piece=k, **rest))
            counted.add(part)
    return plans


def _room(style: Style) -> Array:
    """How much of a floor one plan takes."""
    return (np.array(style.room) - _EXTRA_MM) * style.settings.plan_scale / 1000 - 2 * _BORDER


def _lots(part: Part, room: Array) -> list[_Lot]:
    groups = [group for position in part.positions for group in position.runs or [(s,) for s in position.sets]]
    everything = tuple(part.sets)
    if part.meshes or (np.ptp(_bounds(everything), axis=0) <= room).all():
        groups = [everything]
    return [(part, group, _bounds(group)) for group in groups]


def _bounds(sets: Sequence[BarSet]) -> Array:
    corners = np.concatenate([bars.bounds[:, :2] for bars in sets])
    return np.array([corners.min(axis=0), corners.max(axis=0)])


def _halved(lots: list[_Lot], room: Array) -> list[list[_Lot]]:
    """Cut the floor across, again and again, until each piece fits or nothing is gained."""
    bounds = np.array([lot[2] for lot in lots])
    low, size = bounds[:, 0].min(axis=0), np.ptp(bounds.reshape(-1, 2), axis=0)
    excess = size / np.maximum(room, 1.2 * np.ptp(bounds, axis=1).max(axis=0))
    axis = int(excess.argmax())
    pieces = int(np.ceil(excess[axis]))
    first = bounds[:, :, axis].mean(axis=1) < low[axis] + size[axis] * (pieces // 2) / pieces + 1e-4
    if pieces < 2 or first.all() or not first.any():
        return [lots]
    halves = [[lot for lot, chosen in zip(lots, first, strict=True) if chosen == side] for side in (True, False)]
    return [group for half in halves[:: -1 if axis else 1] for group in _halved(half, room)]


def _outer_layer(slab: Slab, bands: Sequence[Band], layer: Role | None, style: Style) -> str:
    """Which way the bars nearest to the face run, where others cross them."""
    depths: defaultdict[str, list[float]] = defaultdict(list)
    for bar in (band.first for band in bands):
        longest = int(bar.line.sides.argmax())
        middle = bar.line.corners[longest : longest + 2].mean(axis=0)
        bottom, top = slab.heights_at(shapely.Point(middle[:2]))
        way = "X" if abs(bar.direction[0]) > abs(bar.direction[1]) else "Y"
        depths[way].append(top - middle[2] if layer is Role.TOP else middle[2] - bottom)
    if len(depths) < 2 or layer is Role.OTHER:
        return ""
    outer, inner = sorted(depths, key=lambda way: max(depths[way]))
    return style.say("outer-layer", way=outer) if max(depths[outer]) < min(depths[inner]) - 2 * MM else ""


def _name(view: View, slab: Slab, remark: str, window: BaseGeometry) -> None:
    text = f"{slab.name}\nh={centimetres(slab.thickness)}\n{remark}".strip()
    name_inside(view, text, slab.outline.intersection(window), SMALL)


def draw_slabs(parts: Sequence[Part], scale: float, style: Style) -> tuple[Block, list[Block]]:
    """The plan, and beside it the bars that a plan cannot show whole and the tables of those that vary."""
    view = View(scale)
    low, high = _bounds([bars for part in parts for bars in part.sets])
    plan = FloorPlan(style.building, parts[0].floor)
    floor = np.concatenate([[low, high], *(member.solid.bounds[:, :2] for member in (*plan.beams, *plan.slabs))])
    if (np.ptp(floor, axis=0) <= _room(style)).all():
        low, high = floor.min(axis=0), floor.max(axis=0)
    window = shapely.box(*(low - _BORDER), *(high + _BORDER))
    plan.draw_background(view, window)
    draw_meshes(view, [mesh for part in parts for mesh in part.meshes], _PLAN, style)
    slabs = [part.member for part in parts if isinstance(part.member, Slab)]
    outlines = [area for slab in slabs for area in (slab.outline, *(panel.outline for panel in slab.panels))]
    edges = shapely.get_parts([area.boundary for area in (*outlines, *(beam.plan for beam in plan.beams))])
    own = [bands_of(bars_in(part.positions, _PLAN)) for part in parts]
    bands = [band for group in own for band in group]
    Spread(view, _PLAN, shapely.MultiLineString(list(edges)), style).draw(bands, defining=True)
    for slab, group in zip(slabs, own, strict=True):
        _name(view, slab, _outer_layer(slab, group, parts[0].layer, style), window)
    return view.block(), _asides(bands, style)


def _asides(bands: Sequence[Band], style: Style) -> list[Block]:
    """The shapes of the bars that show as dots, and the tables of those that vary."""
    positions = {band.position.number: band.position for band in bands}
    dots: Counter[int] = Counter()
    for band in (band for band in bands if band.first.end_on):
        dots[band.position.number] += sum(map(len, band.places))
    return [
        card(position, dots[number], style.settings.section_scale, style)
        if number in dots
        else length_table(position, style)
        for number, position in sorted(positions.items())
        if number in dots or position.varies
    ]
