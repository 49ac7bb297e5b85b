"""The bars of a beam, span by span: its cross-sections and the legs of its stirrups."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from ....model.bars import BarSet, Role
from ....model.geometry.plane import Array
from ....model.geometry.polygons import cleaned, polygons_of
from ....model.geometry.section import Section
from ....model.members import Beam, Slab, Span
from ....rules.text import Text
from ...measure import Missing, Scene, Stretch
from .common import LINKS, Indices, Mask, host_of, say
from .cuts import SQUARE, Cut, cut, longitudinal_legs, stretches
from .legs import Legs

_FREE_END = 0.15
"""The end of a beam that no support holds is all cover and hooks for this long."""
_SLIVER = 0.10
_ABOVE = 0.40
"""How far above its own body a beam's bars are sought, in the slab that was cut out of it."""
_NO_BAR_DEPTH = 0.03


@dataclass(frozen=True, eq=False)
class StirrupLegs:
    """Where the legs of the stirrups pass the middle of the beam's depth, one row each."""

    stations: Array
    offsets: Array
    sets: list[BarSet]
    rows: Indices


@dataclass(frozen=True, eq=False)
class SpanCage:
    beam: Beam
    span: Span
    number: int
    cuts: list[Cut]
    stirrups: StirrupLegs

    @property
    def stretch(self) -> Stretch:
        return self.span.start, self.span.end

    @cached_property
    def name(self) -> Text:
        return say("cantilever" if self.span.cantilever else "span", number=self.number)

    @cached_property
    def middle(self) -> list[Cut]:
        """The cuts of the middle third."""
        third = self.span.clear / 3
        return [c for c in self.cuts if c.overlaps(self.span.start + third, self.span.end - third)] or self.cuts

    @property
    def is_bare(self) -> bool:
        """The model leaves this span's bars out: at most the ends of its neighbours' reach into it."""
        return not self.stirrups.sets and not all(c.native.any() for c in self.middle)

    @cached_property
    def bar_depth(self) -> float | None:
        """From the tension face to the centroid of its bars: the top at a cantilever's root, or else the bottom."""
        top = self.span.cantilever
        one = self.cuts[0 if self.span.left else -1] if top else max(self.middle, key=lambda c: c.area(layer(c, False)))
        return one.section.height - effective_depth(one, top) if layer(one, top).any() else None

    def cut_at(self, station: float) -> Cut:
        return min(self.cuts, key=lambda c: max(c.stretch[0] - station, station - c.stretch[1]))

    def depth_at(self, station: float) -> float:
        """The effective depth; with no tension bars, the most that it could be."""
        return self.cut_at(station).section.height - (self.bar_depth or _NO_BAR_DEPTH)

    def point(self, station: float) -> Array:
        return self.beam.plane_at(station).world(self.cut_at(station).section.centroid)


def spans_of(beam: Beam, scene: Scene) -> Iterator[SpanCage]:
    """The spans that have bars."""
    return (cage for cage in scene.once(_cages, beam) if not cage.is_bare)


def bare_spans(beam: Beam, scene: Scene) -> Iterator[Missing]:
    cages = scene.once(_cages, beam)
    bare = [cage for cage in cages if cage.is_bare]
    worth_saying = [cage for cage in bare if cage.span.clear > 3 * _SLIVER or len(bare) == len(cages)]
    return (Missing(say("no-bars-in", part=cage.name), cage.stretch) for cage in worth_saying)


def layer(one: Cut, top: bool) -> Mask:
    """The main bars in the upper or the lower half of a section."""
    _, low, _, high = one.section.polygon.bounds
    return one.counted & ~one.skin & ((one.points[:, 1] > (low + high) / 2) == top)


def effective_depth(one: Cut, top: bool) -> float:
    """Of a layer, from the opposite face; if it has no bars, the most that it could be."""
    _, low, _, high = one.section.polygon.bounds
    if not (bars := layer(one, top)).any():
        return high - low - _NO_BAR_DEPTH
    height = float(np.average(one.points[bars, 1], weights=one.legs.areas[bars]))
    return height - low if top else high - height


def _cages(beam: Beam, scene: Scene) -> list[SpanCage]:
    legs = longitudinal_legs(beam, scene, _ABOVE)
    local = [beam.axis.local(points) for points in (legs.starts, legs.point(legs.lengths))]
    along = np.abs(local[1][:, 0] - local[0][:, 0]) > SQUARE * np.hypot(*legs.directions[:, :2].T) * legs.lengths
    reach = max(segment.section.width for segment in beam.segments)
    near = along & (np.minimum(np.abs(local[0][:, 1]), np.abs(local[1][:, 1])) < reach)
    stirrups = _stirrup_legs(beam)

    def is_native(bars: BarSet) -> bool:
        host = host_of(bars, scene)
        if isinstance(host, Slab) and scene.once(_rises, beam):
            return bars.role is Role.TOP  # the beam's top bars lie in the slab, and are taken for its own
        return host is beam or (isinstance(host, Beam) and _runs_along(beam, bars))

    long = near & (legs.lengths > 0.05)
    changes = np.concatenate([*(_square_stations(beam, ends[long]) for ends in local), [s.end for s in beam.segments]])
    spans = [span for span in beam.spans if span.clear > _SLIVER] or [Span(0.0, beam.axis.length, None, None)]
    return [
        _cage(beam, span, number, legs[near], changes, stirrups, is_native, scene)
        for number, span in enumerate(spans, 1)
    ]


def _runs_along(beam: Beam, bars: BarSet) -> bool:
    station = float(beam.axis.local(bars.line.corners[:1])[0, 0])
    return abs(float(beam.axis.direction(station) @ bars.line.main_direction[:2])) > 0.5 or not beam.axis.straight


def _cage(
    beam: Beam,
    span: Span,
    number: int,
    legs: Legs,
    changes: Array,
    stirrups: StirrupLegs,
    is_native: Callable[[BarSet], bool],
    scene: Scene,
) -> SpanCage:
    spare = min(_FREE_END + abs(beam.slope_at(span.start)) * beam.section.height, span.clear / 3)
    cuts = []
    for stretch in stretches(span.start + spare * (not span.left), span.end - spare * (not span.right), changes):
        station = sum(stretch) / 2
        cuts.append(cut(beam, legs, stretch, beam.plane_at(station), _section(beam, station, scene), is_native, scene))
    rows = np.flatnonzero((stirrups.stations > span.start - 1e-3) & (stirrups.stations < span.end + 1e-3))
    own = StirrupLegs(
        stirrups.stations[rows], stirrups.offsets[rows], [stirrups.sets[k] for k in rows], stirrups.rows[rows]
    )
    return SpanCage(beam, span, number, cuts, own)


def _levels(beam: Beam, stations: Array) -> tuple[Array, Array, Array]:
    """At each station, the height of the top face, its slope, and the height of the middle of the section."""
    ends = np.array([segment.end for segment in beam.segments])
    starts = np.array([segment.start for segment in beam.segments])
    which = np.searchsorted((ends[:-1] + starts[1:]) / 2, stations)
    tops = np.array([segment.tops for segment in beam.segments])
    slopes = ((tops[:, 1] - tops[:, 0]) / (ends - starts))[which]
    top = tops[which, 0] + slopes * (stations - starts[which])
    middles = np.array([sum(segment.section.polygon.bounds[1::2]) / 2 for segment in beam.segments])
    return top, slopes, top + middles[which] * np.hypot(1, slopes)


def _square_stations(beam: Beam, local: Array) -> Array:
    """The stations of the planes, square to an inclined beam, in which points (station, offset, height) lie."""
    top, slopes, _ = _levels(beam, local[:, 0])
    return local[:, 0] + (local[:, 2] - top) * slopes / (1 + slopes**2)


def _stirrup_legs(beam: Beam) -> StirrupLegs:
    found, sets = [np.empty((0, 3))], []
    for bars in beam.bars:
        if bars.role not in LINKS:
            continue
        local = beam.axis.local(bars.points.reshape(-1, 3))
        local[:, 2] -= _levels(beam, local[:, 0])[2] + 1.3e-7
        local = local.reshape(bars.count, -1, 3)
        steps = np.diff(local, axis=1)
        passing = (local[:, :-1, 2] > 0) != (local[:, 1:, 2] > 0)
        tails = np.abs(steps[:, [0, -1], 2]) < np.ptp(local[..., 2], axis=1)[:, None] * 0.7
        passing[:, [0, -1]] &= ~tails
        rows, step = np.nonzero(passing)
        points = local[rows, step] - steps[rows, step] * (local[rows, step, 2] / steps[rows, step, 2])[:, None]
        found.append(np.column_stack([points[:, :2], rows.astype(float)]))
        sets += [bars] * len(rows)
    table = np.concatenate(found)
    once = np.sort(np.unique(table[:, :2].round(3), axis=0, return_index=True)[1])  # a stirrup drawn twice is one
    return StirrupLegs(table[once, 0], table[once, 1], [sets[k] for k in once], table[once, 2].astype(np.intp))


def _rises(beam: Beam, _: Scene) -> bool:
    """Whether its stirrups rise above its body."""
    return any(bars.role in LINKS and bars.bounds[1, 2] > beam.solid.top for bars in beam.bars)


def _section(beam: Beam, station: float, scene: Scene) -> Section:
    """The section; where the stirrups rise into a slab that was cut out of the beam, with the web carried up."""
    section, top = beam.segment_at(station).section, beam.top_at(station)
    left, _, right, high = section.polygon.bounds
    if beam.slope_at(station) or not scene.once(_rises, beam):
        return section
    above = np.array([*beam.axis.point(station), top + high + 0.01])
    for slab in scene.building.concrete_near(np.array([above, above])):
        if isinstance(slab, Slab) and slab.solid.contains(above[None])[0]:
            middle, half = (left + right) / 2, section.web / 2
            web = shapely.box(middle - half, high - 0.01, middle + half, slab.top - top)
            return Section(polygons_of(cleaned(shapely.union(section.polygon, web)))[0])
    return section


def along_beam(beam: Beam, start: float, end: float) -> float:
    """The true distance between two stations."""
    return (end - start) * math.hypot(1, beam.slope_at((start + end) / 2))
