"""The formulas of NBR 6118 that differ between its editions."""

import pytest

from estribo.rules.nbr6118.dimensions import largest_exempt_hole
from estribo.rules.nbr6118.spacing import most_slab_bar_spacing
from estribo.rules.nbr6118.steel_limits import block_stress
from estribo.rules.units import CM, MM, MPA


@pytest.mark.parametrize(("fck", "alpha_c", "eta_c"), [(40, 0.85, 1.0), (50, 0.85, 0.928), (90, 0.68, 0.763)])
def test_the_stress_block_takes_eta_c_from_2023_on(fck, alpha_c, eta_c):
    stresses = [block_stress(fck * MPA, edition) / MPA for edition in (2014, 2023, 2026)]
    assert stresses == pytest.approx([alpha_c * eta * fck / 1.4 for eta in (1.0, eta_c, eta_c)], rel=1e-3)


@pytest.mark.parametrize(("diameter", "edition", "most"), [(20, 2014, 20), (20, 2023, 30), (16, 2026, 20)])
def test_thick_slab_bars_may_lie_wider_apart_from_2023_on(diameter, edition, most):
    assert most_slab_bar_spacing(20 * CM, "one-way", diameter * MM, edition) == pytest.approx(most * CM)


@pytest.mark.parametrize(("is_round", "edition", "most"), [(True, 2023, 12), (True, 2026, 12.5), (False, 2026, 12)])
def test_a_round_hole_may_be_larger_in_2026(is_round, edition, most):
    assert largest_exempt_hole(60 * CM, is_round, edition) == pytest.approx(most * CM)
