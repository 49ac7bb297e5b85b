"""The longitudinal bars in a cross-section: which of them count as steel, and the gaps between them."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
import shapely

from ....model.bars import BarSet, Role
from ....model.geometry.plane import Array, Plane
from ....model.geometry.section import Section
from ....model.members import Member
from ....model.values import Value
from ....rules.nbr6118.spacing import bundle_diameter, needs_skin_steel
from ....rules.text import Text
from ....rules.units import MM
from ...measure import Reading, Scene, Stretch
from .common import LINKS, Indices, Mask, label, place, say, weakest_steel
from .legs import Legs
from .meetings import meetings

SQUARE = 0.8
"""The least cosine at which a bar passes through a section and counts in it."""

_SHORTEST = 0.04
"""A stretch shorter than this, between the ends of two bars, is not cut."""
_COINCIDENT = 0.002
_BUNDLE = 4
_LAYER_GAP = 0.055
"""The most that lies clear between two layers of main bars."""
_THICKEST_SKIN = 12.5 * MM


@dataclass(frozen=True, eq=False)
class Cut:
    """A section that stands for a stretch along which no bar starts or ends. Its arrays have one row per bar."""

    stretch: Stretch
    plane: Plane
    section: Section
    legs: Legs
    points: Array
    native: Mask
    """The member's kind of bar, whatever its host; not that of a slab or wall that runs through it."""
    partners: Indices
    """The row of the bar that it is lapped with, or its own."""
    counted: Mask
    """The native bars, with each lap and each bar that is drawn twice taken once."""

    @property
    def length(self) -> float:
        return self.stretch[1] - self.stretch[0]

    @property
    def centre(self) -> Array:
        return self.plane.world(self.section.centroid)

    @cached_property
    def skin(self) -> Mask:
        """A beam's side bars: not the layers stacked close on the main bars, but thin bars well clear of them."""
        skin, diameters = self.legs.having(Role.SKIN), self.legs.diameters
        deep = needs_skin_steel(self.section.height)
        if not (deep or skin.any()):
            return skin
        _, low, _, high = self.section.polygon.bounds
        for depths in (self.points[:, 1] - low, high - self.points[:, 1]):
            rows = np.flatnonzero(self.native & (depths < (high - low) / 2))
            reached, thickest = -np.inf, 0.0
            for row in rows[np.argsort(depths[rows], kind="stable")]:
                size = diameters[row]
                stacked = depths[row] - size / 2 - reached < _LAYER_GAP
                if skin[row]:
                    skin[row] = not (stacked and size > 0.6 * thickest)
                else:
                    skin[row] = deep and not stacked and size <= min(thickest, _THICKEST_SKIN) + 1e-6
                if not skin[row]:
                    reached, thickest = depths[row] + size / 2, max(thickest, size)
        return skin

    def overlaps(self, start: float, end: float) -> bool:
        return self.stretch[0] < end - 1e-6 and self.stretch[1] > start + 1e-6

    def area(self, which: Mask) -> float:
        return float(self.legs.areas[which].sum())

    def steel(self, which: Mask) -> Value[str]:
        return weakest_steel(bars for bars, _ in self.legs[which].bars())

    def listed(self, which: Mask) -> Text:
        """Such as "2 ø10 + 1 ø8"."""
        sizes, counts = np.unique(self.legs.diameters[which], return_counts=True)
        parts = [
            say("bars", count=int(n), diameter=round(float(d) / MM, 1)) for d, n in zip(sizes, counts, strict=True)
        ]
        return Text.join(" + ", parts[::-1]) if parts else say("no-bar")


def longitudinal_legs(member: Member, scene: Scene, margin: float = 0.0) -> Legs:
    """Every step of the bars, of any host, that are near a member and are not stirrups or ties."""
    near = scene.building.bars_near(member.solid.bounds, margin)
    return Legs.of([bars for bars in near if bars.role not in LINKS], scene, bends=True)


def stretches(start: float, end: float, changes: Array) -> list[Stretch]:
    """What lies between the stations at which something changes, from `start` to `end`."""
    inner = np.unique(changes[(changes > start) & (changes < end)].round(3)).tolist()
    found = [(a, b) for a, b in pairwise([start, *inner, end]) if b - a >= _SHORTEST]
    return found or [(start, end)]


def lap_partners(legs: Legs, member: Member, scene: Scene) -> Indices:
    """For each leg in a cut, the row of the one that it is lapped with, or its own."""
    laps, partners = meetings(member, scene).partners, np.arange(len(legs))
    rows = {bar: row for row, bar in enumerate(legs.bars())} if laps else {}
    for bar, row in rows.items():
        for lap in laps.get(bar, ()):
            if lap.other in rows:
                partners[row], partners[rows[lap.other]] = rows[lap.other], row
    return partners


def once_each(legs: Legs, points: Array, partners: Indices) -> Mask:
    """Leaves out the thinner bar of each lap, and of two that lie in the same place."""
    rank = np.argsort(np.argsort(-legs.diameters, kind="stable"))
    kept = rank <= rank[partners]
    twins = (_distances(points) < _COINCIDENT) & kept & (rank < rank[:, None])
    return kept & ~twins.any(axis=1)


def cut(
    member: Member,
    legs: Legs,
    stretch: Stretch,
    plane: Plane,
    section: Section,
    is_native: Callable[[BarSet], bool],
    scene: Scene,
) -> Cut:
    legs, points = legs.through(plane, SQUARE)
    inside = shapely.intersects_xy(section.polygon, points[:, 0], points[:, 1])
    legs, points = legs[inside], points[inside]
    native = np.array([is_native(bars) for bars, _ in legs.bars()], bool)
    partners = lap_partners(legs, member, scene)
    ranked = Legs(legs.sets, legs.table.copy())
    ranked.diameters[~native] /= 100  # where a visitor lies in a native bar, the native one counts
    return Cut(stretch, plane, section, legs, points, native, partners, native & once_each(ranked, points, partners))


def _distances(points: Array) -> Array:
    return np.hypot(*(points[:, None] - points[None]).transpose(2, 0, 1))


def gap_readings(member: Member, cuts: Sequence[Cut], scene: Scene, layered: bool) -> Iterator[Reading]:
    """The least clear gap in each cut, for each size of bar, side by side and, if `layered`, between layers."""
    for one in cuts:
        distances, diameters = _distances(one.points), one.legs.diameters
        touch = (diameters + diameters[:, None]) / 2
        groups, sizes = _bundles(one, distances, distances - touch)
        apart = (groups != groups[:, None]) & (distances >= _COINCIDENT) & (one.native | one.native[:, None])
        first, second = np.nonzero(np.triu(apart))
        gaps = (distances - touch)[first, second]
        vertical = (np.abs(one.points[first, 1] - one.points[second, 1]) > touch[first, second]) & layered
        size, visitor = np.maximum(sizes[first], sizes[second]), ~(one.native[first] & one.native[second])
        kinds = size + vertical + 2 * visitor
        for kind in np.unique(kinds):
            k = int(np.flatnonzero(kinds == kind)[gaps[kinds == kind].argmin()])
            at = one.plane.world((one.points[first[k]] + one.points[second[k]]) / 2)
            pair = [label(one.legs.bar(row)[0], scene) for row in (first[k], second[k])]
            key = "gap-layers" if vertical[k] else "gap"
            facts = {"diameter": float(size[k]), "vertical": bool(vertical[k]), "visitor": bool(visitor[k])}
            note = say(key, first=pair[0], second=pair[1], place=place(member, at))
            yield Reading(max(round(float(gaps[k]), 5), 0.0), facts, one.stretch, at, note)


def _bundles(one: Cut, distances: Array, gaps: Array) -> tuple[Indices, Array]:
    """A number for each lap or bundle, and its equivalent diameter, bar by bar.

    Up to four bars that touch, no three of them in a row, are a bundle. Any others that touch are too close.
    """
    diameters = one.legs.diameters
    groups = np.minimum(np.arange(len(diameters)), one.partners)
    sizes = np.maximum(diameters, diameters[one.partners])
    slack = 0.15 * np.maximum(diameters, diameters[:, None]) + MM / 2
    touching = (gaps <= slack) & one.counted & one.counted[:, None]
    for row in np.flatnonzero(touching.sum(axis=1) > 1):
        bundle = touching[touching[row]].any(axis=0)
        within = np.ix_(bundle, bundle)
        overlapping = (gaps[within] < -slack[within]).sum() > bundle.sum()
        compact = distances[within].max() < 1.75 * diameters[bundle].max()
        if bundle.sum() <= _BUNDLE and compact and not overlapping:
            members = np.isin(groups, groups[bundle])
            groups[members], sizes[members] = groups[bundle].min(), bundle_diameter(*diameters[bundle])
    return groups, sizes
