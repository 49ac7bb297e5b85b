"""findings.json, the annotated models, and how the outputs reach their folder."""

import json
from collections import Counter
from dataclasses import replace

import ifcopenshell
import ifcopenshell.util.element
import pytest

from estribo.checker import check
from estribo.checker.reports import annotate_in_place, write_reports
from estribo.rules import InputError
from sample_models.builder import Model
from tests.checker.reports.small_frame import FINDINGS, HOSTILE, MEMBERS, checked, one_beam, rule_file, small_frame


def findings_json(folder):
    return json.loads((folder / "out/findings.json").read_text("utf-8"), parse_constant=pytest.fail)


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def verdicts(file):
    sets = {e.GlobalId: ifcopenshell.util.element.get_pset(e, "Estribo_Check") for e in file.by_type("IfcElement")}
    return {guid: {key: value for key, value in pset.items() if key != "id"} for guid, pset in sets.items() if pset}


def test_json_has_an_entry_for_each_rule_and_element(tmp_path):
    checked(tmp_path)
    data = findings_json(tmp_path)
    assert set(contents(tmp_path / "out")) == {"findings.json", "findings.bcf", "report.html", "frame.checked.ifc"}
    assert data["format"] == 1
    assert Counter(entry["status"] for entry in data["findings"]) == FINDINGS
    assert data["summary"] | {"status": "fail", "findings": FINDINGS, "members": MEMBERS} == data["summary"]
    spans = [entry for entry in data["findings"] if (entry["name"], entry["rule"]) == ("V1", "office.width")]
    beams = ifcopenshell.open(tmp_path / "frame.ifc")
    assert {entry["guid"] for entry in spans} == {b.GlobalId for b in beams.by_type("IfcBeam") if b.Name == "V1"}
    expected = {"standard": "Office", "clause": "1.1", "status": "fail", "storey": "Térreo", "measured": 10}
    expected |= {"limit": 12, "unit": "cm", "remedy": "Widen the beam to 12 cm.", "recalled": False, "kind": "beam"}
    assert spans[0] | expected | {"ifc_class": "IfcBeam", "file": "frame.ifc"} == spans[0]
    assert all(words in spans[0]["message"] for words in ("10 cm", "No forces were used.", "Widen the beam to 12 cm."))


def test_documents_are_in_portuguese_by_default(tmp_path):
    write_reports(checked(tmp_path), tmp_path / "out")
    assert "Alargue a viga para 12 cm." in {entry["remedy"] for entry in findings_json(tmp_path)["findings"]}
    assert "O modelo não atende" in (tmp_path / "out/report.html").read_text("utf-8")


@pytest.mark.parametrize(
    ("model", "status", "headline"),
    [
        (lambda: one_beam(fck_MPa=30), "pass", "The model meets"),
        (lambda: one_beam(), "unknown", "Incomplete check."),
        (lambda: one_beam(0.14, fck_MPa=30), "warn", "No failures, but"),
        (lambda: one_beam(0.14), "warn", "Incomplete check, with warnings"),
        (lambda: one_beam(0.10), "fail", "The model fails"),
        (Model, "unknown", "Nothing to check"),
    ],
)
def test_only_a_complete_check_reads_as_a_pass(tmp_path, model, status, headline):
    checked(tmp_path, model())
    summary = findings_json(tmp_path)["summary"]
    assert (summary["status"], summary["message"][: len(headline)]) == (status, headline)


def test_json_stays_valid_with_any_name_and_any_number(tmp_path):
    result = checked(tmp_path)
    odd = replace(result.findings[0], name=f"{HOSTILE}\ud800", measured=float("nan"), limit=float("inf"))
    write_reports(replace(result, findings=(odd,)), tmp_path / "out")
    (entry,) = findings_json(tmp_path)["findings"]
    assert (entry["name"], entry["measured"], entry["limit"]) == (f"{HOSTILE}?", None, None)


@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4", "IFC4X3"])
def test_each_element_carries_its_worst_verdict_and_the_rules_that_it_breaks(tmp_path, schema):
    checked(tmp_path, small_frame(schema=schema))
    out = ifcopenshell.open(tmp_path / "out/frame.checked.ifc")
    found = Counter((out.by_guid(g).Name, p["Status"], *sorted(set(p) - {"Status"})) for g, p in verdicts(out).items())
    assert found == {
        ("V1", "fail", "office.width"): 2,
        ("V2", "warn", "office.width"): 1,
        ("V3", "unknown"): 1,
        ("P1", "pass"): 2,
        ("P2", "pass"): 1,
        ("P2", "fail", "office.area"): 1,
        ("P3", "pass"): 2,
    }
    assert not out.by_type("IfcStyledItem")


@pytest.mark.parametrize("body", ["extrusion", "mapped"])
def test_checking_a_painted_file_gives_what_checking_the_original_does(tmp_path, body):
    checked(tmp_path, small_frame(body=body), colour=True)
    painted = tmp_path / "out/frame.checked.ifc"
    assert len(ifcopenshell.open(painted).by_type("IfcShapeAspect")) == FINDINGS["fail"]
    check(painted, tmp_path / "again", rules=[rule_file(tmp_path)], lang="en")
    checked(tmp_path, small_frame(body=body))
    assert (tmp_path / "again/frame.checked.checked.ifc").read_bytes() == painted.read_bytes()


def test_an_open_file_is_left_alone_until_it_is_asked_for(tmp_path):
    file = small_frame().ifc()
    before = file.to_string()
    result = check(file, tmp_path / "first", rules=[rule_file(tmp_path)], colour=True)
    write_reports(result, tmp_path / "second", colour=True)
    assert file.to_string() == before
    assert contents(tmp_path / "first") == contents(tmp_path / "second")
    annotate_in_place(result)
    assert len(verdicts(file)) == 10
    assert verdicts(file) == verdicts(ifcopenshell.open(tmp_path / "first/model.checked.ifc"))


def test_files_with_one_stem_each_get_their_own_output(tmp_path):
    paths = []
    for position, name in enumerate(["a/frame.ifc", "b/FRAME.ifczip", "c/frame-2.ifc"]):
        (tmp_path / name).parent.mkdir()
        paths.append(small_frame(name, offset=(0, 20 * position, 0)).write(tmp_path / name))
    check(paths, tmp_path / "out", rules=[rule_file(tmp_path)])
    for path, stem in zip(paths, ["frame", "FRAME-3", "frame-2"], strict=True):
        original = ifcopenshell.open(path)
        annotated = verdicts(ifcopenshell.open(tmp_path / f"out/{stem}.checked.ifc"))
        assert set(annotated) == {element.GlobalId for element in original.by_type("IfcElement")}


def test_an_input_is_never_overwritten(tmp_path):
    paths = [small_frame(name).write(tmp_path / name) for name in ("frame.ifc", "frame.checked.ifc")]
    rules = [rule_file(tmp_path)]
    before = contents(tmp_path)
    with pytest.raises(InputError, match="would be overwritten"):
        check(paths, tmp_path, rules=rules)
    assert contents(tmp_path) == before


def test_an_interrupted_run_leaves_the_earlier_outputs(tmp_path):
    result = checked(tmp_path)
    before = contents(tmp_path / "out")

    def interrupt(_stage, done, total):
        if done == total - 1:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        write_reports(result, tmp_path / "out", lang="pt", progress=interrupt)
    assert contents(tmp_path / "out") == before
