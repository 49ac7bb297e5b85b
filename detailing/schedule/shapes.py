"""The shape of a bar as a bending list gives it: legs and curves in whole centimetres, and its cut length."""

import itertools
import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ...model.geometry.centreline import Centreline
from ...model.geometry.plane import Array, cross, unit
from ...rules.units import CM, MM

Mask = NDArray[np.bool_]

_WIDEST_BEND = 12  # in diameters: a wider radius is rolled as a curve, not bent round a pin
_FACET = math.radians(31)  # sharp corners up to this angle, three or more in a row, stand for a curve
_HALF_TURN = math.radians(165)
_NO_STRAIGHT = 1 * MM
_SAME = 3 * MM


def whole_cm(length: float) -> int:
    """A length in whole centimetres. Halves go up, and so does what an exporter's noise left just short of one."""
    return math.floor(length / CM + 0.52)


@dataclass(frozen=True, slots=True)
class Leg:
    """A straight leg, measured to the bar's outer faces, or a curve, measured along its axis."""

    length_cm: int
    first: int
    last: int
    """With `first`, the corners of the centreline that it runs between."""
    radius_cm: float = 0
    """Of a curve's outer face, to half a centimetre; 0 for a straight leg."""
    pitch_cm: int = 0
    """Of a spiral."""
    turns: float = 0.0
    """How many times a curve goes round."""


@dataclass(frozen=True, eq=False)
class BarShape:
    line: Centreline
    legs: tuple[Leg, ...]
    bends_deg: tuple[int, ...]
    """The turn between each leg and the next. In a flat bar, turns to opposite sides have opposite signs."""
    cut_cm: int
    """Along the axis, so with the bends deducted."""
    pin_mm: int | None
    """The smallest bending pin; None if the bar is straight or the model draws its corners sharp."""
    key: tuple[object, ...]
    """Equal for bars that are bent alike, however they are turned, flipped or travelled."""

    @property
    def legs_cm(self) -> int:
        return sum(leg.length_cm for leg in self.legs)

    @property
    def flat(self) -> bool:
        return len(self.line.corners) == 2 or self.line.plane is not None


def differ_by_rounding(a: BarShape, b: BarShape) -> bool:
    """Whether two bars are the same within a few millimetres, though their lengths round apart."""
    if a.flat != b.flat or len(a.line.sides) != len(b.line.sides) or abs(a.line.length - b.line.length) > _SAME:
        return False
    return a.flat and any(
        a.bends_deg == tuple(side * bend for bend in b.bends_deg[::way])
        and np.abs(a.line.sides - b.line.sides[::way]).max() <= _SAME
        and np.abs(a.line.turns - b.line.turns[::way]).max(initial=0) < 0.02
        for way in (1, -1)
        for side in (1, -1)
    )


def shape_of(line: Centreline, diameter: float) -> BarShape:
    cut = whole_cm(line.length)
    if len(line.corners) == 2:
        return BarShape(line, (Leg(cut, 0, 1),), (), cut, None, (cut,))
    line = _whole_bends(line, diameter)
    curved = _curved_corners(line, diameter)
    legs = _legs(line, diameter, curved)
    joints = [leg.last if leg.last == after.first else after.first for leg, after in itertools.pairwise(legs)]
    signed = np.where(curved, 0, _signed_turns(line))
    bends = tuple(round(math.degrees(signed[corner - 1]) + 1e-3 * np.sign(signed[corner - 1])) for corner in joints)
    pins = [2 * radius - diameter for radius in line.radii[~curved] if radius > diameter / 2]
    pin = round(min(pins) / MM) if pins else None
    return BarShape(line, legs, bends, cut, pin, (cut, *_canonical(line, legs, bends)))


def _whole_bends(line: Centreline, diameter: float) -> Centreline:
    """The line with one corner for each bend short of a half turn, where the model splits it in two."""
    curved = _curved_corners(line, diameter)
    for k in range(1, len(line.radii)):
        turn = line.turns[k - 1] + line.turns[k]
        one_way = math.isclose(math.cos(turn), line.directions[k - 1] @ line.directions[k + 1], abs_tol=0.01)
        if one_way and 0.01 < turn < _HALF_TURN and _one_arc(line, k) and not curved[k - 1 : k + 1].any():
            corner = line.corners[k] + line.directions[k - 1] * line.sides[k] * math.sin(line.turns[k]) / math.sin(turn)
            corners = np.vstack([line.corners[:k], corner, line.corners[k + 2 :]])
            return _whole_bends(Centreline(corners, np.delete(line.radii, k)), diameter)
    return line


def _curved_corners(line: Centreline, diameter: float) -> Mask:
    """Which inner corners belong to a curve, such as a hoop, and not to a bend or a hook."""
    curved = line.radii > _WIDEST_BEND * diameter
    facets = (line.radii == 0) & (line.turns < _FACET)
    start = 0
    for k in range(1, len(curved) + 1):
        if k == len(curved) or not _one_curve(line, facets, k):
            curved[start:k] |= k - start >= 3 and (facets[start] or line.turns[start:k].sum() > 1.3 * math.pi)
            start = k
    return curved


def _one_curve(line: Centreline, facets: Mask, k: int) -> bool:
    """Whether inner corner `k` goes on with the curve of the one before it."""
    if facets[k - 1] and facets[k]:
        return bool(line.sides[k] < 3 * np.median(line.sides[max(k - 2, 0) : k + 3]))
    return _one_arc(line, k)


def _one_arc(line: Centreline, k: int) -> bool:
    """Whether inner corner `k` has the radius of the one before it, and no straight between them."""
    return bool(line.straights[k] < _NO_STRAIGHT and math.isclose(line.radii[k - 1], line.radii[k], rel_tol=0.2))


def _legs(line: Centreline, diameter: float, curved: Mask) -> tuple[Leg, ...]:
    outer = line.outer_legs(diameter)
    # Where a leg runs into a curve it ends at the tangent, not at the corner.
    beyond = np.where(curved, (line.radii + diameter / 2) * np.tan(np.minimum(line.turns, math.pi / 2) / 2), 0)
    outer = outer - np.append(0, beyond) - np.append(beyond, 0)
    facets = curved & (line.radii == 0)
    legs: list[Leg] = []
    start = 0
    for side, length in enumerate(outer):
        after_curve, before_curve = side > 0 and curved[side - 1], side < len(curved) and curved[side]
        if after_curve and before_curve and _one_curve(line, facets, side):
            continue
        if after_curve:
            legs.append(_curve(line, diameter, start, side, facets))
        if (whole_cm(length) or not (after_curve or before_curve)) and not _end_facet(line, facets, side):
            legs.append(Leg(whole_cm(length), side, side + 1))
        start = side
    return tuple(legs)


def _end_facet(line: Centreline, facets: Mask, side: int) -> bool:
    """Whether the first or last side of a bar is one more chord of a curve, and not a straight leg."""
    if side == 0:
        return bool(facets[0] and line.sides[0] < 1.2 * line.sides[1])
    return bool(side == len(facets) and facets[-1] and line.sides[-1] < 1.2 * line.sides[-2])


def _curve(line: Centreline, diameter: float, first: int, last: int, facets: Mask) -> Leg:
    """The curve that leaves side `first` and joins side `last`."""
    turns, directions = line.turns[first:last], line.directions[first : last + 1]
    length = float((line.radii[first:last] * turns).sum() + line.straights[first + 1 : last].sum())
    swept, pitch = turns, 0.0
    if turns.sum() > 1.5 * math.tau:
        changes = np.diff(directions, axis=0)
        axis = unit(np.median(cross(changes[:-1], changes[1:]), axis=0))
        flat = directions - np.outer(directions @ axis, axis)
        swept = np.arctan2(cross(flat[:-1], flat[1:]) @ axis, (flat[:-1] * flat[1:]).sum(axis=1))
        pitch = abs(math.tau * float((line.corners[last] - line.corners[first + 1]) @ axis) / _between_ends(swept))
    per_radian = length / (_between_ends(swept) if facets[first] else float(swept.sum()))
    radius = math.sqrt(max(per_radian**2 - (pitch / math.tau) ** 2, 0))
    if facets[first]:  # the corners lie on the curve, and the chords inside it
        radius /= np.sinc(np.median(swept) / math.tau)
    length += sum(float(line.sides[side]) for side in (first, last) if _end_facet(line, facets, side))
    rounds = length / (math.tau * per_radian)
    outer_cm = whole_cm(2 * radius + diameter) / 2
    return Leg(whole_cm(length), first, last + 1, outer_cm, whole_cm(pitch), round(float(rounds), 1))


def _between_ends(turns: Array) -> float:
    """The angle from the middle of the first turn to the middle of the last."""
    return float(turns.sum() - (turns[0] + turns[-1]) / 2)


def _signed_turns(line: Centreline) -> Array:
    if line.plane is None:
        return line.turns
    directions = line.directions @ line.plane.axes[:2].T
    a, b = directions[:-1], directions[1:]
    return np.arctan2(a[:, 0] * b[:, 1] - a[:, 1] * b[:, 0], (a * b).sum(axis=1))


def _canonical(line: Centreline, legs: tuple[Leg, ...], bends: tuple[int, ...]) -> tuple[object, ...]:
    """The least of the ways to read the bar: from either end and, if it is flat, from either side."""
    sizes = tuple((leg.length_cm, leg.radius_cm, leg.pitch_cm) for leg in legs)
    twists = () if line.plane is not None or any(leg.pitch_cm for leg in legs) else _twists(line)
    # The distance between the ends tells an S from a C where curves, which have no bend angle, make the difference.
    reach = whole_cm(math.dist(line.corners[0], line.corners[-1]) / 5) if any(leg.radius_cm for leg in legs) else 0
    sides = (1, -1) if line.plane is not None else (1,)
    return min(
        (sizes[::way], tuple(side * bend for bend in bends[::way]), twists[::way], reach)
        for way in (1, -1)
        for side in sides
    )


def _twists(line: Centreline) -> tuple[int, ...]:
    """The angle between the planes of each two bends, in steps of 5°. It tells a left-hand bar from a right-hand."""
    normals = cross(line.directions[:-1], line.directions[1:])
    a, b = normals[:-1], normals[1:]
    angles = np.arctan2((cross(a, b) * line.directions[1:-1]).sum(axis=1), (a * b).sum(axis=1))
    return tuple(round(math.degrees(angle) / 5) % 72 for angle in angles)
