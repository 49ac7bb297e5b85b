"""NBR 6118 formulas that need no bars, against the standard's tables and closed forms."""

import pytest

from estribo.rules.nbr6118.dimensions import effective_span, gamma_n, is_deep_beam, is_wall_column
from estribo.rules.nbr6118.durability import nominal_cover, reduced_cover
from estribo.rules.nbr6118.materials import fcd, fctd, fctk_sup, fctm
from estribo.rules.units import CM, MM, MPA


@pytest.mark.parametrize(("side_cm", "expected"), [(25, 1.0), (19, 1.0), (18, 1.05), (14, 1.25), (10, 1.45)])
def test_gamma_n_matches_tables_13_1_and_13_2(side_cm, expected):
    assert gamma_n(side_cm * CM) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("fck", "edition", "expected"),
    [(25, 2026, 2.565), (50, 2014, 4.072), (60, 2014, 4.300), (60, 2023, 4.355), (90, 2026, 5.045)],
)
def test_the_tensile_strength_changed_above_c50_in_2023(fck, edition, expected):
    assert fctm(fck * MPA, edition) / MPA == pytest.approx(expected, abs=5e-4)


def test_the_design_strengths_of_c25():
    strengths = [f(25 * MPA) / MPA for f in (fcd, fctd, fctk_sup)]
    assert strengths == pytest.approx([17.857, 1.282, 3.334], abs=1e-3)


@pytest.mark.parametrize(
    ("kind", "against_soil", "row"),
    [
        ("slab", False, [20, 25, 35, 45]),
        ("beam", False, [25, 30, 40, 50]),
        ("column", False, [25, 30, 40, 50]),
        ("footing", True, [30, 30, 40, 50]),
        ("column", True, [45, 45, 45, 50]),
    ],
)
def test_the_nominal_cover_matches_table_7_2(kind, against_soil, row):
    assert [nominal_cover(c, kind, against_soil) / MM for c in ("I", "II", "III", "IV")] == pytest.approx(row)


@pytest.mark.parametrize(
    ("case", "expected"),
    [
        ({"kind": "beam", "fck": 30 * MPA}, 40),
        ({"kind": "beam", "fck": 35 * MPA}, 35),
        ({"kind": "beam", "fck": 35 * MPA, "prestressed": True}, 40),
        ({"kind": "beam", "fck": 30 * MPA, "top_face": True}, 40),
        ({"kind": "slab", "fck": 30 * MPA, "top_face": True}, 15),
    ],
)
def test_the_allowances_of_table_7_2_in_class_iii(case, expected):
    assert reduced_cover("III", **case) / MM == pytest.approx(expected)


def test_the_effective_span_takes_the_lesser_of_half_a_support_and_three_tenths_of_the_depth():
    assert effective_span(4.0, 0.5, 0.2, 0.6) == pytest.approx(4.0 + 0.1 + 0.15)


def test_the_ratios_of_deep_beams_and_wall_columns():
    assert [is_deep_beam(span, 1.0, False) for span in (1.99, 2.0)] == [True, False]
    assert [is_deep_beam(span, 1.0, True) for span in (2.99, 3.0)] == [True, False]
    assert [is_wall_column(0.2, side) for side in (1.0, 1.01)] == [False, True]
