"""Blocks on sheets: order, paper, the strip, and sheet codes."""

import random

import pytest
import shapely

from estribo.detailing.drawing import Layer, Table, View, fitted
from estribo.detailing.drawing.packing import pack, paper_named
from tests.detailing.drawings import oblong, overlaps, sheets_of, texts


def steel_table(rows_each):
    return lambda blocks: [Table("Aço", ["N"], [[f"{b.tag}.{k}"] for b in blocks for k in range(rows_each)])]


@pytest.mark.parametrize("paper", ["A3", "A1", "A0"])
def test_every_block_is_placed_once_in_order_inside_the_frame_and_clear_of_the_rest(paper):
    rng = random.Random(paper)
    blocks = [oblong(rng.uniform(20, 190), rng.uniform(15, 150)).tagged(k) for k in range(90)]
    pages = pack(blocks, steel_table(6), paper_named(paper), foot=100)
    assert [block.tag for page in pages for block, _, _ in page.drawings] == list(range(90))
    for page in pages:
        right = page.paper.width - 10
        taken = [shapely.box(x, y, x + b.width, y + b.height) for b, x, y in page.drawings]
        taken += [shapely.box(x, y, x + page.table_width, y + table.height) for table, x, y in page.strip]
        taken.append(shapely.box(right - 180, 10, right, 110))
        whole = shapely.union_all(taken)
        assert whole.area == pytest.approx(shapely.area(taken).sum())
        assert shapely.box(20, 10, right, page.paper.height - 10).covers(whole)
        assert page.paper.width <= paper_named(paper).width


@pytest.mark.parametrize(
    ("size", "paper"),
    [((150, 100), "A3"), ((350, 380), "A2"), ((600, 500), "A1"), ((900, 700), "A0"), ((2000, 800), "2226x841")],
)
def test_a_block_gets_the_smallest_paper_that_holds_it_whole(size, paper):
    assert [sheet.paper.name for sheet in sheets_of([oblong(*size)])] == [paper]


def test_drawings_start_at_the_top_left_and_tables_at_the_top_right_whatever_the_sheet_holds():
    for blocks in ([oblong(100, 80)], [oblong(250, 80)] * 6):
        (page,) = pack(blocks, steel_table(2), paper_named("A1"), foot=100)
        (block, left, y), (table, x, bottom) = page.drawings[0], page.strip[0]
        assert (left, y + block.height) == pytest.approx((20 + 8, page.paper.height - 10 - 8))
        assert (x + page.table_width, bottom + table.height) == pytest.approx(
            (page.paper.width - 10 - 3, page.paper.height - 10 - 3)
        )


def test_a_drawing_fills_a_gap_rather_than_start_a_sheet():
    # The last one fits only under the first, which a row does not offer.
    blocks = [oblong(300, 100), oblong(280, 540), oblong(300, 400)]
    assert len(pack(blocks, steel_table(20), paper_named("A1"), foot=100)) == 1


def test_tables_are_narrowed_if_that_allows_a_smaller_paper():
    (sheet,) = sheets_of([oblong(300, 150).tagged("V1")], steel_table(15))
    assert (sheet.paper.name, overlaps(sheet)) == ("A3", [])


def test_a_long_table_goes_on_in_further_columns_of_the_same_sheet():
    (sheet,) = sheets_of([oblong(100, 100).tagged("V1")], steel_table(250))
    assert sheet.paper.name == "A1"
    assert [text for text in texts(sheet) if text.startswith("V1.")] == [f"V1.{k}" for k in range(250)]
    assert overlaps(sheet) == []


def test_each_sheet_tables_only_its_own_blocks():
    sheets = sheets_of([oblong(500, 400).tagged(name) for name in ("V1", "V2")], steel_table(1))
    assert [[text for text in texts(sheet) if text.startswith("V")] for sheet in sheets] == [["V1.0"], ["V2.0"]]
    assert [sheet.title for sheet in sheets] == ["Vigas (1/2)", "Vigas (2/2)"]
    assert [sheet.title_block.fields["FOLHA"].text for sheet in sheets] == ["01/02", "02/02"]


def test_a_drawing_that_does_not_fit_takes_the_next_scale_that_does():
    def draw(scale):
        view = View(scale)
        view.line([(0, 0), (50, 1)], Layer.SEEN)
        return view.block()

    assert fitted(draw, 50, (600, 500)).scales == (100,)
    assert fitted(draw, 50, (1000, 500)).scales == (50,)


@pytest.mark.parametrize(
    ("code", "stems"),
    [
        ("EST-{number}-{subject}-R{revision}", ["EST-01-VIG-R00", "EST-02-VIG-R00"]),
        ("../Armação/{subject}: *", ["Armacao_VIG", "Armacao_VIG-02"]),
        ("nul", ["01-nul", "02-nul"]),
        ("", ["01", "02"]),
    ],
)
def test_sheet_codes_are_safe_and_distinct_file_names(code, stems):
    assert [sheet.stem for sheet in sheets_of([oblong(500, 400)] * 2, code=code)] == stems


def test_every_sheet_asks_for_the_engineers_review():
    assert "RESPONSÁVEL TÉCNICO" in " ".join(texts(sheets_of([oblong(50, 50)])[0]))
