"""Writes schedule.json. Its keys are a contract with scripts: add to them, never change them."""

import json
from pathlib import Path

from ...model.members import Member
from ...model.values import Origin
from ...rules.text import Lang
from .positions import Cut
from .rows import Mesh, Row, Schedule, name_of

FORMAT = 1

Record = dict[str, object]


def write_json(schedule: Schedule, digests: dict[str, str], path: Path, lang: Lang) -> None:
    """`digests` gives the SHA-256 of each other file of the set, by which a later run knows its own."""
    content = {
        "format": FORMAT,
        "printed_length": "cut",
        "waste_percent": schedule.waste_percent,
        "bars": [_bar(row, lang) for row in schedule.rows],
        "summary": [
            {
                "steel": total.steel,
                "diameter_mm": total.diameter_mm,
                "count": total.count,
                "length_m": round(total.length, 2),
                "mass_kg": round(total.mass, 3),
                "mass_with_waste_kg": round(total.mass_with_waste, 3),
            }
            for total in schedule.totals
        ],
        "meshes": [_mesh(mesh, lang) for mesh in schedule.meshes],
        "unread_bars": [
            {"guid": bar.element.guid, "name": bar.element.name, "reason": bar.reason(lang)} for bar in schedule.unread
        ],
        "members_without_bars": [_member(member, member.floor.name) for member in schedule.without_bars],
        "concrete": _concrete(schedule),
        "problems": [problem(lang) for problem in schedule.problems],
        "notes": [note(lang) for note in schedule.notes],
        "sha256": digests,
    }
    path.write_text(json.dumps(content, ensure_ascii=False, indent=1) + "\n", "utf-8", newline="\n")


def _bar(row: Row, lang: Lang) -> Record:
    position = row.position
    record: Record = {
        "member": name_of(row.member)(lang),
        "guid": row.guid,
        "kind": row.member.kind if row.member else None,
        "storey": row.floor,
        "mark": position.mark,
        "steel": position.steel,
        "steel_assumed": any(bars.steel.origin is Origin.DEFAULT for bars in position.sets),
        "diameter_mm": position.diameter_mm,
        "count": position.count,
        "length_cm": round(position.total_cm / position.count, 4) if position.varies else position.shape.cut_cm,
        "total_length_cm": position.total_cm,
        "mass_kg": round(position.mass, 3),
        "sheet": row.sheet,
    }
    if position.varies:
        return record | {"lengths": [_cut(cut) for cut in position.cuts]}
    return record | _cut(position.cuts[0])


def _cut(cut: Cut) -> Record:
    shape = cut.shape
    return {
        "count": cut.count,
        "length_cm": shape.cut_cm,
        "sum_of_legs_cm": shape.legs_cm,
        "legs_cm": [leg.length_cm for leg in shape.legs],
        "bends_deg": shape.bends_deg,
        "pin_mm": shape.pin_mm,
    }


def _mesh(mesh: Mesh, lang: Lang) -> Record:
    return {
        "member": name_of(mesh.member)(lang),
        "guid": mesh.member.guid if mesh.member else mesh.guid,
        "name": mesh.name,
        "element": mesh.guid,
        "steel": mesh.sets[0].steel.value,
        "diameters_mm": mesh.diameters_mm,
        "spacings_cm": mesh.spacings_cm,
        "wires": mesh.wires,
        "mass_kg": round(mesh.mass, 3),
    }


def _member(member: Member, floor: str) -> Record:
    return {"member": member.name, "guid": member.guid, "kind": member.kind, "storey": floor}


def _concrete(schedule: Schedule) -> Record:
    def amounts(volume: float, formwork: float) -> Record:
        return {"volume_m3": round(volume, 4), "formwork_m2": round(formwork, 4)}

    quantities = schedule.quantities
    return {
        **amounts(sum(q.volume for q in quantities), sum(q.formwork for q in quantities)),
        "kinds": [{"kind": k, **amounts(*sums)} for k, sums in schedule.concrete_by(lambda q: q.member.kind).items()],
        "storeys": [
            {"storey": f.name, **amounts(*sums)} for f, sums in schedule.concrete_by(lambda q: q.floor).items()
        ],
        "members": [_member(q.member, q.floor.name) | amounts(q.volume, q.formwork) for q in quantities],
    }
