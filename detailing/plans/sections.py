"""Two sections through the whole building, with names, axes and levels."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ...model.geometry.plane import Array, Plane
from ...model.geometry.polygons import polygons_of
from ...model.members import Beam, Member, Slab
from ...model.values import Kind
from ...rules.text import Catalogue
from ..drawing import (
    ABOVE,
    BELOW,
    SCALES,
    SMALL,
    STRIP,
    TITLE,
    Block,
    Layer,
    Pattern,
    Spot,
    Subject,
    View,
    centimetres,
    drawing_room,
    level_text,
    scale_caption,
    titled,
)
from . import captions
from .axes import draw_axis
from .floor_plan import FloorPlan
from .naming import name_beside
from .outlines import lines_outside, merged
from .parts import OVERLAP, cuts_between
from .site import Site
from .slicing import DEPTH, Slice, slice_of
from .symbols import SECTION_NAMES

say = Catalogue(__file__)

_MARGINS = (95.0, 55.0)  # mm that levels, dimensions, axes and the title add to a section's width and height
_COARSEST = 1.5  # times the plan's scale; beyond it a long section is drawn in stretches


def section_subject(site: Site, plans: Sequence[FloorPlan]) -> Subject:
    planes = (Plane.upright(np.roll((0.0, at), k), np.roll((1.0, 0.0), k)) for k, at in enumerate(site.cuts))
    slices = {k: found for k, plane in enumerate(planes) if (found := slice_of(site.building.concrete, plane)).cut}
    room = np.array(drawing_room(site.building.project.sheets))
    sizes = np.reshape([found.bounds[2:] - found.bounds[:2] for found in slices.values()], (-1, 2))
    scale = _scale(sizes, site.building.project.sheets.plan_scale, room)
    overlap, blocks = OVERLAP * scale / 1000, []
    for k, found in slices.items():
        left, bottom, right, top = found.bounds.tolist()
        # A low section may run on above the notes: these sheets have no tables.
        low = (top - bottom) * 1000 / scale + _MARGINS[1] < room[1] / 2
        most = (room[0] + (STRIP if low else 0) - _MARGINS[0]) * scale / 1000
        ends = cuts_between(left, right, most, overlap, [at for at, _ in site.axes.square(k)])
        stretches = [
            part for a, b in pairwise(ends) if (part := found.between(a - overlap, b + overlap)).cut or part.seen
        ]
        for number, stretch in enumerate(stretches, 1):
            title = say("section", name=SECTION_NAMES[k])
            title = say("part", title=title, number=number, total=len(stretches)) if stretches[1:] else title
            block = _draw(site, plans, k, stretch, scale)
            blocks.append(titled(block, title(site.lang), scale_caption(scale, site.lang), TITLE))
    return Subject("COR", say("sections")(site.lang), blocks, notes=[say("note-sections", depth=DEPTH)])


def _scale(sizes: Array, wanted: int, room: Array) -> int:
    """A scale near the plan's that puts both sections on one sheet; else the first at which each fits."""
    scales = [wanted, *(scale for scale in SCALES if scale > wanted)]
    drawn = {scale: sizes * 1000 / scale + _MARGINS for scale in scales}
    for scale in (scale for scale in scales if scale <= _COARSEST * wanted):
        if (drawn[scale] <= room).all() and (drawn[scale].sum(axis=0) + 15 <= room).any():
            return scale
    fitting = (s for s in scales if ((drawn[s] <= room) | (s >= _COARSEST * wanted, False)).all())
    return next(fitting, scales[-1])


def _draw(site: Site, plans: Sequence[FloorPlan], k: int, section: Slice, scale: int) -> Block:
    view, cut = View(scale), merged(section.cut.values())
    view.hatch(cut, Pattern.DENSE)
    left, bottom, right, top = section.bounds.tolist()
    breaks = shapely.MultiLineString(
        [[(x, bottom - view.metres(4)), (x, top + view.metres(4))] for x in section.breaks]
    )
    view.shape(breaks, Layer.MATCH)
    view.shape(lines_outside([cut], breaks), Layer.CUT)
    view.shape(lines_outside(section.seen.values(), cut.union(breaks.buffer(1e-3))), Layer.OUTLINE)
    for member, area in section.cut.items():
        _name_cut(view, member, polygons_of(area)[0])
    for member, area in section.seen.items():
        if member not in section.cut:
            _name_seen(view, member, area)
    bubbles: list[Array] = []
    axes = [(at, name) for at, name in site.axes.square(k) if left - 1 <= at <= right + 1]
    for at, name in axes:
        draw_axis(view, name, np.array([[at, top + view.metres(20)], [at, bottom - view.metres(4)]]), bubbles)
    view.chain([(at, top + view.metres(10)) for at, _ in axes], 0.0, (left, top + view.metres(15)))
    _draw_levels(view, [plan for plan in plans if bottom - 0.5 <= plan.level <= top + 0.5], (left, bottom, right, top))
    return view.block()


def _name_cut(view: View, member: Member, area: shapely.Polygon) -> None:
    if isinstance(member, Slab):
        left, bottom, right, top = area.bounds
        places = [left + share * (right - left) for share in (0.5, 0.35, 0.65, 0.2, 0.8)]
        spots = [Spot((x, y), side) for y, side in ((top, ABOVE), (bottom, BELOW)) for x in places]
        anchor = area.representative_point().coords[0]
        view.label(f"{member.name} h={centimetres(member.thickness)}", spots, anchor, SMALL)
    elif not isinstance(member, Beam) and area.area < 0.6 * area.envelope.area:
        view.label_near(member.name, area.representative_point().coords[0], SMALL)
    else:
        uniform = isinstance(member, Beam) and {captions.beam_section(s.section) for s in member.segments}
        size = f"\n{uniform.pop()}" if uniform and len(uniform) == 1 else ""
        name_beside(view, member.name + size, area, SMALL)


def _name_seen(view: View, member: Member, area: BaseGeometry) -> None:
    """Columns and foundations are named where they show, if there is room."""
    part = min(polygons_of(area), key=lambda part: part.bounds[1])
    left, bottom, right, top = part.bounds
    if member.kind in (Kind.COLUMN, Kind.FOOTING, Kind.CAP) and right - left > view.metres(SMALL + 0.5):
        spot = Spot(((left + right) / 2, (bottom + top) / 2), angle=90.0 if top - bottom > right - left else 0.0)
        view.label(member.name, [spot], height=SMALL, optional=True)


def _draw_levels(view: View, plans: Sequence[FloorPlan], bounds: tuple[float, float, float, float]) -> None:
    """Each floor's name and level to the right, and the storey heights to the left."""
    left, bottom, right, top = bounds
    mark, size = right + view.metres(14), view.metres(1.4)
    for plan in plans:
        z = plan.level
        view.line([(left - view.metres(4), z), (mark - size, z)], Layer.AXIS)
        view.line([(mark - size, z), (mark + view.metres(22), z)], Layer.DIMENSION)
        view.line([(mark, z), (mark + size, z + 1.7 * size), (mark - size, z + 1.7 * size)], Layer.TEXT, closed=True)
        spots = [Spot((mark + size, z), side) for side in ((1, 1), (1, -1))]
        view.label(f"{level_text(z)} {plan.floor.name}", spots, (mark, z))
    levels = [plan.level for plan in plans]
    levels += [end for end in (bottom, top) if all(abs(end - z) > 0.05 for z in levels)]
    view.chain([(left - view.metres(8), z) for z in levels], 90.0, (left - view.metres(14), bottom))
    if len(levels) > 2:
        view.dimension((left - view.metres(15), min(levels)), (left - view.metres(15), max(levels)), 7.0)
