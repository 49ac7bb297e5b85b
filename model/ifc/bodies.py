"""An element's solid. Extrusions and faceted bodies are read directly; the rest goes through ifcopenshell's kernel."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

import numpy as np

from ..geometry.plane import Array, unit
from ..geometry.shells import clipped, closed, faces_shell, frustum, lidded, prism
from ..geometry.solid import Solid, is_convex, moved_shell
from .curves import Curves, UnsupportedError, points_of
from .kernel import Kernel
from .placements import MAX_NESTING, Placements, UnreadableError
from .profiles import SQUARE, Profiles
from .source import Source, say
from .units import Units

MAX_ITEMS = 200_000
MAX_SIZE = 5_000.0
"""No member measures more metres than this."""

_BLOCK = prism([SQUARE], np.array([0.0, 0.0, 1.0]))
_NOT_BODY = ("axis", "box", "footprint", "annotation", "clearance", "lighting", "profile", "surface", "cog")
_NOT_SOLID = ("IfcCurve", "IfcPoint", "IfcGeometricSet", "IfcTextLiteral", "IfcAnnotationFillArea", "IfcBoundingBox")


class Bodies:
    """Reads the geometry of one file, in metres and in the model's axes."""

    def __init__(self, source: Source, units: Units) -> None:
        self.placements = Placements()
        self.curves = Curves(self.placements, units.angle)
        self._profiles = Profiles(self.placements, self.curves)
        self._source = source
        self._kernel = Kernel(source.file, units.length)
        self._to_metres = np.diag([units.length] * 3 + [1.0])
        self._shells: dict[int, list[Array]] = {}
        self._openings: dict[int, list[Any]] = defaultdict(list)
        for rel in source.file.by_type("IfcRelVoidsElement"):
            if rel[4] is not None and rel[5] is not None:
                self._openings[rel[4].id()].append(rel[5])

    def placement(self, product: Any) -> Array:
        """From the product's own axes and the file's unit to the model's axes and metres."""
        return self._to_metres @ self.placements.of(product[5])

    def items(self, product: Any, identifier: str = "Body") -> list[tuple[Any, Array]]:
        """The items of a representation with their mappings undone, each with its matrix to the model's axes."""
        self._require_sound(product)
        shapes = product[6][2] if product[6] is not None else ()
        chosen = [shape for shape in shapes if shape[1] == identifier]
        if not chosen and identifier == "Body":
            chosen = [shape for shape in shapes if str(shape[1]).lower() not in _NOT_BODY][:1]
        found = []
        for item in self._unmapped([i for shape in chosen for i in shape[3]], self.placement(product), 0):
            found.append(item)
            if len(found) > MAX_ITEMS:
                raise UnreadableError(say("loop"))
        return [one for one in found if identifier != "Body" or not _is_any(one[0], _NOT_SOLID)]

    def solid(self, product: Any, items: list[tuple[Any, Array]]) -> Solid:
        """`items` are those of the product's body."""
        if not items:
            raise UnreadableError(say("no-body"))
        if [opening for opening in self._openings.get(product.id(), ()) if self.items(opening)]:
            matrix = self.placement(product)
            placed = [(shell, matrix, False) for shell in self._kernel.shells(product)]
        else:
            placed = [
                (shell, matrix, item.is_a() == "IfcExtrudedAreaSolid")
                for item, matrix in items
                for shell in self.shells(item)
            ]
        solid = _closed_solid([(moved_shell(shell, matrix), sound) for shell, matrix, sound in placed])
        if not (solid.bounds[1] - solid.bounds[0]).max() < MAX_SIZE or solid.volume < 1e-9:
            raise UnreadableError(say("not-closed"))
        require_near(solid.bounds)
        return solid

    def _require_sound(self, product: Any) -> None:
        if self._source.damaged:
            roots = [entity for entity in (product.ObjectPlacement, product.Representation) if entity]
            used = {product.id(), *(e.id() for root in roots for e in self._source.file.traverse(root))}
            if hit := used & self._source.damaged:
                raise UnreadableError(say("damaged", number=min(hit)))

    def _unmapped(self, items: Any, matrix: Array, depth: int) -> Iterator[tuple[Any, Array]]:
        if depth > MAX_NESTING:
            raise UnreadableError(say("loop"))
        for item in items:
            if item.is_a() == "IfcMappedItem":
                yield from self._unmapped(item[0][1][3], matrix @ self.placements.mapping(item), depth + 1)
            else:
                yield item, matrix

    def shells(self, item: Any) -> list[Array]:
        """In the item's own axes and the file's unit. The parts of a composite profile may overlap: each is a shell."""
        if (number := item.id()) not in self._shells:
            try:
                if item.is_a() == "IfcExtrudedAreaSolid" and item[0].is_a() == "IfcCompositeProfileDef":
                    self._shells[number] = [self._swept(item, profile) for profile in item[0][2]]
                else:
                    self._shells[number] = [self._direct(item)]
            except UnsupportedError:
                self._shells[number] = [np.concatenate(self._kernel.shells(item))]
        return self._shells[number]

    def _direct(self, item: Any) -> Array:
        match item.is_a():
            case "IfcExtrudedAreaSolid" if item[0].is_a() == "IfcRectangleProfileDef" and item[2][0] == (0, 0, 1):
                sizes = np.diag([item[0][3], item[0][4], item[3], 1.0])
                return moved_shell(_BLOCK, self.placements.axes(item[1]) @ self.placements.axes(item[0][2]) @ sizes)
            case "IfcExtrudedAreaSolid" | "IfcExtrudedAreaSolidTapered":
                return self._swept(item, item[0])
            case "IfcBooleanClippingResult":
                return self._clipped(item)
            case "IfcFacetedBrep":
                return _faceted([item[0]])
            case "IfcFaceBasedSurfaceModel" | "IfcShellBasedSurfaceModel":
                return _faceted(item[0])
            case "IfcTriangulatedFaceSet":
                return _indexed_points(item)[np.array(item.CoordIndex) - 1]
            case "IfcPolygonalFaceSet":
                points = _indexed_points(item)
                loops = ([face[0], *(face[1] if len(face) > 1 else ())] for face in item.Faces)
                return faces_shell([[points[np.array(loop) - 1] for loop in face] for face in loops])
        raise UnsupportedError(item.is_a())

    def _clipped(self, item: Any) -> Array:
        """A convex body cut by whole half-spaces, as the ends of beams and the tops of walls are."""
        spaces = []
        while item.is_a() == "IfcBooleanClippingResult":
            if len(spaces) > MAX_NESTING:
                raise UnreadableError(say("loop"))
            spaces.append(item[2])
            item = item[1]
        if any(space.is_a() != "IfcHalfSpaceSolid" or space[0].is_a() != "IfcPlane" for space in spaces):
            raise UnsupportedError("IfcPolygonalBoundedHalfSpace")
        if item.is_a() != "IfcExtrudedAreaSolid" or not is_convex(shell := self._direct(item)):
            raise UnsupportedError(item.is_a())
        for space in spaces:
            # With its flag set, the half-space that is cut away lies behind the plane.
            axes = self.placements.axes(space[0][0])
            shell = clipped(shell, axes[:3, 3], axes[:3, 2] * (-1 if space[1] else 1)) if len(shell) else shell
        return shell

    def _swept(self, item: Any, profile: Any) -> Array:
        rings, sweep = self._profiles.rings(profile), unit(item[2][0]) * item[3]
        if item.is_a() == "IfcExtrudedAreaSolid":
            shell = prism(rings, sweep)
        else:
            shell = frustum(rings, [ring + sweep for ring in self._profiles.rings(item[4])])
        return moved_shell(shell, self.placements.axes(item[1]))


def require_near(points: Array) -> None:
    """No map coordinate is as large as a damaged one."""
    if not np.abs(points).max() < 1e8:
        raise UnreadableError(say("too-far"))


def _is_any(entity: Any, classes: tuple[str, ...]) -> bool:
    return entity.is_a() not in ("IfcExtrudedAreaSolid", "IfcSweptDiskSolid") and any(
        entity.is_a(name) for name in classes
    )


def _closed_solid(shells: list[tuple[Array, bool]]) -> Solid:
    """Each shell comes with whether it is closed by construction. Those that are open may close together."""
    results = [shell if sound else closed(shell) for shell, sound in shells]
    whole = [result for result in results if result is not None]
    if open_ones := [shell for (shell, _), result in zip(shells, results, strict=True) if result is None]:
        if not any(map(len, open_ones)):
            raise UnreadableError(say("not-closed"))
        together = np.concatenate(open_ones)
        if (joined := closed(together)) is None and (joined := closed(lidded(together))) is None:
            raise UnreadableError(say("not-closed"))
        whole.append(joined)
    return Solid(tuple(whole))


def _faceted(face_sets: Any) -> Array:
    faces = []
    for face in (face for face_set in face_sets for face in face_set[0]):
        bounds = face[0] if len(face[0]) == 1 else sorted(face[0], key=lambda b: not b.is_a("IfcFaceOuterBound"))
        if any(bound[0].is_a() != "IfcPolyLoop" for bound in bounds):
            raise UnsupportedError(face.is_a())
        faces.append([np.array([point[0] for point in bound[0][0]])[:: 1 if bound[1] else -1] for bound in bounds])
    return faces_shell(faces)


def _indexed_points(face_set: Any) -> Array:
    points = points_of(face_set[0][0])
    return points[np.array(order) - 1] if (order := getattr(face_set, "PnIndex", None)) else points
