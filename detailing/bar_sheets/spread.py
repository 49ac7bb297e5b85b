"""Draws bands on a plan or an elevation: one bar for each, crossed by a thin line that shows how far it is repeated."""

from collections.abc import Sequence

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ...model.geometry.plane import Array, unit
from ...rules.units import CM
from ..drawing import NORMAL, SMALL, Layer, View, text_width
from .bands import Band, Bar
from .projection import Projection
from .pulled_out import draw_bar, folded, label_bar
from .style import Style, reference

_BAR_SHARES = (0.25, 0.75, 0.35, 0.65, 0.15, 0.85, 0.45, 0.55, 0.05, 0.95, 0.2, 0.8, 0.3, 0.7, 0.4, 0.6, 0.5, 0.1, 0.9)
_EXTENT_SHARES = (0.12, 0.88, 0.2, 0.8, 0.3, 0.7, 0.4, 0.6, 0.5)
_AT_AN_EDGE = 8 * CM  # a bar that ends this near to an edge is placed by its cover
_FROM_A_FACE = 1.5  # spacings: a band that starts this near to an edge needs no dimension


class Spread:
    """Keeps the lines that it has drawn, so that each new one goes where it is clearest of them."""

    def __init__(self, view: View, projection: Projection, edges: BaseGeometry, style: Style) -> None:
        """`edges` are the lines of the concrete that a fixer can measure from."""
        self._view, self._projection, self._style = view, projection, style
        rings = [shapely.get_coordinates(line) for line in shapely.get_parts(edges)]
        self._edges = np.concatenate([np.empty((0, 2, 2)), *(np.stack([r[:-1], r[1:]], axis=1) for r in rings)])
        self._lines = self._edges
        self._rooms = np.full(len(self._edges), view.metres(1.5))

    def keep_off(self, stroke: Array, room: float = 0.0) -> None:
        """Later lines shun a stroke (2, 2), and so much room to each side of it."""
        self._lines = np.concatenate([self._lines, stroke[None]])
        self._rooms = np.append(self._rooms, room)

    def draw(self, bands: Sequence[Band], defining: bool) -> None:
        """With `defining`, each bar shows its legs and its whole label; otherwise it lies as seen, with its mark."""
        name = self._style.label if defining else reference
        labels = {band: name(band.position, band.count, band.spacing) for band in bands}
        height = SMALL if defining else NORMAL
        order = sorted(bands, key=lambda band: band.spacing * len(band.places))
        chosen = {band: self._choose(band, self._view.metres(text_width(labels[band], height))) for band in order}
        for band, bar in chosen.items():
            start, end = _stroke(bar)
            if bar.end_on:
                self._draw_dots(band)
            elif defining:
                shape = band.position.shape_along(bar.line)
                flatten = folded(shape.line, self._projection)
                draw_bar(self._view, band.position, shape, flatten, self._style, labels[band], height)
            else:
                self._view.line(bar.points, Layer.STEEL)
                label_bar(self._view, labels[band], start, end)
            if tie := self._tie(start, end, _AT_AN_EDGE):
                self._view.dimension(*tie, -7.0 if defining and len(bar.points) > 2 else -4.0, height=SMALL)
            self._draw_extent(band, bar)

    def _choose(self, band: Band, label_length: float) -> Bar:
        bars = [band.places[round(share * (len(band.places) - 1))][0] for share in _BAR_SHARES]
        return bars[
            self._clearest([_stroke(bar, label_length, self._view.metres(2)) for bar in bars], self._view.metres(4))
        ]

    def _clearest(self, strokes: Sequence[Array], room: float) -> int:
        """Take the stroke that runs beside and across the fewest lines, the earlier if they tie."""
        corners = np.concatenate(strokes)
        low, high = corners.min(axis=0) - 3 * room, corners.max(axis=0) + 3 * room
        near = ((self._lines.max(axis=1) > low) & (self._lines.min(axis=1) < high)).all(axis=1)
        lines, rooms = self._lines[near], self._rooms[near]
        costs = []
        for k, (start, end) in enumerate(strokes):
            s, t = _relative(lines, start, end)
            beside = (s.max(axis=1) > 0) & (s.min(axis=1) < np.hypot(*(end - start)))
            parallel = np.abs(t[:, 0] - t[:, 1]) < 0.3 * np.abs(s[:, 0] - s[:, 1])
            squeeze = np.maximum(1 - np.abs(t.mean(axis=1)) / (room + rooms), 0)
            crossed = beside & ~parallel & (t[:, 0] * t[:, 1] < 0)
            crossings = np.square(rooms[crossed] / self._view.metres(4)).sum()
            costs.append(4 * squeeze[beside & parallel].sum() + crossings + 0.01 * k)
        best = int(np.argmin(np.round(costs, 4)))
        self.keep_off(strokes[best], room)
        return best

    def _draw_dots(self, band: Band) -> None:
        for place in band.places:
            self._view.dot(place[0].middle, band.position.diameter)
        self._view.label_near(reference(band.position, band.count, band.spacing), band.first.middle)

    def _draw_extent(self, band: Band, bar: Bar) -> None:
        view, along = self._view, bar.direction
        first, last, own = _stroke(band.first), _stroke(band.last), _stroke(bar)
        across = along[::-1] * (-1, 1)
        if len(band.places) == 1:
            points = (own[0] + share * (own[1] - own[0]) for share in _EXTENT_SHARES)
            if ties := [tie for point in points if (tie := self._tie(point, point + across * 1e-3, _AT_AN_EDGE))]:
                view.dimension(*ties[self._clearest([np.array(tie) for tie in ties], view.metres(2.5))], height=SMALL)
            return
        # Where it can, the line is put where it meets the first bar and the last too.
        low, high = (
            max(line[0] @ along for line in (first, last, own)),
            min(line[1] @ along for line in (first, last, own)),
        )
        low, high = (low, high) if high > low else own @ along
        points = [own[0] + along * (low + share * (high - low) - own[0] @ along) for share in _EXTENT_SHARES]
        # Of a bar that sticks out, only the part in the concrete can be measured from an edge.
        points = [point for point in points if len(self._edges_met(point, point + across))] or points
        lines = [np.array([p + across * ((ends[0] - p) @ across) for ends in (first, last)]) for p in points]
        ties = [self._tie(start, end, max(_FROM_A_FACE * band.spacing, _AT_AN_EDGE)) for start, end in lines]
        strokes = [_spanning(np.array([*line, *(tie or ())]), across) for line, tie in zip(lines, ties, strict=True)]
        best = self._clearest(strokes, view.metres(2.5 if any(ties) else 1.5))
        start, end = lines[best]
        view.line([start, end], Layer.DIMENSION)
        for tip, inwards in ((start, unit(end - start)), (end, unit(start - end))):
            barbs = [tip + view.metres(1.4) * inwards + view.metres(side) * along for side in (0.45, -0.45)]
            view.line([barbs[0], tip, barbs[1]], Layer.DIMENSION)
        view.circle(points[best], view.metres(0.6), Layer.DIMENSION)
        if tie := ties[best]:
            view.dimension(*tie, height=SMALL)

    def _edges_met(self, start: Array, end: Array) -> Array:
        """Those that the endless line through two points crosses."""
        _, t = _relative(self._edges, start, end)
        return self._edges[(t[:, 0] > 0) != (t[:, 1] > 0)]

    def _tie(self, start: Array, end: Array, near: float) -> tuple[Array, Array] | None:
        """From the nearest edge to one end of a stroke; None if it starts at an edge or is centred."""
        along, length = unit(end - start), float(np.hypot(*(end - start)))
        s, t = _relative(self._edges_met(start, end), start, end)
        hits = s[:, 0] + (s[:, 1] - s[:, 0]) * t[:, 0] / (t[:, 0] - t[:, 1])
        if not len(hits) or np.abs(hits[:, None] - (0, length)).min() <= near:
            return None
        square = np.abs(s[:, 1] - s[:, 0]) < 0.02 * np.abs(t[:, 1] - t[:, 0])
        hits = hits[square] if square.any() else hits
        pairs = [(tip, float(hits[np.abs(hits - tip).round(3).argmin()])) for tip in (0.0, length)]
        (_, before), (_, after) = pairs
        centred = before < 0 and after > length and abs(before + after - length) < 2 * CM
        low, high = sorted(min(pairs, key=lambda pair: round(abs(pair[0] - pair[1]), 3)))
        return None if centred else (start + along * low, start + along * high)


def _spanning(points: Array, direction: Array) -> Array:
    """The two outermost of some points in a line."""
    return points[np.argsort(points @ direction)[[0, -1]]]


def _relative(lines: Array, start: Array, end: Array) -> tuple[Array, Array]:
    """The two ends of each line, (n, 2), as distances along a stroke and to its left."""
    dx, dy = unit(end - start)
    turned = (lines - start) @ np.array([[dx, -dy], [dy, dx]])
    return turned[..., 0], turned[..., 1]


def _stroke(bar: Bar, least: float = 0.0, beyond: float = 0.0) -> Array:
    """The straight line that stands for a bar in the view, at least so long: its longest leg, from end to end."""
    along, points = bar.direction, bar.points[:, :2]
    longest = int(np.abs(np.diff(points @ along)).argmax())
    base = points[longest : longest + 2].mean(axis=0)
    reach = (points - base) @ along
    middle, half = (reach.min() + reach.max()) / 2, max(np.ptp(reach), least, 1e-3) / 2 + beyond
    return base + np.outer([middle - half, middle + half], along)
