"""The ties and cross-ties of columns."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from ....model.geometry.plane import Array
from ....model.geometry.section import Section
from ....model.members import Column
from ....model.values import Value
from ....rules.nbr6118.dimensions import is_wall_column
from ....rules.nbr6118.spacing import tie_reach
from ....rules.nbr7480.sizes import bar_area
from ....rules.text import Text
from ...measure import Fact, Missing, Reading, Scene, Stretch
from .column_cage import LiftCage, bare_lifts, is_column, lifts_of
from .column_steel import round_the_face
from .common import Indices, Mask, Readings, bar_measure, design_steel, label, say
from .links import corners_of, grouped, widest_gap

_SPACING_FACTS = ("least_side", "thinnest", "steel")
_IN_CORNER = 0.012
"""How much farther from a corner than the nearest bar could be, a bar is still the corner's own."""
_IN_LINE = 0.025


def _gap_reading(cage: LiftCage, gap: Stretch, key: str, **more: Fact) -> Reading:
    one = cage.typical
    diameters = one.legs.diameters[one.counted]
    facts: dict[str, Fact | Value[Fact] | None] = {
        "least_side": one.section.least_side,
        "thinnest": float(diameters.min()) if len(diameters) else None,
        "steel": one.steel(one.counted),
        **more,
    }
    note = say(key, part=cage.name, start=gap[0], end=gap[1])
    return Reading(round((gap[1] - gap[0]) / cage.axis[2], 4), facts, cage.stretch, cage.point(sum(gap) / 2), note)


def _clear(cage: LiftCage, column: Column) -> Stretch:
    """A lift below the beams at its top, and above the footing that it may start inside."""
    lift, base = cage.lift, column.base
    buried = base.solid.top if base and base.solid.top < lift.clear_top else lift.bottom
    wedge = cage.typical.section.long_side * float(np.hypot(*cage.axis[:2])) / 2
    return max(lift.bottom, buried) + wedge, max(lift.clear_top, lift.bottom) - wedge


@bar_measure("column.tie_spacing", "length", Column, _SPACING_FACTS, only=is_column)
def tie_spacing(column: Column, scene: Scene) -> Readings:
    """The longest stretch of a lift with no tie, from its foot to the soffit of the beams."""
    yield from bare_lifts(column, scene)
    for cage in lifts_of(column, scene):
        gap = widest_gap(cage.heights, *_clear(cage, column))
        yield _gap_reading(cage, gap, "between-levels" if len(cage.heights) else "no-tie")


def _has_joints(column: Column) -> bool:
    stacked = len(column.lifts) > 1 or len(column.pieces) > 1
    return is_column(column) and (stacked or any(lift.clear_top < lift.top for lift in column.lifts))


@bar_measure("column.joint_tie_spacing", "length", Column, (*_SPACING_FACTS, "across_floor"), only=_has_joints)
def joint_tie_spacing(column: Column, scene: Scene) -> Readings:
    """The longest stretch with no tie where beams and slabs cross; also `across_floor`, up to the next lift's first."""
    yield from bare_lifts(column, scene)
    cages = list(lifts_of(column, scene))
    for cage, above in pairwise([*cages, None]):
        if cage is None:
            continue
        lift = cage.lift
        last = float(cage.heights[cage.heights <= lift.clear_top].max(initial=-np.inf))
        start = last if lift.clear_top - last < 0.3 else lift.clear_top
        yield _gap_reading(cage, widest_gap(cage.heights, start, lift.top), "between-levels", across_floor=False)
        if above and len(cage.heights) and len(above.heights) and abs(above.lift.bottom - lift.top) < 0.01:
            gap = float(cage.heights.max()), float(above.heights.min())
            yield _gap_reading(cage, gap, "between-levels", across_floor=True)


def _with_ties(column: Column, scene: Scene) -> Iterator[LiftCage | Missing]:
    yield from bare_lifts(column, scene)
    for cage in lifts_of(column, scene):
        lacks = "no-ties-in" if not len(cage.heights) else None if cage.typical.counted.any() else "no-main-bars-in"
        yield Missing(say(lacks, part=cage.name), cage.stretch) if lacks else cage


@bar_measure(
    "column.tie_diameter", "length", Column, ("thickest", "spacing", "steel", "same_steel", "cross_tie"), only=is_column
)
def tie_diameter(column: Column, scene: Scene) -> Readings:
    """The diameter of each kind of tie and cross-tie. `same_steel` tells whether it is of the main bars' grade."""
    for cage in _with_ties(column, scene):
        if isinstance(cage, Missing):
            yield cage
            continue
        one = cage.typical
        steel, (start, end) = one.steel(one.counted), widest_gap(cage.heights, *_clear(cage, column))
        for ties in cage.ties:
            facts = {
                "thickest": float(one.legs.diameters[one.counted].max()),
                "spacing": round(end - start, 4),
                "steel": steel,
                "same_steel": design_steel(ties.bars).value == steel.value,
                "cross_tie": ties.is_cross_tie,
            }
            note = Text.join(", ", [label(ties.bars, scene), cage.name])
            yield Reading(ties.bars.diameter, facts, cage.stretch, cage.point(float(ties.heights[0])), note)


@dataclass(frozen=True, eq=False)
class Restraint:
    """The bars round a lift's section against the corners and hooks of its ties."""

    cage: LiftCage
    rows: Indices
    """Of the bars, in the typical section."""
    corners: Array
    """(m, 2): each corner of each tie, at every height."""
    heights: Array
    diameters: Array
    outer: Mask
    """Whether the corner is one of the largest tie."""
    distances: Array
    """(bars, m)."""

    def note(self, bar: int, scene: Scene) -> Text:
        return Text.join(", ", [label(self.cage.typical.legs.bar(self.rows[bar])[0], scene), self.cage.name])

    def at(self, bar: int) -> Array:
        return self.cage.typical.plane.world(self.cage.typical.points[self.rows[bar]])

    @property
    def reached(self) -> Mask:
        return self.distances <= tie_reach(1.0) * self.diameters + 1e-4


def _is_polygonal(column: Column) -> bool:
    return is_column(column) and not all(segment.section.diameter for segment in column.segments)


def _restraints(column: Column, scene: Scene) -> list[Restraint | Missing]:
    found: list[Restraint | Missing] = []
    for cage in _with_ties(column, scene):
        if isinstance(cage, Missing):
            found.append(cage)
            continue
        one, largest, parts = cage.typical, max(ties.extent for ties in cage.ties), []
        for ties in cage.ties:
            corners = scene.once(corners_of, ties.bars)
            flat = one.plane.local((corners + ties.offsets[:, None]).reshape(-1, 3))[:, :2]
            details = np.broadcast_to((ties.bars.diameter, ties.extent > 0.95 * largest), (len(flat), 2))
            parts.append(np.column_stack([flat, np.repeat(ties.heights, len(corners)), details]))
        table, rows = np.concatenate(parts), round_the_face(one)
        if table[:, 4].any() and not one.section.diameter:  # a hoop has no corners, and holds every bar
            distances = np.linalg.norm(one.points[rows, None] - table[:, :2], axis=2)
            found.append(Restraint(cage, rows, table[:, :2], table[:, 2], table[:, 3], table[:, 4] > 0, distances))
    return found


@bar_measure("column.bar_from_corner", "length", Column, ("tie_diameter",), only=_is_polygonal)
def bar_from_corner(column: Column, scene: Scene) -> Readings:
    """How far the worst placed bar lies from the corner of a tie or the hook of a cross-tie."""
    for held in scene.once(_restraints, column):
        if isinstance(held, Missing):
            yield held
            continue
        relative = held.distances / held.diameters
        bar = int(relative.min(axis=1).argmax())
        corner = int(relative[bar].argmin())
        facts = {"tie_diameter": float(held.diameters[corner])}
        value = round(float(held.distances[bar, corner]), 4)
        yield Reading(value, facts, held.cage.stretch, held.at(bar), held.note(bar, scene))


@bar_measure("column.bars_by_corner", "count", Column, only=_is_polygonal)
def bars_by_corner(column: Column, scene: Scene) -> Readings:
    """The most bars of one face that depend on one corner of a tie, besides the corner's own."""
    for held in scene.once(_restraints, column):
        if isinstance(held, Missing):
            yield held
            continue
        one = held.cage.typical
        distinct = np.unique(held.corners.round(3), axis=0, return_index=True)[1]
        points, distances = one.points[held.rows], held.distances[:, distinct]
        own = distances <= (one.legs.diameters[held.rows, None] + held.diameters[distinct]) / 2**0.5 + _IN_CORNER
        anchors = points[distances.argmin(axis=0)]
        counts = np.where(held.reached[:, distinct], _bars_between(anchors, points, own.sum(axis=1) == 0), np.inf).min(
            axis=1
        )
        bar = int(np.where(np.isfinite(counts), counts, 0).argmax())
        count = int(counts[bar]) if np.isfinite(counts[bar]) else 0
        yield Reading(count, {}, held.cage.stretch, held.at(bar), held.note(bar, scene))


def _bars_between(anchors: Array, points: Array, loose: Mask) -> Array:
    """(bars, anchors): how many loose bars lie on the line from each anchor to each bar, that bar included."""
    lines = points[:, None] - anchors
    lengths = np.maximum(np.linalg.norm(lines, axis=2), 1e-9)
    directions, others = lines / lengths[..., None], lines[loose]
    along = np.einsum("bax,oax->bao", directions, others)
    aside = np.einsum("bax,oax->bao", directions[..., ::-1] * (1, -1), others)
    return ((np.abs(aside) < _IN_LINE) & (along > 1e-3) & (along < lengths[..., None] + 1e-3)).sum(axis=2)


@bar_measure("column.cross_tie_spacing", "length", Column, _SPACING_FACTS, spots=True, only=_is_polygonal)
def cross_tie_spacing(column: Column, scene: Scene) -> Readings:
    """The longest stretch with no cross-tie or inner tie, for each bar that the outer tie does not hold."""
    for held in scene.once(_restraints, column):
        if isinstance(held, Missing):
            yield held
            continue
        reached = held.reached
        for bar in np.flatnonzero(reached.any(axis=1) & ~(reached & held.outer).any(axis=1)):
            gap = widest_gap(held.heights[reached[bar]], *_clear(held.cage, column))
            yield _gap_reading(held.cage, gap, "between-levels")


def _is_wall_column(column: Column) -> bool:
    return is_column(column) and any(_is_long(lift.section) for lift in column.lifts)


def _is_long(section: Section) -> bool:
    return is_wall_column(section.least_side, section.long_side)


@bar_measure("column.horizontal_share", "ratio", Column, spots=True, only=_is_wall_column)
def horizontal_share(column: Column, scene: Scene) -> Readings:
    """In a wall-column, the steel of the ties over that of the vertical bars, each per metre of face."""
    yield from bare_lifts(column, scene)
    for cage in lifts_of(column, scene):
        one = cage.typical
        if not _is_long(one.section):
            continue
        if not one.counted.any():
            yield Missing(say("no-main-bars-in", part=cage.name), cage.stretch)
            continue
        ties = [ties for ties in cage.ties if not ties.is_cross_tie]
        areas = np.repeat([bar_area(t.bars.diameter) for t in ties], [len(t.heights) for t in ties])
        levels = grouped(cage.heights)
        spacing = float(np.median(np.diff([cage.heights[rows[0]] for rows in levels]))) if len(levels) > 1 else np.inf
        horizontal = float(np.median([areas[rows].max() for rows in levels] or [0.0])) / spacing
        vertical = one.area(one.counted) / 2 / (one.section.area / one.section.least_side)
        yield Reading(horizontal / vertical, {}, cage.stretch, one.centre, cage.name)
