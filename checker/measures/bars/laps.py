"""The laps between bars, and the joints that have none."""

import math
from collections.abc import Iterator

import numpy as np
import shapely

from ....model.bars import Role
from ....model.geometry.plane import Plane
from ....model.members import Beam, Flight, Member, Slab
from ....rules.nbr6118.anchorage import has_good_bond
from ....rules.text import Text
from ....rules.units import MM
from ...measure import Reading, Scene, Stretch
from .beam_cage import layer, spans_of
from .common import Readings, bar_measure, host_of, label, place, say, square_to, stations_of, weakest_steel
from .legs import Legs
from .meetings import Lap, meetings

_BUTT = 0.005
_PIECE = 1.0
"""A shorter bar that goes on from the end of another is a piece of it, such as its hook."""
_HANGER = 8 * MM
_SAME_SECTION = 1.2
"""Laps count as one section until their ends are a fifth of their length apart."""


def _judged(member: Member, scene: Scene) -> list[Lap]:
    """One of each kind of lap that lies in the member. Bottom bars that pass each other in a support are anchored."""
    kinds: dict[object, Lap] = {}
    for lap in meetings(member, scene).laps:
        other = host_of(lap.other[0], scene)
        if other and other is not member and not _within(member, lap) and _within(other, lap):
            continue
        where = abs(round(float(lap.at @ lap.onwards), 2))
        kinds.setdefault((frozenset([lap.own[0], lap.other[0]]), round(lap.length, 3), where), lap)
    return [lap for lap in kinds.values() if lap.own[0].role not in (Role.BOTTOM, Role.SKIN) or _in_span(member, lap)]


def _within(member: Member, lap: Lap) -> bool:
    low, high = member.solid.bounds
    return bool(((lap.at >= low) & (lap.at <= high)).all())


def _in_span(member: Member, lap: Lap) -> bool:
    if isinstance(member, Beam) and member.spans:
        station = member.axis.local(lap.at[None])[0, 0]
        return any(span.start + 0.02 < station < span.end - 0.02 for span in member.spans)
    if isinstance(member, Slab) and member.panels:
        return any(shapely.contains_xy(panel.outline, *lap.at[:2]) for panel in member.panels)
    return True


def _laps(member: Member, scene: Scene) -> Iterator[Lap]:
    """Those that overlap, and the gaps in bars that cannot do without a lap."""
    for lap in scene.once(_judged, member):
        role = lap.own[0].role
        in_tension = role is Role.BOTTOM or (role is Role.TOP and not _in_span(member, lap))
        needed = role is Role.MAIN or (isinstance(member, Beam) and in_tension)
        if lap.length > _BUTT or (needed and not _is_butt(lap)):
            yield lap


def _is_butt(lap: Lap) -> bool:
    return lap.in_line and abs(lap.length) <= _BUTT


def _stretch(member: Member, lap: Lap) -> Stretch | None:
    stations = stations_of(member, lap.at[None])
    return None if stations is None else (float(stations[0]) - 0.01, float(stations[0]) + 0.01)


def _note(member: Member, lap: Lap, scene: Scene) -> Text:
    return say("lap", first=label(lap.own[0], scene), second=label(lap.other[0], scene), place=place(member, lap.at))


def _good_bond(member: Member, lap: Lap) -> bool:
    bottom, top = member.solid.bottom, member.solid.top
    if isinstance(member, Beam):
        bottom, top = member.heights_at(float(member.axis.local(lap.at[None])[0, 0]))
    elif isinstance(member, Slab):
        bottom, top = member.heights_at(shapely.Point(lap.at[:2]))
    elif isinstance(member, Flight):
        return True
    return has_good_bond(float(lap.at[2]) - bottom, top - bottom, math.asin(min(abs(float(lap.onwards[2])), 1.0)))


def _is_constructive(member: Member, lap: Lap) -> bool:
    """Skin bars, hangers and the tails of a slab's top bars in the middle of a panel may carry no force."""
    role, thinner = lap.own[0].role, min(lap.own[0].diameter, lap.other[0].diameter)
    if role is Role.TOP and isinstance(member, Slab):
        point = shapely.Point(lap.at[:2])
        return any(
            p.outline.contains(point) and p.outline.exterior.distance(point) > p.box.width / 4 for p in member.panels
        )
    if role is Role.TOP and isinstance(member, Beam):
        return thinner <= _HANGER + 1e-6 and _in_span(member, lap)
    return role is Role.SKIN


def _own_legs(member: Member, scene: Scene) -> Legs:
    legs = Legs.of(member.bars, scene)
    return legs[legs.lengthwise]


def _share(member: Member, lap: Lap, scene: Scene) -> float:
    """The share of the steel of its kind that is lapped in the section of a lap."""
    legs = scene.once(_own_legs, member)
    legs, _ = legs[legs.having(lap.own[0].role)].through(Plane(lap.at, *square_to(lap.onwards)), 0.98)
    partners, bars = meetings(member, scene).partners, legs.bars()
    present, lapped, total = set(bars), 0.0, 0.0
    for bar, area in zip(bars, legs.areas.tolist(), strict=True):
        reach = _SAME_SECTION * max(lap.length, 0.1)
        here = [other for other in partners.get(bar, ()) if abs((other.at - lap.at) @ lap.onwards) < reach]
        weight = area / 2 if any(other.other in present for other in here) else area
        lapped, total = lapped + weight * bool(here), total + weight
    return round(lapped / total, 3) if lapped else 1.0


_FACTS = ("diameter", "steel", "good_bond", "compressed", "lapped_share", "constructive")


@bar_measure("laps.length", "length", facts=_FACTS, spots=True)
def length(member: Member, scene: Scene) -> Readings:
    """The length over which two bars in a row overlap; 0 where a column's or a beam's main bars leave a gap."""
    for lap in _laps(member, scene):
        constructive = _is_constructive(member, lap)
        facts = {
            "diameter": min(lap.own[0].diameter, lap.other[0].diameter) if constructive else lap.diameter,
            "steel": weakest_steel([max(lap.own[0], lap.other[0], key=lambda bars: bars.diameter)]),
            "good_bond": _good_bond(member, lap),
            "compressed": lap.own[0].role is Role.MAIN,
            "lapped_share": 1.0 if lap.own[0].role is Role.MAIN else _share(member, lap, scene),
            "constructive": constructive,
        }
        yield Reading(round(max(lap.length, 0.0), 4), facts, _stretch(member, lap), lap.at, _note(member, lap, scene))


@bar_measure("laps.diameter", "length", spots=True)
def diameter(member: Member, scene: Scene) -> Readings:
    """The diameter of the thicker bar of each lap."""
    for lap in _laps(member, scene):
        if lap.length > _BUTT:
            yield Reading(lap.diameter, {}, _stretch(member, lap), lap.at, _note(member, lap, scene))


@bar_measure("laps.butt_joints", "count", spots=True)
def butt_joints(member: Member, scene: Scene) -> Readings:
    """The kinds of joint at which two long bars meet end to end, with no lap."""
    for lap in scene.once(_judged, member):
        if _is_butt(lap) and min(lap.own[0].line.length, lap.other[0].line.length) > _PIECE:
            yield Reading(1, {}, _stretch(member, lap), lap.at, _note(member, lap, scene))


@bar_measure("beam.lapped_share", "ratio", Beam, ("diameter", "steel", "layers"), spots=True)
def lapped_share(beam: Beam, scene: Scene) -> Readings:
    """The share of a span's bottom steel that is lapped in one section."""
    for lap in _laps(beam, scene):
        if lap.own[0].role is not Role.BOTTOM or lap.length <= _BUTT:
            continue
        station = float(beam.axis.local(lap.at[None])[0, 0])
        for one in (
            cage.cut_at(station) for cage in spans_of(beam, scene) if cage.span.start < station < cage.span.end
        ):
            heights = np.sort(one.points[layer(one, False), 1])
            layers = 1 + int((np.diff(heights) > 1.5 * lap.diameter).sum())
            facts = {"diameter": lap.diameter, "steel": weakest_steel([lap.own[0]]), "layers": layers}
            yield Reading(_share(beam, lap, scene), facts, _stretch(beam, lap), lap.at, _note(beam, lap, scene))
