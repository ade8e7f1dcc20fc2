"""A sweep of an experiment in a file or a dict, which may name classes."""

from __future__ import annotations

import json
import os
import re
import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from . import _native, _tables
from ._call import InMemory
from ._declaration import Declaration, is_class
from ._errors import InputError


def of_file(experiment: Any) -> InMemory:
    """The classes that an experiment file names."""
    if not isinstance(experiment, str | bytes | os.PathLike):
        return InMemory()
    path = Path(os.path.expanduser(os.fsdecode(experiment)))
    names = dict.fromkeys(filter(is_class, _native.algorithms_in(path)))
    return InMemory(classes=[Declaration(name, path.parent) for name in names])


class WrittenExperiment:
    """A dict as an experiment file in a temporary folder, for as long as a `with` lasts."""

    def __init__(self, experiment: Mapping[str, Any]) -> None:
        self.in_memory = InMemory()
        self._experiment = experiment
        self._declared: dict[int, Declaration] = {}

    def __enter__(self) -> WrittenExperiment:
        self._temporary = tempfile.TemporaryDirectory(prefix="sinrcolor-")
        self.folder = Path(self._temporary.name)
        self.path = self.folder / "experiment.toml"
        self._declare_classes()
        self.path.write_text("\n".join(self._entries({"format": 1, **self._experiment})), encoding="utf-8")
        return self

    def __exit__(self, _kind: object, error: object, _traceback: object) -> None:
        self._temporary.cleanup()
        if isinstance(error, InputError):
            file = re.escape(str(self.path)) + r"(, line \d+)?"
            error.args = (re.sub(file, "the experiment", str(error)),)

    def _declare_classes(self) -> None:
        groups = [group for group in _each(self._experiment.get("group", [])) if isinstance(group, Mapping)]
        for table in [self._experiment, *groups]:
            for algorithm in filter(is_class, _each(table.get("algorithm", []))):
                self._declared[id(algorithm)] = Declaration(algorithm)
        classes = self._declared.values()
        names = [declared.name for declared in classes]
        for declared in classes:
            if names.count(declared.name) > 1:
                declared.name = repr(declared.protocol)
        # Equal instances in several groups are one protocol.
        self.in_memory.classes = list({(declared.name, declared.digest): declared for declared in classes}.values())

    def _entries(self, table: Mapping[str, Any]) -> list[str]:
        for declared in self.in_memory.classes:
            declared.note_keywords(table)
        entries = []
        for name, given in table.items():
            key = "file" if name == "network" else str(name)
            if key in ("file", "initial"):
                value = _toml([self._file(key, one) for one in (given if _are_several(given) else [given])])
            elif key == "algorithm":
                value = _toml([self._declared[id(one)].name if is_class(one) else one for one in _each(given)])
            elif key == "group":
                value = "[" + ", ".join("{" + ", ".join(self._entries(group)) + "}" for group in _each(given)) + "]"
            elif key == "columns" and isinstance(given, Mapping):
                value = _toml(",".join(f"{role}={column}" for role, column in given.items()))
            elif owners := [declared for declared in self.in_memory.classes if key in declared.constants.keys.values()]:
                texts = [[declared.constants.text_of(key, one) for one in _each(given)] for declared in owners]
                value = _toml(texts[0])
            else:
                value = _toml(given)
            entries.append(f"{json.dumps(key)} = {value}")
        return entries

    def _file(self, key: str, given: Any) -> str:
        if isinstance(given, str | bytes | os.PathLike):
            return os.path.abspath(os.path.expanduser(os.fsdecode(given)))
        if key == "initial":
            raise InputError("initial must be a path in an experiment")
        name = f"network-{len(self.in_memory.tables) + 1}"
        columns = _tables.of_network("file", given, with_inputs=bool(self.in_memory.classes)).as_text()
        self.in_memory.tables.append((str(self.folder / name), columns))
        # The file is only for its digest, by which a sweep tells whether it may resume.
        (self.folder / name).write_text(json.dumps(columns), encoding="utf-8")
        return name


def _each(given: Any) -> list[Any]:
    given = given.tolist() if hasattr(given, "tolist") else given
    return list(given) if isinstance(given, list | tuple | range) else [given]


def _are_several(networks: Any) -> bool:
    """Whether it is a list of networks, and not one network as a list of positions."""

    def is_whole(one: Any) -> bool:
        is_a_table = _tables.is_frame(one) or _tables.is_graph(one) or getattr(one, "ndim", 0) == 2
        return is_a_table or isinstance(one, str | bytes | os.PathLike | Mapping)

    return isinstance(networks, list | tuple) and all(map(is_whole, networks))


def _toml(value: Any) -> str:
    value = value.tolist() if hasattr(value, "tolist") else value
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{json.dumps(str(key))} = {_toml(item)}" for key, item in value.items()) + "}"
    if isinstance(value, list | tuple | range):
        return "[" + ", ".join(map(_toml, value)) + "]"
    if isinstance(value, bool | int | float):
        return str(value).lower()
    return json.dumps("default" if value is None else str(value), ensure_ascii=False)
