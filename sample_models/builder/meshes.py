"""Crossed layers of bars for slabs, footings and walls."""

from collections import defaultdict

import numpy as np
import shapely

from .bends import hooked, pin, spaced
from .document import Document
from .parts import Footing, Slab, Wall
from .shapes import UP, placed

Layer = tuple[float, float] | None
"""A diameter and a spacing; None leaves the layer out."""


def slab_mesh(
    model: Document,
    slab: Slab,
    *,
    x: Layer = (0.008, 0.15),
    y: Layer = (0.008, 0.15),
    top: bool = False,
    cover: float = 0.025,
    into: float | None = None,
    steel: str = "CA-50",
    linked: bool = False,
) -> None:
    """Straight bars along x, nearest the face, and along y, at the bottom or the `top`. They stop at openings.

    They run `into` the supports by that much past the outline; by default they stop at the cover.
    """
    outline = shapely.Polygon(slab.outline.loops[0])
    holes = shapely.union_all([shapely.Polygon(opening.loops[0]) for opening in slab.openings])
    depth = cover
    for order, layer in ((1, x), (-1, y)):
        if not layer:
            continue
        diameter, spacing = layer
        margin = cover + diameter / 2
        region = outline.buffer(-margin if into is None else into, join_style="mitre")
        region -= holes.buffer(margin, join_style="mitre")
        low, high = slab.outline.low[::order], slab.outline.high[::order]
        cuts = defaultdict(list)
        for at in spaced(low[1] + margin + 0.01, high[1] - margin - 0.01, spacing):
            line = shapely.LineString([(low[0] - 1, at)[::order], (high[0] + 1, at)[::order]])
            for part in shapely.get_parts(line & region):
                if part.length > 0.1:
                    cuts[tuple(sorted(round(point[::order][0], 6) for point in part.coords))].append(at)
        z = slab.top - depth - diameter / 2 if top else slab.top - slab.thickness + depth + diameter / 2
        for ends, positions in cuts.items():
            corners = [(*(end, 0.0)[::order], z) for end in ends]
            shifts = [(*(0.0, at)[::order], 0.0) for at in positions]
            model.bars(corners, diameter, steel=steel, shifts=shifts, host=slab if linked else None)
        depth += diameter


def footing_mat(
    model: Document,
    footing: Footing,
    *,
    x: Layer = (0.0125, 0.125),
    y: Layer = (0.0125, 0.125),
    cover: float = 0.045,
    leg: float | None = None,
    steel: str = "CA-50",
    linked: bool = False,
) -> None:
    """Bottom bars from face to face, x under y. `leg` is the straight end of their hooks, 0 for no hook."""
    height = cover
    for axis, layer in enumerate((x, y)):
        if not layer:
            continue
        diameter, spacing = layer
        radius = (pin(diameter, steel) + diameter) / 2
        straight = 8 * diameter if leg is None else leg
        length = straight + radius if straight else 0.0
        reach = np.eye(3)[axis] * (footing.size[axis] / 2 - cover - diameter / 2)
        ends = placed(footing.frame, np.array([-reach, reach]) + UP * (height + diameter / 2))
        side = footing.size[1 - axis] / 2 - cover - radius - diameter
        shifts = np.outer(spaced(-side, side, spacing), footing.frame[:3, 1 - axis])
        corners = hooked(ends[0], ends[1], (length, length), UP)
        model.bars(corners, diameter, steel=steel, shifts=shifts, host=footing if linked else None)
        height += diameter


def wall_mesh(
    model: Document,
    wall: Wall,
    *,
    horizontal: Layer = (0.008, 0.15),
    vertical: Layer = (0.010, 0.15),
    cover: float = 0.030,
    steel: str = "CA-50",
    linked: bool = False,
) -> None:
    """Straight bars on both faces of a wall without openings, the horizontal ones outside."""
    low, high = np.array([cover, 0, wall.bottom + cover]), np.array([wall.length - cover, 0, wall.top - cover])
    depth = cover
    for axis, layer in ((0, horizontal), (2, vertical)):
        if not layer:
            continue
        diameter, spacing = layer
        positions = spaced(low[2 - axis] + diameter, high[2 - axis] - diameter, spacing)
        for side in (-1, 1):
            offset = (0, side * (wall.thickness / 2 - depth - diameter / 2), 0)
            ends = placed(wall.frame, np.array([low, high]) * np.eye(3)[axis] + offset)
            shifts = np.outer(positions, wall.frame[:3, 2 - axis])
            model.bars(ends, diameter, steel=steel, shifts=shifts, host=wall if linked else None)
        depth += diameter
