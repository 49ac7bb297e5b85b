"""The checker finds in the samples the faults that their README lists, and no other."""

import re

import pytest

from estribo.checker import Status, check
from tests.support import ROOT

SAMPLES = ROOT / "sample_models"


def checked(name):
    return check(SAMPLES / name / f"{name}.ifc", project=SAMPLES / name / "estribo.toml")


def having(result, *statuses):
    return {(f.name, f.rule.id) for f in result.findings if f.status in statuses}


@pytest.fixture(scope="module")
def frame():
    return checked("frame")


def test_the_frame_fails_exactly_where_its_readme_says(frame):
    rows = re.findall(r"^\| (\w+) \| `(.+?)` \| ([\d.]+) \|", (SAMPLES / "README.md").read_text("utf-8"), re.MULTILINE)
    assert {(f.name, f.rule.id, f.rule.clause) for f in frame.findings if f.status is Status.FAIL} == set(rows)


def test_the_rest_of_the_frame_is_judged_and_passes(frame):
    assert having(frame, Status.WARN, Status.UNKNOWN) == {("P6", "nbr6118.ties-in-joint")}


def test_the_office_fails_nothing():
    office = checked("office")
    assert having(office, Status.FAIL) == set()
    assert {name for name, _ in having(office, Status.PASS)} == {member.name for member in office.building.members}
