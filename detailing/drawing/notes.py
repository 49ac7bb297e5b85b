"""The notes above the title block: what the concrete is, where each value came from, and what was assumed."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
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

_Holder = tuple[str, str]
"""A member's name, and the storey of one of its pieces."""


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
    """Each value, with the members that it holds for."""
    by_kind: dict[Kind, dict[Text, list[_Holder]]] = defaultdict(lambda: defaultdict(list))
    for member in members:
        for piece in member.pieces:
            value = pick(piece.spec)
            said = say("not-stated") if value is None else say(f"from-{value.origin}", value=show(value.value))
            by_kind[member.kind][said].append((member.name, piece.element.storey))
    holders: dict[Text, list[Text]] = defaultdict(list)
    for kind, values in by_kind.items():
        for said, whom in _told_apart(say(f"kinds-{kind}"), values):
            holders[said].append(whom)
    if len(holders) == 1:
        return next(iter(holders))
    return Text.join("; ", (say("value-for", value=said, whom=Text.join(", ", w)) for said, w in holders.items()))


def _told_apart(kinds: Text, values: dict[Text, list[_Holder]]) -> Iterator[tuple[Text, Text]]:
    """The shortest way to say which members of one kind have each value: all, by storey, or by name."""
    usual = max(values, key=lambda said: len(values[said]))
    storeys = {said: list(dict.fromkeys(storey for _, storey in holders)) for said, holders in values.items()}
    every = [storey for own in storeys.values() for storey in own]
    names = Counter(name for holders in values.values() for name in {name for name, _ in holders})
    for said, holders in values.items():
        if said == usual:
            yield said, kinds if len(values) == 1 else say("the-other", kinds=kinds)
        elif all(storey and every.count(storey) == 1 for storey in storeys[said]):
            yield said, say("kinds-of", kinds=kinds, storeys=", ".join(storeys[said]))
        else:
            yield said, listed([f"{name} ({storey})" if names[name] > 1 else name for name, storey in holders], 60)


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
