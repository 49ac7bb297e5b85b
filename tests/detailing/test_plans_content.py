"""What the plans say about small buildings whose sizes are known from how they are built."""

import pytest
import shapely

from estribo.detailing.drawing import Layer, Pattern, View, compose, drawing_room, fits
from estribo.detailing.drawing.primitives import Hatch, Polyline
from estribo.detailing.plans import FloorPlan, plan_subjects
from estribo.model import Project, read_building
from estribo.model.sheet_settings import Sheets
from sample_models.builder import Model, Ribs, box, circle, tee
from tests.detailing.drawings import dimensions, labels, overlaps, texts
from tests.support import ROOT, shared


def house(**options):
    """Bays of 4 and 3 by 5 m. P1 and P4 go on to the roof, and P7 starts on a beam."""
    model = Model(fck_MPa=30, exposure="II", storeys={"Térreo": 0, "Piso": 3, "Cobertura": 6}, **options)
    for k, (x, y) in enumerate([(x, y) for y in (5, 0) for x in (0, 4, 7)], 1):
        model.footing(f"S{k}", (x, y), (1.0, 1.2), 0.4)
        model.column(f"P{k}", (x, y), (0.2, 0.3), 0, 6 if x == 0 else 3)
    model.column("P7", (2, 0), (0.2, 0.2), 3, 6)
    model.beam("V1", (-0.1, 5, 3), (7.1, 5, 3), (0.2, 0.5))
    model.beam("V2", (-0.1, 0, 3), (8.5, 0, 3), (0.2, 0.5))
    model.beam("V3", (0, 0.15, 3), (0, 4.85, 3), (0.2, 0.4))
    model.beam("V4", (4, 0.15, 3), (4, 4.85, 3), (0.2, 0.4))
    model.beam("V5", (7, 0.15, 3.43), (7, 4.85, 3.43), (0.2, 0.6))
    model.beam("V6", (0, 0.15, 6), (0, 4.85, 6), (0.2, 0.4))
    model.slab("L1", box(0.1, 0.1, 3.9, 4.9), 3, 0.12, openings=[box(1, 1, 1.6, 1.9)])
    model.slab("L2", box(4.1, 0.1, 6.9, 4.9), 2.95, 0.12)
    return model


def drawn(model, lang="pt", **settings):
    building = read_building(model.ifc(), Project(sheets=Sheets(**settings)))
    return building, {subject.title: subject for subject in plan_subjects(building, lang)}


def numbers(block, angle):
    return [float(d.label.text) for d in dimensions(block) if d.angle == angle]


def rows(subject, title):
    """The rows of a table in the strip, unfolded."""
    table = next(item for item in subject.strip(subject.blocks) if getattr(item, "title", "") == title)
    size = len(table.header) // table.groups
    return {row[k]: list(row[k + 1 : k + size]) for row in table.rows for k in range(0, len(row), size) if row[k]}


def plan_of(block, kind, wanted):
    """Those primitives, back in metres of the building."""

    def metres(points):
        return [[(at - zero) / 20 for at, zero in zip(point, block.origin, strict=True)] for point in points]

    items = [item for item in block.items if isinstance(item, kind) and wanted(item)]
    if kind is Hatch:
        return shapely.union_all([shapely.Polygon(metres(item.rings[0])) for item in items])
    return shapely.MultiLineString([metres(item.outline()) for item in items])


def unnamed(building, subjects):
    said = {text for subject in subjects if subject.code != "COR" for text in texts(subject.blocks[0])}
    starts = {text[:k] for text in said for k in range(len(text) + 1) if text[k : k + 1] in ("", " ")}
    return [member.name for member in building.concrete if member.name not in starts]


@pytest.fixture(scope="module")
def building_and_subjects():
    return drawn(house())


@pytest.fixture(scope="module")
def subjects(building_and_subjects):
    return building_and_subjects[1]


@pytest.fixture(scope="module")
def floor(subjects):
    return subjects["FORMAS - PISO"]


def test_the_set_is_location_then_a_plan_for_each_floor_then_sections(subjects):
    assert [subject.code for subject in subjects.values()] == ["LOC", "FOR", "FOR", "FOR", "COR"]


def test_members_are_named_with_their_sections_and_offsets(floor):
    wanted = {"V1 20x50", "V3 20x40", "V5 20x60 e=+43 (inv.)", "P1", "20x30", "L2", "h=12", "e=-5"}
    assert wanted <= set(texts(floor.blocks[0]))


def test_chains_give_clear_spans_widths_the_opening_and_the_cantilever(floor):
    along_x, along_y = (set(numbers(floor.blocks[0], angle)) for angle in (0, 90))
    assert {20, 280, 90, 60, 230, 140, 400, 300, 860} <= along_x
    assert {20, 90, 300, 500, 530} <= along_y


def test_columns_start_continue_or_stop(building_and_subjects, floor):
    assert [rows(floor, "PILARES")[name][1] for name in ("P1", "P2", "P7")] == ["passa", "morre", "nasce"]
    assert rows(floor, "CENTRO DOS PILARES QUE NASCEM") == {"P7": ["200.0", "0.0"]}
    centres = {m.name: m.solid.footprint.centroid for m in building_and_subjects[0].concrete}
    solid, dense = (
        plan_of(floor.blocks[0], Hatch, lambda hatch, p=p: hatch.pattern is p) for p in (Pattern.SOLID, Pattern.DENSE)
    )
    fills = [(dense.contains(centres[name]), solid.contains(centres[name])) for name in ("P1", "P2", "P7")]
    assert fills == [(True, False), (False, True), (False, False)]


def test_only_the_inverted_beam_is_dashed_and_only_the_lowered_slab_hatched(floor):
    left, _, right, _ = plan_of(floor.blocks[0], Polyline, lambda line: line.layer is Layer.HIDDEN).bounds
    assert right - left == pytest.approx(0.2, abs=0.005)
    hatched = plan_of(floor.blocks[0], Hatch, lambda hatch: hatch.pattern is Pattern.FALLING)
    assert hatched.area == pytest.approx(2.8 * 4.8, abs=0.01)


def test_no_line_crosses_the_joint_of_two_beams():
    model = house()
    model.beam("V9", (2.5, 0.1, 3), (2.5, 4.9, 3), (0.2, 0.4))
    building, subjects = drawn(model)
    lines = plan_of(subjects["FORMAS - PISO"].blocks[0], Polyline, lambda line: line.layer is Layer.SEEN)
    mouth = next(member for member in building.members if member.name == "V9").axis.points[-1]
    assert lines.distance(shapely.Point(mouth)) == pytest.approx(0.1, abs=0.005)


def test_the_location_table_gives_coordinates_and_footings(subjects):
    table = rows(subjects["LOCAÇÃO DE PILARES E FUNDAÇÕES"], "LOCAÇÃO DOS PILARES")
    assert table["P3"] == ["20x30", "700.0", "500.0", "0.00", "S3", "100x120x40", "-0.40"]
    assert "P7" not in table


def test_sections_show_levels_storey_heights_and_what_they_cut(subjects):
    across, along = subjects["CORTES A-A E B-B"].blocks
    assert {"CORTE A-A", "+3.00 Piso", "+6.00 Cobertura", "V4", "L2 h=12"} <= set(texts(across))
    assert {"CORTE B-B", "V1", "V2"} <= set(texts(along))
    assert sorted(numbers(across, 90)) == [40, 300, 300, 640]


def test_a_section_cuts_a_ribbed_slab_between_its_ribs():
    model = Model()
    model.slab("L1", box(0, 0, 4.9, 4.9), 3, 0.25, ribs=Ribs(topping=0.05, width=0.1, spacing=0.6))
    for block in drawn(model)[1]["CORTES A-A E B-B"].blocks:
        cut = plan_of(block, Hatch, lambda hatch: hatch.pattern is Pattern.DENSE)
        assert cut.area == pytest.approx(4.9 * 0.05 + 9 * 0.1 * 0.2, abs=0.002)


def test_the_notes_state_the_concrete_and_what_is_missing(building_and_subjects, floor):
    said = " ".join(texts(compose(building_and_subjects[0], [floor], "pt")[0]))
    assert "fck: 30 MPa." in said
    assert "Cobrimento nominal: NÃO CONSTA NO MODELO." in said


def test_a_member_with_other_concrete_is_named_in_the_notes():
    model = house()
    model.beam("V9", (2.5, 0.1, 3), (2.5, 4.9, 3), (0.2, 0.4), fck_MPa=45)
    building, subjects = drawn(model)
    assert "45 MPa em V9" in " ".join(texts(compose(building, [subjects["FORMAS - PISO"]], "pt")[0]))


def test_an_unreadable_member_is_listed_on_its_floors_plan():
    model = house()
    model.beam("V9", (2.5, 0.1, 3), (2.5, 4.9, 3), (0.2, 0.4)).entity.Representation = None
    _, subjects = drawn(model)
    told = [title for title, subject in subjects.items() if any("V9" in note.pt for note in subject.notes)]
    assert told == ["FORMAS - PISO"]


def test_english_sheets():
    building, subjects = drawn(house(), "en")
    said = texts(compose(building, [subjects["FORM PLAN - PISO"]], "en")[0])
    assert {"V5 20x60 e=+43 (upstand)", "BEAMS", "NOTES", "stops"} <= set(said)


def test_a_rotated_far_building_gets_the_same_dimensions(floor):
    turned = drawn(house(rotation=25, offset=(3e5, 7e6, 0)))[1]["FORMAS - PISO"]
    assert sorted(numbers(turned.blocks[0], 0)) == sorted(numbers(floor.blocks[0], 0))


def test_special_members_get_their_signs():
    model = house()
    model.beam("V7", (0, -3, 3), (3, -7, 3), tee(0.2, 0.5, 0.6, 0.1))
    model.beam("V8", (0, -2, 3), (4, -2, 2.5), (0.2, 0.4))
    model.slab("L3", box(9, 0, 13, 4), 3, 0.25, ribs=Ribs())
    model.slab("L4", box(9, 5, 13, 8), 3, 0.12, openings=[shapely.Point(11, 6).buffer(0.15).exterior.coords[:-1]])
    model.wall("PAR1", (0, 7), (5, 7), 0.15, 0, 3, openings=[box(1, 0.9, 2.2, 2.1)])
    model.stair("ESC1", (5, -2, 0), (9.5, -2, 3), 1.2, 15)
    model.column("P8", (12, -3), circle(0.4), 0, 3)
    floor = drawn(model)[1]["FORMAS - PISO"]
    wanted = {"V7 T 20(60)x50", "PAR1 esp.=15", "abertura 120x120 base e=-210", "15 pisos, espelho 20.0", "ø40", "ø30"}
    assert wanted <= set(texts(floor.blocks[0]))
    assert any(text.startswith("V8 20x40 e=0 a -50") for text in texts(floor.blocks[0]))
    assert rows(floor, "EIXOS DE VIGAS E PAREDES ESCONSAS OU CURVAS") == {"V7": ["300.0", "-400.0", "0.0", "0.0"]}
    assert rows(floor, "LAJES")["L3"][0].startswith("capa")


def test_a_big_plan_is_split_on_axes_into_parts_that_fit_and_name_everything():
    model = Model()
    for i in range(7):
        model.beam(f"V{i + 3}", (5 * i, 0.15, 3), (5 * i, 4.85, 3), (0.2, 0.4))
        for j in range(2):
            model.column(f"P{7 * j + i + 1}", (5 * i, 5 * j), (0.2, 0.3), 0, 3)
    for j in range(2):
        model.beam(f"V{j + 1}", (-0.1, 5 * j, 3), (30.1, 5 * j, 3), (0.2, 0.5))
    building, subjects = drawn(model, paper="A2")
    parts = [subject.blocks[0] for subject in subjects.values() if subject.code == "FOR"]
    assert len(parts) == 3
    assert all(fits(part, drawing_room(building.project.sheets)) for part in parts)
    assert {"CONTINUA NA PARTE 1", "CONTINUA NA PARTE 3"} <= set(texts(parts[1]))
    assert sum(numbers(part, 0).count(480) for part in parts) == 6
    assert unnamed(building, subjects.values()) == []


@pytest.mark.parametrize(("large", "scale", "count"), [(75, 75, 4), (50, 50, 6)])
def test_a_plan_of_more_than_four_parts_takes_the_scale_for_large_plans(large, scale, count):
    model = Model()
    model.slab("L1", [(0, 0), (66, 0), (66, 40), (0, 40)], 3, 0.2)
    _, subjects = drawn(model, large_plan_scale=large)
    assert [s.blocks[0].scales for s in subjects.values() if s.code == "FOR"] == [(scale,)] * count


def test_twin_columns_have_leaders_from_their_names():
    model = Model()
    model.column("P1", (0, 0.08), (0.4, 0.14), 0, 3)
    model.column("P2", (0, -0.08), (0.4, 0.14), 0, 3)
    location, form = (subject.blocks[0] for subject in drawn(model)[1].values() if subject.code != "COR")
    heights = {item.text: item.at[1] - location.origin[1] for item in labels(location)}
    assert heights["P1"] > 0 > heights["P2"]
    starts = [item.points[0] for item in form.items if getattr(item, "layer", None) is Layer.DIMENSION]
    for y in (1.6, -1.6):  # 8 cm at 1:50
        assert pytest.approx((form.origin[0], form.origin[1] + y)) in starts


def test_the_background_has_names_and_no_dimensions(building_and_subjects):
    building, view = building_and_subjects[0], View(50)
    FloorPlan(building, building.floors[1]).draw_background(view)
    block = view.block()
    assert {"V1", "V5", "P1"} <= set(texts(block))
    assert dimensions(block) == []


def test_a_building_with_no_concrete_has_no_plans():
    model = Model()
    model.beam("V1", (0, 0, 3), (4, 0, 3), (0.1, 0.2), material="Steel S355")
    assert drawn(model)[1] == {}


@pytest.mark.parametrize("name", ["office", "revit-br-frame-rebar-ifc4", "revit-blenderbim-concrete-frame-ifc4"])
def test_real_buildings_have_every_member_named_and_no_text_on_another(name):
    path = ROOT / "sample_models/office/office.ifc" if name == "office" else shared(f"ifc/{name}.ifc")
    building = read_building(path)
    subjects = plan_subjects(building, "pt")
    assert unnamed(building, subjects) == []
    assert [pair for sheet in compose(building, subjects, "pt") for pair in overlaps(sheet)] == []
