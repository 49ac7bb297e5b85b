"""Finds the boxes near a box without looking at all of them."""

from collections.abc import Sequence

import numpy as np
import shapely

from .plane import Array


class BoxIndex:
    """An index over axis-aligned boxes, each (2, 3)."""

    def __init__(self, boxes: Sequence[Array] | Array) -> None:
        self._boxes = np.reshape(boxes, (-1, 2, 3))
        self._tree = shapely.STRtree(np.asarray(shapely.linestrings(self._boxes[..., :2])))

    def near(self, box: Array, margin: float = 0.0) -> list[int]:
        """The positions, in order, of the boxes that come within `margin` of `box`."""
        low, high = box[0] - margin, box[1] + margin
        found = self._tree.query(shapely.linestrings([low[:2], high[:2]]))
        heights = self._boxes[found, :, 2]
        return sorted(found[(heights[:, 0] <= high[2]) & (heights[:, 1] >= low[2])].tolist())
