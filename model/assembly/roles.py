"""What a bar does in its member, from its shape and its place."""

import math

import numpy as np
import shapely

from ..bars import Role
from ..geometry.centreline import Centreline
from ..geometry.plane import Array, Z, unit
from ..members import Beam, Column, Flight, Footing, Member, Slab, Wall

_ALONG = math.cos(math.radians(30))


def follows(line: Centreline, at: Array, member: Member) -> bool:
    """Whether a bar runs as that kind of member's bars do: along it, or round it."""
    if isinstance(member, Beam):
        return _along_beam(line, at, member) or _across_beam(line, at, member)
    if isinstance(member, Column):
        flat = float(np.ptp(line.corners[:, 2])) < 0.08 or _is_spiral(line)
        along = abs(line.main_direction[2]) > _ALONG and not _is_loop(line)
        return along or (flat and _plan_size(line) < member.section.long_side * 1.45)
    if isinstance(member, Slab):
        return bool(abs(line.main_direction @ member.normal) < 0.3) and not _is_loop(line)
    return True


def role_of(line: Centreline, at: Array, member: Member) -> Role:
    """`line` starts at the origin, and the bar at `at`."""
    upright = abs(line.main_direction[2]) > _ALONG
    if isinstance(member, Beam):
        if _along_beam(line, at, member):
            return _beam_layer(line, at, member)
        return Role.STIRRUP if _across_beam(line, at, member) and len(line.corners) > 2 else Role.OTHER
    if isinstance(member, Column):
        if _is_loop(line) or _is_spiral(line):
            return Role.TIE if not upright else Role.OTHER
        if abs(line.main_direction[2]) > math.cos(member.lean + math.radians(30)):
            return Role.MAIN
        return Role.CROSS_TIE if follows(line, at, member) else Role.OTHER
    if isinstance(member, Wall):
        if upright:
            return Role.VERTICAL
        station = member.axis.local(at[None])[0, 0]
        along = abs(line.main_direction[:2] @ member.axis.direction(station)) > _ALONG
        return Role.HORIZONTAL if along else Role.CROSS_TIE if _plan_size(line) < 1.5 * member.thickness else Role.OTHER
    if isinstance(member, Slab | Footing | Flight):
        return _plate_layer(line, at, member)
    return Role.OTHER


def _middle(line: Centreline, at: Array, side: int | None = None) -> Array:
    """The middle of one side of a bar, by default the longest."""
    side = int(line.sides.round(4).argmax()) if side is None else side
    return at + line.corners[side : side + 2].mean(axis=0)


def _along_beam(line: Centreline, at: Array, beam: Beam) -> bool:
    local = beam.axis.local(line.corners + at)
    length, width, _ = np.ptp(local, axis=0)
    plane = beam.plane_at(float(local[:, 0].mean()))
    depth = np.ptp(plane.local(line.corners + at)[:, 2])
    return bool(
        length > max(1.5 * width, 0.1) and depth > 0.12 and not (_is_loop(line) and length < beam.section.height)
    )


def _across_beam(line: Centreline, at: Array, beam: Beam) -> bool:
    """In a cross-section of the beam, and not much larger than it."""
    station, left, height = beam.axis.local(line.corners + at).T
    section = beam.segment_at(float(station.mean())).section
    return bool(
        np.ptp(station) < 0.1 + np.ptp(height)
        and np.ptp(left) < section.width + 0.1
        and np.ptp(station) < max(0.1, 0.8 * np.ptp(height) + 0.03)
    )


def _beam_layer(line: Centreline, at: Array, beam: Beam) -> Role:
    """Main bars lie within a fifth of the depth from a face, and at least 13 cm count as that."""
    local = beam.axis.local(line.corners + at)
    side = int(np.abs(np.diff(local[:, 0])).round(4).argmax())
    station, _, height = local[side : side + 2].mean(axis=0)
    low, high = beam.heights_at(float(station))
    zone = min(max(0.2 * (high - low), 0.13), 0.25)
    if min(height - low, high - height) > zone:
        return Role.SKIN
    return Role.BOTTOM if height - low <= high - height else Role.TOP


def _plate_layer(line: Centreline, at: Array, member: Slab | Footing | Flight) -> Role:
    lying = line.sides * (np.abs(line.directions[:, 2]) < 0.8)
    if _is_loop(line):
        return Role.STIRRUP
    middle = _middle(line, at, int(lying.round(4).argmax()))
    rise = float((line.corners[:, 2] + at[2]).max() - member.solid.top)
    if not lying.any() or (rise > 0.05 and abs(line.main_direction[2]) > _ALONG):
        return Role.MAIN if isinstance(member, Footing) else Role.OTHER
    if isinstance(member, Slab):
        _, high = member.heights_at(shapely.Point(middle[:2]))
        return Role.BOTTOM if high - middle[2] > member.thickness / 2 - 2e-3 else Role.TOP
    below, above = (float(member.solid.depth_along(middle[None], unit(way))[0]) for way in (-Z, Z))
    if isinstance(member, Flight) and member.waist:
        return Role.BOTTOM if below < 0.6 * member.waist else Role.TOP
    if not (below or above):
        return Role.BOTTOM if middle[2] < member.solid.bounds[:, 2].mean() else Role.TOP
    return Role.BOTTOM if below <= above + 2e-3 else Role.TOP


def _plan_size(line: Centreline) -> float:
    return float(np.hypot(*np.ptp(line.corners[:, :2], axis=0)))


def _is_loop(line: Centreline) -> bool:
    """It goes round and comes back: its ends are nearer to each other than its size."""
    if len(line.corners) < 5 or line.turns.sum() < math.radians(265):
        return False
    reaches = np.linalg.norm(line.corners - line.corners.mean(axis=0), axis=1)
    span = np.linalg.norm(line.corners - line.corners[reaches.argmax()], axis=1).max()
    return bool(math.dist(line.corners[0], line.corners[-1]) < 1.3 * reaches.max() and line.length > 2 * span)


def _is_spiral(line: Centreline) -> bool:
    return bool(line.turns.sum() > 2 * math.tau and abs(line.main_direction[2]) < 0.5)
