"""What the properties of an element, or the project file, state about it."""

from collections.abc import Iterator

from ...model.geometry.section import Shape
from ...model.members import Beam, Column, Member, Piece, Slab, Wall
from ...model.values import Origin
from ...rules.text import Catalogue
from ..facts import lacking
from ..measure import Missing, Reading, Scene, measure

say = Catalogue(__file__)


@measure("concrete.fck", "stress")
def fck(member: Member, scene: Scene) -> Iterator[Reading | Missing]:
    """The characteristic strength of the concrete."""
    for piece in member.pieces:
        yield Reading(piece.spec.fck, piece=piece) if piece.spec.fck else Missing(lacking("fck"), piece=piece)


@measure("cover.declared", "length", facts=("aggregate_stated",))
def declared_cover(member: Member, scene: Scene) -> Iterator[Reading | Missing]:
    """The nominal cover that the model or the project file states."""
    for piece in member.pieces:
        cover, aggregate = piece.spec.cover, piece.spec.aggregate
        facts = {"aggregate_stated": aggregate is not None and aggregate.origin is not Origin.DEFAULT}
        yield Reading(cover, facts, piece=piece) if cover else Missing(lacking("cover"), piece=piece, facts=facts)


@measure("size.drawn", "length", of=(Beam, Column, Slab, Wall), facts=("declared",), spots=True)
def drawn_size(member: Member, scene: Scene) -> Iterator[Reading]:
    """Each width, height or thickness that an element's properties declare, as its geometry has it."""
    for piece in member.pieces:
        for name, declared in piece.declared.items():
            if declared.value > 0 and (sizes := _sizes(member, piece, name)):
                nearest = min(sizes, key=lambda size: abs(size - declared.value))
                yield Reading(nearest, {"declared": declared.value}, note=say(f"declared-{name}"), piece=piece)


def _sizes(member: Member, piece: Piece, name: str) -> list[float]:
    """The measured sizes that a declared one may stand for."""
    if isinstance(member, Slab | Wall):
        topping = [member.ribs.topping] if isinstance(member, Slab) and member.ribs else []
        return [member.thickness, *topping] if name == "thickness" else []
    if not isinstance(member, Beam | Column) or name == "thickness":
        return []
    within = [s for s in member.segments if min(s.end, piece.end) - max(s.start, piece.start) > 1e-3]
    sections = [segment.section for segment in within or [member.segment_at(piece.start)]]
    if isinstance(member, Beam):
        return [size for s in sections for size in ((s.web, s.width) if name == "width" else (s.height,))]
    # Exporters differ on which side of a column is its width, but the two declared sides keep their order.
    other = piece.declared.get("height" if name == "width" else "width")
    sides = [(s.least_side, s.long_side) for s in sections if s.shape in (Shape.RECTANGLE, Shape.CIRCLE)]
    if other is None or other.value <= 0:
        return [side for pair in sides for side in pair]
    is_longer = (piece.declared[name].value, name == "height") > (other.value, name != "height")
    return [pair[is_longer] for pair in sides]
