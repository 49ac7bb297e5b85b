"""Writes a drawing set into a folder, in place of an earlier set. Files that someone edited are kept aside."""

import contextlib
import hashlib
import json
import shutil
from collections.abc import Sequence
from itertools import count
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

_PDF, _CSV, _XLSX, _JSON = "sheets.pdf", "schedule.csv", "schedule.xlsx", "schedule.json"
_EDITED = "edited"


def write_set(
    building: Building, sheets: Sequence[Sheet], schedule: Schedule, folder: Path, lang: Lang, progress: Progress | None
) -> tuple[tuple[Path, ...], list[str]]:
    """Returns the files written, and where edited ones were kept, from the folder."""
    inputs = [path for path in (*(source.path for source in building.sources), building.project.path) if path]
    earlier = _earlier_digests(folder)
    names = [f"sheets/{sheet.stem}.dxf" for sheet in sheets]
    with staged(folder, inputs) as stage:
        (stage / "sheets").mkdir()
        for name, sheet in track(list(zip(names, sheets, strict=True)), say("writing"), progress):
            write_dxf(sheet, stage / name)
        if sheets:
            write_pdf(sheets, stage / _PDF)
            names.append(_PDF)
        write_csv(schedule, stage / _CSV, lang)
        write_xlsx(schedule, stage / _XLSX, lang)
        digests = {name: _digest(stage / name) for name in (*names, _CSV, _XLSX)}
        write_json(schedule, digests, stage / _JSON, lang)
        # The earlier list is anyone's text: it only picks among the files that are found.
        found = (path.relative_to(folder).as_posix() for path in (*sorted(folder.glob("sheets/*.dxf")), folder / _PDF))
        dropped = [name for name in found if name in earlier and name not in digests]
        kept = [
            _keep(folder / name, folder)
            for name in (*digests, *dropped)
            if (folder / name).is_file() and _digest(folder / name) not in (earlier.get(name), digests.get(name))
        ]
    for name in dropped:
        with contextlib.suppress(OSError):
            (folder / name).unlink()
    return tuple(folder / name for name in (*names, _JSON, _CSV, _XLSX)), kept


def _digest(path: Path) -> str:
    return hashlib.sha256(path.read_bytes()).hexdigest()


def _earlier_digests(folder: Path) -> dict[str, object]:
    """The files that the folder's schedule.json says were written with it, each with its digest."""
    try:
        return dict(json.loads((folder / _JSON).read_text("utf-8"))["sha256"])
    except (OSError, ValueError, KeyError, TypeError):
        return {}


def _keep(path: Path, folder: Path) -> str:
    """Copies a file to a name that no earlier copy has."""
    names = (f"{_EDITED}/{path.stem}{f'-{k}' if k > 1 else ''}{path.suffix}" for k in count(1))
    name = next(name for name in names if not (folder / name).exists())
    (folder / _EDITED).mkdir(exist_ok=True)
    shutil.copy2(path, folder / name)
    return name
