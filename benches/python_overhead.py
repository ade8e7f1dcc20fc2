"""A run on 100,000 nodes from a NumPy array, against the command on the same positions in a file.

It needs the package, NumPy, and `cargo build --release`.
"""

import statistics
import subprocess
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np

import sinrcolor

PROGRAM = Path(__file__).parents[1] / "target/release/sinrcolor"
NODES, SIDE_M, TURNS = 100_000, 10_000, 5


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def compare(algorithm: str, points: np.ndarray, file: Path) -> None:
    def command() -> None:
        subprocess.run([PROGRAM, "run", file, "--algorithm", algorithm], check=True, capture_output=True)

    def function() -> None:
        assert len(sinrcolor.run(points, algorithm=algorithm, progress=False).coloring) == NODES

    # They take turns, so that a busy machine slows both.
    turns = [(seconds(command), seconds(function)) for _ in range(TURNS)]
    of_command, of_function = map(statistics.median, zip(*turns, strict=True))
    print(
        f"{algorithm}: command {of_command:.2f} s, function {of_function:.2f} s, {of_function / of_command:.2f} times"
    )


def main() -> None:
    points = np.random.default_rng(1).uniform(0, SIDE_M, (NODES, 2))
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder) / "nodes.csv"
        np.savetxt(file, points, fmt="%.17g", delimiter=",", header="x,y", comments="")
        for algorithm in ["rand-coloring", "direct"]:
            compare(algorithm, points, file)


if __name__ == "__main__":
    main()
