"""A finding in words that stand on their own."""

import math

from ...rules.text import Lang, Text, number
from ..findings import Finding, RuleInfo


def citation(rule: RuleInfo) -> str:
    """Such as "NBR 6118:2026 13.2.2"."""
    return f"{rule.standard} {rule.clause}".strip()


def sentence(text: Text, lang: Lang) -> str:
    words = text(lang).strip()
    return words if words.endswith((".", "!", "?")) or not words else f"{words}."


def explained(finding: Finding, lang: Lang) -> str:
    """The value against the limit, what the verdict rests on, and how to mend it."""
    texts = (finding.message, *finding.assumptions, finding.remedy)
    return " ".join([sentence(text, lang) for text in texts if text])


def finite(value: float | None) -> float | None:
    return float(value) if value is not None and math.isfinite(value) else None


def quantity(value: float | None, unit: str, lang: Lang) -> str:
    """With every decimal: a finding's figures are rounded so that comparing them gives its verdict."""
    known = finite(value)
    if known is None:
        return ""
    decimals = len(f"{known:.9f}".rstrip("0").partition(".")[2])
    return f"{number(known, lang, decimals)} {unit}".strip()
