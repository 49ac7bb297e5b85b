"""Runs the checker in a test and picks out one rule's findings."""

from dataclasses import replace
from functools import cache

from estribo.checker import check
from estribo.checker.engine.run import Engine
from estribo.checker.findings import worst
from estribo.model import Building, load_project, read_building
from estribo.model.project import Durability, Loads, Materials, Project, Standards


@cache
def _national(standards):
    return Engine.load(None, Project(standards=standards))


def _run_alone(rule, model, project=None):
    """One national rule by itself, which is several times quicker than a whole check."""
    building = model if isinstance(model, Building) else read_building(model, load_project(project))
    engine = _national(building.project.standards)
    chosen = tuple(one for one in engine.ruleset.rules if one.id == rule)
    return replace(engine, ruleset=replace(engine.ruleset, rules=chosen)).run(building)


def findings(rule, model, name=None, **options):
    """The findings of a rule, such as "nbr6118.beam-width", on a path, an open file or a Building."""
    alone = rule.startswith("nbr") and options.keys() <= {"project"}
    result = _run_alone(rule, model, **options) if alone else check(model, **options)
    assert rule in {applied.id for applied in result.rules}, f"{rule} was not applied"
    return [f for f in result.findings if f.rule.id == rule and name in (None, f.name)]


def judge(rule, model, name=None, **options):
    """The worst finding of a rule, on the member of that name if one is given; None if the rule gives none."""
    found = findings(rule, model, name, **options)
    status = worst(finding.status for finding in found)
    return min((f for f in found if f.status is status), key=lambda f: f.measured is None, default=None)


def figures(finding):
    """What most tests compare: the verdict, the measured value and the limit, in the finding's unit."""
    return finding.status.value, finding.measured, finding.limit


def project(edition=2026, **values):
    """A project that states these keys, each in its own section: `project(2014, fck_MPa=30, slab_use="roof")`."""
    sections = {"materials": Materials, "durability": Durability, "loads": Loads}
    stated = {
        name: section(**{key: values.pop(key) for key in list(values) if hasattr(section, key)})
        for name, section in sections.items()
    }
    return Project(standards=Standards(edition), **stated, **values)
