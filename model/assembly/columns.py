"""Makes columns and piles from their pieces, however the exporter cut them."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
import shapely

from ..geometry.chains import End, chains_of
from ..geometry.index import BoxIndex
from ..geometry.plane import Array, Plane, unit
from ..geometry.polygons import polygons_of
from ..geometry.section import Section
from ..members import Column, Segment
from ..values import Kind
from .parts import TOUCH, Part, Surroundings
from .profiles import covering, require_one, restored, same_outline, single, slices_of, without_odd_ends

_DEEPEST_JOINT = 1.6

Shaft = tuple[Part, list[Segment], float]
"""A piece, its segments and its lean."""


def shaft_of(part: Part, around: Surroundings) -> Shaft:
    solid = part.solid
    part.piece.start, part.piece.end = solid.bottom, solid.top
    require_one(part, solid.footprint)
    if abs(solid.footprint.area * part.height - solid.volume) < 1e-4 * solid.volume:
        return part, [Segment(solid.bottom, solid.top, Section(single(solid.footprint)))], 0.0
    slices = slices_of(solid.points[:, 2], lambda height: solid.cut(Plane.level(height)))
    longest = max(slices, key=lambda s: s.length)
    first, second = (shapely.get_coordinates(cut.centroid)[0] for cut in longest.cuts)
    drift = (second - first) / (longest.stations[1] - longest.stations[0])
    leans = math.hypot(*drift) > 2e-3 and not longest.tapers
    slices = without_odd_ends(slices, reach=max(0.5, 1.5 * math.sqrt(longest.least.area)))
    if part.is_concrete and not leans:
        slices = [restored(one, longest.least, Plane.level, part, around) for one in slices]
    segments: list[Segment] = []
    stretches = covering([(one.start, one.end) for one in slices], solid.bottom, solid.top)
    for one, (start, end) in zip(slices, stretches, strict=True):
        outline = _square_to(single(one.least), drift) if leans else single(one.least)
        if segments and same_outline(segments[-1].section.polygon, outline):
            segments[-1] = replace(segments[-1], end=end)
        else:
            segments.append(Segment(start, end, Section(outline)))
    return part, segments, math.atan(math.hypot(*drift)) if leans else 0.0


def _square_to(outline: shapely.Polygon, drift: Array) -> shapely.Polygon:
    """A level cut through a leaning column is longer than its section, in the direction of the lean."""
    centre, along = shapely.get_coordinates(outline.centroid)[0], unit(drift)
    squash = np.eye(2) - (1 - 1 / math.hypot(1, *drift)) * np.outer(along, along)
    return shapely.transform(outline, lambda points: centre + (points - centre) @ squash)


def group_columns(shafts: Sequence[Shaft], around: Surroundings) -> list[Column]:
    columns = []
    for chain in chains_of(len(shafts), _links(shafts, around)):
        stack = sorted((shafts[i] for i, _ in chain), key=lambda shaft: shaft[0].solid.bottom)
        first = stack[0][0]
        columns.append(
            Column(
                name=next((part.mark for part, _, _ in stack if part.mark), ""),
                kind=first.kind,
                material=first.material,
                floor=first.floor,
                pieces=[part.piece for part, _, _ in stack],
                segments=[segment for _, segments, _ in stack for segment in segments],
                lean=max(lean for _, _, lean in stack),
            )
        )
    return columns


def _links(shafts: Sequence[Shaft], around: Surroundings) -> Iterator[tuple[float, End, End]]:
    """A piece goes on in the one that stands on it, directly or across a beam or slab, even under another name."""
    index = BoxIndex([part.solid.bounds for part, _, _ in shafts])
    for i, (lower, _, _) in enumerate(shafts):
        head = lower.solid.bounds.copy()
        head[:, 2] = lower.solid.top, lower.solid.top + _DEEPEST_JOINT
        for j in index.near(head):
            upper = shafts[j][0]
            gap = upper.solid.bottom - lower.solid.top
            alike = upper.kind is lower.kind and upper.material.value is lower.material.value
            if not alike or gap < -min(lower.height, upper.height) / 2:
                continue
            below, above = _end_area(shafts[i], -1), _end_area(shafts[j], 0)
            shared = below.intersection(above)
            one_name = bool(lower.mark) and lower.mark == upper.mark
            if shared.area < (0.05 if one_name else 0.3) * min(below.area, above.area):
                continue
            heights = np.linspace(lower.solid.top, upper.solid.bottom, 5)[1:-1, None]
            probes = np.hstack([shapely.get_coordinates(shared.representative_point()).repeat(3, axis=0), heights])
            kinds = [Kind.BEAM, Kind.SLAB, Kind.STAIR, Kind.RAMP]
            if gap < TOUCH or around.filled(probes, kinds=kinds).all():
                yield abs(gap) - shared.area - one_name, (i, 1), (j, 0)


def _end_area(shaft: Shaft, end: int) -> shapely.Polygon:
    part, segments, lean = shaft
    if not lean:
        return segments[end].section.polygon
    cut = part.solid.cut(Plane.level(part.solid.top - 0.1 if end else part.solid.bottom + 0.1))
    return next(iter(polygons_of(cut)), segments[end].section.polygon)
