"""What a user's protocol is written with."""

from __future__ import annotations

import inspect
from collections.abc import Callable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, ClassVar, Literal, SupportsFloat, TypeVar

from ._errors import ProtocolError
from ._native import Node

if TYPE_CHECKING:
    from typing_extensions import dataclass_transform
else:

    def dataclass_transform(**_: object) -> Callable[[type], type]:
        return lambda cls: cls


Condition = TypeVar("Condition", bound=Callable[[Any, Node], object] | Callable[[Any, Node, Node], object])
Metric = TypeVar("Metric", bound=Callable[[Any, Node], SupportsFloat | None])
Method = TypeVar("Method")

# The attribute in which a decorator notes what a method is.
MARK = "__sinrcolor__"


@dataclass_transform(kw_only_default=True, eq_default=False)
class Protocol:
    """A protocol of your own: what a node does when something happens to it.

    What `wake` does counts from the node's first slot, and what the other handlers do from the next
    slot. A handler may be called twice for one event, or not at all if its answer is known. So it
    may depend only on its arguments and `node.random(n)`, and change only the node.

    Each annotated attribute of the class, such as `p: float = 0.1`, is a parameter.
    """

    endless: ClassVar[bool] = False
    """Whether its nodes never finish. A run then ends when the goals first hold."""

    ids: ClassVar[Literal["equality", "order"] | None] = None
    """That ids are only compared with each other: for equality, or also by size. A proof needs one of the two."""

    inputs: ClassVar[Mapping[str, Sequence[Any]]] = {}
    """For nodes that have no inputs, the values of each. A check tries all, and a run takes the first."""

    def __init__(self, **parameters: Any) -> None:
        known = parameters_of(type(self))
        for name, value in parameters.items():
            if name not in known:
                example = f"{name}: {type(value).__name__} = {value!r}"
                raise TypeError(f"{type(self).__name__} has no parameter {name!r}; declare one as `{example}`")
            setattr(self, name, value)
        for name in known:
            if not hasattr(self, name):
                raise TypeError(f"{type(self).__name__} needs a value for {name!r}, which has no default")

    def __repr__(self) -> str:
        values = (f"{name}={getattr(self, name)!r}" for name in parameters_of(type(self)))
        return f"{type(self).__name__}({', '.join(values)})"

    def wake(self, node: Node) -> None:
        """The node's first slot starts, or its first after a reboot."""

    def receive(self, node: Node, message: Any, sender: int) -> None:
        """It has decoded a neighbor's message."""

    def timer(self, node: Node) -> None:
        """The slots of `node.set_timer` have ended."""
        raise ProtocolError(f"{type(self).__name__} sets a timer, but has no handler `timer(self, node)`")

    def busy(self, node: Node) -> None:
        """It has listened, sensed energy and decoded nothing."""


def invariant(method: Condition) -> Condition:
    """Marks a method of `(self, node)`, or of a link's `(self, a, b)`, that must be true in every slot."""
    return _marked(method, "invariant")


def goal(method: Condition) -> Condition:
    """Marks such a method that must be true at the end of a run, and in a check must stay within reach."""
    return _marked(method, "goal")


def metric(method: Metric) -> Metric:
    """Marks a method of `(self, node)` that gives a number at the end of a run, or None."""
    return _marked(method, "metric")


def _marked(method: Method, mark: str) -> Method:
    if getattr(method, MARK, mark) != mark:
        raise ProtocolError(f"a method cannot have both @{mark} and @{getattr(method, MARK)}; write two")
    setattr(method, MARK, mark)
    return method


def parameters_of(cls: type[Protocol]) -> dict[str, Any]:
    """From each parameter's name to its annotation."""
    annotated = {name: kind for base in reversed(cls.__mro__) for name, kind in inspect.get_annotations(base).items()}
    return {
        name: kind
        for name, kind in annotated.items()
        if not name.startswith("_") and name not in vars(Protocol) and "ClassVar" not in str(kind)
    }
