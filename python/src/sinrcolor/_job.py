"""Waiting for a command's thread, with its warnings, its progress and Ctrl-C."""

from __future__ import annotations

import ctypes
import logging
import sys
import threading
import time
import traceback
import typing
import warnings
from collections.abc import Collection

from ._errors import SinrcolorWarning

POLL_MILLISECONDS = 50
# A step that cannot be stopped, such as reading a large file, then ends in the background.
STOP_MILLISECONDS = 1000
SHOWN_AFTER_SECONDS = 0.5
REDRAWN_AFTER_SECONDS = 0.2

# A unit, how many are done, and how many there are.
Progress = tuple[str, int, int | None] | None


class Job(typing.Protocol):
    def wait(self, milliseconds: int) -> bool: ...
    def progress(self) -> Progress: ...
    def take_remarks(self) -> list[tuple[bool, str]]: ...
    def stop(self) -> None: ...


def wait(job: Job, line: ProgressLine, told: set[str], handlers: Collection[object] = ()) -> None:
    """Python runs between the waits, so other threads go on and Ctrl-C raises as usual.

    It leaves out the warnings that were `told` before. `handlers` are the code that the job may call.
    """
    try:
        has_ended = False
        while not has_ended:
            has_ended = job.wait(POLL_MILLISECONDS)
            for is_warning, text in job.take_remarks():
                if not is_warning:
                    logging.getLogger("sinrcolor").info(text)
                elif text not in told:
                    told.add(text)
                    line.clear()
                    warn(text)
            line.show(job.progress())
    finally:
        job.stop()
        line.clear()
        if not job.wait(STOP_MILLISECONDS):
            _interrupt(handlers)


def _interrupt(handlers: Collection[object]) -> None:
    """Raises KeyboardInterrupt in a handler that does not return, which would keep a core busy for ever."""
    for thread, frame in sys._current_frames().items():
        is_in_a_handler = any(caller.f_code in handlers for caller, _ in traceback.walk_stack(frame))
        if is_in_a_handler and thread != threading.get_ident():
            ctypes.pythonapi.PyThreadState_SetAsyncExc(ctypes.c_ulong(thread), ctypes.py_object(KeyboardInterrupt))


def warn(text: str) -> None:
    """It names the user's line, which is the first outside the package."""
    callers = (frame.f_globals.get("__package__") for frame, _ in traceback.walk_stack(sys._getframe()))
    level = next((level for level, package in enumerate(callers, 1) if package != __package__), 1)
    warnings.warn(text, SinrcolorWarning, stacklevel=level)


def _is_watched() -> bool:
    return "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())


class ProgressLine:
    """One line on standard error, which appears once the work proves long."""

    def __init__(self, is_shown: bool | None) -> None:
        is_shown = _is_watched() if is_shown is None else is_shown
        self._started = time.monotonic()
        self._due = SHOWN_AFTER_SECONDS if is_shown else float("inf")
        self._width = 0

    def show(self, progress: Progress) -> None:
        seconds = time.monotonic() - self._started
        if seconds < self._due:
            return
        self._due = seconds + REDRAWN_AFTER_SECONDS
        unit, done, total = progress or ("", 0, None)
        count = f"{done:,} of {total:,} {unit}" if total else f"{done:,} {unit}" if unit else "working"
        self._write(f"{count}, {seconds:.0f} s")

    def clear(self) -> None:
        if self._width:
            self._write("")

    def _write(self, text: str) -> None:
        print(f"\r{text:{self._width}}", end="" if text else "\r", file=sys.stderr, flush=True)
        self._width = len(text)
