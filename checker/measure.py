"""The contract between what is measured on a member and the rules that judge it.

A measure knows geometry and no limit. It yields readings; a rule file says which limit they must meet, as a
constant, a table or a formula. Tables, formulas and a rule's conditions take their inputs from the reading's facts,
then from the facts of the element and the project (`fck`, `exposure`, `aggregate`, `kind`, `edition` and so on).
"""

from collections.abc import Callable, Hashable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, TypeVar

from ..model.bars import BarSet
from ..model.building import Building
from ..model.geometry.plane import Array
from ..model.members import Member, Piece
from ..model.values import Value
from ..rules.text import Text

T = TypeVar("T")

Fact = float | str | bool
Stretch = tuple[float, float]
Subjects = type[Member] | tuple[type[Member], ...] | type[BarSet]


@dataclass(frozen=True, slots=True)
class Among:
    """A fact that is not known, but is one of these values."""

    values: tuple[Fact, ...]
    reasons: tuple[Text, ...] = ()


Known = Mapping[str, Fact | Value[Fact] | Among | None]


@dataclass(frozen=True, slots=True)
class Reading:
    """One measured value. Of the readings on an element, its finding reports the worst against its own limit."""

    value: float | Value[float]
    """In m, kN, kPa and radians. As a `Value`, it tells the finding where it came from."""
    facts: Known = field(default_factory=dict)
    """None is a fact that is not known; a `Value` that is a default makes the finding say so."""
    stretch: Stretch | None = None
    """The stations of a beam or heights of a column that it is about; None for every piece."""
    at: Array | None = None
    """The point to look at, in the building's axes."""
    note: Text | None = None
    """Which bar, span or face it is."""
    piece: Piece | None = None
    """In place of `stretch`, the one piece that it is about."""
    assumptions: tuple[Text, ...] = ()
    """What the measure took for granted."""


@dataclass(frozen=True, slots=True)
class Missing:
    """What a measure lacks to do its work. It becomes an `unknown` finding unless a reading fails."""

    what: Text
    stretch: Stretch | None = None
    piece: Piece | None = None
    facts: Known = field(default_factory=dict)
    """Those that are known all the same, so that a rule's conditions can rule it out."""


class Scene:
    """The building under check, and a memory for work that several measures share."""

    def __init__(self, building: Building) -> None:
        self.building = building
        self._memory: dict[Hashable, Any] = {}

    def once(self, work: Callable[[Any, "Scene"], T], subject: Hashable) -> T:
        """`work(subject, scene)`, computed the first time that it is asked for."""
        if (work, subject) not in self._memory:
            self._memory[work, subject] = work(subject, self)
        return self._memory[work, subject]


@dataclass(frozen=True)
class Measure:
    """A named way to measure members. One that yields nothing does not apply, and the member gets no finding."""

    name: str
    dimension: str
    """"length", "area", "area_per_length", "stress", "angle", "ratio" or "count"."""
    facts: tuple[str, ...]
    """The facts that its readings carry, so that rule files can be checked before they run."""
    take: Callable[[Any, Scene], Iterable[Reading | Missing]]
    of: Subjects = Member
    """The members that it can measure; with BarSet, it measures the bars that lie in no member."""
    spots: bool = False
    """It reads things such as holes or laps, and a piece with none passes. Otherwise that piece takes the nearest."""


def measure(
    name: str,
    dimension: str,
    of: Subjects = Member,
    facts: tuple[str, ...] = (),
    spots: bool = False,
) -> Callable[[Callable[[Any, Scene], Iterable[Reading | Missing]]], Measure]:
    """Turn a function into a `Measure`. Those in the modules of `checker.measures` are found by their name."""
    return lambda take: Measure(name, dimension, facts, take, of, spots)
