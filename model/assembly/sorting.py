"""Decides what each element is, and sets aside what is no structure or cannot be told."""

from collections.abc import Sequence

import numpy as np

from ...rules.text import Text
from ..elements import LeftOut, Omission
from ..geometry.index import BoxIndex
from ..ifc.contents import BAR_FAMILIES
from ..ifc.records import BarRecord, BodyRecord, Record
from ..project import Override
from ..values import Kind, Material, Origin, Value
from .kinds import is_fitting, is_insert, kind_in_place, kind_of, stated_kind
from .materials import material_by_shape, stated_material, stated_materials
from .names import mark_of
from .parts import Part, Surroundings, say
from .specs import Specs


def sort_out(bodies: Sequence[BodyRecord], bars: Sequence[BarRecord], specs: Specs) -> tuple[list[Part], list[LeftOut]]:
    parts, left_out, fixed = [], [], set()
    middles = np.reshape([bar.at + bar.line.corners.mean(axis=0) for bar in bars], (-1, 3))
    bar_index = BoxIndex(middles[:, None].repeat(2, axis=1))
    for body, material in zip(bodies, stated_materials([body.record for body in bodies]), strict=True):
        record = body.record
        part = Part(record, body.solid, body.sweep, material, mark_of(record))
        part.kind = kind_of(part)
        overrides = specs.overrides(record, part.kind, [part.mark])
        if treat_as := next((one.treat_as for one in overrides if one.treat_as), None):
            part.kind = Kind(treat_as)
            fixed.add(part)
        if not treat_as and is_fitting(
            record, _settled(part.material, [one for one in overrides if one.material], specs, False).value
        ):
            continue
        stated = part.material
        holds_bars = not part.is_concrete and part.solid.contains(middles[bar_index.near(part.solid.bounds)]).sum() >= 4
        part.material = _settled(material_by_shape(part, holds_bars), overrides, specs, part.kind is not Kind.OTHER)
        if part.is_concrete and part.kind is Kind.OTHER and stated is not part.material and not treat_as:
            part.kind = kind_of(part)
        if part.kind is not Kind.OTHER or part.is_concrete:
            parts.append(part)
        elif part.material.value is Material.UNKNOWN and not treat_as:
            left_out.append(_unclassified(record))
    around = Surroundings(parts)
    if inserts := {part for part in parts if part not in fixed and is_insert(part, around)}:
        left_out += [LeftOut(p.record.element, Omission.UNCLASSIFIED, say("insert")) for p in parts if p in inserts]
        parts = [part for part in parts if part not in inserts]
        around = Surroundings(parts)
    for part, kind in [(part, kind_in_place(part, around)) for part in parts if part not in fixed]:
        part.kind = kind
    return parts, left_out


def unreadable(record: Record, reason: Text, specs: Specs) -> LeftOut | None:
    """None for an element that would not have been a member anyway."""
    if record.family in BAR_FAMILIES:
        return LeftOut(record.element, Omission.UNREADABLE, reason, material=Material.STEEL, is_bar=True)
    kind = stated_kind(record)
    material = _settled(stated_material(record), specs.overrides(record, kind, [mark_of(record)]), specs, False).value
    if is_fitting(record, material):
        return None
    if kind is Kind.OTHER and material is Material.UNKNOWN and record.element.id > 0:
        return _unclassified(record)
    return LeftOut(record.element, Omission.UNREADABLE, reason, kind, material)


def _unclassified(record: Record) -> LeftOut:
    return LeftOut(record.element, Omission.UNCLASSIFIED, say("unclassified", ifc_class=record.element.ifc_class))


def _settled(material: Value[Material], overrides: list[Override], specs: Specs, fall_back: bool) -> Value[Material]:
    stated = None if fall_back and material.origin is Origin.DEFAULT else material
    given = specs.settle(overrides, "materials", "material", stated) or material
    return Value(Material(given.value), given.origin, given.source)
