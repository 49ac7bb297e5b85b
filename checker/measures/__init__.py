"""Every way to measure a member. A `Measure` in any module here can be named by a rule file."""

import importlib
import pkgutil

from ..measure import Measure


def find_measures() -> dict[str, Measure]:
    found: dict[str, Measure] = {}
    for entry in pkgutil.walk_packages(__path__, f"{__name__}."):
        for measure in vars(importlib.import_module(entry.name)).values():
            if isinstance(measure, Measure) and found.setdefault(measure.name, measure) is not measure:
                raise ValueError(f"two measures are named {measure.name}")
    return found
