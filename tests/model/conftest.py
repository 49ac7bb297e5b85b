import pytest

WRITINGS = {
    "extrusions": {},
    "breps-2x3-cm": {"schema": "IFC2X3", "unit": "cm", "body": "brep"},
    "mapped-4x3-mm-turned": {"schema": "IFC4X3", "unit": "mm", "body": "mapped", "rotation": 27},
    "tessellated-ft-far": {"unit": "ft", "body": "tessellation", "rotation": -11, "offset": (333_000, 7_394_000, 0)},
}


@pytest.fixture(params=WRITINGS)
def writing(request):
    """The keywords of the builder for one of the ways in which exporters write the same building."""
    return WRITINGS[request.param]
