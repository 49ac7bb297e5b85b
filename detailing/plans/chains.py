"""Face-to-face dimension chains across a plan, as few as tie every face to the others."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ...model.geometry.plane import Array, Axis
from ..drawing import View
from .axes import Axes

_SAME = 0.004  # m: faces this near are one
_STEP = 1.5  # mm between the lines that are tried
_BESIDE_A_FACE = 7.0  # mm kept for the name along a beam
_BESIDE_A_CHAIN = 6.0
_SHORT_FACE = 16.0  # mm: a shorter one is dimensioned from beside it, with extension lines
_REPEATED = 130.0  # mm: a shorter dimension is drawn to complete its chain, even if it tells nothing new
_TOUCHING = 1.5
_LEAST_STRAIGHT = 1.0  # m: shorter faces of a member that bends are taken for facets of a curve
_LEAST_SKEW_FACE = 0.6  # m: shorter ones are facets of a curve


@dataclass(frozen=True, eq=False)
class Outline:
    """An area or a line to set out."""

    shape: BaseGeometry
    least_face: float
    """Shorter edges get no dimension."""
    direction: Array | None = None
    """If given, only the edges that run along it get one."""

    @staticmethod
    def along(axis: Axis, footprint: BaseGeometry) -> "Outline":
        """The side faces of a beam or wall."""
        return Outline(footprint, 0.1, axis.direction()) if axis.straight else Outline(footprint, _LEAST_STRAIGHT)


def draw_chains(
    view: View, outlines: Sequence[Outline], keep_off: Sequence[BaseGeometry], axes: Axes, window: BaseGeometry
) -> None:
    """Dimension every straight face in the window from a parallel one, and one face each way from an axis.

    Chains shun the areas in `keep_off`.
    """
    edges: dict[float, list[tuple[int, Array]]] = defaultdict(list)
    for owner, outline in enumerate(outlines):
        for edge in _edges(outline, window):
            dx, dy = edge[1] - edge[0]
            angle = round(math.degrees(math.atan2(dy, dx)) + 90, 1) % 180
            angle = round(angle / 90) * 90 % 180 if abs((angle + 45) % 90 - 45) < 0.25 else round(angle, 1)
            if angle % 90 == 0 or math.hypot(dx, dy) >= _LEAST_SKEW_FACE:
                edges[angle].append((owner, edge))
    every = [edge for group in edges.values() for _, edge in group]
    for angle, group in sorted(edges.items()):
        if len(group) > 1:
            direction = _Direction(view, angle, group, every, keep_off)
            direction.draw()
            if angle % 90 == 0:
                k = round(angle / 90)
                direction.tie_to([at for at, _ in axes.square(k) if window.bounds[k] < at < window.bounds[k + 2]])


def _edges(outline: Outline, window: BaseGeometry) -> Iterator[Array]:
    shape = shapely.simplify(outline.shape, 1e-3)
    lines = shape.boundary if shape.area else shape
    for line in shapely.get_parts(lines if window.contains(lines) else lines.intersection(window)):
        points = shapely.get_coordinates(line)
        edges = np.stack([points[:-1], points[1:]], axis=1)
        steps = points[1:] - points[:-1]
        lengths = np.hypot(*steps.T)
        parallel = outline.direction is None or np.abs(steps @ outline.direction) > 0.999 * lengths
        yield from edges[(lengths >= outline.least_face) & parallel]


class _Direction:
    """The faces square to one direction: u is measured along it, and a chain is a line of constant v."""

    def __init__(
        self,
        view: View,
        angle: float,
        edges: list[tuple[int, Array]],
        every: list[Array],
        keep_off: Sequence[BaseGeometry],
    ) -> None:
        self.view, self.angle = view, angle
        cos, sin = math.cos(math.radians(angle)), math.sin(math.radians(angle))
        self.turn = np.array([[cos, -sin], [sin, cos]])
        local = np.array([edge for _, edge in edges]) @ self.turn
        order = np.argsort(local[:, :, 0].mean(axis=1), kind="stable")
        local, owners = local[order], [edges[k][0] for k in order]
        self.u, self.low, self.high = (
            local[:, :, 0].mean(axis=1),
            local[:, :, 1].min(axis=1),
            local[:, :, 1].max(axis=1),
        )
        self.tied = list(range(len(order)))
        self._tie_coplanar(owners)
        step = view.metres(_STEP)
        reach = np.where(self.high - self.low < view.metres(_SHORT_FACE), view.metres(_BESIDE_A_CHAIN), 0.0)
        steps = np.arange((self.low - reach).min() + step / 2, (self.high + reach).max(), step)
        self.v = np.unique(np.concatenate([steps, (self.low + self.high) / 2]))
        self.crossed = ((self.low - reach)[:, None] < self.v) & (self.v < (self.high + reach)[:, None])
        self.worth = self.crossed.astype(np.float32)
        for k in np.flatnonzero(reach):
            self.worth[k, (self.low[k] - reach[k] / 2 < self.v) & (self.v < self.high[k] + reach[k] / 2)] = 0.3
        along = np.array(every) @ self.turn
        run, rise = np.abs(along[:, 0] - along[:, 1]).T
        for (u0, v0), (u1, v1) in along[rise < np.maximum(0.3 * run, 0.02)].tolist():
            self._shun((min(u0, u1), min(v0, v1), max(u0, u1), max(v0, v1)), _BESIDE_A_FACE, 0.5)
            self._shun((min(u0, u1), min(v0, v1), max(u0, u1), max(v0, v1)), _TOUCHING + 1, 0.1)
        for area in keep_off:
            self._shun(shapely.transform(area, lambda points: points @ self.turn).bounds, _TOUCHING, 0.3)

    def _tie_coplanar(self, owners: list[int]) -> None:
        """Faces in one plane need one dimension if they belong to one member or run into each other."""
        for i in range(len(self.u)):
            for j in range(i + 1, int(np.searchsorted(self.u, self.u[i] + _SAME))):
                if owners[i] == owners[j] or max(self.low[i], self.low[j]) < min(self.high[i], self.high[j]) + _SAME:
                    self._tie(i, j)

    def _root(self, face: int) -> int:
        while self.tied[face] != face:
            self.tied[face] = self.tied[self.tied[face]]
            face = self.tied[face]
        return face

    def _tie(self, a: int, b: int) -> bool:
        """Record that one face is known from the other; False if it already was."""
        a, b = self._root(a), self._root(b)
        self.tied[a] = b
        return a != b

    def _shun(self, bounds: Sequence[float], margin: float, worth: float) -> None:
        """Lower the worth of crossing faces in or near a rectangle of (u, v)."""
        along, across = self.view.metres(6), self.view.metres(margin)
        first, last = np.searchsorted(self.u, (bounds[0] - along, bounds[2] + along))
        start, end = np.searchsorted(self.v, (bounds[1] - across, bounds[3] + across))
        np.minimum(self.worth[first:last, start:end], worth, out=self.worth[first:last, start:end])

    def draw(self) -> None:
        waiting = np.ones(len(self.u), bool)
        while waiting.any():
            gain = np.round(waiting.astype(np.float32) @ self.worth, 2)
            best = np.flatnonzero(gain == gain.max())
            # The middle of the first stretch that is as good: clear of what bounds it on both sides.
            line = int(best[(np.append(np.diff(best), 2) > 1).argmax() // 2])
            faces = np.flatnonzero(self.crossed[:, line])
            fine = self.worth[faces, line] >= self.worth[faces].max(axis=1) * 0.99
            wanted = faces[waiting[faces] & fine] if (waiting[faces] & fine).any() else faces[waiting[faces]]
            self._chain(faces.tolist(), set(wanted.tolist()), float(self.v[line]))
            roots = np.array([self._root(face) for face in range(len(self.u))])
            waiting &= ~np.isin(roots, roots[wanted])
        self._join_the_rest()

    def _chain(self, faces: list[int], wanted: set[int], v: float) -> None:
        """Dimension each wanted face from both neighbours, where that tells something new or closes a small gap."""
        planes = np.split(faces, np.flatnonzero(np.diff(self.u[faces]) > _SAME) + 1)
        for plane in planes:
            for a, b in pairwise(plane.tolist()):
                self._tie(a, b)
        for before, after in pairwise(planes):
            a, b = int(before[-1]), int(after[0])
            if not (wanted.isdisjoint(before.tolist()) and wanted.isdisjoint(after.tolist())):
                fresh = self._tie(a, b)
                if fresh or self.u[b] - self.u[a] < self.view.metres(_REPEATED):
                    self._dimension(a, b, v)

    def _join_the_rest(self) -> None:
        """Groups of faces that no chain links, such as separate buildings, are tied by their nearest faces."""
        while len(set(roots := [self._root(face) for face in range(len(self.u))])) > 1:
            own = np.array(roots) == min(set(roots), key=lambda root: (roots.count(root), root))
            mine, others = np.flatnonzero(own), np.flatnonzero(~own)
            apart = np.maximum(self.low[mine, None], self.low[others]) - np.minimum(
                self.high[mine, None], self.high[others]
            )
            distance = np.abs(self.u[mine, None] - self.u[others]) + 2 * np.maximum(apart, 0)
            i, j = np.unravel_index(distance.argmin(), distance.shape)
            a, b = int(mine[i]), int(others[j])
            self._tie(a, b)
            if self.angle % 90 == 0 and self.u[a] != self.u[b]:
                self._dimension(a, b, (max(self.low[a], self.low[b]) + min(self.high[a], self.high[b])) / 2)

    def tie_to(self, axes: Sequence[float]) -> None:
        """One dimension from the first axis that has a face near it, unless a face lies on an axis."""
        gaps = np.abs(self.u[:, None] - np.array(axes))
        if not gaps.size or gaps.min() < _SAME:
            return
        cost = np.round(gaps, 1) + (1 - self.worth.max(axis=1))[:, None]
        face, axis = np.unravel_index(cost.argmin(), cost.shape)
        clear = np.flatnonzero(self.worth[face] == self.worth[face].max())
        v = self.v[clear[len(clear) // 2]]
        start, end = np.array([[axes[axis], v], [self.u[face], v]]) @ self.turn.T
        self.view.dimension(start, end, angle=self.angle)

    def _dimension(self, a: int, b: int, v: float) -> None:
        from_v, to_v = np.clip(v, self.low[[a, b]], self.high[[a, b]])
        start, end, through = np.array([[self.u[a], from_v], [self.u[b], to_v], [self.u[a], v]]) @ self.turn.T
        self.view.dimension(start, end, angle=self.angle, through=through)
        self._shun((min(self.u[a], self.u[b]), v, max(self.u[a], self.u[b]), v), _BESIDE_A_CHAIN, 0.05)
