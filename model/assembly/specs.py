"""Each element's fck, cover, exposure and loads: overrides win over the model, and the model over the project file."""

import fnmatch
import re
from collections.abc import Callable, Iterable, Sequence
from typing import Any

from ...rules.text import Text
from ...rules.units import CM, KGF, MM, MPA
from ..ifc.records import Property, Record
from ..project import Override, Project
from ..spellings import EXPOSURES, concrete_strength, exposure_class, plain, steel_grade
from ..values import Kind, Origin, Spec, Value
from .materials import core_layer
from .parts import say

_LENGTHS = {"mm": MM, "cm": CM, "m": 1.0}
_STRESSES = {"MPa": MPA, "kPa": 1.0, "kgf/cm2": MPA / 10}
_FORCES = {"kN": 1.0, "kPa": 1.0, "kgf": KGF, "tf": 1000 * KGF}
_LENGTH_TEXT = re.compile(r"(\d+(?:[.,]\d+)?)\s*(mm|cm|m|\")?\s*>?\s*$")
_DEFAULT_AGGREGATE = 19 * MM
_LOADED = (Kind.SLAB, Kind.STAIR, Kind.RAMP)


class Specs:
    """Works out specs, and remembers what it could not use."""

    def __init__(self, project: Project, length_units: Sequence[float]) -> None:
        self._project, self._length_units = project, length_units
        self._used: set[int] = set()
        self._doubts: dict[tuple[str, str], tuple[str, str]] = {}

    def overrides(
        self, record: Record, kind: Kind, names: Iterable[str] = (), storeys: Iterable[str] = ()
    ) -> list[Override]:
        """Those that match, the one that wins first: by GlobalId, then by name, then the later in the file."""
        if not self._project.overrides:
            return []
        element = record.element
        names, storeys = [element.name, *names], [element.storey, *storeys]
        matching = [
            (index, one)
            for index, one in enumerate(self._project.overrides)
            if one.guid in (None, element.guid) and one.kind in (None, kind)
            if _matches(one.name, names) and _matches(one.storey, storeys)
        ]
        self._used.update(index for index, _ in matching)
        return [one for _, one in sorted(matching, key=lambda m: (not m[1].guid, not m[1].name, -m[0]))]

    def spec(self, record: Record, kind: Kind, overrides: list[Override], load_bearing: bool | None) -> Spec:
        def settle(key: str, section: str, stated: Value[Any] | None = None, factor: float | None = None) -> Any:
            return self.settle(overrides, section, key, stated, factor)

        loaded = kind in _LOADED
        finishes, live = self._load(record, "finishes"), self._load(record, "live")
        buried = (
            Value(True, Origin.DEFAULT, "durability.against_soil")
            if kind in (Kind.FOOTING, Kind.CAP, Kind.PILE)
            else None
        )
        return Spec(
            fck=settle("fck_MPa", "materials", self._fck(record), MPA),
            cover=settle("cover_mm", "durability", self._stated(record, "cover", self._cover, min), MM),
            exposure=settle("exposure", "durability", self._stated(record, "exposure", _exposure, _harshest)),
            aggregate=settle("aggregate_mm", "materials", None, MM)
            or Value(_DEFAULT_AGGREGATE, Origin.DEFAULT, "materials.aggregate_mm"),
            slab_use=settle("slab_use", "loads", _slab_use(record)) if loaded else None,
            against_soil=settle("against_soil", "durability") or buried,
            prestressed=self._stated(record, "prestressed", _yes_or_no, max),
            load_bearing=load_bearing,
            finishes=settle("finishes_kN_m2", "loads", finishes) if loaded else finishes,
            walls=self._load(record, "walls"),
            live=settle("live_kN_m2", "loads", live) if loaded else live,
        )

    def settle(
        self,
        overrides: list[Override],
        section: str,
        key: str,
        stated: Value[Any] | None = None,
        factor: float | None = None,
    ) -> Value[Any] | None:
        """A key's value from the first override that has it, or else the model, or else its section of the project."""
        given = [(getattr(one, key), f"override.{key}") for one in overrides]
        if stated is None:
            given.append((getattr(getattr(self._project, section), key), f"{section}.{key}"))
        for value, source in given:
            if value is not None:
                return Value(value if factor is None else value * factor, Origin.PROJECT, source)
        return stated

    def declared(self, record: Record) -> dict[str, Value[float]]:
        sizes = {name: self._stated(record, name, self._size, min) for name in ("width", "height", "thickness")}
        return {name: size for name, size in sizes.items() if size}

    def steel(self, record: Record, diameter: float, overrides: list[Override]) -> Value[str]:
        texts = [(str(p.value), p.source) for p in record.properties.get("steel", ())]
        texts += [(text, text) for text in (*(layer.name for layer in record.layers), *record.labels)]
        stated = next(
            (Value(grade, Origin.MODEL, source) for text, source in texts if (grade := steel_grade(text))), None
        )
        usual = Value("CA-60" if diameter < 6.1 * MM else "CA-50", Origin.DEFAULT, "materials.steel")
        return self.settle(overrides, "materials", "steel", stated) or usual

    @property
    def notes(self) -> list[Text]:
        unused = (index + 1 for index in range(len(self._project.overrides)) if index not in self._used)
        return [
            *(say(key, source=source, value=value, name=name) for (key, source), (value, name) in self._doubts.items()),
            *(say("override-unused", number=number) for number in unused),
        ]

    def _stated(
        self, record: Record, name: str, read: Callable[[Property, Record], Any], safest: Callable[..., Any]
    ) -> Any:
        """The model's value. The project file's rows come first; of several others, the one on the safe side."""
        if not (properties := record.properties.get(name)):
            return None
        own = [p for p in properties if p.row in self._project.properties]
        found = {}
        for one in own or properties:
            if (value := read(one, record)) is not None:
                found.setdefault(round(value, 9) if isinstance(value, float) else value, one)
            elif name in ("fck", "cover", "exposure") and one.value != 0 and one.row.name != "Material":
                self._doubt("not-understood", one, record)
        if not found:
            return None
        value = safest(found)
        if len(found) > 1 and name in ("fck", "cover", "exposure") and "Face" not in found[value].source.title():
            self._doubt("disagree", found[value], record)
        return Value(value, Origin.MODEL, found[value].source)

    def _doubt(self, key: str, one: Property, record: Record) -> None:
        self._doubts.setdefault((key, one.source), (str(one.value), record.element.name or record.element.guid))

    def _fck(self, record: Record) -> Value[float] | None:
        if stated := self._stated(record, "fck", _strength, min):
            return stated
        layer = core_layer(record)
        # Where a file declares no unit of pressure, its 30 is in MPa.
        if layer and (said := [s for s in (layer.strength or 0, (layer.strength or 0) / 1e6) if 5 <= s <= 120]):
            return Value(said[0] * MPA, Origin.MODEL, f"{layer.name}.CompressiveStrength")
        names = [m.name for m in ([layer] if layer else record.layers)]
        names += [str(p.value) for p in record.properties.get("material", ())]
        # In an element's name, C30 may as well be column number 30.
        names += [label for label in record.labels if re.search("mpa|fck|concret", plain(label))]
        return next((Value(fck * MPA, Origin.MODEL, name) for name in names if (fck := concrete_strength(name))), None)

    def _cover(self, one: Property, record: Record) -> float | None:
        """A bare 3 in a file in millimetres is more likely centimetres, and so is not understood."""
        size, bare = self._size(one, record), one.si is None and not one.row.unit and _number(one.value)
        return size if size and (8 if bare else 2) * MM <= size <= 0.3 else None

    def _size(self, one: Property, record: Record) -> float | None:
        """A length in metres; a bare number is in its row's unit, or else in the file's."""
        if one.si is not None:
            return one.si or None
        unit = _LENGTHS.get(one.row.unit or "", self._length_units[record.element.source])
        if isinstance(one.value, float):
            return one.value * unit or None
        found = _LENGTH_TEXT.search(str(one.value))
        if not found or (not found[2] and found.start() > 0 and "<" not in str(one.value)):
            return None
        return float(found[1].replace(",", ".")) * (0.0254 if found[2] == '"' else _LENGTHS.get(found[2], unit)) or None

    def _load(self, record: Record, name: str) -> Value[float] | None:
        loads = {
            p.source: (p, number) for p in record.properties.get(name, ()) if (number := _number(p.value)) is not None
        }
        total = sum(number * _FORCES.get(p.row.unit or "kN", 1.0) for p, number in loads.values())
        return Value(total, Origin.MODEL, " + ".join(loads)) if loads else None


def _matches(pattern: str | None, names: list[str]) -> bool:
    return pattern is None or any(
        name == pattern or fnmatch.fnmatchcase(plain(name), plain(pattern)) for name in names if name
    )


def _number(value: object) -> float | None:
    if isinstance(value, float):
        return value
    return float(str(value).replace(",", ".")) if re.fullmatch(r"-?\d+([.,]\d+)?", str(value)) else None


def _strength(one: Property, _: Record) -> float | None:
    number = _number(one.value)
    if number is None:
        fck = concrete_strength(str(one.value))
        return fck and fck * MPA
    readings = (one.si and one.si / 1e3, number * _STRESSES.get(one.row.unit or "MPa", MPA))
    return next((fck for fck in readings if fck and 5 * MPA <= fck <= 120 * MPA), None)


def _exposure(one: Property, _: Record) -> str | None:
    return exposure_class(one.value)


def _harshest(classes: Iterable[str]) -> str:
    return max(classes, key=EXPOSURES.index)


def _yes_or_no(one: Property, _: Record) -> bool:
    return plain(str(one.value)) in ("true", "sim", "s", "yes", "1.0", "1")


def _slab_use(record: Record) -> Value[str] | None:
    is_roof = record.predefined == "ROOF" or "IfcRoof" in (record.family, record.parent)
    return Value("roof", Origin.MODEL, "PredefinedType") if is_roof else None
