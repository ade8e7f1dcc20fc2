"""Holds `--failure` to the exact chance of failure. The script ends if a chance is above its promise."""

import os
import sys
from concurrent.futures import ThreadPoolExecutor

from .program import table, timed

PROMISES = ["1e-3", "1e-6", "1e-9"]
PROTOCOLS = ["rand4delta", "mis", "color-reduction", "rand-coloring", "direct", "local-broadcast", "mw"]
# A limit on states and not on time, so that every machine solves the same cases.
MAX_STATES = 20_000_000
# One geometry for each connected graph of up to 4 nodes, at a range of 10 m.
NETWORKS: dict[str, list[tuple[float, float]]] = {
    "pair": [(0, 0), (8, 0)],
    "line": [(0, 0), (8, 0), (16, 0)],
    "triangle": [(0, 0), (8, 0), (3, 4)],
    "path": [(0, 0), (8, 0), (16, 0), (24, 0)],
    "star": [(0, 0), (8, 0), (16, 0), (8, 6.5)],
    "square": [(0, 0), (8, 0), (8, 8), (0, 8)],
    "paw": [(0, 0), (8, 0), (3, 4), (16, 0)],
    "diamond": [(0, 0), (8, 0), (4, 6), (4, -6)],
    "clique": [(0, 0), (5, 0), (5, 5), (0, 5)],
}


def chance(protocol: str, network: str, promise: str) -> float | None:
    """None if the solver was cut off."""
    positions = "x,y\n" + "".join(f"{x},{y}\n" for x, y in NETWORKS[network])
    flags = f"--topology - --range 10 --failure {promise} --method exact --max-states {MAX_STATES} --threads 1"
    result = timed(f"probability {protocol} {flags} --json", positions).result
    if result["chance_of_failure"]["low"] > float(promise):
        sys.exit(f"{protocol} on the {network} fails more often than {promise}")
    return None if result["cut_off"] else result["chance_of_failure"]["high"]


def row(protocol: str) -> list[str]:
    """A smaller promise or a larger network is not tried after a cut-off, since it needs more states."""
    solved: dict[str, list[float]] = {promise: [] for promise in PROMISES}
    most_nodes = 1
    for network, positions in NETWORKS.items():
        if len(positions) > most_nodes + 1:
            break
        for promise in PROMISES:
            found = chance(protocol, network, promise)
            if found is None:
                break
            solved[promise].append(found)
            most_nodes = len(positions)
    highest = [f"{max(found):.1e}".replace("e-0", "e-") if found else "" for found in solved.values()]
    return [f"`{protocol}`", str(sum(map(len, solved.values()))), str(most_nodes), *highest]


def promises() -> str:
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        return table(["Protocol", "Cases solved", "Most nodes", *PROMISES], pool.map(row, PROTOCOLS))
