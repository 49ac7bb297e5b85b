"""The bars of slabs, stairs and ramps."""

import numpy as np
import shapely

from ....model.bars import Role
from ....model.members import Bearing, Flight, Footing, Member, PanelEdge, Slab
from ....rules.nbr6118.dimensions import spans_both_ways
from ....rules.text import Text
from ...measure import Known, Missing, Reading, Scene
from ..panels import support_width
from .common import LINKS, Readings, bar_at, bar_measure, label, middle_of, say
from .meetings import meetings
from .plate_layers import is_plate, layers_of
from .slab_layers import Layer, PanelCutter, along_edge, clear_span, cutters_of, inwards, main_direction

_PLATES = (Slab, Flight, Footing)
_WIDE_SUPPORT = 1.0
_NEAR_SUPPORT = 0.30
"""The bottom bars that come this near to a support are those that are meant to go into it."""


def _reading(layer: Layer, value: float, facts: Known, position: float | None = None) -> Reading:
    note, facts = Text.join(", ", [layer.strip.listed, layer.where]), {**facts, "on_ground": layer.on_ground}
    return Reading(value, facts, at=layer.point(position), note=note, assumptions=layer.assumptions)


@bar_measure(
    "slab.steel", "area_per_length", _PLATES, ("thickness", "duty", "steel", "main_steel", "on_ground"), only=is_plate
)
def steel(member: Slab | Flight | Footing, scene: Scene) -> Readings:
    """The steel per metre of each row of bars: at the bottom of each panel, and at the top over its supports."""
    for layer in layers_of(member, scene):
        if isinstance(layer, Missing):
            yield layer
            continue
        strip = layer.strip
        facts = {"thickness": layer.thickness, "duty": layer.duty, "steel": strip.steel, "main_steel": layer.main_steel}
        yield _reading(layer, strip.steel_per_metre, facts)


def _is_cantilever(slab: Slab) -> bool:
    return any(panel.bearing is Bearing.CANTILEVER for panel in slab.panels)


@bar_measure("slab.cantilever_bottom_bars", "count", Slab, only=_is_cantilever)
def cantilever_bottom_bars(slab: Slab, scene: Scene) -> Readings:
    """How many bottom bars run from a cantilever slab up to its support."""
    for layer in layers_of(slab, scene):
        if isinstance(layer, Missing):
            yield layer
        elif layer.duty == "cantilever-bottom":
            yield Reading(len(layer.strip.legs), at=layer.point(), note=layer.where)


@bar_measure("slab.bar_spacing", "length", _PLATES, ("thickness", "duty", "diameter", "on_ground"), only=is_plate)
def bar_spacing(member: Slab | Flight | Footing, scene: Scene) -> Readings:
    """The widest spacing in each row of bars: in the middle half of main bars, and anywhere as for secondary ones."""
    for layer in layers_of(member, scene):
        if isinstance(layer, Missing):
            yield layer
            continue
        strip, in_field = layer.strip, layer.duty in ("one-way", "two-way", "secondary")
        if layer.duty in ("discontinuous-edge", "cantilever-bottom") or (layer.ribbed and in_field):
            continue
        if not in_field and not len(strip.legs):
            continue  # top bars that are not there have no spacing, and the rule on their steel says so
        for duty, whole in [(layer.duty, False), *([("secondary", True)] if in_field else [])]:
            spacing, position = strip.widest(whole)
            facts = {"thickness": layer.thickness, "duty": duty, "diameter": strip.diameter}
            yield _reading(layer, spacing, facts, position)


@bar_measure("slab.bar_diameter", "length", _PLATES, ("thickness",), only=is_plate)
def bar_diameter(member: Slab | Flight | Footing, scene: Scene) -> Readings:
    """The diameter of the thickest bar that runs along a slab or a flight."""
    thickness = (
        member.waist if isinstance(member, Flight) else member.thickness if isinstance(member, Slab) else member.height
    )
    flat = [bars for bars in member.bars if bars.role in (Role.BOTTOM, Role.TOP)]
    if thickness is None or not flat:
        yield Missing(say("no-waist" if thickness is None else "no-flat-bars"))
        return
    bars = max(flat, key=lambda bars: bars.diameter)
    at = middle_of(bars)
    yield Reading(bars.diameter, {"thickness": thickness}, at=at, note=bar_at(member, bars, at, scene))


def _is_solid_on_edges(slab: Slab) -> bool:
    return not slab.ribs and any(panel.bearing is Bearing.EDGES for panel in slab.panels)


@bar_measure("slab.length_into_support", "length", Slab, ("support_width", "thickness"), only=_is_solid_on_edges)
def length_into_support(slab: Slab, scene: Scene) -> Readings:
    """How far the main bottom bars go past the face of each beam or wall that they span to."""
    for cutter in cutters_of(slab, scene):
        panel = cutter.panel
        if panel.bearing is not Bearing.EDGES or main_direction(cutter) is None:
            continue
        for edge in panel.edges:
            normal = inwards(panel, edge)[1]
            span, other = clear_span(panel, normal), clear_span(panel, normal[::-1] * (-1, 1))
            if edge.support and span and (not other or spans_both_ways(other, span)):
                yield from _reach(cutter, edge, edge.support, scene)


def _reach(cutter: PanelCutter, edge: PanelEdge, support: Member, scene: Scene) -> Readings:
    slab, (middle, normal) = cutter.slab, inwards(cutter.panel, edge)
    strip = along_edge(cutter, edge, "bottom", _NEAR_SUPPORT)
    if strip is None:
        return
    facts = {"support_width": support_width(edge) or _WIDE_SUPPORT, "thickness": slab.thickness}
    (start, end), laps, found = strip.middle_half, meetings(slab, scene), []
    for k in np.flatnonzero((strip.points[:, 0] >= start) & (strip.points[:, 0] <= end)):
        bars, row = strip.legs.bar(k)
        points = bars.line.points + bars.offsets[row]
        past = (middle - points[:, :2]) @ normal
        goes_on = laps.goes_on((bars, row), np.append(-normal, 0.0)) and past.max() < _NEAR_SUPPORT / 10
        if not goes_on and not _ends_at_opening(cutter, points[past.argmax()]):
            hook = bars.diameter / 2 if (past[1:-1] > past.max() - 1e-4).any() else 0.0
            found.append((round(float(past.max()) + hook, 4), k, points[past.argmax()]))
    if found:
        reach, k, at = min(found, key=lambda entry: entry[:2])
        yield Reading(
            reach, facts, at=at, note=say("into-base", bar=label(strip.legs.bar(k)[0], scene), base=support.name)
        )
    elif not len(strip.legs):
        at = np.append(middle, slab.top)
        yield Reading(0.0, facts, at=at, note=say("none-into-support", support=support.name))


def _ends_at_opening(cutter: PanelCutter, tip: np.ndarray) -> bool:
    return any(hole.distance(shapely.Point(tip[:2])) < 0.1 for hole in cutter.panel.outline.interiors)


@bar_measure("slab.rib_stirrup_spacing", "length", Slab, spots=True, only=lambda slab: slab.ribs is not None)
def rib_stirrup_spacing(slab: Slab, scene: Scene) -> Readings:
    """The usual spacing of each set of stirrups along the ribs, where there are any."""
    for bars in slab.bars:
        if bars.role in LINKS and (plane := bars.line.plane):
            local = bars.offsets @ plane.axes.T
            local = local[np.lexsort((local[:, 2], *local[:, :2].round(2).T))]
            steps = np.diff(local, axis=0)
            if len(gaps := steps[np.hypot(steps[:, 0], steps[:, 1]) < 0.02, 2]):
                at = middle_of(bars)
                yield Reading(round(float(np.median(gaps)), 4), at=at, note=bar_at(slab, bars, at, scene))
