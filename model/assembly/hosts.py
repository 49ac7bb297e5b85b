"""Finds the member that each bar belongs to, and its role there, from geometry."""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Sequence

import numpy as np
import shapely
from numpy.typing import NDArray

from ..bars import BarSet, Role
from ..geometry.centreline import Centreline
from ..geometry.index import BoxIndex, box_round
from ..geometry.plane import Array
from ..ifc.records import BarRecord
from ..members import Beam, Column, Member, Slab
from ..values import Kind, Value
from .neighbours import Neighbours
from .profiles import covering
from .roles import follows, role_of

_PROBES = 12
_WIDEST_SPACING = 0.35
_RANK = {Kind.COLUMN: 3, Kind.PILE: 3, Kind.BEAM: 2, Kind.WALL: 1}  # who gets a bar that suits two members alike


def place_bars(
    bars: Sequence[BarRecord], members: Sequence[Member], steel_of: Callable[[BarRecord, Member | None], Value[str]]
) -> list[BarSet]:
    """Fill in each member's bars, and return those that lie in none."""
    concrete = [member for member in members if member.is_concrete]
    neighbours = Neighbours(concrete)
    rises = [_slab_above(member, neighbours) for member in concrete] if bars else []
    index = BoxIndex([_reach(member, rise) for member, rise in zip(concrete, rises, strict=False)])
    alike: dict[Hashable, list[BarRecord]] = defaultdict(list)
    for bar in bars:
        alike[id(bar.line), bar.diameter].append(bar)
    sets: dict[tuple[Member | None, Role, bool, Hashable], list[tuple[BarRecord, Value[str]]]] = defaultdict(list)
    for key, group in alike.items():
        for bar, host in zip(group, _hosts(group, concrete, rises, index), strict=True):
            role = role_of(bar.line, bar.at, host) if host else Role.OTHER
            steel, mesh = steel_of(bar, host), bar.record.family == "IfcReinforcingMesh"
            sets[host, role, mesh, (key, steel.value, steel.origin)].append((bar, steel))
    loose: list[BarSet] = []
    for (host, role, mesh, _), entries in sets.items():
        (host.bars if host else loose).append(_bar_set([bar for bar, _ in entries], role, entries[0][1], mesh))
    roles = list(Role)
    for found in (loose, *(member.bars for member in concrete)):
        found.sort(key=lambda s: (roles.index(s.role), *s.bounds[0].round(3), -s.diameter, round(s.line.length, 3)))
    return loose


def _bar_set(bars: list[BarRecord], role: Role, steel: Value[str], mesh: bool) -> BarSet:
    places = np.array([bar.at for bar in bars])
    order = np.lexsort(places.round(4).T[np.argsort(np.ptp(places, axis=0).round(4), kind="stable")])
    first, line = places[order[0]], bars[0].line
    elements = tuple(bars[k].record.element for k in order)
    return BarSet(
        Centreline(line.corners + first, line.radii),
        places[order] - first,
        bars[0].diameter,
        steel,
        role,
        elements,
        mesh,
    )


def _hosts(bars: list[BarRecord], concrete: list[Member], rises: list[float], index: BoxIndex) -> list[Member | None]:
    """For equal and parallel bars. Where members overlap, a bar goes with its fellows, or else where it fits best."""
    line, places = bars[0].line, np.array([bar.at for bar in bars])
    probes, extent = _probes(line), np.array([line.points.min(axis=0), line.points.max(axis=0)])
    near: dict[int, list[int]] = defaultdict(list)
    for row, place in enumerate(places):
        for k in index.near(extent + place, 0.01):
            near[k].append(row)
    scores: list[dict[Member, float]] = [{} for _ in bars]
    for k, rows in sorted(near.items()):
        member = concrete[k]
        shares = (
            _inside(member, rises[k], (places[rows, None] + probes).reshape(-1, 3)).reshape(len(rows), -1).mean(axis=1)
        )
        keys = {(piece.element.source, piece.element.id) for piece in member.pieces}
        for row, share in zip(rows, shares.tolist(), strict=True):
            bar = bars[row]
            linked = any(source == bar.record.element.source and number in bar.linked for source, number in keys)
            if share or linked:
                fit = 1.0 if follows(line, bar.at, member) else 0.3
                starter = 2.5 if isinstance(member, Column) and fit == 1 and share > 0.2 else 1.0
                scores[row][member] = max(share, 0.01) * fit * starter * (4.0 if linked else 1.0)
    shortlists = [[m for m, score in found.items() if score >= 0.75 * max(found.values())] for found in scores]
    votes = Counter(members[0] for members in shortlists if len(members) == 1)
    hosts = [
        max(
            members,
            key=lambda m: (
                isinstance(m, Slab) and votes[m] > 3,
                _RANK.get(m.kind, 0),
                round(found[m], 3),
                -m.pieces[0].element.id,
            ),
            default=None,
        )
        for members, found in zip(shortlists, scores, strict=True)
    ]
    return _adopted(hosts, places)


def _adopted(hosts: list[Member | None], places: Array) -> list[Member | None]:
    """A row of equal bars that runs on out of its member is still that member's, and is judged there."""
    strays = [row for row, host in enumerate(hosts) if host is None]
    if 0 < len(strays) < len(hosts):
        index = BoxIndex(places[:, None].repeat(2, axis=1))
        fellows = {row: index.near(places[[row, row]], _WIDEST_SPACING) for row in strays}
        while found := {r: host for r in fellows if (host := next(filter(None, (hosts[k] for k in fellows[r])), None))}:
            for row, host in found.items():
                hosts[row] = host
                del fellows[row]
    return hosts


def _probes(line: Centreline) -> Array:
    """Points spread evenly along a bar, off the round numbers at which faces lie."""
    stations = np.concatenate([[0.0], np.cumsum(line.sides)])
    at = (0.5 + (np.arange(_PROBES) - (_PROBES - 1) / 2) / _PROBES * 0.9931) * stations[-1]
    return np.column_stack([np.interp(at, stations, line.corners[:, k]) for k in range(3)])


def _slab_above(member: Member, neighbours: Neighbours) -> float:
    """The thickness of a slab that lies on a beam: the beam's top bars may be up in it."""
    slabs = (
        [other for other in neighbours.touching(member) if isinstance(other, Slab)] if isinstance(member, Beam) else []
    )
    return max((slab.thickness for slab in slabs if abs(slab.solid.bottom - member.solid.top) < 0.005), default=0.0)


def _reach(member: Member, rise: float) -> Array:
    """A box round all that `_inside` counts as the member."""
    if not isinstance(member, Beam):
        return member.solid.bounds
    ends = [[*member.axis.point(station), member.top_at(station) + rise] for station in _extent(member)]
    return box_round([member.solid.bounds, np.array(ends)])


def _extent(beam: Beam) -> tuple[float, float]:
    """A beam's stations with its end supports, into which its bars and often its first stirrup go."""
    stations = [station for support in beam.supports for station in (support.start, support.end)]
    return max(min([0.0, *stations]), -0.6), min(max([beam.axis.length, *stations]), beam.axis.length + 0.6)


def _inside(member: Member, rise: float, points: Array) -> NDArray[np.bool_]:
    """A beam or column goes on through its joints, wherever the exporter cut it."""
    inside = member.solid.contains(points)
    if isinstance(member, Beam):
        station, left, height = member.axis.local(points).T
        stretches = covering([(segment.start, segment.end) for segment in member.segments], *_extent(member))
        for segment, (start, end) in zip(member.segments, stretches, strict=True):
            section, slope = segment.section, member.slope_at((segment.start + segment.end) / 2)
            depth = segment.tops[0] + slope * (station - segment.start) - height
            in_web = (np.abs(left + section.web_middle) < section.web / 2) & (depth > -rise) & (depth < section.height)
            inside |= in_web & (station >= start) & (station <= end)
    elif isinstance(member, Column) and not member.lean:
        stretches = covering([(s.start, s.end) for s in member.segments], member.solid.bottom, member.solid.top)
        for segment, (start, end) in zip(member.segments, stretches, strict=True):
            within = (points[:, 2] >= start) & (points[:, 2] <= end)
            inside |= within & shapely.contains_xy(segment.section.polygon, points[:, 0], points[:, 1])
    return inside
