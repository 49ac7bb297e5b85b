"""The project file, `estribo.toml`: what an IFC does not say."""

import os
import typing
from dataclasses import dataclass, field
from pathlib import Path

from ..rules.text import Catalogue
from ..rules.tomlfile import TomlFile
from .keys import key, read_table
from .sheet_settings import Sheets, TitleBlock
from .spellings import EXPOSURES, exposure_class, steel_grade
from .values import Kind, Material

say = Catalogue(__file__)

FORMAT = 1
KINDS = tuple(kind.value for kind in Kind)
MATERIALS = tuple(material.value for material in Material if material is not Material.UNKNOWN)
SLAB_USES = ("roof", "floor", "light-vehicles", "heavy-vehicles")


@dataclass(frozen=True)
class Standards:
    nbr6118: int = key(2026, choices=(2014, 2023, 2026))


@dataclass(frozen=True)
class Materials:
    fck_MPa: float | None = key(between=(5, 120))
    aggregate_mm: float | None = key(between=(4, 100))
    steel: str | None = key(choices=("CA-25", "CA-50", "CA-60"), spelling=lambda value: steel_grade(str(value)))
    """Of bars whose grade the model does not give."""
    material: str | None = key(choices=MATERIALS)
    """Of members whose material the model does not tell."""


@dataclass(frozen=True)
class Durability:
    exposure: str | None = key(choices=EXPOSURES, spelling=exposure_class)
    cover_mm: float | None = key(between=(5, 200))
    against_soil: bool | None = key()
    strict_control: bool | None = key()
    """Strict site control of the cover, stated on the drawings (NBR 6118 7.4.7.4)."""


@dataclass(frozen=True)
class Loads:
    finishes_kN_m2: float | None = key(between=(0, 100))
    live_kN_m2: float | None = key(between=(0, 100))
    slab_use: str | None = key(choices=SLAB_USES)


@dataclass(frozen=True)
class Wind:
    v0_m_s: float | None = key(between=(0, 100))
    category: str | None = key(choices=("I", "II", "III", "IV", "V"))


@dataclass(frozen=True)
class Soil:
    allowable_kPa: float | None = key(between=(1, 20_000))


@dataclass(frozen=True)
class Override(Materials, Loads):
    """[[override]]: values that win over the model's, for the elements that match every selector given."""

    storey: str | None = key()
    kind: str | None = key(choices=KINDS)
    name: str | None = key()
    """A member's or an element's name; `*` and `?` are wildcards."""
    guid: str | None = key()
    treat_as: str | None = key(choices=KINDS)
    exposure: str | None = key(choices=EXPOSURES, spelling=exposure_class)
    cover_mm: float | None = key(between=(5, 200))
    against_soil: bool | None = key()


@dataclass(frozen=True)
class PropertyRow:
    """[[property]]: where an exporter keeps one of our values."""

    value: str = key(
        "",
        choices=(
            *("fck", "cover", "exposure", "finishes", "walls", "live", "prestressed", "load_bearing", "casting"),
            *("name", "kind", "material", "slab_type", "steel", "diameter", "width", "height", "thickness"),
        ),
    )
    pset: str = key("*")
    name: str = key("")
    unit: str | None = key(choices=("mm", "cm", "m", "MPa", "kPa", "kgf/cm2", "kN", "kgf", "tf"))
    """Of a bare number. Loads are in this force per metre on a beam, and per square metre on a slab."""


@dataclass(frozen=True)
class Project:
    standards: Standards = field(default_factory=Standards)
    materials: Materials = field(default_factory=Materials)
    durability: Durability = field(default_factory=Durability)
    loads: Loads = field(default_factory=Loads)
    wind: Wind = field(default_factory=Wind)
    soil: Soil = field(default_factory=Soil)
    sheets: Sheets = field(default_factory=Sheets)
    title_block: TitleBlock = field(default_factory=TitleBlock)
    overrides: tuple[Override, ...] = ()
    properties: tuple[PropertyRow, ...] = ()
    path: Path | None = None


ProjectInput = Project | str | os.PathLike[str] | None

_SECTIONS = {n: t for n, t in typing.get_type_hints(Project).items() if n not in ("overrides", "properties", "path")}


def load_project(project: ProjectInput) -> Project:
    """Read and check a project file. None gives the project that states nothing."""
    if project is None or isinstance(project, Project):
        return project or Project()
    file = TomlFile.read(Path(project))
    file.refuse_unknown([], file.data, ["format", *_SECTIONS, "override", "property"])
    if file.data.get("format", FORMAT) != FORMAT:
        raise file.error(["format"], say("newer-format", known=FORMAT))
    sections = {n: read_table(t, file, [n], file.data[n]) for n, t in _SECTIONS.items() if n in file.data}
    overrides = tuple(read_table(Override, file, ["override", i], t) for i, t in _tables(file, "override"))
    return Project(**sections, overrides=overrides, properties=property_rows(file), path=file.path)


def property_rows(file: TomlFile) -> tuple[PropertyRow, ...]:
    rows = tuple(read_table(PropertyRow, file, ["property", i], table) for i, table in _tables(file, "property"))
    for i, row in enumerate(rows):
        if not row.value or not row.name:
            raise file.error(["property", i], say("property-incomplete"))
    return rows


def _tables(file: TomlFile, name: str) -> list[tuple[int, object]]:
    tables = file.data.get(name, [])
    if not isinstance(tables, list):
        raise file.error([name], say("expected-tables", name=name))
    return list(enumerate(tables))
