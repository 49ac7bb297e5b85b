import math

import pytest

from sample_models.builder import Model, block, box, circle, ell, tee, upright
from tests.model.reading import members, mm, only


def spans(beam):
    return [(mm(s.clear), s.left and s.left.member.name, s.right and s.right.member.name) for s in beam.spans]


def posts(model, *places):
    for number, at in enumerate(places, 1):
        model.column(f"P{number}", at, (0.2, 0.2), 0, 3)


@pytest.mark.parametrize(
    ("section", "shape", "web", "width"),
    [
        ((0.14, 0.5), "rectangle", 0.14, 0.14),
        (tee(0.11, 0.5, 0.8, 0.1), "T", 0.11, 0.8),
        (ell(0.15, 0.5, 0.45, 0.1), "L", 0.15, 0.45),
    ],
)
@pytest.mark.parametrize("end", [(4, 0, 3), (2, 3, 3), (4, 0, 5)], ids=["level", "skew", "inclined"])
def test_the_section_is_measured_square_to_the_axis(writing, section, shape, web, width, end):
    model = Model(**writing)
    model.beam("V1", (0, 0, 3), end, section)
    beam = only(model)
    assert len(beam.segments) == 1
    found = beam.section
    assert (found.shape, found.web, found.width, found.height) == (shape, mm(web), mm(width), mm(0.5))
    assert found.web_middle == mm(0)
    assert abs(beam.slope_at(1)) == pytest.approx((end[2] - 3) / 4, abs=1e-4)


@pytest.mark.parametrize("arc", [15, 90, 170])
def test_a_curved_beam_follows_its_arc(writing, arc):
    model = Model(**writing)
    model.beam("V1", (0, 0, 3), (5, 0, 3), (0.12, 0.4), arc=arc)
    beam = only(model)
    half = math.radians(arc) / 2
    assert beam.axis.length == pytest.approx(5 * half / math.sin(half), rel=3e-3)
    assert [(s.section.web, s.section.height) for s in beam.segments] == [(mm(0.12), mm(0.4))]


def test_bevelled_ends_are_no_change_of_section(writing):
    model = Model(**writing)
    model.beam("V1", (0, 0, 3), (4, 0, 3), (0.14, 0.5), skew=(50, -30))
    assert [(s.section.web, s.section.height) for s in only(model).segments] == [(mm(0.14), mm(0.5))]


def test_a_thin_stretch_of_one_element_is_found(writing):
    model = Model(**writing)
    plan = [(0, 0), (5, 0), (5, 0.1), (4, 0.1), (4, 0.2), (0, 0.2)]
    model.element("V1", upright(plan, 2.5, 3), ifc_class="IfcBeam")
    assert [(s.end - s.start, s.section.web) for s in only(model).segments] == [(mm(4), mm(0.2)), (mm(1), mm(0.1))]


def test_a_notch_that_a_column_fills_is_no_thin_stretch(writing):
    model = Model(**writing)
    plan = [(0, 0), (5, 0), (5, 0.2), (3, 0.2), (3, 0.08), (2.4, 0.08), (2.4, 0.2), (0, 0.2)]
    model.element("V1", upright(plan, 2.5, 3), ifc_class="IfcBeam")
    model.column("P1", (2.7, 0.28), (0.6, 0.4), 0, 3)
    assert [s.section.web for s in members(model)["V1"].segments] == [mm(0.2)]


@pytest.mark.parametrize(("name", "depth"), [("Viga:20x50cm:123", 0.5), ("Viga:20x38cm:123", 0.38)])
def test_a_beam_cut_down_by_its_slab_has_the_depth_that_its_type_states(name, depth):
    model = Model()
    model.beam(name, (0, 0, 2.88), (4, 0, 2.88), (0.2, 0.38))
    model.slab("L1", box(-1, -1, 5, 3), 3, 0.12)
    assert members(model)["V1"].section.height == mm(depth)


@pytest.mark.parametrize("name", ["V7", "Concreto:20x40:991"])
def test_spans_exported_one_by_one_are_one_beam(writing, name):
    model = Model(**writing)
    posts(model, (0, 0), (4, 0), (9, 0))
    for start, end in [(8.9, 4.1), (9.1, 10.6), (0.1, 3.9), (10.6, 10.61)]:
        model.beam(name, (start, 0, 3), (end, 0, 3), (0.2, 0.4))
    beam = members(model)["V7" if name == "V7" else "V1"]
    assert len(beam.pieces) == 4
    assert spans(beam) == [(3.8, "P1", "P2"), (4.8, "P2", "P3"), (1.51, "P3", None)]
    assert [segment.section.web for segment in beam.segments] == [mm(0.2)] * 4


def test_beams_in_line_stay_apart_across_a_gap_or_under_two_names():
    model = Model()
    model.beam("V1", (0, 0, 3), (4, 0, 3), (0.2, 0.4))
    model.beam("V2", (4, 0, 3), (8, 0, 3), (0.2, 0.4))
    model.beam("", (0, 5, 3), (4, 5, 3), (0.2, 0.4))
    model.beam("", (5, 5, 3), (8, 5, 3), (0.2, 0.4))
    assert sorted(members(model)) == ["V1", "V2", "V3", "V4"]


def test_one_element_over_three_columns_has_two_spans(writing):
    model = Model(**writing)
    posts(model, (0, 0), (4, 0), (9, 0))
    model.beam("V1", (-0.1, 0, 3), (9.1, 0, 3), (0.2, 0.4))
    assert spans(members(model)["V1"]) == [(3.8, "P1", "P2"), (4.8, "P2", "P3")]


def test_a_beam_that_ends_on_another_rests_on_it_and_so_on(writing):
    model = Model(**writing)
    posts(model, (0, 0), (6, 0), (0, 4), (6, 4))
    model.beam("V1", (0.1, 0, 3), (5.9, 0, 3), (0.2, 0.4))
    model.beam("V2", (0.1, 4, 3), (5.9, 4, 3), (0.2, 0.4))
    model.beam("V3", (2, 0.1, 3), (2, 3.9, 3), (0.2, 0.5))
    model.beam("V4", (4, 0.1, 3), (4, 3.9, 3), (0.2, 0.3))
    model.beam("V5", (2.1, 2, 3), (3.9, 2, 3), (0.2, 0.3))
    found = members(model)
    assert spans(found["V1"]) == [(5.8, "P1", "P2")]
    assert [support.member.name for support in found["V1"].carried] == ["V3", "V4"]
    assert spans(found["V3"]) == [(3.8, "V1", "V2")]
    assert spans(found["V5"]) == [(1.8, "V3", "V4")]


def test_cantilevers_carry_the_beam_across_their_tips(writing):
    model = Model(**writing)
    posts(model, (0, 0), (3, 0), (6, 0))
    for number, x in enumerate((0, 3, 6), 1):
        model.beam(f"V{number}", (x, 0.1, 3), (x, 1.5, 3), (0.2, 0.4))
    model.beam("V4", (-0.1, 1.6, 3), (6.1, 1.6, 3), (0.2, 0.4))
    found = members(model)
    assert spans(found["V2"]) == [(1.4, "P2", None)]
    assert spans(found["V4"]) == [(2.8, "V1", "V2"), (2.8, "V2", "V3")]


def test_a_column_that_starts_on_a_beam_is_no_support():
    model = Model()
    posts(model, (0, 0), (6, 0))
    model.beam("V1", (0.1, 0, 3), (5.9, 0, 3), (0.2, 0.7))
    model.column("P3", (3, 0), (0.2, 0.2), 3, 6)
    found = members(model)
    assert spans(found["V1"]) == [(5.8, "P1", "P2")]
    assert found["P3"].base is found["V1"]


def test_holes_are_found_and_leave_the_section_whole(writing):
    model = Model(**writing)
    beam = model.beam("V1", (0, 0, 3), (5, 0, 3), (0.3, 0.6))
    model.opening(beam, block((1.0, -1, 2.6), (1.2, 1, 2.75)))
    model.opening(beam, upright(circle(0.08), 2, 4, at=(3, 0)))
    beam = only(model)
    across, down = sorted(beam.holes, key=lambda hole: hole.vertical)
    assert across.outline.bounds == mm((1.0, 2.6, 1.2, 2.75))
    assert (down.vertical, down.outline.area) == (True, pytest.approx(math.pi * 0.04**2, rel=0.02))
    assert [(s.section.web, s.section.height) for s in beam.segments] == [(mm(0.3), mm(0.6))]


def test_an_oblique_hole_is_not_measured_by_what_one_sees_through_it():
    model = Model()
    beam = model.beam("V1", (0, 0, 3), (5, 0, 3), (0.2, 0.6))
    model.opening(beam, upright([(1, -0.2), (1.15, -0.2), (1.35, 0.2), (1.2, 0.2)], 2.6, 2.7))
    (hole,) = only(model).holes
    assert hole.outline.bounds == mm((1.1, 2.6, 1.25, 2.7))
