"""Welded meshes in a view: the outline of each panel, a diagonal, and its name along it."""

from collections import defaultdict
from collections.abc import Iterable

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ...model.geometry.polygons import Box
from ...rules.units import CM, MM
from ..drawing import SMALL, Layer, View
from ..schedule.rows import Mesh
from .projection import Projection
from .style import Style


def mesh_name(mesh: Mesh, style: Style) -> str:
    """The model's name for it, then the size and the spacing of its wires."""
    sizes, spacings = ("/".join(f"{value:g}" for value in values) for values in (mesh.diameters_mm, mesh.spacings_cm))
    return f"{mesh.name or style.say('mesh')} ø{sizes}" + (f" c/{spacings}" if spacings else "")


def draw_meshes(view: View, meshes: Iterable[Mesh], projection: Projection, style: Style) -> None:
    """Panels that hide one another are drawn once, and counted."""
    panels: defaultdict[tuple[str, tuple[float, ...]], list[BaseGeometry]] = defaultdict(list)
    for mesh in meshes:
        points = np.concatenate([projection.local(bars.points).reshape(-1, 3)[:, :2] for bars in mesh.sets])
        hull = shapely.MultiPoint(points).convex_hull
        panels[mesh_name(mesh, style), tuple(np.round(hull.bounds, 1).tolist())].append(hull)
    for (name, _), hulls in panels.items():
        whole = shapely.oriented_envelope(hulls[0])
        panel = whole if hulls[0].area > 0.97 * whole.area else hulls[0].simplify(MM)
        corners = shapely.get_coordinates(panel)
        start, end = min(corners, key=sum), max(corners, key=sum)
        box = Box.around_points(corners)
        view.shape(panel, Layer.STEEL_IN_PLACE)
        view.line([start, end], Layer.DIMENSION)
        size = f"{box.width / CM:.0f}x{box.length / CM:.0f}"
        view.label_along(f"{len(hulls)} {name}\n{size}", start, end, height=SMALL)
