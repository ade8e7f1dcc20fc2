#!/usr/bin/env python3
"""Times the checkout beside the releases, to find what has become slower and to hold it to its targets.

Usage: benches/against_releases.py [TURNS [WORDS...]]

The two sides of a row take TURNS turns (3 by default), and each is given its median, in CPU time on one core.
With WORDS, only the rows that contain one are measured. It needs Linux, and a turn at all rows takes five minutes.
"""

import functools
import os
import random
import re
import statistics
import subprocess
import sys
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

FIRST = "56990ef"
SECOND = "e3fb0d1"
NOW = "now"
ROOT = Path(__file__).resolve().parents[1]
FOLDER = ROOT / "target" / "against-releases"
MILLION = 1_000_000

Figure = Callable[[], float]


@dataclass
class Row:
    """`figure` should take at most `most` times as long as `against`."""

    title: str
    figure: Figure
    against: Figure
    most: float


@functools.cache
def program(commit: str) -> str:
    source = ROOT if commit == NOW else FOLDER / commit
    if not source.exists():
        source.mkdir()
        subprocess.run(f"git archive {commit} | tar -x -C '{source}'", shell=True, cwd=ROOT, check=True)
    subprocess.run(["cargo", "build", "-q", "--release", "--locked", "--target-dir", "target"], cwd=source, check=True)
    return str(source / "target/release/sinrcolor")


def run(commit: str, arguments: str) -> tuple[float, str]:
    """The CPU seconds, and all that was printed."""
    command = ["taskset", "-c", str(min(os.sched_getaffinity(0))), program(commit), *arguments.split()]
    with subprocess.Popen(command, cwd=FOLDER, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True) as process:
        printed = process.stdout.read() if process.stdout else ""
        _, status, usage = os.wait4(process.pid, 0)
    # 3 is a run that --max-slots has cut off.
    if os.waitstatus_to_exitcode(status) not in (0, 3):
        sys.exit(f"{commit}: {arguments} failed:\n{printed}")
    return usage.ru_utime + usage.ru_stime, printed


def seconds(commit: str, arguments: str) -> Figure:
    return lambda: run(commit, arguments)[0]


def nanoseconds_a_send(commit: str, arguments: str, slots: int) -> Figure:
    """Of the slots after the first few, so that the set-up cancels."""

    def seconds_and_sends(slots: int) -> tuple[float, int]:
        cpu_s, printed = run(commit, f"{arguments} --max-slots {slots}")
        return cpu_s, int(re.findall(r"simulated ([\d,]+) transmission", printed)[0].replace(",", ""))

    def figure() -> float:
        early, few = seconds_and_sends(3)
        late, many = seconds_and_sends(slots)
        return 1e9 * (late - early) / (many - few)

    return figure


def workload(nodes: int) -> str:
    return f"run --random {nodes} --algorithm local-broadcast --p1 0.004 --range 84.09"


def workload_row(nodes: int, flags: str, release: str, times_as_fast: float, sends: int) -> Row:
    """The release gets fewer `sends`, so that both take about as long."""
    arguments = f"{workload(nodes)} --kappa1 {10**9} {flags}"
    slots = sends / (0.004 * nodes)
    now = nanoseconds_a_send(NOW, arguments, round(slots))
    before = nanoseconds_a_send(release, arguments, round(slots / times_as_fast))
    work = f"W({nodes:,}) {flags}".strip()
    return Row(f"{work}, against {release}: ns a transmission", now, before, 1 / times_as_fast)


def in_one_room(flags: str) -> Figure:
    draw = random.Random(1).uniform
    (FOLDER / "room.csv").write_text("x,y\n" + "".join(f"{draw(0, 10):.3f},{draw(0, 10):.3f}\n" for _ in range(1000)))
    return nanoseconds_a_send(NOW, f"run room.csv --algorithm adaptive {flags}", 10**9)


def verify(nodes: int) -> Figure:
    def figure() -> float:
        if not (FOLDER / f"{nodes}.csv").exists():
            run(NOW, f"schedule --random {nodes} --effort 0 --out {nodes}.csv")
        return run(NOW, f"verify --random {nodes} {nodes}.csv --schedule --fading nakagami:2")[0]

    return figure


def shadowed_links(commit: str, tables: set[tuple[str, ...]]) -> Figure:
    def figure() -> float:
        cpu_s, printed = run(commit, "links --random 100000 --shadowing 12 --alpha 2.5 --range 30")
        tables.add(tuple(line for line in printed.splitlines() if re.match(r"\d+,\d+,", line)))
        if len(tables) > 1 or not all(tables):
            sys.exit("the links differ")
        return cpu_s

    return figure


def on_path(nodes: int, path: str) -> Figure:
    """The program has no flag for the vector path, so this is from another benchmark."""

    def figure() -> float:
        bench = f"cargo bench -q -p sinrcolor-benches --bench figures -- {nodes}"
        return float(re.findall(rf"ideal \| {path} \| (\d+)", printed_by(bench))[0])

    return figure


@functools.cache
def printed_by(command: str) -> str:
    return subprocess.run(command.split(), cwd=ROOT, check=True, stdout=subprocess.PIPE, text=True).stdout


def rows() -> list[Row]:
    fading = "--fading rayleigh"
    both = f"{fading} --shadowing 4"
    set_up = f"{workload(MILLION)} --max-slots 1"
    tables: set[tuple[str, ...]] = set()
    links_now = shadowed_links(NOW, tables)
    links_before = shadowed_links(SECOND, tables)
    return [
        workload_row(1000, fading, SECOND, 6, 10 * MILLION),
        workload_row(10_000, fading, SECOND, 15, 6 * MILLION),
        workload_row(100_000, fading, SECOND, 40, 5 * MILLION),
        workload_row(1000, both, SECOND, 3, 6 * MILLION),
        workload_row(100_000, both, SECOND, 5, MILLION),
        Row("`adaptive` in one room, with fading and without: ns", in_one_room(fading), in_one_room(""), 5),
        Row("`verify` under Nakagami, 10,000 nodes and 1,000: s", verify(10_000), verify(1000), 15),
        Row("`verify` under Nakagami, 100,000 nodes and 10,000: s", verify(100_000), verify(10_000), 15),
        Row(f"Shadowed `links`, against {SECOND}: s", links_now, links_before, 1 / 10),
        workload_row(1000, "", FIRST, 1, 20 * MILLION),
        Row(f"Set-up of W(1,000,000), against {FIRST}: s", seconds(NOW, set_up), seconds(FIRST, set_up), 1),
        Row("W(1,000), SSE4.2 and AVX2: ns", on_path(1000, "SSE4.2"), on_path(1000, "AVX2"), 2),
        Row("W(100,000), SSE4.2 and AVX2: ns", on_path(100_000, "SSE4.2"), on_path(100_000, "AVX2"), 2),
    ]


def main() -> None:
    turns = int(sys.argv[1]) if sys.argv[1:] else 3
    words = sys.argv[2:] or [""]
    FOLDER.mkdir(parents=True, exist_ok=True)
    print("| Work | Time | Against | Ratio | At most | |\n|---|--:|--:|--:|--:|---|")
    for row in rows():
        if any(word in row.title for word in words):
            pairs = [(row.figure(), row.against()) for _ in range(turns)]
            # Some figures are differences of two times, so the lowest would flatter.
            time, against = map(statistics.median, zip(*pairs, strict=True))
            verdict = "met" if time <= row.most * against else "MISSED"
            figures = f"{time:,.2f} | {against:,.2f} | {time / against:.3f} | {row.most:.3f}"
            print(f"| {row.title} | {figures} | {verdict} |", flush=True)


if __name__ == "__main__":
    main()
