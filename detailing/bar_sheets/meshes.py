"""Welded meshes in a view: the outline of each panel, a diagonal, and its name along it."""

from collections import defaultdict
from collections.abc import Iterable

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ...model.geometry.plane import Array
from ...model.geometry.polygons import Box, grown, polygons_of
from ...rules.units import CM, MM
from ..drawing import SMALL, Layer, View
from ..schedule.rows import Mesh
from .projection import Projection
from .style import Style

_WIDEST_GAP = 35 * CM  # between the wires of a whole panel


def mesh_name(mesh: Mesh, style: Style) -> str:
    """The model's name for it, then the size and the spacing of its wires."""
    sizes, spacings = ("/".join(f"{value:g}" for value in values) for values in (mesh.diameters_mm, mesh.spacings_cm))
    return f"{mesh.name or style.say('mesh')} ø{sizes}" + (f" c/{spacings}" if spacings else "")


def draw_meshes(view: View, meshes: Iterable[Mesh], projection: Projection, style: Style) -> None:
    """Panels that hide one another are drawn once, and counted."""
    panels: defaultdict[tuple[str, tuple[float, ...]], list[list[Array]]] = defaultdict(list)
    for mesh in meshes:
        wires = [wire for bars in mesh.sets for wire in projection.local(bars.points)[..., :2]]
        bounds = shapely.MultiLineString(wires).bounds
        panels[mesh_name(mesh, style), tuple(np.round(bounds, 1).tolist())].append(wires)
    for (name, _), copies in panels.items():
        panel = _covered(copies[0])
        corners = shapely.get_coordinates(panel)
        start, end = min(corners, key=sum), max(corners, key=sum)
        box = Box.around_points(corners)
        view.shape(panel, Layer.STEEL_IN_PLACE)
        diagonal = shapely.LineString([start, end])
        pieces = [piece for piece in shapely.get_parts(diagonal.intersection(panel)) if piece.length] or [diagonal]
        view.shape(shapely.MultiLineString(pieces), Layer.DIMENSION)
        start, end = shapely.get_coordinates(max(pieces, key=lambda piece: piece.length))[[0, -1]]
        size = f"{box.width / CM:.0f}x{box.length / CM:.0f}"
        view.label_along(f"{len(copies)} {name}\n{size}", start, end, height=SMALL)


def _covered(wires: list[Array]) -> BaseGeometry:
    """The outline of a panel, less what is cut out of it for openings and corners."""
    lines = shapely.MultiLineString(wires)
    hull = lines.convex_hull
    whole = shapely.oriented_envelope(hull)
    outline = whole if hull.area > 0.97 * whole.area else hull.simplify(MM)
    reach = _WIDEST_GAP / 2
    strips = shapely.buffer(shapely.get_parts(lines), reach, cap_style="square", quad_segs=1)
    bare = grown(outline.difference(shapely.union_all(strips)), reach)
    rest = outline.difference(bare)
    return shapely.MultiPolygon(polygons_of(rest.simplify(CM))) if rest.area else outline
