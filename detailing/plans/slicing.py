"""Where the building is cut, and what a section shows: cut concrete, and what is seen beyond it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ...model.building import Building
from ...model.geometry.plane import Array, Plane
from ...model.geometry.polygons import GRID, cleaned, polygons_of
from ...model.members import Member, Slab
from ...model.values import Kind

DEPTH = 8.0
"""Members farther than this behind the plane are not shown."""
_TRIED = 400  # places for a section across the building
_RIB_TRIES = 20
_CLEARANCE = 0.25  # m from a member that a section would only graze or run along
_WORTH = {Kind.BEAM: 1.0, Kind.SLAB: 1.0, Kind.WALL: 1.0, Kind.STAIR: 4.0, Kind.RAMP: 4.0, Kind.COLUMN: -1.0}


def choose_cuts(building: Building) -> tuple[float, float]:
    """The y and the x at which a section crosses the most beams, slabs and stairs, and runs along no beam or wall."""
    bounds = np.array([member.solid.bounds for member in building.concrete])
    worth = np.array([_WORTH.get(member.kind, 0.2) for member in building.concrete])
    linear = np.array([member.kind in (Kind.BEAM, Kind.WALL) for member in building.concrete])
    cuts = []
    for k in (1, 0):
        low, high = bounds[:, 0, k], bounds[:, 1, k]
        lengthwise = linear & (high - low < (bounds[:, 1, 1 - k] - bounds[:, 0, 1 - k]) / 3)
        gain = np.where(lengthwise, -2.0, worth)
        margin = np.where(gain < 0, _CLEARANCE, -np.minimum(_CLEARANCE, (high - low) / 4))
        middles = (low + high)[:: max(1, len(low) // _TRIED)] / 2
        tried = np.concatenate([np.linspace(low.min(), high.max(), _TRIED)[1:-1], middles]) + 1e-4
        off_centre = np.abs(tried - (low.min() + high.max()) / 2) / (high.max() - low.min() + 1e-9)
        scores = np.array([gain[(low - margin < at) & (at < high + margin)].sum() for at in tried])
        cuts_something = np.array([((low < at) & (at < high)).any() for at in tried])
        ranked = tried[np.argsort(np.where(cuts_something, 0.1 * off_centre - scores, np.inf), kind="stable")].tolist()
        cuts.append(next((at for at in ranked[:_RIB_TRIES] if not _along_a_rib(building, k, at)), ranked[0]))
    return cuts[0], cuts[1]


def _along_a_rib(building: Building, k: int, at: float) -> bool:
    """Whether the line of constant x (k = 0) or y would show a ribbed slab as solid."""
    line = shapely.LineString(np.roll([(at, -1e6), (at, 1e6)], k, axis=1))
    return any(
        line.intersection(slab.ribs.plan).length > 0.8 * line.intersection(slab.outline).length
        for slab in building.concrete
        if isinstance(slab, Slab) and slab.ribs
    )


@dataclass(frozen=True, eq=False)
class Slice:
    """In the plane's coordinates: along the section, and the height."""

    cut: dict[Member, BaseGeometry]
    seen: dict[Member, BaseGeometry]
    """The part of each member beyond the plane that nothing nearer hides."""
    breaks: tuple[float, ...] = ()
    """Where it is broken off, to go on in another stretch."""

    @property
    def bounds(self) -> Array:
        """Left, bottom, right and top."""
        return shapely.total_bounds([*self.cut.values(), *self.seen.values()])

    def between(self, left: float, right: float) -> "Slice":
        window = shapely.box(left, -1e6, right, 1e6)
        cut, seen = (
            {member: part for member, area in areas.items() if (part := area.intersection(window)).area > 1e-6}
            for areas in (self.cut, self.seen)
        )
        return Slice(cut, seen, tuple(x for x in (left, right) if self.bounds[0] < x < self.bounds[2]))


def slice_of(members: Sequence[Member], plane: Plane) -> Slice:
    """The plane must be square to x or y."""
    cut: dict[Member, BaseGeometry] = {}
    beyond: dict[bytes, tuple[float, Member, Array]] = {}
    for member in members:
        reach = plane.local(member.solid.bounds)[:, 2]
        if reach.min() >= 0 or reach.max() < -DEPTH:
            continue
        local = plane.local(member.solid.triangles)
        nearest, farthest = local[..., 2].max(), local[..., 2].min()
        if nearest > 0 > farthest and not (area := member.solid.cut(plane)).is_empty:
            cut[member] = area
        # Of members that repeat one behind another, only the first can show.
        key = np.round(local[..., :2], 3).tobytes() + (b"cut" if nearest > 0 else b"")
        if farthest < 0 and (key not in beyond or -nearest < beyond[key][0]):
            beyond[key] = (max(-nearest, 0.0), member, local)
    ordered = sorted(beyond.values(), key=lambda entry: round(entry[0], 3))
    shadows = [*cut.values(), *(_shadow_beyond(local) for _, _, local in ordered)]
    tree, seen = shapely.STRtree(shadows), {}
    for k, (_, member, _) in enumerate(ordered, len(cut)):
        nearer = np.sort(tree.query(shadows[k]))
        hidden = shapely.union_all(tree.geometries[nearer[nearer < k]], grid_size=GRID)
        if parts := polygons_of(shapely.difference(shadows[k], hidden, grid_size=GRID), 1e-3):
            seen[member] = shapely.MultiPolygon(parts)
    return Slice(cut, seen)


def _shadow_beyond(triangles: Array) -> BaseGeometry:
    """The outline of what lies behind the plane, from triangles in its coordinates."""
    a, b = triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0]
    behind = triangles[..., 2] <= 0
    away = (a[:, 0] * b[:, 1] - a[:, 1] * b[:, 0] < -1e-9) & behind.any(axis=1)
    whole = behind.all(axis=1)
    faces = list(np.asarray(shapely.polygons(triangles[away & whole][..., :2])))
    faces += [shapely.convex_hull(shapely.multipoints(list(_behind(t)))) for t in triangles[away & ~whole]]
    return cleaned(shapely.union_all([face for face in faces if face.area > 0], grid_size=GRID))


def _behind(triangle: Array) -> Iterator[Array]:
    for a, b in zip(triangle, triangle[[1, 2, 0]], strict=True):
        if a[2] <= 0:
            yield a[:2]
        if (a[2] <= 0) != (b[2] <= 0):
            yield (a + (b - a) * a[2] / (a[2] - b[2]))[:2]
