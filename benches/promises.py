#!/usr/bin/env python3
"""Holds `--failure` to the exact chance of failure, and prints the tables of docs/promises.md.

Exits with 1 if some chance is above its promise. It takes about 35 minutes on one core.
"""

import argparse
import json
import math
import subprocess
import sys
from dataclasses import dataclass

Positions = list[tuple[float, float]]

PROMISES = ["1e-3", "1e-6", "1e-9"]
RANGE_M = 10
# One geometry for each connected graph of up to 4 nodes.
NETWORKS: dict[str, Positions] = {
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
# Each with the network on which its cost in slots is found, which takes several solutions.
PROTOCOLS: dict[str, str | None] = {
    "rand4delta": "line",
    "mis": "line",
    "color-reduction": "line",
    "rand-coloring": "line",
    "direct": "line",
    "local-broadcast": "pair",
    "mw": "pair",
    "async-reduction": "pair",
    "mw-async": None,
    "adaptive": None,
}
COSTED_PROMISE = 1e-6


def as_csv(positions: Positions) -> str:
    return "x,y\n" + "".join(f"{x},{y}\n" for x, y in positions)


@dataclass
class Solved:
    low: float
    high: float
    is_cut_off: bool
    mean_slots: float | None


@dataclass
class Solver:
    program: str
    seconds: float
    threads: int

    def solve(self, protocol: str, network: str, failure: float) -> Solved:
        positions = as_csv(NETWORKS[network])
        flags = f"--topology - --range {RANGE_M} --failure {failure} --method exact --json"
        limits = f"--timeout {self.seconds} --threads {self.threads}"
        command = [self.program, "probability", protocol, *flags.split(), *limits.split()]
        done = subprocess.run(command, input=positions, capture_output=True, text=True, check=False)
        if done.returncode not in (0, 3):
            sys.exit(done.stderr)
        result = json.loads(done.stdout)
        chance = result["chance_of_failure"]
        solved = Solved(chance["low"], chance["high"], result["cut_off"] is not None, result["mean_slots"])
        print(protocol, network, failure, solved, file=sys.stderr, flush=True)
        return solved


def shown(chance: float) -> str:
    digits, exponent = f"{chance:.1e}".split("e")
    return f"{digits}e{int(exponent)}"


def cell(solved: Solved | None, promise: float) -> str:
    """Empty unless the interval tells on which side of the promise the chance is."""
    if solved is None or solved.low <= promise < solved.high:
        return ""
    if solved.low > promise:
        return f"**ABOVE: {shown(solved.low)}**"
    # A twentieth more keeps the rounded bound a bound.
    return shown(solved.high) if solved.high <= 1.02 * solved.low else f"< {shown(1.05 * solved.high)}"


def chances(solver: Solver, protocol: str) -> dict[tuple[str, str], Solved]:
    """A smaller promise or a larger network is not tried after a cut-off, since it needs more states."""
    found: dict[tuple[str, str], Solved] = {}
    largest_solved = 1
    for network, positions in NETWORKS.items():
        if len(positions) > largest_solved + 1:
            break
        for promise in PROMISES:
            found[network, promise] = solver.solve(protocol, network, float(promise))
            if found[network, promise].is_cut_off:
                break
            largest_solved = max(largest_solved, len(positions))
    return found


def cost_row(solver: Solver, protocol: str, network: str) -> str:
    """Bisects for the largest `--failure` whose constants still keep the promise."""
    derived = enough = solver.solve(protocol, network, COSTED_PROMISE)
    kept = COSTED_PROMISE
    broken = 0.99
    for _ in range(7):
        middle = math.sqrt(kept * broken)
        solved = solver.solve(protocol, network, middle)
        if solved.high <= COSTED_PROMISE:
            kept = middle
            enough = solved
        else:
            broken = middle
    if derived.mean_slots is None or enough.mean_slots is None:
        return f"| `{protocol}` | {network} | cut off | | |"
    spare = 1 - enough.mean_slots / derived.mean_slots
    return f"| `{protocol}` | {network} | {derived.mean_slots:,.0f} | {enough.mean_slots:,.0f} | {spare:.0%} |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--program", default="target/release/sinrcolor")
    parser.add_argument("--seconds", type=float, default=45, help="the limit for each solution")
    parser.add_argument("--threads", type=int, default=1)
    arguments = parser.parse_args()
    solver = Solver(arguments.program, arguments.seconds, arguments.threads)

    is_broken = False
    print(f"| Protocol | Promise | {' | '.join(NETWORKS)} |\n|---|{'--:|' * (1 + len(NETWORKS))}")
    for protocol in PROTOCOLS:
        found = chances(solver, protocol)
        is_broken |= any(solved.low > float(promise) for (_, promise), solved in found.items())
        for promise in PROMISES:
            cells = [cell(found.get((network, promise)), float(promise)) for network in NETWORKS]
            if any(cells):
                print(f"| `{protocol}` | {promise} | {' | '.join(cells)} |", flush=True)

    print("\n| Protocol | Network | Derived slots | Enough | To spare |\n|---|---|--:|--:|--:|")
    for protocol, network in PROTOCOLS.items():
        if network is not None:
            print(cost_row(solver, protocol, network), flush=True)
    sys.exit(is_broken)


if __name__ == "__main__":
    main()
