"""The longitudinal bars of beams: how much steel, how far apart, and how they end in the supports."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
import shapely

from ....model.geometry.plane import Array
from ....model.members import Beam
from ....rules.nbr6118.anchorage import least_share_into_support, length_into_support
from ....rules.nbr6118.bends import hook_pin
from ....rules.nbr6118.spacing import needs_skin_steel
from ....rules.text import Text
from ...measure import Missing, Reading, Scene
from .beam_cage import SpanCage, along_beam, bare_spans, effective_depth, layer, spans_of
from .common import Mask, Readings, bar_measure, design_steel, label, place, say
from .cuts import Cut, gap_readings
from .links import widest_gap
from .shapes import HOOK

_TENSION_FACTS = ("gross_area", "modulus", "compressed_width", "effective_depth", "steel")
_GRIP = 0.05
"""A top bar that goes less than this past the face of a support is not anchored at all."""


def _tension_reading(one: Cut, top: bool, bars: Mask, where: Text) -> Reading:
    section = one.section
    left, low, right, high = section.polygon.bounds
    fibre, inside = (
        (high, low + min(0.035, section.height / 4)) if top else (low, high - min(0.035, section.height / 4))
    )
    facts = {
        "gross_area": section.area,
        "modulus": section.inertia(np.array([0.0, 1.0])) / abs(fibre - float(section.centroid[1])),
        "compressed_width": section.polygon.intersection(shapely.LineString([(left, inside), (right, inside)])).length,
        "effective_depth": effective_depth(one, top),
        "steel": one.steel(bars),
    }
    return Reading(one.area(bars), facts, one.stretch, one.centre, Text.join(", ", [one.listed(bars), where]))


def _is_stub(cage: SpanCage) -> bool:
    """An overhang too short to bend."""
    return cage.span.cantilever and cage.span.clear < max(cage.cuts[0].section.height / 2, 0.25)


@bar_measure("beam.bottom_steel", "area", Beam, _TENSION_FACTS, spots=True)
def bottom_steel(beam: Beam, scene: Scene) -> Readings:
    """The bottom bars in the middle third of each span, cantilevers apart; 0 where they all break off."""
    yield from bare_spans(beam, scene)
    for cage in spans_of(beam, scene):
        if not cage.span.cantilever:
            weakest = min([*cage.middle, *_breaks(cage)], key=lambda one: one.area(layer(one, False)))
            yield replace(_tension_reading(weakest, False, layer(weakest, False), cage.name), stretch=cage.stretch)


def _breaks(cage: SpanCage) -> list[Cut]:
    """The cuts with no bottom bar between two that have some."""
    held = [k for k, one in enumerate(cage.cuts) if layer(one, False).any()]
    return [cage.cuts[k] for k in range(held[0], held[-1]) if k not in held] if held else []


def _hogs(beam: Beam) -> bool:
    return len(beam.spans) > 1 or any(span.cantilever for span in beam.spans)


@bar_measure("beam.top_steel", "area", Beam, _TENSION_FACTS, spots=True, only=_hogs)
def top_steel(beam: Beam, scene: Scene) -> Readings:
    """The top bars at both faces of each inner support, and at the root of each cantilever."""
    yield from bare_spans(beam, scene)
    cages = [cage for cage in spans_of(beam, scene) if not _is_stub(cage)]
    lefts, rights = {cage.span.left for cage in cages}, {cage.span.right for cage in cages}
    for cage in cages:
        span = cage.span
        for support, face, sign, beyond in ((span.left, span.start, -1, rights), (span.right, span.end, 1, lefts)):
            if support and (span.cantilever or support in beyond):
                one = cage.cut_at(face)
                top = layer(one, True)
                reach = _reach(beam, one, top | top[one.partners], face, sign)
                anchored = top & (np.maximum(reach, reach[one.partners]) >= _GRIP)
                where = say("at-support", span=cage.name, support=support.member.name)
                yield _tension_reading(one, True, anchored, where)


def _reach(beam: Beam, one: Cut, bars: Mask, face: float, sign: int) -> Array:
    """How far each of some bars of a cut goes past a support's face, towards the start (-1) or the end (1)."""
    reach = np.zeros(len(bars))
    for row in np.flatnonzero(bars):
        bar_set, k = one.legs.bar(row)
        stations = beam.axis.local(bar_set.line.points + bar_set.offsets[k])[:, 0]
        reach[row] = along_beam(beam, face, face + float((sign * (stations - face)).max()))
    return reach


@bar_measure("beam.steel_ratio", "ratio", Beam)
def steel_ratio(beam: Beam, scene: Scene) -> Readings:
    """Tension and compression steel over the gross section, with each lap counted once."""
    yield from bare_spans(beam, scene)
    for cage in spans_of(beam, scene):
        mains = [(one, one.counted & ~one.skin) for one in cage.cuts]
        one, bars = max(mains, key=lambda pair: pair[0].area(pair[1]) / pair[0].section.area)
        note = Text.join(", ", [one.listed(bars), place(beam, one.centre)])
        yield Reading(one.area(bars) / one.section.area, {}, one.stretch, one.centre, note)


@bar_measure("beam.bar_gap", "length", Beam, ("diameter", "vertical", "visitor"))
def bar_gap(beam: Beam, scene: Scene) -> Readings:
    """The clear gap between longitudinal bars, laps and bundles. A `visitor` is a slab's or a wall's bar."""
    yield from bare_spans(beam, scene)
    for cage in spans_of(beam, scene):
        yield from gap_readings(beam, cage.cuts, scene, layered=True)


def _is_deep(beam: Beam) -> bool:
    return any(needs_skin_steel(segment.section.height) for segment in beam.segments)


def _faces(beam: Beam, scene: Scene) -> Iterator[tuple[SpanCage, Cut, Mask, Text]]:
    """The bars on each side of the web, in the middle of the spans that need skin bars."""
    for cage in spans_of(beam, scene):
        for one in cage.middle:
            if needs_skin_steel(one.section.height) and not _is_stub(cage):
                offsets = one.points[:, 0]
                for side, sign in (("left", -1), ("right", 1)):
                    yield cage, one, one.counted & (offsets * sign > 0), say(f"face-{side}", span=cage.name)


@bar_measure("beam.skin_steel", "area", Beam, ("web", "depth"), spots=True, only=_is_deep)
def skin_steel(beam: Beam, scene: Scene) -> Readings:
    """The skin bars on each face of a beam that is deeper than 60 cm."""
    yield from bare_spans(beam, scene)
    for cage, one, face, where in _faces(beam, scene):
        skin, facts = face & one.skin, {"web": one.section.web, "depth": one.section.height}
        yield Reading(one.area(skin), facts, cage.stretch, one.centre, Text.join(", ", [one.listed(skin), where]))


@bar_measure("beam.skin_spacing", "length", Beam, ("effective_depth",), spots=True, only=_is_deep)
def skin_spacing(beam: Beam, scene: Scene) -> Readings:
    """The widest vertical distance between the bars on each face of such a beam, from its bottom to its top bars."""
    yield from bare_spans(beam, scene)
    for cage, one, face, where in _faces(beam, scene):
        _, low, _, high = one.section.polygon.bounds
        bottom, top = (one.points[layer(one, side), 1] for side in (False, True))
        start, end = widest_gap(one.points[face, 1], max(bottom, default=low), min(top, default=high))
        facts = {"effective_depth": cage.depth_at(one.stretch[0])}
        yield Reading(end - start, facts, cage.stretch, one.plane.world([0.0, (start + end) / 2]), where)


@dataclass(frozen=True, eq=False)
class SpanEnd:
    """The bottom bars of a span where it meets a support."""

    cut: Cut
    outwards: Array
    bars: Mask
    reach: Array
    """How far each goes past the support's face."""
    span_steel: float
    where: Text


def _ends(beam: Beam, scene: Scene) -> list[SpanEnd]:
    return scene.once(_span_ends, beam)


def _span_ends(beam: Beam, scene: Scene) -> list[SpanEnd]:
    ends = []
    for cage in spans_of(beam, scene):
        span, steel = cage.span, max(one.area(layer(one, False)) for one in cage.middle)
        if not (span.left and span.right and steel):
            continue
        for support, face, sign in ((span.left, span.start, -1), (span.right, span.end, 1)):
            # The foot of a plane square to an inclined beam lies farther along than its top.
            one = cage.cut_at(face - sign * abs(beam.slope_at(face)) * beam.section.height)
            bottom = layer(one, False)
            bars = (bottom | bottom[one.partners]) & one.native
            reach = _reach(beam, one, bars, face, sign)
            where = say("at-support", span=cage.name, support=support.member.name)
            ends.append(SpanEnd(one, -sign * one.plane.normal, bars, reach, steel, where))
    return ends


def _is_supported(beam: Beam) -> bool:
    return any(span.left and span.right for span in beam.spans)


@bar_measure("beam.steel_into_support", "ratio", Beam, spots=True, only=lambda b: _is_supported(b) or not b.supports)
def steel_into_support(beam: Beam, scene: Scene) -> Readings:
    """The share of a span's bottom steel that goes past the face of each of its supports."""
    if not beam.supports:
        yield Missing(say("no-supports"))
    yield from bare_spans(beam, scene)
    for end in _ends(beam, scene):
        going = end.bars & (end.reach > 0)
        note = Text.join(", ", [end.cut.listed(going), end.where])
        yield Reading(min(end.cut.area(going) / end.span_steel, 1.0), {}, end.cut.stretch, end.cut.centre, note)


@bar_measure("beam.length_into_support", "length", Beam, ("diameter", "hook_radius"), spots=True, only=_is_supported)
def length_in_support(beam: Beam, scene: Scene) -> Readings:
    """How far bottom bars go past the face of a support: the worst of the best that make up a quarter of the steel."""
    yield from bare_spans(beam, scene)
    for end in _ends(beam, scene):
        rows = np.flatnonzero(end.bars & (end.reach > 0)).tolist()
        anchored = sorted((_anchorage(end, row, scene) for row in rows), key=lambda found: -found[0])
        enough = np.cumsum([area for _, area, _ in anchored]) >= least_share_into_support() * end.span_steel - 1e-9
        if anchored:
            yield anchored[int(enough.argmax()) if enough.any() else -1][2]


def _anchorage(end: SpanEnd, row: int, scene: Scene) -> tuple[float, float, Reading]:
    """By how much a bar clears its least length, its area, and its reading."""
    bars = end.cut.legs.bar(row)[0]
    line = bars.line
    farthest = int((line.corners @ end.outwards).round(3).argmax())
    bends = np.abs((line.corners[1:-1] - line.corners[farthest]) @ end.outwards) < 4 * bars.diameter
    radius = None
    if line.turns[bends].sum() > HOOK:
        least = hook_pin(bars.diameter, design_steel(bars).value) / 2
        radius = max(float(line.radii[bends].max()) - bars.diameter / 2, least)
    length = float(end.reach[row]) + (0.0 if radius is None else bars.diameter / 2)
    note = Text.join(", ", [label(bars, scene), end.where])
    facts = {"diameter": bars.diameter, "hook_radius": radius}
    reading = Reading(round(length, 4), facts, end.cut.stretch, end.cut.plane.world(end.cut.points[row]), note)
    return length - length_into_support(bars.diameter, radius), float(end.cut.legs.areas[row]), reading
