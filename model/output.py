"""Output files are written whole or not at all, and never over an input."""

import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from ..rules.errors import InputError
from ..rules.text import Catalogue

say = Catalogue(__file__)


@contextmanager
def staged(directory: Path, inputs: Iterable[Path] = ()) -> Iterator[Path]:
    """Yield an empty folder to write into; when the block ends well, its files move into `directory`.

    A run that fails or is interrupted leaves the earlier outputs as they were. Files that are already in
    `directory` and not written again are left alone.
    """
    try:
        directory.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(prefix=".estribo-", dir=directory, ignore_cleanup_errors=True) as name:
            stage = Path(name)
            yield stage
            moves = [(file, directory / file.relative_to(stage)) for file in stage.rglob("*") if file.is_file()]
            _refuse_clashes([target for _, target in moves], [path for path in inputs if path.exists()])
            for _, target in moves:
                target.parent.mkdir(exist_ok=True)
            for file, target in moves:
                file.replace(target)
    except OSError as error:
        raise InputError(directory, say("cannot-write", cause=error.strerror or error)) from None


def _refuse_clashes(targets: list[Path], inputs: list[Path]) -> None:
    for target in targets:
        if target.is_dir():
            raise InputError(target, say("folder-in-the-way"))
        if target.exists() and any(target.samefile(path) for path in inputs):
            raise InputError(target, say("would-overwrite"))
