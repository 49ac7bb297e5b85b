"""Writes a drawing set into a folder, and takes away the sheets of an earlier set that it replaces."""

import contextlib
import hashlib
import json
from collections.abc import Sequence
from pathlib import Path

from ..model.building import Building
from ..model.output import staged
from ..model.progress import Progress, track
from ..rules.text import Catalogue, Lang
from .drawing import Sheet, write_dxf, write_pdf
from .schedule.json_file import write_json
from .schedule.rows import Schedule
from .schedule.spreadsheets import write_csv, write_xlsx

say = Catalogue(__file__)

_PDF = "sheets.pdf"


def write_set(
    building: Building, sheets: Sequence[Sheet], schedule: Schedule, folder: Path, lang: Lang, progress: Progress | None
) -> tuple[tuple[Path, ...], list[str]]:
    """Returns the files written, and the names of earlier sheets that were kept because someone edited them."""
    inputs = [path for path in (*(source.path for source in building.sources), building.project.path) if path]
    earlier = _earlier_drawings(folder)
    names = [f"sheets/{sheet.stem}.dxf" for sheet in sheets]
    with staged(folder, inputs) as stage:
        (stage / "sheets").mkdir()
        for name, sheet in track(list(zip(names, sheets, strict=True)), say("writing"), progress):
            write_dxf(sheet, stage / name)
        if sheets:
            write_pdf(sheets, stage / _PDF)
            names.append(_PDF)
        write_json(schedule, {name: _digest(stage / name) for name in names}, stage / "schedule.json", lang)
        write_csv(schedule, stage / "schedule.csv", lang)
        write_xlsx(schedule, stage / "schedule.xlsx", lang)
    files = tuple(folder / name for name in (*names, "schedule.json", "schedule.csv", "schedule.xlsx"))
    return files, _remove_replaced(folder, {name: digest for name, digest in earlier.items() if name not in names})


def _digest(path: Path) -> str:
    return hashlib.sha256(path.read_bytes()).hexdigest()


def _earlier_drawings(folder: Path) -> dict[str, object]:
    """The drawings that the folder's schedule.json says were written with it, each with its digest."""
    try:
        return dict(json.loads((folder / "schedule.json").read_text("utf-8"))["drawings"])
    except (OSError, ValueError, KeyError, TypeError):
        return {}


def _remove_replaced(folder: Path, replaced: dict[str, object]) -> list[str]:
    """Only a file that is still byte for byte as Estribo wrote it is removed."""
    kept = []
    for path in (*sorted(folder.glob("sheets/*.dxf")), folder / _PDF):
        name = path.relative_to(folder).as_posix()
        if name in replaced:
            with contextlib.suppress(OSError):
                if _digest(path) == replaced[name]:
                    path.unlink()
            kept += [name] if path.exists() else []
    return kept
