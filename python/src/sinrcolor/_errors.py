"""What the functions raise and warn of."""

import sys
from typing import Any


class InputError(ValueError):
    """A keyword, a file or a network was refused. The message names the cause."""


class FileError(InputError, OSError):
    """The system refused a file or a folder. If the work was done by then, `result` has it."""

    result: Any = None


class ProtocolError(InputError):
    """A protocol of your own does something that could make a verdict false. The message says what."""


class SinrcolorWarning(UserWarning):
    """Something that may change what a result means."""


def add_note(error: BaseException, text: str) -> None:
    """Adds a line below the message. Before Python 3.11 it becomes a part of the message."""
    if sys.version_info >= (3, 11):
        error.add_note(text)
    else:
        message = error.args[0] if len(error.args) == 1 else error
        error.args = (f"{message}\n{text}",)
