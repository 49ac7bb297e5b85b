"""How a building is written changes no verdict, no measured value and no row of the schedule."""

import importlib
import json
import tempfile
from collections import defaultdict
from functools import cache
from pathlib import Path

import ifcopenshell
import pytest

from estribo.checker import check
from estribo.detailing import detail
from tests.support import ROOT

SAMPLES = ROOT / "sample_models"
FAR = (333_250.0, 7_394_100.0, 0.0)
"""São Paulo, in UTM."""
FORMS = {
    "IFC2X3-cm-brep.ifc": {"schema": "IFC2X3", "unit": "cm", "body": "brep", "repeats": "separate"},
    "IFC2X3-mm-mapped-turned.ifczip": {"schema": "IFC2X3", "unit": "mm", "body": "mapped", "rotation": 31.7},
    "IFC4-mm-tessellation-turned-far.ifc": {"unit": "mm", "body": "tessellation", "rotation": 118, "offset": FAR},
    "IFC4X3-ft-extrusion-turned-far-high.ifc": {
        "schema": "IFC4X3",
        "unit": "ft",
        "rotation": -157.3,
        "offset": (*FAR[:2], 789.5),
    },
}
FACETS = 0.004
"""A round column written as 48 faces has 0.3 % less area, and a curved beam's chords are shorter still less."""


@pytest.fixture(scope="module")
def written(tmp_path_factory):
    """The path of a sample written in one of the forms. With no form, it is the committed file."""

    @cache
    def path(sample, form=None):
        if form is None:
            return SAMPLES / sample / f"{sample}.ifc"
        model = importlib.import_module(f"sample_models.{sample}.make").build(**FORMS[form])
        return model.write(tmp_path_factory.mktemp(sample) / form)

    return path


@cache
def findings(path, sample):
    """The kit gives a member the same GlobalId in every form."""
    found = defaultdict(list)
    for f in check(path, project=SAMPLES / sample / "estribo.toml").findings:
        found[f.rule.id, f.element.name, f.storey, f.element.guid] += [f.status.value, f.measured, f.limit]
    return dict(found)


@cache
def schedule(path):
    with tempfile.TemporaryDirectory() as folder:
        detail(path, folder, project=SAMPLES / "frame/estribo.toml")
        return json.loads(Path(folder, "schedule.json").read_text("utf-8"))


def differences(found, expected, share):
    def near(values):
        return [pytest.approx(v, rel=share, abs=1e-6) if isinstance(v, float) else v for v in values]

    keys = sorted(found.keys() | expected.keys())
    return [(key, expected.get(key), found.get(key)) for key in keys if found.get(key) != near(expected.get(key, []))]


def test_the_plain_frame_has_verdicts_of_both_kinds_and_all_its_bars(written):
    path = written("frame")
    assert {values[0] for values in findings(path, "frame").values()} >= {"pass", "fail"}
    file = ifcopenshell.open(path)
    bars = sum(len(bar.Representation.Representations[0].Items) for bar in file.by_type("IfcReinforcingBar"))
    assert sum(row["count"] for row in schedule(path)["bars"]) == bars


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize(("sample", "share"), [("frame", 1e-5), ("office", FACETS)])
def test_the_findings_are_the_same(written, sample, share, form):
    assert differences(findings(written(sample, form), sample), findings(written(sample), sample), share) == []


@pytest.mark.parametrize("form", FORMS)
def test_the_schedule_is_the_same(written, form):
    def rows(content):
        """Marks, sheets and which end of a beam comes first follow the drawing, which a quarter turn changes."""
        keys = ("member", "storey", "steel", "diameter_mm", "count", "length_cm", "mass_kg")
        return sorted([row[key] for key in keys] for row in content["bars"])

    def concrete(content):
        members = content["concrete"]["members"]
        return {(m["member"], m["storey"]): [m["volume_m3"], m["formwork_m2"]] for m in members}

    found, expected = schedule(written("frame", form)), schedule(written("frame"))
    assert rows(found) == rows(expected)
    assert differences(concrete(found), concrete(expected), 1e-3) == []
