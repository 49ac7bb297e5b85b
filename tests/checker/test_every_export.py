"""The whole check on every real export, read back with ifcopenshell alone."""

import json
import re

import ifcopenshell
import ifcopenshell.util.element
import pytest

from estribo.checker import check
from tests.support import SHARED, shared

STRUCTURE = ("IfcBeam", "IfcColumn", "IfcSlab", "IfcWall", "IfcFooting", "IfcPile", "IfcStairFlight", "IfcRampFlight")
CONCRETE = re.compile("concret|beton|бетон", re.I)
NOT_STRUCTURAL = re.compile("masonry|alvenaria|block|leichtbeton|magro", re.I)
EXPORTS = sorted(path.name for path in SHARED.glob("ifc/*.ifc")) or ["manifest.json"]


def is_concrete(element):
    names = [material.Name or "" for material in ifcopenshell.util.element.get_materials(element) if material]
    said = any(CONCRETE.search(name) and not NOT_STRUCTURAL.search(name) for name in names)
    # A partition with a layer of concrete among thicker ones is no concrete member.
    return said and element.Representation and (len(names) == 1 or not element.is_a("IfcWall"))


@pytest.mark.parametrize("name", EXPORTS)
def test_every_concrete_member_has_a_verdict_and_no_entity_is_lost(name, tmp_path):
    path = shared(f"ifc/{name}")
    check(path, tmp_path)
    findings = json.loads((tmp_path / "findings.json").read_text("utf-8"))["findings"]
    before, after = ifcopenshell.open(path), ifcopenshell.open(tmp_path / f"{path.stem}.checked.ifc")
    concrete = {element.GlobalId for kind in STRUCTURE for element in before.by_type(kind) if is_concrete(element)}
    assert concrete <= {finding["guid"] for finding in findings}
    assert [finding["message"] for finding in findings if "Error" in finding["message"]] == []
    assert after.schema_identifier == before.schema_identifier
    assert {entity.id() for entity in before} <= {entity.id() for entity in after}
    for step_id in {finding["step_id"] for finding in findings}:
        assert "Status" in ifcopenshell.util.element.get_pset(after.by_id(step_id), "Estribo_Check")
