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
from ..schedule.rows import meshes_of, name_of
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
_BY_FLOOR = ("beams", "walls", "slabs")
_LAYERS = (Role.BOTTOM, Role.TOP, Role.OTHER)
_LOOSE_GAP = 1.0

_Shelf = tuple[Floor | None, list[list[Part]]]
"""A floor, and the parts of each of its drawings."""


@dataclass(frozen=True, eq=False)
class Series:
    topic: str
    floors: tuple[Floor, ...]
    """Those that it holds for, if the topic is drawn floor by floor."""
    drawings: list[Drawing]

    @property
    def parts(self) -> list[Part]:
        return [part for drawing in self.drawings for part in drawing.counted]


def plan_series(quantities: Sequence[Quantity], style: Style) -> list[Series]:
    """Every bar of the building is in exactly one part of one drawing."""
    concrete: defaultdict[Member, list[Quantity]] = defaultdict(list)
    for quantity in quantities:
        concrete[quantity.member].append(quantity)
    shelves: defaultdict[tuple[str, Floor | None], list[Part]] = defaultdict(list)
    for member in (m for m in style.building.members if m.bars):
        family = "slabs" if isinstance(member, Slab) else _TOPIC_OF.get(member.kind, "others")
        shelves[family, member.floor if family in _BY_FLOOR else None] += _parts(member, concrete[member], style)
    if style.building.loose_bars:
        shelves["loose", None] = list(_loose_parts(style.building))
    looks: dict[Part, Hashable] = {}
    equal: defaultdict[tuple[str, Hashable], list[_Shelf]] = defaultdict(list)
    for (family, floor), parts in shelves.items():
        groups = _slab_plans(parts, style) if family == "slabs" else [[part] for part in parts]
        looks |= {part: (part.layer, likeness(part)) for group in groups for part in group}
        content = tuple(tuple((name_of(part.member), looks[part]) for part in group) for group in groups)
        equal[family, content].append((floor, groups))
    series = [one for (family, _), floors in equal.items() for one in _series(family, floors, looks)]
    return sorted(series, key=lambda s: (list(TOPICS).index(s.topic), s.floors))


def _slab_plans(parts: Sequence[Part], style: Style) -> list[list[Part]]:
    layers = ([part for part in parts if part.layer == layer] for layer in _LAYERS)
    return [plan for layer in layers if layer for plan in tiles(layer, style)]


def _series(family: str, floors: list[_Shelf], looks: dict[Part, Hashable]) -> list[Series]:
    """One, or one for each layer of slab bars, under one run of marks.

    `floors` all have the same members, as the typical floors of a tower do.
    """
    twins: defaultdict[Hashable, list[list[Part]]] = defaultdict(list)
    for group in (group for _, groups in floors for group in groups):
        twins[tuple(looks[part] for part in group)].append(group)
    marks = Marks()

    def numbered(part: Part) -> Part:
        return replace(part, positions=marks.number(part.positions, (part.layer, part.piece)))

    topics: defaultdict[str, list[Drawing]] = defaultdict(list)
    for copies in twins.values():
        layer = copies[0][0].layer
        topics[f"{family}-{layer}" if layer else family].append(Drawing([list(map(numbered, c)) for c in copies]))
    levels = tuple(sorted(floor for floor, _ in floors if floor))
    return [Series(topic, levels, drawings) for topic, drawings in topics.items()]


def _part(member: Member | None, floor: Floor, sets: Sequence[BarSet]) -> Part:
    return Part(member, floor, positions_of(sets, member.kind if member else Kind.OTHER), meshes_of(member, sets))


def _parts(member: Member, quantities: Sequence[Quantity], style: Style) -> Iterator[Part]:
    if isinstance(member, Slab):
        for layer in _LAYERS:
            if sets := [bars for bars in member.bars if (bars.role if bars.role in _LAYERS else Role.OTHER) is layer]:
                yield replace(_part(member, member.floor, sets), quantities=quantities, layer=layer)
                quantities = ()
    elif isinstance(member, Column):
        yield from _column_parts(member, quantities, style)
    else:
        yield replace(_part(member, member.floor, member.bars), quantities=quantities)


def _column_parts(column: Column, quantities: Sequence[Quantity], style: Style) -> Iterator[Part]:
    """As many lifts to a drawing as the sheet's height takes. A bar goes with the lift that its middle is in."""
    lifts = lifts_of(column)
    most = style.column_height(style.column_scale)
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
            yield replace(part, quantities=quantities[first:last], lifts=lifts[first:last], piece=k)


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
        yield replace(_part(None, floor, group), piece=k)
