"""IFC files as a typed, measured building, and the project file."""

from ..rules.errors import InputError
from .building import Building
from .project import Project, load_project
from .reading import read_building
from .template import project_template

__all__ = ["Building", "InputError", "Project", "load_project", "project_template", "read_building"]
