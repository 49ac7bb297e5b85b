"""The drawings of the concrete alone: location plan, form plans and building sections."""

from .floor_plan import FloorPlan
from .subjects import plan_subjects

__all__ = ["FloorPlan", "plan_subjects"]
