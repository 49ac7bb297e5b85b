"""The office's plan, which is invented to fit the published figures. The main street is along y = 0."""

import math
from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

XS = {"1": 0.0, "2": 3.0, "3": 8.0, "4": 13.0}
YS = {"A": 5.0, "B": 10.4, "C": 15.9, "D": 21.0}
WEB = 0.19

SIDE_ANGLE = 42.9
"""Between the side street and the main one."""
SIDE_START = (4.314, 21.0)
TRIMMER_Y = 13.21
HEADER_X = 7.09
"""With `TRIMMER_Y`, the axes of the two beams that close the stair well."""


def on_side(x: float) -> tuple[float, float]:
    """A point of the façade on the side street."""
    return x, SIDE_START[1] - (x - SIDE_START[0]) * math.tan(math.radians(SIDE_ANGLE))


# The street corner is an arc that touches both façades and the line x = 17.5.
_HALF_TAN = math.tan(math.radians(SIDE_ANGLE / 2))
_APEX = SIDE_START[0] + (SIDE_START[1] - YS["A"]) / math.tan(math.radians(SIDE_ANGLE))
RADIUS = (_APEX - 17.5) * _HALF_TAN / (1 - _HALF_TAN)
SWEEP = 180 - SIDE_ANGLE


def on_corner(turn: float) -> tuple[float, float]:
    """A point of the street corner, so many degrees from its start on the main façade."""
    angle = math.radians(turn)
    return 17.5 - RADIUS * (1 - math.sin(angle)), YS["A"] + RADIUS * (1 - math.cos(angle))


CORNER = [on_corner(turn) for turn in np.linspace(0, SWEEP, 29)]
FOOTPRINT = shapely.Polygon([(0, YS["A"]), *CORNER, SIDE_START, (0, YS["D"])])


@dataclass(frozen=True)
class Storey:
    name: str
    code: str
    level: float
    west: float
    south: float
    east: float
    """With `west` and `south`, where it ends short of the footprint."""
    beam_depth: float
    slab: float | None

    @property
    def outline(self) -> BaseGeometry:
        return FOOTPRINT & shapely.box(self.west, self.south, self.east, YS["D"])

    def covers(self, point: tuple[float, float]) -> bool:
        return self.outline.distance(shapely.Point(point)) < 0.01


STOREYS = BASEMENT, GROUND, MEZZANINE, OFFICE, ROOF = (
    Storey("Subsolo", "S", -3.0, 0, 5, 20, beam_depth=0.40, slab=None),
    Storey("Térreo", "T", 0.0, 0, 5, 20, beam_depth=0.50, slab=0.11),
    Storey("Mezanino", "M", 3.0, 0, 5, 20, beam_depth=0.50, slab=0.11),
    Storey("Escritório", "E", 6.0, 3, 5, 20, beam_depth=0.60, slab=0.15),
    Storey("Cobertura", "C", 9.0, 3, 10.4, 13, beam_depth=0.50, slab=0.15),
)
FOOTING_TOP = BASEMENT.level - 1.0


@dataclass(frozen=True)
class Post:
    """A column and its footing. Sizes are along x and y before it is turned; one size is a diameter."""

    at: tuple[float, float]
    section: tuple[float, float] | float
    base: tuple[float, float]
    height: float = 0.55
    angle: float = 0.0


POSTS = (
    Post((0, 21), (0.20, 0.40), (0.80, 1.50)),
    Post((3, 21), (0.20, 0.40), (1.10, 1.60)),
    Post(SIDE_START, (0.20, 0.50), (1.20, 1.70)),
    Post(on_side(8), (0.20, 0.50), (1.75, 1.35)),
    Post((0, 15.9), (0.20, 0.40), (0.90, 1.90)),
    Post((3, 15.9), (0.20, 0.40), (1.80, 2.00)),
    Post((8, 15.9), (0.40, 0.20), (2.10, 1.75), height=0.60),
    Post(on_side(10.5), (0.20, 0.50), (1.40, 1.70)),
    Post((3, TRIMMER_Y), (0.20, 0.40), (1.70, 1.90)),
    Post(on_side(13), (0.20, 0.50), (1.40, 1.70)),
    Post((0, 10.4), (0.20, 0.40), (0.90, 1.90)),
    Post((3, 10.4), (0.40, 0.20), (1.80, 1.55)),
    Post((8, 10.4), (0.50, 0.25), (2.65, 2.40), height=0.75),
    Post((13, 10.4), (0.40, 0.20), (2.15, 1.95), height=0.60),
    Post(on_corner(SWEEP), (0.40, 0.20), (1.50, 1.30), angle=-SIDE_ANGLE),
    Post(on_corner(SWEEP / 2), 0.30, (1.25, 1.25)),
    Post((0, 5), (0.20, 0.40), (0.80, 1.50)),
    Post((3, 5), (0.40, 0.20), (1.65, 1.45)),
    Post((8, 5), (0.40, 0.20), (1.95, 1.75)),
    Post((13, 5), (0.40, 0.20), (1.70, 1.55)),
    Post(on_corner(0), (0.40, 0.20), (1.35, 1.15)),
)
"""P1 to P21, in drafting order."""
