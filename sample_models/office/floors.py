"""The office's beams and slabs. Each beam is one element for each clear span, and slabs end at the beams' faces."""

import math
from itertools import pairwise

import numpy as np
import shapely

from ..builder import MM, Model, box
from ..builder.parts import Data
from ..builder.shapes import Point, axes, heading, placed
from .layout import (
    BASEMENT,
    CORNER,
    GROUND,
    HEADER_X,
    MEZZANINE,
    POSTS,
    RADIUS,
    ROOF,
    SIDE_START,
    SWEEP,
    TRIMMER_Y,
    WEB,
    XS,
    YS,
    Post,
    Storey,
    on_corner,
    on_side,
)

IN_SOIL: Data = {"fck_MPa": 25, "cover": 40 * MM}
STAIR_WELL = shapely.Point(5, 14.5)
MEZZANINE_VOID = shapely.Point(5.5, 7.7)
SHAFT = box(4.6, 17.3, 5.0, 17.7)
HATCH = box(4.9, 12.4, 5.7, 13.2)


def add_floor(model: Model, storey: Storey) -> None:
    columns = shapely.union_all([_plan(post) for post in POSTS if storey.covers(post.at)])
    data = IN_SOIL if storey is BASEMENT else Data()
    lines = _beam_lines(storey)
    for name, line in lines.items():
        depth = 0.35 if name == f"{GROUND.code}-V04-V" else storey.beam_depth
        for start, end, skew in _spans(line, columns):
            model.beam(name, (*start, storey.level), (*end, storey.level), (WEB, depth), skew=skew, **data)
    if storey is not ROOF:
        _curved_beam(model, storey, data)
    if storey.slab:
        beams = [line.buffer(WEB / 2, cap_style="flat") for line in [*lines.values(), shapely.LineString(CORNER)]]
        _slabs(model, storey, storey.slab, storey.outline - shapely.union_all([columns, *beams]))


def _beam_lines(storey: Storey) -> dict[str, shapely.LineString]:
    """The axes of the straight beams, by name: horizontal ones from the top down, vertical ones from the left."""
    west, south, end = storey.west, storey.south, on_side(storey.east) if storey is ROOF else CORNER[-1]
    ends = {YS["D"]: SIDE_START[0], YS["C"]: XS["3"], YS["B"]: XS["4"], YS["A"]: CORNER[0][0]}
    horizontal = [((west, y), (x, y)) for y, x in ends.items() if y >= south]
    vertical = [((x, south), (x, min(on_side(x)[1], YS["D"]))) for x in XS.values() if x >= west]
    lines = {"V01-D": (SIDE_START, end)}
    if storey is not ROOF:
        horizontal.insert(2, ((XS["2"], TRIMMER_Y), (XS["3"] - WEB / 2, TRIMMER_Y)))
        lines["VE01"] = ((HEADER_X, TRIMMER_Y + WEB / 2), (HEADER_X, YS["C"] - WEB / 2))
    named = {
        f"V{n:02}-{way}": line for way, some in (("H", horizontal), ("V", vertical)) for n, line in enumerate(some, 1)
    }
    return {f"{storey.code}-{name}": shapely.LineString(line) for name, line in (named | lines).items()}


def _plan(post: Post) -> shapely.Polygon:
    if isinstance(post.section, float):
        return shapely.Point(post.at).buffer(post.section / 2, quad_segs=12)
    x, y = np.array(post.section) / 2
    return shapely.Polygon(placed(axes((*post.at, 0), x=heading(post.angle)), box(-x, -y, x, y).loops[0])[:, :2])


def _spans(line: shapely.LineString, columns: shapely.Geometry) -> list[tuple[Point, Point, tuple[float, float]]]:
    """The ends of each clear span, and the angles by which the columns' faces turn them."""

    def clear(offset: float) -> list[list[float]]:
        parts = shapely.get_parts(shapely.difference(line.offset_curve(offset) if offset else line, columns))
        return sorted(sorted(line.project(shapely.Point(point)) for point in part.coords) for part in parts)

    aside, spans = 0.01, []
    for middle, left in zip(clear(0.0), clear(aside), strict=True):
        start, end = (line.interpolate(station).coords[0] for station in middle)
        first, last = (round(math.degrees(math.atan2(m - n, aside)), 4) for m, n in zip(middle, left, strict=True))
        spans.append((start, end, (first, last)))
    return spans


def _curved_beam(model: Model, storey: Storey, data: Data) -> None:
    """Over the round column, into which it goes as far as its corners need."""
    reaches = {0.0: 0.19, SWEEP / 2: 0.11, SWEEP: 0.19}
    for a, b in pairwise(reaches):
        start, end = a + math.degrees(reaches[a] / RADIUS), b - math.degrees(reaches[b] / RADIUS)
        ends = ((*on_corner(turn), storey.level) for turn in (start, end))
        model.beam(f"{storey.code}-V01-C", next(ends), next(ends), (WEB, storey.beam_depth), arc=end - start, **data)


def _slabs(model: Model, storey: Storey, thickness: float, between_beams: shapely.Geometry) -> None:
    voids = [] if storey is ROOF else [STAIR_WELL, MEZZANINE_VOID] if storey is MEZZANINE else [STAIR_WELL]
    opening = HATCH if storey is ROOF else SHAFT
    parts = [part for part in shapely.get_parts(between_beams) if part.area > 1 and not any(map(part.contains, voids))]
    parts.sort(key=lambda part: (-round(part.bounds[3]), part.bounds[0]))
    for number, part in enumerate(parts, 1):
        outline = shapely.get_coordinates(shapely.normalize(part).simplify(1e-6).normalize())[:-1].round(6)
        openings = [opening] if part.contains(shapely.Point(opening.low)) else []
        model.slab(f"{storey.code}-L{number:02}", outline, storey.level, thickness, openings=openings, cover=25 * MM)
