"""Makes walls, footings, flights and the members that have no kind."""

import itertools
from collections.abc import Sequence
from typing import Any

import numpy as np
import shapely

from ..geometry.index import BoxIndex
from ..geometry.plane import Array, Axis, Plane, unit
from ..geometry.polygons import Box, polygons_of
from ..geometry.solid import Solid
from ..geometry.thickness import thicknesses
from ..members import Flight, Footing, Member, Wall
from .parts import Part
from .profiles import slices_of
from .slabs import structural_layer
from .spines import spine_of, straight_spine


def _common(parts: list[Part]) -> dict[str, Any]:
    first = parts[0]
    pieces = [part.piece for part in parts]
    return {"name": first.mark, "kind": first.kind, "material": first.material, "floor": first.floor, "pieces": pieces}


def plain_member(part: Part) -> Member:
    return Member(**_common([part]))


def wall_of(part: Part) -> Wall:
    axis = spine_of(part)
    if axis.straight:
        (thickness,) = thicknesses(part.solid, np.array([*axis.direction()[::-1] * (-1, 1), 0.0]), [0.5])
    else:
        thickness = round(part.solid.footprint.area / axis.length, 3)
    return Wall(**_common([part]), axis=axis, thickness=round(structural_layer(part, thickness)[1], 6))


def group_footings(parts: Sequence[Part]) -> list[list[Part]]:
    """A footing may be exported as its base and its slope or pedestal, one on the other."""
    index = BoxIndex([part.solid.bounds for part in parts])
    groups: dict[Part, list[Part]] = {}
    for part in sorted(parts, key=lambda p: round(p.solid.bottom, 3)):
        groups[part] = [part]
        for base in (parts[i] for i in index.near(part.solid.bounds, 0.005)):
            kin = base in groups and base.is_concrete and part.is_concrete and part.mark in (base.mark, "")
            if kin and abs(base.solid.top - part.solid.bottom) < 0.005 and base.height > 0.075:
                shared = base.solid.footprint.intersection(part.solid.footprint).area
                if shared > 0.95 * part.solid.footprint.area and (
                    part.mark or shared > 0.2 * base.solid.footprint.area
                ):
                    groups[part] = groups[base]
                    groups[base].append(part)
                    break
    return [group for part, group in groups.items() if group[0] is part]


def footing_of(parts: list[Part]) -> Footing:
    """Its height leaves out what is no part of the pad: a pedestal above it, and piles or blinding below."""
    solid = Solid.union(part.solid for part in parts)
    height = solid.top - solid.bottom
    if len(solid.triangles) > 12:
        slices = slices_of(solid.points[:, 2], lambda level: solid.cut(Plane.level(level)))
        widest = max(one.cuts[0].area for one in slices)
        pad = [one for one in slices if one.tapers or one.least.area > 0.25 * widest]
        pad = list(itertools.dropwhile(lambda one: not one.tapers and one.least.area < 0.6 * widest, pad))
        pad = pad[1:] if len(pad) > 1 and len(solid.shells) > 1 and pad[0].length < 0.055 else pad
        height = pad[-1].end - pad[0].start
        if pad[0] is not slices[0]:
            return Footing(**_common(parts), box=Box.around(pad[0].cuts[0]), height=round(height, 6))
    return Footing(**_common(parts), box=Box.around_points(solid.points[:, :2]), height=round(height, 6))


def flight_of(part: Part) -> Flight:
    solid = part.solid
    sloping = (solid.normals[:, 2] < -0.3) & (solid.normals[:, 2] > -0.9998)
    waist, rising = None, part.box.direction
    if solid.face_areas[sloping].sum() > 0.05 * solid.face_areas.sum():
        soffit = int(np.argmax(solid.face_areas * sloping))
        normal, corners = solid.normals[soffit], solid.triangles[soffit]
        rising = unit(normal[:2])
        plane = Plane.upright(corners.mean(axis=0), rising)
        profile = polygons_of(solid.cut(plane))
        under = plane.local(corners)[:, :2]
        waist = _waist(profile, under, unit(plane.axes[:2] @ -normal)) if profile else None
    elif (centres := solid.triangles.mean(axis=1)[solid.normals[:, 2] > 0.3]).size:
        fit = np.linalg.lstsq(centres[:, :2] - centres[:, :2].mean(axis=0), centres[:, 2] - centres[:, 2].mean())[0]
        rising = max(
            (part.box.direction, -part.box.direction, part.box.across, -part.box.across), key=lambda d: d @ fit
        )
    axis = straight_spine(solid, rising)
    axis = axis if axis.direction() @ rising > 0 else Axis(axis.points[::-1])
    return Flight(**_common([part]), axis=axis, width=float(np.ptp(axis.local(solid.points)[:, 1])), waist=waist)


def _waist(profile: list[shapely.Polygon], soffit: Array, inward: Array) -> float | None:
    """The least distance from the soffit's line to the upper faces that lie over it."""
    along = inward[::-1] * (1, -1)
    outline = min(profile, key=lambda polygon: polygon.distance(shapely.Point(soffit.mean(axis=0))))
    ring = shapely.get_coordinates(outline.exterior.segmentize(0.05))
    depths, stations = (ring - soffit[0]) @ inward, ring @ along
    on_soffit = stations[np.abs(depths) < 1e-3]
    if len(on_soffit) < 2:
        return None
    margin = 0.25 * np.ptp(on_soffit)
    over = (depths > 1e-3) & (stations > on_soffit.min() + margin) & (stations < on_soffit.max() - margin)
    return round(float(depths[over].min()), 5) if over.any() else None
