"""The vertical and horizontal steel of walls, as ratios of the concrete that they cross."""

import numpy as np
import shapely

from ....model.geometry.plane import Plane
from ....model.members import Wall
from ...measure import Missing, Reading, Scene
from .common import Readings, bar_measure, say
from .cuts import SQUARE, lap_partners, once_each
from .legs import Legs

_SHARES = (0.29, 0.47, 0.71)
"""Where a wall is cut, along its height and its length."""


def _ratios(wall: Wall, scene: Scene) -> tuple[float, float]:
    """Vertical and horizontal, both faces together: of three cuts each, the median."""
    legs = Legs.of(scene.building.bars_near(wall.solid.bounds), scene)
    bottom, height, axis = wall.solid.bottom, wall.solid.top - wall.solid.bottom, wall.axis
    levels = [Plane.level(bottom + share * height) for share in _SHARES]
    stations = [share * axis.length for share in _SHARES]
    uprights = [Plane.upright(axis.point(s), axis.direction(s)[::-1] * (1, -1)) for s in stations]
    return _median_ratio(wall, legs, levels, scene), _median_ratio(wall, legs, uprights, scene)


def _median_ratio(wall: Wall, legs: Legs, planes: list[Plane], scene: Scene) -> float:
    ratios = []
    for plane in planes:
        if (concrete := wall.solid.cut(plane)).is_empty:
            continue
        crossing, points = legs.through(plane, SQUARE)
        inside = shapely.intersects_xy(concrete, points[:, 0], points[:, 1])
        crossing, points = crossing[inside], points[inside]
        counted = once_each(crossing, points, lap_partners(crossing, wall, scene))
        ratios.append(crossing.areas[counted].sum() / concrete.area)
    return float(np.median(ratios or [0.0]))


@bar_measure("wall.vertical_ratio", "ratio", Wall)
def vertical_ratio(wall: Wall, scene: Scene) -> Readings:
    """The vertical steel of both faces over the wall's horizontal section."""
    yield Reading(scene.once(_ratios, wall)[0], at=wall.solid.centre)


@bar_measure("wall.horizontal_share", "ratio", Wall)
def horizontal_share(wall: Wall, scene: Scene) -> Readings:
    """The horizontal steel per metre over the vertical steel per metre."""
    vertical, horizontal = scene.once(_ratios, wall)
    if vertical:
        yield Reading(horizontal / vertical, at=wall.solid.centre)
    else:
        yield Missing(say("no-vertical-bars"))
