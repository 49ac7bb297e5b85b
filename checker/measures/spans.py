"""The spans of beams."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from ...model.members import Beam, Span, Support
from ...rules.nbr6118.dimensions import effective_span, is_deep_beam
from ...rules.nbr6118.spacing import needs_skin_steel
from ...rules.text import Catalogue
from ..measure import Fact, Reading, Scene, measure
from .sections import point_on

say = Catalogue(__file__)

_FACTS = ("cantilever", "continuous", "span", "span_to_depth", "deep", "tall")


@dataclass(frozen=True, eq=False)
class _Measured:
    span: Span
    length: float
    width: float
    depth: float


def _width_of(support: Support | None) -> float:
    return support.end - support.start if support else 0.0


def _measured(beam: Beam, span: Span) -> _Measured:
    section = beam.segment_at((span.start + span.end) / 2).section
    length = effective_span(span.clear, section.height, _width_of(span.left), _width_of(span.right))
    return _Measured(span, length, section.web, section.height)


def _spans(beam: Beam, scene: Scene) -> list[tuple[_Measured, dict[str, Fact]]]:
    """Each span with its facts. A short span among long ones, or a gap between twin columns, makes no deep beam."""
    spans = [_measured(beam, span) for span in beam.spans or [Span(0.0, beam.axis.length, None, None)]]
    between = [one for one in spans if not one.span.cantilever and one.span.clear > one.width]
    continuous = len(between) > 1
    deep = all(is_deep_beam(one.length, one.depth, continuous) for one in between)
    return [
        (
            one,
            {
                "cantilever": one.span.cantilever,
                "continuous": continuous,
                "span": round(one.length, 5),
                "span_to_depth": round(one.length / one.depth, 4),
                "deep": deep and one in between,
                "tall": needs_skin_steel(one.depth),
            },
        )
        for one in spans
    ]


def _each_span(beam: Beam, scene: Scene, size: Callable[[_Measured], float]) -> Iterator[Reading]:
    for one, facts in scene.once(_spans, beam):
        stretch = (one.span.start, one.span.end)
        assumptions = () if one.span.left or one.span.right else (say("beam-unsupported"),)
        middle = point_on(beam, sum(stretch) / 2) if len(beam.spans) > len(beam.pieces) else None
        yield Reading(round(size(one), 6), facts, stretch, middle, assumptions=assumptions)


@measure("span.length", "length", of=Beam, facts=_FACTS)
def length(beam: Beam, scene: Scene) -> Iterator[Reading]:
    """The effective length of each span and cantilever of a beam (NBR 6118 14.6.2.4)."""
    return _each_span(beam, scene, lambda one: one.length)


@measure("span.slenderness", "ratio", of=Beam, facts=_FACTS)
def slenderness(beam: Beam, scene: Scene) -> Iterator[Reading]:
    """The effective length of each span over its depth."""
    return _each_span(beam, scene, lambda one: one.length / one.depth)


@measure("span.width", "length", of=Beam, facts=_FACTS)
def width(beam: Beam, scene: Scene) -> Iterator[Reading]:
    """The web's width in the middle of each span."""
    return _each_span(beam, scene, lambda one: one.width)
