"""The thickness and the spans of slabs, their ribs, and the waist of stairs and ramps."""

from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ...model.geometry.plane import Array
from ...model.geometry.polygons import Box, extent, polygons_of
from ...model.members import Bearing, Flight, Panel, Ribs, Slab
from ...model.values import Kind
from ...rules.nbr6118.dimensions import effective_span, gamma_n
from ...rules.text import Catalogue
from ..measure import Among, Missing, Reading, Scene, measure
from .panels import HEADROOM, ends_along, has_capitals, spanning_directions, support_width, use_of

say = Catalogue(__file__)

_PANEL_FACTS = ("solid", "bearing", "capitals", "continuous", "span", "thickness", "gamma_n")
_RIB_FACTS = ("measured_ribs", "rib_gap", "rib_spacing")
_RIM = 0.25
_STOREY_SHARE = 0.3  # a level with less slab than this share of the largest is a landing or a tank, not a storey


def point_in(slab: Slab, area: BaseGeometry) -> Array:
    return np.array([*shapely.get_coordinates(area.representative_point())[0], slab.top])


def _span(slab: Slab, panel: Panel) -> tuple[float, bool]:
    """The effective span that carries a panel, and whether the slab goes on past one of its ends."""
    direction = spanning_directions(panel)[0]
    if panel.bearing is Bearing.CANTILEVER and any(ends_along(panel, panel.box.direction)):
        direction = direction if any(ends_along(panel, direction)) else panel.box.direction
    ends = ends_along(panel, direction)
    left, right = (max(map(support_width, end), default=0.0) for end in ends)
    length = effective_span(extent(panel.outline, direction), slab.thickness, left, right)
    return length, any(edge.continuous for end in ends for edge in end)


def _panels(slab: Slab) -> list[Panel]:
    """A rim that sticks out a little past a beam is no cantilever slab."""
    wide = [panel for panel in slab.panels if panel.bearing is not Bearing.CANTILEVER or panel.box.width > _RIM]
    return wide or slab.panels or [Panel(p, Box.around(p), Bearing.UNKNOWN, (), ()) for p in polygons_of(slab.outline)]


def _panel_readings(slab: Slab, scene: Scene) -> list[Reading]:
    """The thickness, once for each panel."""
    use, readings = scene.once(use_of, slab), []
    for panel in _panels(slab):
        span, continuous = _span(slab, panel)
        facts = {
            "solid": not (slab.ribs or slab.hollow),
            "bearing": panel.bearing.value,
            "capitals": panel.bearing is Bearing.FLAT and has_capitals(slab, panel, scene),
            "continuous": continuous,
            "span": round(span, 5),
            "thickness": round(slab.thickness, 6),
            "gamma_n": round(gamma_n(slab.thickness), 4),
            "slab_use": use,
        }
        readings.append(
            Reading(
                round(slab.thickness, 6),
                facts,
                at=point_in(slab, panel.outline),
                note=say(f"bearing-{panel.bearing}") if panel.bearing in (Bearing.CANTILEVER, Bearing.FLAT) else None,
                assumptions=(say("slab-unsupported"),) if panel.bearing is Bearing.UNKNOWN else (),
            )
        )
    return readings


@measure("slab.thickness", "length", of=Slab, facts=_PANEL_FACTS)
def thickness(slab: Slab, scene: Scene) -> list[Reading]:
    """The whole depth of a slab's concrete, in each panel between its beams and walls."""
    return scene.once(_panel_readings, slab)


@measure("slab.span", "length", of=Slab, facts=_PANEL_FACTS)
def span(slab: Slab, scene: Scene) -> Iterator[Reading]:
    """The effective span that carries each panel: the shorter one, or a cantilever's length."""
    for reading in scene.once(_panel_readings, slab):
        yield replace(reading, value=reading.facts["span"])


def _ribs(slab: Slab, scene: Scene, size: Callable[[Ribs], float]) -> Iterator[Reading | Missing]:
    if ribs := slab.ribs:
        facts = {"measured_ribs": True, "rib_gap": ribs.gap, "rib_spacing": ribs.spacing}
        yield Reading(size(ribs), {**facts, "slab_use": scene.once(use_of, slab)}, at=point_in(slab, slab.outline))
    elif slab.hollow:
        yield Missing(say("ribs-not-modelled"), facts={"measured_ribs": False})


@measure("ribs.topping", "length", of=Slab, facts=_RIB_FACTS)
def topping(slab: Slab, scene: Scene) -> Iterator[Reading | Missing]:
    """The thickness of a ribbed slab's topping."""
    return _ribs(slab, scene, lambda ribs: ribs.topping)


@measure("ribs.width", "length", of=Slab, facts=_RIB_FACTS)
def rib_width(slab: Slab, scene: Scene) -> Iterator[Reading | Missing]:
    """The width of the narrowest rib, at half its depth."""
    return _ribs(slab, scene, lambda ribs: ribs.width)


@measure("ribs.spacing", "length", of=Slab, facts=_RIB_FACTS)
def rib_spacing(slab: Slab, scene: Scene) -> Iterator[Reading | Missing]:
    """The widest distance between the axes of neighbouring ribs."""
    return _ribs(slab, scene, lambda ribs: ribs.spacing)


@measure("flight.waist", "length", of=Flight)
def waist(flight: Flight, scene: Scene) -> Iterator[Reading | Missing]:
    """The least thickness of a stair or ramp, square to its soffit."""
    if flight.waist is None:
        yield Missing(say("no-waist"))
    elif flight.kind is Kind.STAIR:
        yield Reading(flight.waist, {"slab_use": "floor"})
    else:
        stated = flight.spec.slab_use
        yield Reading(flight.waist, {"slab_use": stated or Among(("floor", "light-vehicles", "heavy-vehicles"))})


def _storeys(_: None, scene: Scene) -> tuple[Slab | None, int]:
    """The largest slab of the top storey, and how many storeys lie under it."""
    levels: dict[float, list[Slab]] = {}
    for member in scene.building.concrete:
        if isinstance(member, Slab):
            levels.setdefault(member.floor.level, []).append(member)
    areas = {level: sum(slab.outline.area for slab in slabs) for level, slabs in levels.items()}
    least = _STOREY_SHARE * max(areas.values())
    beams = [member.floor.level for member in scene.building.concrete if member.kind is Kind.BEAM]
    feet = [member.solid.bottom for member in scene.building.concrete if member.kind in (Kind.COLUMN, Kind.WALL)]
    last, top, count = min([*beams, *feet, *levels]), None, 0
    for level in sorted(level for level in levels if areas[level] >= least):
        if level > last + HEADROOM:
            top, count = max(levels[level], key=lambda slab: round(slab.outline.area, 3)), count + 1
        if level > last + HEADROOM or not count:
            last = level
    return top, count


@measure("building.storeys", "count", of=Slab)
def storeys(slab: Slab, scene: Scene) -> Iterator[Reading]:
    """The storeys of the building that have a concrete slab over them, read once, on its top slab."""
    if slab.is_concrete:
        top, count = scene.once(_storeys, None)
        if slab is top:
            yield Reading(count)
