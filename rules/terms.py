"""Reads the terms of one rule (quantities, limits, conditions and texts) and notes the facts that they use."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from .formulas import Formula
from .limits import COMPARISONS, Calculation, Condition, Constant, Limit, Multiple, Several, Table, spelled
from .quantities import UNITS, Unit, split_quantity, unit_named, units_of
from .rule import FactType
from .text import LANGUAGES, Catalogue, Text
from .tomlfile import KeyPath, TomlFile, suggest

say = Catalogue(__file__, "rulefile.toml")

_FIELD = re.compile(r"\{(\w+)(?::([^{}]*))?\}")
_OWN_FIELDS = ("measured", "limit")


class Terms:
    """Every method takes the path of a key and what is written there, and raises InputError at a mistake."""

    def __init__(self, file: TomlFile, facts: Mapping[str, FactType], formulas: Mapping[str, Formula]) -> None:
        self._file, self._facts, self._formulas = file, facts, formulas
        self.used: dict[str, None] = {}
        self.fields: dict[str, tuple[str, Unit | None]] = {}
        self.units: list[Unit] = []
        """The units that the limits are written in."""

    def unit(self, path: KeyPath, name: object, dimension: str | None) -> Unit:
        names = units_of(dimension) if dimension else list(UNITS)
        unit = unit_named(name) if isinstance(name, str) else None
        if unit and any(unit is UNITS[fitting] for fitting in names):
            return unit
        if names == [""]:
            raise self._file.error(path, say("no-unit-wanted"))
        problem = "unit-missing" if name == "" else "wrong-dimension" if unit else "unknown-unit"
        raise self._file.error(path, say(problem, unit=name, hint=suggest(str(name), [n for n in names if n])))

    def quantity(self, path: KeyPath, written: object, dimension: str | None) -> tuple[float, Unit]:
        parts = split_quantity(written)
        if parts is None:
            example = f"12 {units_of(dimension or 'length')[0]}".strip()
            raise self._file.error(path, say("expected-quantity", value=repr(written), example=example))
        unit = self.unit(path, parts[1], dimension)
        return parts[0] * unit.size, unit

    def fact(self, path: KeyPath, name: object) -> FactType:
        if not isinstance(name, str) or name not in self._facts:
            raise self._file.error(path, say("unknown-fact", name=name, hint=suggest(str(name), list(self._facts))))
        self.used[name] = None
        return self._facts[name]

    def limit(self, path: KeyPath, written: Any, dimension: str) -> Limit:
        if isinstance(written, list):
            return Several(tuple(self.limit(path, item, dimension) for item in written))
        if not isinstance(written, dict):
            value, unit = self.quantity(path, written, dimension)
            self.units.append(unit)
            return Constant(value)
        if "by" in written:
            return self._table(path, written, dimension)
        if "formula" in written:
            return self._calculation(path, written, dimension)
        self._file.refuse_unknown(path, written, ("by", "formula", "fact", "times"))
        return self._multiple(path, written, dimension)

    def _multiple(self, path: KeyPath, written: dict[str, Any], dimension: str) -> Multiple:
        if "fact" not in written:
            raise self._file.error(path, say("expected-limit"))
        fact = self.fact([*path, "fact"], written["fact"])
        if fact.choices or fact.is_text or fact.dimension not in (None, dimension):
            raise self._file.error([*path, "fact"], say("other-dimension", name=written["fact"]))
        return Multiple(written["fact"], self.quantity([*path, "times"], written.get("times", 1), "ratio")[0])

    def _table(self, path: KeyPath, written: dict[str, Any], dimension: str) -> Table:
        fact = self.fact([*path, "by"], written["by"])
        if fact.dimension not in (None, "count"):
            raise self._file.error([*path, "by"], say("table-by-quantity", name=written["by"]))
        if fact.choices:
            self._file.refuse_unknown(path, written, ["by", *map(spelled, fact.choices), "otherwise"])
        rows = {key: self.limit([*path, key], row, dimension) for key, row in written.items() if key != "by"}
        otherwise = rows.pop("otherwise", None)
        return Table(written["by"], rows, otherwise)

    def _calculation(self, path: KeyPath, written: dict[str, Any], dimension: str) -> Calculation:
        name = written["formula"]
        formula = self._formulas.get(name) if isinstance(name, str) else None
        if formula is None:
            hint = suggest(str(name), [known for known in self._formulas if "." not in known])
            raise self._file.error([*path, "formula"], say("unknown-formula", name=name, hint=hint))
        if formula.gives not in (None, dimension):
            raise self._file.error([*path, "formula"], say("other-dimension", name=name))
        self._file.refuse_unknown(path, written, ["formula", *formula.parameters])
        inputs, fixed = {}, {}
        for parameter, required in formula.parameters.items():
            given, here = written.get(parameter), [*path, parameter]
            if isinstance(given, dict):
                self._file.refuse_unknown(here, given, ["fact"])
                self.fact(here, given.get("fact"))
                inputs[parameter] = given["fact"]
            elif given is not None:
                fixed[parameter] = self._operand(here, given, self._facts.get(parameter, FactType()))[0]
            elif parameter in self._facts:
                self.fact(here, parameter)
                inputs[parameter] = parameter
            elif required:
                raise self._file.error([*path, "formula"], say("parameter-missing", name=name, parameter=parameter))
        return Calculation(formula.function, inputs, fixed, formula.tolerant)

    def conditions(self, path: KeyPath, table: object, tests: Sequence[str] = COMPARISONS) -> tuple[Condition, ...]:
        if not isinstance(table, dict):
            raise self._file.error(path, say("expected-conditions"))
        conditions = []
        for name, written in table.items():
            here, fact = [*path, name], self.fact([*path, name], name)
            if isinstance(written, dict):
                self._file.refuse_unknown(here, written, tests)
            asked = written if isinstance(written, dict) else {"is": written}
            conditions += [self._condition(here, name, fact, test, given) for test, given in asked.items()]
        return tuple(conditions)

    def stand_ins(self, path: KeyPath, table: dict[str, object]) -> dict[str, tuple[Any, ...]]:
        """For each fact, the value or the list of values that the table gives."""
        return {condition.fact: condition.operands for condition in self.conditions(path, table, tests=())}

    def _condition(self, path: KeyPath, name: str, fact: FactType, test: str, given: object) -> Condition:
        if test not in ("is", "not"):
            if fact.choices or fact.is_text:
                raise self._file.error(path, say("not-a-quantity", name=name))
            value, unit = self.quantity(path, given, fact.dimension)
            return Condition(name, test, (value,), fact.dimension or unit.dimension)
        if given == []:
            raise self._file.error(path, say("expected-conditions"))
        operands = [self._operand(path, item, fact) for item in (given if isinstance(given, list) else [given])]
        return Condition(name, test, tuple(value for value, _ in operands), operands[0][1])

    def _operand(self, path: KeyPath, written: object, fact: FactType) -> tuple[object, str | None]:
        """A value that a fact may have, and its dimension."""
        if fact.choices:
            names = {spelled(choice): choice for choice in fact.choices}
            if spelled(written) not in names:
                hint = suggest(spelled(written), list(names))
                raise self._file.error(path, say("unknown-choice", value=repr(written), hint=hint))
            return names[spelled(written)], None
        if fact.is_text:
            if not isinstance(written, str | int):
                raise self._file.error(path, say("expected-str"))
            return spelled(written), None
        parts = split_quantity(written)
        has_unit = bool(parts and parts[1] and unit_named(parts[1]))
        if not fact.dimension and (isinstance(written, bool) or (isinstance(written, str) and not has_unit)):
            return written, None
        value, unit = self.quantity(path, written, fact.dimension)
        return value, fact.dimension or unit.dimension

    def text(self, path: KeyPath, written: Any) -> Text:
        """A string, or a table of languages in which one is enough."""
        versions = written if isinstance(written, dict) else {"pt": written}
        self._file.refuse_unknown(path, versions, LANGUAGES)
        if not versions or not all(isinstance(version, str) for version in versions.values()):
            raise self._file.error(path, say("expected-text"))
        filled = {lang: self._template([*path, lang], version) for lang, version in versions.items()}
        return Text(filled.get("pt") or filled.get("en", ""), filled.get("en") or filled.get("pt", ""))

    def _template(self, path: KeyPath, template: str) -> str:
        """The template with each `{fact:unit}` turned into a plain field."""

        def field(match: re.Match[str]) -> str:
            name, form = match[1], match[2]
            if name in _OWN_FIELDS:
                return f"{{{name}}}"
            if name not in self._facts:
                hint = suggest(name, [*_OWN_FIELDS, *self._facts])
                raise self._file.error(path, say("unknown-field", name=name, hint=hint))
            dimension = self.fact(path, name).dimension
            if form and re.fullmatch(r"\.\df", form):
                self.fields[name] = (name, None)
                return match[0]
            unit = self.unit(path, form or units_of(dimension or "")[0], dimension) if form or dimension else None
            key = f"{name}_{list(UNITS.values()).index(unit)}" if unit else name
            self.fields[key] = (name, unit)
            return f"{{{key}}}"

        return _FIELD.sub(field, template)
