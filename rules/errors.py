"""The one error that Estribo raises for input it cannot use."""

from .text import Lang, Text


class InputError(Exception):
    """An unusable file or call. It names the file, the place in it and the cause; the command exits 2."""

    def __init__(self, file: object, cause: Text, line: int | None = None) -> None:
        super().__init__(file, cause, line)
        self.file, self.cause, self.line = str(file), cause, line

    def describe(self, lang: Lang) -> str:
        place = self.file if self.line is None else f"{self.file}:{self.line}"
        return f"{place}: {self.cause(lang)}"

    def __str__(self) -> str:
        return self.describe("en")
