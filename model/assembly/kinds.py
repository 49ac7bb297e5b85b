"""Tells what kind of member an element is, from its class, its names, its shape and its neighbours."""

import numpy as np

from ..geometry.plane import Plane
from ..ifc.records import Record
from ..values import Kind, Material
from ..words import has_trait, meaning
from .parts import TOUCH, Part, Surroundings

_BY_FAMILY = {
    "IfcBeam": Kind.BEAM,
    "IfcColumn": Kind.COLUMN,
    "IfcSlab": Kind.SLAB,
    "IfcRoof": Kind.SLAB,
    "IfcWall": Kind.WALL,
    "IfcFooting": Kind.FOOTING,
    "IfcPile": Kind.PILE,
    "IfcCaissonFoundation": Kind.PILE,
    "IfcDeepFoundation": Kind.PILE,
    "IfcStair": Kind.STAIR,
    "IfcStairFlight": Kind.STAIR,
    "IfcRamp": Kind.RAMP,
    "IfcRampFlight": Kind.RAMP,
}
_THINNEST = 0.016
_WIDE_SUPPORT = 0.6
_FITTINGS = ("IfcCurtainWall", "IfcRailing", "IfcDoor", "IfcWindow")


def stated_kind(record: Record) -> Kind:
    """What the class says, or for a proxy or the like, the names."""
    return _BY_FAMILY.get(record.family) or _named_kind(record) or Kind.OTHER


def is_rib(record: Record) -> bool:
    return record.predefined == "JOIST" or _word(record) == "rib"


def is_fitting(record: Record, material: Material) -> bool:
    """Glazing, stringers, plates, furniture and the like, which are no structure of ours."""
    if material is Material.CONCRETE or record.family in _BY_FAMILY:
        return False
    if record.family == "IfcMember":
        return (
            record.parent in (*_FITTINGS, "IfcStair", "IfcRamp")
            or record.predefined == "MULLION"
            or (material is Material.OTHER)
        )
    if record.family == "IfcPlate":
        return material is not Material.UNKNOWN or record.parent in _FITTINGS
    return material is Material.OTHER


def is_insert(part: Part, around: Surroundings) -> bool:
    """A pad, a sleeve or a cast-in channel, which precast models draw as beams of a stand-in concrete."""
    solid = part.solid
    if part.mark or not part.is_concrete or part.kind not in (Kind.BEAM, Kind.COLUMN, Kind.OTHER):
        return False
    if (thickness := solid.mean_thickness) >= 0.035:
        return False
    larger = [other for other in around.near(solid.bounds, _WIDE_SUPPORT) if other.solid.mean_thickness > 0.05]
    if any(_is_slice_of(part, other) for other in larger):
        return False
    centres = solid.triangles.mean(axis=1)
    return thickness < _THINNEST or any(other.solid.contains(centres).mean() > 0.5 for other in larger)


def _is_slice_of(part: Part, other: Part) -> bool:
    """A sliver that an exporter cut off a beam has its depth, and one off a column its plan."""
    axes = [2] if part.kind is Kind.BEAM else [0, 1]
    return other.kind is part.kind and np.allclose(part.solid.bounds[:, axes], other.solid.bounds[:, axes], 0, 0.002)


def kind_of(part: Part) -> Kind:
    record, box = part.record, part.box
    kind, named = stated_kind(record), _named_kind(record)
    upright = part.height > max(1.5, 3 * box.length)
    if record.family not in _BY_FAMILY:
        if record.parent in ("IfcStair", "IfcRamp"):
            return _BY_FAMILY[record.parent]
        if kind is Kind.OTHER and part.is_concrete:
            kind = Kind(meaning("mark", [part.mark]) or kind)
        by_shape = record.family == "IfcMember" or (part.is_concrete and record.family != "IfcBuildingElementProxy")
        return kind if kind is not Kind.OTHER and _fits(kind, part) else _shape_kind(part) if by_shape else Kind.OTHER
    if kind is Kind.BEAM and named is Kind.WALL and part.height > max(1.5, 5 * box.width):
        return Kind.WALL
    if kind is Kind.BEAM and upright:
        return Kind.PILE if named is Kind.PILE else Kind.COLUMN
    if kind is Kind.COLUMN and named is Kind.PILE:
        return Kind.PILE
    if kind is Kind.COLUMN and box.length > max(2.5, 5 * part.height, 8 * box.width) and named is not Kind.COLUMN:
        return Kind.BEAM
    if kind is Kind.FOOTING:
        return _foundation_kind(part, named)
    if kind is Kind.SLAB and record.predefined != "LANDING":
        said = record.predefined == "BASESLAB" or has_trait("foundation", _names(record))
        on_grade = part.height < 0.25 and box.width > 3
        if named in (Kind.FOOTING, Kind.CAP, Kind.PILE) or (said and not on_grade):
            return _foundation_kind(part, named)
        if named and named in (Kind.STAIR, Kind.RAMP) and _slopes(part):
            return named
    return kind


def kind_in_place(part: Part, around: Surroundings) -> Kind:
    """A thick little slab with a column on it and nothing under it is a footing; a footing on piles is a cap."""
    stocky = part.height >= 0.15 and part.box.length <= 12 * part.height and part.box.length < 8
    if not (part.kind is Kind.FOOTING or (part.kind is Kind.SLAB and stocky and part.is_concrete)):
        return part.kind
    touching = [
        other
        for other in around.near(part.solid.bounds, 2 * TOUCH)
        if other is not part and other.solid.footprint.dwithin(part.solid.footprint, TOUCH)
    ]
    below = {other.kind for other in touching if other.solid.bottom < part.solid.bottom - 0.3}
    if Kind.PILE in below:
        return Kind.CAP
    kinds = {other.kind for other in touching}
    alone = not below and Kind.COLUMN in kinds and not kinds & {Kind.BEAM, Kind.STAIR, Kind.SLAB}
    return Kind.FOOTING if alone else part.kind


def _foundation_kind(part: Part, named: Kind | None) -> Kind:
    if part.height > max(1.5, 2.5 * part.box.length):
        is_cap = part.record.predefined == "PILE_CAP" and part.height < 4 * part.box.length
        return Kind.CAP if is_cap or _has_head(part) else Kind.PILE
    if part.record.predefined == "FOOTING_BEAM" or (named is Kind.BEAM and _fits(Kind.BEAM, part)):
        return Kind.BEAM
    return Kind.CAP if part.record.predefined == "PILE_CAP" or named in (Kind.CAP, Kind.PILE) else Kind.FOOTING


def _has_head(part: Part) -> bool:
    """Whether it is a cap drawn as one body with its piles."""
    head, shaft = (part.solid.cut(Plane.level(part.solid.top - depth)) for depth in (0.1, part.height / 2))
    return head.area > 2 * shaft.area


def _word(record: Record) -> str | None:
    return meaning("kind", (record.first("kind"), *_names(record)))


def _names(record: Record) -> list[str]:
    """Its own, and its material's if that is one word: a model imported from elsewhere has "Estacas" for material."""
    return [*record.labels, *(layer.name for layer in record.layers[:1] if layer.name.isalpha())]


def _named_kind(record: Record) -> Kind | None:
    word = _word(record)
    return None if word is None else Kind.BEAM if word == "rib" else Kind(word)


def _fits(kind: Kind, part: Part) -> bool:
    """Whether a shape can be what its name says: a "floor lamp" is no slab."""
    box = part.box
    match kind:
        case Kind.BEAM:
            return box.length > 1.5 * box.width
        case Kind.COLUMN | Kind.PILE:
            return part.height > box.width
        case Kind.SLAB:
            return box.width > max(0.5, part.height)
        case Kind.WALL:
            return min(box.length, part.height) > 2 * box.width
    return True


def _shape_kind(part: Part) -> Kind:
    length, width, height = part.box.length, part.box.width, part.height
    depth = part.solid.volume / max(part.solid.footprint.area, 1e-9)
    if height > 2 * length:
        return Kind.COLUMN
    if length > 3 * width and depth > max(1.5, 5 * width):
        return Kind.WALL
    if length > 3 * width and width < max(1.0, 3 * depth):
        return Kind.BEAM
    return Kind.SLAB if width > 4 * depth else Kind.OTHER


def _slopes(part: Part) -> bool:
    """Whether much of it slopes, or it is stepped."""
    normals, areas = part.solid.normals, part.solid.face_areas
    sloping = areas[(np.abs(normals[:, 2]) > 0.3) & (np.abs(normals[:, 2]) < 0.9995)].sum()
    return sloping > 0.1 * areas.sum() or part.height > 0.6
