"""Draws bands on a plan or an elevation: one bar for each, crossed by a dimension that shows how far it is repeated."""

from collections.abc import Sequence

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ...model.geometry.plane import Array, unit
from ...rules.units import CM
from ..drawing import SMALL, Layer, View, text_width
from ..schedule.shapes import shape_of
from .bands import Band, Bar
from .projection import Projection
from .pulled_out import draw_bar, folded
from .style import Style, reference

_SHARES = (0.3, 0.7, 0.42, 0.58, 0.18, 0.82, 0.5, 0.08, 0.92, 0.24, 0.76, 0.36, 0.64)
_CLEAR_MM = 8.0
_AT_AN_EDGE = 7.5 * CM  # a bar that ends this near to an edge is placed by its cover


class Spread:
    """Keeps the lines that it has drawn, so that each new one goes where it is clear of those parallel to it."""

    def __init__(self, view: View, projection: Projection, edges: BaseGeometry, style: Style) -> None:
        """`edges` are the lines of the concrete that a fixer can measure from."""
        self._view, self._projection, self._style = view, projection, style
        rings = [shapely.get_coordinates(line) for line in shapely.get_parts(edges)]
        self._edges = np.concatenate([np.empty((0, 2, 2)), *(np.stack([r[:-1], r[1:]], axis=1) for r in rings)])
        self._taken = np.empty((0, 2, 2))

    def draw(self, bands: Sequence[Band], defining: bool) -> None:
        """With `defining`, each bar shows its legs and its whole label; otherwise it lies as seen, with its mark."""
        chosen = [(band, self._choose(band)) for band in sorted(bands, key=lambda band: len(band.places))]
        for band, bar in chosen:
            start, end = _stroke(bar)
            if bar.end_on:
                self._draw_dots(band)
            elif defining:
                label = self._style.label(band.position, band.count, band.spacing)
                shape = shape_of(bar.line, band.position.diameter)
                draw_bar(self._view, band.position, shape, folded(shape.line, self._projection), self._style, label)
            else:
                self._view.line(bar.points, Layer.STEEL)
                self._view.label_along(reference(band.position, band.count, band.spacing), start, end)
            if not bar.end_on:
                self._tie(start, end, _AT_AN_EDGE, -8.5 if defining and len(bar.points) > 2 else -5.0)
            self._draw_extent(band, bar)

    def _choose(self, band: Band) -> Bar:
        bars = [band.places[round(share * (len(band.places) - 1))][0] for share in _SHARES]
        needed = self._view.metres(text_width(self._style.label(band.position, band.count, band.spacing)))
        return bars[self._clearest([_stroke(bar, needed) for bar in bars])]

    def _clearest(self, strokes: Sequence[Array]) -> int:
        """Take the first stroke that has room on both sides, or else the one that has most."""
        wanted = self._view.metres(_CLEAR_MM)
        rooms = []
        for start, end in strokes:
            dx, dy = unit(end - start)
            s, t = np.moveaxis((self._taken - start) @ np.array([[dx, -dy], [dy, dx]]), 2, 0)
            beside = (s.max(axis=1) > 0) & (s.min(axis=1) < np.hypot(*(end - start)))
            beside &= np.abs(t[:, 0] - t[:, 1]) < 0.3 * np.abs(s[:, 0] - s[:, 1])
            rooms.append(float(np.abs(t[beside].mean(axis=1)).min(initial=wanted)))
            if rooms[-1] >= wanted:
                break
        best = int(np.argmax(np.round(rooms, 4)))
        self._taken = np.concatenate([self._taken, strokes[best][None]])
        return best

    def _draw_dots(self, band: Band) -> None:
        for place in band.places:
            self._view.dot(place[0].middle, band.position.diameter)
        self._view.label_near(reference(band.position, band.count, band.spacing), band.first.middle)

    def _draw_extent(self, band: Band, bar: Bar) -> None:
        first, last, own = _stroke(band.first), _stroke(band.last), _stroke(bar)
        across = bar.direction[::-1] * (-1, 1)
        if len(band.places) == 1:
            self._tie(own.mean(axis=0), own.mean(axis=0) + across * 1e-3, _AT_AN_EDGE, 0.0)
            return
        points = [own[0] + share * (own[1] - own[0]) for share in (0.15, 0.85, *_SHARES)]
        if (common := _overlap([first, last], bar.direction)) is not None:
            points = [own[0] + bar.direction * (s - own[0] @ bar.direction) for s in common]
        lines = [np.array([p + across * ((ends[0] - p) @ across) for ends in (first, last)]) for p in points]
        best = self._clearest(lines)
        start, end = lines[best]
        self._view.dimension(start, end, height=SMALL)
        self._view.circle(points[best], self._view.metres(0.6), Layer.DIMENSION)
        self._tie(start, end, max(band.spacing, _AT_AN_EDGE), 0.0)

    def _tie(self, start: Array, end: Array, near: float, offset: float) -> None:
        """A dimension from the nearest edge to one end of a stroke, unless an end is at an edge."""
        dx, dy = along = unit(end - start)
        s, t = np.moveaxis((self._edges - start) @ np.array([[dx, -dy], [dy, dx]]), 2, 0)
        crossing = (t[:, 0] > 0) != (t[:, 1] > 0)
        s, t = s[crossing], t[crossing]
        hits = s[:, 0] + (s[:, 1] - s[:, 0]) * t[:, 0] / (t[:, 0] - t[:, 1])
        pairs = [(tip, hit) for tip in (0.0, float((end - start) @ along)) for hit in hits.tolist()]
        if pairs:
            tip, hit = min(pairs, key=lambda pair: round(abs(pair[0] - pair[1]), 3))
            if abs(tip - hit) > near:
                low, high = sorted((tip, hit))
                self._view.dimension(start + along * low, start + along * high, offset, height=SMALL)


def _stroke(bar: Bar, least: float = 0.0) -> Array:
    """The straight line that stands for a bar in the view, at least so long: its longest leg, from end to end."""
    along, points = bar.direction, bar.points[:, :2]
    longest = int(np.abs(np.diff(points @ along)).argmax())
    base = points[longest : longest + 2].mean(axis=0)
    reach = (points - base) @ along
    middle, half = (reach.min() + reach.max()) / 2, max(np.ptp(reach), least, 1e-3) / 2
    return base + np.outer([middle - half, middle + half], along)


def _overlap(strokes: Sequence[Array], along: Array) -> list[float] | None:
    """Places along the bars where a line across them meets both the first and the last."""
    start, end = max(stroke[0] @ along for stroke in strokes), min(stroke[1] @ along for stroke in strokes)
    return [start + share * (end - start) for share in (0.15, 0.85, *_SHARES)] if end > start else None
