"""How long work tells its caller where it is."""

from collections.abc import Callable, Collection, Iterator
from typing import TypeVar

from ..rules.text import Text

T = TypeVar("T")

Progress = Callable[[Text, int, int], None]
"""Called with the stage's name, the items done and their total. An exception raised in it stops the work."""


def track(items: Collection[T], stage: Text, progress: Progress | None) -> Iterator[T]:
    """Iterate over `items`, reporting before each and after the last."""
    for done, item in enumerate(items):
        if progress:
            progress(stage, done, len(items))
        yield item
    if progress and items:
        progress(stage, len(items), len(items))
