"""What a beam's and a column's elevations share: bars in place, zones of stirrups, and rows of pulled-out bars."""

import math
from bisect import bisect
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from ...model.bars import Role
from ...model.geometry.plane import Array, Plane
from ...rules.units import CM
from ..drawing import BELOW, NORMAL, SMALL, Block, Layer, View, beside, flowed, stacked, text_width
from ..schedule.positions import TRANSVERSE, Position
from .bands import Band, Bar, clusters, spaced_bands
from .projection import Projection
from .pulled_out import card, draw_bar, folded
from .sections import Cut, draw_section, section_block
from .style import Style, reference, spaced

_AT_A_FACE = 8 * CM  # a bar that ends this near to a face is placed by its cover


@dataclass(frozen=True, eq=False)
class Lane:
    """An elevation with axes of its own: `s` runs along the member, and `t` to the left of it."""

    view: View
    projection: Projection
    angle: float
    """Of the member on paper, in degrees: 0 for a level beam and 90 for a column."""
    faces: Sequence[float]
    """The `s` of what a fixer can measure from: the faces of supports, or the floor levels."""
    style: Style

    @cached_property
    def axes(self) -> Array:
        cos, sin = math.cos(math.radians(self.angle)), math.sin(math.radians(self.angle))
        return np.array([[cos, sin], [-sin, cos]])

    def st(self, points: Array) -> Array:
        return points[..., :2] @ self.axes.T

    def xy(self, s: float, t: float) -> Array:
        return np.array([s, t]) @ self.axes

    def is_along(self, bar: Bar) -> bool:
        if bar.role in TRANSVERSE or bar.position.varies:
            return False
        length, across = np.ptp(self.st(bar.points), axis=0)
        return bool(length > 0.5 * max(across, bar.high[2] - bar.low[2]))

    def groups(self, bars: Iterable[Bar]) -> list[list[Bar]]:
        """The bars along the member that one pulled-out bar stands for: one position, start and role."""
        families: defaultdict[object, list[Bar]] = defaultdict(list)
        for bar in bars:
            s = self.st(bar.points)[:, 0]
            # Equal bars with a hook at one end only are told apart by which end has it.
            lean = round(float(s.mean() - (s.min() + s.max()) / 2) / max(np.ptp(s), CM) * 4)
            families[bar.position, bar.role, lean].append(bar)
        groups = [
            [family[i] for i in group]
            for family in families.values()
            for group in clusters([self.st(bar.points)[:, 0].min() for bar in family], 1.5 * CM)
        ]
        return sorted(groups, key=lambda g: (-g[0].position.shape.cut_cm, self.st(g[0].middle)[0].round(2)))

    def draw_in_place(self, bars: Iterable[Bar], layer: Layer) -> None:
        for bar in {bar.points[:, :2].round(3).tobytes(): bar for bar in bars}.values():
            self.view.line(bar.points, layer)

    def draw_faces(self, edge: float) -> float:
        """A chain through the faces, to the right of `edge`. Returns the new edge."""
        t = edge - self.view.metres(5)
        for start, end in pairwise(self.faces[i[0]] for i in clusters(self.faces, 2 * CM)):
            self._dimension(start, end, t)
        return t - self.view.metres(1)

    def draw_zones(self, bars: Sequence[Bar], edge: float) -> float:
        """Chains of stirrup zones to the right of `edge`, tied to the faces. Returns the new edge."""
        rows: list[list[tuple[float, float, str]]] = []
        for start, end, text in self._zones(bars):
            row = next((row for row in rows if all(start > b - CM or end < a + CM for a, b, _ in row)), None)
            if row is None:
                rows.append(row := [])
            row.append((start, end, text))
        for row in rows:
            edge -= self.view.metres(7)
            self._draw_chain(sorted(row), edge)
            edge -= self.view.metres(5)
        return edge

    def _zones(self, bars: Sequence[Bar]) -> list[tuple[float, float, str]]:
        """A column is fixed and cast lift by lift, so none of its zones runs through a floor."""
        joints = sorted(self.faces)[1:-1] if self.angle == 90 else []
        by_position: defaultdict[tuple[Position, int], list[Bar]] = defaultdict(list)
        for bar in bars:
            by_position[bar.position, bisect(joints, self.st(bar.middle)[0])].append(bar)
        zones: defaultdict[tuple[float, float, str], list[Band]] = defaultdict(list)
        for (position, _), group in by_position.items():
            pitch = max(leg.pitch_cm for leg in position.shape.legs) * CM
            for band in spaced_bands(group, np.array([self.st(bar.middle)[0] for bar in group])):
                self.draw_in_place([band.first, band.last], Layer.STIRRUP)
                ends = self.st(band.first.points if pitch else np.array([band.first.middle, band.last.middle]))[:, 0]
                key = float(ends.min()), float(ends.max()), spaced(pitch or band.spacing)
                same = (k for k in zones if k[2] == key[2] and abs(k[0] - key[0]) + abs(k[1] - key[1]) < 4 * CM)
                zones[next(same, key)].append(band)
        return [
            (start, end, f"{' + '.join(reference(band.position, band.count) for band in bands)} {spacing}")
            for (start, end, spacing), bands in zones.items()
        ]

    def _draw_chain(self, zones: list[tuple[float, float, str]], t: float) -> None:
        view, reached = self.view, -math.inf
        for start, end, text in zones:
            before = max([reached, *(face for face in self.faces if face <= start + 0.2 * CM)])
            tied = before if math.isfinite(before) else min(self.faces, key=lambda face: abs(face - start))
            if abs(tied - start) > 1.5 * CM:
                self._dimension(tied, start, t, height=SMALL)
            if end - start > CM:
                self._dimension(start, end, t, below=text)
            else:
                view.line([self.xy(start, t + view.metres(3)), self.xy(start, t - view.metres(1.2))], Layer.DIMENSION)
                span = view.metres(text_width(text))
                view.label_along(text, self.xy(start - span, t), self.xy(start + span, t), [BELOW])
            reached = end

    def _dimension(self, start: float, end: float, t: float, below: str = "", height: float = NORMAL) -> None:
        near = t + self.view.metres(3.5)
        self.view.dimension(
            self.xy(start, near), self.xy(end, near), through=self.xy(start, t), below=below, height=height
        )

    def pull_out(self, groups: Iterable[tuple[list[Bar], str]], edge: float, sign: int) -> float:
        """Each group as one bar at its true `s`, in rows beyond `edge`: on its left if `sign` is 1, else its right."""
        mm = self.view.metres(1)
        rows: list[list[_Pulled]] = []
        for bars, label in groups:
            pulled = _Pulled(self, bars, label)
            row = next((row for row in rows if all(pulled.clear_of(other) for other in row)), None)
            if row is None:
                rows.append(row := [])
            row.append(pulled)
        for row in rows:
            left, right = (max(pulled.reach[k] for pulled in row) for k in (0, 1))
            level = edge + (right + 2 * mm if sign > 0 else -left - 2 * mm)
            for pulled in row:
                pulled.draw(level)
            edge += sign * (left + right + 2 * mm)
        return edge


class _Pulled:
    """A pulled-out bar, before and after its row is known."""

    def __init__(self, lane: Lane, bars: list[Bar], label: str) -> None:
        self.lane, self.label = lane, label
        self.bar = min(bars, key=lambda bar: (round(bar.high[2] - bar.low[2], 2), lane.st(bar.middle)[1].round(2)))
        self.line = self.bar.line
        self.flatten = folded(self.line, lane.projection)
        points = lane.st(self.flatten(self.line.points))
        longest = int(self.line.sides.argmax())
        self.level = float(lane.st(self.flatten(self.line.corners[longest : longest + 2]))[:, 1].mean())
        self.ends = float(points[:, 0].min()), float(points[:, 0].max())
        mm = lane.view.metres(1)
        half = max((self.ends[1] - self.ends[0]) / 2 + 5 * mm, (text_width(label) / 2 + 2) * mm)
        self.span = sum(self.ends) / 2 - half, sum(self.ends) / 2 + half
        self.tie = self._tie()
        bent = len(self.line.corners) > 2
        self.drop = (9.5 if bent else 5.5) * mm
        below = self.drop + 1.5 * mm if self.tie else (4.5 if bent else 1.5) * mm
        self.reach = (
            max(points[:, 1].max() - self.level + mm, 4.5 * mm),
            max(self.level - points[:, 1].min() + mm, below),
        )

    def _tie(self) -> tuple[float, float] | None:
        """A face, and the end of the bar that is dimensioned from it."""
        pairs = [(face, end) for face in self.lane.faces for end in self.ends]
        first, last = self.ends
        laps = [(face, last) for face in self.lane.faces if first + _AT_A_FACE < face < last - CM]
        if self.lane.angle == 90 and laps and abs(self.ends[1] - max(self.lane.faces)) > _AT_A_FACE:
            return laps[-1]
        outermost = (min(self.lane.faces), max(self.lane.faces))
        if any(abs(face - end) < (_AT_A_FACE if face in outermost else 0.5 * CM) for face, end in pairs):
            return None
        crossed = [pair for pair in pairs if self.ends[0] < pair[0] < self.ends[1]]
        return min(crossed or pairs, key=lambda pair: round(abs(pair[0] - pair[1]), 3))

    def clear_of(self, other: "_Pulled") -> bool:
        ours, theirs = [*self.span, *(self.tie or ())], [*other.span, *(other.tie or ())]
        return min(ours) > max(theirs) or max(ours) < min(theirs)

    def draw(self, level: float) -> None:
        lane, position = self.lane, self.bar.position
        shift = lane.xy(0, level - self.level)
        shape = position.shape_along(self.line)
        draw_bar(lane.view, position, shape, lambda points: self.flatten(points) + shift, lane.style, self.label)
        if self.tie:
            start, end = (lane.xy(s, level) for s in self.tie)
            lane.view.dimension(start, end, through=lane.xy(self.tie[0], level - self.drop))


def count_of(bars: Sequence[Bar]) -> str:
    """Skin bars read `2x3`: so many on each face."""
    front = sum(bar.middle[2] > np.mean([b.middle[2] for b in bars]) + CM for bar in bars)
    return f"2x{front}" if bars[0].role is Role.SKIN and front > 1 and 2 * front == len(bars) else str(len(bars))


def section_blocks(
    cuts: Sequence[tuple[str, Cut]], across: Sequence[Bar], style: Style, upright: bool = False
) -> list[Block]:
    """Each section with the stirrups that it is the first to show, then the stirrups that none shows.

    Stirrups stand under their section if the member is `upright`, and else beside it.
    """
    counts: defaultdict[Position, int] = defaultdict(int)
    for bar in across:
        counts[bar.position] += 1
    scale = style.settings.section_scale

    def cards(positions: Iterable[Position], plane: Plane | None) -> list[Block]:
        return [card(p, counts.pop(p), scale, style, plane) for p in list(positions) if p in counts]

    blocks = []
    for name, cut in cuts:
        view = View(scale)
        draw_section(view, cut, counted=True)
        section, own = section_block(view, name, style), cards(cut.lines, cut.plane)
        if upright:
            blocks.append(stacked([section, flowed(own, max(section.width, 70 if own[3:] else 0), 6)], 5, "centre"))
        else:
            blocks.append(beside([section, *own], 6, "middle"))
    return [*blocks, *cards(counts, None)]
