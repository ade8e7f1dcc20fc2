#!/usr/bin/env python3
"""Times the checkout against release 0.1.0, side by side, and prints the table of docs/performance.md.

Usage: benches/against_release.py [TURNS [WORDS...]]

The two programs take TURNS turns (3 by default) at each row, and each is given its median. With WORDS,
only the rows that contain one are measured. It needs Linux, and a turn at all rows takes a quarter of an hour.
"""

import json
import os
import random
import re
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

RELEASE = "56990ef"
ROOT = Path(__file__).resolve().parents[1]
FOLDER = ROOT / "target" / f"against-{RELEASE}"
CORES = sorted(os.sched_getaffinity(0))


@dataclass
class Measurement:
    seconds: float
    peak_bytes: int
    stdout: str
    stderr: str


def measure(program: Path, arguments: str, cores: int = 1) -> Measurement:
    with tempfile.TemporaryFile("w+") as stdout, tempfile.TemporaryFile("w+") as stderr:
        os.sched_setaffinity(0, CORES[:cores])
        start = time.perf_counter()
        process = subprocess.Popen([program, *arguments.split()], cwd=FOLDER, stdout=stdout, stderr=stderr)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        stdout.seek(0)
        stderr.seek(0)
        result = Measurement(seconds, usage.ru_maxrss * 1024, stdout.read(), stderr.read())
    # 3 is a run that --max-slots has cut off.
    if os.waitstatus_to_exitcode(status) != (3 if "--max-slots" in arguments else 0):
        sys.exit(f"{program} {arguments} failed:\n{result.stdout}{result.stderr}")
    return result


def build() -> list[Path]:
    """The release's program and the checkout's."""
    FOLDER.mkdir(parents=True, exist_ok=True)
    subprocess.run(f"git archive {RELEASE} | tar -x -C '{FOLDER}'", shell=True, cwd=ROOT, check=True)
    for source in (FOLDER, ROOT):
        subprocess.run(["cargo", "build", "--release", "--locked", "--target-dir", "target"], cwd=source, check=True)
    return [source / "target/release/sinrcolor" for source in (FOLDER, ROOT)]


def workload(nodes: int) -> str:
    return f"run --random {nodes} --algorithm local-broadcast --p1 0.004 --range 84.09"


def nanoseconds_a_send(nodes: int, slots: int, flags: str = "") -> Callable[[Path], float]:
    """Of the slots after the first few, so that the set-up cancels."""

    def sends_and_seconds(program: Path, slots: int) -> tuple[int, float]:
        told = measure(program, f"{workload(nodes)} {flags} --kappa1 {10**9} --max-slots {slots}").stderr
        sends, seconds = re.findall(r"simulated ([\d,]+) transmissions in ([\d.]+) s", told)[0]
        return int(sends.replace(",", "")), float(seconds)

    def figure(program: Path) -> float:
        (few, early), (many, late) = sends_and_seconds(program, 3), sends_and_seconds(program, slots)
        return 1e9 * (late - early) / (many - few)

    return figure


def seconds(arguments: str) -> Callable[[Path], float]:
    return lambda program: measure(program, arguments).seconds


def room(program: Path) -> float:
    draw = random.Random(1).uniform
    (FOLDER / "room.csv").write_text("x,y\n" + "".join(f"{draw(0, 10):.3f},{draw(0, 10):.3f}\n" for _ in range(1000)))
    return measure(program, "run room.csv --algorithm direct").seconds


def growth_of_verify(program: Path) -> float:
    def fastest(nodes: int, turns: int) -> float:
        if not (FOLDER / f"{nodes}.csv").exists():
            measure(program, f"schedule --random {nodes} --out {nodes}.csv", cores=2)
        return min(measure(program, f"verify --random {nodes} {nodes}.csv --schedule").seconds for _ in range(turns))

    return fastest(100_000, 2) / fastest(10_000, 5)


def model(arguments: str) -> Callable[[Path], float]:
    def figure(program: Path) -> float:
        result = measure(program, f"check {arguments} --json")
        states = sum(one["states"] for one in json.loads(result.stdout)["results"])
        print(f"{program}: {states:,} states of {result.peak_bytes / states:,.0f} bytes", file=sys.stderr)
        return result.seconds

    return figure


def gain_of_two_threads(program: Path) -> float:
    one, two = (measure(program, "check mis --topology clique:3 --kappa 3 --json", cores) for cores in (1, 2))
    if one.stdout != two.stdout:
        sys.exit("two threads gave another result")
    return one.seconds / two.seconds


MILLION = 1_000_000
ROWS: dict[str, Callable[[Path], float]] = {
    "W(1,000,000), α = 3, offset clocks: ns a transmission": nanoseconds_a_send(
        MILLION, 1000, "--alpha 3 --clock offset"
    ),
    "W(1,000,000), α = 3: ns a transmission": nanoseconds_a_send(MILLION, 4000, "--alpha 3"),
    "W(1,000,000), α = 3.5: ns a transmission": nanoseconds_a_send(MILLION, 4000, "--alpha 3.5"),
    "W(1,000): ns a transmission": nanoseconds_a_send(1000, 4 * MILLION),
    "Set-up and wind-down of W(1,000,000): s": seconds(f"{workload(MILLION)} --max-slots 1"),
    "`direct` on 1,000 nodes in one room: s": room,
    "`check rand4delta --all 6`: s": model("rand4delta --all 6"),
    "`check mis --topology cycle:4`: s": model("mis --topology cycle:4"),
    "`check mis --topology clique:3 --kappa 3`: s": model("mis --topology clique:3 --kappa 3"),
}
# These are ratios already.
RATIOS: dict[str, Callable[[Path], float]] = {
    "`verify --schedule`: 100,000 nodes over 10,000": growth_of_verify,
    "The last model: one thread over two": gain_of_two_threads,
}


def main() -> None:
    turns, words, programs = int(sys.argv[1]) if sys.argv[1:] else 3, sys.argv[2:] or [""], build()
    print("| Work | 0.1.0 | Now | Times as fast |\n|---|--:|--:|--:|")
    for title, figure in (ROWS | RATIOS).items():
        if any(word in title for word in words):
            both = zip(*([figure(program) for program in programs] for _ in range(turns)), strict=True)
            # Some figures are differences or ratios of two times, so the lowest would flatter.
            old, new = map(statistics.median, both)
            print(f"| {title} | {old:,.1f} | {new:,.1f} | {f'{old / new:.1f}' if title in ROWS else ''} |", flush=True)


if __name__ == "__main__":
    main()
