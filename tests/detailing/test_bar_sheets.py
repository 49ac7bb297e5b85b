"""What a steel fixer must find on the sheets."""

from collections import Counter

import pytest
import shapely

from estribo.detailing import detail
from estribo.detailing.drawing import Layer
from estribo.detailing.run import draw_set
from estribo.model import read_building
from estribo.model.project import Project
from estribo.model.sheet_settings import Sheets
from sample_models.builder import Model, beam_cage, box, column_cage, slab_mesh
from tests.detailing.drawings import labels
from tests.detailing.reinforced import LABEL, details, oddities, portal, schedule, sheet_of, texts
from tests.support import ROOT

A3 = Project(sheets=Sheets(paper="A3"))


@pytest.fixture(scope="module")
def frame(tmp_path_factory):
    detail(portal().ifc(), folder := tmp_path_factory.mktemp("portal"))
    return folder


@pytest.fixture(scope="module")
def odd(tmp_path_factory):
    folder = tmp_path_factory.mktemp("odd")
    assert detail(oddities().ifc(), folder).problems == ()
    return folder


def labelled(folder, stem):
    """How many bars of each mark the labels of a sheet add up to."""
    counts = Counter()
    for repeats, count, mark, _, _ in (found for text in texts(folder, stem) for found in LABEL.findall(text)):
        counts[mark] += int(repeats or 1) * int(count)
    return counts


def assert_labels_count_every_bar_once(folder, twins=()):
    rows = schedule(folder)["bars"]
    assert len({(row["guid"], row["mark"]) for row in rows}) == len(rows)
    for stem in {row["sheet"] for row in rows}:
        own = [row for row in rows if row["sheet"] == stem and row["member"] not in twins]
        assert len({(row["mark"], row["diameter_mm"], row["length_cm"]) for row in own}) == len(
            {r["mark"] for r in own}
        )
        assert labelled(folder, stem) == sum((Counter({row["mark"]: row["count"]}) for row in own), Counter())


def test_the_labels_of_a_frame_count_every_bar_once(frame):
    assert_labels_count_every_bar_once(frame, twins=("P3", "S3"))


def test_the_labels_of_odd_members_count_every_bar_once(odd):
    assert_labels_count_every_bar_once(odd, twins=("E3",))
    # The model's own count: each mapped item, or else each entity, is a bar.
    shapes = [bar.Representation.Representations[0] for bar in oddities().ifc().by_type("IfcReinforcingBar")]
    assert sum(row["count"] for row in schedule(odd)["bars"]) == sum(len(shape.Items) for shape in shapes)


def test_the_labels_of_links_chairs_and_varying_stirrups_count_every_bar_once(tmp_path):
    assert detail(details().ifc(), tmp_path).problems == ()
    assert_labels_count_every_bar_once(tmp_path)
    assert any(text.startswith("8 N") and text.endswith("C=VAR") for text in texts(tmp_path, sheet_of(tmp_path, "V1")))


def test_bars_that_fill_the_same_place_are_counted_and_reported():
    model = Model()
    model.beam("V1", (0, 0, 3), (4, 0, 3), (0.2, 0.4))
    model.bars([(0.05, 0, 2.65), (3.95, 0, 2.65)], 0.010, count=2)
    result = detail(model.ifc())
    assert result.bar_count == 2
    assert any("repeated in the same place (1)" in note.en for note in result.notes)


def test_a_beam_names_its_supports_layers_and_skin_bars_and_places_a_short_bar(frame):
    written = texts(frame, sheet_of(frame, "V1"))
    assert {"V1 (20x60)", "P1", "P2", "P3", "SEÇÃO A-A"} <= set(written)
    assert any(text.endswith("(2 ø 2ª cam.)") for text in written)
    assert any(text.startswith("2x2 N") for text in written)
    assert any(text.endswith("ø16 C=240") for text in written)
    assert "90" in written  # from its end at 2.95 m to the face of P2 at 3.85 m


def test_equal_members_share_a_drawing_and_keep_their_own_rows(frame):
    rows = schedule(frame)["bars"]
    first, third = ([(r["mark"], r["count"]) for r in rows if r["member"] == name] for name in ("P1", "P3"))
    written = texts(frame, sheet_of(frame, "P1"))
    assert first == third
    assert "P1=P3 (x2) (20x30)" in written
    assert all(str(2 * count) in written for _, count in first)


def test_members_with_the_same_bars_in_other_places_do_not_share(tmp_path):
    model = Model()
    for k, start in enumerate((0.1, 1.5), 1):
        model.beam(f"V{k}", (0, -2 * k, 3), (4, -2 * k, 3), (0.2, 0.4))
        model.bars([(start, -2 * k, 2.65), (start + 2, -2 * k, 2.65)], 0.010)
    detail(model.ifc(), tmp_path)
    assert {"V1 (20x40)", "V2 (20x40)"} <= set(texts(tmp_path, sheet_of(tmp_path, "V1")))


def test_a_run_of_varying_length_has_its_table_and_exact_totals(odd):
    row = max((r for r in schedule(odd)["bars"] if r["member"] == "L1"), key=lambda r: len(r.get("lengths", ())))
    written = texts(odd, row["sheet"])
    assert f"{row['mark']} (VAR)" in written
    assert all(str(cut["length_cm"]) in written for cut in row["lengths"])
    assert row["count"] * row["length_cm"] == pytest.approx(sum(c["count"] * c["length_cm"] for c in row["lengths"]))


def test_a_spiral_a_bar_bent_in_space_and_loose_bars_are_drawn(odd):
    rows = schedule(odd)["bars"]
    assert any(text.startswith("espiral D=31 passo=15") for text in texts(odd, sheet_of(odd, "E2")))
    chair = next(row for row in rows if row.get("legs_cm") == [31, 61, 51, 61, 31])
    assert "(dobras em mais de um plano)" in texts(odd, chair["sheet"])
    assert "3 N1 ø8 C=219" in texts(odd, sheet_of(odd, "Barras avulsas"))


def test_a_member_with_no_bars_is_named(odd):
    assert [member["member"] for member in schedule(odd)["members_without_bars"]] == ["V3"]
    assert any("Sem barras" in text and "V3" in text for text in texts(odd, sheet_of(odd, "V1")))


def test_a_tower_splits_its_columns_and_draws_its_typical_floors_once(tmp_path):
    model = Model(storeys={f"Piso {k}": 3.0 * k for k in range(7)})
    for k in range(1, 7):
        for name, x, width in (("P1", 0, 0.2), ("P2", 4, 0.3)):
            column_cage(model, model.column(name, (x, 0), (width, 0.4), 3 * k - 3, 3 * k))
        beam_cage(model, model.beam("V1", (0.1, 0, 3 * k), (3.85, 0, 3 * k), (0.2, 0.4)))
    result = detail(model.ifc(), tmp_path, project=A3)
    rows = schedule(tmp_path)["bars"]
    assert len({row["storey"] for row in rows if row["member"] == "V1"}) == 6
    assert sum("VIG" in stem for stem in result.sheets) == 1
    assert "V1 (x6) (20x40)" in texts(tmp_path, sheet_of(tmp_path, "V1"))
    assert len({(row["guid"], row["mark"]) for row in rows}) == len(rows)
    assert len({row["storey"] for row in rows if row["member"] == "P1"}) > 1


def test_a_floor_too_big_for_the_sheet_is_split_and_loses_no_bar(tmp_path):
    model = Model()
    for k in range(4):
        slab_mesh(model, model.slab(f"L{k + 1}", box(4 * k, 0, 4 * k + 4, 4 + 0.3 * k), 3, 0.12))
    result = detail(model.ifc(), tmp_path, project=A3)
    assert sum("LAJ-POS" in stem for stem in result.sheets) > 1
    assert_labels_count_every_bar_once(tmp_path)


def test_the_schedule_does_not_depend_on_how_the_model_is_written(frame, tmp_path):
    detail(portal(schema="IFC2X3", unit="mm", body="brep", repeats="separate", rotation=20.0).ifc(), tmp_path)
    keys = ("member", "mark", "count", "length_cm", "legs_cm", "sheet")
    first, second = ([[row[key] for key in keys] for row in schedule(folder)["bars"]] for folder in (frame, tmp_path))
    assert first == second


def test_a_round_pile_is_titled_with_its_diameter(odd):
    assert "E2=E3 (x2) (ø40)" in texts(odd, sheet_of(odd, "E2"))


def test_the_sample_has_its_ties_counted_by_lift_and_no_text_under_a_bar():
    sheets, _ = draw_set(read_building(ROOT / "sample_models/frame/frame.ifc"), "pt")
    (columns,) = (sheet for sheet in sheets if "-PIL-" in sheet.stem)
    zones = [label.text for label in labels(columns) if label.text.endswith("c/15")]
    assert {zone.split()[0] for zone in zones} == {"20"}  # 3 m at 15 cm
    for sheet in sheets:
        bars = [shapely.LineString(i.outline()) for i in sheet.items if getattr(i, "layer", None) is Layer.STEEL]
        steel = shapely.MultiLineString(bars)
        assert [label.text for label in labels(sheet) if steel.intersects(shapely.Polygon(label.outline()))] == []
        assert sheet.title == sheet.title.upper()
