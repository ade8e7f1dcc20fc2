"""A class's parameters as the options of a command, which are text."""

from __future__ import annotations

import ast
import copy
import enum
import functools
import inspect
import numbers
import re
from collections.abc import Mapping
from typing import Any

from . import _native
from ._errors import InputError
from ._protocol import Protocol, parameters_of
from ._purity import Surroundings


class Parameters:
    """Those of one instance."""

    def __init__(self, protocol: Protocol) -> None:
        self.protocol = protocol
        self.keys = {
            name: f"protocol_{name}" if _native.is_taken(name) else name for name in parameters_of(type(protocol))
        }
        """From each name to its option. A flag or a column of the program's may have the name already."""
        self._objects: dict[tuple[str, str], Any] = {}

    def declared(self) -> list[tuple[str, str, str]]:
        """Each option, with the name of its value's type and that value."""
        values = {key: getattr(self.protocol, name) for name, key in self.keys.items()}
        return [(key, type(value).__name__, as_text(value)) for key, value in values.items()]

    def changed(self, texts: Mapping[str, str]) -> Protocol:
        """The instance with these values for some options."""
        values = {name: self._value(name, texts[key]) for name, key in self.keys.items() if key in texts}
        return _with_values(self.protocol, values) if values else self.protocol

    def text_of(self, key: str, value: Any) -> str:
        """A parameter's value as an option. One that its text does not give back, such as an enum's, is kept."""
        text = as_text(value)
        if type(value) not in (bool, int, float, str) and not hasattr(value, "tolist"):
            self._objects[key, text] = value
        return text

    def _value(self, name: str, text: str) -> Any:
        """What a flag, a sweep or a saved file means by `text`."""
        own = getattr(self.protocol, name)
        annotation = str(parameters_of(type(self.protocol))[name])
        if (self.keys[name], text) in self._objects:
            return self._objects[self.keys[name], text]
        if isinstance(own, str) and not isinstance(own, enum.Enum):
            return text
        try:
            value = ast.literal_eval({"true": "True", "false": "False", "inf": "1e999"}.get(text, text))
        except (ValueError, SyntaxError):
            value = text
        is_number = type(value) in (int, float)
        if isinstance(own, bool):
            fits = isinstance(value, bool)
        elif isinstance(own, float) or annotation in (str(float), "float"):
            fits = is_number
            value = float(value) if fits else value
        elif isinstance(own, numbers.Integral):
            fits = is_number and value % 1 == 0
            value = int(value) if fits else value
        elif own is None:
            fits = not isinstance(value, str) or "str" in annotation
        else:
            fits = isinstance(value, type(own))
        if not fits:
            owner = type(self.protocol).__name__
            raise InputError(f"{text!r} is no value for the parameter {name} of {owner}, which is now {own!r}")
        return value


def _with_values(protocol: Protocol, values: dict[str, Any]) -> Protocol:
    """The same instance but for some parameters."""
    cls = type(protocol)
    if cls.__init__ is Protocol.__init__:
        made = copy.copy(protocol)
        # What a `cached_property` has stored followed from the other values.
        for name, _ in inspect.getmembers(cls, lambda member: isinstance(member, functools.cached_property)):
            vars(made).pop(name, None)
        vars(made).update(values)
        return made

    # Its own `__init__` may derive attributes from the parameters, so that must run again.
    taken = inspect.signature(cls).parameters
    takes_all = any(one.kind == one.VAR_KEYWORD for one in taken.values())
    own = {name: getattr(protocol, name) for name in parameters_of(cls) if takes_all or name in taken}
    try:
        is_rebuilt = _contents(cls(**own)) == _contents(protocol)
    except TypeError:
        is_rebuilt = False
    if not (is_rebuilt and set(values) <= set(own)):
        raise InputError(
            f"{cls.__name__} has an `__init__` of its own, which cannot make this instance again with another "
            f"{', '.join(values)}; make an instance with that value, and pass it in its place"
        )
    return cls(**own | values)


def _contents(protocol: Protocol) -> str:
    """A digest that is the same whether a parameter is left to the class's default or given that value."""
    defaults = {name: getattr(protocol, name) for name in parameters_of(type(protocol))}
    return Surroundings(sorted((defaults | vars(protocol)).items())).digest()


def as_text(value: Any) -> str:
    """A parameter's value, as a flag has it."""
    value = value.tolist() if hasattr(value, "tolist") else value
    if isinstance(value, bool):
        return str(value).lower()
    return value if isinstance(value, str) else re.sub(r" at 0x\w+", "", repr(value))
