"""Running sinrcolor and other programs, and writing what they gave as a table."""

import csv
import functools
import hashlib
import json
import os
import subprocess
import sys
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from statistics import mean
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = Path(os.environ.get("SINRCOLOR", ROOT / "target/release/sinrcolor"))

Runs = list[dict[str, str]]
"""Rows of a sweep's results.csv."""


@dataclass
class Timed:
    result: Any
    seconds: float
    cpu_seconds: float
    peak_mib: int


def timed(arguments: str, stdin: str = "") -> Timed:
    """Of `sinrcolor ARGUMENTS`, with the result if it is JSON. Any verdict will do, but a refusal ends the script."""
    # A child of Python would count the memory of Python in its peak.
    command = ["/usr/bin/time", "--format=%e %U %S %M", str(PROGRAM), *arguments.split()]
    ran = subprocess.run(command, input=stdin, capture_output=True, text=True, check=False)
    if ran.returncode not in (0, 1, 3):
        sys.exit(f"sinrcolor {arguments} failed:\n{ran.stderr}")
    seconds, user, system, peak_kib = map(float, ran.stderr.split()[-4:])
    result = json.loads(ran.stdout) if "--json" in command else None
    return Timed(result, seconds, user + system, round(peak_kib / 1024))


def printed_by(command: str) -> str:
    return subprocess.run(command.split(), check=True, stdout=subprocess.PIPE, text=True).stdout


def table_printed_by(command: str) -> str:
    return "\n".join(line for line in printed_by(command).splitlines() if line.startswith("|"))


def sweep_folder(experiment: str) -> Path:
    """A sweep resumes in its folder, so each build and each version of the experiment has its own."""
    digest = hashlib.sha256(PROGRAM.read_bytes() + Path(f"experiments/{experiment}.toml").read_bytes())
    return ROOT / "target/measurements" / f"{experiment}-{digest.hexdigest()[:8]}"


@functools.cache
def sweep(experiment: str) -> Runs:
    folder = sweep_folder(experiment)
    timed(f"sweep experiments/{experiment}.toml --out {folder.relative_to(ROOT)}")
    with (folder / "results.csv").open() as results:
        return list(csv.DictReader(results))


def only(runs: Runs, **values: str) -> Runs:
    return [run for run in runs if all(run[key] == value for key, value in values.items())]


def grouped(runs: Runs, *keys: str) -> dict[tuple[str, ...], Runs]:
    """In the order in which the values first appear."""
    groups: dict[tuple[str, ...], Runs] = {}
    for run in runs:
        groups.setdefault(tuple(run[key] for key in keys), []).append(run)
    return groups


def mean_of(runs: Runs, key: str) -> float:
    """Over the runs that finished and have a value, as in a sweep's own summary."""
    return mean(float(run[key]) for run in runs if run[key] and run["finished"] == "true")


def failures(runs: Runs) -> int:
    return len(runs) - len(only(runs, valid="true"))


def rounded(value: float) -> str:
    """To three digits, which is more than a mean over seeds deserves."""
    short = float(f"{value:.3g}")
    return f"{short:,.0f}" if short >= 100 else f"{short:g}"


def table(head: Sequence[str], rows: Iterable[Sequence[object]], text_columns: int = 1) -> str:
    rule = "|" + "---|" * text_columns + "--:|" * (len(head) - text_columns)
    first, *rest = ("| " + " | ".join(map(str, row)) + " |" for row in [head, *rows])
    return "\n".join([first, rule, *rest])
