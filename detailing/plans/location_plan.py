"""The location plan (locação): where the columns stand, and what they stand on."""

from collections import defaultdict
from collections.abc import Sequence
from functools import partial

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ...model.geometry.plane import Array
from ...model.members import Column, Footing, Member, Wall
from ...model.values import Kind
from ...rules.text import Catalogue, Text
from ..drawing import LEFT, NORMAL, RIGHT, SCALES, SMALL, Layer, Pattern, Subject, Table, View, centimetres, listed
from . import captions
from .axes import Bounds
from .form_tables import table
from .naming import name_along, name_beside
from .outlines import lines_outside, merged
from .parts import Part
from .site import Content, Plan, Site

say = Catalogue(__file__)

_FOUNDATIONS = (Kind.FOOTING, Kind.CAP, Kind.PILE)
_GROUND = 1.0  # m above the lowest floor's level within which a column on a beam or slab still starts at the ground
_PITCH = 3.4  # mm between running dimensions
_FAR_SIDE = 45.0


def location_subjects(site: Site, notes: list[Text]) -> list[Subject]:
    concrete = site.building.concrete
    foundations = [member for member in concrete if member.kind in _FOUNDATIONS]
    founded = {member for footing in foundations if isinstance(footing, Footing) for member in footing.carried}
    ground = min(member.solid.bottom for member in concrete if member.kind not in _FOUNDATIONS or not founded) + _GROUND
    columns = [member for member in concrete if isinstance(member, Column) and member.kind is Kind.COLUMN]
    standing = [c for c in columns if c.base is None or c.base.kind in _FOUNDATIONS or c.solid.bottom <= ground]
    walls = [m for m in concrete if isinstance(m, Wall) and (m in founded or m.solid.bottom <= ground)]
    areas: dict[Member, BaseGeometry] = {column: column.segments[0].section.polygon for column in standing}
    areas |= {member: member.solid.footprint for member in (*walls, *foundations)}
    if not areas:
        return []
    notes = [site.origin_note, say("note-centres"), *notes]
    if raised := [column.name for column in columns if column not in areas]:
        notes.append(say("note-raised-columns", names=listed(raised)))
    draw = partial(_draw_part, site, areas, notes)
    scale = site.building.project.sheets.plan_scale
    scales = [scale, *(coarser for coarser in SCALES if scale < coarser <= 2 * scale)]
    return site.subjects(Plan("LOC", say("location-plan"), list(areas.values()), scales, draw, far_side=_FAR_SIDE))


def _draw_part(site: Site, areas: dict[Member, BaseGeometry], notes: list[Text], view: View, part: Part) -> Content:
    window = part.window
    shown = {member: area for member, area in areas.items() if area.intersects(window)}
    tabled = [member for member in shown if window.covers(shapely.Point(_centre(member)))]
    columns = [member for member in shown if isinstance(member, Column) and member.kind is Kind.COLUMN]
    walls = [member for member in shown if isinstance(member, Wall)]
    pads = {c: c.base for c in columns if isinstance(c.base, Footing) and c.base in shown and c.base.carried == [c]}
    for column in columns:
        view.shape(shown[column].boundary.intersection(window), Layer.CUT)
        view.hatch(shown[column].intersection(window), Pattern.DENSE)
        text = f"{column.name}\n{_foot(column)}"
        if column not in pads:
            name_beside(view, text, shown[column].intersection(window))
    cut = merged(shown[column] for column in columns)
    view.shape(lines_outside([merged(shown[wall] for wall in walls)], cut).intersection(window), Layer.CUT)
    for wall in walls:
        text = say("wall", name=wall.name, thickness=centimetres(wall.thickness))(site.lang)
        name_along(view, text, shapely.LineString(wall.axis.points).intersection(window), wall.thickness)
    for member in (member for member in shown if member.kind in _FOUNDATIONS):
        pile = member.kind is Kind.PILE
        view.shape(shown[member].boundary.intersection(window), Layer.HIDDEN if pile else Layer.SEEN)
        size = f" {captions.footing_size(member)}" if isinstance(member, Footing) else ""
        lines = [f"{c.name} {_foot(c)}" for c in pads if pads[c] is member]
        text = "\n".join([*lines, member.name + size])
        name_beside(view, text, shown[member].intersection(window), SMALL if pile or view.scale > 50 else NORMAL)
    footings = [member for member in shown if isinstance(member, Footing)]
    implied = {*walls, *(pile for f in footings for pile in f.piles), *(f for f in footings if f.carried)}
    located = [member for member in tabled if member not in implied]
    _draw_running(site, view, {member: _centre(member) for member in located}, part.bounds)
    site.axes.draw(view, part.bounds, tuple(shapely.total_bounds(list(areas.values())).tolist()))
    return Content(list(shown), notes, _tables(site, tabled))


def _foot(column: Column) -> str:
    return captions.column_section(column.segments[0].section)


def _concentric(column: Member, footing: Footing) -> bool:
    return column.kind is Kind.COLUMN and bool(np.abs(_centre(column) - footing.box.centre).max() < 0.005)


def _centre(member: Member) -> Array:
    if isinstance(member, Column):
        return member.segments[0].section.box.centre
    return member.box.centre if isinstance(member, Footing) else member.solid.bounds[:, :2].mean(axis=0)


def _draw_running(site: Site, view: View, centres: dict[Member, Array], bounds: Bounds) -> None:
    """Each centre's X under the plan and its Y to the right, with the names that share it."""
    arm = view.metres(1.5)
    for x, y in centres.values():
        view.line([(x - arm, y), (x + arm, y)], Layer.DIMENSION)
        view.line([(x, y - arm), (x, y + arm)], Layer.DIMENSION)
    for k, edge, outwards in ((0, bounds[1], -1), (1, bounds[2], 1)):
        groups: dict[str, list[Member]] = defaultdict(list)
        for member in sorted(centres, key=lambda member: round(centres[member][k], 3)):
            groups[site.coordinates(centres[member])[k]].append(member)
        true = [float(centres[members[0]][k]) for members in groups.values()]
        for (value, members), at, moved in zip(groups.items(), true, _spread(true, view.metres(_PITCH)), strict=True):
            nearest = max((centres[member][1 - k] for member in members), key=lambda across: across * outwards)
            steps = ((at, 4.0), (moved, 10.0), (moved, 12.0))
            points = np.roll([(along, edge + outwards * view.metres(reach)) for along, reach in steps], k, axis=1)
            if all(abs(at - axis) > 0.002 for axis, _ in site.axes.square(k)):
                view.line([np.roll((at, nearest), k), points[0]], Layer.HATCH)
            view.line(points, Layer.DIMENSION)
            names = ", ".join(member.name for member in members[:2]) + ("..." if members[2:] else "")
            text = f"{value} {names}" if k else f"{names} {value}"
            view.text(text, points[-1], RIGHT if k else LEFT, 0.0 if k else 90.0, SMALL)


def _spread(values: Sequence[float], pitch: float) -> list[float]:
    """The sorted values, moved as little as can be to lie `pitch` apart."""
    runs: list[list[float]] = []
    for k, value in enumerate(values):
        runs.append([value - k * pitch])
        while len(runs) > 1 and np.mean(runs[-2]) > np.mean(runs[-1]):
            runs[-2:] = [runs[-2] + runs[-1]]
    means = [float(np.mean(run)) for run in runs for _ in run]
    return [mean + k * pitch for k, mean in enumerate(means)]


def _tables(site: Site, members: list[Member]) -> list[Table]:
    columns = [member for member in members if isinstance(member, Column) and member.kind is Kind.COLUMN]
    footings = [member for member in members if isinstance(member, Footing)]
    piles = [member for member in members if member.kind is Kind.PILE]

    def size(footing: Footing) -> list[str]:
        return [captions.footing_size(footing), captions.level(footing.solid.bottom)]

    column_rows = [
        [
            column.name,
            _foot(column),
            *site.coordinates(_centre(column)),
            captions.level(column.solid.bottom),
            column.base.name if column.base else "-",
            *(size(column.base) if isinstance(column.base, Footing) else "--"),
        ]
        for column in columns
    ]
    footing_rows = [
        [footing.name, *site.coordinates(footing.box.centre), *size(footing)]
        for footing in footings
        if not any(_concentric(carried, footing) for carried in footing.carried)
    ]
    pile_rows = [
        [
            pile.name,
            captions.column_section(pile.section) if isinstance(pile, Column) else "-",
            *site.coordinates(_centre(pile)),
            captions.level(pile.solid.top),
            captions.level(pile.solid.bottom),
        ]
        for pile in piles
    ]
    rows = {"table-location": column_rows, "table-foundations": footing_rows, "table-piles": pile_rows}
    return [table(key, rows[key], site.lang).folded() for key in rows]
