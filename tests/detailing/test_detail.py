"""`detail` from end to end: what it writes, what it removes, and what it says is missing."""

import csv
import subprocess
import sys

import openpyxl
import pytest

from estribo.detailing import detail
from estribo.detailing.bar_sheets import subjects
from estribo.rules.errors import InputError
from sample_models.builder import MM, Model, beam_cage
from tests.detailing.reinforced import portal, schedule, sheet_of, texts
from tests.support import shared


def one_beam(name="V1"):
    """4 straight ø12.5 bars of 3.45 m."""
    model = Model()
    model.beam(name, (0, 0, 3), (3.55, 0, 3), (0.3, 0.4))
    model.bars([(0.05, -0.09, 2.65), (3.5, -0.09, 2.65)], 12.5 * MM, count=4, step=(0, 0.06, 0))
    return model


def test_the_three_schedules_agree_with_a_worked_row(tmp_path):
    model = one_beam()
    result = detail(model.ifc(), tmp_path)
    (row,) = schedule(tmp_path)["bars"]
    assert [row[key] for key in ("member", "mark", "steel", "diameter_mm", "count", "length_cm")] == [
        *("V1", "N1", "CA-50", 12.5, 4, 345)
    ]
    assert row["mass_kg"] == pytest.approx(4 * 3.45 * 0.963, abs=1e-3) == result.steel_kg
    assert row["guid"] == model.ifc().by_type("IfcBeam")[0].GlobalId
    assert "4 N1 ø12.5 C=345" in texts(tmp_path, row["sheet"])
    assert sorted(result.files) == sorted(path for path in tmp_path.rglob("*") if path.is_file())

    raw = (tmp_path / "schedule.csv").read_bytes()
    assert raw.startswith(b"\xef\xbb\xbf")
    assert b"N1;CA-50;12,5;4;345;13,8;13,289" in raw

    book = openpyxl.load_workbook(tmp_path / "schedule.xlsx")
    assert [cell.value for cell in book["Relação do aço"][2]][2:9] == ["N1", "CA-50", 12.5, 4, 345, 13.8, 13.289]
    assert book["Resumo do aço"]["F1"].value == "Peso + 10% (kg)"
    assert book["Resumo do aço"]["F2"].value == pytest.approx(1.1 * 13.8 * 0.963, abs=1e-3)


def test_a_name_is_never_a_formula(tmp_path):
    model = one_beam()
    file = model.ifc()
    for storey in file.by_type("IfcBuildingStorey"):
        storey.Name = "=1+1"
    detail(file, tmp_path)
    with (tmp_path / "schedule.csv").open(encoding="utf-8-sig", newline="") as lines:
        assert list(csv.reader(lines, delimiter=";"))[1][1].startswith("'=1+1")
    cell = openpyxl.load_workbook(tmp_path / "schedule.xlsx").worksheets[0]["B2"]
    assert (cell.value[:4], cell.data_type) == ("=1+1", "s")


def test_the_project_sets_the_label_and_the_waste_and_lang_the_language(tmp_path):
    project = tmp_path / "estribo.toml"
    project.write_text(
        '[sheets]\nlabel = "{mark} {count}ø{diameter} {spacing} L={length}"\nwaste_percent = 5\n', "utf-8"
    )
    detail(one_beam().ifc(), tmp_path, project=project, lang="en")
    assert {"N1 4ø12.5 L=345", "BAR SCHEDULE", "MASS + 5% (kg)"} <= set(texts(tmp_path, sheet_of(tmp_path, "V1")))


def test_the_same_model_gives_the_same_files(tmp_path):
    path = tmp_path / "a.ifc"
    one_beam().write(path)
    first, second = ([file.read_bytes() for file in detail(path, tmp_path / name).files] for name in "xy")
    assert first == second


def test_without_an_output_nothing_is_written(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    result = detail(one_beam().ifc())
    assert (result.bar_count, result.files, list(tmp_path.iterdir())) == (4, (), [])


def test_a_second_run_removes_its_own_old_sheets_and_nothing_else(tmp_path):
    detail(portal().ifc(), tmp_path)
    (tmp_path / "sheets" / "mine.dxf").write_text("a drafter's own")
    second = detail(one_beam().ifc(), tmp_path)
    assert {path.stem for path in (tmp_path / "sheets").iterdir()} == {*second.sheets, "mine"}
    assert not (tmp_path / "edited").exists()


def test_edited_files_are_kept_aside_whether_they_are_written_again_or_not(tmp_path):
    first = detail(portal().ifc(), tmp_path)
    edited = [f"sheets/{first.sheets[0]}.dxf", f"sheets/{first.sheets[-1]}.dxf", "sheets.pdf", "schedule.xlsx"]
    for name in edited:
        (tmp_path / name).write_text(name)
    second = detail(one_beam().ifc(), tmp_path)
    assert {path.stem for path in (tmp_path / "sheets").iterdir()} == set(second.sheets)
    assert {path.read_text() for path in (tmp_path / "edited").iterdir()} == set(edited)
    assert f"edited/{first.sheets[0]}.dxf" in second.notes[-1].en


def test_a_second_edit_is_kept_beside_the_first_even_without_the_list_of_files(tmp_path):
    model = one_beam().ifc()
    sheet = detail(model, tmp_path).files[0]
    for edit in ("first", "second"):
        sheet.write_text(edit)
        (tmp_path / "schedule.json").unlink()
        detail(model, tmp_path)
    kept = {path.stem: path.read_text() for path in (tmp_path / "edited").iterdir()}
    assert kept == {sheet.stem: "first", f"{sheet.stem}-2": "second"}


def test_a_model_with_no_concrete_says_so(tmp_path):
    model = Model(material="Aço A36")
    model.beam("V1", (0, 0, 3), (4, 0, 3), (0.1, 0.2))
    result = detail(model.ifc(), tmp_path)
    assert (result.concrete_members, result.sheets, schedule(tmp_path)["bars"]) == (0, (), [])
    assert "no concrete" in result.notes[0].en


def test_a_bar_that_cannot_be_read_is_listed(tmp_path):
    model = one_beam()
    (bar,) = model.bars([(0.05, 0, 2.95), (3.5, 0, 2.95)], 10 * MM)
    bar.entity.Representation = None
    result = detail(model.ifc(), tmp_path)
    assert [entry["guid"] for entry in schedule(tmp_path)["unread_bars"]] == [bar.guid]
    assert "MISSING" in result.problems[0].en
    assert any("FALTAM" in text for text in texts(tmp_path, sheet_of(tmp_path, "V1")))


def test_a_member_that_cannot_be_drawn_is_reported_and_its_bars_are_still_shown(tmp_path, monkeypatch):
    model = one_beam()
    beam_cage(model, model.beam("V2", (0, -2, 3), (4, -2, 3), (0.2, 0.4)))
    draw_beam = subjects.draw_beam
    monkeypatch.setattr(
        subjects, "draw_beam", lambda beam, *rest: draw_beam(beam, *rest) if beam.name == "V2" else 1 / 0
    )
    result = detail(model.ifc(), tmp_path)
    assert [problem.en[:2] for problem in result.problems] == ["V1"]
    assert {"4 N1 ø12.5 C=345", "V2 (20x40)"} <= set(texts(tmp_path, sheet_of(tmp_path, "V1")))


def test_an_unknown_language_is_refused():
    with pytest.raises(InputError, match="use pt or en"):
        detail(one_beam().ifc(), lang="fr")


@pytest.mark.parametrize(
    ("name", "count", "mass"),
    [
        ("revit-br-frame-rebar-ifc4", 1843, 1429),
        ("tekla-pt-walls-rebar-mesh-ifc2x3", 2490, 4954),
        ("allplan-walls-rebar-ifc2x3", 189, 405),
    ],
)
def test_real_exports_keep_every_bar_and_pass_the_independent_audit(tmp_path, name, count, mass):
    result = detail(shared(f"ifc/{name}.ifc"), tmp_path)
    assert (result.bar_count, result.problems) == (count, ())
    assert result.steel_kg == pytest.approx(mass, rel=0.01)
    audit = subprocess.run([sys.executable, shared("tools/audit_sheets.py"), tmp_path], capture_output=True, text=True)
    assert audit.stdout.strip() == "0 faults"
