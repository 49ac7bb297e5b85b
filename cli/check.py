"""`estribo check`."""

from argparse import Namespace
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from ..rules.text import Text
from .arguments import Parser, project_for
from .console import Console, Exit, say

if TYPE_CHECKING:
    from ..checker import CheckResult

_MOST_PROBLEMS = 10
_MOST_CAUSES = 4


def add_arguments(parser: Parser) -> None:
    parser.option("models", "models", meta="model", nargs="+", type=Path)
    parser.output_option()
    parser.project_option()
    parser.rules_option()
    parser.option("colour", "--colour", "--color", action="store_true")


def run(arguments: Namespace, console: Console) -> Exit:
    from ..checker import Status, check

    result = check(
        arguments.models,
        arguments.output,
        project=project_for(arguments.project, arguments.models, console),
        rules=arguments.rules,
        lang=console.lang,
        colour=arguments.colour,
        progress=console.progress,
    )
    _summarise(result, console)
    console.print(say("see-report", file=arguments.output / "report.html"))
    return Exit.FAILED if result.status is Status.FAIL else Exit.DONE


def _summarise(result: "CheckResult", console: Console) -> None:
    from ..checker.reports.summary import counted, summarise
    from ..checker.reports.wording import citation

    summary = summarise(result)
    console.print(summary.headline, summary.status)
    console.print(summary.explanation)
    if result.findings:
        console.print(say("counts", **{status.value: count for status, count in summary.counts.items()}))
    for status in ("fail", "warn"):
        lines = [
            say(
                "problem", rule=g.first.rule.title, clause=citation(g.first.rule), members=counted("members", g.members)
            )
            for g in summary.problems
            if g.first.status == status
        ]
        _section(console, f"title-{status}", lines, _MOST_PROBLEMS, status)
    causes = [say("cause", cause=g.first.message, members=counted("members", g.members)) for g in summary.causes]
    _section(console, "title-unknown", causes, _MOST_CAUSES, "unknown")
    given = [say("item", text=text) for text in (*result.assumptions, *result.building.notes)]
    _section(console, "title-assumptions", given, len(result.assumptions) + _MOST_CAUSES)
    console.print()


def _section(console: Console, title: str, lines: Sequence[Text], most: int, tone: str | None = None) -> None:
    if lines:
        console.print()
        console.print(say(title), tone)
    for line in lines[:most]:
        console.print(line)
    if len(lines) > most:
        console.print(say("more", count=len(lines) - most))
