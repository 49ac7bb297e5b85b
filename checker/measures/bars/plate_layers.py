"""The rows of bars of every member that works as a slab: slabs, flights and rafts."""

import numpy as np

from ....model.bars import Role
from ....model.geometry.plane import Array, Plane, Z, unit
from ....model.geometry.solid import ray_hits
from ....model.members import Flight, Footing, Slab
from ....model.values import Kind
from ...measure import Missing, Scene
from .common import say
from .cuts import longitudinal_legs
from .slab_layers import Layer, heading, longest_chord, slab_layers
from .strips import Strip

_THIN = 8
"""A footing that is more than this many times as wide as it is deep cannot be rigid."""


def is_plate(member: Slab | Flight | Footing) -> bool:
    """A flexible footing, such as a raft, follows the rules of slabs (22.6.4.1.3)."""
    return not isinstance(member, Footing) or (member.kind is Kind.FOOTING and member.box.width > _THIN * member.height)


def layers_of(member: Slab | Flight | Footing, scene: Scene) -> list[Layer | Missing]:
    find = slab_layers if isinstance(member, Slab) else _flight_layers if isinstance(member, Flight) else _raft_layers
    return scene.once(find, member)


def _raft_layers(raft: Footing, scene: Scene) -> list[Layer | Missing]:
    """The bottom bars both ways, through the middle."""
    legs, box, layers = longitudinal_legs(raft, scene), raft.box, []
    legs = legs[legs.having(Role.BOTTOM) & (legs.starts[:, 2] < raft.solid.bottom + raft.height)]
    for along, across in ((box.direction, box.across), (box.across, box.direction)):
        if chord := longest_chord(raft.solid.footprint, box.centre, across, box.length):
            strip = Strip.across(legs, Plane.upright(box.centre, across), *chord, raft, scene)
            where = say("bottom-bars", direction=heading(along))
            layers.append(Layer(strip, "two-way", raft.height, where, raft.solid.bottom))
    return layers or [Missing(say("no-panel"))]


def _flight_layers(flight: Flight, scene: Scene) -> list[Layer | Missing]:
    """The bottom bars up a flight and across it, halfway up. The heavier are the main ones."""
    if flight.waist is None:
        return [Missing(say("no-waist"))]
    legs = longitudinal_legs(flight, scene)
    station = flight.axis.length / 2
    point, along = flight.axis.point(station), flight.axis.direction(station)
    soffit = _soffit(flight, point)
    if soffit is None:
        return [Missing(say("no-waist"))]
    origin, up = soffit
    heights = (legs.point(legs.lengths / 2) - origin) @ up
    legs = legs[(heights > 0) & (heights < 0.55 * flight.waist) & (np.abs(legs.directions @ up) < 0.1)]
    square = Plane.upright(point, along[::-1] * (1, -1))
    sloping = Plane(origin, unit(np.append(along, 0) - up * (up[:2] @ along)), up)
    strips = [
        Strip.across(legs, square, -flight.width / 2, flight.width / 2, flight, scene),
        Strip.across(legs, sloping, -station * 0.8, station * 0.8, flight, scene),
    ]
    steel = [strip.steel_per_metre for strip in strips]
    main, waist = int(steel[1] > steel[0]), flight.waist
    return [
        Layer(strips[k], "one-way" if k == main else "secondary", waist, say(key), height, steel[1 - k])
        for k, (key, height) in enumerate((("up-flight", float(origin[2])), ("across-flight", 0.0)))
    ]


def _soffit(flight: Flight, point: Array) -> tuple[Array, Array] | None:
    """The point of the soffit over a plan point, and its normal into the concrete."""
    start = np.array([[*point, flight.solid.bottom - 1.0]]) + 1.3e-5
    distances = ray_hits(flight.solid.triangles, start, Z)[0]
    face = int(distances.argmin())
    return (
        (start[0] + Z * distances[face], -unit(flight.solid.face_vectors[face]))
        if np.isfinite(distances[face])
        else None
    )
