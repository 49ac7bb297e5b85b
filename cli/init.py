"""`estribo init`."""

import os
from argparse import Namespace
from pathlib import Path

from ..rules.errors import InputError
from .arguments import PROJECT_FILE, Parser
from .console import Console, Exit, say


def add_arguments(parser: Parser) -> None:
    parser.option("models", "models", meta="model", nargs="+", type=Path)
    parser.option("target", "-o", "--output", meta="file", type=Path)
    parser.option("force", "--force", action="store_true")


def run(arguments: Namespace, console: Console) -> Exit:
    from ..model import project_template, read_building
    from ..model.output import staged

    target: Path = arguments.output or arguments.models[0].parent / PROJECT_FILE
    if os.path.isdir(target):  # noqa: PTH112  (Path.is_dir raises in a folder that cannot be read)
        target /= PROJECT_FILE
    if os.path.lexists(target) and not arguments.force:
        raise InputError(target, say("exists"))
    text = project_template(read_building(arguments.models, progress=console.progress), console.lang)
    with staged(target.parent, arguments.models) as stage:
        (stage / target.name).write_text(text, "utf-8", "replace")
    console.print(say("wrote-project", file=target))
    return Exit.DONE
