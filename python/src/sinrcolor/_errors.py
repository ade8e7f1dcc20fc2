"""What the functions raise and warn of."""

from typing import Any


class InputError(ValueError):
    """A keyword, a file or a network was refused. The message names the cause."""

    __module__ = "sinrcolor"


class FileError(InputError, OSError):
    """The system refused a file or a folder. If the work was done by then, `result` has it."""

    __module__ = "sinrcolor"
    result: Any = None


class SinrcolorWarning(UserWarning):
    """Something that may change what a result means."""

    __module__ = "sinrcolor"
