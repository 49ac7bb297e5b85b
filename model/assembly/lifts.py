"""What holds each column, what it stands on, and so its lifts; and what each footing carries."""

import itertools
from collections.abc import Iterator, Sequence

import numpy as np
import shapely

from ..members import Beam, Column, Floor, Footing, Lift, Member, Restraint, Slab, Wall
from ..values import Kind, Material
from .floors import floor_at
from .neighbours import Neighbours, bears
from .parts import TOUCH

_SHORTEST_LIFT = 0.6
_FLOOR_OVER_PAD = 0.25
_BASES = (Kind.CAP, Kind.FOOTING, Kind.PILE, Kind.COLUMN, Kind.BEAM, Kind.WALL, Kind.SLAB)


def link_column(column: Column, neighbours: Neighbours, floors: Sequence[Floor]) -> None:
    """Beams must have been linked."""
    others = [other for other in neighbours.touching(column) if bears(other)]
    if column.kind is Kind.COLUMN:
        under = [other for other in others if other.kind in _BASES and stands_on(column, other)]
        column.base = min(under, key=lambda other: _BASES.index(other.kind), default=None)
    column.restraints = sorted((r for other in others for r in _restraints(column, other)), key=lambda r: r.bottom)
    column.lifts = _lifts(column, floors)
    column.floor = column.lifts[0].floor


def link_footing(footing: Footing, neighbours: Neighbours) -> None:
    """Columns must have been linked. One that runs through a raft, or stands on a floor laid over a pad, counts."""
    plan, footing.piles, footing.carried = footing.solid.footprint, [], []
    for other in neighbours.touching(footing, _FLOOR_OVER_PAD):
        if not isinstance(other, Column | Wall) or not bears(other):
            continue
        if not any(piece.solid.footprint.intersects(plan) for piece in other.pieces):
            continue
        rises = other.solid.top > footing.solid.top + 0.3
        if other.kind is Kind.PILE:
            if other.solid.top > footing.solid.bottom - 2 * TOUCH:
                footing.piles.append(other)
        elif isinstance(other, Column):
            if other.base is footing or (rises and not isinstance(other.base, Footing | Beam)):
                footing.carried.append(other)
        elif rises and other.solid.bottom < footing.solid.top + TOUCH:
            least = 0.25 * min(other.solid.footprint.area, other.thickness * footing.box.length)
            if other.solid.footprint.intersection(plan).area > least:
                footing.carried.append(other)


def stands_on(column: Column, other: Member) -> bool:
    foot, outline = column.solid.bottom, column.segments[0].section.polygon
    if isinstance(other, Beam):
        return any(s.member is column and foot > other.heights_at(s.start)[0] - 2 * TOUCH for s in other.carried)
    reaches = other.solid.top > foot - 2 * TOUCH and other.solid.bottom < foot + (
        TOUCH if isinstance(other, Footing | Slab) else -TOUCH
    )
    if isinstance(other, Column) and other.solid.top > foot + 0.5:
        return False
    return reaches and other.solid.footprint.intersection(outline).area > 0.2 * outline.area


def _restraints(column: Column, other: Member) -> Iterator[Restraint]:
    """Timber beams are not counted on to hold a concrete column."""
    if isinstance(other, Beam):
        if other.is_concrete or other.material.value is Material.STEEL or not column.is_concrete:
            for contact in (*other.supports, *other.carried):
                if contact.member is column:
                    station = (contact.start + contact.end) / 2
                    direction = None if other is column.base else other.axis.direction(station)
                    yield Restraint(other, *other.heights_at(station), direction)
    elif isinstance(other, Slab):
        outline = column.segment_at(other.top - other.thickness).section.polygon
        low, high = other.heights_at(outline)
        reached = low - TOUCH < column.solid.top and high + TOUCH > column.solid.bottom
        if other.is_concrete and reached and other.outline.dwithin(outline, TOUCH):
            yield Restraint(other, low, high, None)
    elif other is column.base or (isinstance(other, Footing) and column.kind is Kind.PILE):
        # Its axis is taken at its top face, where a foundation fixes a column.
        level = max(other.solid.top, column.solid.bottom) if isinstance(other, Footing) else column.solid.bottom
        yield Restraint(other, other.solid.bottom if column.kind is Kind.PILE else level, level, None)
    elif isinstance(other, Footing) and other.solid.footprint.contains(column.segments[0].section.polygon):
        yield Restraint(other, other.solid.bottom, other.solid.top, None)
    elif isinstance(other, Wall) and other.is_concrete:
        low, high = max(other.solid.bottom, column.solid.bottom), min(other.solid.top, column.solid.top)
        outline = column.segment_at((low + high) / 2).section.polygon
        if high - low > TOUCH and other.solid.footprint.dwithin(outline, TOUCH):
            station = other.axis.local(shapely.get_coordinates(outline.centroid))[0, 0]
            yield Restraint(other, low, high, other.axis.direction(station))


def _lifts(column: Column, floors: Sequence[Floor]) -> list[Lift]:
    foot, head = column.solid.bottom, column.solid.top
    decks = [r for r in column.restraints if isinstance(r.member, Beam | Slab) and r.top > foot + 2 * TOUCH]
    levels = [head]
    for level in sorted((min(r.top, head) for r in decks), reverse=True):
        soffit = min((r.bottom for r in decks if abs(min(r.top, head) - levels[-1]) < TOUCH), default=levels[-1])
        if level < min(levels[-1] - _SHORTEST_LIFT, soffit) and level > foot + 0.3:
            levels.append(level)
    levels = [foot, *reversed(levels)]
    lifts = []
    for bottom, top in itertools.pairwise(levels):
        soffits = [r.bottom for r in decks if bottom + TOUCH < min(r.top, head) <= top + 1e-6 and r.top > top - 1.0]
        clear_top = min(max(min(soffits, default=top), bottom), top)
        overlaps = [min(s.end, top) - max(s.start, bottom) for s in column.segments]
        section = column.segments[int(np.round(overlaps, 3).argmax())].section
        lifts.append(Lift(bottom, top, clear_top, section, floor_at(top, floors)))
    return lifts
