#!/usr/bin/env python3
"""Measures the table of sizes in docs/checking.md, or the one in docs/proofs.md.

Usage: benches/model_sizes.py [check|prove] [SECONDS]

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
    "adaptive --all 3 --channel lossy",
]

PROOFS = [
    "mis --max-degree 2",
    "mis --max-degree 3",
    "mis --max-degree 4",
    "mis --max-degree 5",
    "mis --max-degree 2 --kappa 3",
    "mis --max-degree 3 --kappa 3",
    "mis --max-degree 2 --clock offset",
    "mis --max-degree 3 --clock offset",
    "color-reduction --max-degree 5",
    "color-reduction --max-degree 6",
    "async-reduction --max-degree 2 --kappa 2",
    "async-reduction --max-degree 2 --kappa 2 --clock offset",
    "async-reduction --max-degree 2 --kappa1 7 --kappa2 1",
    "mw --max-degree 2",
    "mw --max-degree 3",
    "mw-async --max-degree 1",
    "rand4delta --max-degree 3",
    "direct --max-degree 4",
    "mis --max-degree 3 --window 3",
    "async-reduction --max-degree 2 --kappa1 7 --kappa2 1 --as-printed --property valid-coloring",
]

# Each command's rows, and its columns of counts with their JSON keys. No key counts the results.
TABLES = {
    "check": (MODELS, {"Graphs": "", "States": "states", "Transitions": "transitions"}),
    "prove": (PROOFS, {"States of a node": "node_states", "States of a link": "link_states"}),
}


def row(command: str, model: str, keys: list[str], seconds: str) -> str:
    binary = os.environ.get("SINRCOLOR", "target/release/sinrcolor")
    line = [binary, command, *model.split(), "--json", "--threads", "1", "--timeout", seconds]
    process = subprocess.Popen(line, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
    results = json.load(process.stdout or sys.exit("no output"))["results"]
    _, _, usage = os.wait4(process.pid, 0)
    verdicts = {found["verdict"] for result in results for found in result["properties"]}
    cells = [
        f"`{model}`",
        *(f"{sum(result[key] if key else 1 for result in results):,}" for key in keys),
        f"{usage.ru_utime + usage.ru_stime:.1f}",
        f"{usage.ru_maxrss // 1024:,}",
        ", ".join(sorted(verdicts)),
    ]
    return f"| {' | '.join(cells)} |"


def main() -> None:
    command = sys.argv[1] if len(sys.argv) > 1 else "check"
    seconds = sys.argv[2] if len(sys.argv) > 2 else "600"
    models, columns = TABLES[command]
    print(f"| `sinrcolor {command}` | {' | '.join(columns)} | CPU seconds | Peak MiB | Verdict |")
    print(f"|---|{'--:|' * (len(columns) + 2)}---|")
    for model in models:
        print(row(command, model, list(columns.values()), seconds), flush=True)


if __name__ == "__main__":
    main()
