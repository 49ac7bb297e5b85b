"""A BCF viewpoint: the member selected, coloured and framed, among only the members that it touches."""

import math
import re
from collections.abc import Iterable, Sequence

import numpy as np

from ...model.building import Building
from ...model.elements import Element
from ...model.geometry.index import box_round
from ...model.geometry.plane import Array, cross, unit
from ...model.members import Member
from ...model.values import Kind
from ..findings import Finding
from .markup import Node, node
from .snapshot import COLOURS

IFC_GUID = re.compile(r"[0-9A-Za-z_$]{22}")

_FIELD_OF_VIEW = 60.0
_LEAST_RADIUS = 0.75
_TOUCHING = 0.02
_MOST_NEIGHBOURS = 40
_MOST_BARS = 200


def viewpoint(guid: str, findings: Sequence[Finding], building: Building, whole: Array) -> Node:
    """For the findings of one rule on one member. Those that have no place get a view of the box `whole`."""
    elements = [finding.element for finding in findings]
    member, bounds = findings[0].member, _bounds(findings, whole)
    shown = _components([*elements, *_context(member, bounds, building)]) if member else []
    selection = _components(elements)
    colour = node("Color", *_components(elements), Color=COLOURS[findings[0].status])
    components = node(
        "Components",
        node("ViewSetupHints", SpacesVisible="false", SpaceBoundariesVisible="false", OpeningsVisible="false"),
        node("Selection", *selection) if selection else None,
        node("Visibility", node("Exceptions", *shown), DefaultVisibility="false")
        if shown and selection
        else node("Visibility", DefaultVisibility="true"),
        node("Coloring", colour) if selection else None,
    )
    return node("VisualizationInfo", components, _camera(bounds, building), Guid=guid)


def _components(elements: Iterable[Element]) -> list[Node]:
    guids = dict.fromkeys(element.guid for element in elements)
    return [node("Component", IfcGuid=guid) for guid in guids if IFC_GUID.fullmatch(guid)]


def _bounds(findings: Sequence[Finding], whole: Array) -> Array:
    """Round the elements at fault; failing that, round the points to look at."""
    member, elements = findings[0].member, {finding.element for finding in findings}
    if member:
        boxes = [piece.solid.bounds for piece in member.pieces if piece.element in elements] or [member.solid.bounds]
    else:
        boxes = [finding.at[None] for finding in findings if finding.at is not None]
    return box_round(boxes) if boxes else whole


def _context(member: Member, bounds: Array, building: Building) -> list[Element]:
    """The member, its bars, and the pieces that touch it, but for the slabs and walls that would hide it."""
    hiding = (Kind.WALL,) if member.kind is Kind.SLAB else (Kind.WALL, Kind.SLAB)
    low, high = bounds[0] - _TOUCHING, bounds[1] + _TOUCHING
    near = [other for other in building.concrete_near(bounds, _TOUCHING) if other.kind not in hiding]
    pieces = [piece for other in near[:_MOST_NEIGHBOURS] for piece in other.pieces]
    boxes = np.reshape([piece.solid.bounds for piece in pieces], (-1, 2, 3))
    touching = ((boxes[:, 0] <= high) & (boxes[:, 1] >= low)).all(axis=1)
    bars = dict.fromkeys(element for bars in member.bars for element in bars.elements)
    return [
        *(piece.element for piece in member.pieces),
        *(pieces[position].element for position in np.flatnonzero(touching)),
        *(bars if len(bars) <= _MOST_BARS else ()),
    ]


def _camera(bounds: Array, building: Building) -> Node:
    """Looks down on the box's long side, from where its bounding sphere just fits the view."""
    size, centre = bounds[1] - bounds[0], bounds.mean(axis=0)
    direction = unit([0.4, 0.8, -0.5] if size[0] >= size[1] else [-0.8, 0.4, -0.5])
    up = unit(cross(cross(direction, np.array([0.0, 0.0, 1.0])), direction))
    radius = max(float(np.linalg.norm(size)) / 2, _LEAST_RADIUS)
    eye = centre - direction * 1.1 * radius / math.sin(math.radians(_FIELD_OF_VIEW / 2))
    turn = building.frame.matrix[:3, :3]
    return node(
        "PerspectiveCamera",
        _vector("CameraViewPoint", building.frame.to_model(eye)),
        _vector("CameraDirection", turn @ direction),
        _vector("CameraUpVector", turn @ up),
        node("FieldOfView", f"{_FIELD_OF_VIEW:g}"),
    )


def _vector(tag: str, values: Array) -> Node:
    return node(tag, *(node(axis, f"{value:.6f}") for axis, value in zip("XYZ", values.tolist(), strict=True)))
