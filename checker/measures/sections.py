"""The cross-sections of beams, columns and piles, and the thickness of walls."""

from collections.abc import Callable, Iterator

import numpy as np

from ...model.geometry.plane import Array
from ...model.geometry.section import Section
from ...model.members import Beam, LinearMember, Wall
from ...rules.nbr6118.dimensions import gamma_n
from ..measure import Reading, Scene, measure
from .joints import poured_sections

_FACTS = ("width", "height", "gamma_n")


def point_on(member: LinearMember, station: float) -> Array:
    """The middle of the section at a station of a beam or a height of a column."""
    section = member.segment_at(station).section
    if isinstance(member, Beam):
        return np.array([*member.axis.point(station), member.top_at(station) - section.height / 2])
    return np.array([*section.centroid, station])


def _sides(member: LinearMember, section: Section) -> tuple[float, float]:
    return (section.web, section.height) if isinstance(member, Beam) else (section.least_side, section.long_side)


def _each_segment(member: LinearMember, scene: Scene, size: Callable[[Section], float]) -> Iterator[Reading]:
    for segment, section in zip(member.segments, scene.once(poured_sections, member), strict=True):
        width, height = _sides(member, section)
        facts = {"width": round(width, 6), "height": round(height, 6), "gamma_n": round(gamma_n(width), 4)}
        stepped = len(member.segments) > len(member.pieces)
        middle = point_on(member, (segment.start + segment.end) / 2) if stepped else None
        yield Reading(round(size(section), 8), facts, (segment.start, segment.end), middle)


@measure("section.width", "length", of=LinearMember, facts=_FACTS)
def width(member: LinearMember, scene: Scene) -> Iterator[Reading]:
    """The web of a beam; the least side, thinnest leg or diameter of a column or pile."""
    return _each_segment(member, scene, lambda section: _sides(member, section)[0])


@measure("section.height", "length", of=LinearMember, facts=_FACTS)
def height(member: LinearMember, scene: Scene) -> Iterator[Reading]:
    """The depth of a beam; the longer side or diameter of a column or pile."""
    return _each_segment(member, scene, lambda section: _sides(member, section)[1])


@measure("section.area", "area", of=LinearMember, facts=_FACTS)
def area(member: LinearMember, scene: Scene) -> Iterator[Reading]:
    """The gross area of the section of a beam, column or pile."""
    return _each_segment(member, scene, lambda section: section.area)


@measure("wall.thickness", "length", of=Wall, facts=("gamma_n", "load_bearing"))
def wall_thickness(wall: Wall, scene: Scene) -> Iterator[Reading]:
    """The thickness of a wall; `load_bearing` is true unless the model denies it."""
    bearing = wall.spec.load_bearing is not False
    yield Reading(wall.thickness, {"gamma_n": gamma_n(wall.thickness), "load_bearing": bearing})
