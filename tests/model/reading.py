"""Shorthands for the tests of the reader. Expected values are the sizes that each test builds."""

import pytest

from estribo.model import read_building


def members(model, project=None):
    building = read_building(model.ifc(), project)
    assert building.left_out == []
    return {member.name: member for member in building.members}


def only(model):
    (member,) = members(model).values()
    return member


def mm(expected):
    """Equal to within a tenth of a millimetre."""
    return pytest.approx(expected, abs=1e-4)


def project_file(tmp_path, text):
    path = tmp_path / "estribo.toml"
    path.write_text(text, "utf-8")
    return path
