"""What carries each beam, and so its spans and cantilevers."""

import math
from collections.abc import Sequence

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ..geometry.plane import Plane
from ..geometry.polygons import polygons_of
from ..geometry.section import Shape
from ..members import Beam, Column, Footing, Member, Span, Support, Wall
from ..values import Kind
from .lifts import stands_on
from .neighbours import Neighbours, bears, linking
from .parts import TOUCH

_STIFFER = 2.0  # where two beams cross, one carries the other only if it is this many times as stiff
_LEAST_SPAN = 0.005

Joint = tuple[tuple[Beam, Support], tuple[Beam, Support]]
"""Two beams, each with the stretch of it that the other meets."""


def link_beams(beams: Sequence[Beam], neighbours: Neighbours) -> None:
    for beam in beams:
        beam.supports, beam.carried = [], []
        with linking(beam):
            for other in neighbours.touching(beam):
                if isinstance(other, Column | Wall | Footing) and bears(other):
                    _link_upright(beam, other, neighbours)
    joints: list[Joint] = []
    order = {beam: k for k, beam in enumerate(beams)}
    for beam in beams:
        later = [other for other in neighbours.touching(beam) if isinstance(other, Beam) and order[other] > order[beam]]
        with linking(beam):
            joints += filter(None, (_joint(beam, other) for other in later))
    while joints:
        # A beam that rests on beams alone can carry others only once it is known what it rests on.
        clear = {joint: _carrier(joint) for joint in joints if _is_clear(joint)}
        for joint, carrier in (clear or {joint: _carrier(joint) for joint in joints}).items():
            for beam, contact in joint:
                (beam.carried if carrier in (beam, None) else beam.supports).append(contact)
        joints = [joint for joint in joints if joint not in clear] if clear else []
    for beam in beams:
        beam.supports.sort(key=lambda support: (support.start, support.end))
        beam.carried.sort(key=lambda support: support.start)
        beam.spans = _spans(beam)


def _contact(beam: Beam, other: Member, plan: BaseGeometry) -> list[Support]:
    """The stretches of a beam's axis, run on past its ends, where it meets a plan area."""
    axis, found = beam.axis, []
    corners = shapely.get_coordinates(plan)
    if axis.straight and len(corners) == 5:  # nearly all are rectangles that stand square to the beam
        stations, offsets = (sorted(values) for values in axis.local(corners[:4]).T.tolist())
        if stations[1] - stations[0] < 1e-6 and stations[3] - stations[2] < 1e-6:
            half = max(segment.section.web for segment in beam.segments) / 2 - 0.005
            meets = (
                offsets[0] < half and offsets[3] > -half and stations[3] > -TOUCH and stations[0] < axis.length + TOUCH
            )
            return [Support(other, stations[0], stations[3])] if meets else []
    line, band = beam.band(5.0)
    for area in polygons_of(band.intersection(plan), 1e-6):
        stations, offsets = axis.local(shapely.get_coordinates(area)).T
        if stations.max() > -TOUCH and stations.min() < axis.length + TOUCH and np.ptp(offsets) > 0.005:
            if (on_axis := area.intersection(line)).length > 0.01:
                stations = axis.local(shapely.get_coordinates(on_axis))[:, 0]
            found.append(Support(other, float(stations.min()), float(stations.max())))
    return found


def _link_upright(beam: Beam, other: Column | Wall | Footing, neighbours: Neighbours) -> None:
    near = float(beam.axis.local(other.solid.centre[None])[0, 0])
    low, high = beam.heights_at(near)
    if isinstance(other, Column):
        plan = other.segment_at(low - TOUCH if other.solid.bottom < low else low).section.polygon
        if other.lean:
            plan = other.solid.cut(Plane.level(min(max(low, other.solid.bottom + 0.05), other.solid.top - 0.05)))
    else:
        plan = other.solid.footprint
    for contact in _contact(beam, other, plan):
        low, high = beam.heights_at((contact.start + contact.end) / 2)
        if other.solid.top < low - TOUCH or other.solid.bottom > high + TOUCH:
            continue
        if isinstance(other, Footing) or other.solid.bottom < low - TOUCH:
            beam.supports.append(contact)
        elif isinstance(other, Column):
            founded = any(isinstance(m, Footing) and stands_on(other, m) for m in neighbours.touching(other))
            (beam.supports if founded else beam.carried).append(contact)


def _joint(a: Beam, b: Beam) -> Joint | None:
    square = a.axis.straight and b.axis.straight and abs(a.axis.direction() @ b.axis.direction()) < 1e-3
    if (square and _share_a_post(a, b)) or not a.plan.dwithin(b.plan, TOUCH):
        return None
    reach = max(segment.section.web for segment in (*a.segments, *b.segments)) + TOUCH
    for on_a, on_b in zip(_contact(a, b, b.band(reach)[1]), _contact(b, a, a.band(reach)[1]), strict=False):
        at_a, at_b = ((s.start + s.end) / 2 for s in (on_a, on_b))
        (low_a, high_a), (low_b, high_b) = a.heights_at(at_a), b.heights_at(at_b)
        side_by_side = abs(a.axis.direction(at_a) @ b.axis.direction(at_b)) > 0.985
        if min(high_a, high_b) - max(low_a, low_b) > -TOUCH and not side_by_side and not _on_one(a, on_a, b, on_b):
            return (a, on_a), (b, on_b)
    return None


def _share_a_post(a: Beam, b: Beam) -> bool:
    """Two beams square to each other that rest on one rectangular column meet in it, and nowhere else."""
    shared = {support.member for support in a.supports} & {support.member for support in b.supports}
    return any(isinstance(post, Column) and post.section.shape is Shape.RECTANGLE for post in shared)


def _on_one(a: Beam, on_a: Support, b: Beam, on_b: Support) -> bool:
    return bool(_directly_under(a, on_a) & _directly_under(b, on_b))


def _directly_under(beam: Beam, contact: Support) -> set[Member]:
    return {s.member for s in beam.supports if s.start < contact.end + TOUCH and s.end > contact.start - TOUCH}


def _is_clear(joint: Joint) -> bool:
    """Whether the supports known so far settle which beam carries the other."""
    ends = [_ends_at(*side) for side in joint]
    if ends[0] != ends[1]:
        return math.isfinite(sum(_arms(*joint[ends[0]])))
    held = [math.isfinite(_flexibility(*side)) for side in joint]
    return any(held) if ends[0] else all(held)


def _carrier(joint: Joint) -> Beam | None:
    """The beam underneath; else the one that runs through, if it can carry; else the stiffer. None if they share."""
    (a, on_a), (b, on_b) = joint
    (low_a, high_a), (low_b, high_b) = a.heights_at(on_a.start), b.heights_at(on_b.start)
    if high_a < low_b + TOUCH or high_b < low_a + TOUCH:
        return a if low_a < low_b else b
    soft = {beam: _flexibility(beam, contact) for beam, contact in joint}
    ends = [_ends_at(*side) for side in joint]
    if ends[0] != ends[1]:
        (through, contact), (ending, _) = joint[ends[0]], joint[ends[1]]
        spanning = math.isfinite(sum(_arms(through, contact)))
        firm = spanning and any(not isinstance(support.member, Beam) for support in through.supports)
        return through if firm or soft[through] <= soft[ending] else ending
    margin = 1.0 if ends[0] else _STIFFER
    return a if soft[a] * margin < soft[b] else b if soft[b] * margin < soft[a] else None


def _ends_at(beam: Beam, contact: Support) -> bool:
    return contact.start < 2 * TOUCH or contact.end > beam.axis.length - 2 * TOUCH


def _arms(beam: Beam, contact: Support) -> tuple[float, float]:
    """The distances from a point of a beam to the nearest support on each side."""
    at = (contact.start + contact.end) / 2
    before = min((max(at - s.end, 0.0) for s in beam.supports if s.start <= at), default=math.inf)
    return before, min((max(s.start - at, 0.0) for s in beam.supports if s.end >= at), default=math.inf)


def _flexibility(beam: Beam, contact: Support) -> float:
    """In proportion to the deflection there under a unit load, from the supports known so far."""
    before, after = _arms(beam, contact)
    section = beam.segment_at(contact.start).section
    stiffness = section.web * section.height**3
    if math.isfinite(before + after):
        return round((before * after) ** 2 / (before + after + 1e-9) / stiffness, 4)
    fixed = len(beam.supports) > 1 or any(s.member.kind not in (Kind.BEAM, Kind.PILE) for s in beam.supports)
    return round(2 * min(before, after) ** 3 / stiffness, 4) if fixed else math.inf


def _spans(beam: Beam) -> list[Span]:
    spans: list[Span] = []
    left, reached = None, 0.0
    for support in beam.supports:
        if support.start - reached > (_LEAST_SPAN if left else 2 * TOUCH):
            spans.append(Span(reached, support.start, left, support))
        if left is None or support.end > reached:
            left, reached = support, support.end
    if beam.axis.length - reached > (2 * TOUCH if left else 0.0):
        spans.append(Span(reached, beam.axis.length, left, None))
    return spans
