#!/usr/bin/env python3
"""Times `direct` on 10,000 nodes with and without motion, and prints the figures of docs/moving.md.

Usage: benches/moving.py [TURNS]

The runs take TURNS turns (5 by default) on one thread, and each is given its median CPU time, with the set-up.
"""

import os
import statistics
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
RUN = "run --random 10000 --algorithm direct --threads 1"
# Of 10 ms each.
SLOTS = [6000, 100_000]


def cpu_seconds(flags: str) -> float:
    command = [str(ROOT / "target/release/sinrcolor"), *f"{RUN} {flags}".split()]
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        sys.exit(f"sinrcolor {RUN} {flags} failed")
    return usage.ru_utime + usage.ru_stime


def main() -> None:
    turns = int(sys.argv[1]) if sys.argv[1:] else 5
    subprocess.run(["cargo", "build", "--release", "--locked"], cwd=ROOT, check=True)
    print("| Slots | Still | At 1 m/s | Times as long |\n|--:|--:|--:|--:|")
    for slots in SLOTS:
        flags = [f"--budget {slots}", f"--speed 1 --duration {10 * slots}ms"]
        times = [[cpu_seconds(one) for one in flags] for _ in range(turns)]
        still, moving = map(statistics.median, zip(*times, strict=True))
        print(f"| {slots:,} | {still:.2f} s | {moving:.2f} s | {moving / still:.1f} |", flush=True)


if __name__ == "__main__":
    main()
