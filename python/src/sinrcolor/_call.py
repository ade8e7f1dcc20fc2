"""From a function's arguments to a command's options, and from its output to a result."""

import functools
import os
import reprlib
from collections.abc import Hashable, Mapping
from typing import Any, TypeVar

from . import _job, _native, _tables
from ._errors import FileError, InputError
from ._results import Result, Run, Schedule

R = TypeVar("R", bound=Result)

# A network need not be a file here.
KEYWORD_OF_KEY = {"file": "network"}


@functools.cache
def keywords(command: str) -> dict[str, _native.Keyword]:
    return {KEYWORD_OF_KEY.get(key.name, key.name): key for key in _native.keywords_of(command)}


def call(command: str, kind: type[R], given: Mapping[str, Any], progress: bool | None) -> R:
    arguments = _Arguments(command, given)
    tables = [(name, table.as_text()) for name, table in arguments.tables.items()]
    try:
        job = _native.start(command, arguments.options, tables)
    except UnicodeError as error:
        raise InputError(f"{reprlib.repr(getattr(error, 'object', ''))} is not Unicode text") from None
    _job.wait(job, progress)
    output, failure = job.take_end()
    result = output and kind(output, arguments.tables.get("<network>"), arguments.topology_nodes)
    if failure is not None:
        raise _exception(*failure, result)
    assert result is not None
    network: Any = given.get("network")
    if _tables.is_graph(network) and (warning := result._disagreement_with(network)):
        _job.warn(warning, _job.USER_STACK_LEVEL - 1)
    return result


def _exception(kind: str, message: str, result: Result | None) -> Exception:
    if kind == "io":
        error = FileError(message)
        error.result = result
        return error
    if kind == "internal":
        return RuntimeError(f"sinrcolor has a fault of its own; please report it: {message}")
    return MemoryError(message) if kind == "memory" else InputError(message)


class _Arguments:
    """Every option as text. A table in memory goes by a name in angle brackets, in place of a file's."""

    def __init__(self, command: str, given: Mapping[str, Any]) -> None:
        self.options: list[tuple[str, str]] = []
        self.tables: dict[str, _tables.Table] = {}
        self.topology_nodes: list[Hashable] | None = None
        self._label = "slot" if given.get("schedule") else "color"
        self._network = given.get("network")
        known = keywords(command)
        for keyword, value in given.items():
            key = known.get(keyword)
            if keyword in KEYWORD_OF_KEY and KEYWORD_OF_KEY[keyword] in known:
                raise InputError(f"there is no keyword {keyword!r}; did you mean {KEYWORD_OF_KEY[keyword]}?")
            if key is None:
                # The command refuses it, and suggests a near one.
                self.options.append((keyword, ""))
            elif value is not None:
                text = self._file(keyword, value) if key.is_path else _text(key, value)
                self.options.append((key.name, text))

    def _file(self, keyword: str, value: Any) -> str:
        if isinstance(value, str | bytes | os.PathLike):
            return os.path.expanduser(os.fsdecode(value))
        if keyword == "topology" and _tables.is_graph(value):
            links, self.topology_nodes = _tables.topology_of(value)
            return links
        if keyword == "topology" and not _tables.is_frame(value):
            # Pairs of numbers could be links or positions.
            raise InputError(
                "topology must be text such as 'path:3', a NetworkX graph, or a deployment's path or frame"
            )
        if keyword in ("network", "topology"):
            table = _tables.of_network(keyword, value)
        elif keyword not in ("colors", "initial"):
            raise InputError(f"{keyword} must be a path, not {reprlib.repr(value)}")
        elif isinstance(value, Run | Schedule):
            table = _tables.Table(value._labels().items())
        else:
            table = _tables.of_labels(keyword, value, self._label, self._network)
        self.tables[f"<{keyword}>"] = table
        return f"<{keyword}>"


def _text(key: _native.Keyword, value: Any) -> str:
    # NumPy's bool is no bool.
    is_bool = type(value).__name__ in ("bool", "bool_")
    if key.is_switch != is_bool:
        expected = "must be True or False, not" if key.is_switch else "is no switch, so it cannot be"
        raise InputError(f"{key.name} {expected} {reprlib.repr(value)}")
    if key.is_switch:
        return "true" if value else "false"
    if isinstance(value, Mapping):
        return ",".join(f"{role}={name}" for role, name in value.items())
    return ",".join(map(str, value)) if isinstance(value, list | tuple) else str(value)
