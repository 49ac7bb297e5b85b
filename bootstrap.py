"""Sets Estribo up in .venv and runs it. Needs only Python 3.11 or later, on Linux, macOS or Windows.

python bootstrap.py demo             checks and details the sample frame into out/
python bootstrap.py test [ARGS...]   runs the tests; ARGS go to pytest
python bootstrap.py lint             runs ruff and pyright
"""

from __future__ import annotations

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
SAMPLE = Path("sample_models", "frame")
OUT = Path("out")


def run(module: str, *arguments: object) -> int:
    return subprocess.run([str(PYTHON), "-m", module, *map(str, arguments)], cwd=ROOT, check=False).returncode


def install(extra: str = "") -> None:
    """Install the checkout as editable, unless that was done here since pyproject.toml last changed."""
    stamp = ENVIRONMENT / f"installed-{extra or 'base'}"
    state = hashlib.sha256(bytes(ROOT) + (ROOT / "pyproject.toml").read_bytes()).hexdigest()
    if PYTHON.exists() and stamp.exists() and stamp.read_text() == state:
        return
    print(f"Installing Estribo in {ENVIRONMENT}", flush=True)
    if not PYTHON.exists() or run("pip", "--version"):
        venv.create(ENVIRONMENT, with_pip=True, clear=True)
    if run("pip", "install", "--quiet", "--disable-pip-version-check", "--editable", f".[{extra}]" if extra else "."):
        sys.exit("The installation failed; pip gives the cause above.")
    stamp.write_text(state)


def demo() -> int:
    install()
    inputs = (SAMPLE / "frame.ifc", "--project", SAMPLE / "estribo.toml", "-o", OUT)
    results = {"check": OUT / "report.html", "detail": OUT / "sheets.pdf"}
    for command, result in results.items():
        (ROOT / result).unlink(missing_ok=True)
        # The sample has faults on purpose, so `check` ends with 1. So would a crash, but that leaves no result.
        status = run("estribo.cli", command, *inputs)
        if status not in (0, 1) or not (ROOT / result).exists():
            return status or 1
    print(f"\nThe sample's faults are deliberate; {SAMPLE.parent / 'README.md'} lists them.")
    print(f"Open {results['check']} and {results['detail']}.")
    return 0


def test(arguments: list[str]) -> int:
    install("test")
    return run("pytest", "--numprocesses=auto", "--maxprocesses=4", "--dist=loadfile", *arguments)


def lint() -> int:
    install("lint")
    return max(run("ruff", "check", "."), run("ruff", "format", "--check", "."), run("pyright", "--pythonpath", PYTHON))


def main(arguments: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("Estribo needs Python 3.11 or later.")
    if arguments[:1] == ["test"]:
        return test(arguments[1:])
    if arguments in (["demo"], ["lint"]):
        return demo() if arguments == ["demo"] else lint()
    print(__doc__, file=sys.stderr)
    return 2


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
