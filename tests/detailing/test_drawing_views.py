"""Primitives, lettering, views, label placement and tables, all in millimetres of paper."""

import math
import random

import pytest
import shapely
from reportlab.pdfbase.pdfmetrics import stringWidth

from estribo.detailing.drawing import (
    ABOVE,
    Layer,
    Pattern,
    Spot,
    Table,
    View,
    beside,
    centimetres,
    readable,
    stacked,
    text_width,
    wrapped,
)
from estribo.detailing.drawing.lettering import WIDTH_FACTOR, printable, shortened
from estribo.detailing.drawing.primitives import Hatch, Polyline
from tests.detailing.drawings import dimensions, labels, oblong, overlaps, texts


def strokes(block, layer):
    lines = (item for item in block.items if isinstance(item, Polyline) and item.layer is layer)
    return shapely.MultiLineString([line.outline() for line in lines])


def room(label):
    return shapely.Polygon(label.outline())


def test_five_metres_at_1_to_50_are_100_mm():
    view = View(50)
    view.line([(3, 1), (8, 1), (8, 3)], Layer.SEEN)
    block = view.block()
    assert (block.width, block.height, block.scales) == (100, 40, (50,))
    assert block.origin == (-60, -20)


def test_a_bulge_of_one_is_a_half_circle_turning_left():
    points = Polyline(((-1, 0), (1, 0)), Layer.STEEL, bulges=(1.0, 0.0)).outline()
    assert [math.hypot(*point) for point in points] == pytest.approx([1] * len(points))
    assert min(y for _, y in points) == pytest.approx(-1, abs=2e-3)


@pytest.mark.parametrize(("angle", "read"), [(0, 0), (180, 0), (90, 90), (270, 90), (135, -45), (-30, -30)])
def test_text_reads_from_the_bottom_or_the_right(angle, read):
    assert readable(angle) == read


@pytest.mark.parametrize(("metres", "said"), [(4.8, "480"), (0.125, "12.5"), (0.1999, "20"), (0.1226, "12.5")])
def test_lengths_are_said_in_half_centimetres(metres, said):
    assert centimetres(metres) == said


@pytest.mark.parametrize("text", ["21 N3 ø6.3 c/15 C=412", "SEÇÃO A-A", "WWW mmm", "1111", "Responsável técnico"])
def test_the_room_for_a_text_holds_it_in_helvetica(text):
    drawn = stringWidth(text, "Helvetica", 2.5 / 0.718) * WIDTH_FACTOR
    assert drawn <= text_width(text, 2.5) < 1.3 * drawn


def test_wrapping_and_shortening_keep_to_the_width():
    text = "cobrimento nominal " * 9 + "x" * 70
    lines = wrapped(text, 50)
    assert "".join(lines).replace(" ", "") == text.replace(" ", "")
    assert max(map(text_width, [*lines, shortened(text, 50)])) <= 50


def test_cad_control_codes_are_broken_up():
    assert printable("V1%%d\\P^J\n\x00%<x>% <>") == "V1% %d/P^ J % <x>% < >"


def test_a_label_moves_along_its_line_to_clear_a_crossing_one():
    view = View(50)
    view.label_along("2 N1 ø10 C=500", (0, 0), (5, 0))
    view.line([(0, 0), (5, 0)], Layer.STEEL)
    view.line([(2.5, -1), (2.5, 1)], Layer.STEEL)
    block = view.block()
    assert not room(labels(block)[0]).intersects(strokes(block, Layer.STEEL))
    assert strokes(block, Layer.DIMENSION).is_empty


def test_a_label_with_no_free_spot_takes_a_leader_to_its_anchor():
    view = View(50)
    view.text("P1", (0, 0), ABOVE)
    view.label("P2", [Spot((0, 0), ABOVE)], anchor=(0, -0.05))
    block = view.block()
    (leader,) = strokes(block, Layer.DIMENSION).geoms
    assert leader.coords[0] == pytest.approx((block.origin[0], block.origin[1] - 1))
    assert leader.distance(room(labels(block)[1])) < 1
    assert overlaps(block) == []


def test_an_optional_label_with_no_room_is_left_out():
    view = View(50)
    view.label("V1", [Spot((0, 0))], optional=True)
    view.text("P1", (0, 0))
    assert texts(view.block()) == ["P1"]


@pytest.mark.parametrize("seed", range(3))
def test_a_crowd_of_labels_is_all_written_and_none_lies_on_another(seed):
    rng, view = random.Random(seed), View(50)
    for k in range(120):
        start, end = ((rng.uniform(0, 3), rng.uniform(0, 3)) for _ in range(2))
        view.line([start, end], Layer.STEEL)
        view.label_along(f"N{k}", start, end)
    block = view.block()
    assert sorted(texts(block)) == sorted(f"N{k}" for k in range(120))
    assert overlaps(block) == []


def test_short_dimensions_of_a_chain_keep_their_numbers_apart():
    view = View(100)
    view.chain([(x, 0) for x in (4, 0, 0.05, 0.1, 0.1, 0.225, 0.4)], 0, (0, -1))
    block = view.block()
    assert sorted(texts(block), key=float) == ["5", "5", "12.5", "17.5", "360"]
    assert all(d.centimetres == pytest.approx(float(d.label.text)) for d in dimensions(block))
    assert overlaps(block) == []


def test_a_dimension_along_an_angle_measures_the_projection():
    view = View(25)
    view.dimension((0, 0), (3, 4), 5)
    view.dimension((0, 0), (3, 4), 5, angle=90)
    assert texts(view.block()) == ["500", "400"]


def test_an_open_hatch_leaves_room_for_a_text():
    view = View(50)
    view.hatch(shapely.box(0, 0, 3, 3), Pattern.RISING)
    view.text("L1", (1.5, 1.5))
    block = view.block()
    (hatch,) = (item for item in block.items if isinstance(item, Hatch))
    assert not shapely.Polygon(hatch.rings[0], hatch.rings[1:]).intersects(room(labels(block)[0]))


def test_blocks_compose_with_their_gaps_and_keep_the_main_scale_first():
    section = View(25)
    section.line([(0, 0), (0.5, 1)], Layer.CUT)
    row = beside([oblong(100, 10), section.block()], gap=7)
    assert (row.width, row.height, row.scales) == (127, 40, (50, 25))
    column = stacked([row, oblong(200, 10)], gap=5)
    assert (column.width, column.height) == (200, 55)


def test_views_aligned_by_origin_share_their_x():
    a, b = View(50), View(50)
    a.line([(2, 0), (3, 0)], Layer.STEEL)
    b.line([(-1, 0), (3, 0)], Layer.SEEN)
    block = stacked([a.block(), b.block()], align="origin")
    assert strokes(block, Layer.STEEL).bounds[::2] == (60, 80)


def test_a_split_table_repeats_the_open_group_and_loses_no_row():
    rows = ["V1", *([f"N{k}", "10"] for k in range(30))]
    first, rest = Table("Aço", ["N", "ø"], rows).split(60)
    assert first.height <= 60
    assert [*first.rows, *rest.rows[1:]] == rows
    assert rest.rows[0] == "V1"


def test_a_table_narrower_than_its_text_shortens_only_the_widest_cell():
    block = Table("", ["NOME", "QUANT"], [["Viga " * 30, "1234"]]).block(80)
    assert block.width == pytest.approx(80)
    assert [text.endswith("...") for text in texts(block)] == [False, False, True, False]
    assert overlaps(block) == []


def test_a_folded_table_reads_downwards():
    folded = Table("", ["A"], [[name] for name in "12345"]).folded(11)
    assert folded.rows == [["1", "4"], ["2", "5"], ["3", ""]]


def test_a_thin_line_is_broken_for_a_text_and_a_bar_is_not():
    def drawn_length(layer):
        view = View(50)
        view.line([(0, 0), (2, 0)], layer)
        view.text("L1", (1, 0))
        lines = (item for item in view.block().items if getattr(item, "layer", None) is layer)
        return sum(shapely.LineString(line.points).length for line in lines)

    assert drawn_length(Layer.STEEL) == pytest.approx(40)
    assert 30 < drawn_length(Layer.OUTLINE) < 37
