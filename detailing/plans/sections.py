"""Two sections through the whole building: cut concrete, what is seen beyond it, and the levels."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ...model.building import Building
from ...model.geometry.plane import Array, Plane
from ...model.geometry.polygons import GRID, cleaned, polygons_of
from ...model.members import Beam, Member, Slab
from ...model.values import Kind
from ...rules.text import Catalogue
from ..drawing import (
    ABOVE,
    BELOW,
    SMALL,
    TITLE,
    Block,
    Layer,
    Pattern,
    Spot,
    Subject,
    View,
    centimetres,
    drawing_room,
    fitted,
    scale_caption,
    titled,
)
from . import captions
from .axes import draw_axis
from .floor_plan import FloorPlan
from .naming import name_beside
from .outlines import lines_outside, merged
from .site import Site
from .symbols import SECTION_NAMES

say = Catalogue(__file__)

_TRIED = 400  # places for a section across the building
_CLEARANCE = 0.25  # m from a member that a section would only graze or run along
_WORTH = {Kind.BEAM: 1.0, Kind.SLAB: 1.0, Kind.WALL: 1.0, Kind.STAIR: 4.0, Kind.RAMP: 4.0, Kind.COLUMN: -1.0}


def choose_cuts(building: Building) -> tuple[float, float]:
    """The y and the x at which a section crosses the most beams, slabs and stairs, and runs along no beam or wall."""
    bounds = np.array([member.solid.bounds for member in building.concrete])
    worth = np.array([_WORTH.get(member.kind, 0.2) for member in building.concrete])
    linear = np.array([member.kind in (Kind.BEAM, Kind.WALL) for member in building.concrete])
    cuts = []
    for k in (1, 0):
        low, high = bounds[:, 0, k], bounds[:, 1, k]
        lengthwise = linear & (high - low < (bounds[:, 1, 1 - k] - bounds[:, 0, 1 - k]) / 3)
        gain = np.where(lengthwise, -2.0, worth)
        margin = np.where(gain < 0, _CLEARANCE, -np.minimum(_CLEARANCE, (high - low) / 4))
        middles = (low + high)[:: max(1, len(low) // _TRIED)] / 2
        tried = np.concatenate([np.linspace(low.min(), high.max(), _TRIED)[1:-1], middles]) + 1e-4
        off_centre = np.abs(tried - (low.min() + high.max()) / 2) / (high.max() - low.min() + 1e-9)
        scores = np.array([gain[(low - margin < at) & (at < high + margin)].sum() for at in tried])
        cuts_something = np.array([((low < at) & (at < high)).any() for at in tried])
        cuts.append(float(tried[np.where(cuts_something, scores - 0.1 * off_centre, -np.inf).argmax()]))
    return cuts[0], cuts[1]


@dataclass(frozen=True, eq=False)
class _Section:
    """In the plane's coordinates: along the section, and the height."""

    cut: dict[Member, BaseGeometry]
    seen: dict[Member, BaseGeometry]
    """The part of each member beyond the plane that nothing nearer hides."""


def section_subject(site: Site, plans: Sequence[FloorPlan]) -> Subject:
    settings, blocks = site.building.project.sheets, []
    for k, at in enumerate(site.cuts):
        plane = Plane.upright(np.roll((0.0, at), k), np.roll((1.0, 0.0), k))
        draw = partial(_draw, site, plans, k, _section(site.building.concrete, plane))
        blocks.append(fitted(draw, settings.plan_scale, drawing_room(settings)))
    return Subject("COR", say("sections")(site.lang), blocks, notes=[say("note-sections")])


def _section(members: Sequence[Member], plane: Plane) -> _Section:
    cut: dict[Member, BaseGeometry] = {}
    beyond: dict[bytes, tuple[float, Member, Array]] = {}
    for member in members:
        local = plane.local(member.solid.triangles)
        nearest, farthest = local[..., 2].max(), local[..., 2].min()
        if nearest > 0 > farthest and not (area := member.solid.cut(plane)).is_empty:
            cut[member] = area
        # Of members that repeat one behind another, only the first can show.
        key = np.round(local[..., :2], 3).tobytes() + (b"cut" if nearest > 0 else b"")
        if farthest < 0 and (key not in beyond or -nearest < beyond[key][0]):
            beyond[key] = (max(-nearest, 0.0), member, local)
    ordered = sorted(beyond.values(), key=lambda entry: round(entry[0], 3))
    shadows = [*cut.values(), *(_shadow_beyond(local) for _, _, local in ordered)]
    tree, seen = shapely.STRtree(shadows), {}
    for k, (_, member, _) in enumerate(ordered, len(cut)):
        nearer = np.sort(tree.query(shadows[k]))
        hidden = shapely.union_all(tree.geometries[nearer[nearer < k]], grid_size=GRID)
        if parts := polygons_of(shapely.difference(shadows[k], hidden, grid_size=GRID), 1e-3):
            seen[member] = shapely.MultiPolygon(parts)
    return _Section(cut, seen)


def _shadow_beyond(triangles: Array) -> BaseGeometry:
    """The outline of what lies behind the plane, from triangles in its coordinates."""
    a, b = triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0]
    behind = triangles[..., 2] <= 0
    away = (a[:, 0] * b[:, 1] - a[:, 1] * b[:, 0] < -1e-9) & behind.any(axis=1)
    whole = behind.all(axis=1)
    faces = list(np.asarray(shapely.polygons(triangles[away & whole][..., :2])))
    faces += [shapely.convex_hull(shapely.multipoints(list(_behind(t)))) for t in triangles[away & ~whole]]
    return cleaned(shapely.union_all([face for face in faces if face.area > 0], grid_size=GRID))


def _behind(triangle: Array) -> Iterator[Array]:
    for a, b in zip(triangle, triangle[[1, 2, 0]], strict=True):
        if a[2] <= 0:
            yield a[:2]
        if (a[2] <= 0) != (b[2] <= 0):
            yield (a + (b - a) * a[2] / (a[2] - b[2]))[:2]


def _draw(site: Site, plans: Sequence[FloorPlan], k: int, section: _Section, scale: int) -> Block:
    view, cut = View(scale), merged(section.cut.values())
    view.hatch(cut, Pattern.DENSE)
    view.shape(cut, Layer.CUT)
    view.shape(lines_outside(section.seen.values(), cut), Layer.OUTLINE)
    for member, area in section.cut.items():
        _name_cut(view, member, polygons_of(area)[0])
    for member, area in section.seen.items():
        if member not in section.cut:
            _name_seen(view, member, area)
    left, bottom, right, top = shapely.total_bounds([cut, *section.seen.values()]).tolist()
    bubbles: list[Array] = []
    axes = [(at, name) for at, name in site.axes.square(k) if left - 1 <= at <= right + 1]
    for at, name in axes:
        draw_axis(view, name, np.array([[at, top + view.metres(20)], [at, bottom - view.metres(4)]]), bubbles)
    view.chain([(at, top + view.metres(10)) for at, _ in axes], 0.0, (left, top + view.metres(15)))
    _draw_levels(view, [plan for plan in plans if bottom - 0.5 <= plan.level <= top + 0.5], (left, bottom, right, top))
    title = say("section", name=SECTION_NAMES[k])(site.lang)
    return titled(view.block(), title, scale_caption(scale, site.lang), TITLE)


def _name_cut(view: View, member: Member, area: shapely.Polygon) -> None:
    if isinstance(member, Slab):
        left, bottom, right, top = area.bounds
        places = [left + share * (right - left) for share in (0.5, 0.35, 0.65, 0.2, 0.8)]
        spots = [Spot((x, y), side) for y, side in ((top, ABOVE), (bottom, BELOW)) for x in places]
        anchor = area.representative_point().coords[0]
        view.label(f"{member.name} h={centimetres(member.thickness)}", spots, anchor, SMALL)
    elif not isinstance(member, Beam) and area.area < 0.6 * area.envelope.area:
        view.label_near(member.name, area.representative_point().coords[0], SMALL)
    else:
        uniform = isinstance(member, Beam) and {captions.beam_section(s.section) for s in member.segments}
        size = f"\n{uniform.pop()}" if uniform and len(uniform) == 1 else ""
        name_beside(view, member.name + size, area, SMALL)


def _name_seen(view: View, member: Member, area: BaseGeometry) -> None:
    """Columns and foundations are named where they show, if there is room."""
    part = min(polygons_of(area), key=lambda part: part.bounds[1])
    left, bottom, right, top = part.bounds
    if member.kind in (Kind.COLUMN, Kind.FOOTING, Kind.CAP) and right - left > view.metres(SMALL + 0.5):
        spot = Spot(((left + right) / 2, (bottom + top) / 2), angle=90.0 if top - bottom > right - left else 0.0)
        view.label(member.name, [spot], height=SMALL, optional=True)


def _draw_levels(view: View, plans: Sequence[FloorPlan], bounds: tuple[float, float, float, float]) -> None:
    """Each floor's name and level to the right, and the storey heights to the left."""
    left, bottom, right, top = bounds
    mark, size = right + view.metres(14), view.metres(1.4)
    for plan in plans:
        z = plan.level
        view.line([(left - view.metres(4), z), (mark - size, z)], Layer.AXIS)
        view.line([(mark - size, z), (mark + view.metres(22), z)], Layer.DIMENSION)
        view.line([(mark, z), (mark + size, z + 1.7 * size), (mark - size, z + 1.7 * size)], Layer.TEXT, closed=True)
        spots = [Spot((mark + size, z), side) for side in ((1, 1), (1, -1))]
        view.label(f"{captions.level(z)} {plan.floor.name}", spots, (mark, z))
    levels = [plan.level for plan in plans]
    levels += [end for end in (bottom, top) if all(abs(end - z) > 0.05 for z in levels)]
    view.chain([(left - view.metres(8), z) for z in levels], 90.0, (left - view.metres(14), bottom))
    if len(levels) > 2:
        view.dimension((left - view.metres(15), min(levels)), (left - view.metres(15), max(levels)), 7.0)
