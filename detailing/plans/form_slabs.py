"""Slabs on a form plan, and the foundations, stairs and ramps of its floor."""

import math
from collections.abc import Iterator

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ...model.geometry.polygons import polygons_of
from ...model.geometry.section import Section
from ...model.members import Flight, Footing, Member, Slab
from ...rules.text import Catalogue, Lang
from ...rules.units import CM
from ..drawing import SMALL, Layer, centimetres, level_text
from . import captions
from .chains import Outline
from .floor_plan import FOUNDATIONS, SAME_LEVEL, FloorPlan
from .naming import name_beside, name_inside
from .outlines import lines_outside, merged
from .scene import Scene
from .symbols import draw_flight, slab_pattern, treads_of

say = Catalogue(__file__)

_LEAST_PANEL = 0.5  # m²: smaller ones do not repeat their slab's name


def draw_slabs(scene: Scene, plan: FloorPlan) -> None:
    scene.lines(plan.slab_lines, Layer.SEEN)
    plan.draw_openings(scene.view, scene.window)
    frame = scene.clipped(plan.frame)
    for slab in (slab for slab in plan.slabs if slab in scene.shown):
        clear = scene.clipped(slab.outline).difference(frame)
        scene.fill(clear, slab_pattern(slab, plan.level))
        if slab.ribs and clear.area > 0:
            scene.lines(lines_outside([clear.difference(slab.ribs.plan)], clear.boundary), Layer.HATCH)
        panels = polygons_of(clear, 1e-3) or polygons_of(scene.clipped(slab.outline))
        for k, panel in enumerate(panels):
            if k == 0 or panel.area > _LEAST_PANEL:
                text = "\n".join(_caption(slab, plan.level))
                name_inside(scene.view, text, panel, optional=k > 0 or slab not in scene.own)
                scene.keep_off.append(panel.centroid.buffer(scene.view.metres(7), 1))
    for edge in shapely.get_parts(plan.slab_lines):
        if edge.is_closed and (diameter := Section(shapely.Polygon(edge)).diameter):
            name_beside(scene.view, f"ø{centimetres(diameter)}", scene.clipped(shapely.Polygon(edge)), SMALL)
            edge = edge.envelope
        scene.to_set_out.append(Outline(edge, 0.08))


def _caption(slab: Slab, level: float) -> Iterator[str]:
    yield slab.name
    yield f"h={centimetres(slab.thickness)}"
    if slab.normal[2] < 0.99999:
        yield f"i={100 * math.hypot(*slab.normal[:2]) / max(slab.normal[2], 1e-6):.1f}%"
    if abs(slab.top - level) > SAME_LEVEL:
        yield f"e={captions.rise(slab.top - level)}"


def draw_others(scene: Scene, plan: FloorPlan) -> None:
    others = [member for member in plan.others if member in scene.shown]
    if not others:
        return
    frame, slabs = scene.clipped(plan.frame), merged(slab.outline for slab in plan.slabs if slab in scene.shown)
    for member in others:
        area = scene.shown[member]
        edges = lines_outside([merged([area])], frame.intersection(area.envelope.buffer(0.1, 1)))
        if member.kind in FOUNDATIONS:
            scene.lines(edges, Layer.HIDDEN if area.intersection(slabs).area > area.area / 2 else Layer.OUTLINE)
            _name_foundation(scene, member, area)
            continue
        scene.lines(edges, Layer.SEEN)
        lines = [member.name]
        if isinstance(member, Flight):
            draw_flight(scene, member)
            lines += _steps(member, scene.lang)
            lines += [f"h={centimetres(member.waist)}"] if member.waist else []
        lines.append(say("top", level=level_text(member.solid.top))(scene.lang))
        name_inside(scene.view, "\n".join(lines), scene.clipped(area), SMALL, optional=member not in scene.own)
        if member in scene.own:
            scene.to_set_out.append(Outline(area, 0.5))


def _steps(flight: Flight, lang: Lang) -> list[str]:
    """The count and rise of its steps, if they are equal."""
    rises = np.diff(sorted(treads_of(flight)))
    if len(rises) < 2 or np.ptp(rises) > 0.005:
        return []
    return [say("steps", count=len(rises) + 1, rise=f"{rises.mean() / CM:.1f}")(lang)]


def _name_foundation(scene: Scene, member: Member, area: BaseGeometry) -> None:
    """The location plan sets foundations out; here only a raft, which is also the floor, gets its dimensions."""
    optional = member not in scene.own
    if isinstance(member, Footing) and len(member.carried) > 2 and member.box.width > 2:
        text = f"{member.name}\nh={centimetres(member.height)}\n{level_text(member.solid.top)}"
        name_inside(scene.view, text, scene.clipped(area), optional=optional)
        scene.to_set_out.append(Outline(area, 0.3))
    else:
        name_beside(scene.view, member.name, scene.clipped(area), SMALL, optional)
