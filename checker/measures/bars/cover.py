"""The cover of the bars as they lie, and the bars that leave the concrete."""

from dataclasses import dataclass, replace
from typing import cast

import numpy as np

from ....model.bars import BarSet
from ....model.building import Building
from ....model.geometry.plane import Array, Z
from ....model.members import Beam, Column, Footing, LinearMember, Member, Wall
from ....model.values import Kind
from ....rules.units import MM
from ...measure import Missing, Reading, Scene, measure
from .common import LINKS, Indices, Mask, Readings, bar_at, bare_pieces, by_piece, middle_of, row_dot, say
from .concrete import Concrete

_STEP = 0.05
"""Between the points probed on the bars of a beam or column; twice that in other members, 4 times in meshes."""
_REACH = 0.10
"""A cover is sought up to this depth, which is more than any limit."""
_EXIT_STEPS = 25
_WAITING = (8, 150)
"""In diameters, how far a bar that waits for the next pour sticks out."""
_STEEP = 0.9
_FEWEST_STARTERS = 3
_BESIDE = 0.30
"""A bar in no concrete that is this near to a member was meant for it."""


@dataclass(frozen=True, eq=False)
class Samples:
    """Points along every bar of a member, bar after bar."""

    points: Array
    directions: Array
    along: Array
    """The length of bar before each point."""
    sets: Indices
    bars: Indices


@dataclass(frozen=True, eq=False)
class Exit:
    """A bar that leaves the concrete."""

    bars: BarSet
    length: float
    at: Array
    case: str
    """"starter" where it rises for the next lift, "dowel" where it may wait for another pour, or else "astray"."""


@dataclass(frozen=True, eq=False)
class Survey:
    exits: list[Exit]
    covers: list[Reading]


@measure("bars.cover", "length", facts=("diameter", "top_face", "outside"))
def cover(member: Member, scene: Scene) -> Readings:
    """The least concrete over the bars, to the nearest millimetre. A member with no bars has only a declared one."""
    if not member.bars:
        return
    yield from scene.once(_survey, member).covers
    yield from _bared(member, scene.once(_strays, scene.building).get(member, []), scene)
    for bare in bare_pieces(member, scene):
        declared = bare.piece and bare.piece.spec.cover
        facts = {"diameter": None, "top_face": False, "outside": False}
        yield Reading(declared, facts, note=say("cover-declared"), piece=bare.piece) if declared else bare


@measure("bars.outside", "length", facts=("case",), spots=True)
def outside(member: Member, scene: Scene) -> Readings:
    """The length of a bar that is in no concrete, starters apart."""
    strays = scene.once(_strays, scene.building).get(member, [])
    if not member.bars and not strays:
        yield Missing(say("no-bars"))
        return
    yield from bare_pieces(member, scene)
    exits = [*strays, *(scene.once(_survey, member).exits if member.bars else [])]
    for piece, rows in by_piece(member, np.reshape([out.at for out in exits], (-1, 3))):
        longest = {out.case: out for out in sorted((exits[k] for k in rows), key=lambda out: out.length)}
        starter = longest.pop("starter", None)
        yield Reading(0.0, {"case": "astray"}, piece=piece, assumptions=(say("starters"),) if starter else ())
        for case, out in longest.items():
            note = bar_at(member, out.bars, out.at, scene)
            yield Reading(round(out.length, 3), {"case": case}, at=out.at, note=note, piece=piece)


def _strays(building: Building, _: Scene) -> dict[Member, list[Exit]]:
    """The bars with no host that lie beside a member. Ties round the starters above one are not its fault."""
    found: dict[Member, list[Exit]] = {}
    for bars in building.loose_bars:
        at = middle_of(bars)
        near = building.concrete_near(np.array([at, at]), _BESIDE)
        member = min(near, key=lambda m: float(np.linalg.norm(at - np.clip(at, *m.solid.bounds))), default=None)
        if member and not (_has_starters(member) and bars.bounds[0, 2] > member.solid.top):
            found.setdefault(member, []).append(Exit(bars, bars.line.length, at, "astray"))
    return found


def _has_starters(member: Member) -> bool:
    return isinstance(member, Column | Wall | Footing)


def _survey(member: Member, scene: Scene) -> Survey:
    samples = _samples(member.bars, _STEP if isinstance(member, LinearMember) else 2 * _STEP)
    box = np.array([samples.points.min(axis=0), samples.points.max(axis=0)])
    others = [other.solid for other in scene.building.concrete_near(box, _REACH) if other is not member]
    concrete = Concrete([member.solid, *others])
    inside = concrete.holds(samples.points)
    exits, leaving = [], np.zeros(len(inside), bool)
    for number in np.unique(samples.bars[~inside]):
        rows = slice(*np.searchsorted(samples.bars, [number, number + 1]))
        bars, along = member.bars[samples.sets[rows.start]], samples.along[rows]
        exits.append(_exit(member, bars, samples.points[rows], inside[rows], concrete, scene))
        leaving[rows] = np.abs(along[:, None] - along[~inside[rows]]).min(axis=1) < 2 * _REACH
    exits = _without_odd_starters(member, exits)
    astray = [out for out in exits if out.case == "astray"]
    covers = _covers(member, samples, inside, leaving, concrete, scene) + _bared(member, astray, scene)
    return Survey(exits, sorted(covers, key=lambda reading: cast(float, reading.value)))


def _without_odd_starters(member: Member, exits: list[Exit]) -> list[Exit]:
    """One or two bars that rise from a column start no cage."""
    rising = [out for out in exits if out.case == "starter" and out.bars.role not in LINKS]
    if isinstance(member, Column) and len(rising) < _FEWEST_STARTERS:
        return [replace(out, case="astray") if out in rising else out for out in exits]
    return exits


def _samples(sets: list[BarSet], spacing: float) -> Samples:
    parts, first = [], 0
    for number, bars in enumerate(sets):
        points = bars.line.points
        steps = np.diff(points, axis=0)
        lengths = np.linalg.norm(steps, axis=1)
        counts = np.ceil(lengths / (4 * _STEP if bars.mesh else spacing) - 1e-6).clip(1).astype(int)
        step = np.append(np.repeat(np.arange(len(steps)), counts), len(steps) - 1)
        share = (np.arange(len(step)) - (np.cumsum(counts) - counts)[step]) / counts[step]
        one = points[step] + steps[step] * share[:, None]
        parts.append(
            (
                (one + bars.offsets[:, None]).reshape(-1, 3),
                np.tile((steps / lengths[:, None])[step], (bars.count, 1)),
                np.tile((np.cumsum(lengths) - lengths)[step] + share * lengths[step], bars.count),
                np.full(len(step) * bars.count, number),
                np.repeat(first + np.arange(bars.count), len(step)),
            )
        )
        first += bars.count
    return Samples(*(np.concatenate(column) for column in zip(*parts, strict=True)))


def _exit(member: Member, bars: BarSet, points: Array, inside: Mask, concrete: Concrete, scene: Scene) -> Exit:
    steps = np.diff(points, axis=0)
    lengths = np.linalg.norm(steps, axis=1)
    length = float(lengths[~inside[:-1] & ~inside[1:]].sum())
    doors = np.flatnonzero(inside[:-1] != inside[1:])
    if not len(doors):
        round_starters = bars.role in LINKS and _has_starters(member) and points[:, 2].min() > member.solid.top
        return Exit(bars, length, points[len(points) // 2], "starter" if round_starters else "astray")
    fine = points[doors, None] + steps[doors, None] * ((np.arange(_EXIT_STEPS) + 0.5) / _EXIT_STEPS)[:, None]
    spilled = 1 - concrete.contains(fine.reshape(-1, 3)).reshape(len(doors), -1).mean(axis=1)
    length += float(spilled @ lengths[doors])
    outwards = steps[doors] / lengths[doors, None] * np.where(inside[doors], 1.0, -1.0)[:, None]
    at = points[doors[0] + inside[doors[0]]]
    sticks_out = float(((points[~inside] - at) @ outwards[0]).max() + lengths[doors[0]] * spilled[0])
    waits = _has_starters(member) and _WAITING[0] <= sticks_out / bars.diameter <= _WAITING[1]
    return Exit(bars, length, at, _case(member, at, outwards, inside, scene) if waits else "astray")


def _case(member: Member, at: Array, outwards: Array, inside: Mask, scene: Scene) -> str:
    if (outwards[:, 2] > _STEEP).all():
        above = at + _REACH * Z
        near = scene.building.concrete_near(np.array([above, above]), _BESIDE)
        misses = any(isinstance(m, Column) and m.solid.bottom < above[2] < m.solid.top for m in near)
        return "astray" if misses else "starter"
    one_way = (outwards @ outwards[0] > _STEEP).all()
    if not (one_way or (len(outwards) == 2 and not inside[0] and not inside[-1])):
        return "astray"
    if isinstance(member, Column):
        return "dowel" if (np.abs(outwards[:, 2]) > _STEEP).all() and member.base is None else "astray"
    return "dowel" if isinstance(member, Wall) else "astray"


def _covers(
    member: Member, samples: Samples, inside: Mask, leaving: Mask, concrete: Concrete, scene: Scene
) -> list[Reading]:
    """For each piece, the least cover of each diameter under top faces and under the others."""
    if not inside.any():
        return []
    hits, depths, normals = concrete.faces_near(samples.points[inside], _REACH)
    rows = np.flatnonzero(inside)[hits]
    head_on = np.abs(row_dot(samples.directions[rows], normals))
    at_joint = _at_open_end(member, samples.points[rows, 2] + normals[:, 2] * depths, normals)
    assumptions = (say("column-ends"),) if (depths[at_joint] < _REACH / 2).any() else ()
    kept = ~(leaving[rows] & (head_on > 0.7)) & ~at_joint
    rows, depths, normals, head_on = rows[kept], depths[kept], normals[kept], head_on[kept]
    points, diameters = samples.points[rows], np.array([bars.diameter for bars in member.bars])[samples.sets[rows]]
    depths = depths + _lost_to_facets(member, points + normals * depths[:, None], normals)
    covers = depths - diameters / 2 * np.sqrt(1 - np.minimum(head_on, 1.0) ** 2)
    top = normals[:, 2] > 0.7
    groups, readings = np.where(top, diameters, -diameters), []
    for piece, own in by_piece(member, points):
        for group in np.unique(groups[own]):
            alike = own[groups[own] == group]
            k = alike[covers[alike].round(4).argmin()]
            face = "tip" if head_on[k] > 0.9 else _face(member, normals[k], points[k])
            note = say(f"cover-{face}", bar=bar_at(member, member.bars[samples.sets[rows[k]]], points[k], scene))
            facts = {"diameter": float(diameters[k]), "top_face": bool(top[k]), "outside": False}
            value = max(round(float(covers[k]) / MM + 1e-6), 0) * MM
            readings.append(Reading(value, facts, at=points[k], note=note, piece=piece, assumptions=assumptions))
    thickest = max(bars.diameter for bars in member.bars)
    deep = Reading(
        _REACH - thickest / 2, {"diameter": thickest, "top_face": False, "outside": False}, note=say("cover-deep")
    )
    return readings or [deep]


def _at_open_end(member: Member, heights: Array, normals: Array) -> Mask:
    """Which faces are a column's foot with nothing round it, or its head in a model that has none of its floors."""
    found = np.zeros(len(heights), bool)
    if isinstance(member, Column) and member.kind is Kind.COLUMN:
        foot, head = member.solid.bottom, member.solid.top
        if not any(held.bottom < foot + _REACH for held in member.restraints):
            found |= (normals[:, 2] < -_STEEP) & (heights < foot + MM)
        if all(isinstance(held.member, Footing) for held in member.restraints):
            found |= (normals[:, 2] > _STEEP) & (heights > head - MM)
    return found


def _face(member: Member, normal: Array, point: Array) -> str:
    if abs(normal[2]) > 0.7:
        return "top" if normal[2] > 0 else "bottom"
    if isinstance(member, Beam):
        along = member.axis.direction(float(member.axis.local(point[None])[0, 0]))
        return "end" if abs(normal[:2] @ along) > 0.7 else "side"
    return "side"


def _lost_to_facets(member: Member, feet: Array, normals: Array) -> Array:
    """How far the true surface of a round column lies outside the flat faces that it is meshed with."""
    lost = np.zeros(len(feet))
    for segment in member.segments if isinstance(member, Column) else ():
        if diameter := segment.section.diameter:
            short = diameter / 2 - np.hypot(*(feet[:, :2] - segment.section.centroid).T)
            on_it = (np.abs(normals[:, 2]) < 0.01) & (feet[:, 2] >= segment.start) & (feet[:, 2] <= segment.end)
            lost = np.where(on_it & (short > 0) & (short < 0.03 * diameter), short, lost)
    return lost


def _bared(member: Member, exits: list[Exit], scene: Scene) -> list[Reading]:
    """A bar that strays from the concrete has no cover."""
    readings = []
    for piece, rows in by_piece(member, np.reshape([out.at for out in exits], (-1, 3))):
        for out in (exits[k] for k in rows[:1]):
            note = say("cover-none", bar=bar_at(member, out.bars, out.at, scene))
            facts = {"diameter": out.bars.diameter, "top_face": False, "outside": True}
            readings.append(Reading(0.0, facts, at=out.at, note=note, piece=piece))
    return readings
