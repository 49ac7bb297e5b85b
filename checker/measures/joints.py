"""The sections of a member as it is poured. Exporters cut from it whatever its neighbours overlap."""

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from ...model.geometry.plane import Plane
from ...model.geometry.polygons import grown, polygons_of
from ...model.geometry.section import Section, Shape
from ...model.members import Beam, Column, LinearMember, Member, Segment, Wall
from ..measure import Scene

_JOINT = 1.2  # the longest stretch that a crossing beam, slab or column takes out of a member
_FILLED = 0.5
_WALL_REACH = 0.20  # how much of a wall counts with the column that it cuts into


def poured_sections(member: LinearMember, scene: Scene) -> list[Section]:
    """The section of each segment, with the concrete that a neighbour puts in its notches."""
    return [_poured(member, segment, scene) for segment in member.segments]


def _poured(member: LinearMember, segment: Segment, scene: Scene) -> Section:
    section, middle = segment.section, (segment.start + segment.end) / 2
    if not member.is_concrete:
        return section
    at_joint = segment.end - segment.start <= _JOINT and section.area < 0.999 * member.section.area
    if at_joint and _fills(_neighbours_at(member, middle, scene, Member), section, member.section.polygon):
        return member.section
    if isinstance(member, Column) and section.shape not in (Shape.RECTANGLE, Shape.CIRCLE):
        return _with_walls(section, _neighbours_at(member, middle, scene, Wall))
    return section


def _fills(concrete: BaseGeometry, section: Section, whole: BaseGeometry) -> bool:
    notches = whole.difference(section.polygon)
    return concrete.intersection(notches).area > _FILLED * notches.area


def _with_walls(section: Section, walls: BaseGeometry) -> Section:
    """A column that walls cut into: the rectangle that it was, or else what is left with a stretch of them."""
    rectangle = section.polygon.minimum_rotated_rectangle
    if isinstance(rectangle, Polygon) and _fills(walls, section, rectangle):
        section = Section(rectangle)
    beside = walls.intersection(grown(section.polygon, _WALL_REACH))
    if beside.is_empty:
        return section
    whole = Section(polygons_of(grown(grown(beside.union(section.polygon), 1e-3), -1e-3))[0])
    return whole if whole.least_side > section.least_side - 0.01 else section


def _neighbours_at(member: LinearMember, station: float, scene: Scene, kind: type[Member]) -> BaseGeometry:
    """What other concrete members of a kind have in the plane of the member's section."""
    plane = member.plane_at(station) if isinstance(member, Beam) else Plane.level(station)
    corners = plane.world(shapely.get_coordinates(member.section.polygon))
    near = scene.building.concrete_near(np.array([corners.min(axis=0), corners.max(axis=0)]), 0.01)
    return shapely.union_all([m.solid.cut(plane) for m in near if isinstance(m, kind) and m is not member])
