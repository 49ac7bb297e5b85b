"""Finds rule packs, ours by name and a user's by path, and loads them in the chosen editions."""

import os
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path

from .errors import InputError
from .formulas import Formula, find_formulas
from .rule import Rule, Vocabulary
from .rulefile import RuleFile
from .terms import say
from .text import Text
from .tomlfile import TomlFile, suggest

PackInput = str | os.PathLike[str]
Packs = PackInput | Iterable[PackInput] | None

_HOME = Path(__file__).parent
_HEADER_FILE = "pack.toml"
_NOT_RULE_FILES = ("messages.toml", "estribo.toml")


@dataclass(frozen=True)
class RuleSet:
    rules: tuple[Rule, ...]
    notes: tuple[Text, ...]
    """About a user's rules that the chosen edition leaves out."""


def national_packs() -> list[str]:
    return sorted(path.parent.name for path in _HOME.glob("nbr*/__init__.py"))


def load_rules(packs: Packs, vocabulary: Vocabulary, editions: Mapping[str, int]) -> RuleSet:
    """The rules of packs given by name or path; of none, those of every national pack.

    `editions` holds choices such as `{"nbr6118": 2023}`. Every edition of every rule is checked, chosen or not.
    """
    named = [packs] if isinstance(packs, str | os.PathLike) else list(packs or ())
    places = {place.resolve(): place for place in map(_locate, named or national_packs())}
    formulas = find_formulas(national_packs())
    rules, notes, seen = [], [], set()
    for place in places.values():
        count = len(seen)
        header = {}
        for file in _rule_files(place, vocabulary, formulas):
            if file.file.path.name == _HEADER_FILE:
                header = file.header({})
            for entry in file.entries(header):
                if entry.id in seen:
                    raise file.file.error(entry.path, say("repeated-id", id=entry.id))
                seen.add(entry.id)
                if rule := entry.version(editions):
                    rules.append(rule)
                elif place.parent != _HOME:
                    notes.append(say("other-edition", id=entry.id, standard=entry.standard))
        if len(seen) == count and place.parent != _HOME:
            raise InputError(place, say("no-rules"))
    return RuleSet(tuple(sorted(rules, key=_in_reading_order)), tuple(notes))


def _locate(pack: PackInput) -> Path:
    if isinstance(pack, str) and pack.lower() in national_packs():
        return _HOME / pack.lower()
    path = Path(pack)
    if path.suffix.lower() in (".ids", ".xml"):
        raise InputError(path, say("ids-not-read"))
    if not path.suffix and not path.exists():
        raise InputError(path, say("unknown-pack", hint=suggest(str(pack), national_packs())))
    return path


def _rule_files(place: Path, vocabulary: Vocabulary, formulas: Mapping[str, Formula]) -> Iterator[RuleFile]:
    """The files of a pack, the one with its header first."""
    pack, paths = place.stem, [place]
    if place.is_dir():
        pack, paths = place.resolve().name, [p for p in place.glob("*.toml") if p.name not in _NOT_RULE_FILES]
    known = _with_short_names(formulas, pack)
    for path in sorted(paths, key=lambda path: (path.name != _HEADER_FILE, path.name)):
        yield RuleFile(TomlFile.read(path), pack, vocabulary, known)


def _with_short_names(formulas: Mapping[str, Formula], pack: str) -> dict[str, Formula]:
    """A formula goes by its bare name in its own pack, and elsewhere if no other pack has that name."""
    names = {name: name.partition(".") for name in formulas}
    uses = Counter(short for _, _, short in names.values())
    bare = {short: formulas[name] for name, (home, _, short) in names.items() if home == pack or uses[short] == 1}
    return {**bare, **formulas}


def _in_reading_order(rule: Rule) -> tuple[str, list[str]]:
    return rule.standard, [part.zfill(4) for part in rule.clause.split(".")]
