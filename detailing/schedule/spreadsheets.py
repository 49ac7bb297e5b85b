"""Writes the schedule as a Brazilian CSV and as an xlsx workbook."""

import csv
import io
import re
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

from openpyxl import Workbook
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.worksheet import Worksheet
from openpyxl.writer.excel import ExcelWriter

from ...rules.text import Catalogue, Lang, Text, number
from ...rules.units import CM
from .rows import Schedule, name_of

say = Catalogue(__file__)

Cell = str | int | float | Text | None

_CONTROL = re.compile(r"[\x00-\x1f\x7f\ufffe\uffff]")
_EPOCH = datetime(2000, 1, 1)  # a fixed date, so that the same schedule gives the same file


@dataclass(frozen=True, slots=True)
class _Page:
    name: str
    columns: str
    """The catalogue keys of its headings, separated by spaces."""
    rows: list[list[Cell]]
    summed: str = ""
    """The columns that get a total."""

    def headings(self, schedule: Schedule) -> list[Cell]:
        return [say(f"column-{key}", waste=schedule.waste_percent) for key in self.columns.split()]


def write_csv(schedule: Schedule, path: Path, lang: Lang) -> None:
    """The bars only, one table with no totals, so that any program can read it."""
    page = _bars(schedule)
    with path.open("w", encoding="utf-8-sig", newline="") as file:
        rows = [page.headings(schedule), *page.rows]
        csv.writer(file, delimiter=";").writerows([_csv_cell(cell, lang) for cell in row] for row in rows)


def _csv_cell(cell: Cell, lang: Lang) -> str:
    if isinstance(cell, int | float):
        return number(cell, "pt")
    text = _plain(cell or "", lang)
    return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@")) else text


def _plain(text: str | Text, lang: Lang) -> str:
    return _CONTROL.sub(" ", text(lang) if isinstance(text, Text) else text)


def write_xlsx(schedule: Schedule, path: Path, lang: Lang) -> None:
    book = Workbook()
    book.remove(book.worksheets[0])
    for page in _pages(schedule):
        _fill(book.create_sheet(say(f"page-{page.name}")(lang)), page, schedule, lang)
    book.properties.creator = "Estribo"
    book.properties.created = book.properties.modified = _EPOCH
    packed = io.BytesIO()
    ExcelWriter(book, zipfile.ZipFile(packed, "w")).save()
    with zipfile.ZipFile(packed) as source, zipfile.ZipFile(path, "w") as target:
        for name in source.namelist():
            target.writestr(zipfile.ZipInfo(name), source.read(name), zipfile.ZIP_DEFLATED)


def _fill(sheet: Worksheet, page: _Page, schedule: Schedule, lang: Lang) -> None:
    keys = page.columns.split()
    rows = [page.headings(schedule), *page.rows]
    if page.summed:
        sums = {key: _sum([row[keys.index(key)] for row in page.rows]) for key in page.summed.split()}
        rows.append([say("total"), *(sums.get(key) for key in keys[1:])])
    widths = [0] * len(keys)
    for r, row in enumerate(rows, 1):
        for c, content in enumerate(row):
            value = _plain(content, lang) if isinstance(content, str | Text) else content
            cell = sheet.cell(r, c + 1, value)
            if isinstance(value, str):
                cell.data_type = "s"  # a name that starts with "=" is still a name
            elif isinstance(value, float):
                cell.number_format = "0.0" if keys[c] == "diameter" else "#,##0.00"
            if r == 1 or (page.summed and r == len(rows)):
                cell.font = Font(bold=True)
            widths[c] = max(widths[c], len(str(value)))
    for c, width in enumerate(widths, 1):
        sheet.column_dimensions[get_column_letter(c)].width = min(width + 3, 120)
    sheet.freeze_panes = "A2"


def _sum(cells: list[Cell]) -> float:
    return round(sum(cell for cell in cells if isinstance(cell, int | float)), 4)


def _pages(schedule: Schedule) -> Iterator[_Page]:
    yield _bars(schedule)
    totals: list[list[Cell]] = [
        [t.steel, t.diameter_mm, t.count, round(t.length, 2), round(t.mass, 3), round(t.mass_with_waste, 3)]
        for t in schedule.totals
    ]
    yield _Page("summary", "steel diameter count total mass waste", totals, "count total mass waste")
    if schedule.meshes:
        meshes: list[list[Cell]] = [
            [name_of(m.member), m.name, m.sets[0].steel.value, m.diameters_mm[-1], m.wires, round(m.mass, 3), m.guid]
            for m in schedule.meshes
        ]
        yield _Page("meshes", "member mesh steel diameter wires mass guid", meshes, "mass")
    members: list[list[Cell]] = [
        [q.member.name, say(q.member.kind), q.floor.name, round(q.volume, 4), round(q.formwork, 4), q.member.guid]
        for q in schedule.quantities
    ]
    yield _Page("concrete", "member kind floor volume formwork guid", members, "volume formwork")
    floors: list[list[Cell]] = [
        [floor.name, say(kind), round(volume, 4), round(formwork, 4)]
        for (floor, kind), (volume, formwork) in schedule.concrete_by(lambda q: (q.floor, q.member.kind)).items()
    ]
    yield _Page("floors", "floor kind volume formwork", floors, "volume formwork")
    if schedule.unread:
        unread: list[list[Cell]] = [[bar.element.name, bar.element.guid, bar.reason] for bar in schedule.unread]
        yield _Page("unread", "member guid reason", unread)
    yield _Page("notes", "note", [[note] for note in (*schedule.problems, say("lengths-note"), *schedule.notes)])


def _bars(schedule: Schedule) -> _Page:
    """A mark of varying length takes a row for each length, so that every row can be cut as it reads."""
    rows: list[list[Cell]] = []
    for row in schedule.rows:
        position = row.position
        for cut in position.cuts:
            total_cm = cut.count * cut.shape.cut_cm
            mass = position.mass * total_cm / (position.total_cm or 1)
            bar = [position.mark, position.steel, position.diameter_mm, cut.count, cut.shape.cut_cm]
            amounts = [round(total_cm * CM, 2), round(mass, 3), cut.shape.legs_cm]
            legs = " + ".join(str(leg.length_cm) for leg in cut.shape.legs)
            rows.append([name_of(row.member), row.floor, *bar, *amounts, legs, row.sheet, row.guid])
    return _Page("bars", "member floor mark steel diameter count length total mass sum legs sheet guid", rows)
