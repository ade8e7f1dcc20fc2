"""How far `check` and `prove` reach."""

import sys

from .program import rounded, table, timed

COMMANDS = [
    "check rand4delta --all 6",
    "check color-reduction --all 5",
    "check mis --topology cycle:4",
    "check async-reduction --topology clique:4",
    "check direct --topology cycle:4",
    "prove mis --max-degree 4",
    "prove color-reduction --max-degree 6",
    "prove async-reduction --max-degree 2 --kappa 2",
    "prove mw --max-degree 3",
]
COUNTS = ["states", "node_states", "link_states"]


def row(command: str) -> list[str]:
    run = timed(f"{command} --threads 1 --json")
    results = run.result["results"]
    if any(found["verdict"] != "holds" for result in results for found in result["properties"]):
        sys.exit(f"{command} does not hold")
    states = sum(result.get(key, 0) for result in results for key in COUNTS)
    return [f"`{command}`", rounded(states), f"{run.cpu_seconds:.0f}", f"{run.peak_mib:,}"]


def sizes() -> str:
    return table(["Command", "States", "Seconds", "MiB"], map(row, COMMANDS))
