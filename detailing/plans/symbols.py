"""The conventional signs of plans."""

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from ...model.geometry.plane import Array, Axis, unit
from ...model.geometry.solid import shadow_of
from ...model.members import Flight, Slab
from ...rules.text import Catalogue, Text
from ..drawing import HEADING, SMALL, Layer, Pattern, View
from . import captions
from .axes import Bounds
from .chains import Outline
from .floor_plan import SAME_LEVEL, Course
from .naming import name_beside
from .outlines import lines_outside
from .scene import Scene

say = Catalogue(__file__)

COURSE_PATTERNS = {Course.STARTS: None, Course.CONTINUES: Pattern.DENSE, Course.STOPS: Pattern.SOLID}
SECTION_NAMES = ("A", "B")


def slab_pattern(slab: Slab, level: float) -> Pattern | None:
    if abs(slab.top - level) <= SAME_LEVEL:
        return None
    return Pattern.RISING if slab.top > level else Pattern.FALLING


def draw_arrowhead(view: View, tip: Array, direction: Array, size: float = 2.5) -> None:
    back = unit(direction) * view.metres(size)
    side = back[::-1] * (-0.3, 0.3)
    view.hatch(shapely.Polygon([tip, tip - back + side, tip - back - side]), Pattern.SOLID, Layer.TEXT)


def draw_section_marks(view: View, cuts: tuple[float, float], bounds: Bounds) -> None:
    """At both sides of a plan: section A looks up the plan, and section B to its left."""
    for k, (name, at, look) in enumerate(zip(SECTION_NAMES, cuts, np.array([[0, 1.0], [-1, 0]]), strict=True)):
        if not bounds[1 - k] <= at <= bounds[3 - k]:
            continue
        for edge, outwards in ((bounds[k], -1), (bounds[k + 2], 1)):
            near, far = (np.roll([edge + outwards * view.metres(reach), at], k) for reach in (2.0, 9.0))
            middle = (near + 3 * far) / 4
            view.line([near, far], Layer.CUT)
            view.line([middle, middle + look * view.metres(3)], Layer.TEXT)
            draw_arrowhead(view, middle + look * view.metres(5), look)
            view.text(name, middle + look * view.metres(8), height=HEADING)


def treads_of(flight: Flight) -> dict[float, BaseGeometry]:
    """Its level faces that look up, in plan, by height."""
    normals = flight.solid.face_vectors
    flat = flight.solid.triangles[normals[:, 2] > 0.9999 * np.linalg.norm(normals, axis=1)]
    heights = np.round(flat[:, 0, 2], 3)
    return {height: shadow_of(flat[heights == height][..., :2]) for height in np.unique(heights).tolist()}


def draw_flight(scene: Scene, flight: Flight) -> None:
    """The edges of its treads, and an arrow that points up the flight."""
    scene.lines(lines_outside(treads_of(flight).values(), flight.solid.footprint.boundary), Layer.HATCH)
    scene.lines(shapely.LineString(flight.axis.points), Layer.HATCH)
    tip = flight.axis.points[-1]
    if scene.window.contains(shapely.Point(tip)):
        draw_arrowhead(scene.view, tip, flight.axis.direction(flight.axis.length))


def mark_hole(scene: Scene, axis: Axis, hole: Polygon, width: float, level: float) -> None:
    """A hole across a beam or wall, given in (station, height): where it is, its size, and its foot from `level`."""
    start, low, end, _ = hole.bounds
    text = say("hole", size=captions.hole_size(hole), foot=captions.rise(low - level))
    _mark(scene, axis, shapely.box(start, -width / 2 - 0.04, end, width / 2 + 0.04), text)


def mark_shaft(scene: Scene, axis: Axis, hole: Polygon) -> None:
    """A vertical hole through a beam, given in (station, offset)."""
    _mark(scene, axis, hole, say("shaft", size=captions.hole_size(hole)))


def _mark(scene: Scene, axis: Axis, outline: Polygon, text: Text) -> None:
    """Dashed, with its caption, and dimensioned along the member."""
    station = outline.centroid.x
    along = axis.direction(station)
    turn = np.array([along, along[::-1] * (-1, 1)])
    origin = axis.point(station) - station * along
    mark, extent = (
        shapely.transform(area, lambda points: origin + points @ turn) for area in (outline, outline.envelope)
    )
    scene.lines(mark.boundary, Layer.HIDDEN)
    name_beside(scene.view, text(scene.lang), scene.clipped(mark), SMALL)
    scene.to_set_out.append(Outline(extent, 0.02, turn[1]))
