"""Concrete class and declared cover, against tables 7.1 and 7.2 of NBR 6118."""

import pytest

from sample_models.builder import MM, Model, beam_cage
from tests.checker.judging import figures, judge, project
from tests.checker.structures import beam, column, slab

COVER = "nbr6118.declared-cover"


def prestressed(**data):
    return beam(psets={"TQS_Armaduras": {"Tem_Protensao": "Sim"}}, **data)


@pytest.mark.parametrize(("exposure", "least"), [("I", 20), ("II", 25), ("III", 30), ("IV", 40)])
def test_the_concrete_class_of_each_exposure(exposure, least):
    for fck, status in ((least, "pass"), (least - 5, "fail")):
        finding = judge("nbr6118.concrete-class", beam(fck_MPa=fck, exposure=exposure), "V1")
        assert figures(finding) == (status, fck, least)


@pytest.mark.parametrize(("fck", "status"), [(25, "fail"), (30, "pass")])
def test_prestressed_concrete_needs_a_class_more(fck, status):
    finding = judge("nbr6118.concrete-class", prestressed(fck_MPa=fck, exposure="II"), "V1")
    assert figures(finding) == (status, fck, 30)


@pytest.mark.parametrize(("fck", "expected"), [(15, "fail"), (20, "pass"), (90, "pass"), (95, "fail")])
def test_the_standard_covers_c20_to_c90(fck, expected):
    assert judge("nbr6118.concrete-range", beam(fck_MPa=fck), "V1").status == expected


@pytest.mark.parametrize(
    ("structure", "name", "exposure", "fck", "nominal"),
    [(slab, "L1", "I", 20, 20), (slab, "L1", "III", 30, 35), (beam, "V1", "II", 25, 30), (column, "P1", "IV", 40, 50)],
)
def test_the_cover_of_each_member_and_exposure(structure, name, exposure, fck, nominal):
    for cover, status in ((nominal, "pass"), (nominal - 1, "fail")):
        finding = judge(COVER, structure(fck_MPa=fck, exposure=exposure, cover=cover * MM), name)
        assert figures(finding) == (status, cover, nominal)


@pytest.mark.parametrize(("cover", "status"), [(29, "fail"), (30, "pass")])
def test_a_footing_is_against_the_soil(cover, status):
    assert figures(judge(COVER, column(fck_MPa=20, exposure="I", cover=cover * MM), "S1")) == (status, cover, 30)


@pytest.mark.parametrize("expected", [("pass", 30, 30), ("warn", 29, 30), ("warn", 25, 30), ("fail", 24, 30)])
def test_the_allowance_for_a_higher_class_is_never_a_silent_pass(expected):
    assert figures(judge(COVER, beam(fck_MPa=30, exposure="II", cover=expected[1] * MM), "V1")) == expected


def test_strict_control_allows_5_mm_with_a_warning():
    model = beam(fck_MPa=25, exposure="II", cover=25 * MM)
    finding = judge(COVER, model, "V1", project=project(strict_control=True))
    assert figures(finding) == ("warn", 25, 30)
    assert any("strict site control" in text("en") for text in finding.assumptions)


def test_a_declared_cover_is_not_judged_where_there_are_bars():
    model = Model(fck_MPa=25, exposure="II", cover=10 * MM)
    beam_cage(model, model.beam("V1", (0, 0, 3), (4, 0, 3), (0.2, 0.4)))
    model.beam("V2", (0, 2, 3), (4, 2, 3), (0.2, 0.4))
    assert judge(COVER, model.ifc(), "V1") is None
    assert judge(COVER, model.ifc(), "V2").status == "fail"


@pytest.mark.parametrize(("cover", "status"), [(34, "warn"), (35, "pass")])
def test_tendons_need_5_mm_more(cover, status):
    finding = judge("nbr6118.tendon-cover", prestressed(exposure="II", cover=cover * MM), "V1")
    assert figures(finding) == (status, cover, 35)


@pytest.mark.parametrize(("aggregate", "status"), [(24.0, "pass"), (25.0, "fail")])
def test_the_aggregate_may_be_a_fifth_larger_than_the_cover(aggregate, status):
    finding = judge("nbr6118.aggregate-size", slab(cover=20 * MM), "L1", project=project(aggregate_mm=aggregate))
    assert finding.status == status
