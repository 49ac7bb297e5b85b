"""`detail`: reads a model, draws it, and writes the set."""

import os
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from ..model import read_building
from ..model.building import Building
from ..model.elements import LeftOut, Omission
from ..model.ifc.source import IfcInput
from ..model.progress import Progress
from ..model.project import ProjectInput
from ..model.values import Material
from ..rules.errors import InputError
from ..rules.text import LANGUAGES, Catalogue, Lang, Text
from .bar_sheets.notes import steel_notes
from .bar_sheets.parts import Drawing
from .bar_sheets.series import plan_series
from .bar_sheets.style import Style
from .bar_sheets.subjects import bar_subjects
from .drawing import Sheet, compose, listed
from .files import write_set
from .plans import plan_subjects
from .schedule.concrete import measure_concrete
from .schedule.rows import Row, Schedule

say = Catalogue(__file__)


@dataclass(frozen=True, kw_only=True)
class DetailResult:
    """What `detail` drew and counted. Call a `Text` with "pt" or "en" to read it."""

    files: tuple[Path, ...]
    """Every file written; none if no output folder was given."""
    sheets: tuple[str, ...]
    """The sheets' codes, which are also the stems of their DXF files."""
    bar_count: int
    steel_kg: float
    """Without waste, and without welded meshes."""
    mesh_kg: float
    concrete_m3: float
    formwork_m2: float
    concrete_members: int
    without_bars: tuple[str, ...]
    """The concrete members that have no bars in the model, and so no bar drawing."""
    problems: tuple[Text, ...]
    """What is missing from the set: elements that could not be read and members that could not be drawn."""
    notes: tuple[Text, ...]


def detail(
    model: IfcInput,
    output: str | os.PathLike[str] | None = None,
    *,
    project: ProjectInput = None,
    lang: Lang = "pt",
    progress: Progress | None = None,
) -> DetailResult:
    """Draw the form plans and the bars of a model, given as a path or an open ifcopenshell file.

    With `output`, writes sheets/*.dxf, sheets.pdf and schedule.json, .csv and .xlsx into that folder.
    Raises `InputError` if the model, the project file or the folder cannot be used.
    """
    if lang not in LANGUAGES:
        raise InputError(lang, say("bad-language"))
    building = read_building(model, project, progress)
    sheets, schedule = draw_set(building, lang, progress)
    files, kept = ((), []) if output is None else write_set(building, sheets, schedule, Path(output), lang, progress)
    return DetailResult(
        files=files,
        sheets=tuple(sheet.stem for sheet in sheets),
        bar_count=sum(row.position.count for row in schedule.rows),
        steel_kg=sum(row.position.mass for row in schedule.rows),
        mesh_kg=sum(mesh.mass for mesh in schedule.meshes),
        concrete_m3=sum(quantity.volume for quantity in schedule.quantities),
        formwork_m2=sum(quantity.formwork for quantity in schedule.quantities),
        concrete_members=len(building.concrete),
        without_bars=tuple(member.name for member in schedule.without_bars),
        problems=tuple(schedule.problems),
        notes=(*schedule.notes, *_named("edited-files", kept)),
    )


def draw_set(building: Building, lang: Lang, progress: Progress | None = None) -> tuple[list[Sheet], Schedule]:
    """The sheets of a building, and the schedule that names the sheet of each bar."""
    style = Style(building, lang)
    quantities = measure_concrete(building, progress)
    series = plan_series(quantities, style)
    subjects, undrawn = bar_subjects(series, style, progress)
    unread = _unread(building)
    subjects = [replace(subject, notes=[*subject.notes, *unread]) for subject in subjects]
    plans = plan_subjects(building, lang, progress) if building.concrete else []
    sheets = compose(building, [*plans, *subjects], lang, progress)
    stems = {block.tag: sheet.stem for sheet in sheets for block in sheet.blocks if isinstance(block.tag, Drawing)}
    placed = [(part, stems.get(d, "")) for s in series for d in s.drawings for part in d.counted]
    parts = [part for part, _ in placed]
    return sheets, Schedule(
        rows=[
            Row(part.member, position, part.floor.name, stem)
            for part, stem in placed
            for position in sorted(part.positions, key=lambda position: position.number)
        ],
        meshes=[mesh for part in parts for mesh in part.meshes],
        quantities=quantities,
        unread=[element for element in building.left_out if element.is_bar],
        without_bars=[member for member in building.concrete if not member.bars],
        waste_percent=building.project.sheets.waste_percent,
        problems=[*unread, *undrawn],
        notes=[*_coverage(building), *steel_notes(parts), *building.notes],
    )


def _named(key: str, names: Sequence[str]) -> list[Text]:
    return [say(key, count=len(names), names=listed(names))] if names else []


def _names(elements: Sequence[LeftOut]) -> list[str]:
    return [left.element.name.strip() or left.element.guid for left in elements]


def _unread(building: Building) -> list[Text]:
    bars = [left for left in building.left_out if left.is_bar]
    members = [
        left
        for left in building.left_out
        if not left.is_bar
        and left.omission is Omission.UNREADABLE
        and left.material in (Material.CONCRETE, Material.UNKNOWN)
    ]
    return [*_named("unread-bars", _names(bars)), *_named("unread-members", _names(members))]


def _coverage(building: Building) -> list[Text]:
    """What the set does not hold, because the model does not."""
    if not building.concrete:
        notes = [say("no-concrete")]
    elif not building.bars:
        notes = [say("no-bars")]
    else:
        notes = _named("without-bars", [member.name for member in building.concrete if not member.bars])
    if loose := sum(bars.count for bars in building.loose_bars if not bars.mesh):
        notes.append(say("loose-bars", count=loose))
    unclassified = [left for left in building.left_out if left.omission is Omission.UNCLASSIFIED and not left.is_bar]
    return [*notes, *_named("unclassified", _names(unclassified))]
