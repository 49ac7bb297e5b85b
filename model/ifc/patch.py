"""Edits to an IFC file, collected without touching it, then made in the open file or spliced into its text.

Splicing keeps every other statement as it was written, including those that ifcopenshell drops on loading.
"""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

import ifcopenshell

Entity = Any

_STRING = r"'(?:[^'\\]++|\\\\|\\S\\.|\\)*+'"
_COMMENT = r"/\*.*?\*/"
_STATEMENT = re.compile(rf"(?:\s++|{_COMMENT})*+(?:#(\d+)\s*=)?((?:[^;'/]++|{_STRING}|{_COMMENT}|/)*+);", re.DOTALL)
_NUMBER = re.compile(r"#(\d{1,9})\s*=")
_CLOSE = re.compile(r";\s*ENDSEC\s*;\s*END-ISO-10303-21\s*;\s*$")
_TOKEN = re.compile(rf"{_STRING}|{_COMMENT}|[(),]", re.DOTALL)
_UNPRINTABLE = re.compile(r"([\x00-\x1f\x7f-\uffff]+)|[\U00010000-\U0010ffff]+")


class Enumerated(str):
    """The value of an enumeration, which STEP writes between dots."""


@dataclass(frozen=True, slots=True)
class Typed:
    """A value that names its type, such as IfcLabel."""

    ifc_type: str
    value: str


@dataclass(eq=False, slots=True)
class Draft:
    """An entity to be made: from its attributes by position, or as a copy of `like` with those attributes changed."""

    ifc_class: str
    values: dict[int, Any]
    like: Entity = None


@dataclass(eq=False)
class Patch:
    file: ifcopenshell.file
    drafts: list[Draft] = field(default_factory=list)
    changes: dict[int, dict[int, Any]] = field(default_factory=dict)
    removed: dict[int, Entity] = field(default_factory=dict)

    def add(self, ifc_class: str, *values: Any) -> Draft:
        """A new entity, with a value for every attribute."""
        self.drafts.append(Draft(ifc_class, dict(enumerate(values))))
        return self.drafts[-1]

    def copy(self, entity: Entity, **changes: Any) -> Draft:
        """A shallow copy: it refers to the same entities as the original."""
        values = {_position(entity, name): value for name, value in changes.items()}
        self.drafts.append(Draft(entity.is_a(), values, entity))
        return self.drafts[-1]

    def set(self, entity: Entity, name: str, value: Any) -> None:
        self.changes.setdefault(entity.id(), {})[_position(entity, name)] = value

    def get(self, entity: Entity, name: str) -> Any:
        """An attribute as it will be after the patch."""
        return self.changes.get(entity.id(), {}).get(_position(entity, name), getattr(entity, name))

    def remove(self, entities: Iterable[Entity]) -> None:
        self.removed.update((entity.id(), entity) for entity in entities)

    def remove_unused(self, entities: Iterable[Entity]) -> None:
        """Remove those that only removed entities refer to."""
        unique = {entity.id(): entity for entity in entities}.values()
        self.remove([e for e in unique if all(user.id() in self.removed for user in self.file.get_inverse(e))])

    def apply(self) -> None:
        """Make the edits in the open file."""
        made: dict[Draft, Entity] = {}

        def real(value: Any) -> Any:
            match value:
                case Draft():
                    return made[value]
                case Typed():
                    return self.file.create_entity(value.ifc_type, value.value)
                case Enumerated():
                    return str(value)
                case list() | tuple():
                    return [real(part) for part in value]
            return value

        for draft in self.drafts:
            values = {} if draft.like is None else dict(enumerate(draft.like))
            values |= {position: real(value) for position, value in draft.values.items()}
            made[draft] = self.file.create_entity(draft.ifc_class)
            _assign(made[draft], {position: value for position, value in values.items() if value is not None})
        for step_id, values in self.changes.items():
            _assign(self.file.by_id(step_id), {position: real(value) for position, value in values.items()})
        for entity in self.removed.values():
            self.file.remove(entity)

    def spliced(self, text: str) -> str:
        """The text that the file was read from, with the edits. Without a usable text, the file is written anew."""
        statements, highest, end = self._scan(text)
        if not end:
            text = self.file.to_string()
            statements, highest, end = self._scan(text)
        ids = {draft: step_id for step_id, draft in enumerate(self.drafts, highest + 1)}
        parts, done = [], 0
        for step_id in sorted(self.changes.keys() | self.removed.keys(), key=lambda i: statements[i].start()):
            statement = statements[step_id]
            if step_id in self.removed:
                parts.append(text[done : statement.start()])
            else:
                parts += text[done : statement.start(2)], _edited(statement[2], self.changes[step_id], ids), ";"
            done = statement.end()
        parts.append(text[done:end])
        newline = "\r\n" if text.startswith("\r\n", end) else "\n"
        for draft, step_id in ids.items():
            if draft.like is None:
                body = draft.ifc_class.upper() + _step(list(draft.values.values()), ids)
            else:
                body = _edited(statements[draft.like.id()][2].strip(), draft.values, ids)
            parts.append(f"{newline}#{step_id}={body};")
        return "".join([*parts, text[end:]])

    def _scan(self, text: str) -> tuple[dict[int, re.Match[str]], int, int]:
        """The statements that the patch touches, the highest id that stays, and where the last entity ends.

        That end is 0 if the text cannot be followed to its close.
        """
        wanted = {*self.changes, *self.removed, *(draft.like.id() for draft in self.drafts if draft.like is not None)}
        if not wanted and (close := _CLOSE.search(text, max(len(text) - 200, 0))):
            return {}, max(map(int, _NUMBER.findall(text)), default=0), close.start() + 1
        statements, highest, position, end = {}, 0, 0, 0
        while statement := _STATEMENT.match(text, position):
            position = statement.end()
            if number := statement[1]:
                step_id, end = int(number), position
                if step_id in wanted:
                    statements[step_id] = statement
                if step_id > highest and step_id not in self.removed:
                    highest = step_id
            elif statement[2].startswith("DATA"):
                end = position
            elif statement[2].startswith("END-ISO") and len(statements) == len(wanted):
                return statements, highest, end
        return {}, 0, 0


def _position(entity: Entity, name: str) -> int:
    return next(position for position in range(len(entity)) if entity.attribute_name(position) == name)


def _assign(entity: Entity, values: dict[int, Any]) -> None:
    for position, value in values.items():
        entity[position] = value


def _edited(body: str, values: dict[int, Any], ids: dict[Draft, int]) -> str:
    """`CLASS(a,b,c)` with some of its attributes replaced."""
    cuts, depth = [], 0
    for token in _TOKEN.finditer(body) if values else ():
        depth += token[0] == "("
        if depth == 1 and token[0] in "(),":
            cuts.append(token.start())
        depth -= token[0] == ")"
    for position in sorted(values, reverse=True):
        body = body[: cuts[position] + 1] + _step(values[position], ids) + body[cuts[position + 1] :]
    return body


def _step(value: Any, ids: dict[Draft, int]) -> str:
    match value:
        case None:
            return "$"
        case Enumerated():
            return f".{value}."
        case str():
            return "'" + _UNPRINTABLE.sub(_escaped, value.replace("\\", "\\\\").replace("'", "''")) + "'"
        case Draft():
            return f"#{ids[value]}"
        case list() | tuple():
            return "(" + ",".join([_step(part, ids) for part in value]) + ")"
        case Typed():
            return f"{value.ifc_type.upper()}({_step(value.value, ids)})"
        case bool():
            return ".T." if value else ".F."
        case int():
            return str(value)
        case float():
            return f"{value:.6f}".rstrip("0")
    return f"#{value.id()}"


def _escaped(run: re.Match[str]) -> str:
    mark, encoding = ("X2", "utf-16-be") if run[1] else ("X4", "utf-32-be")
    return f"\\{mark}\\{run[0].encode(encoding, 'replace').hex().upper()}\\X0\\"
