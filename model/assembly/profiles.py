"""The sections along a beam or column, cut from its solid.

Exporters cut a member where it meets its neighbours, and bevel its ends. Neither is a change of section: what a
neighbour's concrete fills is put back, and a short odd end takes the section next to it.
"""

import itertools
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from ..geometry.plane import Array, Plane
from ..geometry.polygons import cleaned, grown, merged, polygons_of
from .parts import TOUCH, Part, SeveralMembersError, Surroundings

_SHORTEST = 0.025
_MOST_SLICES = 24


@dataclass(frozen=True, eq=False)
class Slice:
    """A stretch between two stations at which the solid has corners, cut near each of its ends."""

    start: float
    end: float
    stations: tuple[float, float]
    cuts: tuple[BaseGeometry, BaseGeometry]

    @property
    def length(self) -> float:
        return self.end - self.start

    @property
    def least(self) -> BaseGeometry:
        return min(self.cuts, key=lambda cut: round(cut.area, 7))

    @property
    def tapers(self) -> bool:
        return abs(self.cuts[0].area - self.cuts[1].area) > 0.01 * self.least.area


def slices_of(stations: Array, cut_at: Callable[[float], BaseGeometry], inset: float = 0.02) -> list[Slice]:
    """The slices between a solid's corner stations in which `cut_at` finds something."""
    marks = np.unique(stations.round(4))
    stretches = [(a, b) for a, b in itertools.pairwise(marks.tolist()) if b - a > _SHORTEST]
    stretches = sorted(sorted(stretches, key=lambda s: s[0] - s[1])[:_MOST_SLICES]) or [(marks[0], marks[-1])]
    found = []
    for start, end in stretches:
        margin = max(inset * (end - start), min(0.002, (end - start) / 4))
        at = (start + margin, end - margin)
        cuts = (cut_at(at[0]), cut_at(at[1]))
        if min(cut.area for cut in cuts) > 1e-7:
            found.append(Slice(start, end, at, cuts))
    if not found:
        raise ValueError("no section")
    return found


def without_odd_ends(slices: list[Slice], reach: float) -> list[Slice]:
    """Drop the bevels and slivers within `reach` of either end, but never the longest slice."""
    longest = max(slices, key=lambda s: s.length)

    def odd(one: Slice) -> bool:
        at_end = one.end - slices[0].start <= reach or slices[-1].end - one.start <= reach
        return at_end and one is not longest and (one.tapers or one.length < 0.06)

    return [one for one in slices if not odd(one)]


def restored(
    one: Slice, whole: BaseGeometry, plane_at: Callable[[float], Plane], part: Part, around: Surroundings
) -> Slice:
    """The slice with those parts of `whole` that it lacks and that other concrete fills all along it."""
    stations = (one.stations[0], sum(one.stations) / 2, one.stations[1])
    lacking = polygons_of(grown(whole.difference(one.least), -1e-3))
    filled = []
    for area in lacking:
        corners = shapely.get_coordinates(area.exterior)
        probes = np.vstack([shapely.get_coordinates(area.representative_point()), corners[:: len(corners) // 8 + 1]])
        points = np.concatenate([plane_at(station).world(probes) for station in stations])
        if (around.filled(points, part) | part.solid.contains(points)).all():
            filled.append(grown(area, 1.1e-3).intersection(whole))
    if not filled:
        return one
    first, second = (merged([cut, *filled]) for cut in one.cuts)
    return replace(one, cuts=(first, second))


def single(area: BaseGeometry) -> Polygon:
    """A cut as one polygon. Parts that only just miss each other join; of parts that do not, the largest stands."""
    parts = polygons_of(area)
    return parts[0] if len(parts) == 1 else polygons_of(cleaned(grown(grown(area, 2e-3), -2e-3)))[0]


def require_one(part: Part, area: BaseGeometry) -> None:
    """A concrete member's plan or main section is in one piece, crumbs apart."""
    if part.is_concrete and not isinstance(area, Polygon) and len(polygons_of(grown(area, TOUCH), 0.01)) > 1:
        raise SeveralMembersError


def same_outline(a: BaseGeometry, b: BaseGeometry) -> bool:
    return a.hausdorff_distance(b) < 2e-3


def covering(stretches: Sequence[tuple[float, float]], start: float, end: float) -> list[tuple[float, float]]:
    """The stretches, lengthened to meet one another and to run from `start` to `end`."""
    joints = [(a[1] + b[0]) / 2 for a, b in itertools.pairwise(stretches)]
    return list(itertools.pairwise([start, *joints, end]))
