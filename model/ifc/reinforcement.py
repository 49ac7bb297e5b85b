"""Bars from their centrelines. One entity may hold many bars, and one bar may come in several pieces."""

import math
import re
from collections import defaultdict
from collections.abc import Iterator
from typing import Any

import numpy as np

from ...rules.units import CM, MM
from ..geometry.arcs import Path, polyline, reverse
from ..geometry.bends import centreline_of
from ..geometry.centreline import Centreline
from ..geometry.chains import End, chains_of
from ..geometry.index import BoxIndex
from ..geometry.plane import Array, unit
from ..geometry.tubes import tubes_of
from .bodies import Bodies, require_near
from .curves import UnsupportedError
from .placements import UnreadableError
from .records import BarRecord, Record
from .source import say

_DIAMETERS = (2 * MM, 80 * MM)
_TOUCH = 0.5 * MM
_CUT_LENGTH = re.compile(r"\bC ?= ?(\d+(?:\.\d+)?)")
_SWEPT_AREAS = ("IfcSurfaceCurveSweptAreaSolid", "IfcFixedReferenceSweptAreaSolid")

Drawn = tuple[Path, float, float]
"""A path, a diameter and a fillet radius."""


class Reinforcement:
    def __init__(self, bodies: Bodies) -> None:
        self._bodies = bodies
        self._items: dict[int, list[Drawn]] = {}
        self._pieces: dict[tuple[str, float], list[tuple[BarRecord, Drawn]]] = defaultdict(list)
        self._lines: dict[bytes, Centreline] = {}

    def bars(self, product: Any, record: Record, linked: frozenset[int]) -> list[BarRecord]:
        """One whose name states a cut length, as in "2 P1 Ø10 C=230", may be a piece, and waits for `pieced_bars`."""
        drawn = self._drawn(product)
        if record.family == "IfcReinforcingBar":
            drawn = _joined(drawn)
        bars = [self._bar(record, one, linked) for one in drawn]
        if stated := _CUT_LENGTH.search(record.element.name):
            self._pieces[record.element.name, float(stated[1]) * CM] += zip(bars, drawn, strict=True)
        return [] if stated else bars

    def pieced_bars(self) -> Iterator[BarRecord]:
        """Entities of one name whose ends meet are one bar, which belongs to the longest of them."""
        for (_, length), pieces in self._pieces.items():
            for chain in chains_of(len(pieces), _meetings(pieces, length)):
                longest, (_, diameter, fillet) = max((pieces[k] for k, _ in chain), key=lambda p: p[0].line.length)
                paths = (reverse(pieces[k][1][0]) if back else pieces[k][1][0] for k, back in chain)
                path = [step for path in paths for step in path]
                yield self._bar(longest.record, (path, diameter, fillet), longest.linked)

    def _bar(self, record: Record, drawn: Drawn, linked: frozenset[int]) -> BarRecord:
        path, diameter, fillet = drawn
        if not _DIAMETERS[0] <= diameter <= _DIAMETERS[1]:
            raise UnreadableError(say("bad-diameter", diameter=diameter / MM))
        require_near(path[0])
        return BarRecord(record, self._line(path, fillet), path[0][0], _nominal(diameter, record), linked)

    def _drawn(self, product: Any) -> list[Drawn]:
        items = self._bodies.items(product)
        if not items and not self._bodies.items(product, "Axis"):
            raise UnreadableError(say("no-body"))
        try:
            if items:
                return [_moved(drawn, matrix) for item, matrix in items for drawn in self._item(item)]
            cause = "Axis"
        except UnsupportedError as error:
            cause = str(error)
        axes, diameter = self._bodies.items(product, "Axis"), getattr(product, "NominalDiameter", None)
        if not axes or not diameter:
            raise UnreadableError(say("no-centreline", item=cause))
        return [_moved((self._bodies.curves.path(curve), diameter, 0.0), matrix) for curve, matrix in axes]

    def _item(self, item: Any) -> list[Drawn]:
        if (number := item.id()) not in self._items:
            swept = self._swept(item)
            self._items[number] = [swept] if swept else self._meshed(item)
        return self._items[number]

    def _swept(self, item: Any) -> Drawn | None:
        curves, axes = self._bodies.curves, self._bodies.placements.axes
        if item.is_a("IfcSweptDiskSolid"):
            return curves.path(item[0], item[3], item[4]), 2 * item[1], (item[5] if len(item) > 5 else None) or 0.0
        if item.is_a() not in ("IfcExtrudedAreaSolid", *_SWEPT_AREAS) or item[0].is_a() != "IfcCircleProfileDef":
            return None
        start = axes(item[0][2])[:3, 3]
        if item.is_a() == "IfcExtrudedAreaSolid":
            path = [np.array([start, start + unit(item[2][0]) * item[3]])]
        elif start.any():
            return None
        else:
            path = curves.path(item[2], item[3], item[4])
        return _moved((path, 2 * item[0][3], 0.0), axes(item[1]))

    def _meshed(self, item: Any) -> list[Drawn]:
        try:
            tubes = tubes_of(np.concatenate(self._bodies.shells(item)))
        except (RuntimeError, ValueError, LookupError):
            tubes = None
        if not tubes:
            raise UnsupportedError(item.is_a())
        return [([middles[k : k + 2] for k in range(len(middles) - 1)], diameter, 0.0) for middles, diameter in tubes]

    def _line(self, path: Path, fillet: float) -> Centreline:
        """The centreline moved to the origin; equal and parallel bars get the same object."""
        start = path[0][0]
        shape = np.rint((np.concatenate(path) - start) * 1e5 + 0.123).astype(np.int64)
        key = shape.tobytes() + bytes(map(len, path)) + f"{fillet:.5f}".encode()
        if key not in self._lines:
            self._lines[key] = line = centreline_of([points - start for points in path], fillet)
            if not (np.isfinite(start).all() and 0 < line.length < 1000):
                del self._lines[key]
                raise ValueError(f"a bar {line.length:.0f} m long")
        return self._lines[key]


def _moved(drawn: Drawn, matrix: Array) -> Drawn:
    """A mapping that stretches a bar along one axis leaves it as thick as the other two do."""
    path, diameter, fillet = drawn
    turn = matrix[:3, :3].T
    scale = sorted(math.hypot(*axis) for axis in turn.tolist())[1]
    return [points @ turn + matrix[:3, 3] for points in path], diameter * scale, fillet * scale


def _joined(drawn: list[Drawn]) -> list[Drawn]:
    """Each piece that starts or ends where the one before it does is joined to it, unless they are two equal bars."""
    bars = drawn[:1]
    for path, diameter, fillet in drawn[1:]:
        before = bars[-1][0]
        pairs = ((a, b) for a in (before, reverse(before)) for b in (path, reverse(path)))
        meeting = [a + b for a, b in pairs if math.dist(a[-1][-1], b[0][0]) < _TOUCH and _goes_on(a[-1], b[0])]
        if meeting and abs(bars[-1][1] - diameter) < 1e-6:
            bars[-1] = meeting[0], diameter, fillet
        else:
            bars.append((path, diameter, fillet))
    return bars


def _meetings(pieces: list[tuple[BarRecord, Drawn]], cut_length: float) -> Iterator[tuple[float, End, End]]:
    """The ends that lie within a diameter of each other, of pieces that together are no longer than the bar."""
    ends = np.concatenate([polyline(path)[[0, -1]] for _, (path, _, _) in pieces])
    index = BoxIndex(ends[:, None].repeat(2, axis=1))
    for i, end in enumerate(ends):
        bar = pieces[i // 2][0]
        for j in index.near(ends[[i, i]], bar.diameter):
            if j // 2 > i // 2 and bar.line.length + pieces[j // 2][0].line.length < 1.05 * cut_length:
                yield math.dist(end, ends[j]), (i // 2, i % 2), (j // 2, j % 2)


def _goes_on(last: Array, first: Array) -> bool:
    """Two straight pieces end to end are two bars, and so is a piece that runs back over the other."""
    cosine = unit(last[-1] - last[-2]) @ unit(first[1] - first[0])
    return bool(cosine > -0.9 and (cosine < 0.999 or len(last) + len(first) > 4))


def _nominal(drawn: float, record: Record) -> float:
    """Some programs draw a bar over its ribs, and name its size in a property."""
    try:
        size = float(str(record.first("diameter")).replace(",", ".").lstrip("øØ ")) * MM
    except ValueError:
        size = 0.0
    return round(size if 0.75 * drawn <= size <= drawn else drawn, 5)
