"""Each floor's members as outlines in plan, for the report and for the BCF snapshots."""

from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from ...model.building import Building
from ...model.geometry.plane import Array
from ...model.geometry.polygons import polygons_of
from ...model.geometry.solid import Solid
from ...model.members import Column, Floor, Member, Piece
from ...model.values import Kind

_FROM_BELOW = (Kind.SLAB, Kind.RAMP, Kind.STAIR, Kind.FOOTING, Kind.CAP, Kind.PILE, Kind.OTHER, Kind.WALL, Kind.BEAM)
_LEAST_OVERLAP = 0.05
_MOST_TRIANGLES = 2000  # beyond this, a body's convex outline is drawn


@dataclass(frozen=True, eq=False)
class Outline:
    member: Member
    piece: Piece
    rings: list[Array]
    """Each (n, 2) and closed: the outer edges and the holes."""


@dataclass(frozen=True, eq=False)
class Plan:
    floor: Floor
    outlines: list[Outline]
    """In drawing order: slabs first, columns last."""

    @cached_property
    def bounds(self) -> Array:
        """The lowest and the highest corner, (2, 2)."""
        points = np.concatenate([ring for outline in self.outlines for ring in outline.rings])
        return np.array([points.min(axis=0), points.max(axis=0)])


def floor_plans(building: Building) -> list[Plan]:
    """From the lowest floor up; a floor with no member has no plan."""
    order = {kind: position for position, kind in enumerate(_FROM_BELOW)}
    outlines: dict[Floor, list[Outline]] = defaultdict(list)
    for member in sorted(building.members, key=lambda member: order.get(member.kind, len(order))):
        for piece in member.pieces:
            outline = Outline(member, piece, _rings(piece.solid))
            for floor in _floors(member, piece):
                outlines[floor].append(outline)
    return [Plan(floor, outlines[floor]) for floor in sorted(outlines)]


def _floors(member: Member, piece: Piece) -> set[Floor]:
    """A column shows on the floor at the top of each lift."""
    lifts = member.lifts if isinstance(member, Column) else []
    if not lifts:
        return {member.floor}
    overlaps = [min(lift.top, piece.solid.top) - max(lift.bottom, piece.solid.bottom) for lift in lifts]
    enough = min(max(overlaps), _LEAST_OVERLAP)
    return {lift.floor for lift, overlap in zip(lifts, overlaps, strict=True) if overlap >= enough}


def _rings(solid: Solid) -> list[Array]:
    """The shadow of a solid. Most are convex, which their upward faces tell at a small part of the cost."""
    hull = shapely.convex_hull(shapely.linestrings(solid.points[:, :2]))
    covered = np.abs(solid.face_vectors[:, 2]).sum() / 2
    if covered < 0.999 * shapely.area(hull) and len(solid.triangles) <= _MOST_TRIANGLES:
        rings = [ring for polygon in polygons_of(solid.footprint) for ring in shapely.get_rings(polygon)]
        if rings:
            return [shapely.get_coordinates(ring) for ring in rings]
    return [shapely.get_coordinates(hull)]
