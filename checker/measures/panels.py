"""What the measures of slabs share: the spans of a panel, its capitals and what a slab may be used for."""

import numpy as np
import shapely

from ...model.geometry.plane import Array, Plane
from ...model.geometry.polygons import extent, grown, polygons_of
from ...model.members import Beam, Bearing, LinearMember, Member, Panel, PanelEdge, Slab, Wall
from ...model.project import SLAB_USES
from ...model.values import Value
from ...rules.text import Catalogue, Text
from ..measure import Among, Scene

say = Catalogue(__file__)

HEADROOM = 2.0
_LIGHTEST_GARAGE = 2.4  # kPa: NBR 6120 asks for 3, and older designs used 250 kgf/m²
_LIGHTEST_DEPOT = 4.0  # kPa: more than a garage for cars, and less than any floor for vehicles over 30 kN
_CAPITAL_REACH = 0.10


def support_width(edge: PanelEdge) -> float:
    if isinstance(edge.support, Beam):
        return edge.support.section.web
    return edge.support.thickness if isinstance(edge.support, Wall) else 0.0


def assumed_supports(panel: Panel) -> tuple[Text, ...]:
    """A panel that nothing in the model carries is judged as if it were supported all round."""
    return (say("supported-all-round"),) if panel.bearing is Bearing.UNKNOWN else ()


def across(edge: PanelEdge) -> Array:
    """The unit direction square to an edge."""
    points = shapely.get_coordinates(edge.line)
    dx, dy = points[-1] - points[0]
    return np.array([-dy, dx]) / (np.hypot(dx, dy) or 1.0)


def ends_along(panel: Panel, direction: Array) -> list[list[PanelEdge]]:
    """The supported edges at each of the two ends of a panel, going along a direction."""
    ends: list[list[PanelEdge]] = [[], []]
    for edge in panel.edges:
        if edge.support and abs(across(edge) @ direction) > 0.7:
            middle = shapely.get_coordinates(edge.line).mean(axis=0)
            ends[int((middle - panel.box.centre) @ direction > 0)].append(edge)
    return ends


def span_along(panel: Panel, direction: Array) -> float:
    """Between the axes of the supports."""
    widths = [support_width(max(end, key=lambda edge: edge.line.length)) for end in ends_along(panel, direction) if end]
    return extent(panel.outline, direction) + sum(widths) / 2


def spanning_directions(panel: Panel) -> list[Array]:
    """The directions in which a panel has a support at both ends, or else both, the shorter span first."""
    both = [panel.box.across, panel.box.direction]
    return [direction for direction in both if all(ends_along(panel, direction))] or both


def has_capitals(slab: Slab, panel: Panel, scene: Scene) -> bool:
    """Whether the concrete just under the slab is wider than the column, at every column that carries it."""
    return bool(panel.columns) and all(_has_capital(slab, column, scene) for column in panel.columns)


def _has_capital(slab: Slab, column: Member, scene: Scene) -> bool:
    if not isinstance(column, LinearMember):
        return False
    soffit = slab.top - slab.thickness
    shaft = column.segment_at(soffit - HEADROOM / 2).section.polygon
    left, low, right, high = shaft.bounds
    near = scene.building.concrete_near(np.array([[left, low, soffit - 0.02], [right, high, soffit - 0.02]]), 0.01)
    cuts = [m.solid.cut(Plane.level(soffit - 0.02)) for m in near if not isinstance(m, Beam | Wall)]
    head = sum(part.area for part in polygons_of(shapely.union_all(cuts)) if part.intersects(shaft))
    return head > grown(shaft, _CAPITAL_REACH).area


def use_of(slab: Slab, scene: Scene) -> Value[str] | Among | None:
    """The stated use, or the uses that the live load and the slabs above leave open."""
    if stated := next((piece.spec.slab_use for piece in slab.pieces if piece.spec.slab_use), None):
        return stated
    uses, reasons, live = list(SLAB_USES), [], slab.spec.live
    if live and 0 < live.value < _LIGHTEST_GARAGE:
        uses = [use for use in uses if "vehicles" not in use]
        reasons.append(say("no-vehicles", live=round(live.value, 2)))
    elif not live or live.value < _LIGHTEST_DEPOT:
        uses.remove("heavy-vehicles")
        reasons.append(say("no-heavy-vehicles"))
    if _is_covered(slab, scene):
        uses.remove("roof")
        reasons.append(say("not-a-roof"))
    return Among(tuple(uses), tuple(reasons)) if reasons else None


def _is_covered(slab: Slab, scene: Scene) -> bool:
    """Whether there is a storey on top of it."""
    box = slab.solid.bounds.copy()
    box[:, 2] = slab.top + HEADROOM, slab.top + 3 * HEADROOM
    above = [m.outline for m in scene.building.concrete_near(box, -0.01) if isinstance(m, Slab) and m is not slab]
    return bool(above) and shapely.union_all(above).intersection(slab.outline).area > 0.8 * slab.outline.area
