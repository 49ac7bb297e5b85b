"""The holes through beams, across them or from top to bottom."""

import math
from collections.abc import Iterator
from itertools import pairwise

import numpy as np
import shapely

from ...model.geometry.section import Section
from ...model.members import Beam, Hole
from ...rules.text import Catalogue
from ..measure import Fact, Missing, Reading, Scene, Stretch, measure
from .sections import point_on

say = Catalogue(__file__)

_FACTS = ("vertical", "is_round", "size", "width", "depth")


def _stretch(hole: Hole) -> Stretch:
    shape = Section(hole.outline)
    if shape.diameter:
        return shape.centroid[0] - shape.diameter / 2, shape.centroid[0] + shape.diameter / 2
    return hole.outline.bounds[0], hole.outline.bounds[2]


def _between(first: Hole, second: Hole) -> float:
    """Circles are judged as such, not by the polygons that stand for them."""
    a, b = Section(first.outline), Section(second.outline)
    if a.diameter and b.diameter:
        return max(0.0, math.dist(a.centroid, b.centroid) - (a.diameter + b.diameter) / 2)
    return first.outline.distance(second.outline)


def _facts(beam: Beam, hole: Hole) -> dict[str, Fact]:
    section, shape = beam.segment_at(sum(_stretch(hole)) / 2).section, Section(hole.outline)
    return {
        "vertical": hole.vertical,
        "is_round": shape.diameter is not None,
        "size": shape.long_side,
        "width": section.web,
        "depth": section.height,
    }


def _reading(beam: Beam, hole: Hole, value: float, **facts: Fact) -> Reading:
    station = sum(_stretch(hole)) / 2
    note = say("hole-at", station=station)
    return Reading(value, _facts(beam, hole) | facts, _stretch(hole), point_on(beam, station), note)


@measure("hole.size", "length", of=Beam, facts=_FACTS, spots=True)
def size(beam: Beam, scene: Scene) -> Iterator[Reading]:
    """The diameter or the longer side of each hole through a beam."""
    for hole in beam.holes:
        yield _reading(beam, hole, Section(hole.outline).long_side)


@measure("hole.edge_distance", "length", of=Beam, facts=_FACTS, spots=True)
def edge_distance(beam: Beam, scene: Scene) -> Iterator[Reading]:
    """From each hole to the top or the soffit of the beam, or from a vertical one to its side."""
    for hole in beam.holes:
        shape, (stations, across) = Section(hole.outline), shapely.get_coordinates(hole.outline).T
        radius = (shape.diameter or 0.0) / 2
        if radius:
            stations, across = shape.centroid[:1], shape.centroid[1:]
        section = beam.segment_at(float(stations.mean())).section
        if hole.vertical:
            clear = section.web / 2 - np.abs(across)
        else:
            cosine = 1 / np.hypot(1, beam.slope_at(float(stations.mean())))
            below_top = (np.array([beam.top_at(station) for station in stations]) - across) * cosine
            clear = np.minimum(below_top, section.height - below_top)
        yield _reading(beam, hole, max(0.0, float(clear.min()) - radius))


@measure("hole.support_distance", "length", of=Beam, facts=_FACTS, spots=True)
def support_distance(beam: Beam, scene: Scene) -> Iterator[Reading | Missing]:
    """From each hole to the face of the beam's nearest support."""
    for hole in beam.holes:
        start, end = _stretch(hole)
        if beam.supports:
            yield _reading(beam, hole, min(max(s.start - end, start - s.end, 0.0) for s in beam.supports))
        else:
            yield Missing(say("no-supports"), (start, end), facts=_facts(beam, hole))


@measure("hole.gap", "length", of=Beam, facts=_FACTS, spots=True)
def gap(beam: Beam, scene: Scene) -> Iterator[Reading]:
    """The clear distance between neighbouring holes of one direction in one span; `size` is the larger one's."""
    for vertical in (False, True):
        for first, second in pairwise(sorted((h for h in beam.holes if h.vertical == vertical), key=_stretch)):
            if not any(_stretch(first)[1] <= (s.start + s.end) / 2 <= _stretch(second)[0] for s in beam.supports):
                larger = max(Section(hole.outline).long_side for hole in (first, second))
                for hole in (first, second):
                    yield _reading(beam, hole, _between(first, second), size=larger)
