"""Times a whole `check`, from reading the file to its written outputs, against IfcOpenShell's default meshing of it.

    python benchmarks/check_speed.py MODEL.ifc [MORE.ifc ...] [--runs 3]

Every run is a new process, and the two kinds take turns. The meshing is the geometry iterator with its default settings
and one thread, without opening the file. Python's start and the imports are in neither. Times are medians.
"""

import argparse
import importlib
import multiprocessing
import os
import pkgutil
import platform
import statistics
import tempfile
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import NamedTuple

import ifcopenshell
import ifcopenshell.geom

# Only the installation maps the folders to the name `estribo`, and pyright cannot see that.
from estribo import checker  # pyright: ignore[reportMissingImports]


class Seconds(NamedTuple):
    wall: float
    cpu: float


def timed(work: Callable[[], object]) -> Seconds:
    wall, cpu = time.perf_counter(), time.process_time()
    work()
    return Seconds(time.perf_counter() - wall, time.process_time() - cpu)


def time_meshing(path: Path) -> Seconds:
    file = ifcopenshell.open(path)
    return timed(lambda: sum(1 for _ in ifcopenshell.geom.iterate(ifcopenshell.geom.settings(), file)))


def time_check(path: Path) -> Seconds:
    for module in pkgutil.walk_packages(checker.__path__, "estribo.checker."):  # some load only when first used
        importlib.import_module(module.name)
    with tempfile.TemporaryDirectory() as folder:
        return timed(lambda: checker.check(path, folder))


def in_new_process(measure: Callable[[Path], Seconds], path: Path) -> Seconds:
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(measure, path).result()


def row(path: Path, runs: int) -> str:
    pairs = [(in_new_process(time_check, path), in_new_process(time_meshing, path)) for _ in range(runs)]
    cells = [path.name]
    for clock in range(len(Seconds._fields)):
        ours, theirs = (statistics.median(pair[side][clock] for pair in pairs) for side in (0, 1))
        cells += [f"{ours:.2f}", f"{theirs:.2f}", f"{ours / theirs:.2f}" if theirs else "-"]
    return f"| {' | '.join(cells)} |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("models", nargs="+", type=Path)
    parser.add_argument("--runs", type=int, default=3)
    options = parser.parse_args()
    if options.runs < 1:
        parser.error("--runs must be at least 1")
    if missing := [str(path) for path in options.models if not path.is_file()]:
        parser.error(f"no such file: {', '.join(missing)}")
    machine = f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores"
    print(f"{machine}; Python {platform.python_version()}; IfcOpenShell {ifcopenshell.version}\n")
    print("| file | check, wall s | meshing, wall s | ratio | check, CPU s | meshing, CPU s | ratio |")
    print("|---" * 7 + "|")
    for path in options.models:
        print(row(path, options.runs), flush=True)


if __name__ == "__main__":
    main()
