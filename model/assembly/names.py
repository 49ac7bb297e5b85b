"""Keeps the names that a drawing can use, and numbers the other members in drafting order."""

import re
import string
from collections import Counter, defaultdict
from collections.abc import Hashable, Sequence

from ..ifc.records import Record
from ..members import Beam, Column, Floor, Footing, Member
from ..values import Kind

_PREFIXES = {
    Kind.BEAM: "V",
    Kind.COLUMN: "P",
    Kind.SLAB: "L",
    Kind.WALL: "PAR",
    Kind.FOOTING: "S",
    Kind.CAP: "B",
    Kind.PILE: "E",
    Kind.STAIR: "ESC",
    Kind.RAMP: "R",
    Kind.OTHER: "X",
}
_PER_FLOOR = (Kind.BEAM, Kind.SLAB, Kind.WALL, Kind.STAIR, Kind.RAMP)
_MARK = re.compile(
    r"(?:(?:viga|pilar|laje|sapata|bloco|estaca) (?=[a-z]))?"
    r"((?:[a-z]{1,3}\d{0,3}[-_.])?[a-z]{1,7}[-_. ]?\d{1,4}(?:[-_.]?[a-z]{1,2}|[-_.]\d{1,3})?)"
    r"(?:[ -]+\(?[\d.,]+ ?[x/] ?[\d.,]+\)?|\([\d.,]+ ?[x/] ?[\d.,]+\))?",
    re.I,
)
_ROW = 0.5  # members whose centres are this close across the reading direction stand in one row


def mark_of(record: Record) -> str:
    """A short name with a number, such as V12, P3a or T-V04-H; Revit's `Family:Type:Id` is none."""
    names = (*(p.value for p in record.properties.get("name", ())), record.element.name, record.tag)
    return next((found[1] for name in names if (found := _MARK.fullmatch(str(name)))), "")


def name_members(members: Sequence[Member], floors: Sequence[Floor]) -> list[Member]:
    """The members in drafting order, each concrete one with a name of its own on its floor."""
    ordered = _in_drafting_order(members)
    for member in ordered:
        if not member.is_concrete:
            element = member.pieces[0].element
            member.name = member.name or element.name or f"{element.ifc_class} #{element.id}"
    concrete = [member for member in ordered if member.is_concrete]
    _name([m for m in concrete if m.kind not in (Kind.FOOTING, Kind.CAP, Kind.PILE)], floors)
    foundations = [member for member in concrete if member.kind in (Kind.FOOTING, Kind.CAP, Kind.PILE)]
    _follow_columns(foundations, {member.name for member in concrete if member.kind is Kind.COLUMN})
    _name(foundations, floors)
    kinds = list(Kind)
    return sorted(ordered, key=lambda m: (kinds.index(m.kind), m.kind in _PER_FLOOR and m.floor, _natural(m.name)))


def _name(members: list[Member], floors: Sequence[Floor]) -> None:
    def scope(member: Member) -> Hashable:
        return member.kind, member.floor if member.kind in _PER_FLOOR else None

    repeats = Counter((scope(member), member.name) for member in members)
    peers = Counter(scope(member) for member in members)
    taken = {member.name for member in members}
    seen: Counter[Hashable] = Counter()
    for member in members:
        key = (scope(member), member.name)
        seen[key] += 1
        if repeats[key] > 2 and (repeats[key] > 8 or repeats[key] > peers[key[0]] / 2):
            member.name = ""  # the name of a type
        elif member.name and repeats[key] > 1:
            member.name += f"-{string.ascii_lowercase[seen[key] - 1]}"
    _number([member for member in members if not member.name], taken, floors)


def _number(members: list[Member], taken: set[str], floors: Sequence[Floor]) -> None:
    """V1, V2 where one floor has them all, and V101, V201 by floor where several do."""
    used: dict[Kind, list[Floor]] = {k: sorted({m.floor for m in members if m.kind is k}) for k in _PER_FLOOR}
    counts = Counter((member.kind, member.floor) for member in members)
    last: dict[Hashable, int] = defaultdict(int)
    for member in members:
        levels = used.get(member.kind, [])
        step = 100 if max(counts[member.kind, level] for level in floors) < 90 else 1000
        base = step * (levels.index(member.floor) + 1) if len(levels) > 1 else 0
        while not member.name or member.name in taken:
            last[member.kind, base] += 1
            member.name = f"{_PREFIXES[member.kind]}{base + last[member.kind, base]}"
        taken.add(member.name)


def _follow_columns(foundations: list[Member], columns: set[str]) -> None:
    """The footing of P7 is S7, also where the model calls it P7; a pile does not share its cap's name."""
    taken = {member.name for member in foundations if isinstance(member, Footing)}
    for member in foundations:
        if not isinstance(member, Footing):
            member.name = "" if member.name in taken else member.name
            continue
        carried = [other.name for other in member.carried if isinstance(other, Column) and other.is_concrete]
        after = member.name if member.name in columns else carried[0] if carried and not member.name else ""
        if (number := re.fullmatch(r"P(\d.*)", after)) and (name := _PREFIXES[member.kind] + number[1]) not in taken:
            member.name = name
            taken.add(name)


def _in_drafting_order(members: Sequence[Member]) -> list[Member]:
    """From the top left, row by row; beams across the page first, then those up the page from left to right."""
    groups: dict[Hashable, list[tuple[float, float, Member]]] = defaultdict(list)
    for member in members:
        x, y, _ = member.pieces[0].solid.centre.tolist()
        upright = False
        if isinstance(member, Beam):
            (x, y), (dx, dy) = member.axis.points[0].tolist(), member.axis.points[-1] - member.axis.points[0]
            upright = bool(abs(dy) > abs(dx) + 1e-6)
        floor = member.floor if member.kind in _PER_FLOOR else Floor(0.0, "")
        groups[member.kind, floor, upright].append((x, y, member) if upright else (-y, x, member))
    ordered = []
    for _, group in sorted(groups.items(), key=lambda item: item[0]):  # type: ignore[arg-type,return-value]
        keyed, row = [], -float("inf")
        for across, along, member in sorted(group, key=lambda entry: entry[0]):
            row = across if across - row > _ROW + 1e-4 else row
            keyed.append(((row, round(along, 3), round(across, 3), round(member.solid.bottom, 3)), member))
        ordered += [member for _, member in sorted(keyed, key=lambda entry: entry[0])]
    return ordered


def _natural(name: str) -> list[tuple[str, int]]:
    return [(text, int(digits or 0)) for text, digits in re.findall(r"(\D*)(\d{0,18})", name)]
