"""Runs the checker in a test and picks out one rule's findings."""

from estribo.checker import check
from estribo.checker.findings import worst


def findings(rule, model, name=None, **options):
    """The findings of a rule, such as "nbr6118.beam-width", on a path, an open file or a Building."""
    result = check(model, **options)
    assert rule in {applied.id for applied in result.rules}, f"{rule} was not applied"
    return [f for f in result.findings if f.rule.id == rule and name in (None, f.name)]


def judge(rule, model, name=None, **options):
    """The worst finding of a rule, on the member of that name if one is given; None if the rule gives none."""
    found = findings(rule, model, name, **options)
    status = worst(finding.status for finding in found)
    return next((finding for finding in found if finding.status is status), None)


def figures(finding):
    """What most tests compare: the verdict, the measured value and the limit, in the finding's unit."""
    return finding.status.value, finding.measured, finding.limit
