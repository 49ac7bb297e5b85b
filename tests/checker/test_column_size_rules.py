"""The size and slenderness of columns and walls, and the rigidity of what they stand on."""

import math

import pytest

from sample_models.builder import Model, block, circle, ell
from tests.checker.judging import figures, findings, judge
from tests.checker.structures import CM, column

ROOT_12 = math.sqrt(12)
SLENDERNESS = "nbr6118.column-slenderness"


@pytest.mark.parametrize("expected", [("fail", 13.9, 14), ("warn", 14, 19), ("warn", 18.9, 19), ("pass", 19, 19)])
def test_the_least_side_of_a_column(expected):
    assert figures(judge("nbr6118.column-side", column((expected[1], 40)), "P1")) == expected


def test_a_thin_column_is_told_its_gamma_n():
    assert "γn = 1,15" in judge("nbr6118.column-side", column((16, 40)), "P1").message("pt")


def test_the_least_side_of_an_l_column_is_its_thinner_leg():
    assert figures(judge("nbr6118.column-side", column(ell(0.2, 0.6, 0.6, 0.12)), "P1")) == ("fail", 12, 14)


@pytest.mark.parametrize(
    ("section", "expected"),
    [
        ((14, 25), ("fail", 350, 360)),
        ((18, 20), ("pass", 360, 360)),
        (circle(0.21), ("fail", 346.4, 360)),
        (circle(0.215), ("pass", 363.1, 360)),
    ],
)
def test_the_least_area_of_a_column(section, expected):
    assert figures(judge("nbr6118.column-area", column(section), "P1")) == expected


@pytest.mark.parametrize(("with_beam", "expected"), [(True, ("pass", 25, 19)), (False, ("fail", 5, 14))])
def test_a_notch_that_a_beam_fills_does_not_thin_a_column(with_beam, expected):
    model = Model()
    parts = [((0, 0.25), (0, 2.6)), ((0, 0.05), (2.6, 3)), ((0, 0.25), (3, 6))]
    solids = [block((0, y[0], z[0]), (0.25, y[1], z[1])) for y, z in parts]
    model.element("P1", *solids, ifc_class="IfcColumn")
    if with_beam:
        model.beam("V1", (0, 0.15, 3), (4, 0.15, 3), (0.2, 0.4))
    assert figures(judge("nbr6118.column-side", model.ifc())) == expected


def test_a_wall_that_cuts_into_a_column_does_not_thin_it():
    model = Model()
    model.column("P1", (0, 0), [(0, 0), (0.1, 0), (0.1, 0.2), (0.3, 0.2), (0.3, 0.3), (0, 0.3)], 0, 3)
    model.wall("PAR1", (0.1, 0.1), (4, 0.1), 0.2, 0, 3)
    assert figures(judge("nbr6118.column-side", model.ifc())) == ("pass", 30, 19)


def test_a_column_within_a_wall_does_not_buckle():
    model = Model()
    model.column("P1", (0, 0), (0.2, 0.2), 0, 12)
    model.wall("PAR1", (0.1, 0), (4, 0), 0.2, 0, 12)
    model.wall("PAR2", (0, 0.1), (0, 4), 0.2, 0, 12)
    assert judge(SLENDERNESS, model.ifc()).status == "pass"


def test_each_lift_of_a_column_has_its_own_verdict():
    model = Model(storeys={"0": 0, "1": 3, "2": 6})
    model.column("P1", (0, 0), (0.2, 0.3), 0, 3)
    model.column("P1", (0, 0), (0.12, 0.3), 3, 6)
    assert [(f.storey, f.status) for f in findings("nbr6118.column-side", model.ifc())] == [
        ("1", "pass"),
        ("2", "fail"),
    ]


@pytest.mark.parametrize("expected", [("warn", 12, 14), ("warn", 15, 19), ("pass", 19, 19)])
def test_a_thin_concrete_wall_only_warns(expected):
    model = Model()
    model.wall("PAR1", (0, 0), (4, 0), expected[1] * CM, 0, 3)
    assert figures(judge("nbr6118.wall-thickness", model.ifc())) == expected


@pytest.mark.parametrize(
    ("height", "status"), [(300, "pass"), (539, "pass"), (541, "warn"), (1174, "warn"), (1176, "fail")]
)
def test_slenderness_warns_over_90_and_fails_over_200(height, status):
    """The clear height is 40 cm less, and ℓe is that plus the 20 cm side."""
    finding = judge(SLENDERNESS, column((20, 40), height), "P1")
    assert (finding.status, finding.measured) == (status, pytest.approx(ROOT_12 * (height - 20) / 20, abs=0.05))


def test_a_column_held_one_way_is_a_cantilever_the_other_way():
    """From the footing to the free head, ℓe = 2 × 300 cm along the 30 cm side."""
    finding = judge(SLENDERNESS, column((20, 30), held="x"), "P1")
    assert finding.measured == pytest.approx(ROOT_12 * 2 * 300 / 30, abs=0.05)
    assert any("cantilever" in text("en") for text in finding.assumptions)


def test_a_column_cut_into_pieces_is_as_slender_as_a_whole_one():
    model = Model()
    for bottom in range(9):
        model.column("P1", (0, 0), (0.15, 0.3), bottom, bottom + 1)
    found = findings(SLENDERNESS, model.ifc())
    assert [figures(finding) for finding in found] == [("fail", round(ROOT_12 * 900 / 15, 1), 200)] * 9


@pytest.mark.parametrize(
    ("section", "height", "expected"), [((20, 100), 300, None), ((20, 110), 220, "pass"), ((20, 110), 225, "warn")]
)
def test_a_slender_wall_column_needs_its_localized_effects(section, height, expected):
    finding = judge("nbr6118.wall-column-slenderness", column(section, height), "P1")
    assert (finding and finding.status) == expected


def footing(height, columns=((0, 0),), **options):
    model = Model()
    model.footing("S1", (0, 0), (2.0, 1.7), height * CM, **options)
    for i, at in enumerate(columns):
        model.column(f"P{i}", at, (0.8, 0.2), 0, 3, angle=options.get("angle", 0))
    return model.ifc()


@pytest.mark.parametrize("options", [{}, {"angle": 30}, {"edge": 0.2, "platform": (0.9, 0.3)}])
@pytest.mark.parametrize(("height", "status"), [(50, "pass"), (49, "warn")])
def test_a_footing_is_rigid_in_both_directions(options, height, status):
    """The short side governs: (170 − 20)/3 against (200 − 80)/3."""
    assert figures(judge("nbr6118.footing-rigidity", footing(height, **options))) == (status, height, 50)


@pytest.mark.parametrize("columns", [(), ((0, -0.6), (0, 0.6))])
@pytest.mark.parametrize(("height", "status"), [(50, "unknown"), (67, "pass")])
def test_a_footing_without_one_column_passes_only_if_rigid_under_any(columns, height, status):
    assert judge("nbr6118.footing-rigidity", footing(height, columns)).status == status


@pytest.mark.parametrize(("height", "status"), [(30, "pass"), (29, "warn")])
def test_a_strip_footing_is_judged_across_its_wall(height, status):
    model = Model()
    model.footing("S1", (0, 0), (8.0, 1.1), height * CM)
    model.wall("PAR1", (-3, 0), (3, 0), 0.2, 0, 3)
    assert figures(judge("nbr6118.footing-rigidity", model.ifc())) == (status, height, 30)


@pytest.mark.parametrize(
    ("height", "rigidity", "hangers"), [(60, "pass", "pass"), (50, "warn", "pass"), (49, "warn", "warn")]
)
def test_a_cap_on_two_piles(height, rigidity, hangers):
    model = Model()
    model.cap("B1", (0, 0), (2.1, 0.6), height * CM)
    model.column("P1", (0, 0), (0.3, 0.3), 0, 3)
    for x in (-0.75, 0.75):
        model.pile(f"E{x}", (x, 0), 0.3, -6, -height * CM)
    assert figures(judge("nbr6118.cap-rigidity", model.ifc())) == (rigidity, height, 60)
    assert figures(judge("nbr6118.cap-hangers", model.ifc())) == (hangers, 150, 3 * height)
