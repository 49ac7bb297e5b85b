"""What a member is made of and loaded with, and where each value came from."""

from dataclasses import dataclass
from enum import StrEnum
from typing import Generic, TypeVar

T = TypeVar("T", covariant=True)


class Origin(StrEnum):
    MODEL = "model"
    PROJECT = "project"
    DEFAULT = "default"


@dataclass(frozen=True, slots=True)
class Value(Generic[T]):
    value: T
    origin: Origin
    source: str = ""
    """The property, the material name or the project key. For a default, the key that would set it."""


class Kind(StrEnum):
    BEAM = "beam"
    COLUMN = "column"
    SLAB = "slab"
    WALL = "wall"
    FOOTING = "footing"
    CAP = "cap"
    PILE = "pile"
    STAIR = "stair"
    RAMP = "ramp"
    OTHER = "other"


class Material(StrEnum):
    CONCRETE = "concrete"
    STEEL = "steel"
    TIMBER = "timber"
    MASONRY = "masonry"
    OTHER = "other"
    UNKNOWN = "unknown"


@dataclass(frozen=True, slots=True)
class Spec:
    """An element's data, in m, kN and kPa. None means that neither the model nor the project file gives it."""

    fck: Value[float] | None = None
    cover: Value[float] | None = None
    """The declared nominal cover; the bars, where there are any, tell the real one."""
    exposure: Value[str] | None = None
    """The environment class: "I", "II", "III" or "IV"."""
    aggregate: Value[float] | None = None
    """The largest aggregate size; 19 mm by default."""
    slab_use: Value[str] | None = None
    """"roof", "floor", "light-vehicles" (up to 30 kN) or "heavy-vehicles"."""
    against_soil: Value[bool] | None = None
    """True by default for footings, caps and piles, and otherwise not known."""
    prestressed: Value[bool] | None = None
    load_bearing: bool | None = None
    """What the model says; some exporters write False on every member."""
    finishes: Value[float] | None = None
    """Permanent load besides self-weight and walls: kN/m² on a slab or stair, kN/m on a beam."""
    walls: Value[float] | None = None
    live: Value[float] | None = None
