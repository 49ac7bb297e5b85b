"""What the kit returns for each member: enough to find it in the file and to put bars in it."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, TypedDict

from .shapes import Array, Profile


class Data(TypedDict, total=False):
    """The keywords that every member takes."""

    ifc_class: str
    predefined: str | None
    material: str | None
    storey: str | None
    """By default the storey nearest to the member's top. None leaves it in the building."""
    psets: Mapping[str, Mapping[str, Any]]
    """Values are Python values, or pairs such as ("IfcLengthMeasure", 0.03); lengths are converted."""
    fck_MPa: float | None
    cover: float | None
    exposure: str | None


@dataclass(frozen=True, eq=False)
class Part:
    file: Any
    """Held so that the entity outlives the model: IfcOpenShell crashes on an entity whose file is gone."""
    entity: Any

    @property
    def guid(self) -> str:
        return self.entity.GlobalId

    @property
    def name(self) -> str:
        return self.entity.Name


@dataclass(frozen=True, eq=False)
class Beam(Part):
    start: Array
    end: Array
    width: float
    """Of the web, at the soffit."""
    depth: float


@dataclass(frozen=True, eq=False)
class Column(Part):
    frame: Array
    """Of the section, at z = 0."""
    profile: Profile
    bottom: float
    top: float


@dataclass(frozen=True, eq=False)
class Slab(Part):
    outline: Profile
    top: float
    thickness: float
    openings: tuple[Profile, ...]


@dataclass(frozen=True, eq=False)
class Wall(Part):
    frame: Array
    """At the start of its axis and z = 0, with x along it."""
    length: float
    thickness: float
    bottom: float
    top: float


@dataclass(frozen=True, eq=False)
class Footing(Part):
    frame: Array
    """At the middle of its base."""
    size: tuple[float, float]
    edge: float
    """The height of its sides."""
