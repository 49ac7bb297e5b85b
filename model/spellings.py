"""The many ways in which models and people write a concrete class, an exposure class or a steel."""

import re
import unicodedata
from functools import lru_cache

EXPOSURES = ("I", "II", "III", "IV")


@lru_cache(maxsize=4096)
def plain(text: str) -> str:
    """Lower case without accents, for matching."""
    if text.isascii():
        return text.lower()
    return "".join(c for c in unicodedata.normalize("NFKD", text.lower()) if not unicodedata.combining(c))


def exposure_class(value: object) -> str | None:
    """ "II" from "II", 2, "2", "CAA II" or "Classe II - moderada". European classes such as "XC2" are not ours."""
    text = plain(f"{value:g}" if isinstance(value, float) else str(value))
    found = re.fullmatch(
        r"\s*(?:caa|classe?(?: de agressividade(?: ambiental)?)?)?[\s:-]*(iv|i{1,3}|[1-4])(\s*[-(–].*|\s+[a-z ]+)?\s*",
        text,
    )
    if found:
        return EXPOSURES[int(found[1]) - 1] if found[1].isdigit() else found[1].upper()
    return {"fraca": "I", "moderada": "II", "forte": "III", "muito forte": "IV"}.get(text.strip())


@lru_cache(maxsize=4096)
def concrete_strength(text: str) -> float | None:
    """fck in MPa from "C30", "C-30", "C20/25", "fck=25", "35 MPa" or "300 kgf/cm²"."""
    text = plain(text).replace(",", ".")
    patterns = (
        (r"(?<![\d.])(\d{1,3}(?:\.\d+)?)\s*(?:mpa|n/mm)", 1.0),
        (r"(?<![\d.])(\d{3})\s*kgf?/cm", 0.1),
        (r"(?<![a-z0-9])(?:c|ha)[ -]?(\d{2}|1[0-2]\d)(?![\d.]|\s*(?:x|cm|mm))", 1.0),
        (r"fck\D{0,3}(\d{2}(?:\.\d+)?)(?!\d)", 1.0),
    )
    for pattern, factor in patterns:
        if (found := re.search(pattern, text)) and 5 <= float(found[1]) * factor <= 120:
            return float(found[1]) * factor
    return None


def steel_grade(text: str) -> str | None:
    """ "CA-50" from "CA50", "ca 50A" or "50A"; a foreign grade such as "B500B" as it is written."""
    if found := re.search(r"(?<![a-z])ca[ _-]?(25|50|60|70)(?!\d)|^(25|50|60)[ab]$", plain(text).strip()):
        return f"CA-{found[1] or found[2]}"
    found = re.search(
        r"(?<![A-Z0-9])(B(?:ST)? ?[45]\d0 ?[A-CSM]{0,2}|A[45]00 ?[NE]R|GRADE ?[4-8]0)(?![A-Z0-9])", text.upper()
    )
    return found[1].strip() if found else None
