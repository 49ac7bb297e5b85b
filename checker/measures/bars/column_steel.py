"""The longitudinal bars of columns."""

from collections.abc import Iterator

import numpy as np
import shapely

from ....model.bars import Role
from ....model.geometry.plane import Array, Plane
from ....model.geometry.polygons import ring_of
from ....model.geometry.section import Section
from ....model.members import Column, Footing
from ....rules.text import Text
from ...measure import Missing, Reading, Scene
from .column_cage import LiftCage, bare_lifts, is_column, lifts_of
from .common import Indices, Readings, bar_measure, design_steel, label, place, say
from .cuts import SQUARE, Cut, gap_readings, longitudinal_legs
from .meetings import meetings

_ALONG_FACE = 0.04
"""How much deeper than the outermost bar another may lie and still be on the same face."""
_CHAMFER = 0.045


def _note(column: Column, one: Cut, bars: np.ndarray) -> Text:
    return Text.join(", ", [one.listed(bars), place(column, one.centre)])


@bar_measure("column.steel", "area", Column, ("gross_area",), only=is_column)
def steel(column: Column, scene: Scene) -> Readings:
    """The longitudinal steel of the weakest section in each lift, with each lap counted once."""
    yield from bare_lifts(column, scene)
    for cage in lifts_of(column, scene):
        one = min(cage.cuts, key=lambda c: (round(c.area(c.counted) / c.section.area, 7), -c.length))
        facts = {"gross_area": one.section.area}
        yield Reading(one.area(one.counted), facts, cage.stretch, one.centre, _note(column, one, one.counted))


@bar_measure("column.steel_ratio", "ratio", Column, only=is_column)
def steel_ratio(column: Column, scene: Scene) -> Readings:
    """The most longitudinal steel over the gross section in each lift, both bars of a lap included."""
    yield from bare_lifts(column, scene)
    for cage in lifts_of(column, scene):
        one = max(cage.cuts, key=lambda c: c.area(c.native) / c.section.area)
        ratio = one.area(one.native) / one.section.area
        yield Reading(ratio, {}, cage.stretch, one.centre, _note(column, one, one.native))


def _with_bars(column: Column, scene: Scene) -> Iterator[LiftCage | Missing]:
    yield from bare_lifts(column, scene)
    for cage in lifts_of(column, scene):
        yield cage if cage.typical.counted.any() else Missing(say("no-main-bars-in", part=cage.name), cage.stretch)


@bar_measure("column.bar_diameter", "length", Column, ("least_side",), only=is_column)
def bar_diameter(column: Column, scene: Scene) -> Readings:
    """The diameter of each kind of longitudinal bar."""
    for cage in _with_bars(column, scene):
        if isinstance(cage, Missing):
            yield cage
            continue
        found = {bars: one for one in cage.cuts for bars, _ in one.legs[one.counted & one.legs.lengthwise].bars()}
        for bars, one in found.items():
            note = Text.join(", ", [label(bars, scene), cage.name])
            yield Reading(bars.diameter, {"least_side": one.section.least_side}, cage.stretch, one.centre, note)


@bar_measure("column.bar_gap", "length", Column, ("diameter", "vertical", "visitor"), only=is_column)
def bar_gap(column: Column, scene: Scene) -> Readings:
    """The clear gap between longitudinal bars, laps and bundles. A `visitor` is a wall's or a beam's bar."""
    for cage in _with_bars(column, scene):
        yield from [cage] if isinstance(cage, Missing) else gap_readings(column, cage.cuts, scene, layered=False)


def round_the_face(one: Cut) -> Indices:
    """The rows of the bars that lie along the outer faces, in order round the section."""
    rows = np.flatnonzero(one.counted)
    bars, ring = shapely.MultiPoint(one.points[rows]), one.section.polygon.exterior
    points = shapely.get_parts(bars)
    depths = shapely.distance(ring, points)
    on_hull = shapely.distance(bars.convex_hull.boundary, points) < _ALONG_FACE
    outer = on_hull | (depths < 2**0.5 * depths.min(initial=1.0) + _ALONG_FACE)
    return rows[outer][np.argsort(shapely.line_locate_point(ring, points[outer]))]


def _steady(cage: LiftCage) -> list[Cut]:
    """The sections that hold for long enough not to be a crank or the end of a lap, and have bars."""
    return [one for one in cage.cuts if one is cage.typical or (one.length > 0.3 and one.counted.any())]


@bar_measure("column.bar_spacing", "length", Column, ("least_side",), only=is_column)
def bar_spacing(column: Column, scene: Scene) -> Readings:
    """The widest distance between the axes of neighbouring bars round the section."""
    for cage in _with_bars(column, scene):
        if isinstance(cage, Missing):
            yield cage
            continue
        for one in _steady(cage):
            points = one.points[round_the_face(one)]
            following = np.roll(points, -1, axis=0)
            distances = np.hypot(*(following - points).T)
            k = int(distances.argmax())
            at = one.plane.world((points[k] + following[k]) / 2)
            value = round(float(distances[k]), 4) if len(points) > 1 else one.section.long_side
            yield Reading(
                value, {"least_side": one.section.least_side}, cage.stretch, at, _note(column, one, one.counted)
            )


@bar_measure("column.corner_bars", "count", Column, ("round", "corners"), only=is_column)
def corner_bars(column: Column, scene: Scene) -> Readings:
    """How many of the section's outer corners hold a bar; of a round section, how many bars lie round it."""
    yield from bare_lifts(column, scene)
    for cage in lifts_of(column, scene):
        for one in _steady(cage):
            corners = [] if one.section.diameter else _corners(one.section)
            points = one.points[one.counted]
            empty = [corner[0] for corner in corners if not _holds_a_bar(corner, corners, points)]
            count = len(corners) - len(empty) if corners else len(round_the_face(one)) if len(points) else 0
            at = one.plane.world(empty[0]) if empty else one.centre
            facts = {"round": not corners, "corners": len(corners)}
            yield Reading(count, facts, cage.stretch, at, _note(column, one, one.counted))


def _corners(section: Section) -> list[Array]:
    """Each convex corner, chamfered or not: its point, then the directions of its two faces away from it, (3, 2)."""
    ring = ring_of(section.polygon)
    edges = np.roll(ring, -1, axis=0) - ring
    lengths = np.hypot(*edges.T)
    faces = np.flatnonzero(lengths > _CHAMFER)
    corners = []
    for before, after in zip(np.roll(faces, 1), faces, strict=True):
        coming, going = edges[before] / lengths[before], edges[after] / lengths[after]
        if coming[0] * going[1] - coming[1] * going[0] > 0.55:
            corners.append(np.array([(ring[before] + edges[before] + ring[after]) / 2, -coming, going]))
    return corners


def _holds_a_bar(corner: Array, corners: list[Array], points: Array) -> bool:
    """Whether a bar that is nearer to this corner than to any other is among the outermost on both its faces."""
    if not len(points):
        return False
    relative = points - corner[0]
    depths = np.column_stack([relative @ (corner[1, ::-1] * (1, -1)), relative @ (corner[2, ::-1] * (-1, 1))])
    behind = (depths > 0).all(axis=1)
    outermost = behind & (depths <= depths[behind].min(axis=0, initial=np.inf) + _ALONG_FACE).all(axis=1)
    others = np.array([other[0] for other in corners if other is not corner]).reshape(-1, 2)
    elsewhere = np.linalg.norm(points[:, None] - others, axis=2).min(axis=1, initial=np.inf)
    return bool((outermost & (np.hypot(*relative.T) < elsewhere - 0.01)).any())


def _has_base(column: Column) -> bool:
    return is_column(column) and column.base is not None


@bar_measure("column.starter_depth", "length", Column, ("diameter", "steel"), spots=True, only=_has_base)
def starter_depth(column: Column, scene: Scene) -> Readings:
    """How deep the bars or their starters go into what the column stands on; 0 if none does."""
    cage, base = next(lifts_of(column, scene), None), column.base
    if base is None or cage is None or cage.lift.bottom > max(base.solid.top, column.solid.bottom) + 0.05:
        yield Missing(say("no-bars-at-foot"))
        return
    foot = column.solid.bottom
    if isinstance(base, Footing) and foot < base.solid.top < cage.lift.top:
        foot = base.solid.top
    legs, points = longitudinal_legs(column, scene, 0.05).through(Plane.level(foot - 0.01), SQUARE)
    within = shapely.intersects_xy(column.solid.cut(Plane.level(foot + 0.01)).buffer(0.02), *points.T)
    down, laps, stretch = np.array([0.0, 0.0, -1.0]), meetings(column, scene), (foot, foot + 0.1)
    rows = [
        k
        for k in np.flatnonzero(within & legs.lengthwise & legs.having(Role.MAIN))
        if not laps.goes_on(legs.bar(k), down)
    ]
    for k in rows:
        bars, row = legs.bar(k)
        depth = foot - float(bars.line.points[:, 2].min() + bars.offsets[row, 2])
        facts = {"diameter": bars.diameter, "steel": design_steel(bars)}
        note = say("into-base", bar=label(bars, scene), base=base.name)
        yield Reading(round(depth, 5), facts, stretch, np.array([*points[k], foot]), note)
    if not rows and base.bars and cage.typical.counted.any():
        bars = cage.typical.legs[cage.typical.counted].bar(0)[0]
        facts = {"diameter": bars.diameter, "steel": design_steel(bars)}
        yield Reading(0.0, facts, stretch, cage.point(foot), say("no-starters", base=base.name))
    elif not rows:
        yield Missing(say("no-bars-in", part=base.name), stretch)
