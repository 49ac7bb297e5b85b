"""The steel table and the summary of one sheet."""

from collections import Counter
from collections.abc import Iterator, Sequence

from ..drawing import Block, Table
from ..drawing.tables import Row
from ..schedule.rows import name_of, totals_of
from .meshes import mesh_name
from .parts import Drawing, Part
from .style import Style


def names_of(twins: Sequence[Part], style: Style) -> str:
    """`P1=P4 (x2)`: the members that a drawing stands for, and how many times it is built."""
    names = "=".join(dict.fromkeys(name_of(twin.member)(style.lang) for twin in twins))
    return f"{names} (x{len(twins)})" if len(twins) > 1 else names


def steel_tables(blocks: Sequence[Block], style: Style) -> list[Table]:
    """Counts include every member that a drawing stands for."""
    drawings: list[Drawing] = [block.tag for block in blocks]
    parts = [part for drawing in drawings for part in drawing.counted]
    tables = [_positions(drawings, style), _summary(parts, style), _meshes(parts, style), _concrete(parts, style)]
    return [table for table in tables if table.rows]


def _table(name: str, rows: Sequence[Row], align: str, style: Style) -> Table:
    header = style.say(f"{name}-header", waste=style.settings.waste_percent).split("|")
    return Table(style.say(f"{name}-title"), header, rows, align)


def _positions(drawings: Sequence[Drawing], style: Style) -> Table:
    rows = [row for drawing in drawings for k in range(len(drawing.parts)) for row in _rows(drawing.twins(k), style)]
    return _table("positions", rows, "ccrrrrr", style)


def _rows(twins: Sequence[Part], style: Style) -> Iterator[Row]:
    if twins[0].positions:
        names = names_of(twins, style)
        yield names if len(names) < 70 else f"{names[: names.rfind('=', 0, 60) + 1]}... (x{len(twins)})"
    for position in sorted(twins[0].positions, key=lambda position: position.number):
        yield [
            position.steel,
            position.mark,
            f"{position.diameter_mm:g}",
            str(position.shape.pin_mm or "-"),
            str(position.count * len(twins)),
            "VAR" if position.varies else str(position.shape.cut_cm),
            str(position.total_cm * len(twins)),
        ]


def _summary(parts: Sequence[Part], style: Style) -> Table:
    totals = totals_of((position for part in parts for position in part.positions), style.settings.waste_percent)

    def amounts(*values: float) -> list[str]:
        return [f"{value:.1f}" for value in values]

    rows = [[t.steel, f"{t.diameter_mm:g}", *amounts(t.length, t.mass, t.mass_with_waste)] for t in totals]
    for steel in dict.fromkeys(total.steel for total in totals):
        own = [total for total in totals if total.steel == steel]
        masses = amounts(sum(t.mass for t in own), sum(t.mass_with_waste for t in own))
        rows.append([style.say("total-of", steel=steel), "", "", *masses])
    return _table("summary", rows, "crrrr", style)


def _meshes(parts: Sequence[Part], style: Style) -> Table:
    counts: Counter[str] = Counter()
    masses: dict[str, float] = {}
    for mesh in (mesh for part in parts for mesh in part.meshes):
        name = mesh_name(mesh, style)
        counts[name] += 1
        masses[name] = masses.get(name, 0.0) + mesh.mass
    return _table("meshes", [[name, str(counts[name]), f"{masses[name]:.1f}"] for name in sorted(counts)], "lrr", style)


def _concrete(parts: Sequence[Part], style: Style) -> Table:
    quantities = [quantity for part in parts for quantity in part.quantities]
    row = [f"{sum(q.volume for q in quantities):.2f}", f"{sum(q.formwork for q in quantities):.2f}"]
    return _table("concrete", [row] if quantities else [], "cc", style)
