"""Beams on a form plan."""

from functools import partial
from itertools import groupby

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry
from shapely.ops import substring

from ...model.geometry.plane import Axis
from ...model.members import Beam, Segment, Span
from ...rules.text import Catalogue, Lang
from ..drawing import Layer, View, centimetres
from . import captions
from .chains import Outline
from .floor_plan import SAME_LEVEL, FloorPlan
from .naming import name_along
from .outlines import is_skew
from .scene import Scene
from .symbols import mark_hole, mark_shaft

say = Catalogue(__file__)

_NAME_AGAIN = 180.0  # mm along a long beam


def draw_beams(scene: Scene, plan: FloorPlan) -> None:
    for lines, hidden in plan.beam_lines:
        scene.lines(lines, Layer.HIDDEN if hidden else Layer.SEEN)
    for beam in (beam for beam in plan.beams if beam in scene.own):
        axis = shapely.LineString(beam.axis.points)
        for text, group in groupby(beam.segments, partial(_caption, plan, scene.lang, beam)):
            run = list(group)
            stretch = scene.clipped(substring(axis, max(run[0].start, 0), run[-1].end))
            name_along(scene.view, text, stretch, run[0].section.width)
            _name_again(scene.view, beam.name, stretch, run[0].section.width)
        _dimension_spans(scene, beam)
        for hole in beam.holes:
            if hole.vertical:
                mark_shaft(scene, beam.axis, hole.outline)
            else:
                mark_hole(scene, beam.axis, hole.outline, beam.section.width, plan.level)
        scene.to_set_out.append(Outline.along(beam.axis, beam.solid.footprint))


def _name_again(view: View, name: str, stretch: BaseGeometry, width: float) -> None:
    step = view.metres(_NAME_AGAIN)
    if isinstance(stretch, shapely.LineString):
        for start in np.arange(step, stretch.length - step / 4, step).tolist():
            name_along(view, name, substring(stretch, start, start + step / 2), width, optional=True)


def _caption(plan: FloorPlan, lang: Lang, beam: Beam, segment: Segment) -> str:
    words = [beam.name, captions.beam_section(segment.section)]
    start, end = (top - plan.level for top in segment.tops)
    if abs(end - start) > 2 * SAME_LEVEL:
        words.append(say("sloping", start=captions.rise(start), end=captions.rise(end))(lang))
    elif abs(start) > SAME_LEVEL:
        words.append(f"e={captions.rise(start)}")
    if beam in plan.inverted:
        words.append(say("inverted")(lang))
    return " ".join(words)


def _radius(axis: Axis, span: Span) -> float | None:
    """Of the axis over a span, if it is an arc of a circle there."""
    points = axis.points[(span.start < axis.stations) & (axis.stations < span.end)] - axis.points[0]
    if len(points) < 4:
        return None
    fit = np.linalg.lstsq(np.column_stack([2 * points, np.ones(len(points))]), (points**2).sum(axis=1), rcond=None)[0]
    radii = np.hypot(*(points - fit[:2]).T)
    return round(float(np.median(radii)), 2) if np.ptp(radii) < 0.03 else None


def _dimension_spans(scene: Scene, beam: Beam) -> None:
    """What no chain gives: how far a cantilever reaches, and the spans of a skew beam or chords of a curved one."""
    offset = beam.section.width / 2 / scene.view.metres(1) + 5
    for span in beam.spans:
        start, end = (beam.axis.point(station) for station in (span.start, span.end))
        tips = [at for at, support in ((span.start, span.left), (span.end, span.right)) if support is None]
        free = any(all(not met.start - 0.05 <= at <= met.end + 0.05 for met in beam.carried) for at in tips)
        if (free or is_skew(beam.axis)) and span.clear > 0.1 and scene.window.covers(shapely.MultiPoint([start, end])):
            (x, y), (dx, dy) = end - start, beam.axis.direction(span.start)
            bows_right = x * dy - y * dx < -0.01
            radius = _radius(beam.axis, span)
            below = say("radius", radius=centimetres(radius))(scene.lang) if radius else ""
            scene.view.dimension(start, end, offset if bows_right else -offset, below=below)
