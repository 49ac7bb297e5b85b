"""The slenderness of columns, between what holds them in each direction."""

import math
from collections.abc import Iterator

from ...model.geometry.polygons import extent
from ...model.geometry.section import Section
from ...model.members import Column, FreeLength
from ...rules.nbr6118.dimensions import is_wall_column
from ...rules.nbr6118.slenderness import equivalent_length, slenderness
from ...rules.text import Catalogue, Text
from ..measure import Reading, Scene, measure
from .sections import point_on

say = Catalogue(__file__)

_FACTS = ("equivalent_length", "cantilever")


def _section_over(column: Column, free: FreeLength) -> Section:
    """The section that runs along most of a free length."""
    return max(column.segments, key=lambda s: round(min(s.end, free.top) - max(s.start, free.bottom), 3)).section


def _reading(column: Column, free: FreeLength, side: float, gyration: float) -> Reading:
    """A foot with nothing under it in the model is taken to be held; so is the head, if nothing touches the column."""
    alone = not column.restraints and column.base is None
    cantilever = not free.held_above and not alone
    length = equivalent_length(free.top - free.bottom, side, free.between_axes, cantilever) / math.cos(column.lean)
    assumptions: tuple[Text, ...] = ()
    if alone:
        assumptions = (say("column-alone"),)
    elif cantilever:
        assumptions = (say("column-free-head"),)
    elif not free.held_below and column.base is None:
        assumptions = (say("column-free-foot"),)
    return Reading(
        round(slenderness(length, gyration), 3),
        {"equivalent_length": round(length, 5), "cantilever": cantilever},
        (free.bottom, free.top),
        point_on(column, (free.bottom + free.top) / 2),
        say("buckling-free" if cantilever else "buckling", length=round(length, 2), side=round(side * 100, 1)),
        assumptions=assumptions,
    )


@measure("column.slenderness", "ratio", of=Column, facts=_FACTS)
def column_slenderness(column: Column, scene: Scene) -> Iterator[Reading]:
    """λ of each free length of a column, in both principal directions (NBR 6118 15.6 and 15.8.2)."""
    for direction in column.section.principal_directions:
        lengths = column.free_lengths(direction)
        if not lengths:
            yield Reading(0.0, {"equivalent_length": 0.0, "cantilever": False}, note=say("held-throughout"))
        for free in lengths:
            section = _section_over(column, free)
            side = section.diameter or extent(section.polygon, direction)
            yield _reading(column, free, side, section.gyration(direction))


@measure("column.leg_slenderness", "ratio", of=Column, facts=_FACTS, spots=True)
def leg_slenderness(column: Column, scene: Scene) -> Iterator[Reading]:
    """λ of the thinnest leg of a wall-column, whose long side is over five times that thickness."""
    if any(is_wall_column(s.section.least_side, s.section.long_side) for s in column.segments):
        for free in column.free_lengths(column.section.principal_directions[0]):
            section = _section_over(column, free)
            if is_wall_column(section.least_side, section.long_side):
                yield _reading(column, free, section.least_side, section.least_side / math.sqrt(12))
