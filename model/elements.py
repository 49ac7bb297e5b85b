"""How the typed building refers back to the IFC."""

from dataclasses import dataclass
from enum import StrEnum

from ..rules.text import Text
from .values import Kind, Material


@dataclass(frozen=True, slots=True)
class Element:
    """One IFC product. Real files repeat GlobalIds, so `source` and `id` are its key."""

    source: int
    """The position of its file in `Building.sources`."""
    id: int
    """Its number in the file; negative for one that could not be loaded and is not in `Source.file`."""
    guid: str
    ifc_class: str
    name: str
    storey: str
    """The storey that the file puts it in, or empty."""

    def __hash__(self) -> int:
        return self.id


class Omission(StrEnum):
    UNREADABLE = "unreadable"
    """It has no body, or one that cannot be read or measured."""
    UNCLASSIFIED = "unclassified"
    """A proxy or the like, that nothing marks as a structural member or as anything else."""


@dataclass(frozen=True, slots=True)
class LeftOut:
    """An element that may be structure or reinforcement and is in no member and no bar set."""

    element: Element
    omission: Omission
    reason: Text
    kind: Kind = Kind.OTHER
    material: Material = Material.UNKNOWN
    is_bar: bool = False
