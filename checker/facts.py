"""The facts that every element has, and the words for one that is missing or assumed."""

from ..model.elements import Element
from ..model.members import Member, Piece
from ..model.project import KINDS, SLAB_USES, Project
from ..model.spellings import EXPOSURES
from ..model.values import Material, Origin, Value
from ..rules.quantities import UNITS
from ..rules.rule import FactType
from ..rules.text import Catalogue, Text
from .measure import Fact, Known

say = Catalogue(__file__, "facts.toml")

_YES_OR_NO = FactType(choices=(False, True))
FACTS = {
    "kind": FactType(choices=KINDS),
    "material": FactType(choices=tuple(material.value for material in Material)),
    "name": FactType(is_text=True),
    "storey": FactType(is_text=True),
    "edition": FactType("count"),
    "fck": FactType("stress"),
    "cover": FactType("length"),
    "aggregate": FactType("length"),
    "exposure": FactType(choices=EXPOSURES),
    "slab_use": FactType(choices=SLAB_USES),
    "against_soil": _YES_OR_NO,
    "prestressed": _YES_OR_NO,
    "strict_control": _YES_OR_NO,
    "has_bars": _YES_OR_NO,
}
PARTICULAR = ("name", "storey")
"""The facts that tell one member from its equals."""
MAY_PASS_UNKNOWN = frozenset({"slab_use"})
"""A verdict that is a pass for every value of these stands without them."""

_WORDED = ("material", "fck", "cover", "aggregate", "exposure", "slab_use", "against_soil", "prestressed", "steel")
_SHOWN_IN = {"fck": UNITS["MPa"], "cover": UNITS["mm"], "aggregate": UNITS["mm"]}
_NO = Value(False, Origin.DEFAULT)


def facts_of(member: Member, piece: Piece, project: Project) -> Known:
    spec, strict = piece.spec, project.durability.strict_control
    return {
        "kind": member.kind.value,
        "material": member.material.value.value,
        "name": member.name,
        "storey": storey_of(member, piece),
        "fck": _stated(spec.fck),
        "cover": _stated(spec.cover),
        "aggregate": spec.aggregate,
        "exposure": _stated(spec.exposure),
        "slab_use": spec.slab_use,
        "against_soil": spec.against_soil or _NO,
        "prestressed": spec.prestressed or _NO,
        "strict_control": Value(True, Origin.PROJECT, "durability.strict_control") if strict else False,
        "has_bars": bool(member.bars),
    }


def storey_of(member: Member, piece: Piece) -> str:
    return piece.element.storey or member.floor.name


def label_of(element: Element) -> str:
    """What to call an element that is in no member."""
    return element.name.strip() or f"{element.ifc_class} #{element.id}"


def _stated(value: Value[Fact] | None) -> Value[Fact] | None:
    return None if value and value.origin is Origin.DEFAULT else value


def lacking(fact: str) -> Text:
    """Says that a fact is not known, and which key of the project file gives it."""
    return say(f"lacking-{fact}") if fact in _WORDED else say("lacking", name=fact)


def name_of(fact: str) -> Text:
    return say(f"name-{fact}") if fact in (*_WORDED, "strict_control") else Text(fact, fact)


def shown(fact: str, value: object) -> Text | object:
    """A fact's value as a sentence gives it."""
    if isinstance(value, bool):
        return say("yes" if value else "no")
    if fact in ("slab_use", "material", "kind"):
        return say(f"{fact}-{value}")
    if fact in _SHOWN_IN and isinstance(value, int | float):
        return say("quantity", value=value / _SHOWN_IN[fact].size, unit=_SHOWN_IN[fact].symbol)
    return value


def provenance(fact: str, value: Value[Fact]) -> Text | None:
    """Says that a value came from the project file or is a default; None if the model gives it."""
    if value.origin is Origin.MODEL:
        return None
    words = {"name": name_of(fact), "value": shown(fact, value.value), "source": value.source}
    if value.origin is Origin.PROJECT:
        return say("from-project", **words)
    if fact in ("material", "against_soil", "prestressed"):
        return say(f"assumed-{fact}" if fact == "material" or not value.value else "assumed-yes", **words)
    return say("assumed-with-key" if value.source else "assumed", **words)
