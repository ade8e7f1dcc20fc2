#!/usr/bin/env python3
"""Measures every figure of docs/measurements.md, and writes it there.

Usage: benches/measure.py [TABLE...]

Each table of that page follows a comment with its name. With no TABLE all are measured, which takes
about half an hour. It needs an idle Linux machine on which .ci/run has passed, GNU time,
and the real deployments.
"""

import os
import re
import subprocess
import sys
from collections.abc import Callable

from measurements import chances, experiments, models, paper, plans, speed
from measurements.program import PROGRAM, ROOT

PAGE = ROOT / "docs/measurements.md"
TABLES: dict[str, Callable[[], str]] = {
    "protocols": experiments.protocols,
    "networks": experiments.networks,
    "adaptive": experiments.adaptive,
    "faults": experiments.faults,
    "moving": experiments.moving,
    "promises": chances.promises,
    "growth": paper.growth,
    "claims": paper.claims,
    "lemmas": paper.lemmas,
    "frames": plans.frames,
    "plans": plans.plans,
    "ns3": plans.in_ns3,
    "models": models.sizes,
    "machine": speed.machine,
    "engine": speed.engine,
    "sensing": speed.sensing,
    "commands": speed.commands,
    "firmware": speed.firmware,
}


def main() -> None:
    names = sys.argv[1:] or list(TABLES)
    if unknown := set(names) - set(TABLES):
        sys.exit(f"there is no table {', '.join(unknown)}; there are {', '.join(TABLES)}")
    os.chdir(ROOT)
    if "SINRCOLOR" not in os.environ:
        subprocess.run(["cargo", "build", "--release", "--locked"], check=True)
        os.environ["SINRCOLOR"] = str(PROGRAM)
    for name in names:
        table = TABLES[name]()
        print(f"{name}\n{table}\n", flush=True)
        comment = f"<!--{name}-->\n"
        before, after = PAGE.read_text().split(comment)
        after = re.sub(r"\A(\|.*\n)*", "", after)
        PAGE.write_text(f"{before}{comment}{table}\n{after}")


if __name__ == "__main__":
    main()
