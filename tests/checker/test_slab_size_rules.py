"""Solid and ribbed slabs, flights and openings, on both sides of each limit of NBR 6118 13.2.4 and 13.2.5."""

import pytest

from estribo.checker import list_rules
from sample_models.builder import Model, Ribs, box
from tests.checker.judging import figures, findings, judge, project
from tests.checker.structures import CM, balcony, bay, flat_slab, slab

THICKNESS = "nbr6118.slab-thickness"
FLOOR = project(slab_use="floor")


@pytest.mark.parametrize(("use", "least"), [("roof", 7), ("floor", 8), ("light-vehicles", 10), ("heavy-vehicles", 12)])
def test_the_thickness_for_each_use(use, least):
    for thickness, status in ((least, "pass"), (least - 0.1, "fail")):
        assert figures(judge(THICKNESS, slab(thickness), project=project(slab_use=use))) == (status, thickness, least)


@pytest.mark.parametrize("expected", [("fail", 6.9, 7), ("unknown", 7, None), ("unknown", 9.9, None), ("pass", 10, 10)])
def test_without_a_use_only_the_verdicts_of_every_usual_use_stand(expected):
    finding = judge(THICKNESS, slab(expected[1]))
    assert figures(finding) == expected
    assert ("slab_use" in finding.message("en")) == (expected[0] == "unknown")


def test_heavy_vehicles_are_ruled_out_aloud_and_only_under_a_moderate_live_load():
    assert any("over 30 kN" in text("en") for text in judge(THICKNESS, slab(10)).assumptions)
    assert judge(THICKNESS, slab(11.9), project=project(live_kN_m2=5)).status == "unknown"


@pytest.mark.parametrize(("live", "status"), [(1.5, "pass"), (3.0, "unknown")])
def test_a_light_live_load_rules_vehicles_out(live, status):
    finding = judge(THICKNESS, slab(8), project=project(live_kN_m2=live))
    assert finding.status == status
    assert any("no vehicles" in text("en") for text in finding.assumptions) == (status == "pass")


def tower(storeys, thickness=12):
    model = Model(storeys={str(i): 3.0 * i for i in range(storeys + 1)})
    for i in range(1, storeys + 1):
        bay(level=3.0 * i, model=model).slab(f"L{i}", box(0.1, 0.1, 4.9, 3.9), 3.0 * i, thickness * CM)
    return model.ifc()


def test_a_slab_with_a_storey_on_it_is_no_roof():
    assert [figures(f) for f in findings(THICKNESS, tower(2, 7))] == [("fail", 7, 8), ("unknown", 7, None)]


@pytest.mark.parametrize(("storeys", "status"), [(5, "pass"), (6, "warn")])
def test_more_than_five_storeys_are_of_consequence_class_3(storeys, status):
    assert [figures(f) for f in findings("nbr6118.consequence-storeys", tower(storeys))] == [(status, storeys, 5)]


@pytest.mark.parametrize(("edition", "expected"), [(2014, False), (2023, False), (2026, True)])
def test_consequence_classes_came_in_2026(edition, expected):
    assert any(rule.clause == "5.3" for rule in list_rules(project=project(edition))) == expected


@pytest.mark.parametrize(("thickness", "status"), [(10, "pass"), (9.9, "fail")])
def test_a_cantilever_slab_is_10_cm_thick(thickness, status):
    assert figures(judge(THICKNESS, balcony(thickness), "L2", project=FLOOR)) == (status, thickness, 10)


def test_a_rim_past_the_beams_is_no_cantilever():
    model = bay()
    model.slab("L1", box(-0.3, -0.1, 5.1, 4.1), 3, 0.09)
    assert figures(judge(THICKNESS, model.ifc(), project=FLOOR)) == ("pass", 9, 8)


def test_a_thin_cantilever_slab_is_told_its_gamma_n():
    assert "γn = 1.35" in judge("nbr6118.cantilever-slab-factor", balcony(12)).message("en")
    assert [judge("nbr6118.cantilever-slab-factor", balcony(h)).status for h in (18.9, 19)] == ["warn", "pass"]


@pytest.mark.parametrize(("capitals", "least"), [(False, 16), (True, 14)])
def test_a_flat_slab_is_16_cm_thick_or_14_with_capitals(capitals, least):
    for thickness, status in ((least, "pass"), (least - 0.1, "fail")):
        assert figures(judge(THICKNESS, flat_slab(thickness, capitals=capitals))) == (status, thickness, least)


@pytest.mark.parametrize(("thickness", "status"), [(8, "pass"), (7, "warn")])
def test_a_thin_slab_on_the_ground_only_warns(thickness, status):
    model = bay()
    model.slab("L0", box(0.1, 0.1, 4.9, 3.9), 0, thickness * CM, predefined="BASESLAB")
    assert figures(judge("nbr6118.ground-slab-thickness", model.ifc(), project=FLOOR)) == (status, thickness, 8)


@pytest.mark.parametrize(
    ("span", "expected"),
    [(400, ("pass", 15, 15)), (400, ("fail", 14, 15)), (848, ("pass", 20, 20)), (849, ("fail", 20, 20.02))],
)
def test_a_prestressed_slab_is_15_cm_thick_and_a_42nd_of_its_span(span, expected):
    """A 20 cm slab spans its clear 828 cm plus 0.3 h at each end: 840 cm."""
    model = slab(expected[1], 900, span, psets={"TQS_Armaduras": {"Tem_Protensao": "Sim"}})
    assert figures(judge("nbr6118.prestressed-slab-thickness", model)) == expected


@pytest.mark.parametrize(("waist", "status"), [(8, "pass"), (7.9, "fail")])
def test_the_waist_of_a_stair_is_that_of_a_floor(waist, status):
    model = Model()
    model.stair("E1", (0, 0, 0), (2.8, 0, 1.75), 1.2, 10, waist * CM)
    assert figures(judge("nbr6118.flight-thickness", model.ifc())) == (status, waist, 8)


@pytest.mark.parametrize(
    ("rule", "topping", "width", "spacing", "expected"),
    [
        ("rib-topping", 4, 10, 60, ("pass", 4, 4)),
        ("rib-topping", 3.9, 10, 60, ("fail", 3.9, 4)),
        ("rib-topping", 5, 10, 85, ("pass", 5, 5)),
        ("rib-topping", 4.9, 10, 85, ("fail", 4.9, 5)),
        ("rib-width", 5, 5, 60, ("pass", 5, 5)),
        ("rib-width", 5, 4.9, 60, ("fail", 4.9, 5)),
        ("rib-spacing", 5, 10, 65, ("pass", 65, 65)),
        ("rib-spacing", 5, 10, 66, ("warn", 66, 65)),
        ("rib-spacing", 8, 10, 111, ("warn", 111, 110)),
        ("wide-rib-topping", 8, 10, 111, ("pass", 8, 8)),
        ("wide-rib-topping", 7, 10, 111, ("fail", 7, 8)),
        ("wide-rib-topping", 7, 10, 110, None),
        ("slab-thickness", 5, 10, 60, None),
    ],
)
def test_ribbed_slabs(rule, topping, width, spacing, expected):
    side = 4 * spacing + width + 20
    model = slab(25, side, side, ribs=Ribs(topping * CM, width * CM, spacing * CM))
    finding = judge(f"nbr6118.{rule}", model, project=FLOOR)
    assert (finding and figures(finding)) == expected


def test_a_slab_said_to_be_ribbed_and_drawn_solid_is_not_checked():
    model = slab(20, psets={"AltoQi_Eberick_Elemento": {"Tipo": "Nervurada"}})
    assert judge("nbr6118.rib-topping", model).status == "unknown"
    assert judge(THICKNESS, model) is None


@pytest.mark.parametrize(
    ("rule", "openings", "expected"),
    [
        ("size", [box(2, 1.5, 2.4, 1.8)], ("pass", 40, 40)),
        ("size", [box(2, 1.5, 2.41, 1.8)], ("warn", 41, 40)),
        ("support", [box(1.25, 1.5, 1.5, 1.8)], ("pass", 125, 125)),
        ("support", [box(1.24, 1.5, 1.5, 1.8)], ("warn", 124, 125)),
        ("support", [box(2, 0.99, 2.2, 1.2)], ("warn", 99, 100)),
        ("gap", [box(1, 2, 1.2, 2.2), box(3.21, 2, 3.4, 2.2)], ("pass", 201, 200)),
        ("gap", [box(1, 2, 1.2, 2.2), box(3.19, 2, 3.4, 2.2)], ("warn", 199, 200)),
        ("kind", [box(2, 1.5, 2.4, 1.8)], None),
    ],
)
def test_openings_in_a_two_way_slab_of_5_by_4_m(rule, openings, expected):
    finding = judge(f"nbr6118.slab-opening-{rule}", slab(openings=openings))
    assert (finding and figures(finding)) == expected


def test_no_opening_is_exempt_in_a_flat_or_a_one_way_slab():
    openings = [box(2, 1.1, 2.1, 1.2)]
    for model in (flat_slab(20, openings=openings), slab(x=510, y=250, openings=openings)):
        assert figures(judge("nbr6118.slab-opening-kind", model)) == ("warn", 1, 0)


def test_a_column_through_a_slab_is_no_opening():
    model = bay()
    model.slab("L1", box(0.1, 0.1, 4.9, 3.9), 3, 0.2, openings=[box(2, 2, 2.5, 2.5)])
    model.column("P5", (2.25, 2.25), (0.5, 0.5), 0, 6)
    assert [judge(f"nbr6118.slab-opening-{rule}", model.ifc()) for rule in ("kind", "size")] == [None, None]
