"""Finds the building's own axes."""

import math
from collections.abc import Sequence

import numpy as np

from ..building import Frame
from ..geometry.solid import Solid

_FAR = 500.0
_QUARTER = math.pi / 2


def frame_of(solids: Sequence[Solid]) -> Frame:
    """Turned by at most 45°, so that most upright faces run along its axes; moved only if the model's origin is far."""
    if not solids:
        return Frame()
    vectors = Solid.union(solids).face_vectors
    weights = np.hypot(vectors[:, 0], vectors[:, 1]) * (np.abs(vectors[:, 2]) < 1e-3 * np.abs(vectors).max(axis=1))
    angles = (np.arctan2(vectors[:, 1], vectors[:, 0]) + _QUARTER / 2 - 1e-6) % _QUARTER - _QUARTER / 2 + 1e-6
    steps = np.rint(np.degrees(angles) * 10).astype(int)
    chosen = steps == np.bincount(steps + 450, weights).argmax() - 450
    order = np.argsort(angles[chosen])
    running = np.cumsum(weights[chosen][order])
    angle = float(angles[chosen][order][np.searchsorted(running, running[-1] / 2)]) if weights.any() else 0.0
    centre = np.median([solid.centre[:2] for solid in solids], axis=0)
    x, y = centre.round() if np.abs(centre).max() > _FAR else (0.0, 0.0)
    return Frame(float(x), float(y), angle if abs(angle) > 1e-6 else 0.0)
