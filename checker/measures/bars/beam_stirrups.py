"""The stirrups of beams."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from ....model.members import Beam
from ....rules.nbr6118.spacing import SLAB_LIKE_WIDTH
from ....rules.nbr7480.sizes import bar_area
from ....rules.text import Text
from ...measure import Missing, Reading, Scene, Stretch
from .beam_cage import SpanCage, along_beam, bare_spans, spans_of
from .common import Readings, bar_at, bar_measure, design_steel, label, say, weakest_steel
from .links import corners_of, grouped, widest_gap

_IN_CORNER = 0.03
"""How far a bar may lie from where it would touch both sides of a stirrup's corner."""


def _needing(beam: Beam, scene: Scene) -> Iterator[SpanCage]:
    """The spans that have stirrups or need them: a band wide enough to be a slab may go without."""
    for cage in spans_of(beam, scene):
        start = cage.span.start
        if cage.stirrups.sets or cage.cut_at(start).section.web <= SLAB_LIKE_WIDTH * cage.depth_at(start):
            yield cage


def _with_stirrups(beam: Beam, scene: Scene) -> Iterator[SpanCage | Missing]:
    yield from bare_spans(beam, scene)
    for cage in _needing(beam, scene):
        if cage.stirrups.sets:
            yield cage
        elif cage.span.clear > cage.depth_at(cage.span.start):
            yield Missing(say("no-stirrups-in", part=cage.name), cage.stretch)


def _bays(cage: SpanCage) -> list[Stretch]:
    """A span without the widths of the beams that it carries, whose cages may interrupt its stirrups."""
    bays, start = [], cage.span.start
    for load in sorted(cage.beam.carried, key=lambda load: load.start):
        if isinstance(load.member, Beam) and start < load.end and load.start < cage.span.end:
            bays.append((start, load.start))
            start = load.end
    return [(a, b) for a, b in [*bays, (start, cage.span.end)] if b > a] or [cage.stretch]


def _guessed_depth(cage: SpanCage) -> tuple[Text, ...]:
    return () if cage.bar_depth else (say("depth-guessed"),)


@bar_measure("beam.stirrup_spacing", "length", Beam, ("effective_depth",))
def stirrup_spacing(beam: Beam, scene: Scene) -> Readings:
    """The longest stretch of a span with no stirrup, from the faces of its supports on."""
    yield from bare_spans(beam, scene)
    for cage in _needing(beam, scene):
        for first, last in _bays(cage):
            start, end = widest_gap(cage.stirrups.stations, first, last)
            middle = (start + end) / 2
            note = say("between" if cage.stirrups.sets else "no-stirrup", part=cage.name, start=start, end=end)
            facts = {"effective_depth": cage.depth_at(middle)}
            value = round(along_beam(beam, start, end), 4)
            yield Reading(value, facts, (first, last), cage.point(middle), note, assumptions=_guessed_depth(cage))


@bar_measure("beam.stirrup_steel", "area_per_length", Beam, ("web", "steel"))
def stirrup_steel(beam: Beam, scene: Scene) -> Readings:
    """Asw/s, all legs together: the least over any stretch as long as the effective depth."""
    yield from bare_spans(beam, scene)
    for cage in _needing(beam, scene):
        legs = cage.stirrups
        areas = np.array([bar_area(bars.diameter) for bars in legs.sets])
        for first, last in _bays(cage):
            depth = cage.depth_at((first + last) / 2)
            if last - first < depth and (legs.sets or cage.span.clear < depth):
                continue
            own = np.flatnonzero((legs.stations > first - 1e-3) & (legs.stations < last + 1e-3))
            groups = [own[rows] for rows in grouped(legs.stations[own])]
            stations = np.array([legs.stations[rows].mean() for rows in groups])
            area, start, end = _thinnest(stations, np.array([areas[rows].sum() for rows in groups]), first, last, depth)
            middle = (start + end) / 2
            near = [legs.sets[k] for k in own if start - 1e-3 <= legs.stations[k] <= end + 1e-3]
            facts = {"web": cage.cut_at(middle).section.web, "steel": weakest_steel(near or legs.sets)}
            note = say("between" if area else "no-stirrup", part=cage.name, start=start, end=end)
            yield Reading(area / along_beam(beam, start, end), facts, (first, last), cage.point(middle), note)


def _thinnest(stations: np.ndarray, areas: np.ndarray, first: float, last: float, depth: float) -> tuple[float, ...]:
    """The steel in the stretch that has the least per metre, and that stretch."""
    if len(stations) < 2:
        return float(areas.sum()), first, last
    for start, end in ((first, float(stations[0])), (float(stations[-1]), last)):
        if end - start > depth:
            return 0.0, start, end
    before = np.cumsum(areas) - areas / 2
    ends = np.searchsorted(stations, stations + depth - 1e-6)
    starts = np.flatnonzero(ends < len(stations))
    starts, ends = (starts, ends[starts]) if len(starts) else (np.array([0]), np.array([len(stations) - 1]))
    steel = before[ends] - before[starts]
    k = int((steel / (stations[ends] - stations[starts])).round(8).argmin())
    return float(steel[k]), float(stations[starts[k]]), float(stations[ends[k]])


@bar_measure("beam.stirrup_diameter", "length", Beam, ("web", "steel", "mesh"))
def stirrup_diameter(beam: Beam, scene: Scene) -> Readings:
    """The diameter of each kind of stirrup."""
    for cage in _with_stirrups(beam, scene):
        if isinstance(cage, Missing):
            yield cage
            continue
        for bars, station in dict(zip(cage.stirrups.sets, cage.stirrups.stations.tolist(), strict=True)).items():
            facts = {"web": cage.cut_at(station).section.web, "steel": design_steel(bars), "mesh": bars.mesh}
            note = Text.join(", ", [label(bars, scene), cage.name])
            yield Reading(bars.diameter, facts, cage.stretch, cage.point(station), note)


@bar_measure("beam.leg_spacing", "length", Beam, ("effective_depth",))
def leg_spacing(beam: Beam, scene: Scene) -> Readings:
    """The widest distance across the beam between the axes of two neighbouring stirrup legs."""
    for cage in _with_stirrups(beam, scene):
        if isinstance(cage, Missing):
            yield cage
            continue
        legs, widest = cage.stirrups, (0.0, cage.span.start)
        groups = grouped(legs.stations)
        # Inner stirrups may be staggered with the outer ones, so each is taken together with the next.
        for first, second in list(pairwise(groups)) or [(groups[0], groups[0])]:
            offsets = sorted(legs.offsets[[*first, *second]].tolist())
            gap = round(max(b - a for a, b in pairwise(offsets)), 4)
            if gap > widest[0]:
                widest = gap, float(legs.stations[first[0]])
        gap, station = widest
        value = gap if gap > 0.01 else cage.cut_at(station).section.web
        facts = {"effective_depth": cage.depth_at(station)}
        yield Reading(value, facts, cage.stretch, cage.point(station), cage.name, assumptions=_guessed_depth(cage))


@bar_measure("beam.corner_bar", "length", Beam, ("diameter",))
def corner_bar(beam: Beam, scene: Scene) -> Readings:
    """The diameter of the thinnest bar in a corner of a stirrup; 0 if a corner holds none."""
    for cage in _with_stirrups(beam, scene):
        if isinstance(cage, Missing):
            yield cage
            continue
        legs = cage.stirrups
        for one in cage.cuts:
            within = np.flatnonzero((legs.stations >= one.stretch[0]) & (legs.stations <= one.stretch[1]))
            for bars, k in {legs.sets[k]: k for k in within}.items():
                corners = scene.once(corners_of, bars) + bars.offsets[legs.rows[k]]
                if not len(corners):
                    continue
                flat = beam.plane_at(float(legs.stations[k])).local(corners)[:, :2]
                distances = np.linalg.norm(flat[:, None] - one.points, axis=2)
                holds = distances <= (bars.diameter + one.legs.diameters) / 2**0.5 + _IN_CORNER
                thickest = (holds * one.native * one.legs.diameters).max(axis=1, initial=0.0)
                at = corners[thickest.argmin()]
                note = bar_at(beam, bars, at, scene)
                yield Reading(float(thickest.min()), {"diameter": bars.diameter}, one.stretch, at, note)
