"""The proportions of footings and pile caps."""

from collections.abc import Iterator

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ...model.geometry.plane import Plane
from ...model.geometry.polygons import extent, grown, polygons_of
from ...model.members import Column, Footing, Member
from ...rules.nbr6118.dimensions import rigid_height
from ...rules.text import Catalogue
from ..measure import Missing, Reading, Scene, measure

say = Catalogue(__file__)

_JOINT = 0.10  # columns nearer than this, as at an expansion joint, load a footing as one
_STRIP = 3.0  # a footing this many times longer than wide works across its width


@measure("footing.height", "length", of=Footing)
def height(footing: Footing, scene: Scene) -> Iterator[Reading]:
    """The height of a footing or pile cap, a pedestal apart."""
    yield Reading(footing.height)


def _foot(member: Member, level: float) -> BaseGeometry:
    return member.segment_at(level).section.polygon if isinstance(member, Column) else member.solid.footprint


def _loaded_area(footing: Footing) -> BaseGeometry:
    """The plan of its pedestal, or else of what stands on it."""
    top = footing.solid.bottom + footing.height
    if footing.solid.top > top + 0.02:
        return footing.solid.cut(Plane.level(top + 0.01))
    return shapely.union_all([_foot(member, top) for member in footing.carried]).intersection(footing.solid.footprint)


@measure("footing.depth_under_load", "length", of=Footing, facts=("side", "carried_side"))
def depth_under_load(footing: Footing, scene: Scene) -> Iterator[Reading | Missing]:
    """The height of a footing or cap, with each of its sides and that of the column or wall that stands on it."""
    box, loaded = footing.box, _loaded_area(footing)
    sides = [(box.length, box.direction), (box.width, box.across)]
    loads = polygons_of(grown(loaded, _JOINT / 2))
    on_walls = any(not isinstance(member, Column) for member in footing.carried)
    if box.length >= _STRIP * box.width and not footing.piles and (on_walls or not loads):
        sides = sides[1:]
    ring_of_walls = on_walls and len(sides) == 2 and loaded.area < 0.5 * loaded.convex_hull.area
    if loads and not ring_of_walls and (len(loads) == 1 or len(sides) == 1):
        for side, direction in sides:
            facts = {"side": round(side, 6), "carried_side": round(extent(loaded, direction), 6)}
            yield Reading(round(footing.height, 6), facts)
    elif footing.height >= rigid_height(sides[0][0], 0.0) - 1e-4:
        yield Reading(footing.height, {"side": sides[0][0], "carried_side": 0.0}, assumptions=(say("any-column"),))
    else:
        yield Missing(say("several-loads" if loads else "nothing-carried"))


@measure("cap.pile_spacing", "length", of=Footing, facts=("height",))
def pile_spacing(cap: Footing, scene: Scene) -> Iterator[Reading]:
    """The largest distance from the axis of a pile under a cap to that of its nearest neighbour."""
    if len(cap.piles) > 1:
        axes = np.array([pile.solid.bounds[:, :2].mean(axis=0) for pile in cap.piles])
        distances = np.sort(np.linalg.norm(axes[:, None] - axes, axis=2), axis=1)
        yield Reading(float(distances[:, 1].max()), {"height": cap.height})
