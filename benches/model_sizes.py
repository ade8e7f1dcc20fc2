#!/usr/bin/env python3
"""Measures the table of model sizes in docs/checking.md.

Usage: benches/model_sizes.py [SECONDS]

Runs target/release/sinrcolor, or $SINRCOLOR, on one thread, and gives up on a row after SECONDS
(600 by default).
"""

import json
import os
import subprocess
import sys

MODELS = [
    "rand4delta --all 5",
    "rand4delta --all 6",
    "color-reduction --all 5",
    "mis --all 3",
    "mis --topology star:4",
    "mis --topology path:4",
    "mis --topology cycle:4",
    "mis --topology star:6",
    "mis --topology path:3 --clock offset",
    "mis --topology clique:3 --clock offset",
    "async-reduction --topology clique:3",
    "async-reduction --topology path:3",
    "async-reduction --topology clique:3 --clock offset",
    "async-reduction --topology path:3 --leaders elected --kappa 2",
    "async-reduction --topology clique:4",
    "async-reduction --topology path:4 --kappa 2",
    "mw --topology path:3",
    "mw --topology clique:3",
    "mw --topology path:4",
    "mw-async --topology path:3",
    "direct --all 3",
    "direct --topology path:4",
    "direct --topology cycle:4",
]


def row(model: str, seconds: str) -> str:
    binary = os.environ.get("SINRCOLOR", "target/release/sinrcolor")
    command = [binary, "check", *model.split(), "--json", "--threads", "1", "--timeout", seconds]
    process = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
    results = json.load(process.stdout or sys.exit("no output"))["results"]
    _, _, usage = os.wait4(process.pid, 0)
    verdicts = {found["verdict"] for result in results for found in result["properties"]}
    cells = [
        f"`{model}`",
        f"{len(results)}",
        f"{sum(result['states'] for result in results):,}",
        f"{sum(result['transitions'] for result in results):,}",
        f"{usage.ru_utime + usage.ru_stime:.1f}",
        f"{usage.ru_maxrss // 1024:,}",
        ", ".join(sorted(verdicts)),
    ]
    return f"| {' | '.join(cells)} |"


def main() -> None:
    seconds = sys.argv[1] if len(sys.argv) > 1 else "600"
    print("| `sinrcolor check` | Graphs | States | Transitions | CPU seconds | Peak MiB | Verdict |")
    print("|---|--:|--:|--:|--:|--:|---|")
    for model in MODELS:
        print(row(model, seconds), flush=True)


if __name__ == "__main__":
    main()
