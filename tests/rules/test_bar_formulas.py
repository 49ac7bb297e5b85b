"""The formulas about bars, against the standards' tables and the published designs, recomputed."""

import pytest

from estribo.rules.nbr6118 import anchorage, bends, spacing, steel_limits
from estribo.rules.nbr7480 import sizes
from estribo.rules.units import CM, CM2, DEGREE, MM, MPA, PERCENT

TABLE_17_3 = {20: 0.150, 30: 0.150, 35: 0.164, 40: 0.179, 45: 0.194, 50: 0.208, 60: 0.219, 75: 0.239, 90: 0.256}


@pytest.mark.parametrize(
    ("diameter", "mass"),
    [(4.2, 0.109), (5, 0.154), (6.3, 0.245), (8, 0.395), (12.5, 0.963), (20, 2.466), (32, 6.313), (40, 9.865)],
)
def test_masses_match_nbr_7480(diameter, mass):
    assert sizes.mass_per_metre(diameter * MM) == mass


def test_grades():
    assert [sizes.yield_strength(grade) for grade in ("CA-25", "CA-60", "B500B")] == [250 * MPA, 600 * MPA, None]
    assert 5 * MM in sizes.nominal_diameters("CA-60")
    assert 5 * MM not in sizes.nominal_diameters("CA-50")
    with pytest.raises(ValueError, match="CA-70"):
        anchorage.fyk("CA-70")


def test_the_column_lap_of_the_office():
    """Fujii et al. (2013), 6.11.11."""
    bar = 35 * MPA, 12.5 * MM
    assert anchorage.fbd(*bar) == pytest.approx(3.6112 * MPA, rel=1e-4)
    assert anchorage.basic_anchorage(*bar) == pytest.approx(37.624 * CM, rel=1e-4)
    assert anchorage.anchorage_length(*bar, need=0) == pytest.approx(12.5 * CM)
    assert anchorage.lap_length(*bar, compressed=True) == pytest.approx(37.624 * CM, rel=1e-4)
    assert anchorage.lap_length(*bar, compressed=True, need=0) == pytest.approx(22.575 * CM, rel=1e-4)


def test_what_lengthens_an_anchorage():
    usual = anchorage.basic_anchorage(25 * MPA, 10 * MM)
    assert anchorage.basic_anchorage(25 * MPA, 10 * MM, good_bond=False) == pytest.approx(usual / 0.7)
    assert anchorage.basic_anchorage(25 * MPA, 40 * MM) == pytest.approx(4 * usual / 0.92)
    assert anchorage.basic_anchorage(90 * MPA, 10 * MM) == pytest.approx(25 * CM)
    assert anchorage.anchorage_length(25 * MPA, 10 * MM, hooked=True) == pytest.approx(0.7 * usual)
    old, new = (anchorage.basic_anchorage(25 * MPA, 5 * MM, "CA-60", edition=year) for year in (2014, 2023))
    assert new == pytest.approx(1.4 * old)


@pytest.mark.parametrize(
    ("height", "depth", "slope", "good"),
    [(0.30, 0.5, 0, True), (0.31, 0.5, 0, False), (0.70, 1.0, 0, True), (0.71, 1.0, 0, False), (0.9, 1.0, 46, True)],
)
def test_bond_zones(height, depth, slope, good):
    assert anchorage.has_good_bond(height, depth, slope * DEGREE) is good


def test_lap_factors_match_table_9_4():
    assert [anchorage.lap_factor(s) for s in (0.2, 0.25, 0.33, 0.5, 0.51)] == [1.2, 1.4, 1.6, 1.8, 2.0]


@pytest.mark.parametrize(
    ("steel", "diameter", "hook", "link"),
    [
        ("CA-25", 16, 4, 4),
        ("CA-25", 20, 5, 5),
        ("CA-50", 10, 5, 3),
        ("CA-50", 16, 5, 5),
        ("CA-50", 20, 8, 8),
        ("CA-60", 5, 6, 3),
    ],
)
def test_pins_match_tables_9_1_and_9_2(steel, diameter, hook, link):
    assert bends.hook_pin(diameter * MM, steel) == pytest.approx(hook * diameter * MM)
    assert bends.stirrup_pin(diameter * MM, steel) == pytest.approx(link * diameter * MM)


def test_tails():
    angles = [angle * DEGREE for angle in (90, 135, 180)]
    assert [bends.hook_tail(10 * MM, angle) for angle in angles] == pytest.approx([0.08, 0.04, 0.02])
    assert [bends.stirrup_tail(5 * MM, angle) for angle in angles] == pytest.approx([0.07, 0.05, 0.05])
    assert [bends.stirrup_tail(12.5 * MM, angle) for angle in angles] == pytest.approx([0.125, 0.0625, 0.0625])


@pytest.mark.parametrize(("fck", "ratio"), TABLE_17_3.items())
def test_the_steel_for_the_least_moment_gives_table_17_3(fck, ratio):
    """The table is for d/h = 0.8 in the 2014 edition, and runs up to 0.7 % above a section design, never under it."""
    area = steel_limits.least_tension_steel(fck * MPA, 1.0, 1 / 6, 1.0, 0.8, edition=2014)
    assert 0.993 * ratio < area / PERCENT < ratio + 0.0005
    assert steel_limits.rho_min(fck * MPA) / PERCENT == pytest.approx(ratio)


@pytest.mark.parametrize(("h", "d", "expected"), [(0.25, 0.19, 4.706), (0.15, 0.09, 3.628)])
def test_the_least_steel_of_the_pumping_station(h, d, expected):
    """CESAN (2023), 3.2.1 and 4.4.2."""
    area = steel_limits.least_tension_steel(40 * MPA, h, h * h / 6, 1.0, d)
    assert area / CM2 == pytest.approx(expected, rel=2e-4)


def test_the_limits_of_the_tower():
    """Cordeiro (2021): beam V39 and column P43."""
    assert steel_limits.least_stirrup_steel(30 * MPA, 0.6) / CM2 == pytest.approx(6.9515, rel=1e-4)
    assert spacing.most_stirrup_spacing(0.297, 207.06 / 907.29) == pytest.approx(17.82 * CM)
    assert spacing.most_leg_spacing(0.297, 207.06 / 907.29) == pytest.approx(17.82 * CM)
    assert spacing.most_leg_spacing(0.297, 147.95 / 907.29) == pytest.approx(29.7 * CM)
    assert steel_limits.least_column_steel(0.2, 3275.1) / CM2 == pytest.approx(11.299, rel=1e-4)
    assert spacing.most_tie_spacing(0.25, 12.5 * MM) == pytest.approx(15 * CM)
    assert spacing.least_tie_diameter(20 * MM) == pytest.approx(5 * MM)


def test_the_limits_of_the_office():
    """Fujii et al. (2013): a beam's gaps, and the two-way slab T-L01 with the ρmin of today's table."""
    assert spacing.least_gap(16 * MM, 19 * MM) == pytest.approx(2.28 * CM)
    assert spacing.least_gap(16 * MM, 19 * MM, vertical=True) == pytest.approx(2 * CM)
    assert steel_limits.least_slab_steel(35 * MPA, 0.11, "two-way") / CM2 == pytest.approx(0.67 * 0.164 * 11)


def test_high_shear_halves_the_stirrup_spacing_and_skin_steel_is_capped():
    assert spacing.most_stirrup_spacing(0.5, 0.68) == pytest.approx(15 * CM)
    assert steel_limits.least_skin_steel(0.8, 2.0) == pytest.approx(10 * CM2)
