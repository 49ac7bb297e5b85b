"""The notes above the title block: what the concrete is, where each value came from, and what was assumed."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from typing import Any

from ...model.members import Member
from ...model.project import Project
from ...model.values import Kind, Origin, Spec, Value
from ...rules.text import Catalogue, Lang, Text
from ...rules.units import MPA
from .blocks import Block
from .layers import Layer
from .lettering import LINE_PITCH, NORMAL, SMALL, wrapped
from .packing import STRIP, STRIP_PAD
from .primitives import Label, Primitive, centimetres, rectangle

say = Catalogue(__file__)

_INDENT = 6.0
_LISTED = 12


def general_notes(project: Project, members: Sequence[Member]) -> list[Text]:
    notes = [say("note-units")]
    if members:
        notes += [
            say("note-fck", values=_stated(members, lambda spec: spec.fck, lambda fck: f"{fck / MPA:.3g} MPa")),
            say("note-exposure", values=_stated(members, lambda spec: spec.exposure, str)),
            say("note-cover", values=_stated(members, lambda spec: spec.cover, lambda c: f"{centimetres(c)} cm")),
        ]
    if project.durability.strict_control:
        notes.append(say("note-strict-control"))
    if assumed := [member.name for member in members if member.material.origin is Origin.DEFAULT]:
        notes.append(say("note-assumed-concrete", names=listed(assumed)))
    return [*notes, say("note-standards", edition=str(project.standards.nbr6118))]


def listed(names: Sequence[str], most: int = _LISTED) -> Text:
    """The first few names, and how many more there are."""
    names = list(dict.fromkeys(names))
    first = ", ".join(names[:most])
    return Text(first, first) if len(names) <= most else say("and-more", names=first, count=len(names) - most)


def _stated(members: Sequence[Member], pick: Callable[[Spec], Value[Any] | None], show: Callable[[Any], str]) -> Text:
    """Each value with whom it holds for: whole kinds by their name, and exceptions member by member."""
    by_kind: dict[Kind, dict[Text, list[str]]] = defaultdict(lambda: defaultdict(list))
    for member in members:
        for value in dict.fromkeys(pick(piece.spec) for piece in member.pieces):
            said = say("not-stated") if value is None else say(f"from-{value.origin}", value=show(value.value))
            by_kind[member.kind][said].append(member.name)
    holders: dict[Text, list[Text]] = defaultdict(list)
    for kind, values in by_kind.items():
        usual = max(values, key=lambda said: len(values[said]))
        for said, names in values.items():
            kinds = say(f"kinds-{kind}")
            whom = say("the-other", kinds=kinds) if said == usual else listed(names)
            holders[said].append(kinds if len(values) == 1 else whom)
    if len(holders) == 1:
        return next(iter(holders))
    return Text.join("; ", (say("value-for", value=said, whom=Text.join(", ", w)) for said, w in holders.items()))


def notes_block(notes: Sequence[Text], lang: Lang) -> Block:
    """The numbered notes in a box as wide as the strip, ending with the call for review."""
    labels = [Label(say("notes")(lang), (STRIP_PAD, -STRIP_PAD - NORMAL), NORMAL)]
    y = labels[0].at[1] - 1.0
    for number, note in enumerate([*notes, say("note-review")], 1):
        labels.append(Label(f"{number}.", (STRIP_PAD, y - SMALL * LINE_PITCH - 0.3), SMALL))
        for line in wrapped(note(lang), STRIP - 2 * STRIP_PAD - _INDENT, SMALL):
            y -= SMALL * LINE_PITCH + 0.3
            labels.append(Label(line, (STRIP_PAD + _INDENT, y), SMALL))
    items: list[Primitive] = [rectangle(0, y - STRIP_PAD, STRIP, 0, Layer.TABLE), *labels]
    return Block.around(items)
