"""Paints elements for any viewer, and takes the paint off again.

Viewers disagree on whether a style on a mapped item wins over one inside it, and geometry is often shared, so a
painted element gets a shallow copy of its body with the colour on every solid. Its own body, styles and all, waits
in a shape aspect, which viewers do not draw.
"""

from collections import Counter
from collections.abc import Iterable, Iterator

from .patch import Draft, Entity, Enumerated, Patch

_STYLE = "Estribo_Check"
_ASPECT = "Estribo_Unpainted"
_RED = (0.86, 0.12, 0.12)
_NOT_BODIES = ("axis", "footprint", "box", "annotation", "profile", "clearance", "cog", "lighting", "reference")
_DEEPEST_MAP = 8


def paint(patch: Patch, products: Iterable[Entity]) -> None:
    painter = _Painter(patch)
    parts = {part.id(): part for product in products for part in _drawn_parts(product)}
    for part in parts.values():
        painter.paint(part)


def unpaint(patch: Patch) -> None:
    """Give painted elements their own bodies back. One that was reshaped since keeps its new shape, unpainted."""
    aspects = [aspect for aspect in patch.file.by_type("IfcShapeAspect") if aspect.Name == _ASPECT]
    copies = [copy for aspect in aspects for copy in _restore(patch, aspect)]
    styles = [style for style in patch.file.by_type("IfcSurfaceStyle") if style.Name == _STYLE]
    users = [user for style in styles for user in patch.file.get_inverse(style)]
    assignments = [user for user in users if user.is_a("IfcPresentationStyleAssignment")]
    users += [user for assignment in assignments for user in patch.file.get_inverse(assignment)]
    patch.remove(user for user in users if user.is_a("IfcStyledItem") and user.Item)
    while copies:
        patch.remove(copies)
        patch.remove_unused(items := [item for copy in copies for item in copy.Items])
        patch.remove_unused(maps := [item.MappingSource for item in items if item.is_a("IfcMappedItem")])
        copies = list({m.id(): m.MappedRepresentation for m in maps if m.id() in patch.removed}.values())
    shadings = [shading for style in styles for shading in style.Styles if shading.is_a("IfcSurfaceStyleShading")]
    for unused in (assignments, styles, shadings, [shading.SurfaceColour for shading in shadings]):
        patch.remove_unused(unused)


def _restore(patch: Patch, aspect: Entity) -> list[Entity]:
    """Swap the body kept in an aspect for its painted copy, and return the copy."""
    shape, kept = aspect.PartOfProductDefinitionShape, aspect.ShapeRepresentations
    if not (shape and kept and shape.is_a("IfcProductDefinitionShape") and _is_body(kept[0])):
        return []
    shown = patch.get(shape, "Representations") or ()
    copies = [body for body in shown if _is_body(body) and _is_copy(body, kept[0])][:1]
    if copies:
        patch.set(shape, "Representations", [kept[0] if body == copies[0] else body for body in shown])
        patch.remove([aspect])
    return copies


def _is_copy(copy: Entity, body: Entity) -> bool:
    """Whether a body is still what `_Painter` made of another."""
    if copy.ContextOfItems != body.ContextOfItems or len(copy.Items) != len(body.Items):
        return False
    for ours, theirs in zip(copy.Items, body.Items, strict=True):
        if ours == theirs or ours.is_a() != theirs.is_a():
            return False
        if not ours.is_a("IfcMappedItem"):
            same = tuple(ours) == tuple(theirs)
        else:
            a, b = ours.MappingSource, theirs.MappingSource
            same = (ours.MappingTarget, a.MappingOrigin) == (theirs.MappingTarget, b.MappingOrigin)
            same = same and _is_copy(a.MappedRepresentation, b.MappedRepresentation)
        if not same:
            return False
    return True


def _drawn_parts(product: Entity) -> Iterator[Entity]:
    """The product, or where it has no body of its own, as with many stairs and layered walls, its parts."""
    waiting, seen = [product], {product.id()}
    for part in waiting:
        shape = part.Representation
        if shape and shape.is_a("IfcProductDefinitionShape") and any(map(_is_body, shape.Representations or ())):
            yield part
            continue
        for child in (child for relation in part.IsDecomposedBy for child in relation.RelatedObjects or ()):
            if child.id() not in seen and child.is_a("IfcElement") and not child.is_a("IfcReinforcingElement"):
                seen.add(child.id())
                waiting.append(child)


def _is_body(representation: Entity) -> bool:
    return (
        representation.is_a("IfcShapeRepresentation")
        and (representation.RepresentationIdentifier or "").lower() not in _NOT_BODIES
        and _is_sound(representation, _DEEPEST_MAP)
    )


def _is_sound(body: Entity, depth: int) -> bool:
    """Whether a body has items, and its mapped items lead to some."""
    if not (body and body.Items and depth):
        return False
    maps = [item.MappingSource for item in body.Items if item.is_a("IfcMappedItem")]
    return all(maps) and all(_is_sound(m.MappedRepresentation, depth - 1) for m in {m.id(): m for m in maps}.values())


class _Painter:
    def __init__(self, patch: Patch) -> None:
        self._patch = patch
        self._style: Draft | None = None
        self._maps: dict[int, Draft] = {}
        self._detached: Counter[int] = Counter()

    def paint(self, product: Entity) -> None:
        patch, shape = self._patch, product.Representation
        own = list(patch.get(shape, "Representations"))
        shared = len(shape.ShapeOfProduct) - self._detached[shape.id()] > 1
        kept, shown = [], []
        for representation in own:
            unpainted = patch.copy(representation) if shared else representation
            if _is_body(representation):
                kept.append(unpainted)
                shown.append(self._painted(representation))
            else:
                shown.append(unpainted)
        if shared:
            self._detached[shape.id()] += 1
            shape = patch.copy(shape, Representations=shown)
            patch.set(product, "Representation", shape)
        else:
            patch.set(shape, "Representations", shown)
        for body in kept:
            patch.add("IfcShapeAspect", [body], _ASPECT, None, False, shape)

    def _painted(self, body: Entity) -> Draft:
        return self._patch.copy(body, Items=[self._painted_item(item) for item in body.Items])

    def _painted_item(self, item: Entity) -> Draft:
        if not item.is_a("IfcMappedItem"):
            copy = self._patch.copy(item)
            self._patch.add("IfcStyledItem", copy, [self._red()], _STYLE)
            return copy
        source = item.MappingSource
        if source.id() not in self._maps:
            body = self._painted(source.MappedRepresentation)
            self._maps[source.id()] = self._patch.copy(source, MappedRepresentation=body)
        return self._patch.copy(item, MappingSource=self._maps[source.id()])

    def _red(self) -> Draft:
        if self._style is None:
            add = self._patch.add
            colour = add("IfcColourRgb", None, *_RED)
            shading = add("IfcSurfaceStyleRendering", colour, 0.0, *[None] * 6, Enumerated("NOTDEFINED"))
            self._style = add("IfcSurfaceStyle", _STYLE, Enumerated("BOTH"), [shading])
            if self._patch.file.schema == "IFC2X3":
                self._style = add("IfcPresentationStyleAssignment", [self._style])
        return self._style
