"""Finds the boxes near a box without looking at all of them."""

from collections.abc import Sequence

import numpy as np
import shapely

from .plane import Array


class BoxIndex:
    """An index over axis-aligned boxes, each (2, 3)."""

    def __init__(self, boxes: Sequence[Array] | Array) -> None:
        corners = np.reshape(boxes, (-1, 2, 3))
        self._tree = shapely.STRtree(np.asarray(shapely.linestrings(corners[..., :2])))
        self._heights = corners[..., 2].tolist()

    def near(self, box: Array, margin: float = 0.0) -> list[int]:
        """The positions, in order, of the boxes that come within `margin` of `box`."""
        (x0, y0, z0), (x1, y1, z1) = box.tolist()
        found = self._tree.query(shapely.linestrings([(x0 - margin, y0 - margin), (x1 + margin, y1 + margin)]))
        heights, low, high = self._heights, z0 - margin, z1 + margin
        return sorted(k for k in found.tolist() if heights[k][0] <= high and heights[k][1] >= low)


def box_round(boxes: Sequence[Array]) -> Array:
    """The lowest and the highest corner of boxes or sets of points, (2, 3); of none, the origin."""
    points = np.concatenate(boxes or [np.zeros((1, 3))])
    return np.array([points.min(axis=0), points.max(axis=0)])
