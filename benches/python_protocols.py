"""What it costs to write a protocol in Python: a reception in a run, and a check against the same in Rust.

Needs the package, and `cargo build --release`. Each figure is the best of three, in CPU time on one thread.
"""

import json
import resource
import runpy
import subprocess
import time
from pathlib import Path
from typing import Any

import sinrcolor
from sinrcolor import Node, Protocol

ROOT = Path(__file__).parents[1]
REPEATS = 3
Gossip = runpy.run_path(str(ROOT / "examples/classes/gossip.py"))["Gossip"]


class Averaging(Protocol):
    """The worst case: every reception changes the node and its message, so no answer is used twice."""

    endless = True

    def wake(self, node: Node) -> None:
        node.value = float(node.id)
        node.heard = 0
        node.repeat(node.value, 0.01)

    def receive(self, node: Node, message: float, sender: int) -> None:
        node.value = (node.value + message) / 2
        node.heard += 1
        node.repeat(node.value, 0.01)


class Rumor(Protocol):
    """A node that hears the rumor again stops telling it by chance, and later starts again."""

    endless = True

    def wake(self, node: Node) -> None:
        if node.id == 0:
            node.repeat("rumor", 0.01)

    def receive(self, node: Node, message: str, sender: int) -> None:
        if node.random(4) == 0:
            node.silence()
            node.set_timer(50)
        else:
            node.repeat(message, 0.01)

    def timer(self, node: Node) -> None:
        node.repeat("rumor", 0.01)


def time_a_run(protocol: Protocol, **options: Any) -> None:
    best = float("inf")
    for _ in range(REPEATS):
        started = time.process_time()
        result = sinrcolor.run(random=1000, algorithm=protocol, threads=1, **options)
        best = min(best, time.process_time() - started)
    receptions = result["receptions"]
    assert result.valid
    print(f"{type(protocol).__name__:10} {receptions:>10,} receptions  {best / receptions * 1e6:5.2f} µs each")


def seconds_and_states(*command: str) -> tuple[float, int]:
    def spent() -> float:
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    started = spent()
    printed = subprocess.run([*command, "--threads", "1", "--json"], capture_output=True, check=True).stdout
    return spent() - started, json.loads(printed)["results"][0]["states"]


def time_a_check(name: str, flags: str) -> None:
    in_rust = [f"{ROOT}/target/release/own-protocol", "check", name, *flags.split()]
    in_python = ["sinrcolor", "check", f"{ROOT}/examples/classes/{name}.py:{name.title()}", *flags.split()]
    turns = [(seconds_and_states(*in_rust), seconds_and_states(*in_python)) for _ in range(REPEATS)]
    (rust, states), (python, same_states) = (min(times) for times in zip(*turns, strict=True))
    assert states == same_states
    print(f"{name} {flags}: {states:,} states, {rust:.1f} s in Rust, {python:.1f} s in Python, {python / rust:.2f}×")


if __name__ == "__main__":
    time_a_run(Gossip(p=0.01))
    time_a_run(Averaging(), max_slots=10_000)
    time_a_run(Rumor(), max_slots=10_000)
    time_a_check("trickle", "--topology path:4 --k 2")
    time_a_check("gossip", "--topology path:7")
