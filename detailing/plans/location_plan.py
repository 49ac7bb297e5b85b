"""The location plan (locação): where the columns stand, and what they stand on."""

import math
from collections import defaultdict
from collections.abc import Sequence
from functools import partial

import numpy as np
from shapely.geometry.base import BaseGeometry

from ...model.geometry.plane import Array
from ...model.members import Column, Footing, Member, Wall
from ...model.values import Kind
from ...rules.text import Catalogue, Text
from ..drawing import LEFT, NORMAL, RIGHT, SCALES, SMALL, Layer, Pattern, Subject, Table, View, level_text, listed
from . import captions
from .axes import Bounds
from .chains import Outline
from .floor_plan import FOUNDATIONS
from .form_tables import table
from .form_uprights import set_out_wall
from .naming import name_beside, twins_among
from .outlines import area_of, lines_outside, merged
from .parts import Part
from .scene import Scene
from .site import Content, Plan, Site

say = Catalogue(__file__)

_GROUND = 1.0  # m above the lowest column, wall or slab: what starts lower than this starts at the ground
_PITCH = 3.4  # mm between running dimensions
_FAR_SIDE = 45.0


def location_subjects(site: Site, notes: list[Text]) -> list[Subject]:
    concrete = site.building.concrete
    foundations = [member for member in concrete if member.kind in FOUNDATIONS]
    founded = {member for footing in foundations if isinstance(footing, Footing) for member in footing.carried}
    ground = min((m.solid.bottom for m in concrete if m.kind not in FOUNDATIONS), default=0.0) + _GROUND
    columns = [member for member in concrete if isinstance(member, Column) and member.kind is Kind.COLUMN]
    standing = [c for c in columns if c.base is None or c.base.kind in FOUNDATIONS or c.solid.bottom <= ground]
    walls = [m for m in concrete if isinstance(m, Wall) and (m in founded or m.solid.bottom <= ground)]
    areas: dict[Member, BaseGeometry] = {column: column.segments[0].section.polygon for column in standing}
    areas |= {member: area_of(member) for member in (*walls, *foundations)}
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
    scene = Scene(view, part, areas, site.lang)
    columns = [member for member in scene.shown if isinstance(member, Column) and member.kind is Kind.COLUMN]
    walls = [member for member in scene.shown if isinstance(member, Wall)]
    footings = [member for member in scene.shown if isinstance(member, Footing)]
    pads: dict[Member, Column] = {
        c.base: c for c in columns if isinstance(c.base, Footing) and c.base.carried == [c] and c.base in scene.own
    }
    height = NORMAL if view.scale <= 50 else SMALL
    twins = twins_among(view, {column: areas[column] for column in columns})
    for column in columns:
        scene.lines(areas[column].boundary, Layer.CUT)
        scene.fill(areas[column], Pattern.DENSE)
        if column.base not in pads:
            text = f"{column.name}\n{_foot(column)}"
            name_beside(view, text, scene.clipped(areas[column]), height, column not in scene.own, twins.get(column))
    for member in (member for member in scene.shown if member.kind in FOUNDATIONS):
        _draw_foundation(scene, member, pads.get(member), height)
    scene.lines(lines_outside([merged(areas[w] for w in walls)], merged(areas[c] for c in columns)), Layer.CUT)
    founded = {member for footing in footings for member in (*footing.carried, *footing.piles)}
    for wall in (wall for wall in walls if wall in scene.own):
        set_out_wall(scene, wall, height)
    located = [m for m in scene.own if m.kind is Kind.COLUMN or (m.kind is Kind.PILE and m not in founded)]
    _draw_running(site, view, {member: _centre(member) for member in located}, part.bounds)
    scene.dimension(site.axes)
    return Content(list(scene.own), notes, _tables(site, list(scene.own)))


def _draw_foundation(scene: Scene, member: Member, column: Column | None, height: float) -> None:
    """A pad shares its label with its one column. Rafts, strips and odd shapes get dimensions."""
    area, text = scene.shown[member], member.name
    scene.lines(merged([area]).boundary, Layer.HIDDEN if member.kind is Kind.PILE else Layer.SEEN)
    if isinstance(member, Footing):
        text = f"{column.name} {_foot(column)}\n" if column else ""
        text += f"{member.name} {captions.footing_size(member)}"
        strip = any(isinstance(carried, Wall) for carried in member.carried)
        if member in scene.own and (strip or len(member.carried) > 2 or not captions.is_rectangular(member)):
            scene.to_set_out.append(Outline(area, 0.3))
    size = SMALL if member.kind is Kind.PILE else height
    name_beside(scene.view, text, scene.clipped(area), size, member not in scene.own)


def _foot(column: Column) -> str:
    """Its lowest section and, if that is skew, the angle of its longer side to X."""
    section = column.segments[0].section
    angle = round(math.degrees(section.box.angle) % 180, 1)
    return captions.column_section(section) + (f" {angle:g}°" if angle % 90 and not section.diameter else "")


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
                view.line([np.roll((at, nearest), k), points[0]], Layer.AXIS)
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
        return [captions.footing_size(footing), level_text(footing.solid.bottom)]

    column_rows = [
        [
            column.name,
            _foot(column),
            *site.coordinates(_centre(column)),
            level_text(column.solid.bottom),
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
            level_text(pile.solid.top),
            level_text(pile.solid.bottom),
        ]
        for pile in piles
    ]
    rows = {"table-location": column_rows, "table-foundations": footing_rows, "table-piles": pile_rows}
    return [table(key, rows[key], site.lang) for key in rows]
