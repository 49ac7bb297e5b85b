"""How much room a text takes, whatever font ends up drawing it."""

import re
import unicodedata
from functools import lru_cache
from itertools import accumulate

SMALL = 2.0
NORMAL = 2.5
HEADING = 3.5
TITLE = 5.0
"""Heights of the capitals, in mm on paper."""

WIDTH_FACTOR = 0.85
LINE_PITCH = 1.6
"""From one baseline to the next, in text heights."""

# In heights of a capital: the widest of Arial, DejaVu Sans and LibreCAD's stroke fonts, which stand in for each other.
_ADVANCES = {
    0.5: "|ijl!',.:;I",
    0.65: " ()[]`-/\\ft²³ºª°",
    0.8: '"*?JLckrsvxyz',
    0.88: "$0123456789FTabdeghnopqu{}ø",
    1.0: "ABEKPSVXYZ",
    1.08: "&CDHNRU",
    1.18: "#+<=>GMOQ^_w~±Ø",
}
_ADVANCE = {letter: width for width, letters in _ADVANCES.items() for letter in letters}
_WIDEST = 1.45
_CODE = re.compile(r"%(?=[%<øØ⌀])|\^|<(?=>)")


def printable(text: str) -> str:
    """One line of text without control characters, in which a CAD program finds no code: `%%d`, `%<`, `\\P`, `^I`."""
    if not text.isprintable():
        text = "".join(letter if letter.isprintable() else " " for letter in text)
    return " ".join(_CODE.sub(r"\g<0> ", unicodedata.normalize("NFC", text)).replace("\\", "/").split())


def text_width(text: str, height: float = NORMAL) -> float:
    """An upper bound, in mm, of the width of the longest line."""
    return max(_line_width(line) for line in text.split("\n")) * height


@lru_cache(maxsize=8192)
def _line_width(line: str) -> float:
    return WIDTH_FACTOR * sum(_ADVANCE.get(unicodedata.normalize("NFD", c)[0], _WIDEST) for c in line)


def text_depth(text: str, height: float = NORMAL) -> float:
    """From the top of the first line's capitals to the last baseline."""
    return height * (1 + LINE_PITCH * text.count("\n"))


def wrapped(text: str, width: float, height: float = NORMAL) -> list[str]:
    """The text in lines no wider than `width`; a word that is too long by itself is cut."""
    lines: list[str] = []
    for word in printable(text).split():
        if lines and text_width(f"{lines[-1]} {word}", height) <= width:
            lines[-1] += f" {word}"
            continue
        lines.append("")
        for letter in word:
            if lines[-1] and text_width(lines[-1] + letter, height) > width:
                lines.append("")
            lines[-1] += letter
    return lines


def shortened(text: str, width: float, height: float = NORMAL) -> str:
    """The text on one line, ended with dots where it would be wider than `width`."""
    text = printable(text)
    if text_width(text, height) <= width:
        return text
    room = width - text_width("...", height)
    kept = sum(used <= room for used in accumulate(text_width(letter, height) for letter in text))
    return text[:kept].rstrip() + "..."
