"""Finds the member that each bar belongs to, and its role there, from geometry."""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Sequence

import numpy as np
import shapely

from ..bars import BarSet, Role
from ..geometry.centreline import Centreline
from ..geometry.index import BoxIndex
from ..geometry.plane import Array
from ..ifc.records import BarRecord
from ..members import Beam, Column, Member, Slab
from ..values import Kind, Value
from .roles import follows, role_of

_PROBES = 12
_RANK = {Kind.COLUMN: 3, Kind.PILE: 3, Kind.BEAM: 2, Kind.WALL: 1}  # who gets a bar that suits two members alike


def place_bars(
    bars: Sequence[BarRecord], members: Sequence[Member], steel_of: Callable[[BarRecord, Member | None], Value[str]]
) -> list[BarSet]:
    """Fill in each member's bars, and return those that lie in none."""
    concrete = [member for member in members if member.is_concrete]
    index = BoxIndex([member.solid.bounds for member in concrete])
    alike: dict[Hashable, list[BarRecord]] = defaultdict(list)
    for bar in bars:
        alike[id(bar.line), bar.diameter].append(bar)
    sets: dict[tuple[Member | None, Role, Value[str], bool, Hashable], list[BarRecord]] = defaultdict(list)
    for key, group in alike.items():
        for bar, host in zip(group, _hosts(group, concrete, index), strict=True):
            role = role_of(bar.line, bar.at, host) if host else Role.OTHER
            sets[host, role, steel_of(bar, host), bar.record.family == "IfcReinforcingMesh", key].append(bar)
    loose: list[BarSet] = []
    for (host, role, steel, mesh, _), group in sets.items():
        (host.bars if host else loose).append(_bar_set(group, role, steel, mesh))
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


def _hosts(bars: list[BarRecord], concrete: list[Member], index: BoxIndex) -> list[Member | None]:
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
        shares = _inside(member, (places[rows, None] + probes).reshape(-1, 3)).reshape(len(rows), -1).mean(axis=1)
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
    return [
        max(members, key=lambda m: (isinstance(m, Slab) and votes[m] > 3, _RANK.get(m.kind, 0), found[m]), default=None)
        for members, found in zip(shortlists, scores, strict=True)
    ]


def _probes(line: Centreline) -> Array:
    """Points spread evenly along a bar."""
    stations = np.concatenate([[0.0], np.cumsum(line.sides)])
    at = (np.arange(_PROBES) + 0.5) / _PROBES * stations[-1]
    return np.column_stack([np.interp(at, stations, line.corners[:, k]) for k in range(3)])


def _inside(member: Member, points: Array) -> np.ndarray:
    """A beam or column goes on through its joints, wherever the exporter cut it."""
    inside = member.solid.contains(points)
    if isinstance(member, Beam):
        station, left, height = member.axis.local(points).T
        for k, segment in enumerate(member.segments):
            end = member.segments[k + 1].start if k + 1 < len(member.segments) else segment.end
            section, slope = segment.section, member.slope_at(segment.start + 1e-6)
            depth = segment.tops[0] + slope * (station - segment.start) - height
            middle = section.centroid[0] if section.web > section.width - 1e-3 else 0.0
            inside |= (
                (station >= segment.start)
                & (station <= max(end, segment.end))
                & (np.abs(left + middle) < section.web / 2)
                & (depth > 0)
                & (depth < section.height)
            )
    elif isinstance(member, Column) and not member.lean:
        ends = [segment.start for segment in member.segments[1:]] + [member.segments[-1].end]
        for segment, end in zip(member.segments, ends, strict=True):
            within = (points[:, 2] >= segment.start) & (points[:, 2] <= end)
            inside |= within & shapely.contains_xy(segment.section.polygon, points[:, 0], points[:, 1])
    return inside
