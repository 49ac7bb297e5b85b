"""`estribo detail`."""

from argparse import Namespace
from pathlib import Path

from .arguments import Parser, project_for
from .console import Console, Exit, say


def add_arguments(parser: Parser) -> None:
    parser.option("model", "model", meta="model", type=Path)
    parser.output_option()
    parser.project_option()


def run(arguments: Namespace, console: Console) -> Exit:
    from ..detailing import detail

    project = project_for(arguments.project, [arguments.model], console)
    result = detail(arguments.model, arguments.output, project=project, lang=console.lang, progress=console.progress)
    if result.concrete_members:
        console.print(say("sheets", count=len(result.sheets), members=result.concrete_members))
        console.print(say("concrete", volume=result.concrete_m3, area=result.formwork_m2))
    if result.bar_count:
        console.print(say("steel", count=result.bar_count, mass=result.steel_kg))
    if result.mesh_kg:
        console.print(say("mesh", mass=result.mesh_kg))
    for title, texts, tone in (("title-problems", result.problems, "fail"), ("title-notes", result.notes, None)):
        if texts:
            console.print()
            console.print(say(title), tone)
        for text in texts:
            console.print(say("item", text=text))
    if result.files:
        console.print()
        console.print(say("see-folder", folder=arguments.output))
    return Exit.FAILED if result.problems else Exit.DONE
