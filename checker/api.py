"""The checker's two entry points."""

import os
from pathlib import Path
from typing import Any

from .. import model
from ..model.building import Building
from ..model.pausing import collector_paused
from ..model.progress import Progress
from ..model.project import ProjectInput, load_project
from ..rules.packs import Packs
from ..rules.text import LANGUAGES, Lang
from .engine.judge import info_of
from .engine.run import Engine
from .findings import CheckResult, RuleInfo


@collector_paused()
def check(
    models: Any,
    output: str | os.PathLike[str] | None = None,
    *,
    project: ProjectInput = None,
    rules: Packs = None,
    lang: Lang = "pt",
    colour: bool = False,
    progress: Progress | None = None,
) -> CheckResult:
    """Check a building against rule packs, and write the reports if `output` names a folder.

    `models` is a path, an open ifcopenshell file, a list of them that make one building, or a `Building`, which
    keeps the project that it was read with. `rules` holds pack names and paths of rule files; without it, every
    national pack runs. `colour` paints the failed elements in the annotated IFC. Unusable input raises `InputError`.
    """
    if lang not in LANGUAGES:
        raise ValueError(f"lang must be one of {LANGUAGES}, not {lang!r}")
    if isinstance(models, Building) and project is not None:
        raise ValueError("a Building already has its project; give the project to read_building")
    settings = models.project if isinstance(models, Building) else load_project(project)
    engine = Engine.load(rules, settings)
    building = models if isinstance(models, Building) else model.read_building(models, settings, progress)
    result = engine.run(building, progress)
    if output is not None:
        from .reports import write_reports  # a check that writes nothing need not load the writers

        write_reports(result, Path(output), lang=lang, colour=colour, progress=progress)
    return result


def list_rules(rules: Packs = None, project: ProjectInput = None) -> list[RuleInfo]:
    """The rules that `check` would apply, in the project's editions, by standard and clause."""
    return [info_of(rule) for rule in Engine.load(rules, load_project(project)).ruleset.rules]
