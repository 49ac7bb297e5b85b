"""ifcopenshell's geometry kernel, for the bodies that are not read directly."""

import contextlib
import re
from functools import cached_property
from typing import Any

import ifcopenshell
import numpy as np

from ..geometry.plane import Array
from ..geometry.shells import closed


class Kernel:
    def __init__(self, file: ifcopenshell.file, length_unit: float) -> None:
        self._file, self._length_unit = file, length_unit

    def shells(self, entity: Any) -> list[Array]:
        """The shells of an item, or of a product less its openings, in its own axes and the file's unit."""
        try:
            shells = self._mesh(entity, "opencascade")
        except RuntimeError as error:
            if "derived" not in str(error):
                raise
            entity = self._without_stars.by_id(entity.id())
            shells = self._mesh(entity, "opencascade")
        # Open CASCADE at times leaves out a face that it cannot triangulate. CGAL is slower, and exact.
        if entity.is_a("IfcBooleanResult") or entity.is_a("IfcProduct"):
            with contextlib.suppress(RuntimeError):
                return shells if closed(np.concatenate(shells)) is not None else self._mesh(entity, "cgal")
        return shells

    def _mesh(self, entity: Any, library: Any) -> list[Array]:
        import ifcopenshell.geom  # slow to import, and many models need none of it

        settings = ifcopenshell.geom.settings()
        settings.set("mesher-angular-deflection", 0.2)
        settings.set("no-normals", True)
        shape: Any = ifcopenshell.geom.create_shape(settings, entity, geometry_library=library)
        mesh = getattr(shape, "geometry", shape)
        triangles = np.reshape(mesh.verts, (-1, 3))[np.reshape(mesh.faces, (-1, 3)).astype(int)] / self._length_unit
        owners = np.array(getattr(mesh, "item_ids", ()))
        if 0 < len(owners) == len(triangles):
            return [triangles[owners == owner] for owner in np.unique(owners)]
        return [triangles]

    @cached_property
    def _without_stars(self) -> ifcopenshell.file:
        """A copy for files that write `*` for an unset attribute, which the kernel refuses."""
        return ifcopenshell.file.from_string(re.sub(r"(?<=[(,])\*(?=[,)])", "$", self._file.to_string()))
