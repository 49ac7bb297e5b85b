"""User-facing text in both languages, kept in TOML catalogues beside the code that says it."""

import re
import tomllib
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Literal

Lang = Literal["pt", "en"]
LANGUAGES: tuple[Lang, ...] = ("pt", "en")

_FIELD = re.compile(r"\{(\w+)(?::\.(\d)f)?\}")


def number(value: float, lang: Lang, decimals: int | None = None) -> str:
    """A number with the language's decimal mark; without `decimals`, up to three and no trailing zeros."""
    digits = f"{value:.3f}".rstrip("0").rstrip(".") if decimals is None else f"{value:.{decimals}f}"
    if not digits.strip("-0."):
        digits = digits.lstrip("-")
    return digits.replace(".", ",") if lang == "pt" else digits


@dataclass(frozen=True, slots=True)
class Text:
    """One sentence in Portuguese and English. Call it with a language to get the string."""

    pt: str
    en: str

    def __hash__(self) -> int:
        return hash(self.pt)

    def __call__(self, lang: Lang) -> str:
        return self.pt if lang == "pt" else self.en

    def fill(self, **values: object) -> "Text":
        """Replace `{name}` and `{name:.1f}`. Nothing else is interpreted, so a user's template is safe."""
        if not values:
            return self
        return Text(_fill(self.pt, "pt", values), _fill(self.en, "en", values))

    @staticmethod
    def join(separator: str, texts: "Iterable[Text]") -> "Text":
        parts = list(texts)
        return Text(separator.join(t.pt for t in parts), separator.join(t.en for t in parts))


def _fill(template: str, lang: Lang, values: dict[str, object]) -> str:
    def field(match: re.Match[str]) -> str:
        if match[1] not in values:
            return match[0]
        value = values[match[1]]
        if isinstance(value, Text):
            return value(lang)
        if isinstance(value, float) or (isinstance(value, int) and match[2]):
            return number(value, lang, int(match[2]) if match[2] else None)
        return str(value)

    return _FIELD.sub(field, template)


class Catalogue:
    """A TOML file of `key.pt` and `key.en` templates: `say = Catalogue(__file__, "messages.toml")`."""

    def __init__(self, module_file: str, name: str = "messages.toml") -> None:
        self._path = Path(module_file).with_name(name)

    @cached_property
    def _texts(self) -> dict[str, Text]:
        return {key: Text(**pair) for key, pair in tomllib.loads(self._path.read_text("utf-8")).items()}

    def __call__(self, key: str, /, **values: object) -> Text:
        return self._texts[key].fill(**values)
