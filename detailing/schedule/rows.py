"""The steel schedule: a row for each mark of each member, the welded meshes, and the totals."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import TypeVar

import numpy as np

from ...model.bars import BarSet
from ...model.elements import LeftOut
from ...model.geometry.plane import Array
from ...model.members import Member
from ...rules.nbr7480.sizes import mass_per_metre
from ...rules.text import Catalogue, Text
from ...rules.units import CM, MM, PERCENT
from .concrete import Quantity
from .positions import Position

say = Catalogue(__file__)

K = TypeVar("K", bound=Hashable)


def name_of(member: Member | None) -> Text:
    """What the schedule calls a host; None stands for the bars that lie in no member."""
    return Text(member.name, member.name) if member else say("loose")


@dataclass(frozen=True, eq=False)
class Row:
    member: Member | None
    position: Position
    floor: str
    sheet: str
    """The stem of the DXF file that shows it; empty if it could not be drawn."""

    @property
    def guid(self) -> str:
        """Of the member's first element, or for loose bars, of the first bar's."""
        if self.member:
            return self.member.guid
        return min((element.guid for bars in self.position.sets for element in bars.elements), default="")


@dataclass(frozen=True, eq=False)
class Mesh:
    """The wires of one welded mesh element in one member."""

    member: Member | None
    name: str
    guid: str
    sets: tuple[BarSet, ...]

    @property
    def diameters_mm(self) -> list[float]:
        return sorted({round(bars.diameter / MM, 1) for bars in self.sets})

    @property
    def wires(self) -> int:
        return sum(bars.count for bars in self.sets)

    @property
    def mass(self) -> float:
        return sum(bars.count * bars.line.length * mass_per_metre(bars.diameter) for bars in self.sets)

    @cached_property
    def spacings_cm(self) -> list[float]:
        """The usual distance between parallel wires, in each of their directions."""
        families: defaultdict[tuple[float, ...], list[Array]] = defaultdict(list)
        for bars in self.sets:
            along = bars.line.main_direction
            points = bars.line.corners.mean(axis=0) + bars.offsets
            families[tuple(np.abs(along).round(1).tolist())] += list(points - np.outer(points @ along, along))
        spacings = set()
        for wires in (np.array(family) for family in families.values() if len(family) > 1):
            apart = np.linalg.norm(wires[:, None] - wires, axis=2)
            spacings.add(round(float(np.median(np.where(apart > CM, apart, np.inf).min(axis=1))) / CM, 1))
        return sorted(spacings - {np.inf})


def meshes_of(member: Member | None, sets: Iterable[BarSet]) -> list[Mesh]:
    wires: defaultdict[tuple[str, str], list[BarSet]] = defaultdict(list)
    for bars in (s for s in sets if s.mesh):
        for element in dict.fromkeys(bars.elements) or [None]:
            rows = [i for i, owner in enumerate(bars.elements) if owner == element] or slice(None)
            part = BarSet(bars.line, bars.offsets[rows], bars.diameter, bars.steel, bars.role, mesh=True)
            wires[(element.name.strip(), element.guid) if element else ("", "")].append(part)
    return [Mesh(member, name, guid, tuple(parts)) for (name, guid), parts in sorted(wires.items())]


@dataclass(frozen=True, slots=True)
class Total:
    """All the bars of one grade and diameter."""

    steel: str
    diameter_mm: float
    count: int
    length: float
    mass: float
    mass_with_waste: float


def totals_of(positions: Iterable[Position], waste_percent: float) -> list[Total]:
    sizes: defaultdict[tuple[str, float], list[Position]] = defaultdict(list)
    for position in positions:
        sizes[position.steel, position.diameter_mm].append(position)
    return [
        Total(
            steel,
            diameter_mm,
            count=sum(p.count for p in group),
            length=sum(p.total_cm for p in group) * CM,
            mass=(mass := sum(p.mass for p in group)),
            mass_with_waste=mass * (1 + waste_percent * PERCENT),
        )
        for (steel, diameter_mm), group in sorted(sizes.items())
    ]


@dataclass(frozen=True, eq=False)
class Schedule:
    rows: list[Row]
    meshes: list[Mesh]
    quantities: list[Quantity]
    unread: list[LeftOut]
    """Bars that the model has and that could not be read, so that no row counts them."""
    without_bars: list[Member]
    waste_percent: float
    problems: list[Text]
    """What is missing from it or from the sheets."""
    notes: list[Text]

    @property
    def totals(self) -> list[Total]:
        return totals_of((row.position for row in self.rows), self.waste_percent)

    def concrete_by(self, key: Callable[[Quantity], K]) -> dict[K, tuple[float, float]]:
        """The volume and the formwork area of each group, from the lowest floor up."""
        groups: defaultdict[K, list[Quantity]] = defaultdict(list)
        for quantity in sorted(self.quantities, key=lambda q: q.floor):
            groups[key(quantity)].append(quantity)
        return {k: (sum(q.volume for q in group), sum(q.formwork for q in group)) for k, group in groups.items()}
