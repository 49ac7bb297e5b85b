"""Tells concrete from steel, timber and masonry, whatever the IFC class suggests."""

import re
from collections import defaultdict
from collections.abc import Sequence

from ..ifc.records import Layer, Record
from ..values import Kind, Material, Origin, Value
from ..words import meaning
from .parts import Part

_LEAST_CONCRETE = 0.035  # a layer or a wall of a section that is thinner than this is no concrete structure
_STRUCTURAL = (Material.CONCRETE, Material.MASONRY, Material.STEEL, Material.TIMBER)
_USUALLY_CONCRETE = (
    *("IfcBeam", "IfcColumn", "IfcSlab", "IfcFooting", "IfcPile", "IfcCaissonFoundation", "IfcDeepFoundation"),
    *("IfcStair", "IfcStairFlight", "IfcRamp", "IfcRampFlight"),
)
_ASIDE = re.compile(r"\b(com|sob|sobre|apoio|with|under|on)\b.*", re.I)
_NO_MATERIAL = re.compile(r"^[as] ?\d+$|^bloco\b", re.I)  # as a foundation's name, S235 is a number and a block a cap

UNKNOWN = Value(Material.UNKNOWN, Origin.DEFAULT, "materials.material")


def stated_materials(records: Sequence[Record]) -> list[Value[Material]]:
    """A material whose name means nothing is timber or steel if the other elements made of it all are."""
    stated = [stated_material(record) for record in records]
    uses: dict[tuple[Layer, ...], set[Material]] = defaultdict(set)
    for record, material in zip(records, stated, strict=True):
        if material is not UNKNOWN and len(record.layers) == 1 and record.layers[0].name:
            uses[record.layers].add(material.value)
    return [
        Value(next(iter(uses[record.layers])), Origin.MODEL, record.layers[0].name)
        if material is UNKNOWN and uses[record.layers] in ({Material.TIMBER}, {Material.STEEL})
        else material
        for record, material in zip(records, stated, strict=True)
    ]


def stated_material(record: Record) -> Value[Material]:
    """From the element's materials, or else its properties, or else its names."""
    if (layer := core_layer(record)) and (material := material_of(layer)):
        return Value(material, Origin.MODEL, layer.name)
    for said in record.properties.get("material", ()):
        if material := _material([said.value]):
            return Value(material, Origin.MODEL, said.source)
    for value in ("fck", "cover", "casting"):
        if record.properties.get(value):
            return Value(Material.CONCRETE, Origin.MODEL, record.properties[value][0].source)
    for label in record.labels:
        if material := _named_material(label, record.family):
            return Value(material, Origin.MODEL, label)
    return UNKNOWN


def _named_material(label: str, family: str) -> Material | None:
    """A member's name may tell what it carries or lies on: a "beam under masonry" is no masonry."""
    if family not in _USUALLY_CONCRETE:
        return _material([label])
    return _material([_ASIDE.sub("", _NO_MATERIAL.sub("", label))])


def core_layer(record: Record) -> Layer | None:
    """The material that carries: a slab's concrete however thick its fill, or else the thickest structural one."""
    known = [(layer, material) for layer in record.layers if (material := material_of(layer))]
    if len(record.layers) > 1:
        known = [
            (layer, material)
            for layer, material in known
            if material is not Material.CONCRETE or layer.thickness is None or layer.thickness >= _LEAST_CONCRETE
        ]

    def rank(entry: tuple[Layer, Material]) -> tuple[bool, bool, float, bool]:
        concrete = entry[1] is Material.CONCRETE
        return concrete and record.family != "IfcWall", entry[1] in _STRUCTURAL, entry[0].thickness or 0.0, concrete

    if not known:
        return None
    layer, material = max(known, key=rank)
    # A coat of paint says nothing of a thicker layer whose name we do not know.
    hidden = any(not material_of(other) and (other.thickness or 0) > (layer.thickness or 0) for other in record.layers)
    return None if hidden and material not in _STRUCTURAL else layer


def material_of(layer: Layer) -> Material | None:
    return _material([layer.name, layer.category]) or (Material.CONCRETE if layer.strength else None)


def material_by_shape(part: Part, holds_bars: bool) -> Value[Material]:
    """The last word, once the kind is known: thin walls are never concrete, and a massive nameless member is
    assumed to be."""
    material, record = part.material, part.record
    if holds_bars and material.value is not Material.MASONRY and not part.is_concrete:
        return Value(Material.CONCRETE, Origin.MODEL, "IfcReinforcingBar")
    linear = part.kind in (Kind.BEAM, Kind.COLUMN, Kind.PILE)
    if linear and material.value in (Material.CONCRETE, Material.UNKNOWN) and _thin_walled(part):
        return Value(Material.STEEL, Origin.MODEL, "section")
    if material.value is not Material.UNKNOWN or record.family not in _USUALLY_CONCRETE:
        return material
    massive = part.solid.mean_thickness >= _LEAST_CONCRETE
    roofing = record.parent == "IfcRoof" or record.predefined == "ROOF"
    finish = part.kind is Kind.SLAB and (part.load_bearing is False or (roofing and not part.load_bearing))
    return Value(Material.CONCRETE, Origin.DEFAULT, material.source) if massive and not finish else material


def _thin_walled(part: Part) -> bool:
    """A rolled or hollow shape. A solid rectangle is not, however thin, and so is judged and fails."""
    solid = part.solid
    return (
        len(solid.triangles) > 12
        and solid.mean_thickness < 0.022
        and solid.volume < 0.5 * (part.box.length * part.box.width * part.height)
    )


def _material(texts: list[object]) -> Material | None:
    """What a name starts with decides: "concrete with paint" is concrete."""
    word = meaning("material", [part for text in texts for part in (_ASIDE.sub("", str(text)), text)])
    return None if word is None else Material.OTHER if word == "finish" else Material(word)
