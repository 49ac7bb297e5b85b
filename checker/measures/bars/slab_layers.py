"""Finds, in each panel of a slab, the rows of bars that the standard asks for, and their duty."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ....model.geometry.plane import Array, Plane, unit
from ....model.geometry.polygons import extent, grown
from ....model.members import Bearing, Panel, PanelEdge, Slab
from ....rules.nbr6118.dimensions import spans_both_ways
from ....rules.text import Text
from ...measure import Missing, Scene
from ..panels import across, assumed_supports
from .common import say
from .cuts import longitudinal_legs
from .legs import Legs
from .strips import Strip

_NARROW = 0.4
"""A shorter chord or edge holds too few bars to judge."""
_BY_OPENING = 0.10
_INSIDE = 0.02
_MUCH_HEAVIER = 2.0
_SUPPORT_WIDTH = 0.2
_COLUMN_STRIP = 0.75


@dataclass(frozen=True, eq=False)
class Layer:
    strip: Strip
    duty: str
    """As `least_slab_steel` names it, or "cantilever-bottom"."""
    thickness: float
    where: Text
    height: float
    main_steel: float = 0.0
    ribbed: bool = False
    on_ground: bool = False
    """The slab lies on the ground, and may span nothing."""
    assumptions: tuple[Text, ...] = ()

    def point(self, position: float | None = None) -> Array:
        return self.strip.plane.world([sum(self.strip.middle_half) / 2 if position is None else position, self.height])


@dataclass(frozen=True, eq=False)
class PanelCutter:
    """Cuts the bars of one panel."""

    slab: Slab
    panel: Panel
    legs: Legs
    scene: Scene

    def depths(self, points: Array) -> Array:
        """Below the top face."""
        slab = self.slab
        top = slab.top if slab.normal[2] > 0.9999 else float((slab.solid.points @ slab.normal).max())
        return top - points @ slab.normal

    def strip(self, point: Array, along: Array, side: str, area: BaseGeometry | None = None) -> Strip | None:
        """The "bottom" or "top" bars, or "all", that run `along` a direction past a point."""
        plane = Plane.upright(point, along[::-1] * (1, -1))
        area = self.panel.outline if area is None else area
        chord = longest_chord(area, point, plane.u[:2], self.panel.box.length * 2)
        if chord is None:
            return None
        strip = Strip.across(self.legs, plane, *chord, self.slab, self.scene)
        depths = self.depths(plane.world(strip.points)) / self.slab.thickness
        heights = strip.points[:, 1]
        within = (depths > 0) & ((depths < 1) | ((heights > self.slab.solid.bottom) & (self.slab.normal[2] > 0.9999)))
        return strip.only(within & {"bottom": depths > 0.45, "top": depths < 0.51, "all": True}[side])

    def layer(self, strip: Strip, duty: str, where: Text, main_steel: float = 0.0) -> Layer:
        slab = self.slab
        middle = strip.plane.world([sum(strip.middle_half) / 2, 0.0])
        height = (float(self.depths(middle)) - slab.thickness / 2) / float(slab.normal[2])
        thickness = min(slab.solid.volume / slab.outline.area, slab.thickness) if slab.ribs else slab.thickness
        if len(slab.panels) > 1:
            where = say("in-panel", where=where, number=slab.panels.index(self.panel) + 1)
        return Layer(strip, duty, thickness, where, height, main_steel, slab.ribs is not None)


def cutters_of(slab: Slab, scene: Scene) -> list[PanelCutter]:
    return scene.once(_cutters, slab)


def _cutters(slab: Slab, scene: Scene) -> list[PanelCutter]:
    legs = longitudinal_legs(slab, scene)
    return [PanelCutter(slab, panel, legs, scene) for panel in slab.panels if panel.box.width > _NARROW]


def longest_chord(area: BaseGeometry, point: Array, direction: Array, reach: float) -> tuple[float, float] | None:
    line = shapely.LineString([point - reach * direction, point + reach * direction])
    longest = max(shapely.get_parts(shapely.intersection(area, line)), key=lambda part: part.length, default=None)
    if longest is None or longest.length < _NARROW:
        return None
    ends = (shapely.get_coordinates(longest) - point) @ direction
    return float(ends.min()), float(ends.max())


def slab_layers(slab: Slab, scene: Scene) -> list[Layer | Missing]:
    cutters = cutters_of(slab, scene)
    if slab.hollow or not cutters:
        return [Missing(say("hollow-slab" if slab.hollow else "no-panel"))]
    found: list[Layer | Missing] = []
    for number, cutter in enumerate(cutters, 1):
        if (direction := main_direction(cutter)) is None:
            found.append(Missing(say("no-bars-in", part=say("panel", number=number))))
        elif cutter.panel.bearing is Bearing.CANTILEVER:
            found += _cantilever(cutter)
        else:
            found += [*_field(cutter, direction), *_edges(cutter), *_columns(cutter, direction)]
    return found


def main_direction(cutter: PanelCutter) -> Array | None:
    """The plan direction in which most of the steel in the middle of a panel runs; None if it has none."""
    legs, panel = cutter.legs, cutter.panel
    legs = legs[legs.lengthwise & (np.abs(legs.directions @ cutter.slab.normal) < 0.1)]
    ends = np.stack([legs.starts, legs.point(legs.lengths)], axis=1)
    depths = cutter.depths(ends.mean(axis=1))
    inner = grown(panel.outline, -panel.box.width / 4)
    area = panel.outline if inner.is_empty else inner
    inside = (depths > 0) & (depths < 2 * cutter.slab.thickness)
    inside[inside] = shapely.intersects(area, shapely.linestrings(ends[inside, :, :2]))
    if not inside.any():
        return None
    legs = legs[inside]
    angles = (np.degrees(np.arctan2(legs.directions[:, 1], legs.directions[:, 0])).round().astype(int)) % 180
    usual = angles == np.bincount(angles, legs.areas * legs.lengths).argmax()
    return unit(legs.directions[usual][0, :2])


def _centre(panel: Panel) -> Array:
    whole = shapely.Polygon(panel.outline.exterior)
    inner = grown(whole, -panel.box.width / 4)
    middle = (
        whole.centroid
        if inner.contains(whole.centroid)
        else (whole if inner.is_empty else inner).representative_point()
    )
    return shapely.get_coordinates(middle)[0]


def _away_from_openings(panel: Panel) -> BaseGeometry:
    holes = [grown(shapely.Polygon(hole), _BY_OPENING) for hole in panel.outline.interiors]
    return shapely.difference(panel.outline, shapely.union_all(holes)) if holes else panel.outline


def clear_span(panel: Panel, direction: Array) -> float | None:
    """The clear span through the middle of a panel, if both its ends are on supports."""
    centre = _centre(panel)
    chord = longest_chord(shapely.Polygon(panel.outline.exterior), centre, direction, panel.box.length * 2)
    if chord is None or not panel.edges:
        return None
    ends = [shapely.Point(centre + end * direction) for end in chord]
    held = all(min(panel.edges, key=lambda edge: edge.line.distance(end)).support for end in ends)
    return chord[1] - chord[0] if held else None


def duties(cutter: PanelCutter, directions: tuple[Array, Array], steel: list[float]) -> list[str]:
    """Of the bottom bars in two directions. Where the supports leave a doubt, the more lenient."""
    panel = cutter.panel
    if panel.bearing is Bearing.FLAT:
        return ["two-way", "two-way"]
    if panel.bearing is Bearing.UNKNOWN and not cutter.slab.ribs:
        return _duties_by_shape(panel, directions, steel)
    spans = [clear_span(panel, direction) for direction in directions]
    if spans[0] and spans[1] and not cutter.slab.ribs:
        short, long = sorted([spans[0], spans[1]])
        if spans_both_ways(short, long):
            return ["two-way", "two-way"]
        main = int(spans[1] < spans[0])
        duty = "two-way" if spans_both_ways(short + _SUPPORT_WIDTH, long + _SUPPORT_WIDTH) else "one-way"
    elif bool(spans[0]) != bool(spans[1]):
        main = int(bool(spans[1]))
        third_edge = any(edge.support and abs(across(edge) @ directions[1 - main]) > 0.9 for edge in panel.edges)
        duty = "two-way" if third_edge else "one-way"
    else:
        main, duty = int(steel[1] > steel[0]), "two-way"
    return [duty, "secondary"][:: -1 if main else 1]


def _duties_by_shape(panel: Panel, directions: tuple[Array, Array], steel: list[float]) -> list[str]:
    """As if the panel were supported all round. A long one spans its length only if its bars show that.

    Where the model has some of its supports, those that it lacks may divide it into two-way panels.
    """
    sides = [extent(panel.outline, direction) for direction in directions]
    if spans_both_ways(*sorted(sides)):
        return ["two-way", "two-way"]
    short = int(sides[1] < sides[0])
    main = 1 - short if steel[1 - short] > _MUCH_HEAVIER * steel[short] else short
    return ["two-way" if any(edge.support for edge in panel.edges) else "one-way", "secondary"][:: -1 if main else 1]


def heading(direction: Array) -> Text:
    angle = round(float(np.degrees(np.arctan2(direction[1], direction[0])))) % 180
    return say({0: "along-x", 90: "along-y"}.get(angle, "along-angle"), angle=angle)


def _field(cutter: PanelCutter, direction: Array) -> Iterator[Layer]:
    panel, directions = cutter.panel, (direction, direction[::-1] * (-1, 1))
    side = "all" if panel.bearing is Bearing.GROUND else "bottom"
    centre, area = _centre(panel), _away_from_openings(panel)
    strips = [cutter.strip(centre, along, side, area) for along in directions]
    steel = [strip.steel_per_metre if strip else 0.0 for strip in strips]
    for k, duty in enumerate(duties(cutter, directions, steel)):
        if cutter.slab.ribs and duty == "secondary" and not steel[k]:
            continue  # ribs that run one way have no bottom bars across them
        if strip := strips[k]:
            layer = cutter.layer(strip, duty, say("bottom-bars", direction=heading(directions[k])), steel[1 - k])
            yield replace(layer, on_ground=panel.bearing is Bearing.GROUND, assumptions=assumed_supports(panel))


def inwards(panel: Panel, edge: PanelEdge) -> tuple[Array, Array]:
    """The middle of an edge, and the direction from it into the panel."""
    middle, normal = shapely.get_coordinates(edge.line.centroid)[0], across(edge)
    return middle, normal if shapely.contains_xy(panel.outline, *(middle + _INSIDE * normal)) else -normal


def along_edge(cutter: PanelCutter, edge: PanelEdge, side: str, inside: float = _INSIDE) -> Strip | None:
    """The bars that cross a line just inside an edge."""
    middle, normal = inwards(cutter.panel, edge)
    band = shapely.intersection(edge.line.buffer(inside + _INSIDE, cap_style="flat"), _away_from_openings(cutter.panel))
    return cutter.strip(middle + inside * normal, normal, side, band)


def _edges(cutter: PanelCutter) -> Iterator[Layer]:
    if cutter.panel.bearing is Bearing.GROUND:
        return
    for edge in cutter.panel.edges:
        if edge.support and edge.line.length > 2 * _NARROW and (strip := along_edge(cutter, edge, "top")):
            duty = "continuous-edge" if edge.continuous else "discontinuous-edge"
            yield cutter.layer(strip, duty, say("top-bars", support=edge.support.name))


def _columns(cutter: PanelCutter, direction: Array) -> Iterator[Layer]:
    """The top bars over each column of a flat slab, on the side of it that has the most."""
    height = cutter.slab.solid.bottom - _INSIDE
    for column in cutter.panel.columns:
        head = column.solid.cut(Plane.level(height))
        corners = shapely.get_coordinates(column.solid.footprint if head.is_empty else head)
        centre = (corners.min(axis=0) + corners.max(axis=0)) / 2
        area = shapely.intersection(cutter.panel.outline, grown(shapely.MultiPoint(corners).convex_hull, _COLUMN_STRIP))
        for along in (direction, direction[::-1] * (-1, 1)):
            reach = float(np.abs((corners - centre) @ along).max()) + _INSIDE
            sides = [cutter.strip(centre + sign * reach * along, along, "top", area) for sign in (-1, 1)]
            if strips := [strip for strip in sides if strip]:
                strip = max(strips, key=lambda strip: strip.steel_per_metre)
                yield cutter.layer(strip, "continuous-edge", say("top-bars", support=column.name))


def _cantilever(cutter: PanelCutter) -> Iterator[Layer]:
    panel = cutter.panel
    root = max((edge for edge in panel.edges if edge.support), key=lambda edge: edge.line.length, default=None)
    main = root and along_edge(cutter, root, "top")
    if not (root and root.support and main):
        return
    yield cutter.layer(main, "cantilever", say("top-bars", support=root.support.name))
    if bottom := along_edge(cutter, root, "bottom"):
        yield cutter.layer(bottom, "cantilever-bottom", say("bottom-bars-at", support=root.support.name))
    if strip := cutter.strip(_centre(panel), across(root)[::-1] * (1, -1), "all", _away_from_openings(panel)):
        yield cutter.layer(strip, "secondary", say("distribution-bars"), main.steel_per_metre)
