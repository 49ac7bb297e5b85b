"""Bars that lie inside one another."""

import numpy as np

from ....model.members import Member
from ...measure import Reading, Scene
from .common import Readings, bar_measure, by_piece, host_of, label, place, say
from .meetings import meetings
from .pairs import Across


@bar_measure("bars.inside_another", "count")
def inside_another(member: Member, scene: Scene) -> Readings:
    """The bars that lie lengthwise inside another, such as those drawn twice."""
    return _counted(member, meetings(member, scene).inside, scene)


@bar_measure("bars.through_another", "count")
def through_another(member: Member, scene: Scene) -> Readings:
    """The bars that cut through another, or share its line at a lap, a hook or a stirrup's side."""
    return _counted(member, meetings(member, scene).grazing, scene)


def _counted(member: Member, clashes: Across, scene: Scene) -> Readings:
    for piece, rows in by_piece(member, clashes.points):
        if not len(rows):
            yield Reading(0, piece=piece)
            continue
        worst = int(rows[(clashes.own.diameters + clashes.other.diameters)[rows].argmax()])
        own, other, point = clashes.own.bar(worst)[0], clashes.other.bar(worst)[0], clashes.points[worst]
        host, second = host_of(other, scene), label(other, scene)
        if host and host is not member:
            second = say("bar-of", bar=second, member=host.name)
        note = say("clash", first=label(own, scene), second=second, place=place(member, point))
        yield Reading(len(np.unique(clashes.own.bar_numbers[rows])), at=point, note=note, piece=piece)
