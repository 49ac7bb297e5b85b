"""The Eberick building was designed to NBR 6118, and its own properties say which columns are thin."""

import ifcopenshell
import ifcopenshell.util.element

from estribo.checker import check
from tests.support import shared


def test_it_fails_nothing_and_warns_of_just_the_columns_that_it_declares_thin():
    model = ifcopenshell.open(shared("ifc/eberick-building-ifc4-cm.ifc"))
    findings = check(model).findings
    sides = {
        column.id(): ifcopenshell.util.element.get_pset(column, "AltoQi_Eberick_Elemento", "Seção_b")
        for column in model.by_type("IfcColumn")
    }
    warned = {f.element.id: f.measured for f in findings if f.rule.id == "nbr6118.column-side" and f.status == "warn"}
    assert warned == {column: side for column, side in sides.items() if side < 19}
    assert [f for f in findings if f.status == "fail"] == []
    assert {f.status for f in findings if f.rule.id == "nbr6118.declared-size"} == {"pass"}
    assert {f.element.id for f in findings if f.rule.id == "nbr6118.concrete-class" and f.status == "pass"} == {
        element.id() for element in model.by_type("IfcBuildingElement")
    }
