"""Writes all the outputs of a check, or none."""

import os
from pathlib import Path

from ...model.output import staged
from ...model.progress import Progress, track
from ...rules.text import Lang
from ..findings import CheckResult
from .bcf import write_bcf
from .checked_ifc import write_checked
from .json_file import write_json
from .page import write_page
from .plans import floor_plans
from .summary import say, summarise


def write_reports(
    result: CheckResult,
    directory: str | os.PathLike[str],
    *,
    lang: Lang = "pt",
    colour: bool = False,
    progress: Progress | None = None,
) -> None:
    """Write `findings.json`, `findings.bcf`, `report.html` and each model's `<stem>.checked.ifc` into a folder.

    With `colour`, the failed elements of the annotated models are painted red. The result is left unchanged.
    """
    building = result.building
    inputs = [path for path in (*(source.path for source in building.sources), building.project.path) if path]
    summary, plans = summarise(result), floor_plans(building)
    with staged(Path(directory), inputs) as stage:
        writers = (
            lambda: write_json(stage / "findings.json", result, summary, lang),
            lambda: write_checked(stage, result, lang, colour),
            lambda: write_bcf(stage / "findings.bcf", result, plans, lang),
            lambda: write_page(stage / "report.html", result, summary, plans, lang),
        )
        for write in track(writers, say("writing"), progress):
            write()
