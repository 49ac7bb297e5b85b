"""Reads one rule file. docs/rules.md describes the format."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

from .formulas import Formula
from .limits import SENSES, Condition
from .quantities import UNITS, units_of
from .rule import Band, FactType, Rule, Vocabulary
from .terms import Terms, say
from .text import Text
from .tomlfile import KeyPath, TomlFile, suggest

FORMAT = 1
SELECTORS = ("kind", "material", "name", "storey")

_STANDARD_KEYS = ("standard", "edition", "editions")
_BAND_KEYS = (*SENSES, "message", "remedy")
_RULE_KEYS = (
    *("clause", "applies_to", "measure", "where", "if_unknown", "severity", "warn", "unit", "tolerance", "recalled"),
    *("allowance", "title", "quantity", "assumption", *_BAND_KEYS),
)
_TYPES = {
    "id": (str,),
    "standard": (str,),
    "edition": (int,),
    "editions": (list,),
    "clause": (str,),
    "measure": (str,),
    "recalled": (bool,),
    "allowance": (bool,),
    "applies_to": (dict,),
    "warn": (dict,),
    "if_unknown": (dict,),
    "in": (dict,),
}


@dataclass(frozen=True)
class Entry:
    """A rule in every edition that has it."""

    path: KeyPath
    id: str
    standard: str
    versions: Mapping[int | None, Rule]
    """Under None if it applies whichever edition is chosen."""

    def version(self, chosen: Mapping[str, int]) -> Rule | None:
        """The rule in the chosen edition of its standard, or with no choice in its newest one."""
        if None in self.versions:
            return self.versions[None]
        key = "".join(filter(str.isalnum, self.standard.lower())).removeprefix("abnt")
        return self.versions.get(chosen.get(key, max(filter(None, self.versions))))


@dataclass(frozen=True)
class RuleFile:
    file: TomlFile
    pack: str
    vocabulary: Vocabulary
    formulas: Mapping[str, Formula]

    def header(self, inherited: Mapping[str, Any]) -> dict[str, Any]:
        """The standard and editions that the file's rules have unless they give their own."""
        loose = {key: value for key, value in self.file.data.items() if not isinstance(value, dict) and key != "rule"}
        if loose.get("format", FORMAT) != FORMAT:
            raise self.file.error(["format"], say("newer-format", known=FORMAT))
        if misplaced := next((key for key in loose if key in _RULE_KEYS), None):
            raise self.file.error([misplaced], say("outside-a-rule"))
        self.file.refuse_unknown([], loose, ["format", *_STANDARD_KEYS])
        self._check_types([], loose)
        return _over(inherited, {key: loose[key] for key in _STANDARD_KEYS if key in loose})

    def entries(self, inherited: Mapping[str, Any]) -> list[Entry]:
        header = self.header(inherited)
        return [self._entry(path, table, header) for path, table in self._tables()]

    def _tables(self) -> Iterator[tuple[KeyPath, dict[str, Any]]]:
        for name, table in self.file.data.items():
            if isinstance(table, dict):
                yield [name], table
            elif name == "rule":
                if not isinstance(table, list):
                    raise self.file.error([name], say("outside-a-rule"))
                for i, item in enumerate(table):
                    if not isinstance(item, dict) or "id" not in item:
                        raise self.file.error([name, i], say("key-missing", key="id"))
                    yield [name, i], item

    def _entry(self, path: KeyPath, own: dict[str, Any], header: Mapping[str, Any]) -> Entry:
        self.file.refuse_unknown(path, own, ["id", *_STANDARD_KEYS, *_RULE_KEYS, "in"])
        self._check_types(path, own)
        table = _over(header, own)
        name = table.get("id", path[0])
        table["id"] = name if "." in name else f"{self.pack}.{name}"
        table.setdefault("standard", self.pack)
        editions, changes = table.get("editions", []), table.get("in", {})
        if changes and not editions:
            raise self.file.error(path, say("key-missing", key="editions"))
        self.file.refuse_unknown([*path, "in"], changes, map(str, editions))
        common = self._rule(path, table, {key: [*path, key] for key in _RULE_KEYS})
        versions: dict[int | None, Rule] = {}
        for edition in editions or [None]:
            changed = changes.get(str(edition))
            rule = common if changed is None else self._changed(path, table, [*path, "in", str(edition)], changed)
            year = edition or table.get("edition")
            versions[edition] = replace(rule, standard=f"{rule.standard}:{year}", edition=year) if year else rule
        return Entry(path, table["id"], table["standard"], versions)

    def _changed(self, path: KeyPath, table: dict[str, Any], here: KeyPath, changed: object) -> Rule:
        """The rule with the keys that differ in one edition."""
        if not isinstance(changed, dict):
            raise self.file.error(here, say("expected-dict"))
        self.file.refuse_unknown(here, changed, _RULE_KEYS)
        self._check_types(here, changed)
        return self._rule(
            path, table | changed, {key: [*(here if key in changed else path), key] for key in _RULE_KEYS}
        )

    def _check_types(self, path: KeyPath, table: Mapping[str, Any]) -> None:
        for key, value in table.items():
            if key in _TYPES and type(value) not in _TYPES[key]:
                raise self.file.error([*path, key], say(f"expected-{_TYPES[key][0].__name__}"))
        years = table.get("editions", [1])
        if not years or not all(type(year) is int and year > 0 for year in years):
            raise self.file.error([*path, "editions"], say("expected-list"))

    def _rule(self, path: KeyPath, table: dict[str, Any], places: Mapping[str, KeyPath]) -> Rule:
        if "measure" not in table:
            raise self.file.error(path, say("key-missing", key="measure"))
        measure = self.vocabulary.measures.get(table["measure"])
        if measure is None:
            hint = suggest(table["measure"], sorted(self.vocabulary.measures))
            raise self.file.error(places["measure"], say("unknown-measure", name=table["measure"], hint=hint))
        dimension = measure.dimension
        terms = Terms(self.file, dict.fromkeys(measure.facts, FactType()) | dict(self.vocabulary.facts), self.formulas)
        texts = {k: terms.text(places[k], table[k]) for k in ("title", "quantity", "assumption") if k in table}
        title = texts.get("title", Text(table["id"], table["id"]))
        where = terms.conditions(places["where"], table.get("where", {}))
        bands = self._bands(path, table, places, terms, dimension)
        usual = terms.units[0] if terms.units else UNITS[units_of(dimension)[0]]
        tolerance = table.get("tolerance")
        return Rule(
            id=table["id"],
            standard=table["standard"],
            edition=None,
            clause=table.get("clause", ""),
            title=title,
            recalled=table.get("recalled", False),
            measure=table["measure"],
            dimension=dimension,
            where=where,
            if_unknown=terms.stand_ins(places["if_unknown"], table.get("if_unknown", {})),
            bands=bands,
            allowance=table.get("allowance", False),
            unit=terms.unit(places["unit"], table["unit"], dimension) if "unit" in table else usual,
            tolerance=None if tolerance is None else abs(terms.quantity(places["tolerance"], tolerance, dimension)[0]),
            quantity=texts.get("quantity", title),
            assumption=texts.get("assumption"),
            facts=tuple(terms.used),
            fields=terms.fields,
            applies_to=self._selectors(places["applies_to"], table.get("applies_to", {})),
        )

    def _selectors(self, path: KeyPath, table: dict[str, Any]) -> tuple[Condition, ...]:
        self.file.refuse_unknown(path, table, SELECTORS)
        return Terms(self.file, self.vocabulary.facts, {}).conditions(path, table)

    def _bands(
        self, path: KeyPath, table: dict[str, Any], places: Mapping[str, KeyPath], terms: Terms, dimension: str
    ) -> tuple[Band, ...]:
        def band(severity: str, at: KeyPath, keys: Mapping[str, Any], where: Mapping[str, KeyPath]) -> Band:
            limits = tuple((s, terms.limit(where[s], keys[s], dimension)) for s in SENSES if s in keys)
            if not limits:
                raise self.file.error(at, say("no-limit"))
            message, remedy = (terms.text(where[k], keys[k]) if k in keys else None for k in ("message", "remedy"))
            return Band(severity, limits, message, remedy)  # type: ignore[arg-type]

        severity = table.get("severity", "fail")
        if severity not in ("fail", "warn"):
            hint = suggest(str(severity), ["fail", "warn"])
            raise self.file.error(places["severity"], say("unknown-choice", value=repr(severity), hint=hint))
        bands = [band(severity, path, table, places)]
        if "warn" in table:
            self.file.refuse_unknown(places["warn"], table["warn"], _BAND_KEYS)
            keys = {key: table[key] for key in ("remedy",) if key in table} | table["warn"]
            bands.append(band("warn", places["warn"], keys, {key: [*places["warn"], key] for key in keys}))
        return tuple(bands)


def _over(inherited: Mapping[str, Any], own: Mapping[str, Any]) -> dict[str, Any]:
    """`own` over `inherited`, whose editions do not carry over to another standard or past an edition given."""
    restated = "edition" in own or "editions" in own or own.get("standard") not in (None, inherited.get("standard"))
    return {**{k: v for k, v in inherited.items() if not (restated and k.startswith("edition"))}, **own}
