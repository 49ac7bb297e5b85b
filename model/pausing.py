"""Keeps Python's cycle collector out of work that makes many objects and frees none."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def collector_paused() -> Iterator[None]:
    """On a large building it would go through every member and finding again and again, for a tenth of the time."""
    was_running = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_running:
            if not gc.get_freeze_count():  # what was made counts as old, or the next collection would start at once
                gc.freeze()
                gc.unfreeze()
            gc.enable()
