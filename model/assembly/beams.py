"""Makes beams from their pieces: spans exported one by one, and the slivers between them."""

import itertools
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import shapely
from shapely import affinity

from ..geometry.chains import End, chains_of
from ..geometry.index import BoxIndex
from ..geometry.plane import Array, Axis, unit
from ..geometry.section import Section
from ..members import Beam, Hole
from ..values import Kind
from .beam_sections import measure_piece
from .parts import TOUCH, Part, Surroundings
from .spines import in_reading_order, spine_of, straight_spine

_WIDEST_SUPPORT = 3.0
_PARALLEL = math.cos(math.radians(0.3))


@dataclass(frozen=True, eq=False)
class Run:
    """A piece with its own line in plan."""

    part: Part
    spine: Axis

    def end(self, side: int) -> tuple[Array, Array]:
        """The point at one end, and the direction that leaves the piece there."""
        station = self.spine.length * side
        return self.spine.points[-side], self.spine.direction(station) * (1 if side else -1)

    def heights(self, side: int) -> tuple[float, float]:
        """The bottom and the top of the piece near one end."""
        points = self.part.solid.points
        distances = np.abs(self.spine.local(points)[:, 0] - self.spine.length * side)
        near = points[distances < distances.min() + min(0.6, 0.45 * self.spine.length), 2]
        return float(near.min()), float(near.max())

    @cached_property
    def width(self) -> float:
        return float(np.ptp(self.spine.local(self.part.solid.points)[:, 1]))

    @property
    def stubby(self) -> bool:
        """Too short for its shape to tell which way it runs."""
        return self.spine.straight and self.part.box.length < max(2 * self.part.box.width, self.part.height)


def run_of(part: Part) -> Run:
    return Run(part, spine_of(part))


def group_beams(pieces: Sequence[Run], around: Surroundings) -> list[list[Run]]:
    """The pieces of each beam, in order, their spines pointing along it."""
    runs = list(pieces)
    index = BoxIndex([run.part.solid.bounds for run in runs])
    for k, run in enumerate(runs):
        if run.stubby:
            others = [runs[i] for i in index.near(run.part.solid.bounds, _WIDEST_SUPPORT / 2)]
            runs[k] = Run(run.part, straight_spine(run.part.solid, _stub_direction(run, others)))
    links = _links(runs, index, around)
    return [
        [Run(runs[i].part, Axis(runs[i].spine.points[::-1])) if back else runs[i] for i, back in chain]
        for chain in chains_of(len(runs), links)
    ]


def _stub_direction(stub: Run, others: list[Run]) -> Array:
    """That of the beam that it continues, or else of its extrusion, or else its longer side."""
    part, found = stub.part, []
    for other in (o for o in others if not o.stubby and o.part.mark == part.mark):
        for side in (0, 1):
            point, outward = other.end(side)
            along, aside = _relative(part.box.centre, point, outward)
            size = np.ptp(part.solid.points[:, :2] @ (outward[::-1] * (-1, 1)))
            if along > 0 and abs(aside) < 0.03 and abs(size - other.width) < 0.02 and (part.mark or along < 1):
                found.append((along, -other.spine.length, len(found), outward))
    if found:
        return min(found)[-1]
    return (
        part.sweep
        if part.sweep is not None and abs(part.sweep[2]) < 0.5 and _is_end_on(part)
        else stub.spine.direction()
    )


def _is_end_on(part: Part) -> bool:
    """Whether its extrusion is plausibly its length: a short beam may as well be an elevation swept across."""
    return part.box.length < 0.6 or part.box.width < 0.08


def _relative(point: Array, origin: Array, direction: Array) -> tuple[float, float]:
    dx, dy = point - origin
    return float(dx * direction[0] + dy * direction[1]), float(dy * direction[0] - dx * direction[1])


def _links(runs: list[Run], index: BoxIndex, around: Surroundings) -> Iterator[tuple[float, End, End]]:
    for i, a in enumerate(runs):
        if not a.part.is_concrete:
            continue
        for j in index.near(a.part.solid.bounds, _WIDEST_SUPPORT):
            b = runs[j]
            if j > i and b.part.is_concrete and a.part.mark == b.part.mark:
                gaps = np.linalg.norm(a.spine.points[[0, -1], None] - b.spine.points[[0, -1]], axis=2)
                for side_a, side_b in np.argwhere(gaps < _WIDEST_SUPPORT + 0.01).tolist():
                    if (cost := _link_cost(a, side_a, b, side_b, around)) is not None:
                        yield cost, (i, side_a), (j, side_b)


def _link_cost(a: Run, side_a: int, b: Run, side_b: int, around: Surroundings) -> float | None:
    """None unless the two ends face each other across nothing or across a support. One name allows a kink."""
    (point_a, out_a), (point_b, out_b) = a.end(side_a), b.end(side_b)
    facing, gap, named = -float(out_a @ out_b), math.dist(point_a, point_b), bool(a.part.mark)
    curved = not (a.spine.straight and b.spine.straight)
    if facing < math.cos(math.radians(100 if named else 12 if curved else 3)):
        return None
    along, aside = _relative(point_b, point_a, unit(out_a - out_b))
    width = max(a.width, b.width)
    if along < -min(a.spine.length / 2, b.spine.length / 2, 1.0):
        return None
    if abs(aside) > (max(width, 0.6) if named else width / 2):
        return None
    (low_a, high_a), (low_b, high_b) = a.heights(side_a), b.heights(side_b)
    low, high = max(low_a, low_b), min(high_a, high_b)
    if high - low < 0.04 and not (named and a.part.floor == b.part.floor and high - low > -1.0):
        return None
    if along > 2 * TOUCH and not (named and facing > 0.99):
        shares = np.linspace(0, 1, 2 + math.ceil(gap / 0.25) + 2)[1:-1, None]
        probes = np.column_stack([point_a + shares * (point_b - point_a), np.full(len(shares), (low + high) / 2)])
        held = around.filled(probes) | around.filled(probes - (0, 0, (high - low) / 2 + TOUCH), kinds=[Kind.COLUMN])
        if not held.all() and not (named and gap < 0.6):
            return None
    return gap + (1 - facing)


def beam_of(runs: list[Run], around: Surroundings) -> Beam:
    axis = in_reading_order(_axis(runs))
    measured = [measure_piece(run.part, axis, around) for run in runs]
    segments = sorted((segment for found, _ in measured for segment in found), key=lambda s: s.start)
    holes = [hole for _, found in measured for hole in found]
    shift = max(segments, key=lambda s: round(s.end - s.start, 3)).section.web_middle
    if axis.straight and abs(shift) > 1e-5:
        axis = Axis(axis.points + shift * axis.direction()[::-1] * (1, -1))
        segments = [replace(s, section=Section(affinity.translate(s.section.polygon, -shift))) for s in segments]
        holes = [Hole(affinity.translate(h.outline, 0, shift), True) if h.vertical else h for h in holes]
    longest = max(runs, key=lambda run: round(run.spine.length, 3)).part
    return Beam(
        name=longest.mark,
        kind=Kind.BEAM,
        material=longest.material,
        floor=longest.floor,
        pieces=sorted((run.part.piece for run in runs), key=lambda piece: piece.start),
        segments=segments,
        axis=axis,
        holes=holes,
    )


def _axis(runs: list[Run]) -> Axis:
    main = max(runs, key=lambda run: round(run.spine.length, 3))
    if main.spine.straight:
        local = main.spine.local(np.concatenate([run.spine.points for run in runs]))
        parallel = all(r.spine.straight and r.spine.direction() @ main.spine.direction() > _PARALLEL for r in runs)
        if parallel and np.abs(local[:, 1]).max() < max(run.width for run in runs):
            return Axis(np.array([main.spine.point(local[:, 0].min()), main.spine.point(local[:, 0].max())]))
    points = [*runs[0].spine.points]
    for before, after in itertools.pairwise(runs):
        (end, outward), (start, back) = before.end(1), after.end(0)
        sine = outward[0] * back[1] - outward[1] * back[0]
        reach = _relative(start, end, back)[1] / -sine if abs(sine) > 0.02 else math.inf
        if -before.spine.length / 2 < reach < math.dist(start, end) + 2 * before.width:
            points[-1:] = [end + reach * outward, *after.spine.points[1:]]
        else:
            points += [*after.spine.points[0 if (start - end) @ outward > 0.01 else 1 :]]
    return Axis(shapely.get_coordinates(shapely.LineString(points).simplify(1e-4)))
