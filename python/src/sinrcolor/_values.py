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

# The key of what stands for an input that a row cannot hold.
LEFT_OUT = "<left out>"
WHAT_INPUTS_HOLD = "inputs may hold only numbers, text, True, False, None, lists, and dicts with text as keys"

Maker = tuple[str, Callable[..., Any]]
_makers: dict[object, Maker] = {}
_names: set[str] = set()


class Id(int):
    """A node's id, for a class that declares how it uses ids. The type tells it from other numbers."""

    __slots__ = ()
    __hash__ = int.__hash__


def _refuse_to_compute(*_: object) -> NoReturn:
    raise ProtocolError("the class declares `ids`, so it may only compare them, and not compute with them")


def _comparing(compare: Callable[[int, Any], bool]) -> Callable[[int, Any], bool]:
    """The tests of a declaration try only some ids, so they could miss the one that is singled out."""

    def compare_ids(id: int, other: Any) -> bool:
        # A negative number is no id, and may stand for none.
        if type(other) is int and other >= 0:
            raise ProtocolError(f"the class declares `ids`, so it may not compare one with the number {other}")
        return compare(id, other)

    return compare_ids


for _name in ["eq", "ne", "lt", "le", "gt", "ge"]:
    setattr(Id, f"__{_name}__", _comparing(getattr(int, f"__{_name}__")))
for _name in ["add", "sub", "mul", "truediv", "floordiv", "mod", "pow", "lshift", "rshift", "and", "or", "xor"]:
    setattr(Id, f"__{_name}__", _refuse_to_compute)
    setattr(Id, f"__r{_name}__", _refuse_to_compute)


def split(value: Any, place: str) -> tuple[str, Callable[..., Any], Iterable[Any]]:
    """A function that makes `value` again, with a name that no other has, and its arguments."""
    kind: Any = type(value)
    if kind is int:
        return *_maker(int, lambda text: int(text, 16)), [hex(value)]
    if kind is bytes:
        return *_maker(bytes, bytes.fromhex), [value.hex()]
    if kind is Fraction:
        return *_maker(Fraction, Fraction), value.as_integer_ratio()
    if isinstance(value, tuple) and hasattr(kind, "_fields"):
        return *_maker(kind, lambda *items: tuple.__new__(kind, items)), value
    if dataclasses.is_dataclass(kind) and value.__dataclass_params__.frozen:
        names = [field.name for field in dataclasses.fields(kind)]
        return *_maker(kind, functools.partial(_dataclass, kind, names)), [getattr(value, name) for name in names]
    if kind.__module__ == "numpy" and kind.__hash__ and type(item := value.item()) in (bool, int, float):
        return *_maker(kind, kind), [item]
    _refuse_if_mutable(value, place)
    return *_maker((kind, value), lambda: value), []


def _maker(key: object, make: Callable[..., Any]) -> Maker:
    if key not in _makers:
        name = repr(key)
        # A notebook may define a class again.
        while name in _names:
            name += "'"
        _names.add(name)
        _makers[key] = (name, make)
    return _makers[key]


def _dataclass(kind: Any, names: list[str], *values: Any) -> Any:
    made = object.__new__(kind)
    for name, value in zip(names, values, strict=True):
        object.__setattr__(made, name, value)
    return made


def _refuse_if_mutable(value: Any, place: str) -> None:
    kind: Any = type(value)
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
    def __getitem__(self, name: str) -> Any:
        value = super().__getitem__(name)
        if isinstance(value, Mapping) and LEFT_OUT in value:
            raise ProtocolError(f"the input {name!r} holds a {value[LEFT_OUT]}, but {WHAT_INPUTS_HOLD}")
        return value

    def get(self, name: str, default: Any = None) -> Any:
        return self[name] if name in self else default  # noqa: SIM401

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
    """The JSON object for `inputs_of`. A value that it cannot hold is an error only if a handler reads it."""

    def plain_or_left_out(value: Any) -> Any:
        try:
            return _plain(value)
        except TypeError:
            return {LEFT_OUT: type(value).__name__}

    return json.dumps({str(name): plain_or_left_out(value) for name, value in inputs.items()})


def _plain(value: Any) -> Any:
    value = value.tolist() if hasattr(value, "tolist") else value
    if isinstance(value, Mapping) and all(type(name) is str for name in value):
        return {name: _plain(item) for name, item in value.items()}
    if type(value) in (list, tuple):
        return [_plain(item) for item in value]
    if value is None or type(value) in (bool, int, float, str):
        # NaN is how a frame has an empty cell.
        return None if value != value else value
    raise TypeError
