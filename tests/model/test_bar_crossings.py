import numpy as np
import pytest

from estribo.model.bar_geometry import Run, crossings, runs
from estribo.model.bars import BarSet, Role
from estribo.model.geometry.centreline import Centreline
from estribo.model.geometry.plane import Plane
from estribo.model.values import Origin, Value


def test_a_u_bar_crosses_a_plane_twice():
    line = Centreline(np.array([[0, 0, 1.0], [0, 0, 0], [1, 0, 0], [2, 0, 1]]), np.zeros(2))
    bars = BarSet(
        line, np.array([[0, 0, 0.0], [0, 0.2, 0], [0, 0.4, 5]]), 0.01, Value("CA-50", Origin.MODEL), Role.OTHER
    )
    found = crossings(bars, Plane.level(0.5))
    assert found.points == pytest.approx(np.array([[0, 0], [1.5, 0], [0, 0.2], [1.5, 0.2]]))


def test_a_bar_between_two_zones_goes_to_the_longer():
    found = runs(np.array([0, 0.1, 0.2, 0.4, 0.6, 0.8, 1.5]))
    assert found == [Run(0, 2, pytest.approx(0.1)), Run(2, 4, pytest.approx(0.2)), Run(6, 1, 0.0)]
    assert runs(np.array([])) == []
