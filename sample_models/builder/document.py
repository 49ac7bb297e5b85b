"""The IFC file under a model: header, units, storeys, products, properties and bars."""

import hashlib
import math
import zipfile
from collections import defaultdict
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, Literal, Unpack

import ifcopenshell
import ifcopenshell.guid
import numpy as np

from .bends import pin, rounded
from .geometry import Geometry
from .parts import Data, Part
from .shapes import Array, Point, Points, Solid, axes, heading

STOREYS = {"Térreo": 0.0, "Cobertura": 3.0}
_VALUE_TYPES = {bool: "IfcBoolean", int: "IfcInteger", float: "IfcReal", str: "IfcLabel"}


class Document:
    def __init__(
        self,
        name: str = "Edifício",
        *,
        schema: Literal["IFC2X3", "IFC4", "IFC4X3"] = "IFC4",
        unit: Literal["m", "cm", "mm", "ft"] = "m",
        body: Literal["extrusion", "brep", "mapped", "tessellation"] = "extrusion",
        repeats: Literal["mapped", "separate"] = "mapped",
        rotation: float = 0.0,
        offset: Point = (0, 0, 0),
        storeys: Mapping[str, float] = STOREYS,
        **data: Unpack[Data],
    ) -> None:
        """`repeats` writes a set of bars as one entity or as one each; `data` holds defaults for every member.

        GlobalIds depend on the model's name and the order of the calls, so two files to federate need two names.
        """
        if (schema, body) == ("IFC2X3", "tessellation"):
            raise ValueError("IFC2X3 has no tessellations")
        self.storeys = dict(storeys)
        self._name, self._body, self._repeats = name, body, repeats
        self._data: Data = {"material": "Concreto", **data}
        self._file: Any = ifcopenshell.file(schema=schema)
        self._old = schema == "IFC2X3"
        self._geometry = Geometry(self._file, unit)
        self._new = self._geometry.new
        self._counts: dict[str, int] = defaultdict(int)
        self._materials: dict[str, Any] = {}
        self._frames: dict[int, Array] = {}
        self._relations: dict[tuple[str, int], tuple[Any, list[Any]]] = {}
        self._write_header()
        self._history = self._owner_history() if self._old else None
        self._places = self._spatial_tree(unit, axes(offset, x=heading(rotation)))

    def ifc(self) -> Any:
        """The open ifcopenshell file. More members may be added afterwards."""
        for (side, _), (relation, related) in self._relations.items():
            setattr(relation, side, related)
        return self._file

    def write(self, path: Path | str) -> Path:
        """Zipped if the path ends in .ifczip."""
        path, content = Path(path), self.ifc().to_string().replace("\r\n", "\n").encode()
        if path.suffix == ".ifczip":
            with zipfile.ZipFile(path, "w") as archive:
                archive.writestr(zipfile.ZipInfo(path.stem + ".ifc"), content, zipfile.ZIP_DEFLATED)
        else:
            path.write_bytes(content)
        return path

    def element(self, name: str, *solids: Solid, **data: Unpack[Data]) -> Part:
        """Any element, a proxy by default. With no solid it has no body."""
        return Part(self._file, self._element("IfcBuildingElementProxy", None, name, solids, data))

    def opening(self, host: Part, solid: Solid) -> Part:
        entity = self._rooted("OpeningElement", Name="Abertura")
        self._place(entity, solid.frame, host.entity)
        self._shape(entity, self._geometry.body([solid], "extrusion", np.linalg.inv(solid.frame)))
        self._rooted("RelVoidsElement", RelatingBuildingElement=host.entity, RelatedOpeningElement=entity)
        return Part(self._file, entity)

    def grid(self, x: Mapping[str, float], y: Mapping[str, float], overhang: float = 1.0) -> Part:
        """Named axes at values of x and of y."""

        def lines(at: Mapping[str, float], across: Mapping[str, float], order: int) -> list[Any]:
            ends = (min(across.values()) - overhang, max(across.values()) + overhang)
            curves = {
                tag: self._geometry.polyline([(value, end)[::order] for end in ends]) for tag, value in at.items()
            }
            return [self._new("GridAxis", tag, curve, True) for tag, curve in curves.items()]

        entity = self._rooted("Grid", Name="Eixos", UAxes=lines(x, y, 1), VAxes=lines(y, x, -1))
        self._place(entity, np.eye(4), self._places[None])
        self._contain(entity, self._places[None])
        return Part(self._file, entity)

    def bars(
        self,
        corners: Points,
        diameter: float,
        *,
        radius: float | None = None,
        steel: str | None = "CA-50",
        count: int = 1,
        step: Point = (0, 0, 0),
        shifts: Points | None = None,
        host: Part | None = None,
    ) -> list[Part]:
        """Equal bars along the corner points of a centreline, repeated `count` times by `step`, or at `shifts`.

        `radius` is that of the centreline's bends: by default the least for a main bar, and 0 for sharp corners.
        A `host` aggregates the bars; otherwise only their place tells whose they are.
        """
        radius = (pin(diameter, steel or "") + diameter) / 2 if radius is None else radius
        moves = np.outer(range(count), step) if shifts is None else shifts
        return self.curved_bars(rounded(corners, radius), diameter, moves, steel, host)

    def curved_bars(
        self, stretches: Sequence[Array], diameter: float, shifts: Points, steel: str | None, host: Part | None = None
    ) -> list[Part]:
        """Equal bars along straights (two points) and arcs (three), one at each shift."""
        origin, moves = stretches[0][0], np.array(shifts, dtype=float)
        local = [stretch - origin for stretch in stretches]
        storey = self._storey_near(float(np.vstack(stretches)[:, 2].max() + moves[:, 2].max()))
        parts = []
        for group in [moves] if self._repeats == "mapped" else moves[:, None]:
            entity = self._bar_entity(diameter, steel)
            self._place(entity, axes(origin + group[0]), host.entity if host else self._places[storey])
            shape = self._geometry.bar(local, diameter)
            self._shape(entity, self._geometry.repeated(shape, group - group[0]) if len(group) > 1 else shape)
            if host:
                self._aggregate(entity, host.entity)
            else:
                self._contain(entity, self._places[storey])
            parts.append(Part(self._file, entity))
        return parts

    def _bar_entity(self, diameter: float, steel: str | None) -> Any:
        entity = self._rooted(
            "ReinforcingBar",
            Name=f"ø{diameter * 1000:g}",
            SteelGrade=steel,
            NominalDiameter=self._geometry.length(diameter),
            CrossSectionArea=round(math.pi * diameter**2 / 4, 10),
        )
        if self._old:
            entity.BarRole = "NOTDEFINED"
        return entity

    def _element(self, ifc_class: str, predefined: str | None, name: str, solids: Sequence[Solid], own: Data) -> Any:
        data: Data = {**self._data, **own}
        entity = self._rooted(data.get("ifc_class", ifc_class).removeprefix("Ifc"), Name=name)
        predefined = data.get("predefined", None if "ifc_class" in data else predefined)
        if hasattr(entity, "PredefinedType"):
            entity.PredefinedType = predefined or "NOTDEFINED"
        top = max((ring[:, 2].max() for solid in solids for ring in solid.rings()), default=0.0)
        place = self._places[data.get("storey", self._storey_near(top))]
        frame = solids[0].frame if solids else np.eye(4)
        # As exporters do, an upright body turns with its element, and a lying one turns inside it.
        self._place(entity, frame if frame[2, 2] > 0.999999 else axes(frame[:3, 3]), place)
        self._contain(entity, place)
        if solids:
            self._shape(entity, self._geometry.body(solids, self._body, np.linalg.inv(self._frames[entity.id()])))
        self._describe(entity, data)
        return entity

    def _describe(self, entity: Any, data: Data) -> None:
        if material := data.get("material"):
            if material not in self._materials:
                self._materials[material] = self._new("Material", material)
            self._relate("RelAssociatesMaterial", "RelatingMaterial", self._materials[material], entity)
        fck, cover = data.get("fck_MPa"), data.get("cover")
        concrete = {
            "StrengthClass": fck and f"C{fck:g}",
            "ConcreteCover": cover and ("IfcPositiveLengthMeasure", cover),
            "ExposureClass": data.get("exposure"),
        }
        for name, values in {"Pset_ConcreteElementGeneral": concrete, **data.get("psets", {})}.items():
            if properties := [self._property(key, value) for key, value in values.items() if value is not None]:
                pset = self._rooted("PropertySet", Name=name, HasProperties=properties)
                self._rooted("RelDefinesByProperties", RelatedObjects=[entity], RelatingPropertyDefinition=pset)

    def _property(self, name: str, value: Any) -> Any:
        kind, value = value if isinstance(value, tuple) else (_VALUE_TYPES[type(value)], value)
        value = self._geometry.length(value) if kind.endswith("LengthMeasure") else value
        return self._new("PropertySingleValue", name, None, self._file.create_entity(kind, value))

    def _storey_near(self, height: float) -> str | None:
        return min(self.storeys, key=lambda name: round(abs(self.storeys[name] - height), 6), default=None)

    def _rooted(self, kind: str, **attributes: Any) -> Any:
        self._counts[kind] += 1
        digest = hashlib.sha256(f"{self._name}/{kind}/{self._counts[kind]}".encode()).hexdigest()
        return self._new(kind, ifcopenshell.guid.compress(digest[:32]), self._history, **attributes)

    def _place(self, entity: Any, frame: Array, parent: Any) -> None:
        """`frame` is in the building's axes, and is written relative to the parent."""
        self._frames[entity.id()] = frame
        relative = np.linalg.inv(self._frames[parent.id()]) @ frame
        entity.ObjectPlacement = self._geometry.placement(relative, parent.ObjectPlacement)

    def _shape(self, entity: Any, representation: Any) -> None:
        entity.Representation = self._new("ProductDefinitionShape", None, None, [representation])

    def _relate(self, kind: str, role: str, whole: Any, part: Any, side: str = "RelatedObjects") -> None:
        """One relation serves all the parts of a whole. `ifc` fills it in, so that the cost stays linear."""
        if (side, whole.id()) not in self._relations:
            self._relations[side, whole.id()] = (self._rooted(kind, **{role: whole}), [])
        self._relations[side, whole.id()][1].append(part)

    def _contain(self, entity: Any, place: Any) -> None:
        self._relate("RelContainedInSpatialStructure", "RelatingStructure", place, entity, "RelatedElements")

    def _aggregate(self, part: Any, whole: Any) -> None:
        self._relate("RelAggregates", "RelatingObject", whole, part)

    def _spatial_tree(self, unit: str, frame: Array) -> dict[str | None, Any]:
        """The storeys by name, and the building under None. The site's placement turns and moves everything."""
        contexts = [self._geometry.context.ParentContext]
        project = self._rooted("Project", Name=self._name, RepresentationContexts=contexts)
        project.UnitsInContext = self._units(unit)
        site = self._rooted("Site", Name="Terreno", CompositionType="ELEMENT")
        site.ObjectPlacement = self._geometry.placement(frame)
        self._frames[site.id()] = np.eye(4)
        building = self._rooted("Building", Name=self._name, CompositionType="ELEMENT")
        self._place(building, np.eye(4), site)
        self._aggregate(site, project)
        self._aggregate(building, site)
        places: dict[str | None, Any] = {None: building}
        for name, level in self.storeys.items():
            elevation = self._geometry.length(level)
            places[name] = self._rooted("BuildingStorey", Name=name, CompositionType="ELEMENT", Elevation=elevation)
            self._place(places[name], axes((0, 0, level)), building)
            self._aggregate(places[name], building)
        return places

    def _units(self, unit: str) -> Any:
        length = self._new("SIUnit", None, "LENGTHUNIT", {"cm": "CENTI", "mm": "MILLI"}.get(unit), "METRE")
        if unit == "ft":
            factor = self._new("MeasureWithUnit", self._new("LengthMeasure", self._geometry.metres), length)
            dimensions = self._new("DimensionalExponents", 1, 0, 0, 0, 0, 0, 0)
            length = self._new("ConversionBasedUnit", dimensions, "LENGTHUNIT", "foot", factor)
        others = {"AREAUNIT": "SQUARE_METRE", "VOLUMEUNIT": "CUBIC_METRE", "PLANEANGLEUNIT": "RADIAN"}
        return self._new(
            "UnitAssignment", [length, *(self._new("SIUnit", None, k, None, n) for k, n in others.items())]
        )

    def _owner_history(self) -> Any:
        maker = self._new("Organization", Name="Estribo")
        user = self._new("PersonAndOrganization", self._new("Person", FamilyName="Estribo"), maker)
        application = self._new("Application", maker, "1", "Estribo sample builder", "estribo-samples")
        return self._new("OwnerHistory", user, application, None, "NOCHANGE", CreationDate=0)

    def _write_header(self) -> None:
        header = self._file.header.file_name
        header.name, header.time_stamp = self._name, "2026-01-01T00:00:00"
        header.author, header.organization, header.authorization = ("",), ("",), ""
        header.preprocessor_version, header.originating_system = "IfcOpenShell", "Estribo sample builder"
