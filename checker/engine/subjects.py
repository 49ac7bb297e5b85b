"""A member made ready for the rules: the facts of each of its elements, and the readings taken on it."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field

from ...model.elements import Element
from ...model.members import Member
from ...model.project import Project
from ...rules.text import Text
from ..facts import PARTICULAR, facts_of, provenance, storey_of
from ..measure import Known
from .placing import Taken


@dataclass(frozen=True, slots=True)
class Part:
    index: int
    """Among the member's pieces."""
    element: Element
    storey: str
    facts: Known
    profile: int
    """The same for all parts whose facts differ in nothing but the PARTICULAR ones."""


@dataclass(frozen=True)
class Subject:
    member: Member
    parts: list[Part]
    assumptions: tuple[Text, ...]
    """What every verdict on it rests on."""
    readings: dict[str, list[Sequence[Taken]]] = field(default_factory=dict)
    """For each measure taken so far, those of each piece."""


def subject_of(member: Member, project: Project, profiles: dict[Hashable, int]) -> Subject:
    """`profiles` numbers the sets of facts met so far, and gains the new ones."""
    parts = []
    for index, piece in enumerate(member.pieces):
        facts = facts_of(member, piece, project)
        profile = profiles.setdefault(tuple(facts[name] for name in facts if name not in PARTICULAR), len(profiles))
        parts.append(Part(index, piece.element, storey_of(member, piece), facts, profile))
    material = provenance("material", member.material)
    return Subject(member, parts, (material,) if material else ())
