"""Makes slabs: their thickness, their slope and their ribs."""

from collections.abc import Sequence

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ..geometry.index import BoxIndex
from ..geometry.plane import Array, Plane, X, Y, cross, unit
from ..geometry.polygons import Box, cleaned, grown, polygons_of
from ..geometry.solid import Solid
from ..geometry.thickness import thicknesses
from ..members import Ribs, Slab
from ..values import Kind
from .kinds import is_rib
from .materials import core_layer
from .parts import TOUCH, Part

_WIDEST_RIB_GAP = 2.0
_WIDEST_RIB_SPACING = 1.3
_THICKEST_TOPPING = 0.065


def group_slabs(parts: Sequence[Part]) -> list[list[Part]]:
    """A slab with the elements that hang under it: beams that are its ribs, or a second element of its name."""
    index = BoxIndex([part.solid.bounds for part in parts])
    groups = {part: [part] for part in parts if part.kind is Kind.SLAB}
    for part in sorted(parts, key=lambda p: (round(p.solid.top, 3), p.height)):
        for other in (parts[i] for i in index.near(part.solid.bounds, TOUCH)):
            kin = part.kind is Kind.BEAM or (part.mark == other.mark and (part.mark or _in_strips(part, other)))
            under = part.solid.bottom < other.solid.bottom - TOUCH and part.solid.top < other.solid.top + TOUCH
            joins = kin and under and other in groups and part.is_concrete and other.is_concrete
            if (
                joins
                and part.solid.footprint.intersection(other.solid.footprint).area > 0.6 * part.solid.footprint.area
            ):
                groups[other] += groups.pop(part, [part])
                break
    return [[part for part in group if part.kind is Kind.SLAB] + _ribs_among(group) for group in groups.values()]


def _in_strips(part: Part, slab: Part) -> bool:
    return slab.height < _THICKEST_TOPPING and len(polygons_of(part.solid.footprint)) > 2


def may_be_ribs(beams: Sequence[Part], slabs: Sequence[Part]) -> list[Part]:
    """The beams that are said to be ribs, and the narrow ones at a slab too thin to be more than a topping."""
    toppings = BoxIndex([slab.solid.bounds for slab in slabs if slab.height < _THICKEST_TOPPING])
    return [b for b in beams if is_rib(b.record) or (len(toppings.near(b.solid.bounds, TOUCH)) and b.box.width < 0.16)]


def _ribs_among(group: list[Part]) -> list[Part]:
    """Ribs lie in close rows of one depth. A joist on its own is a beam, and is judged as one."""
    beams = [part for part in group if part.kind is Kind.BEAM]
    index = BoxIndex([beam.solid.bounds for beam in beams])

    def beside(a: Part, b: Part) -> bool:
        offset = b.box.centre - a.box.centre
        alike = abs(a.box.direction @ b.box.direction) > 0.999 and abs(a.solid.bottom - b.solid.bottom) < 0.005
        abreast = abs(offset @ a.box.direction) < max(a.box.length, b.box.length) / 2
        return bool(alike and abreast and a.box.width < abs(offset @ a.box.across) < _WIDEST_RIB_SPACING)

    ribs = [a for a in beams if any(beside(a, beams[i]) for i in index.near(a.solid.bounds, _WIDEST_RIB_SPACING))]
    return ribs if len(ribs) >= (3 if all(is_rib(rib.record) for rib in ribs) else 4) else []


def on_filler(slabs: Sequence[Part]) -> set[Part]:
    """The toppings whose filler blocks are an element of the same name, and whose ribs are not drawn."""
    fillers = {(part.mark, round(part.solid.top, 2)) for part in slabs if part.mark and not part.is_concrete}
    return {part for part in slabs if (part.mark, round(part.solid.bottom, 2)) in fillers}


def slab_of(parts: list[Part], filled: bool) -> Slab:
    first = parts[0]
    solid = first.solid if len(parts) == 1 else Solid.union(part.solid for part in parts)
    normal, outline = facing(first.solid, up=True), first.solid.footprint
    u = unit(cross(Y, normal) if abs(normal[1]) < 0.9 else cross(normal, X))
    top_face = (first.solid.normals @ normal > 0.9999) * first.solid.face_areas
    levels = first.solid.triangles[:, 0] @ normal
    plane = Plane(normal * _commonest(levels, top_face), u, cross(normal, u))
    thinnest, thickest = thicknesses(solid, normal, (0.05, 0.97))
    layered = any(part.kind is Kind.SLAB for part in parts[1:])
    ribs = _ribs(solid, plane, thinnest, thickest, outline, layered) if thickest > thinnest + 0.03 else None
    topped = len(parts) > 1 and (not layered or first.height < _THICKEST_TOPPING)
    hollow = not ribs and (filled or topped or first.says("hollow") or _has_cores(solid, plane, thickest))
    thickness = thickest if ribs or hollow else thinnest
    middle = shapely.get_coordinates(outline.centroid)[0]
    top = float((plane.origin @ normal - middle @ normal[:2]) / normal[2])
    finish, thickness = structural_layer(first, thickness)
    return Slab(
        name=first.mark,
        kind=Kind.SLAB,
        material=first.material,
        floor=first.floor,
        pieces=[part.piece for part in parts],
        outline=outline,
        thickness=round(thickness, 6),
        top=top - finish / float(normal[2]),
        normal=normal,
        ribs=ribs,
        hollow=hollow,
    )


def facing(solid: Solid, up: bool) -> Array:
    """The normal that most of the upper, or the lower, surface has."""
    chosen = solid.normals[:, 2] * (1 if up else -1) > 0.15
    normals, areas = solid.normals[chosen], solid.face_areas[chosen]
    candidates = normals[np.argsort(-areas)[:32]]
    best = candidates[((candidates @ normals.T > 0.99999) @ areas).argmax()]
    return np.where(np.abs(best) < 1e-7, 0.0, best)


def structural_layer(part: Part, thickness: float) -> tuple[float, float]:
    """The thickness before the layer that carries, and that layer's own, if the body is all of its layers."""
    layers, core = part.record.layers, core_layer(part.record)
    sizes = [layer.thickness or 0.0 for layer in layers]
    if core is None or len(layers) < 2 or not core.thickness or abs(sum(sizes) - thickness) > 0.1 * thickness:
        return 0.0, thickness
    return sum(sizes[: layers.index(core)]), core.thickness


def _commonest(values: Array, weights: Array) -> float:
    distinct, which = np.unique(values.round(4), return_inverse=True)
    return float(values[which == np.bincount(which, weights, len(distinct)).argmax()].mean())


def _ribs(
    solid: Solid, plane: Plane, topping: float, depth: float, outline: BaseGeometry, layered: bool
) -> Ribs | None:
    """Ribs are narrow voids side by side under a topping. What lies beyond the outermost rib is no such void."""
    cut = solid.cut(Plane(plane.origin - plane.normal * (topping + depth) / 2, plane.u, plane.v))
    plan = shapely.transform(cut, lambda points: plane.world(points)[:, :2])
    blocks = polygons_of(plan)
    filler = layered and len(blocks) > 2 and np.median([Box.around(block).width for block in blocks]) > 0.24
    within = outline if filler else outline.intersection(plan.convex_hull)
    voids = cleaned(grown(grown(within.difference(plan), -0.012), 0.012))
    if filler:  # that is what hangs under the topping
        plan, voids = voids, plan
    cells = polygons_of(voids, 0.01)
    boxes = [Box.around(cell) for cell in cells]
    widest = _WIDEST_RIB_GAP if len(cells) > 2 else _WIDEST_RIB_SPACING
    if len(cells) < 2 or np.median([box.width for box in boxes]) > widest or _has_cores(solid, plane, depth):
        return None
    _, distances = shapely.STRtree(cells).query_nearest(cells, exclusive=True, return_distance=True)
    gap = max(
        box.length if box.length < 2 * box.width and not cell.dwithin(within.boundary, 1e-3) else box.width
        for box, cell in zip(boxes, cells, strict=True)
        if cell is cells[0] or cell.area > 0.6 * box.length * box.width
    )
    return Ribs(
        round(topping, 6),
        round(float(distances.min()), 5),
        round(gap, 5),
        round(gap + float(np.median(distances)), 5),
        plan,
    )


def _has_cores(solid: Solid, plane: Plane, depth: float) -> bool:
    """Whether it is whole at its soffit and hollow above."""
    if len(solid.triangles) < 40:
        return False
    soffit, middle = (
        solid.cut(Plane(plane.origin - plane.normal * d, plane.u, plane.v)) for d in (depth - 0.005, depth / 2)
    )
    return middle.area < 0.8 * soffit.area
