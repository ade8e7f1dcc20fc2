"""The part of a node's values that is easier in Python: ids, inputs, and every type that is not built in."""

from __future__ import annotations

import dataclasses
import enum
import functools
import json
import types
from collections.abc import Callable, Hashable, Iterable, Mapping
from fractions import Fraction
from typing import Any, NoReturn

from ._errors import ProtocolError

INSTEAD = {
    list: "a tuple",
    set: "a frozenset",
    dict: "a frozenset of its items",
    bytearray: "bytes",
}
# They are equal only to themselves, and nobody changes them.
CONSTANTS = (enum.Enum, type, types.FunctionType, types.BuiltinFunctionType)

Maker = tuple[str, Callable[..., Any]]
_makers: dict[Hashable, Maker] = {}
_names: set[str] = set()


class Id(int):
    """A node's id, for a class that declares how it uses ids. The type tells it from other numbers."""

    __slots__ = ()


def split(value: Any, place: str) -> tuple[str, Callable[..., Any], Iterable[Any]]:
    """A function that makes `value` again, with a name that no other has, and its arguments."""
    kind = type(value)
    if kind is int:
        return *_maker(int, lambda text: int(text, 16)), [hex(value)]
    if kind is bytes:
        return *_maker(bytes, bytes.fromhex), [value.hex()]
    if kind is Fraction:
        return *_maker(Fraction, Fraction), value.as_integer_ratio()
    if isinstance(value, tuple) and hasattr(kind, "_fields"):
        return *_maker(kind, lambda *items: tuple.__new__(kind, items)), value
    if dataclasses.is_dataclass(kind) and getattr(kind, "__dataclass_params__").frozen:  # noqa: B009
        names = [field.name for field in dataclasses.fields(kind)]
        return *_maker(kind, functools.partial(_dataclass, kind, names)), [getattr(value, name) for name in names]
    if kind.__module__ == "numpy" and isinstance(value, Hashable) and type(item := value.item()) in (bool, int, float):
        return *_maker(kind, kind), [item]
    _refuse_if_mutable(value, place)
    return *_maker((kind, value), lambda: value), []


def _maker(key: Hashable, make: Callable[..., Any]) -> Maker:
    if key not in _makers:
        name = repr(key)
        # A notebook may define a class again.
        while name in _names:
            name += "'"
        _names.add(name)
        _makers[key] = (name, make)
    return _makers[key]


def _dataclass(kind: type[Any], names: list[str], *values: Any) -> Any:
    made = object.__new__(kind)
    for name, value in zip(names, values, strict=True):
        object.__setattr__(made, name, value)
    return made


def _refuse_if_mutable(value: Any, place: str) -> None:
    kind = type(value)
    if isinstance(value, CONSTANTS) or kind is object:
        return
    if isinstance(value, Hashable) and kind.__hash__ is not object.__hash__ and not hasattr(value, "__dict__"):
        return
    has_fields = hasattr(value, "__dict__") or dataclasses.is_dataclass(kind)
    usual = "a frozen dataclass or a NamedTuple" if has_fields else "a tuple"
    instead = next((text for known, text in INSTEAD.items() if isinstance(value, known)), usual)
    cause = "can be changed in place" if isinstance(value, Hashable) else "is not hashable and can be changed in place"
    raise ProtocolError(f"{place} holds a {kind.__name__}, which {cause}; use {instead} instead")


class _Inputs(dict[str, Any]):
    def __missing__(self, name: str) -> NoReturn:
        has = f"only {', '.join(self)}" if self else "none"
        advice = "" if self else f", or the class `inputs = {{{name!r}: [...]}}` with the values to try"
        raise KeyError(f"the node has no input {name!r}, but {has}; give the network such a column{advice}")


@functools.lru_cache(maxsize=4096)
def inputs_of(row: str) -> Mapping[str, Any]:
    """`node.inputs`, from a JSON object."""
    return types.MappingProxyType(_Inputs({name: _frozen(value) for name, value in json.loads(row).items()}))


def _frozen(value: Any) -> Any:
    if isinstance(value, dict):
        return types.MappingProxyType({name: _frozen(item) for name, item in value.items()})
    return tuple(map(_frozen, value)) if isinstance(value, list) else value


def as_row(inputs: Mapping[Any, Any]) -> str:
    """The JSON object for `inputs_of`. A value that JSON lacks becomes its text, and NaN becomes None."""

    def plain(value: Any) -> Any:
        value = value.tolist() if hasattr(value, "tolist") else value
        if isinstance(value, Mapping):
            return {str(name): plain(item) for name, item in value.items()}
        if isinstance(value, list | tuple):
            return [plain(item) for item in value]
        return None if value != value else value

    return json.dumps(plain(inputs), default=str)
