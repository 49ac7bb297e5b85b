"""Shares the building's bars among drawings, and the drawings among series of sheets, each with its own marks."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely

from ...model.bars import BarSet, Role
from ...model.building import Building
from ...model.members import Column, Floor, Member, Slab
from ...model.values import Kind
from ..schedule.concrete import Quantity
from ..schedule.positions import Marks, positions_of
from ..schedule.rows import meshes_of
from .columns import lifts_of
from .likeness import likeness
from .parts import Drawing, Part, subset
from .slabs import tiles
from .style import Style

TOPICS = {
    "piles": "EST",
    "foundations": "FUN",
    "columns": "PIL",
    "walls": "PAR",
    "beams": "VIG",
    "slabs-bottom": "LAJ-POS",
    "slabs-top": "LAJ-NEG",
    "slabs-other": "LAJ-COM",
    "stairs": "ESC",
    "others": "OUT",
    "loose": "AVU",
}
"""In the order of the set, each with its part of the sheet code."""

_TOPIC_OF = {
    Kind.PILE: "piles",
    Kind.FOOTING: "foundations",
    Kind.CAP: "foundations",
    Kind.COLUMN: "columns",
    Kind.WALL: "walls",
    Kind.BEAM: "beams",
    Kind.STAIR: "stairs",
    Kind.RAMP: "stairs",
}
_BY_FLOOR = ("beams", "walls", "slabs-bottom", "slabs-top", "slabs-other")
_COLUMN_EXTRA_MM = 90.0  # what a column's drawing needs besides its lifts: the title, the starters and the laps
_LOOSE_GAP = 1.0


@dataclass(frozen=True, eq=False)
class Series:
    topic: str
    floors: tuple[Floor, ...]
    """Those that it holds for, if the topic is drawn floor by floor."""
    drawings: list[Drawing]


def plan_series(quantities: Sequence[Quantity], style: Style) -> list[Series]:
    """Every bar of the building is in exactly one part of one drawing."""
    concrete: defaultdict[Member, list[Quantity]] = defaultdict(list)
    for quantity in quantities:
        concrete[quantity.member].append(quantity)
    shelves: defaultdict[tuple[str, Floor | None], list[Part]] = defaultdict(list)
    for member in (m for m in style.building.members if m.bars):
        for topic, part in _parts(member, concrete[member], style):
            shelves[topic, member.floor if topic in _BY_FLOOR else None].append(part)
    if style.building.loose_bars:
        shelves["loose", None] = list(_loose_parts(style.building))
    equal: defaultdict[Hashable, list[tuple[Floor | None, list[Part]]]] = defaultdict(list)
    looks = {part: likeness(part) for parts in shelves.values() for part in parts}
    for (topic, floor), parts in shelves.items():
        equal[topic, *((part.member and part.member.name, looks[part]) for part in parts)].append((floor, parts))
    series = [_series(key[0], floors, looks, style) for key, floors in equal.items()]  # type: ignore[index]
    return sorted(series, key=lambda s: (list(TOPICS).index(s.topic), s.floors))


def _series(
    topic: str, floors: list[tuple[Floor | None, list[Part]]], looks: dict[Part, Hashable], style: Style
) -> Series:
    """`floors` all have the same members, as the typical floors of a tower do."""
    if topic.startswith("slabs"):
        tiled = [tiles(parts, style) for _, parts in floors]
        drawings = [Drawing(copies) for copies in zip(*tiled, strict=True)]
    else:
        twins: defaultdict[Hashable, list[list[Part]]] = defaultdict(list)
        for part in (part for _, parts in floors for part in parts):
            twins[looks[part]].append([part])
        drawings = [Drawing(copies) for copies in twins.values()]
    marks = Marks()

    def numbered(part: Part) -> Part:
        return replace(part, positions=marks.number(part.positions, part.scope))

    drawings = [Drawing([[numbered(part) for part in parts] for parts in drawing.copies]) for drawing in drawings]
    return Series(topic, tuple(sorted(floor for floor, _ in floors if floor)), drawings)


def _part(member: Member | None, floor: Floor, sets: Sequence[BarSet]) -> Part:
    return Part(member, floor, positions_of(sets, member.kind if member else Kind.OTHER), meshes_of(member, sets))


def _parts(member: Member, quantities: Sequence[Quantity], style: Style) -> Iterator[tuple[str, Part]]:
    if isinstance(member, Slab):
        for layer, sets in _layers(member).items():
            yield f"slabs-{layer}", replace(_part(member, member.floor, sets), quantities=quantities)
            quantities = ()
    elif isinstance(member, Column):
        yield from ((_TOPIC_OF[member.kind], part) for part in _column_parts(member, quantities, style))
    else:
        yield (
            _TOPIC_OF.get(member.kind, "others"),
            replace(_part(member, member.floor, member.bars), quantities=quantities),
        )


def _layers(slab: Slab) -> dict[str, list[BarSet]]:
    names = {Role.BOTTOM: "bottom", Role.TOP: "top"}
    layers = {n: [s for s in slab.bars if names.get(s.role, "other") == n] for n in ("bottom", "top", "other")}
    return {name: sets for name, sets in layers.items() if sets}


def _column_parts(column: Column, quantities: Sequence[Quantity], style: Style) -> Iterator[Part]:
    """As many lifts to a drawing as the sheet's height takes. A bar goes with the lift that its middle is in."""
    lifts = lifts_of(column)
    most = (style.room[1] - _COLUMN_EXTRA_MM) * style.settings.beam_scale / 1000
    firsts = [0]
    for k, lift in enumerate(lifts):
        if k > firsts[-1] and lift.top - lifts[firsts[-1]].bottom > most:
            firsts.append(k)
    joints = [lifts[k].bottom for k in firsts[1:]]
    shares: list[list[BarSet]] = [[] for _ in firsts]
    for bars in column.bars:
        heights = bars.line.corners[:, 2]
        owners = np.searchsorted(joints, (heights.min() + heights.max()) / 2 + bars.offsets[:, 2])
        for owner in np.unique(owners).tolist():
            shares[owner].append(subset(bars, np.flatnonzero(owners == owner).tolist()))
    for k, (first, last) in enumerate(zip(firsts, [*firsts[1:], len(lifts)], strict=True)):
        if shares[k]:
            part = _part(column, lifts[first].floor, shares[k])
            yield replace(part, quantities=quantities[first:last], lifts=lifts[first:last], scope=k)


def _loose_parts(building: Building) -> Iterator[Part]:
    """Bars that lie near one another are drawn together."""
    sets = building.loose_bars
    boxes = [shapely.box(*(s.bounds[0, :2] - _LOOSE_GAP / 2), *(s.bounds[1, :2] + _LOOSE_GAP / 2)) for s in sets]
    areas = shapely.get_parts(shapely.union_all(boxes))
    inside, area = shapely.STRtree(areas).query(shapely.centroid(boxes), predicate="within")
    floors = building.floors or [Floor(0.0, "")]
    groups: defaultdict[tuple[Floor, tuple[float, ...]], list[BarSet]] = defaultdict(list)
    for i, k in zip(inside.tolist(), area.tolist(), strict=True):
        floor = min(floors, key=lambda floor, i=i: abs(floor.level - sets[i].bounds[:, 2].mean()))
        groups[floor, tuple(shapely.bounds(areas)[k].tolist())].append(sets[i])
    for k, ((floor, _), group) in enumerate(sorted(groups.items(), key=lambda item: item[0])):
        yield replace(_part(None, floor, group), scope=k)
