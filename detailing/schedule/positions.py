"""Sorts bars into positions, one per shape, size and grade, and gives them their marks."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from ...model.bars import BarSet, Role
from ...model.geometry.centreline import Centreline
from ...model.values import Kind
from ...rules.nbr7480.sizes import mass_per_metre
from ...rules.units import CM, MM
from .shapes import BarShape, differ_by_rounding, shape_of
from .varying import split_varying

TRANSVERSE = (Role.STIRRUP, Role.TIE, Role.CROSS_TIE)
_ORDER = (Role.TOP, Role.BOTTOM, Role.MAIN, Role.VERTICAL, Role.HORIZONTAL, Role.SKIN, Role.OTHER, *TRANSVERSE)
_LINEAR = (Kind.BEAM, Kind.COLUMN, Kind.PILE)


@dataclass(frozen=True, slots=True)
class Cut:
    """So many bars of one length."""

    shape: BarShape
    count: int


@dataclass(frozen=True, eq=False)
class Position:
    """The bars of one member that take one mark."""

    sets: tuple[BarSet, ...]
    cuts: tuple[Cut, ...]
    """One; or, where the length varies, one per length in order along the run."""
    runs: tuple[tuple[BarSet, ...], ...] = ()
    """Where the length varies, the sets again, as runs of single bars."""
    number: int = 0

    @property
    def mark(self) -> str:
        return f"N{self.number}"

    @cached_property
    def shape(self) -> BarShape:
        """Where the length varies, the longest."""
        return max((cut.shape for cut in self.cuts), key=lambda shape: shape.cut_cm)

    @property
    def varies(self) -> bool:
        return len(self.cuts) > 1

    @property
    def diameter(self) -> float:
        return self.sets[0].diameter

    @property
    def diameter_mm(self) -> float:
        return round(self.diameter / MM, 1)

    @property
    def steel(self) -> str:
        return self.sets[0].steel.value

    @cached_property
    def count(self) -> int:
        return sum(cut.count for cut in self.cuts)

    @cached_property
    def total_cm(self) -> int:
        return sum(cut.count * cut.shape.cut_cm for cut in self.cuts)

    @cached_property
    def mass(self) -> float:
        return self.total_cm * CM * mass_per_metre(self.diameter_mm * MM)

    @cached_property
    def repeated(self) -> int:
        """How many of its bars fill the very place of another, as when a cage is pasted twice."""
        corners = [bars.line.corners + bars.offsets[:, None] for bars in self.sets]
        boxes = np.concatenate([np.hstack([points.min(axis=1), points.max(axis=1)]) for points in corners])
        return len(boxes) - len(set(map(bytes, np.rint(boxes / (2 * MM) + 0.137).astype(int))))

    def shape_along(self, line: Centreline) -> BarShape:
        """The shape of one of its bars, where that bar lies, with the lengths that the schedule gives."""
        own = shape_of(line, self.diameter)
        listed = self.cuts[0].shape.legs
        if self.varies or len(listed) != len(own.legs):
            return own
        readings = [list(zip(own.legs, listed[::way], strict=True)) for way in (1, -1)]
        pairs = min(readings, key=lambda pairs: sum(abs(a.length_cm - b.length_cm) for a, b in pairs))
        return replace(own, legs=tuple(replace(a, length_cm=b.length_cm) for a, b in pairs))

    @cached_property
    def key(self) -> tuple[object, ...]:
        return self.steel, self.diameter_mm, *sorted((cut.shape.key for cut in self.cuts), key=repr)


def positions_of(sets: Iterable[BarSet], kind: Kind) -> list[Position]:
    """The positions of one member's bars, not yet numbered, in an order that depends on nothing but their shapes."""
    bars = [s for s in sets if not s.mesh]
    # The long bars of a beam or column are each drawn in their own place, so only its stirrups may share a mark.
    runs, plain = split_varying([s for s in bars if kind not in _LINEAR or s.role in TRANSVERSE])
    plain += [s for s in bars if kind in _LINEAR and s.role not in TRANSVERSE]
    equal: defaultdict[object, list[Position]] = defaultdict(list)
    for part in [*_evened([_position([s]) for s in plain]), *(_position(run) for run in runs)]:
        equal[part.key].append(part)
    return sorted((_merged(parts) for parts in equal.values()), key=_order)


def _position(sets: Sequence[BarSet]) -> Position:
    cuts = _tally(Cut(shape_of(bars.line, bars.diameter), bars.count) for bars in sets)
    return Position(tuple(sets), cuts, (tuple(sets),) if len(cuts) > 1 else ())


def _evened(parts: list[Position]) -> Iterator[Position]:
    """Bars a millimetre apart that round to different centimetres all take the longer shape."""
    models: list[Position] = []
    for part in sorted(parts, key=lambda part: -part.shape.line.length):
        models = [model for model in models if model.shape.line.length - part.shape.line.length < CM]
        same = (m for m in models if m.key[:2] == part.key[:2] and differ_by_rounding(m.shape, part.shape))
        if (model := next(same, None)) is None:
            models.append(model := part)
        yield replace(part, cuts=(Cut(model.shape, part.count),))


def _merged(parts: Sequence[Position]) -> Position:
    sets = tuple(bars for part in parts for bars in part.sets)
    runs = tuple(run for part in parts for run in part.runs)
    return Position(sets, _tally(cut for part in parts for cut in part.cuts), runs)


def _tally(cuts: Iterable[Cut]) -> tuple[Cut, ...]:
    shapes: dict[object, BarShape] = {}
    counts: Counter[object] = Counter()
    for cut in cuts:
        shapes.setdefault(cut.shape.key, cut.shape)
        counts[cut.shape.key] += cut.count
    return tuple(Cut(shape, counts[key]) for key, shape in shapes.items())


def _order(position: Position) -> tuple[object, ...]:
    role = min(_ORDER.index(bars.role) for bars in position.sets)
    return role, position.diameter_mm, -position.shape.cut_cm, repr(position.key)


@dataclass
class Marks:
    """The numbers of one series of sheets, such as a floor's beams. Equal bars get one number in all its members."""

    _numbers: dict[Hashable, int] = field(default_factory=dict)

    def number(self, positions: Iterable[Position], part: Hashable = None) -> list[Position]:
        """A member that is drawn in parts, perhaps on several sheets, has no mark in two of them."""
        return [replace(p, number=self._numbers.setdefault((part, p.key), len(self._numbers) + 1)) for p in positions]
