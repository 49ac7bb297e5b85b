"""The standards: rule files, the pure formulas behind them, and the reader of both."""

from .errors import InputError
from .text import Lang, Text

__all__ = ["InputError", "Lang", "Text"]
