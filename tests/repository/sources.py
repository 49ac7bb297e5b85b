"""The folders that install as `estribo`, and what their modules import."""

import ast
import importlib.util
import tomllib

from tests.support import ROOT

PYPROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))
FOLDERS = [name for name in ("rules", "model", "analysis", "checker", "detailing", "cli") if (ROOT / name).is_dir()]


def files(pattern, folders=FOLDERS):
    """Paths from the root of the repository."""
    found = (path.relative_to(ROOT) for folder in folders for path in (ROOT / folder).rglob(pattern) if path.is_file())
    return sorted(path for path in found if "__pycache__" not in path.parts)


def package_of(path):
    return ".".join(("estribo", *path.parent.parts))


def imports(path):
    """The full name of everything that a module imports, anywhere in it, and whether the import is relative."""
    for node in ast.walk(ast.parse((ROOT / path).read_text("utf-8"))):
        if isinstance(node, ast.Import):
            yield from ((alias.name, False) for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            module = importlib.util.resolve_name("." * node.level + (node.module or ""), package_of(path))
            yield from ((f"{module}.{alias.name}", node.level > 0) for alias in node.names)
