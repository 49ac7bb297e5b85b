"""What the tests need from outside the repository. A missing thing skips a test, except in CI."""

import os
import shutil
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
SHARED = ROOT.parent / "shared"


def need(present, what):
    if not present:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"needs {what}")


def shared(name):
    """A path under ../shared, such as "ifc/eberick-building-ifc4-cm.ifc"."""
    need((SHARED / name).exists(), f"../shared/{name}")
    return SHARED / name


def program(*names):
    """The path of the first of these programs that is installed."""
    found = next(filter(None, map(shutil.which, names)), None)
    need(found, names[0])
    return found
