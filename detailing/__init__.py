"""From a model to its drawing set: form plans, bar sheets and the schedule."""

from .run import DetailResult, detail

__all__ = ["DetailResult", "detail"]
