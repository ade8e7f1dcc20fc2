"""From a function's arguments to a command's options, and from its output to a result."""

import contextlib
import functools
import json
import os
import reprlib
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, TypeVar

from . import _job, _native, _tables
from ._declaration import Declaration, StartAgain, is_class
from ._errors import FileError, InputError
from ._results import Collection, Links, Result, Run, Schedule

R = TypeVar("R", bound=Result)


@functools.cache
def keywords(command: str) -> dict[str, _native.Keyword]:
    # A network need not be a file here, and `from` is a word of Python's.
    renamed = {"file": "saved" if command == "replay" else "network", "from": "saved"}
    return {renamed.get(key.name, key.name): key for key in _native.keywords_of(command)}


@dataclass
class InMemory:
    """What a command gets that no option can name."""

    classes: list[Declaration] = field(default_factory=list)
    tables: list[tuple[str, list[tuple[str, list[str]]]]] = field(default_factory=list)
    told: set[str] = field(default_factory=set)
    """The warnings so far."""


def call(
    command: str,
    kind: type[R],
    given: Mapping[str, Any],
    progress: bool | _job.ProgressLine | None,
    in_memory: InMemory | None = None,
) -> R:
    in_memory = in_memory or InMemory()
    arguments = _Arguments(command, given, in_memory.classes)
    in_memory.tables += [(name, table.as_text()) for name, table in arguments.tables.items()]
    for warning in (warning for declared in in_memory.classes for warning in declared.warnings):
        if warning not in in_memory.told:
            in_memory.told.add(warning)
            _job.warn(warning)
    line = progress if isinstance(progress, _job.ProgressLine) else _job.ProgressLine(progress)
    output, failure = _execute(command, arguments, in_memory, line)
    result = output and kind(output, arguments.tables.get("<network>"), arguments.topology_nodes)
    if failure is not None:
        raise _exception(*failure, result)
    assert result is not None
    network: Any = given.get("network")
    if _tables.is_graph(network) and (disagreement := result._disagreement_with(network)):
        _job.warn(disagreement)
    if "<topology>" in arguments.tables and _tables.is_graph(given["topology"]):
        _warn_of_other_edges(given)
    return result


def _execute(
    command: str, arguments: "_Arguments", in_memory: InMemory, line: _job.ProgressLine
) -> tuple[_native.Output | None, tuple[str, str] | None]:
    handlers = [code for declared in in_memory.classes for code in declared.codes()]
    while True:
        try:
            job = _native.start(command, arguments.options, in_memory.tables, in_memory.classes, arguments.graph_rows)
        except UnicodeError as error:
            raise InputError(f"{reprlib.repr(getattr(error, 'object', ''))} is not Unicode text") from None
        _job.wait(job, line, in_memory.told, handlers)
        with contextlib.suppress(StartAgain):
            return job.take_end()


def _warn_of_other_edges(given: Mapping[str, Any]) -> None:
    """For a graph whose positions were the topology."""
    graph = given["topology"]
    radio = {name: value for name, value in given.items() if name in keywords("links") and name != "all"}
    arguments = _Arguments("links", {"network": graph, **radio}, [])
    table = arguments.tables["<network>"]
    job = _native.start("links", arguments.options, [("<network>", table.as_text())], [], [])
    # The command has given the warnings about this network already.
    while not job.wait(_job.POLL_MILLISECONDS):
        pass
    output, _ = job.take_end()
    if output and (warning := Links(output, table, None)._disagreement_with(graph)):
        _job.warn(warning)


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

    def __init__(self, command: str, given: Mapping[str, Any], classes: list[Declaration]) -> None:
        """It adds the class that is given, if any, to `classes`."""
        self.options: list[tuple[str, str]] = []
        self.tables: dict[str, _tables.Table] = {}
        self.topology_nodes: list[Hashable] | None = None
        self.graph_rows: list[str] = []
        self._label = "slot" if given.get("schedule") else "color"
        self._is_of_a_plan = command == "collect" or bool(given.get("collection"))
        self._network = given.get("network")
        known = keywords(command)
        is_of_the_radio = (known[name].section == "Radio" for name in known if given.get(name) is not None)
        self._needs_positions = any(is_of_the_radio) or (command == "probability" and given["protocol"] is not None)
        given = self._without_class(given, classes)
        self._has_class = bool(classes)
        for keyword, value in given.items():
            key = known.get(keyword)
            renamed = next((name for name, other in known.items() if other.name == keyword != name), None)
            if renamed:
                raise InputError(f"there is no keyword {keyword!r}; did you mean {renamed}?")
            if key is None:
                # The command refuses it, and suggests a near one.
                self.options.append((keyword, ""))
            elif keyword == "sink" and value is not None:
                # A tuple is one id, as in a grid of NetworkX.
                is_list = isinstance(value, Iterable) and not isinstance(value, str | tuple)
                self.options += [(keyword, str(sink)) for sink in (value if is_list else [value])]
            elif value is not None:
                text = self._file(keyword, value) if key.is_path else _text(key, value)
                self.options.append((key.name, text))

    def _without_class(self, given: Mapping[str, Any], classes: list[Declaration]) -> Mapping[str, Any]:
        """`given` with a class's name in its place, and less its parameters, which become options."""
        keyword = "algorithm" if "algorithm" in given else "protocol"
        protocol = given.get(keyword)
        if not is_class(protocol):
            if not isinstance(protocol, str | None):
                raise InputError(f"{keyword} must be a name or a sinrcolor.Protocol, not {reprlib.repr(protocol)}")
            return given
        declared = Declaration(protocol)
        declared.note_keywords(name for name, value in given.items() if value is not None)
        classes.append(declared)
        keys = declared.constants.keys.values()
        self.options += [
            (key, declared.constants.text_of(key, it)) for key, it in given.items() if key in keys and it is not None
        ]
        return {name: value for name, value in given.items() if name not in keys} | {keyword: declared.name}

    def _file(self, keyword: str, value: Any) -> str:
        if isinstance(value, str | bytes | os.PathLike):
            return os.path.expanduser(os.fsdecode(value))
        is_graph = _tables.is_graph(value)
        if keyword == "topology" and is_graph and not (self._needs_positions and _tables.has_positions(value)):
            links, self.topology_nodes = _tables.topology_of(value)
            self.graph_rows = _tables.rows_of(value, self.topology_nodes) if self._has_class else []
            return links
        if keyword == "topology" and is_graph:
            self.topology_nodes = list(value.nodes)
        elif keyword == "topology" and not _tables.is_frame(value):
            # Pairs of numbers could be links or positions.
            raise InputError(
                "topology must be text such as 'path:3', a NetworkX graph, or a deployment's path or frame"
            )
        if keyword in ("network", "topology"):
            attributes = _tables.PLAN_ATTRIBUTES if self._is_of_a_plan else ()
            table = _tables.of_network(keyword, value, with_inputs=self._has_class, more_attributes=attributes)
        elif self._is_of_a_plan and keyword in ("colors", "keep"):
            if not isinstance(value, Collection | Mapping):
                raise InputError(f"a plan must be a path, a result of collect or a dict, not {reprlib.repr(value)}")
            plan = value.to_dict() if isinstance(value, Collection) else dict(value)
            table = _tables.Table([("plan", [json.dumps(plan, default=str)])])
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
