"""Finds what a handler depends on besides its node, since the checker cannot see that.

Everything that the class's code can reach is listed once, with a copy of it: the instance, the class,
globals, closures, default arguments, and what those contain. A call must leave them all as they were.
The code of libraries is not followed, but their arrays, frames and graphs are compared.
Python's own random numbers and the clock are seen as calls.
"""

from __future__ import annotations

import collections
import copy
import datetime
import dis
import enum
import functools
import hashlib
import itertools
import operator
import os
import pickle
import random
import reprlib
import sys
import sysconfig
import time
import types
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from ._errors import ProtocolError

CHANCE = {random.random, random.getrandbits, os.urandom}
CLOCKS = {
    *(
        getattr(time, name + unit)
        for name in ("time", "monotonic", "perf_counter", "process_time")
        for unit in ("", "_ns")
    ),
    time.localtime,
    time.gmtime,
    datetime.datetime.now,
    datetime.datetime.today,
    datetime.date.today,
}
LIBRARIES = tuple(sysconfig.get_path(name) for name in ("stdlib", "purelib", "platlib"))
CONTAINERS = (list, dict, set, collections.deque, bytearray)
# What holds another callable, by the attributes in which it does.
WRAPPED = ("__wrapped__", "__func__", "__self__", "func", "args", "keywords", "fget")
USERS_OF_NUMPY = ("numpy", "pandas", "scipy", "networkx")
BYTES_READ_IN_A_CALL = 10_000
CALLS_WITHOUT_A_GAP = 100
MADE_AT_RUN_TIME = 1 << 9
MISSING = object()


@dataclass
class _Watched:
    name: str
    read: Callable[[], Any]
    before: Any
    # Whether it is a dict of variables, whose names follow `name`.
    has_variables: bool = False
    # A large table is read only once in so many calls.
    gap: int = 1


class Surroundings:
    """All that the code of `protocol` can reach."""

    def __init__(self, protocol: object) -> None:
        self.names: set[str] = set()
        """Every name that the code uses."""
        self._package = type(protocol).__module__.partition(".")[0]
        self._watched: list[_Watched] = []
        self._seen: dict[int, Any] = {}
        self._digest = hashlib.sha256()
        self._misuse: str | None = None
        self._watches_numpy = False
        self._calls = 0
        open_ends = collections.deque([("self", protocol)])
        while open_ends:
            open_ends.extend(self._visit(*open_ends.popleft()))

    def digest(self) -> str:
        """It changes with the code and with the constants that it reads."""
        return self._digest.hexdigest()

    def watch(self, name: str, function: Callable[..., Any], *arguments: Any) -> Any:
        """Calls `function`, and raises if it or an earlier call has touched what it must not."""
        earlier = sys.getprofile()
        sys.setprofile(self._see_call)
        try:
            return function(*arguments)
        finally:
            sys.setprofile(earlier)
            if misuse := self._misuse or self._change():
                self._misuse = None
                raise ProtocolError(f"{name} {misuse}") from None

    def _see_call(self, frame: types.FrameType, event: str, callee: Any) -> None:
        if event != "c_call":
            return
        if callee in CHANCE:
            self._misuse = "uses Python's own random numbers, which the checker cannot try; use node.random(n)"
        # A library may read the clock for its own ends, as `logging` does.
        elif callee in CLOCKS and self._is_own(frame.f_globals.get("__name__")):
            self._misuse = (
                f"reads the clock with {callee.__qualname__}(), but a node's time is slots; use node.set_timer"
            )

    def _change(self) -> str | None:
        self._calls += 1
        for watched in self._watched:
            if self._calls > CALLS_WITHOUT_A_GAP and self._calls % watched.gap:
                continue
            now = watched.read()
            if _are_equal(now, watched.before):
                continue
            if isinstance(now, bytes):
                return f"changed {watched.name}. Keep state in the node, and draw with node.random(n)"
            changes = [(watched.name, watched.before, now)]
            if watched.has_variables:
                keys = [key for key in {**watched.before, **now} if not key.startswith("__")]
                changes = [
                    (watched.name + key, watched.before.get(key, MISSING), now.get(key, MISSING)) for key in keys
                ]
            for name, old, new in changes:
                if not _are_equal(old, new):
                    return (
                        f"changed {name} from {_shown(old)} to {_shown(new)}. All nodes share that, and the "
                        "checker cannot see it; keep state in the node"
                    )
        return None

    def _is_own(self, module: str | None) -> bool:
        """Whether a module is the user's, and no library."""
        package = (module or "builtins").partition(".")[0]
        if package == self._package:
            return True
        file = getattr(sys.modules.get(package), "__file__", None) or ""
        is_library = file.startswith(LIBRARIES) or "site-packages" in file or "dist-packages" in file
        return not (is_library or package in sys.stdlib_module_names or package == "sinrcolor")

    def _is_own_class(self, kind: type) -> bool:
        # A class that `exec` has made claims the module of the built-in ones.
        return self._is_own(kind.__module__) and bool(kind.__flags__ & MADE_AT_RUN_TIME)

    def _visit(self, name: str, value: Any) -> Iterator[tuple[str, Any]]:
        """Starts to watch `value`, and gives what it leads to."""
        kind = type(value)
        if value is None or isinstance(value, int | float | complex | str | bytes | range | enum.Enum):
            self._digest.update(f"{value!r}\n".encode(errors="replace"))
            return
        if id(value) in self._seen and not isinstance(value, tuple | frozenset):
            return
        self._seen[id(value)] = value
        self._watch_numpy_if_used_by(value)
        if isinstance(value, CONTAINERS):
            self._watched.append(_Watched(name, lambda: value, copy.copy(value)))
        if isinstance(value, dict):
            for key, item in list(value.items()):
                yield from [(name, key), (f"{name}[{_shown(key)}]", item)]
        elif isinstance(value, set | frozenset):
            yield from ((name, item) for item in sorted(value, key=repr))
        elif isinstance(value, list | tuple | collections.deque):
            yield from ((f"{name}[{place}]", item) for place, item in enumerate(value))
        elif isinstance(value, types.FunctionType) and self._is_own(value.__globals__.get("__name__")):
            yield from self._visit_function(value)
        elif isinstance(value, types.ModuleType):
            yield from self._visit_module(value)
        elif isinstance(value, type):
            if self._is_own_class(value) and not issubclass(value, enum.Enum):
                yield from self._visit_variables(f"{value.__name__}.", lambda: dict(vars(value)))
                yield from ((base.__name__, base) for base in value.__bases__)
        elif read := _contents_reader(value):
            self._watch_contents(name, read)
            self._digest.update(read())
        elif self._is_own_class(kind) or kind is types.SimpleNamespace:
            yield from self._visit_variables(f"{name}.", _attributes_of(value))
            yield kind.__name__, kind
        elif callable(value) or isinstance(value, classmethod | property | functools.cached_property):
            yield from ((name, getattr(value, key, None)) for key in WRAPPED)
            # What a library's decorator has wrapped.
            cells = getattr(value, "__closure__", None) or ()
            yield from ((name, _content(cell)) for cell in cells if callable(_content(cell)))

    def _watch_contents(self, name: str, read: Callable[[], bytes]) -> None:
        before = read()
        self._watched.append(_Watched(name, read, before, gap=1 + len(before) // BYTES_READ_IN_A_CALL))

    def _watch_numpy_if_used_by(self, value: Any) -> None:
        """Its random numbers are drawn in compiled code, where no call is seen."""
        module = value.__name__ if isinstance(value, types.ModuleType) else getattr(value, "__module__", None)
        package = str(module or type(getattr(value, "__self__", value)).__module__).partition(".")[0]
        if package in USERS_OF_NUMPY and "numpy" in sys.modules and not self._watches_numpy:
            self._watches_numpy = True
            state = sys.modules["numpy"].random.get_state
            self._watch_contents("NumPy's own random numbers", lambda: pickle.dumps(state(legacy=False)))

    def _visit_variables(self, prefix: str, read: Callable[[], Mapping[str, Any]]) -> Iterator[tuple[str, Any]]:
        variables = dict(read())
        self._watched.append(_Watched(prefix, read, variables, has_variables=True))
        return ((prefix + key, value) for key, value in variables.items() if not key.startswith("__"))

    def _visit_function(self, function: types.FunctionType) -> Iterator[tuple[str, Any]]:
        used = []
        for code in _codes(function.__code__):
            self._digest.update(code.co_code + repr(code.co_names).encode())
            self.names.update(code.co_names)
            yield "a constant", tuple(value for value in code.co_consts if not isinstance(value, types.CodeType))
            for operation, name in _instructions(code):
                if operation.endswith("_GLOBAL"):
                    used.append(name)
                elif operation == "IMPORT_NAME":
                    yield name, sys.modules.get(name)
        if used:
            variables = function.__globals__
            yield from self._visit_variables("the global ", lambda: {key: variables.get(key, MISSING) for key in used})
        if function.__closure__:
            cells = dict(zip(function.__code__.co_freevars, function.__closure__, strict=True))
            yield from self._visit_variables("the closure's ", lambda: {key: _content(it) for key, it in cells.items()})
        yield from self._visit_variables(f"{function.__name__}.", lambda: vars(function))
        for default in [*(function.__defaults__ or ()), *(function.__kwdefaults__ or {}).values()]:
            yield f"a default argument of {function.__name__}", default

    def _visit_module(self, module: types.ModuleType) -> Iterator[tuple[str, Any]]:
        if self._is_own(module.__name__):
            yield from self._visit_variables(f"{module.__name__}.", lambda: vars(module))


def _contents_reader(value: Any) -> Callable[[], bytes] | None:
    """For the objects of libraries that hold data. Pickled whole, they would show what they cache too."""
    package = type(value).__module__.partition(".")[0]
    if package == "networkx" and hasattr(value, "adj") and hasattr(value, "graph"):
        return lambda: repr((value.graph, list(value.nodes(data=True)), list(value.edges(data=True)))).encode()
    if package == "pandas" and hasattr(value, "to_csv"):
        return lambda: repr((list(map(list, value.axes)), value.to_numpy().tolist())).encode()
    if package == "numpy" and hasattr(value, "tobytes"):
        return value.tobytes
    if type(value) is random.Random or (package == "numpy" and hasattr(value, "standard_normal")):
        return lambda: pickle.dumps(value)
    if isinstance(value, Iterator):
        # That is how far a list's iterator or an `itertools.count` has come.
        return lambda: repr((operator.length_hint(value), isinstance(value, itertools.count) and value)).encode()
    return None


def _attributes_of(value: object) -> Callable[[], Mapping[str, Any]]:
    """What a `cached_property` stores follows from the others, so it is left out."""
    members = {name: member for base in type(value).__mro__ for name, member in vars(base).items()}
    cached = {name for name, member in members.items() if isinstance(member, functools.cached_property)}
    slots = [name for name, member in members.items() if isinstance(member, types.MemberDescriptorType)]

    def read() -> dict[str, Any]:
        variables = {name: item for name, item in getattr(value, "__dict__", {}).items() if name not in cached}
        return variables | {name: getattr(value, name, MISSING) for name in slots}

    return read if cached or slots or not hasattr(value, "__dict__") else lambda: vars(value)


def _codes(code: types.CodeType) -> Iterator[types.CodeType]:
    yield code
    for constant in code.co_consts:
        if isinstance(constant, types.CodeType):
            yield from _codes(constant)


@functools.lru_cache(maxsize=1024)
def _instructions(code: types.CodeType) -> list[tuple[str, Any]]:
    return [(one.opname, one.argval) for one in dis.get_instructions(code)]


def _content(cell: types.CellType) -> Any:
    try:
        return cell.cell_contents
    except ValueError:
        return MISSING


def _are_equal(one: Any, other: Any) -> bool:
    try:
        return one is other or bool(one == other)
    except ValueError:
        # An array has taken the place of another.
        return False


def _shown(value: Any) -> str:
    return "nothing" if value is MISSING else reprlib.repr(value)
