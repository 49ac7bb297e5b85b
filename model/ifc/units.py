"""The units that a file declares, as factors to SI."""

from dataclasses import dataclass
from typing import Any

from ...rules.errors import InputError
from .source import Source, say

_PREFIXES = {
    "GIGA": 1e9,
    "MEGA": 1e6,
    "KILO": 1e3,
    "HECTO": 1e2,
    "DECA": 1e1,
    "DECI": 0.1,
    "CENTI": 0.01,
    "MILLI": 1e-3,
}


@dataclass(frozen=True)
class Units:
    length: float
    angle: float
    pressure: float

    @staticmethod
    def of(source: Source) -> "Units":
        """Only the project's own assignment counts: files also declare units that they do not use."""
        try:
            assigned = source.file.by_type("IfcProject")[0].UnitsInContext.Units
            named = {unit.UnitType: unit for unit in assigned if unit.is_a("IfcNamedUnit")}
            length = si_factor(named["LENGTHUNIT"])
        except (LookupError, AttributeError, TypeError, RuntimeError):
            length, named = 0.0, {}
        if not length > 0:
            raise InputError(source.path or source.label, say("no-unit"))
        angle, pressure = (si_factor(named[k]) if k in named else 1.0 for k in ("PLANEANGLEUNIT", "PRESSUREUNIT"))
        return Units(length, angle, pressure)


def si_factor(unit: Any) -> float:
    factor = 1.0
    for _ in range(8):
        if not unit.is_a("IfcConversionBasedUnit"):
            break
        factor *= unit.ConversionFactor.ValueComponent.wrappedValue
        unit = unit.ConversionFactor.UnitComponent
    return factor * (_PREFIXES.get(unit.Prefix, 1.0) if unit.is_a("IfcSIUnit") else 1.0)
