"""Splits a plan that is too big for its sheet into overlapping parts, with match lines and a key plan."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from ...rules.text import Catalogue, Lang
from ..drawing import ABOVE, BELOW, HEADING, NORMAL, PAPER, Block, Layer, Pattern, Spot, View, titled
from .axes import Bounds

say = Catalogue(__file__)

OVERLAP = 15.0
"""How far a part goes on past its match lines, in mm."""
_KEY_SIZE = np.array([80.0, 45.0])


@dataclass(frozen=True, eq=False)
class Part:
    number: int
    core: Polygon
    """Between its match lines."""
    window: Polygon
    """All that it shows."""
    bounds: Bounds
    """Of the concrete in its window."""


def split(areas: Sequence[BaseGeometry], scale: float, room: tuple[float, float]) -> list[Part]:
    """Equal parts that each fit in `room` mm, row by row from the top left. Parts with nothing in them are skipped."""
    metres = scale / 1000
    low, high = shapely.total_bounds(areas).reshape(2, 2)
    counts = [
        1 if size <= most * metres else math.ceil(size / ((most - 2 * OVERLAP) * metres))
        for size, most in zip(high - low, room, strict=True)
    ]
    step, tree = np.maximum(high - low, 1e-3) / counts, shapely.STRtree(areas)
    corners = np.clip((shapely.bounds(areas).reshape(-1, 2, 2) - low) // step, 0, np.subtract(counts, 1)).astype(int)
    cells = {(-j, i) for (i0, j0), (i1, j1) in corners.tolist() for i in range(i0, i1 + 1) for j in range(j0, j1 + 1)}
    parts: list[Part] = []
    for row, column in sorted(cells):
        corner = low + step * (column, -row)
        core = shapely.box(*corner, *(corner + step))
        window = shapely.box(*(corner - OVERLAP * metres), *(corner + step + OVERLAP * metres))
        if shapely.area(shapely.intersection(tree.geometries[tree.query(core)], core)).any():
            shown = shapely.intersection(tree.geometries[tree.query(window)], window)
            parts.append(Part(len(parts) + 1, core, window, tuple(shapely.total_bounds(shown).tolist())))
    return parts


def draw_match_lines(view: View, part: Part, parts: Sequence[Part], lang: Lang) -> None:
    reach = shapely.box(*part.bounds).buffer(view.metres(8), join_style="mitre")
    for other in parts:
        shared = part.core.boundary.intersection(other.core.buffer(1e-6, join_style="mitre")).intersection(reach)
        if other is part or shared.length < 0.01:
            continue
        start, end = np.reshape(shared.bounds, (2, 2))
        view.line([start, end], Layer.MATCH)
        upright = bool(end[1] - start[1] > end[0] - start[0])
        towards = np.subtract(other.core.centroid.coords[0], part.core.centroid.coords[0])
        side = ABOVE if (towards[0] < 0 if upright else towards[1] > 0) else BELOW
        spots = [Spot(start + share * (end - start), side, 90.0 * upright, OVERLAP + 2) for share in (0.5, 0.4, 0.6)]
        view.label(say("goes-on", number=other.number)(lang), spots)


def key_plan(part: Part, parts: Sequence[Part], lang: Lang) -> Block:
    """The parts in small, with this one hatched."""
    low, high = shapely.total_bounds([other.core for other in parts]).reshape(2, 2)
    factor = float((_KEY_SIZE / (high - low)).min())
    view = View(PAPER)
    for other in parts:
        small = shapely.transform(other.core, lambda points: (points - low) * factor)
        view.shape(small, Layer.CUT if other is part else Layer.OUTLINE)
        middle = [Spot(small.centroid.coords[0])]
        view.label(str(other.number), middle, height=HEADING if other is part else NORMAL, optional=other is not part)
        if other is part:
            view.hatch(small, Pattern.RISING)
    return titled(view.block(), say("key-plan")(lang), height=NORMAL)
