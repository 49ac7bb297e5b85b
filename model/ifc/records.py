"""What is read from a file about one element, before anything is made of it. No ifcopenshell type gets past here."""

from dataclasses import dataclass, field

from ..elements import Element
from ..geometry.centreline import Centreline
from ..geometry.plane import Array
from ..geometry.solid import Solid
from ..project import PropertyRow


@dataclass(frozen=True, slots=True)
class Property:
    row: PropertyRow
    """The row of the exporters' table or of the project file that it matched."""
    source: str
    """Its set and its name."""
    value: str | float | bool
    si: float | None = None
    """The value in SI units, if the file says that it is a length or a pressure, or gives its unit."""


@dataclass(frozen=True, slots=True)
class Layer:
    """A material of an element."""

    name: str
    category: str = ""
    thickness: float | None = None
    strength: float | None = None
    """Its CompressiveStrength in Pa."""


@dataclass(eq=False)
class Record:
    element: Element
    family: str
    """Its IFC class without subtypes such as StandardCase."""
    predefined: str = ""
    labels: tuple[str, ...] = ()
    """Its name, object type, type name and description; before them, a bar's steel grade."""
    tag: str = ""
    parent: str = ""
    """The IFC class of the element that it is a part of."""
    layers: tuple[Layer, ...] = ()
    """Of a layered element, from the first layer to the last."""
    properties: dict[str, list[Property]] = field(default_factory=dict)
    """By the value that they give, such as "fck"; those of the project file's rows first."""

    def first(self, value: str) -> str | float | bool | None:
        found = self.properties.get(value)
        return found[0].value if found else None


@dataclass(eq=False)
class BodyRecord:
    record: Record
    solid: Solid
    sweep: Array | None = None
    """The direction of the extrusion, if the body is a single one."""


@dataclass(frozen=True, eq=False)
class BarRecord:
    """One physical bar: `line`, which equal and parallel bars share and which starts at the origin, moved to `at`."""

    record: Record
    line: Centreline
    at: Array
    diameter: float
    linked: frozenset[int] = frozenset()
    """The numbers of the elements that the file ties it to, directly or through an assembly."""
