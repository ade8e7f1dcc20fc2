"""Waiting for a command's thread, with its warnings, its progress and Ctrl-C."""

import logging
import sys
import time
import warnings

from . import _native
from ._errors import SinrcolorWarning

POLL_MILLISECONDS = 50
# A step that cannot be stopped, such as reading a large file, then ends in the background.
STOP_MILLISECONDS = 1000
SHOWN_AFTER_SECONDS = 0.5
REDRAWN_AFTER_SECONDS = 0.2
# The user's line is this many calls above `warn`.
USER_STACK_LEVEL = 5


def wait(job: _native.Job, show_progress: bool | None) -> None:
    """Python runs between the waits, so other threads go on and Ctrl-C raises as usual."""
    line = _ProgressLine(_is_watched() if show_progress is None else show_progress)
    try:
        has_ended = False
        while not has_ended:
            has_ended = job.wait(POLL_MILLISECONDS)
            for is_warning, text in job.take_remarks():
                if is_warning:
                    line.clear()
                    warn(text)
                else:
                    logging.getLogger("sinrcolor").info(text)
            line.show(job.progress())
    finally:
        job.stop()
        line.clear()
        job.wait(STOP_MILLISECONDS)


def warn(text: str, stacklevel: int = USER_STACK_LEVEL) -> None:
    warnings.warn(text, SinrcolorWarning, stacklevel=stacklevel)


def _is_watched() -> bool:
    return "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())


class _ProgressLine:
    """One line on standard error, which appears once the work proves long."""

    def __init__(self, is_shown: bool) -> None:
        self._started = time.monotonic()
        self._due = SHOWN_AFTER_SECONDS if is_shown else float("inf")
        self._width = 0

    def show(self, progress: tuple[str, int, int | None] | None) -> None:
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
