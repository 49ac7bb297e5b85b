"""`estribo rules`."""

from argparse import Namespace

from .arguments import Parser
from .console import Console, Exit, say


def add_arguments(parser: Parser) -> None:
    parser.project_option("editions")
    parser.rules_option()


def run(arguments: Namespace, console: Console) -> Exit:
    from ..checker import list_rules

    rules = list_rules(arguments.rules, arguments.project)
    rows = [(rule.standard, rule.clause, rule.id) for rule in rules]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for rule, row in zip(rules, rows, strict=True):
        cells = "  ".join(cell.ljust(width) for cell, width in zip(row, widths, strict=True))
        console.print(f"{cells}  {rule.title(console.lang)}{' *' if rule.recalled else ''}")
    if any(rule.recalled for rule in rules):
        console.print()
        console.print(say("recalled"))
    return Exit.DONE
