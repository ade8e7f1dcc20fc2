#!/usr/bin/env python3
"""Measures the two tables of sizes in docs/probability.md, with derived constants and on all cores.

Usage: benches/chance_sizes.py [exact|sampled] [SECONDS]

Runs target/release/sinrcolor, or $SINRCOLOR, and gives up on a row after SECONDS (300 by default).
"""

import json
import os
import subprocess
import sys
import time
from typing import Any

from promises import NETWORKS, PROTOCOLS, RANGE_M, Positions, as_csv, shown

SAMPLED_RUNS = 100_000


def row_of(nodes: int) -> Positions:
    return [(8 * at, 0) for at in range(nodes)]


def two_rows_of(nodes: int) -> Positions:
    return [(8 * at, 8 * row) for row in range(2) for at in range(nodes)]


LARGER = {"row of 6": row_of(6), "row of 7": row_of(7), "two rows of 3": two_rows_of(3)}
EXACT = [
    ("rand4delta", "star"),
    ("rand4delta", "two rows of 3"),
    ("rand4delta", "row of 6"),
    ("rand4delta", "row of 7"),
    ("direct", "line"),
    ("mis", "star"),
    ("mis", "two rows of 3"),
    ("color-reduction", "star"),
    ("rand-coloring", "star"),
]


def measure(protocol: str, positions: Positions, flags: str) -> tuple[dict[str, Any], list[str]]:
    """The result, and the cells for its seconds and its peak memory."""
    program = os.environ.get("SINRCOLOR", "target/release/sinrcolor")
    line = [program, "probability", protocol, "--topology", "-", "--range", str(RANGE_M), "--json", *flags.split()]
    started = time.monotonic()
    process = subprocess.Popen(line, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
    assert process.stdin and process.stdout
    process.stdin.write(as_csv(positions).encode())
    process.stdin.close()
    result = json.load(process.stdout)
    _, _, usage = os.wait4(process.pid, 0)
    return result, [f"{time.monotonic() - started:.1f}", f"{usage.ru_maxrss // 1024:,}"]


def print_exact(seconds: str) -> None:
    print("| Protocol | Network | Chance of failure | Width | States | Seconds | Peak MiB |")
    print("|---|---|--:|--:|--:|--:|--:|")
    for protocol, network in EXACT:
        result, cost = measure(protocol, (NETWORKS | LARGER)[network], f"--method exact --timeout {seconds}")
        low = result["chance_of_failure"]["low"]
        high = result["chance_of_failure"]["high"]
        if result["cut_off"] is None:
            found = [shown(high), f"{1 - low / high:.2%}"]
        else:
            found = [f"{shown(0.95 * low)} to {shown(min(1.0, 1.05 * high))}", "cut off"]
        cells = [f"`{protocol}`", network, *found, f"{result['states']:,}", *cost]
        print(f"| {' | '.join(cells)} |", flush=True)


def print_sampled(seconds: str) -> None:
    print("| Protocol | Mean slots | Failures | Seconds |\n|---|--:|--:|--:|")
    for protocol in PROTOCOLS:
        flags = f"--method sampled --runs {SAMPLED_RUNS} --timeout {seconds}"
        result, cost = measure(protocol, NETWORKS["star"], flags)
        failures = f"{result['failures']:,} of {result['runs']:,}"
        print(f"| `{protocol}` | {result['mean_slots']:,.0f} | {failures} | {cost[0]} |", flush=True)


def main() -> None:
    method = sys.argv[1] if len(sys.argv) > 1 else "exact"
    seconds = sys.argv[2] if len(sys.argv) > 2 else "300"
    {"exact": print_exact, "sampled": print_sampled}[method](seconds)


if __name__ == "__main__":
    main()
