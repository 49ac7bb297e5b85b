"""Cross-sections: the concrete that is cut, bars as dots with their marks, and the bars that lie along the cut."""

import math
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass
from string import ascii_uppercase
from typing import TypeVar

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ...model.bar_geometry import crossings
from ...model.bars import BarSet
from ...model.geometry.plane import Array, Plane, unit
from ...model.geometry.polygons import polygons_of, ring_of
from ...model.geometry.section import Section
from ...rules.units import CM
from ..drawing import ABOVE, BELOW, LEFT, NORMAL, RIGHT, Block, Layer, View, titled
from ..schedule.positions import TRANSVERSE, Position
from .bands import clusters
from .style import Style, reference

T = TypeVar("T")

_REACH = 30 * CM  # a bar that lies along a cut is shown if it is this near to it
_MOST_LEADERS = 5


@dataclass(frozen=True, eq=False)
class Cut:
    """What a plane shows of a member, in the plane's coordinates."""

    plane: Plane
    concrete: BaseGeometry
    dots: dict[Position, Array]
    lines: dict[Position, list[Array]]

    @property
    def shown(self) -> set[Position]:
        return {*self.dots, *self.lines}


def cut_through(plane: Plane, concrete: BaseGeometry, positions: Iterable[Position], window: float = np.inf) -> Cut:
    """Bars further than `window` from the concrete belong to another stretch of a member that bends back."""
    dots: dict[Position, Array] = {}
    lines: dict[Position, list[Array]] = {}
    for position in positions:
        points, along = seen_in_cut(position.sets, plane)
        if np.isfinite(window) and not concrete.is_empty:
            points = points[shapely.distance(concrete, shapely.points(points)) < window]
            along = [line for line in along if concrete.distance(shapely.Point(line[0])) < window]
        if len(points):
            dots[position] = points
        if along:
            lines[position] = along
    return Cut(plane, concrete, dots, lines)


def seen_in_cut(sets: Iterable[BarSet], plane: Plane) -> tuple[Array, list[Array]]:
    """Where bars pass through the plane, and the nearest of those that lie along it."""
    dots, near = [np.empty((0, 2))], []
    for bars in sets:
        line = plane.local(bars.line.points)
        size = np.ptp(line, axis=0)
        spiral = bars.role in TRANSVERSE and np.sum(bars.line.turns) > 3 * math.tau
        small_and_twisted = len(line) > 2 and bars.line.plane is None and size[2] < 1.0 and not spiral
        if size[2] < max(0.35 * size[:2].max(), 4 * CM) or small_and_twisted:
            shifts = bars.offsets @ plane.axes.T
            distances = np.abs(shifts[:, 2] + line[:, 2].mean())
            near += [
                (distances[i], line[:, :2] + shifts[i, :2]) for i in np.flatnonzero(distances < _REACH + size[2] / 2)
            ]
        elif spiral:  # it shows as the ring that one turn makes
            ring = line[: round(len(line) * 1.1 * math.tau / np.sum(bars.line.turns)) + 1, :2]
            near += [(0.0, ring)] if line[:, 2].min() < 0 < line[:, 2].max() else []
        else:
            dots.append(crossings(bars, plane).points)
    nearest = min((distance for distance, _ in near), default=0.0)
    lines: list[Array] = []
    for distance, line in sorted(near, key=lambda entry: entry[0]):
        # A bar further off is shown only if it lies somewhere else in the cut, as on the other face.
        if all(np.abs(line.mean(axis=0) - other.mean(axis=0)).max() > 5 * CM for other in lines):
            lines += [line] if distance < nearest + 3 * CM else []
    return np.concatenate(dots), lines


def fewest(candidates: Sequence[T], shows: Callable[[T], set[Hashable]]) -> list[T]:
    """A few of the candidates that together show all that any of them does; the earlier are preferred."""
    shown = [shows(candidate) for candidate in candidates]
    missing = set().union(*shown)
    chosen = []
    while missing:
        best = max(range(len(shown)), key=lambda k: len(shown[k] & missing))
        chosen.append(best)
        missing -= shown[best]
    return [candidates[k] for k in sorted(chosen)]


def letter(index: int) -> str:
    return ascii_uppercase[index % 26] + (str(index // 26) if index >= 26 else "")


def mark_cut(view: View, name: str, start: Array, end: Array, looking: Array) -> None:
    """The trace of a section across a view, with an arrow at each end for the way it looks."""
    along, length = unit(end - start), view.metres(2.5)
    view.line([start, end], Layer.AXIS)
    for point, out in ((start, -along), (end, along)):
        tip = point + looking * length
        barb = tip - looking * length * 0.45
        view.line([point - out * length * 0.6, point, tip], Layer.SEEN)
        view.line([barb + along * length * 0.18, tip, barb - along * length * 0.18], Layer.SEEN)
        view.text(name, tip + looking * length * 0.8)


def draw_section(view: View, cut: Cut, counted: bool) -> None:
    """`counted` labels every dot, as in a beam or column; otherwise a row of dots gets its mark alone."""
    view.shape(cut.concrete, Layer.SEEN)
    everything = [shapely.get_coordinates(cut.concrete), *cut.dots.values()]
    everything += [line for lines in cut.lines.values() for line in lines]
    low, high = np.concatenate(everything).min(axis=0), np.concatenate(everything).max(axis=0)
    for position, lines in cut.lines.items():
        for line in lines:
            view.line(line, Layer.STIRRUP if position.sets[0].role in TRANSVERSE else Layer.STEEL_IN_PLACE)
    for position, points in cut.dots.items():
        for point in points:
            view.dot(point, max(position.diameter, view.metres(0.85)))
    if counted:
        _count_dots(view, cut, low, high)
    else:
        _name_rows(view, cut)
    if not counted or len(cut.lines) > 1:
        _name_lines(view, cut)
    _dimension(view, cut.concrete, low, 9.0 if counted else 11.0)


def section_block(view: View, name: str, style: Style) -> Block:
    return titled(view.block(), style.say("section", name=name), style.caption(view.scale), NORMAL, "centre")


def _count_dots(view: View, cut: Cut, low: Array, high: Array) -> None:
    """Labels stand in a column at the right; leaders fan out from above, from the side and from below."""
    right, step, third = high[0] + view.metres(3), view.metres(4), (high[1] - low[1]) / 4
    if len(cut.dots) == 1:
        ((position, points),) = cut.dots.items()
        view.leader(reference(position, len(points)), [max(points, key=sum)], (right, high[1] + step / 2))
        return
    zones: defaultdict[int, list[tuple[Position, Array]]] = defaultdict(list)
    for position, points in cut.dots.items():
        zone = (points[:, 1] > high[1] - third).astype(int) - (points[:, 1] < low[1] + third)
        for k in np.unique(zone).tolist():
            zones[k].append((position, points[zone == k]))
    for zone, groups in zones.items():
        groups.sort(key=lambda group: (zone * group[1][:, 1].max().round(2), -group[1][:, 0].max()))
        for k, (position, points) in enumerate(groups):
            y = (points[:, 1].mean(), high[1] + (k + 0.5) * step, low[1] - (k + 0.5) * step)[zone]
            view.leader(reference(position, len(points)), list(points), (right, y))


def _name_rows(view: View, cut: Cut) -> None:
    for k, (position, points) in enumerate(cut.dots.items()):
        long = int(np.ptp(points[:, 1]) > np.ptp(points[:, 0]))
        rows = clusters(points[:, 1 - long], 4 * CM)
        for row in rows if len(rows) <= _MOST_LEADERS else [list(range(len(points)))]:
            ordered = points[row][np.argsort(points[row, long])]
            first = int((len(ordered) - 1) * (0.3 + 0.17 * k) % len(ordered))
            targets = ordered[first : first + 2]
            _point_at(view, position.mark, targets[: 1 if np.ptp(targets, axis=0).max() > 40 * CM else 2], cut)


def _name_lines(view: View, cut: Cut) -> None:
    for k, (position, lines) in enumerate(cut.lines.items()):
        for line in lines[:2]:
            leg = int(np.hypot(*np.diff(line, axis=0).T).argmax())
            share = (0.65 - 0.19 * k) % 0.8 + 0.1
            _point_at(view, position.mark, line[leg : leg + 1] * (1 - share) + line[leg + 1] * share, cut)


def _point_at(view: View, text: str, targets: Array, cut: Cut) -> None:
    """A label just outside the nearest face."""
    at, out = targets.mean(axis=0), np.array([1.0, 0.0])
    if cut.concrete.contains(shapely.Point(at)):
        face = shapely.get_coordinates(shapely.shortest_line(cut.concrete.boundary, shapely.Point(at)))[0]
        at, out = face, unit(face - at)
    axis = int(abs(out[1]) > abs(out[0]))
    side = ((LEFT, RIGHT), (BELOW, ABOVE))[axis][int(out[axis] > 0)]
    view.leader(text, list(targets), at + view.metres(3) * out + view.metres(2) * np.eye(2)[1 - axis], side)


def _dimension(view: View, concrete: BaseGeometry, low: Array, offset: float) -> None:
    """Chains below and to the left, through the corners of the outline."""
    for polygon in polygons_of(concrete)[:1]:
        section = Section(polygon)
        corners = np.concatenate([ring_of(part) for part in polygons_of(concrete)])
        if section.diameter or len(corners) > 20:
            corners = np.reshape(concrete.bounds, (2, 2))
        dimension_corners(view, corners, low - view.metres(offset) * np.array([0.55 if offset < 10 else 1, 1]))


def dimension_corners(view: View, corners: Array, through: Array) -> None:
    """A chain through the corners along each axis, and beyond it the whole size where the chain has several links."""
    for axis, angle in enumerate((0, 90)):
        places = [min(corners[group], key=lambda p: p[1 - axis]) for group in clusters(corners[:, axis], 1.2 * CM)]
        for k, place in enumerate(places):
            # An extension line that would run far across the member starts outside it instead.
            if place[1 - axis] - corners[:, 1 - axis].min() > view.metres(20):
                places[k] = np.where(np.eye(2)[axis], place, corners.min(axis=0))
        view.chain(places, angle, through)
        if len(places) > 2:
            view.dimension(places[0], places[-1], angle=angle, through=through - view.metres(6))
