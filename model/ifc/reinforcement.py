"""Bars from their centrelines. One entity may hold many bars, and one bar may come in several pieces."""

import math
from typing import Any

import numpy as np

from ...rules.units import MM
from ..geometry.arcs import Path, reverse
from ..geometry.bends import centreline_of
from ..geometry.centreline import Centreline
from ..geometry.plane import Array, unit
from .bodies import Bodies
from .curves import UnsupportedError
from .placements import UnreadableError
from .records import BarRecord, Record
from .source import say

_DIAMETERS = (2 * MM, 80 * MM)
_TOUCH = 0.5 * MM

Drawn = tuple[Path, float, float]
"""A path, a diameter and a fillet radius."""


class Reinforcement:
    def __init__(self, bodies: Bodies) -> None:
        self._bodies = bodies
        self._items: dict[int, Drawn] = {}
        self._lines: dict[bytes, Centreline] = {}

    def bars(self, product: Any, record: Record, linked: frozenset[int]) -> list[BarRecord]:
        drawn = self._drawn(product)
        if record.family == "IfcReinforcingBar":
            drawn = _joined(drawn)
        bars = []
        for path, diameter, fillet in drawn:
            if not _DIAMETERS[0] <= diameter <= _DIAMETERS[1]:
                raise UnreadableError(say("bad-diameter", diameter=diameter / MM))
            bars.append(BarRecord(record, self._line(path, fillet), path[0][0], _nominal(diameter, record), linked))
        return bars

    def _drawn(self, product: Any) -> list[Drawn]:
        items = self._bodies.items(product)
        if not items and not self._bodies.items(product, "Axis"):
            raise UnreadableError(say("no-body"))
        try:
            if items:
                return [_moved(self._item(item), matrix) for item, matrix in items]
            cause = "Axis"
        except UnsupportedError as error:
            cause = str(error)
        axes, diameter = self._bodies.items(product, "Axis"), getattr(product, "NominalDiameter", None)
        if not axes or not diameter:
            raise UnreadableError(say("no-centreline", item=cause))
        return [_moved((self._bodies.curves.path(curve), diameter, 0.0), matrix) for curve, matrix in axes]

    def _item(self, item: Any) -> Drawn:
        if (number := item.id()) not in self._items:
            if item.is_a("IfcSweptDiskSolid"):
                fillet = item[5] if len(item) > 5 else None
                self._items[number] = self._bodies.curves.path(item[0], item[3], item[4]), 2 * item[1], fillet or 0.0
            elif item.is_a() == "IfcExtrudedAreaSolid" and item[0].is_a() == "IfcCircleProfileDef":
                start = self._bodies.placements.axes(item[0][2])[:3, 3]
                rod = [np.array([start, start + unit(item[2][0]) * item[3]])], 2 * item[0][3], 0.0
                self._items[number] = _moved(rod, self._bodies.placements.axes(item[1]))
            else:
                raise UnsupportedError(item.is_a())
        return self._items[number]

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
    path, diameter, fillet = drawn
    turn, scale = matrix[:3, :3].T, math.hypot(*matrix[:3, 0])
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
