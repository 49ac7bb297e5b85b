"""Reads all that Estribo needs from one file. An element that cannot be read is noted, and the rest goes on."""

import contextlib
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from ...rules.errors import InputError
from ...rules.text import Text
from ..elements import Element
from ..geometry.arcs import polyline
from ..geometry.plane import Array, unit
from ..geometry.solid import Solid
from ..progress import Progress, track
from ..project import PropertyRow
from ..words import has_trait
from .attributes import Attributes
from .bodies import Bodies
from .placements import UnreadableError
from .records import BarRecord, BodyRecord, Record
from .reinforcement import Reinforcement
from .source import Source, say
from .units import Units

BAR_FAMILIES = ("IfcReinforcingBar", "IfcReinforcingMesh", "IfcTendon")
_BODY_FAMILIES = (
    *("IfcBeam", "IfcColumn", "IfcSlab", "IfcWall", "IfcFooting", "IfcPile", "IfcCaissonFoundation"),
    *("IfcStair", "IfcStairFlight", "IfcRamp", "IfcRampFlight", "IfcRoof", "IfcMember", "IfcPlate"),
    *("IfcBuildingElementProxy", "IfcBuildingElementPart", "IfcElementAssembly", "IfcChimney", "IfcCivilElement"),
)
_BARE_CLASSES = ("IfcBuiltElement", "IfcDeepFoundation")
"""IFC4X3 lets an element be of these, which their subtypes are not to be read as."""


@dataclass
class Contents:
    """In metres and in the model's axes."""

    name: str = ""
    storeys: list[tuple[float, str]] = field(default_factory=list)
    grids: list[tuple[str, Array]] = field(default_factory=list)
    bodies: list[BodyRecord] = field(default_factory=list)
    bars: list[BarRecord] = field(default_factory=list)
    unreadable: list[tuple[Record, Text]] = field(default_factory=list)


def read_into(
    contents: Contents, source: Source, index: int, rows: Sequence[PropertyRow], progress: Progress | None
) -> None:
    try:
        reader = _Reader(source, index, rows)
        reader.read_setting(contents)
    except (AttributeError, LookupError, RuntimeError, TypeError, ValueError) as error:
        raise InputError(source.path or source.label, say("bad-structure", cause=error)) from None
    reader.read_elements(contents, progress)


class _Reader:
    def __init__(self, source: Source, index: int, rows: Sequence[PropertyRow]) -> None:
        self._source, self._index, self._units = source, index, Units.of(source)
        self._bodies = Bodies(source, self._units)
        self._reinforcement = Reinforcement(self._bodies)
        self._attributes = Attributes(source, index, self._units, rows)

    def read_setting(self, contents: Contents) -> None:
        contents.name = contents.name or self._name()
        contents.storeys += [self._storey(storey) for storey in self._all("IfcBuildingStorey")]
        for grid in self._all("IfcGrid"):
            with contextlib.suppress(Exception):  # the plans can do without the model's axes
                contents.grids += self._grid(grid)

    def read_elements(self, contents: Contents, progress: Progress | None) -> None:
        products = [(product, family) for family in _BODY_FAMILIES + BAR_FAMILIES for product in self._all(family)]
        products += [(product, name) for name in _BARE_CLASSES for product in self._all(name, subtypes=False)]
        for product, family in track(products, say("reading", file=self._source.label), progress):
            self._read(product, family, contents)
        contents.bars += self._reinforcement.pieced_bars()
        for number, ifc_class, guid in self._source.lost:
            if not ifc_class.upper().startswith(("IFCREL", "IFCPROPERTY")):
                record = Record(Element(self._index, -number, guid, ifc_class, "", ""), ifc_class)
                contents.unreadable.append((record, say("not-in-schema", name=ifc_class)))

    def _all(self, ifc_class: str, subtypes: bool = True) -> list[Any]:
        try:
            return sorted(self._source.file.by_type(ifc_class, subtypes), key=lambda entity: entity.id())
        except RuntimeError:  # the class is not in this schema
            return []

    def _read(self, product: Any, family: str, contents: Contents) -> None:
        record = Record(Element(self._index, product.id(), str(product[0]), product.is_a(), "", ""), family)
        try:
            record = self._attributes.record(product, family)
            if family == "IfcBuildingElementProxy" and self._is_bar(product, record):
                record.family = family = "IfcReinforcingBar"
            if family == "IfcTendon":
                raise UnreadableError(say("tendon"))
            if family in BAR_FAMILIES:
                contents.bars += self._reinforcement.bars(product, record, self._attributes.linked(product))
            elif body := self._body(product, record):
                contents.bodies.append(body)
        except UnreadableError as error:
            contents.unreadable.append((record, error.reason))
        except Exception as error:  # a damaged entity can fail in any way, and must not stop the run
            contents.unreadable.append((record, say("bad-geometry", cause=str(error).split("\n")[0][:120])))

    def _is_bar(self, proxy: Any, record: Record) -> bool:
        """A pipe or a handrail is a swept disk too, so its name or its steel must say what it is."""
        said = has_trait("rebar", (*record.labels, *(layer.name for layer in record.layers)))
        return said and {item.is_a("IfcSweptDiskSolid") for item, _ in self._bodies.items(proxy)} == {True}

    def _body(self, product: Any, record: Record) -> BodyRecord | None:
        """None for a whole that its parts stand for, and for a part that its whole stands for."""
        if record.family == "IfcBuildingElementPart" and record.parent not in ("", "IfcElementAssembly"):
            return None
        items = self._bodies.items(product)
        children = [] if items else [c for c in self._attributes.children(product) if any(map(c.is_a, _BODY_FAMILIES))]
        parts = [child for child in children if child.is_a("IfcBuildingElementPart")]
        if record.family == "IfcElementAssembly" and not items:
            return None
        if parts:
            solids = [self._bodies.solid(part, self._bodies.items(part)) for part in parts]
            layers = [
                replace(layer, thickness=solid.mean_thickness)
                for part, solid in zip(parts, solids, strict=True)
                for layer in self._attributes.record(part, "").layers[:1]
            ]
            return BodyRecord(replace(record, layers=record.layers or tuple(layers)), Solid.union(solids))
        if children:
            return None
        solid, (item, matrix) = self._bodies.solid(product, items), items[0]
        if len(items) > 1 or item.is_a() != "IfcExtrudedAreaSolid":
            return BodyRecord(record, solid)
        return BodyRecord(record, solid, unit((matrix @ self._bodies.placements.axes(item[1]))[:3, :3] @ item[2][0]))

    def _name(self) -> str:
        project = self._all("IfcProject")[0]
        names = (name.strip() for name in (project.LongName, project.Name) if isinstance(name, str))
        return next(filter(None, names), self._source.stem)

    def _storey(self, storey: Any) -> tuple[float, str]:
        """Its placement tells its height in the axes that the members are in; `Elevation` may be from another datum."""
        elevation = storey.Elevation * self._units.length if isinstance(storey.Elevation, float) else 0.0
        level = elevation
        with contextlib.suppress(Exception):
            if storey.ObjectPlacement:
                level = float(self._bodies.placement(storey)[2, 3])
                if not self._bodies.placements.axes(storey.ObjectPlacement[1])[2, 3] and abs(level - elevation) > 1e-3:
                    level = self._level_of_unraised(level, elevation)
        return round(level, 4) + 0.0, self._attributes.element(storey).name or f"{level:+.2f}"

    def _level_of_unraised(self, placed: float, elevation: float) -> float:
        """Some files place every storey at the building's origin and give its height as `Elevation` alone."""
        placements = [storey.ObjectPlacement for storey in self._all("IfcBuildingStorey")]
        raised = any(self._bodies.placements.axes(placement[1])[2, 3] for placement in placements if placement)
        return placed if raised or len(placements) == 1 else placed + elevation

    def _grid(self, grid: Any) -> list[tuple[str, Array]]:
        matrix = self._bodies.placement(grid)
        return [
            (
                str(axis.AxisTag or ""),
                polyline(self._bodies.curves.path(axis.AxisCurve)) @ matrix[:3, :3].T + matrix[:3, 3],
            )
            for axis in (*grid.UAxes, *grid.VAxes, *(grid.WAxes or ()))
        ]
