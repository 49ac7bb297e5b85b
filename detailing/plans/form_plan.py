"""The form plan (planta de formas) of a floor."""

from functools import partial

from shapely.geometry.base import BaseGeometry

from ...model.members import Member
from ...rules.text import Catalogue, Text
from ..drawing import Subject, View, level_text
from .floor_plan import SAME_LEVEL, FloorPlan
from .form_beams import draw_beams
from .form_slabs import draw_others, draw_slabs
from .form_tables import coordinate_tables, form_key, member_tables
from .form_uprights import draw_columns, draw_walls
from .outlines import area_of
from .parts import Part
from .scene import Scene
from .site import Content, Plan, Site
from .symbols import draw_section_marks

say = Catalogue(__file__)

_FEW_PARTS = 4


def form_subjects(site: Site, plan: FloorPlan, omissions: list[Text]) -> list[Subject]:
    areas: dict[Member, BaseGeometry] = {cut.column: cut.area for cut in plan.columns}
    areas |= {member: area_of(member) for member in plan.members if member not in areas}
    level = level_text(plan.level)
    notes = [say("note-form-plan")]
    if plan.beams or plan.slabs:
        notes.append(say("note-level", level=level))
    if abs(plan.level - plan.floor.level) > SAME_LEVEL:
        notes.append(say("note-storey-level", level=level_text(plan.floor.level)))
    title, detail = say("form-plan", floor=plan.floor.name.upper()), say("floor-level", level=level)(site.lang)
    draw = partial(_draw_part, site, plan, areas, [*notes, *omissions])
    settings = site.building.project.sheets
    scales = sorted({settings.plan_scale, max(settings.plan_scale, settings.large_plan_scale)})
    return site.subjects(Plan("FOR", title, list(areas.values()), scales, draw, detail, few_parts=_FEW_PARTS))


def _draw_part(
    site: Site, plan: FloorPlan, areas: dict[Member, BaseGeometry], notes: list[Text], view: View, part: Part
) -> Content:
    scene = Scene(view, part, areas, site.lang)
    draw_section_marks(view, site.cuts, part.bounds)
    # Names choose their places in this order.
    for draw in (draw_columns, draw_beams, draw_walls, draw_slabs, draw_others):
        draw(scene, plan)
    scene.dimension(site.axes)
    coordinates = coordinate_tables(site, plan, scene.own)
    if any(table.rows for table in coordinates):
        notes = [*notes, site.origin_note]
    tables = [*coordinates, *member_tables(plan, scene.own, site.lang)]
    return Content(list(scene.own), notes, tables, form_key(plan, scene))
