"""A sweep of classes in one process for each core, since a process runs one handler at a time.

Each worker does a shard of the sweep into the same folder. The caller then sweeps once more, which
writes the results. If a worker has failed, that meets the same error, with its own traceback.
"""

from __future__ import annotations

import json
import os
import pickle
import subprocess
import sys
import threading
import time
import warnings
from collections.abc import Mapping
from typing import Any

from . import _job
from ._call import InMemory, call
from ._errors import SinrcolorWarning
from ._results import Sweep

PROGRAM = "import sys; sys.path[:] = sys.argv[1:]; from sinrcolor._workers import work; work()"


def count(options: Mapping[str, Any]) -> int:
    """How many processes a sweep with these options is to have."""
    if options.get("shard") or options.get("collect") or "SLURM_ARRAY_TASK_ID" in os.environ:
        return 1
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    threads = options.get("threads") or os.environ.get("SLURM_CPUS_PER_TASK") or cores
    # The sweep itself refuses what is no number.
    return min(int(threads), cores) if str(threads).isdigit() else 1


class Workers:
    """They can be waited for as a job can."""

    def __init__(self, processes: int, given: Mapping[str, Any], in_memory: InMemory) -> None:
        import cloudpickle

        self._remarks: list[tuple[bool, str]] = []
        self._progress: dict[int, tuple[int, int]] = {}
        self._processes: list[subprocess.Popen[bytes]] = []
        self._readers: list[threading.Thread] = []
        # A class from a file is in a module that a worker could not import.
        for declared in in_memory.classes:
            if (module := type(declared.protocol).__module__).startswith("_sinrcolor_"):
                cloudpickle.register_pickle_by_value(sys.modules[module])
        try:
            work = cloudpickle.dumps(in_memory)
        except (TypeError, pickle.PicklingError) as error:
            self._remarks.append((True, f"the sweep uses one core, since the protocol cannot be pickled: {error}"))
            return
        for shard in range(1, processes + 1):
            command = [sys.executable, "-c", PROGRAM, *sys.path]
            process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
            self._processes.append(process)
            own = {**given, "shard": f"{shard}/{processes}"}
            self._readers.append(threading.Thread(target=self._serve, args=(process, pickle.dumps(own) + work)))
            self._readers[-1].start()

    def _serve(self, process: subprocess.Popen[bytes], work: bytes) -> None:
        assert process.stdin and process.stdout
        with process.stdout:
            try:
                with process.stdin:
                    process.stdin.write(work)
            except BrokenPipeError:
                pass
            for line in process.stdout:
                told = json.loads(line)
                if isinstance(told, str):
                    self._remarks.append((True, told))
                else:
                    self._progress[process.pid] = (told[1], told[2])
        if process.wait() != 0:
            self.stop()

    def wait(self, milliseconds: int) -> bool:
        end = time.monotonic() + milliseconds / 1000
        for reader in self._readers:
            reader.join(max(0, end - time.monotonic()))
        return not any(reader.is_alive() for reader in self._readers)

    def progress(self) -> _job.Progress:
        counts = list(self._progress.values())
        return ("runs", sum(done for done, _ in counts), sum(total for _, total in counts)) if counts else None

    def take_remarks(self) -> list[tuple[bool, str]]:
        return [self._remarks.pop(0) for _ in range(len(self._remarks))]

    def stop(self) -> None:
        for process in self._processes:
            process.terminate()


class _Pipe(_job.ProgressLine):
    """A worker's progress and warnings, as lines of JSON for its parent."""

    def __init__(self, descriptor: int) -> None:
        super().__init__(is_shown=False)
        self._descriptor = descriptor

    def tell(self, told: object) -> None:
        os.write(self._descriptor, f"{json.dumps(told)}\n".encode())

    def show(self, progress: _job.Progress) -> None:
        if progress:
            self.tell(progress)


def work() -> None:
    # What a handler prints must not get into the pipe.
    pipe = _Pipe(os.dup(1))
    os.dup2(2, 1)
    warnings.showwarning = lambda message, *_, **__: pipe.tell(str(message))
    warnings.simplefilter("ignore")
    warnings.simplefilter("default", SinrcolorWarning)
    try:
        given = pickle.load(sys.stdin.buffer)
        call("sweep", Sweep, given, pipe, pickle.load(sys.stdin.buffer))
    except BaseException:
        sys.exit(1)
