"""Time and memory."""

import os
import re
from pathlib import Path
from statistics import median

from .program import printed_by, table, table_printed_by, timed

BENCH = "cargo bench -q -p sinrcolor-benches --bench"
DIRECT = "run --random 10000 --algorithm direct --threads 1"
COMMANDS = [
    "run --random 1000000",
    f"{DIRECT} --budget 100000",
    f"{DIRECT} --speed 1 --duration 1000s",
    "schedule --random 10000",
    "collect --random 1000 --sink 0",
]


def machine() -> str:
    about = Path("/proc/cpuinfo").read_text()
    name, family = (re.findall(rf"{key}\s*: (.*)", about)[0] for key in ["model name", "cpu family"])
    rust = printed_by("rustc --version").split()[1]
    return table(["Processor", "Cores", "Rust"], [[f"{name}, family {family}", os.cpu_count(), rust]])


def engine() -> str:
    return table_printed_by(f"{BENCH} figures")


def sensing() -> str:
    return table_printed_by(f"{BENCH} sensing -- 1000 10000")


def commands() -> str:
    def row(command: str) -> list[str]:
        runs = [timed(command) for _ in range(3)]
        return [f"`{command}`", f"{median(run.seconds for run in runs):.1f}", f"{runs[0].peak_mib:,}"]

    return table(["Command", "Seconds", "MiB"], map(row, COMMANDS))


def firmware() -> str:
    printed = printed_by(".ci/checks/firmware")
    code, data = re.findall(r"(\d+)\s+(\d+)\s+\d+\s+\d+\s+\w+\s+\S*sinrcolor-firmware", printed)[0]
    driver, heap = re.findall(r"(\d+) bytes for each driver, and (\d+) on the heap", printed)[0]
    sizes = [f"{int(code) + int(data):,}", driver, f"{int(heap):,}"]
    return table(["Flash", "RAM for each node", "Heap for all"], [sizes], text_columns=0)
