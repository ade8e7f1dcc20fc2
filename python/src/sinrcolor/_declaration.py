"""From a user's class to what `native/class` makes a protocol of."""

from __future__ import annotations

import difflib
import hashlib
import importlib.util
import inspect
import itertools
import re
import sys
from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any, NoReturn

from ._errors import InputError, ProtocolError
from ._parameters import Parameters
from ._protocol import MARK, Protocol
from ._purity import Surroundings
from ._values import as_row

# In the order that `rules.rs` has.
HANDLERS = {"wake": ("node",), "receive": ("node", "message", "sender"), "timer": ("node",), "busy": ("node",)}
CLASS_IN_A_FILE = re.compile(r"(.+\.py):(\w+)")
MOST_ROWS = 10_000


class StartAgain(BaseException):
    """A handler has used a feature of the radio that the command did not give, and now will."""


def is_class(value: object) -> bool:
    """Whether `value` stands for a protocol of the user's: an instance, a class, or FILE.py:CLASS."""
    if isinstance(value, str):
        return CLASS_IN_A_FILE.fullmatch(value) is not None
    return isinstance(value, Protocol) or (isinstance(value, type) and issubclass(value, Protocol))


class Declaration:
    """`declared.rs` reads its attributes. A file that `given` names is looked for in `folder`."""

    def __init__(self, given: Any, folder: Path = Path()) -> None:
        found = _load(given, folder) if isinstance(given, str) else given
        self.protocol: Protocol = found() if isinstance(found, type) else found
        cls = type(self.protocol)
        self.name = given if isinstance(given, str) else cls.__name__
        self.about = _first_line(cls) or "A protocol in Python"
        self.endless = bool(self.protocol.endless)
        self.ids = self.protocol.ids
        if self.ids not in (None, "equality", "order"):
            raise ProtocolError(f'{cls.__name__}.ids must be "equality", "order" or None, not {self.ids!r}')
        self.rows = _rows(self.protocol)
        self.uses = [] if cls.busy is Protocol.busy else ["busy"]

        self.constants = Parameters(self.protocol)
        self.parameters = self.constants.declared()

        self.functions = [(name, "") for name in HANDLERS]
        self.properties: list[tuple[bool, bool]] = []
        self._add_functions()

        self.warnings: list[str] = []
        surroundings = Surroundings(self.protocol)
        self._find_idle_methods(surroundings.names)
        self.digest = hashlib.sha256(repr((surroundings.digest(), self.parameters)).encode()).hexdigest()
        if "color" in surroundings.names and not self.properties:
            self.warnings.append(f"{self.name} has no invariant or goal, so no verdict speaks of its colors")

    def instance(self, changed: list[tuple[str, str]]) -> Instance:
        """The protocol, with other values for the `changed` keys."""
        return Instance(self.constants.changed(dict(changed)), [name for name, _ in self.functions])

    def note_keywords(self, given: Iterable[str]) -> None:
        """Warns of each that has the name of a parameter, and sets something else."""
        for name in given:
            if self.constants.keys.get(name, name) != name:
                self.warnings.append(
                    f"{name} is an option of sinrcolor's; that of {self.name} is {self.constants.keys[name]}"
                )

    def codes(self) -> list[object]:
        """The code of each function that a command may call."""
        return [getattr(getattr(self.protocol, name), "__code__", None) for name, _ in self.functions]

    def require(self, feature: str) -> NoReturn:
        self.uses.append(feature)
        raise StartAgain

    def _add_functions(self) -> None:
        cls = type(self.protocol)
        # A method keeps its mark when a subclass overrides it, or a property could drop out unseen.
        marks = {}
        for base in reversed(cls.__mro__):
            for name, member in vars(base).items():
                # A `staticmethod` or a `property` does not pass the mark on.
                for form in (member, getattr(member, "__func__", None), getattr(member, "fget", None)):
                    if isinstance(mark := getattr(form, MARK, None), str):
                        marks[name] = mark
        for name, arguments in HANDLERS.items():
            if name in marks:
                raise ProtocolError(f"{cls.__name__}.{name} is a handler, so it cannot be a {marks[name]} too")
            self._arguments(name, [arguments])
        for name, mark in sorted(marks.items(), key=lambda marked: marked[1] == "metric"):
            meaning = _first_line(getattr(cls, name))
            if mark == "metric":
                self._arguments(name, [("node",)])
                self.functions.append((name, meaning or name))
            else:
                is_of_a_link = self._arguments(name, [("node",), ("a", "b")]) == 2
                self.properties.append((mark == "goal", is_of_a_link))
                self.functions.append((name, f'"{meaning}" is false' if meaning else f"{name} is false"))

    def _arguments(self, name: str, allowed: Sequence[tuple[str, ...]]) -> int:
        """The number of arguments of the first `allowed` form that a method takes."""
        is_an_attribute = isinstance(getattr(type(self.protocol), name), property)
        method: Any = None if is_an_attribute else getattr(self.protocol, name)
        full_name = f"{type(self.protocol).__name__}.{name}"
        # A call of these runs none of their code, and gives something true.
        if inspect.isgeneratorfunction(method) or inspect.iscoroutinefunction(method):
            raise ProtocolError(f"{full_name} must be a plain method, with no `yield` or `async`")
        for arguments in allowed:
            try:
                inspect.signature(method).bind(*arguments)
            except TypeError:
                continue
            return len(arguments)
        forms = " or ".join(f"(self, {', '.join(arguments)})" for arguments in allowed)
        raise ProtocolError(f"{full_name} must be a method of {forms}")

    def _find_idle_methods(self, used_names: set[str]) -> None:
        """A handler under another name, or a property without its mark, would be left out of every verdict."""
        cls = type(self.protocol)
        for name, method in inspect.getmembers(cls, inspect.isfunction):
            if name in used_names or name in dict(self.functions) or name.startswith("__"):
                continue
            idle = f"nothing calls {cls.__name__}.{name}"
            if near := difflib.get_close_matches(name.removeprefix("on_"), HANDLERS, cutoff=0.7):
                raise ProtocolError(f"{idle}; did you mean the handler `{near[0]}`?")
            if list(inspect.signature(method).parameters)[1:2] in (["node"], ["a"]):
                self.warnings.append(f"{idle}: it is no handler, and has no @invariant, @goal or @metric")


class Instance:
    """`rules.rs` reads its attributes."""

    def __init__(self, protocol: Protocol, names: list[str]) -> None:
        self.functions: list[Callable[..., Any]] = [getattr(protocol, name) for name in names]
        self._names = [f"{type(protocol).__name__}.{name}" for name in names]
        self._surroundings = Surroundings(protocol)

    def watch(self, place: int, *arguments: Any) -> Any:
        return self._surroundings.watch(self._names[place], self.functions[place], *arguments)


def _first_line(documented: object) -> str:
    return (documented.__doc__ or "").strip().partition("\n")[0].rstrip(".")


def _rows(protocol: Protocol) -> list[str]:
    """Each combination of the values in `protocol.inputs`."""
    cls = type(protocol)
    declared: Any = protocol.inputs
    is_list = lambda values: isinstance(values, list | tuple | range) and len(values) > 0  # noqa: E731
    if not (isinstance(declared, Mapping) and all(map(is_list, declared.values()))):
        raise ProtocolError(f'{cls.__name__}.inputs must list the values of each, as in {{"source": [False, True]}}')
    combinations = list(itertools.islice(itertools.product(*declared.values()), MOST_ROWS + 1))
    if len(combinations) > MOST_ROWS:
        raise ProtocolError(f"{cls.__name__}.inputs has more than {MOST_ROWS:,} combinations")
    return list(dict.fromkeys(as_row(dict(zip(declared, values, strict=True))) for values in combinations))


def _load(given: str, folder: Path) -> Any:
    """Runs the file of FILE.py:CLASS as a module, which can import those beside it."""
    file, _, name = given.rpartition(":")
    path = (folder / Path(file).expanduser()).absolute()
    # Under a name of its own, since that of the file may be a library's.
    specification = importlib.util.spec_from_file_location(f"_sinrcolor_{path.stem}", path)
    if not path.is_file() or specification is None or specification.loader is None:
        raise InputError(f"cannot read {file}: there is no such file")
    module = importlib.util.module_from_spec(specification)
    sys.modules[module.__name__] = module
    if str(path.parent) not in sys.path:
        sys.path.append(str(path.parent))
    # Not by the loader, whose cache misses an edit that keeps the file's size and second.
    exec(compile(path.read_bytes(), path, "exec", dont_inherit=True), vars(module))
    classes = [key for key, value in vars(module).items() if is_class(value) and value is not Protocol]
    if name not in classes:
        has = f"only {', '.join(classes)}" if classes else "none"
        raise InputError(f"{file} has no subclass of sinrcolor.Protocol named {name}, but {has}")
    return vars(module)[name]
