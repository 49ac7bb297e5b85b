"""Columns and walls on a form plan."""

import shapely
from shapely.geometry.base import BaseGeometry

from ...model.geometry.plane import Plane
from ...model.geometry.polygons import grown, polygons_of
from ...model.members import Wall
from ...rules.text import Catalogue
from ..drawing import NORMAL, SMALL, Layer, centimetres
from . import captions
from .chains import Outline
from .floor_plan import Course, FloorPlan
from .naming import name_along, name_beside, twins_among
from .outlines import lines_outside, merged
from .scene import Scene
from .symbols import COURSE_PATTERNS, mark_hole

say = Catalogue(__file__)

_LEAST_HOLE = 0.005  # m²


def draw_columns(scene: Scene, plan: FloorPlan) -> None:
    cuts = [cut for cut in plan.columns if cut.column in scene.shown]
    twins = twins_among(scene.view, {cut.column: cut.area for cut in cuts})
    for cut in cuts:
        below, text = cut.section.polygon, f"{cut.column.name}\n{captions.column_section(cut.section)}"
        scene.lines(below.boundary, Layer.CUT)
        if cut.above:
            scene.lines(lines_outside([cut.above.polygon], below.boundary), Layer.SEEN)
            scene.fill(below.difference(cut.above.polygon), COURSE_PATTERNS[Course.STOPS])
            below = below.intersection(cut.above.polygon)
        scene.fill(below, COURSE_PATTERNS[cut.course])
        name_beside(
            scene.view, text, scene.clipped(cut.area), NORMAL, cut.column not in scene.own, twins.get(cut.column)
        )
        scene.keep_off.append(cut.area.buffer(scene.view.metres(3)))


def draw_walls(scene: Scene, plan: FloorPlan) -> None:
    """A wall that only starts here is shown lightly: the plan of its own floor sets it out."""
    covered = merged(cut.area for cut in plan.columns if cut.column in scene.shown)
    walls = {wall: course for wall, course in plan.walls.items() if wall in scene.shown}
    for course in (Course.CONTINUES, Course.STOPS, Course.STARTS):
        area = merged(wall.solid.footprint for wall in walls if walls[wall] is course)
        scene.lines(lines_outside([area], covered), Layer.OUTLINE if course is Course.STARTS else Layer.CUT)
        scene.fill(area.difference(covered), COURSE_PATTERNS[course])
        covered = covered.union(area)
    for wall in (wall for wall in walls if wall in scene.own):
        if walls[wall] is Course.STARTS and wall.floor != plan.floor:
            name_along(scene.view, wall.name, _axis(scene, wall), wall.thickness, SMALL, optional=True)
            continue
        set_out_wall(scene, wall)
        if wall.floor == plan.floor and wall.axis.straight:
            for hole in _holes(wall):
                mark_hole(scene, wall.axis, hole, wall.thickness, plan.level)


def set_out_wall(scene: Scene, wall: Wall, height: float = NORMAL) -> None:
    """Name it, and have the chains dimension its faces."""
    text = say("wall", name=wall.name, thickness=centimetres(wall.thickness))(scene.lang)
    name_along(scene.view, text, _axis(scene, wall), wall.thickness, height)
    scene.to_set_out.append(Outline.along(wall.axis, wall.solid.footprint))


def _axis(scene: Scene, wall: Wall) -> BaseGeometry:
    return scene.clipped(shapely.LineString(wall.axis.points))


def _holes(wall: Wall) -> list[shapely.Polygon]:
    """Its windows and doorways, in (station, height). Notches at its top or ends, where others meet it, are none."""
    face = wall.solid.shadow(Plane.upright(wall.axis.points[0], wall.axis.direction()))
    if face.is_empty:
        return []
    left, bottom, right, top = face.bounds
    inner = shapely.box(left + 0.01, bottom - 0.01, right - 0.01, top - 0.01)
    gaps = polygons_of(face.convex_hull.difference(face), _LEAST_HOLE)
    compact = (gap for gap in gaps if gap.area > 0.7 * gap.envelope.area and not grown(gap, -0.03).is_empty)
    return [gap for gap in compact if inner.contains(gap)]
