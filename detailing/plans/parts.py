"""Splits a plan that is too big for its sheet into overlapping parts, with match lines and a key plan."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from ...model.geometry.polygons import grown
from ...rules.text import Catalogue, Lang
from ..drawing import ABOVE, BELOW, HEADING, NORMAL, PAPER, Block, Layer, Pattern, Spot, View, spots_along, titled
from . import captions
from .axes import Axes, Bounds

say = Catalogue(__file__)

OVERLAP = 20.0
"""How far a part goes on into its neighbours, in mm."""
_OWN_SHARE = 0.2
_KEY_SIZE = np.array([80.0, 45.0])


@dataclass(frozen=True, eq=False)
class Part:
    number: int
    core: Polygon
    """Its own share of the plan."""
    window: BaseGeometry
    """All that it shows."""
    bounds: Bounds
    """Of the concrete in its window."""

    def holds(self, area: BaseGeometry) -> bool:
        """Whether this part names and dimensions something, rather than just showing its end in the overlap."""
        return area.intersection(self.core).area > _OWN_SHARE * area.intersection(self.window).area


def split(areas: Sequence[BaseGeometry], axes: Axes, scale: float, room: Sequence[float]) -> list[Part]:
    """Parts that each fit in `room` mm, row by row from the top left. Parts with nothing in them are skipped."""
    metres, bounds, tree = scale / 1000, shapely.bounds(areas), shapely.STRtree(areas)
    overlap = OVERLAP * metres
    xs, ys = (
        cuts_between(
            bounds[:, k].min(), bounds[:, k + 2].max(), room[k] * metres, overlap, [at for at, _ in axes.square(k)]
        )
        for k in (0, 1)
    )
    columns, rows = (np.searchsorted(cuts[1:-1], bounds[:, k::2]).tolist() for k, cuts in enumerate((xs, ys)))
    cells = {
        (-j, i)
        for (i0, i1), (j0, j1) in zip(columns, rows, strict=True)
        for i in range(i0, i1 + 1)
        for j in range(j0, j1 + 1)
    }
    parts: list[Part] = []
    for row, i in sorted(cells):
        core = shapely.box(xs[i], ys[-row], xs[i + 1], ys[1 - row])
        window = grown(core, overlap)
        near = tree.geometries[tree.query(window, predicate="intersects")]
        if len(near):
            shown = tuple(shapely.total_bounds(shapely.intersection(near, window)).tolist())
            part = Part(len(parts) + 1, core, window.intersection(grown(shapely.box(*shown), overlap)), shown)
            parts += [part] if any(map(part.holds, near)) else []
    return parts


def cuts_between(low: float, high: float, most: float, overlap: float, axes: Sequence[float]) -> list[float]:
    """Where parts meet: on axes if that takes no more parts, so that each axis and its beams are on both sides."""
    longest = most - 2 * overlap
    count = 1 if high - low <= most else math.ceil((high - low) / longest)
    cuts = [low]
    for left in range(count - 1, 0, -1):
        even = cuts[-1] + (high - cuts[-1]) / (left + 1)
        possible = [at for at in axes if max(high - left * longest, cuts[-1] + longest / 3) <= at <= cuts[-1] + longest]
        cuts.append(min(possible, key=lambda at: abs(at - even), default=even))
    return [*cuts, high]


def draw_match_lines(view: View, part: Part, parts: Sequence[Part], lang: Lang) -> None:
    """Along the edges at which the part is cut off, each with the part that goes on from there."""
    reach = grown(shapely.box(*part.bounds), view.metres(3))
    for other in parts:
        if other is part or part.core.intersection(other.core).length < 0.01:
            continue
        towards = np.subtract(other.core.centroid.coords[0], part.core.centroid.coords[0])
        upright = bool(abs(towards[0]) > abs(towards[1]))
        k = 0 if upright else 1
        ends = np.reshape(reach.bounds, (2, 2))
        at = part.window.bounds[k + 2 * int(towards[k] > 0)]
        ends[:, k] = np.clip(at, ends[0, k], ends[1, k])
        view.line(ends, Layer.MATCH)
        side = ABOVE if (towards[0] < 0 if upright else towards[1] > 0) else BELOW
        view.label(say("goes-on", number=other.number)(lang), spots_along(ends[0], ends[1], [side], 1.5))


def key_plan(part: Part, parts: Sequence[Part], lang: Lang) -> Block:
    """The parts in small, with this one hatched, and the size of the whole."""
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
    whole = shapely.total_bounds([shapely.box(*other.bounds) for other in parts])
    overall = say("overall", size=captions.sizes(*(whole[2:] - whole[:2])))(lang)
    return titled(view.block(), say("key-plan")(lang), overall, NORMAL)
