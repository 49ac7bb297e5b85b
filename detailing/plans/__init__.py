"""The drawings of the concrete alone: location plan, form plans and building sections."""

from .floor_plan import FloorPlan
from .naming import name_inside
from .subjects import plan_subjects

__all__ = ["FloorPlan", "name_inside", "plan_subjects"]
