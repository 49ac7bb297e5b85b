"""The conventional signs of plans."""

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ...model.geometry.plane import Array, unit
from ...model.geometry.solid import shadow_of
from ...model.members import Flight, Slab
from ..drawing import HEADING, Layer, Pattern, View
from .axes import Bounds
from .floor_plan import SAME_LEVEL, Course
from .outlines import lines_outside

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


def draw_flight(view: View, flight: Flight, window: BaseGeometry) -> None:
    """The edges of its treads, and an arrow that points up the flight."""
    solid = flight.solid
    normals = solid.face_vectors
    flat = solid.triangles[normals[:, 2] > 0.999 * np.linalg.norm(normals, axis=1)]
    heights = np.round(flat[:, 0, 2], 2)
    treads = [shadow_of(flat[heights == height][..., :2]) for height in np.unique(heights)]
    view.shape(lines_outside(treads, solid.footprint.boundary).intersection(window), Layer.HATCH)
    view.shape(shapely.LineString(flight.axis.points).intersection(window), Layer.HATCH)
    tip = flight.axis.points[-1]
    if window.contains(shapely.Point(tip)):
        draw_arrowhead(view, tip, flight.axis.direction(flight.axis.length))
