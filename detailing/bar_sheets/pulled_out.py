"""Draws a bar outside its member, with the length of each leg beside it and no dimension lines."""

import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from ...model.geometry.centreline import Centreline
from ...model.geometry.plane import Array, Plane, X, Y, Z, cross, unit
from ...model.geometry.polygons import reading_direction
from ...rules.units import CM
from ..drawing import (
    ABOVE,
    BELOW,
    NORMAL,
    SMALL,
    Block,
    Layer,
    Spot,
    Table,
    View,
    beside,
    paragraph,
    spots_along,
    stacked,
    text_width,
)
from ..schedule.positions import Position
from ..schedule.shapes import BarShape, Leg
from .projection import Flat, Projection, Unrolled
from .style import Style

Flatten = Callable[[Array], Array]
"""Takes points (n, 3) of a bar to the drawing, (n, 2)."""

_RECEDING = np.array([0.6, 0.45])  # where a metre away from the viewer goes, in the drawing of a bar that is not flat
_CARD_MM = (80.0, 45.0)
_TABLE_ROWS = 15


def folded(line: Centreline, projection: Projection) -> Flatten:
    """The bar where the view has it, turned about its longest leg until its other legs show.

    Legs that point at the viewer go to the left of the way it reads.
    """
    seen = projection.local(line.corners)
    longest = int(line.sides.round(4).argmax())
    start, along = seen[longest], unit(seen[longest + 1] - seen[longest])
    bends_in_plan = isinstance(projection, Unrolled) and not projection.axis.straight
    if np.ptp(seen[:, 2]) < (1 if len(seen) <= 4 else 4) * CM or len(seen) == 2 or bends_in_plan:
        return lambda points: projection.local(points)[:, :2]
    dx, dy = reading_direction(unit(along[:2]))
    left = np.array([-dy, dx])
    aside = seen - start - np.outer((seen - start) @ along, along)
    widest = unit(aside[np.linalg.norm(aside, axis=1).argmax()])
    if np.abs(aside @ cross(along, widest)).max() > 4 * CM or math.hypot(*along[:2]) < 0.3:
        return lambda points: _oblique(projection.local(points), start[2])
    side = left * np.sign(widest[:2] @ left if abs(widest[:2] @ left) > 0.3 else widest[2])

    def flatten(points: Array) -> Array:
        relative = projection.local(points) - start
        return start[:2] + np.outer(relative @ along, along[:2]) + np.outer(relative @ widest, side)

    return flatten


def _oblique(points: Array, depth: float) -> Array:
    return points[:, :2] + np.outer(depth - points[:, 2], _RECEDING)


def draw_bar(
    view: View,
    position: Position,
    shape: BarShape,
    flatten: Flatten,
    style: Style,
    label: str = "",
    height: float = NORMAL,
) -> None:
    """The bar with its legs and odd angles written on it, and its label over its longest leg."""
    closed = _closed(shape)
    line = _opened(shape.line, view.metres(0.8)) if closed and abs(shape.bends_deg[0]) < 100 else shape.line
    points = flatten(line.points)
    view.line(points, Layer.STEEL)
    chords = [_chord(leg, line, flatten) for leg in shape.legs]
    main = max(range(len(chords)), key=lambda k: shape.legs[k].length_cm)
    if label:
        label_bar(view, label, *chords[main], height)
    if len(line.corners) == 2:
        return
    varying = varying_legs(position, shape)
    hooks = _hooks(shape)
    centre = (points.min(axis=0) + points.max(axis=0)) / 2
    written: set[object] = set()
    for k, (leg, (start, end)) in enumerate(zip(shape.legs, chords, strict=True)):
        text = "VAR" if k in varying else _leg_text(leg, style)
        # The opposite sides of a stirrup, and its two hooks, are written once.
        twin = text, hooks.get(k) or round(abs(unit(end - start)[0]), 1)
        if closed and twin in written:
            continue
        written.add(twin)
        if k in hooks:
            root = min((start, end), key=lambda point: -math.dist(point, centre))
            outwards = tuple(np.where(root >= centre, 1, -1).tolist())
            spots = [Spot(root, side, gap=1.2) for side in (outwards, (outwards[0], 0), (0, outwards[1]))]
            view.label(f"{text} ({hooks[k]}°)", spots, (start + end) / 2, SMALL)
        else:
            sides = (BELOW, ABOVE) if label and k == main else _outwards(start, end, centre)
            spots = spots_along(start, end, sides, 1.2)
            if len(text) == 1 and abs(spots[0].angle) > 45:  # on its side, a 6 reads as a 9
                spots = [Spot(spot.at, (-spot.side[1] * int(np.sign(spot.angle)), 0), gap=1.2) for spot in spots]
            view.label(text, spots, (start + end) / 2, height)
    for k, bend in enumerate(shape.bends_deg):
        if abs(bend) > 1 and abs(abs(bend) - 90) > 1 and not {k, k + 1} & {*hooks}:
            corner = flatten(line.segments[shape.legs[k].last - 1])[1]
            view.label(f"{abs(bend)}°", [Spot(corner, (x, y)) for y in (1, -1) for x in (1, -1)], corner, SMALL)


def label_bar(view: View, label: str, start: Array, end: Array, height: float = NORMAL) -> None:
    """Along the bar; or, where it is crowded, running on past one of its ends."""
    first, last = (start, end) if _reads_forwards(start, end) else (end, start)
    spots = spots_along(start, end, (ABOVE, BELOW))
    for share in (0.8, 0.6, 0.45, 0.3):  # of the label, beside the bar
        inwards = unit(last - first) * min(view.metres(text_width(label, height) * share), math.dist(start, end))
        ends = ((first + inwards, -1), (last - inwards, 1))
        spots += [Spot(at, (x, y), spots[0].angle) for y in (1, -1) for at, x in ends]
    view.label(label, spots, (start + end) / 2, height, may_turn=True)


def _hooks(shape: BarShape) -> dict[int, int]:
    """The end legs that turn back past 90°, each with its angle."""
    ends = {0: shape.bends_deg[0], len(shape.legs) - 1: shape.bends_deg[-1]} if len(shape.legs) > 2 else {}
    return {k: abs(bend) for k, bend in ends.items() if abs(bend) > 100 and shape.legs[k].length_cm < 25}


def _closed(shape: BarShape) -> bool:
    return len(shape.legs) > 4 and shape.flat and _gap(shape.line) < 0.1 * shape.line.length


def _gap(line: Centreline) -> float:
    """Between the roots of a bar's two end legs."""
    return math.dist(line.segments[0, 1], line.segments[-1, 0])


def _opened(line: Centreline, gap: float) -> Centreline:
    """A stirrup whose square hooks lie on its own sides, with one end moved out so that both show."""
    corners = line.corners.copy()
    corners[:2] -= gap * line.directions[1]
    corners[-2:] += gap * line.directions[-2]
    return Centreline(corners, line.radii)


def _chord(leg: Leg, line: Centreline, flatten: Flatten) -> tuple[Array, Array]:
    """The line along which a leg is written: itself, or a tangent to a curve."""
    if not leg.radius_cm:
        start, end = flatten(line.segments[leg.first] + np.outer((-1e-3, 1e-3), line.directions[leg.first]))
        return start, end
    points = flatten(line.points)
    (left, bottom), (right, top) = points.min(axis=0), points.max(axis=0)
    if leg.pitch_cm and top - bottom > right - left:
        return np.array([right, bottom]), np.array([right, top])
    if leg.turns > 0.6:
        return np.array([left, top]), np.array([right, top])
    start, end = flatten(np.array([line.segments[leg.first, 1], line.segments[leg.last - 1, 0]]))
    along = unit(end - start)
    crown = points[np.abs((points - (start + end) / 2) @ along).argmin()]
    return crown - (end - start) / 4, crown + (end - start) / 4


def _reads_forwards(start: Array, end: Array) -> bool:
    dx, dy = end - start
    return -89 <= math.degrees(math.atan2(dy, dx)) < 91


def _outwards(start: Array, end: Array, centre: Array) -> tuple[tuple[int, int], ...]:
    (dx, dy), (x, y) = end - start, (start + end) / 2 - centre
    return (ABOVE, BELOW) if (dx * y - dy * x >= 0) == _reads_forwards(start, end) else (BELOW, ABOVE)


def _leg_text(leg: Leg, style: Style) -> str:
    if leg.pitch_cm:
        return style.say("spiral", across=f"{2 * leg.radius_cm:g}", pitch=leg.pitch_cm, turns=f"{leg.turns:g}")
    if leg.turns > 0.9:
        return style.say("hoop", length=leg.length_cm, across=f"{2 * leg.radius_cm:g}")
    return f"{leg.length_cm} (R={leg.radius_cm:g})" if leg.radius_cm else str(leg.length_cm)


def varying_legs(position: Position, shape: BarShape) -> list[int]:
    """Which legs of `shape` change from bar to bar."""
    if not position.varies:
        return []
    rows = [_legs_like(cut.shape, shape) for cut in position.cuts]
    return [k for k in range(len(shape.legs)) if len({tuple(row[k : k + 1]) for row in rows}) > 1]


def _legs_like(shape: BarShape, model: BarShape) -> list[int]:
    """The legs of a bar, read from the same end as those of another."""
    ours, theirs = shape.line.directions, model.line.directions
    backwards = len(ours) == len(theirs) and (ours * theirs).sum() < -(ours[::-1] * theirs).sum() - 1e-6
    return [leg.length_cm for leg in shape.legs[:: -1 if backwards else 1]]


def card(position: Position, count: int, scale: float, style: Style, seen_in: Plane | None = None) -> Block:
    """A position on its own, flat on the paper, over its label."""
    shape = position.shape
    flatten = _laid_flat(shape, seen_in)
    size = np.ptp(flatten(shape.line.points), axis=0)
    legible = min(leg.length_cm for leg in shape.legs) * CM * 1000 / 2  # the shortest leg takes 2 mm
    fitting = max(size * 1000 / _CARD_MM)
    view = View(max(scale, min(fitting, legible), fitting / 2))
    draw_bar(view, position, shape, flatten, style)
    notes = [] if shape.flat or any(leg.pitch_cm for leg in shape.legs) else [style.say("not-flat")]
    drawing = stacked([view.block(), paragraph([style.label(position, count)]), paragraph(notes, SMALL)], 2.2, "centre")
    return replace(beside([drawing, length_table(position, style)], 6), scales=())


def _laid_flat(shape: BarShape, seen_in: Plane | None) -> Flatten:
    line = shape.line
    if len(line.corners) == 2:
        return lambda points: points @ np.array([line.directions[0], np.zeros(3)]).T
    if any(leg.pitch_cm for leg in shape.legs):
        axis = unit(line.directions.mean(axis=0))
        return lambda points: points @ np.array([axis, unit(cross(axis, X if abs(axis[0]) < 0.7 else Y))]).T
    if line.plane is None:
        dx, dy = reading_direction(
            unit(max(line.directions * line.sides[:, None], key=lambda d: math.hypot(*d[:2]))[:2])
        )
        return folded(line, Flat(Plane.upright((0, 0), (dx, dy))))
    normal = line.plane.normal
    if seen_in and abs(normal @ seen_in.normal) > 0.95:
        u, up = unit(seen_in.u - normal * (normal @ seen_in.u)), seen_in.v
    elif abs(normal[2]) > 0.95 or (abs(line.main_direction[2]) > 0.95 and line.sides.max() > 1.0):
        u, up = line.plane.u, line.plane.v
    else:
        u, up = np.append(reading_direction(unit(cross(Z, normal)[:2])), 0), Z
    v = cross(normal, u)
    return lambda points: points @ np.array([u, v if v @ up > 0 else -v]).T


def length_table(position: Position, style: Style) -> Block:
    """The table of a position of varying length, in the order in which the bars are laid; else an empty block."""
    if not position.varies:
        return beside([])
    shape = position.shape
    legs = varying_legs(position, shape) if len(shape.legs) > 1 else []
    header = [style.say("count"), *(["VAR (cm)"] if legs else []), "C (cm)"]
    rows = []
    for cut in position.cuts:
        lengths = [length for k, length in enumerate(_legs_like(cut.shape, shape)) if k in legs]
        lengths = lengths[:1] if len(set(lengths)) == 1 else lengths
        rows.append([str(cut.count), *([" / ".join(map(str, lengths))] if legs else []), str(cut.shape.cut_cm)])
    table = Table(f"{position.mark} (VAR)", header, rows)
    return (table if len(rows) <= _TABLE_ROWS else table.folded(min(180, 30 * (1 + len(rows) // _TABLE_ROWS)))).block()
