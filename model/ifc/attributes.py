"""Names, storeys, materials and properties of a file's elements, each relationship read once."""

import fnmatch
from collections import defaultdict
from collections.abc import Iterator, Sequence
from operator import itemgetter
from typing import Any

from ..elements import Element
from ..project import PropertyRow
from ..spellings import plain
from .placements import MAX_NESTING
from .records import Layer, Property, Record
from .source import Source
from .units import Units, si_factor


class Attributes:
    def __init__(self, source: Source, index: int, units: Units, rows: Sequence[PropertyRow]) -> None:
        self._file, self._index, self._units = source.file, index, units
        self._rows: dict[str, list[tuple[int, PropertyRow]]] = defaultdict(list)
        for rank, row in enumerate(rows):
            self._rows[plain(row.name)].append((rank, row))
        self._sets: dict[int, list[tuple[int, Property]]] = {}
        self._matches: dict[tuple[str, int], list[tuple[int, Property]]] = {}
        self._layers: dict[int, tuple[Layer, ...]] = {}
        self._definitions = self._related("IfcRelDefinesByProperties", many=4, one=5)
        self._types = self._related("IfcRelDefinesByType", many=4, one=5)
        self._materials = self._related("IfcRelAssociatesMaterial", many=4, one=5)
        self._containers = self._related("IfcRelContainedInSpatialStructure", many=4, one=5)
        self._parents = self._related("IfcRelAggregates", many=5, one=4) | self._related("IfcRelNests", many=5, one=4)
        self._products = self._related("IfcRelAssignsToProduct", many=4, one=6)
        self._children: dict[int, set[int]] = defaultdict(set)
        for child, (parent, *_) in self._parents.items():
            self._children[parent.id()].add(child)

    def element(self, product: Any) -> Element:
        storey = next((_text(e[2]) for e in self._ancestors(product) if e.is_a("IfcBuildingStorey")), "")
        return Element(self._index, product.id(), _text(product[0]), product.is_a(), _text(product[2]), storey)

    def record(self, product: Any, family: str) -> Record:
        kind = next(iter(self._types.get(product.id(), ())), None)
        parent = self.parent(product)
        owners = [owner for owner in (product, kind, parent) if owner is not None]
        predefined = (_text(getattr(owner, "PredefinedType", "")) for owner in owners[: 2 if kind else 1])
        labels = (product[2], product[4], kind and kind[2], product[3])
        if family.startswith("IfcReinforcing"):
            labels = (product.SteelGrade, *labels)
        layers = (self._layers_of(m) for owner in owners for m in self._materials.get(owner.id(), ()))
        return Record(
            self.element(product),
            family,
            next((name for name in predefined if name not in ("", "NOTDEFINED", "USERDEFINED")), ""),
            tuple(dict.fromkeys(filter(None, map(_text, labels)))),
            _text(product[7]),
            parent.is_a() if parent else "",
            next(filter(None, layers), ()),
            self._properties(owners),
        )

    def parent(self, product: Any) -> Any:
        """The element that this one is a part of."""
        parent = next(iter(self._parents.get(product.id(), ())), None)
        return parent if parent is not None and parent.is_a("IfcElement") else None

    def children(self, product: Any) -> list[Any]:
        return [self._file.by_id(number) for number in sorted(self._children.get(product.id(), ()))]

    def linked(self, bar: Any) -> frozenset[int]:
        """The elements that a bar is assigned to or part of, and the other parts of its assemblies."""
        numbers = {product.id() for product in self._products.get(bar.id(), ())}
        for whole in self._ancestors(bar):
            if whole.is_a("IfcElement"):
                numbers |= {whole.id(), *(p.id() for p in self._products.get(whole.id(), ()))}
                numbers |= self._children[whole.id()]
        return frozenset(numbers)

    def _related(self, relationship: str, many: int, one: int) -> dict[int, list[Any]]:
        related: dict[int, list[Any]] = {}
        for rel in self._file.by_type(relationship):
            relating, objects = rel[one], rel[many]
            if relating is not None and isinstance(objects, tuple):
                targets = _unwrapped(relating)
                for entity in _unwrapped(objects):
                    related.setdefault(entity.id(), []).extend(targets)
        return {number: targets for number, targets in related.items() if targets}

    def _ancestors(self, entity: Any) -> Iterator[Any]:
        for _ in range(MAX_NESTING):
            above = self._parents.get(entity.id()) or self._containers.get(entity.id())
            if not above:
                return
            entity = above[0]
            yield entity

    def _properties(self, owners: list[Any]) -> dict[str, list[Property]]:
        """A value comes from the element, or else from its type, or else from the whole that it is a part of."""
        found: dict[str, list[Property]] = {}
        for owner in reversed(owners):
            sets = (owner[5] or ()) if owner.is_a("IfcTypeObject") else self._definitions.get(owner.id(), ())
            own: dict[str, list[Property]] = {}
            for _, one in sorted((match for s in sets for match in self._set(s)), key=itemgetter(0)):
                own.setdefault(one.row.value, []).append(one)
            found |= own
        return found

    def _set(self, definition: Any) -> list[tuple[int, Property]]:
        """The properties of a set that match a row, each with that row's place in the table."""
        if (number := definition.id()) not in self._sets:
            self._sets[number] = found = []
            if definition.is_a() == "IfcPropertySet":
                set_name = _text(definition[2])
                for entity in definition[4] or ():
                    if (key := (set_name, entity.id())) not in self._matches:
                        self._matches[key] = self._match(set_name, entity)
                    found += self._matches[key]
        return self._sets[number]

    def _match(self, set_name: str, entity: Any) -> list[tuple[int, Property]]:
        name = _text(entity[0])
        rows = [
            (k, r) for k, r in self._rows.get(plain(name), ()) if fnmatch.fnmatchcase(plain(set_name), plain(r.pset))
        ]
        value = self._value(entity) if rows else None
        first = {row.value: (rank, row) for rank, row in reversed(rows)}.values()  # a later row may mean another unit
        return [(rank, Property(row, f"{set_name}.{name}", *value)) for rank, row in first] if value else []

    def _value(self, entity: Any) -> tuple[str | float | bool, float | None] | None:
        """A property's value, and that value in SI where its type tells the unit."""
        if entity.is_a("IfcPropertyEnumeratedValue") and entity[2]:
            wrapped, unit = entity[2][0], None
        elif entity.is_a("IfcPropertySingleValue") and entity[2] is not None:
            wrapped, unit = entity[2], entity[3]
        else:
            return None
        value = getattr(wrapped, "wrappedValue", wrapped)
        if isinstance(value, bool):
            return value, None
        if not isinstance(value, int | float):
            return (text, None) if (text := _text(value)) else None
        measure = wrapped.is_a() if hasattr(wrapped, "is_a") else ""
        if unit is not None and unit.is_a("IfcNamedUnit"):
            return float(value), value * si_factor(unit)
        if measure.endswith("LengthMeasure"):
            return float(value), value * self._units.length
        if measure == "IfcPressureMeasure":
            return float(value), value * self._units.pressure
        return float(value), None

    def _layers_of(self, material: Any) -> tuple[Layer, ...]:
        if material.id() not in self._layers:
            self._layers[material.id()] = ()  # ends a definition that refers to itself
            self._layers[material.id()] = tuple(self._read_layers(material))
        return self._layers[material.id()]

    def _read_layers(self, material: Any) -> Iterator[Layer]:
        if material.is_a("IfcMaterial"):
            yield self._layer(material, None)
        elif material.is_a("IfcMaterialLayer"):
            yield self._layer(material[0], (material[1] or 0.0) * self._units.length)
        else:
            for name in (
                "ForLayerSet",
                "MaterialLayers",
                "ForProfileSet",
                "MaterialProfiles",
                "MaterialConstituents",
                "Materials",
                "Material",
            ):
                for part in _unwrapped(getattr(material, name, None) or ()):
                    yield from self._layers_of(part)

    def _layer(self, material: Any, thickness: float | None) -> Layer:
        if material is None:
            return Layer("", thickness=thickness)
        return Layer(_text(material[0]), _text(getattr(material, "Category", "")), thickness, self._strength(material))

    def _strength(self, material: Any) -> float | None:
        for definition in self._file.get_inverse(material):
            if definition.is_a("IfcMaterialProperties"):
                if strength := getattr(definition, "CompressiveStrength", None):
                    return strength * self._units.pressure
                for entity in getattr(definition, "Properties", None) or getattr(definition, "ExtendedProperties", ()):
                    if entity[0] == "CompressiveStrength" and (value := self._value(entity)):
                        return value[1]
        return None


def _text(value: object) -> str:
    return " ".join(value.split()) if isinstance(value, str) else ""


def _unwrapped(value: Any) -> list[Any]:
    """The entities in an attribute that holds one, a list or a set of definitions, or in a damaged file anything."""
    if hasattr(value, "id") and not value.id():
        value = value.wrappedValue
    return [entity for entity in (value if isinstance(value, tuple) else [value]) if hasattr(entity, "id")]
