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
from .materials import core_layer
from .parts import TOUCH, Part

_WIDEST_RIB_GAP = 2.0


def group_slabs(parts: Sequence[Part]) -> list[list[Part]]:
    """A slab with the elements that hang under it: ribs, or a second element of its name."""
    index = BoxIndex([part.solid.bounds for part in parts])
    groups = {part: [part] for part in parts if part.kind is Kind.SLAB}
    for part in sorted(parts, key=lambda p: (round(p.solid.top, 3), p.height)):
        for other in (parts[i] for i in index.near(part.solid.bounds, TOUCH)):
            kin = part.kind is Kind.BEAM or (part.mark and part.mark == other.mark)
            under = part.solid.bottom < other.solid.bottom - TOUCH and part.solid.top < other.solid.top + TOUCH
            joins = kin and under and other in groups and part.is_concrete and other.is_concrete
            if (
                joins
                and part.solid.footprint.intersection(other.solid.footprint).area > 0.6 * part.solid.footprint.area
            ):
                groups[other] += groups.pop(part, [part])
                break
    return list(groups.values())


def slab_of(parts: list[Part]) -> Slab:
    first = parts[0]
    solid = first.solid if len(parts) == 1 else Solid.union(part.solid for part in parts)
    normal, outline = facing(first.solid, up=True), first.solid.footprint
    u = unit(cross(Y, normal) if abs(normal[1]) < 0.9 else cross(normal, X))
    top_face = (first.solid.normals @ normal > 0.9999) * first.solid.face_areas
    levels = first.solid.triangles[:, 0] @ normal
    plane = Plane(normal * _commonest(levels, top_face), u, cross(normal, u))
    thinnest, thickest = thicknesses(solid, normal, (0.05, 0.97))
    ribs = _ribs(solid, plane, thinnest, thickest, outline, len(parts) > 1) if thickest > thinnest + 0.03 else None
    hollow = not ribs and (first.says("hollow") or _has_cores(solid, plane, thickest))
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
    """Ribs are three or more narrow voids side by side under a topping."""
    cut = solid.cut(Plane(plane.origin - plane.normal * (topping + depth) / 2, plane.u, plane.v))
    plan = shapely.transform(cut, lambda points: plane.world(points)[:, :2])
    voids = cleaned(grown(grown(outline.difference(plan), -0.012), 0.012))
    blocks = polygons_of(plan)
    if layered and len(blocks) > 2 and np.median([Box.around(block).width for block in blocks]) > 0.24:
        plan, voids = voids, plan  # what hangs under the topping is the filler
    cells = polygons_of(voids, 0.01)
    boxes = [Box.around(cell) for cell in cells]
    if len(cells) < 3 or np.median([box.width for box in boxes]) > _WIDEST_RIB_GAP or _has_cores(solid, plane, depth):
        return None
    _, distances = shapely.STRtree(cells).query_nearest(cells, exclusive=True, return_distance=True)
    gap = max(box.length if box.length < 2 * box.width else box.width for box in boxes)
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
