"""Writes a commented project file from what a model says and lacks."""

import json
from collections import Counter
from collections.abc import Callable
from dataclasses import fields
from typing import Any

from ..rules.text import Catalogue, Lang
from ..rules.units import MM, MPA
from .building import Building
from .project import FORMAT
from .sheet_settings import Sheets, TitleBlock
from .values import Kind, Origin, Spec, Value

say = Catalogue(__file__, "template.toml")


def project_template(building: Building, lang: Lang = "pt") -> str:
    """The text of an `estribo.toml`. A value is set only where the whole model agrees on it; the rest are comments,
    so that the file as written changes no verdict."""
    specs = [piece.spec for member in building.concrete for piece in member.pieces]
    slabs = [piece.spec for member in building.concrete if member.kind is Kind.SLAB for piece in member.pieces]

    def comment(key: str, **values: object) -> list[str]:
        return [f"# {line}".rstrip() for line in say(key, **values)(lang).splitlines()]

    def found(
        key: str, among: list[Spec], pick: Callable[[Spec], Value[Any] | None], example: object, unit: float = 1
    ) -> list[str]:
        stated = [value.value for spec in among if (value := pick(spec)) and value.origin is Origin.MODEL]
        counts = Counter(value if isinstance(value, str) else round(value / unit, 2) for value in stated)
        lines = comment(key)
        if counts:
            listed = ", ".join(f"{_toml(value)} ({count})" for value, count in counts.most_common(6))
            lines += comment("in-model", values=listed)
        if len(stated) < len(among):
            lines += comment("lacking", count=len(among) - len(stated))
        settled = len(counts) == 1 and len(stated) == len(among)
        return [*lines, f"{'' if settled else '# '}{key} = {_toml(counts.most_common(1)[0][0] if counts else example)}"]

    def optional(key: str, example: object) -> list[str]:
        return [*comment(key), f"# {key} = {_toml(example)}"]

    storey = building.floors[-1].name
    blocks = [
        [*comment("header", name=" ".join(building.name.split())), f"format = {FORMAT}"],
        ["[standards]", *comment("nbr6118"), f"nbr6118 = {building.project.standards.nbr6118}"],
        [
            "[materials]",
            *found("fck_MPa", specs, lambda spec: spec.fck, 30, MPA),
            *optional("aggregate_mm", 19),
            *optional("steel", "CA-50"),
            *optional("material", "concrete"),
        ],
        [
            "[durability]",
            *found("exposure", specs, lambda spec: spec.exposure, "II"),
            *found("cover_mm", specs, lambda spec: spec.cover, 30, MM),
            *optional("strict_control", True),
        ],
        [
            "[loads]",
            *found("finishes_kN_m2", slabs, lambda spec: spec.finishes, 1.0),
            *found("live_kN_m2", slabs, lambda spec: spec.live, 1.5),
            *optional("slab_use", "floor"),
        ],
        ["[wind]", *optional("v0_m_s", 35), *optional("category", "IV")],
        ["[soil]", *optional("allowable_kPa", 250)],
        ["[sheets]", *comment("sheets"), *(f"# {f.name} = {_toml(f.default)}" for f in fields(Sheets))],
        [
            "[title_block]",
            *(f"{f.name} = {_toml(building.name if f.name == 'work' else f.default)}" for f in fields(TitleBlock)),
        ],
        [
            *comment("override", storeys=", ".join(_toml(floor.name) for floor in building.floors)),
            *("# [[override]]", f"# storey = {_toml(storey)}", '# kind = "slab"', '# slab_use = "roof"'),
        ],
        [
            *comment("property"),
            "# [[property]]",
            '# value = "cover"',
            '# pset = "Dados"',
            '# name = "Cob"',
            '# unit = "cm"',
        ],
    ]
    return "\n\n".join("\n".join(block) for block in blocks) + "\n"


def _toml(value: object) -> str:
    return f"{value:g}" if isinstance(value, float) else json.dumps(value, ensure_ascii=False).replace("\x7f", "")
