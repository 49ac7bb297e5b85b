"""What is read from a bar's own shape: its hooks, its bends, its size and its length."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from ....model.bars import BarSet, Role
from ....model.geometry.plane import Array
from ....model.members import Beam, Column, Member
from ....model.values import Origin, Value
from ....rules.nbr7480.sizes import NOMINAL_DIAMETERS
from ....rules.units import DEGREE
from ...measure import Fact, Missing, Reading, Scene
from .common import LINKS, Readings, bar_at, bar_measure, design_steel, label, middle_of, say, stretch_of
from .links import ends_meet

HOOK = 80 * DEGREE
"""A bend at a bar's end that turns less is a crank, not a hook."""

_BEND = 30 * DEGREE
"""The pin of a smaller kink is not judged."""
_CURVE = 15
"""In diameters: a bar with a larger radius follows a curved member."""
_FACTS = ("diameter", "steel", "role", "link")


@dataclass(frozen=True, eq=False)
class End:
    """A free end of a bar."""

    tip: Array
    """On the first bar of the set."""
    angle: float
    """What its hook turns through; 0 if it has none."""
    tail: float
    radius: float
    """The inner radius of the hook's bend; 0 if the model draws a sharp corner."""


def free_ends(member: Member, scene: Scene) -> dict[BarSet, list[End]]:
    """The ends of each set's bars, without those at which another piece of the same bar goes on."""
    return scene.once(_free_ends, member)


def _free_ends(member: Member, _: Scene) -> dict[BarSet, list[End]]:
    sets = [bars for bars in member.bars if not bars.mesh]
    tips = [(bars.line.corners[[0, -1]] + bars.offsets[:, None]).reshape(-1, 3) for bars in sets]
    every = np.concatenate([np.empty((0, 3)), *tips])
    diameters = np.repeat([bars.diameter for bars in sets], [len(own) for own in tips])
    found, first = {}, 0
    for bars, own in zip(sets, tips, strict=True):
        touching = (np.abs(every - own[:2, None]).max(axis=2) < bars.diameter / 4) & (diameters == bars.diameter)
        touching[:, first : first + 2] = False
        joined = touching.any(axis=1)
        twin = bool((touching[0, ::2] & touching[1, 1::2]).any() | (touching[0, 1::2] & touching[1, ::2]).any())
        found[bars] = [_end(bars, last) for last in (False, True) if twin or not joined[int(last)]]
        first += len(own)
    return found


def _end(bars: BarSet, last: bool) -> End:
    line, order = bars.line, slice(None, None, -1 if last else 1)
    straights, turns, radii = line.straights[order], line.turns[order], line.radii[order]
    tip, main = line.corners[-1 if last else 0], float(straights.max())
    link = bars.role in LINKS
    if not len(turns) or radii[0] > _CURVE * bars.diameter or (not link and straights[0] > main - 1e-4):
        return End(tip, 0.0, 0.0, 0.0)
    count = 1
    while count < min(len(turns), 4) and turns[:count].sum() < math.pi - _BEND:
        # A hook may be several bends in a row; on a longitudinal bar, also a leg that is bent again.
        within = straights[count] < (bars.diameter if radii[count] else 7 * bars.diameter)
        if not (within or (not link and straights[count] < main - 1e-4 and turns[count] > HOOK)):
            break
        count += 1
    angle = min(float(turns[:count].sum()), math.pi)
    return End(tip, angle if angle > HOOK else 0.0, float(straights[0]), max(float(radii[0]) - bars.diameter / 2, 0.0))


def _reading(
    member: Member, bars: BarSet, value: float, at: Array, scene: Scene, **more: Fact | Value[Fact]
) -> Reading:
    facts = {
        "diameter": bars.diameter,
        "steel": design_steel(bars),
        "role": bars.role.value,
        "link": bars.role in LINKS,
    }
    return Reading(value, facts | more, stretch_of(member, bars), at, bar_at(member, bars, at, scene))


def _lacking(member: Member, bars: BarSet, key: str, scene: Scene) -> Missing:
    facts = {"steel": design_steel(bars), "role": bars.role.value, "link": bars.role in LINKS}
    return Missing(say(key, bar=label(bars, scene)), stretch_of(member, bars), facts=facts)


def _is_bare_loop(bars: BarSet) -> bool:
    """A stirrup drawn as a ring, with no hooks: its ends meet or overlap, and no tail is bent in."""
    line = bars.line
    if (line.radii[[0, -1]] > 5 * bars.diameter).all() if len(line.radii) else False:
        return bool(line.straights.sum() < line.length / 4)
    return bool(ends_meet(bars) and line.turns.sum() < 2 * math.pi + _BEND)


def _hooks(member: Member, scene: Scene) -> Iterator[tuple[BarSet, End | None]]:
    """Each end that has a hook or needs one, and None for a stirrup whose hooks the model leaves out."""
    for bars, ends in free_ends(member, scene).items():
        if bars.role not in LINKS:
            yield from ((bars, end) for end in ends if end.angle and bars.role is not Role.OTHER)
        elif _is_bare_loop(bars):
            yield bars, None
        else:
            legs = float(bars.line.straights.max())
            open_leg = bars.line.turns.sum() < math.pi + _BEND
            for end in ends:
                if end.angle and not (open_leg and end.tail > 0.8 * legs):
                    yield bars, end
                elif isinstance(member, Beam | Column) and not _is_hairpin(member, bars):
                    yield bars, End(end.tip, 0.0, 0.0, 0.0)


def _is_hairpin(member: Member, bars: BarSet) -> bool:
    """A U that lies flat in a beam anchors its bars or a corbel, and is no stirrup."""
    return isinstance(member, Beam) and float(np.ptp(bars.line.corners[:, 2])) < 3 * bars.diameter


@bar_measure("bars.hook_tail", "length", facts=(*_FACTS, "angle"), spots=True)
def hook_tail(member: Member, scene: Scene) -> Readings:
    """The straight end after a hook's bend; 0 for a stirrup of a beam or column that ends with no hook."""
    for bars, end in _hooks(member, scene):
        if end is None:
            yield _lacking(member, bars, "hooks-not-drawn", scene)
            continue
        reading = _reading(member, bars, end.tail, end.tip, scene, angle=end.angle)
        sharp = (say("tail-from-corner"),) if end.angle and not end.radius else ()
        yield replace(reading, assumptions=sharp)


@bar_measure("bars.hook_angle", "angle", facts=_FACTS, spots=True)
def hook_angle(member: Member, scene: Scene) -> Readings:
    """What each free end turns through; 0 with no hook."""
    for bars, ends in free_ends(member, scene).items():
        if not (bars.role in LINKS and _is_bare_loop(bars)):
            yield from (_reading(member, bars, end.angle, end.tip, scene) for end in ends)


@bar_measure("bars.pin", "length", facts=_FACTS, spots=True)
def pin(member: Member, scene: Scene) -> Readings:
    """The inner diameter of a bar's tightest bend."""
    for bars in member.bars:
        bends = np.flatnonzero(bars.line.turns > _BEND)
        if bars.mesh or not len(bends):
            continue
        radii = bars.line.radii[bends]
        if (radii == 0).any():
            yield _lacking(member, bars, "sharp-corner", scene)
        if radii.any():
            tightest = bends[np.where(radii > 0, radii, np.inf).argmin()]
            inner = max(2 * float(bars.line.radii[tightest]) - bars.diameter, 0.0)
            yield _reading(member, bars, inner, bars.line.corners[tightest + 1], scene)


@bar_measure("bars.diameter", "length", facts=(*_FACTS, "grade"), spots=True)
def diameter(member: Member, scene: Scene) -> Readings:
    """The nominal diameter. `grade` is the steel that the model names, and empty if it names none."""
    for bars in {(b.diameter, b.steel, b.role, stretch_of(member, b)): b for b in member.bars}.values():
        grade = "" if bars.steel.origin is Origin.DEFAULT else bars.steel.value
        yield _reading(member, bars, bars.diameter, middle_of(bars), scene, grade=grade)


@bar_measure("bars.foreign_steel", "count")
def foreign_steel(member: Member, scene: Scene) -> Readings:
    """The bars of a grade that NBR 7480 does not have."""
    foreign = [bars for bars in member.bars if bars.steel.value not in NOMINAL_DIAMETERS]
    if foreign:
        grades = ", ".join(sorted({bars.steel.value for bars in foreign}))
        yield Reading(sum(bars.count for bars in foreign), at=middle_of(foreign[0]), note=say("grades", grades=grades))
    elif unnamed := [bars for bars in member.bars if bars.steel.origin is Origin.DEFAULT]:
        yield Missing(say("no-grade", bar=label(unnamed[0], scene)))
    else:
        yield Reading(0)


@bar_measure("bars.length", "length", facts=_FACTS)
def length(member: Member, scene: Scene) -> Readings:
    """The cut length of each bar. Spirals and meshes are made from coils."""
    for bars in member.bars:
        if not bars.mesh and bars.line.turns.sum() < 6 * math.pi:
            yield _reading(member, bars, bars.line.length, middle_of(bars), scene)
