"""The tables of docs/rules.md are made from the packs. `python -m tests.checker.test_rules_page` rewrites them."""

import inspect

from estribo.checker.engine.run import Engine
from tests.checker.judging import project
from tests.support import ROOT

PAGE = ROOT / "docs" / "rules.md"
MARK = "## Measures\n"
EDITIONS = (2014, 2023, 2026)


def table(header, rows):
    return "\n".join(f"| {' | '.join(row)} |" for row in [header, ["---"] * len(header), *rows]) + "\n"


def measure_row(measure, rules):
    """A measure with no docstring is described by the first rule that uses it."""
    used_by = next((rule for rule in rules if rule.measure == measure.name), None)
    described = inspect.getdoc(measure.take) or f"What `{used_by.id}` judges."
    meaning = " ".join(described.split("\n\n")[0].split())
    return f"`{measure.name}`", measure.dimension, meaning, ", ".join(f"`{fact}`" for fact in measure.facts)


def rule_row(rule, years):
    only = [f"{', '.join(map(str, years))} only"] if len(years) < len(EDITIONS) else []
    severities = ", ".join(dict.fromkeys(band.severity for band in rule.bands))
    notes = ", ".join([*only, *["recalled"] * rule.recalled])
    return rule.clause, f"`{rule.id}`", rule.title("en"), severities, notes


def tables():
    engines = {year: Engine.load(None, project(year)) for year in reversed(EDITIONS)}
    rules, years = {}, {}
    for year, engine in engines.items():
        for rule in engine.ruleset.rules:
            rules.setdefault(rule.id, rule)
            years.setdefault(rule.id, []).insert(0, year)
    measures = [measure_row(measure, rules.values()) for _, measure in sorted(engines[2026].measures.items())]
    return (
        f"{MARK}\n{table(('measure', 'dimension', 'what it reads', 'its own facts'), measures)}\n"
        "## The rules of the packs\n\n"
        "The values come from secondary sources and were not compared with the ABNT texts; those marked recalled were\n"
        "seen in no source.\n\n"
        + table(("clause", "rule", "title", "breaking it", "notes"), [rule_row(r, years[r.id]) for r in rules.values()])
    )


def test_the_page_lists_every_measure_and_rule():
    assert MARK + PAGE.read_text("utf-8").partition(MARK)[2] == tables()


def test_every_rule_cites_a_clause_and_says_how_to_mend_it_in_both_languages():
    for rule in Engine.load(None, project()).ruleset.rules:
        assert rule.clause.replace(".", "").isdigit(), rule.id
        assert all(band.remedy and band.remedy.pt != band.remedy.en for band in rule.bands), rule.id


if __name__ == "__main__":
    PAGE.write_text(PAGE.read_text("utf-8").partition(MARK)[0] + tables(), "utf-8")
