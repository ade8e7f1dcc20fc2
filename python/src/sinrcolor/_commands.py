"""The commands as functions. Their keywords, and the help for each, come from the program's own options."""

from __future__ import annotations

import inspect
import os
import textwrap
from collections.abc import Callable, Mapping
from types import MappingProxyType
from typing import TYPE_CHECKING, Any, TypeVar

from ._call import call, keywords
from ._results import Probabilities, Run, Schedule, Sweep, Verdicts, Verification

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from . import _keywords

Function = TypeVar("Function", bound=Callable[..., Any])

PROTOCOLS: Mapping[str, str] = MappingProxyType(dict(keywords("run")["algorithm"].choices))
"""The name of each protocol, with what it does."""

PROGRESS_HELP = "Whether a long call shows its progress on standard error [default: in a terminal or a notebook]"


def _with_keywords(function: Function) -> Function:
    """Lists the keywords in the signature and the docstring, where a notebook looks for them."""
    signature = inspect.signature(function)
    own = {name: one for name, one in signature.parameters.items() if one.kind != one.VAR_KEYWORD}
    keys = {name: key for name, key in keywords(function.__name__).items() if name not in own}
    more = [inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=None) for name in keys]
    setattr(function, "__signature__", signature.replace(parameters=[*own.values(), *more]))  # noqa: B010

    lines = [inspect.cleandoc(function.__doc__ or ""), "", "Keywords", "--------"]
    entries = [(name, [choice for choice, _ in key.choices], key.help) for name, key in keys.items()]
    for name, choices, text in [("progress", [], PROGRESS_HELP), *entries]:
        lines.append(f"{name} : {', '.join(map(repr, choices))}" if choices else name)
        lines += textwrap.wrap(text, 100, initial_indent="    ", subsequent_indent="    ")
    function.__doc__ = "\n".join(lines)
    function.__module__ = "sinrcolor"
    return function


@_with_keywords
def run(network: Any = None, *, progress: bool | None = None, **options: Unpack[_keywords.Run]) -> Run:
    """Run a distributed protocol on a network, under SINR interference.

    `network` is a path, an array with a row of 2 or 3 coordinates in meters for each node, a dict from id
    to position, a pandas frame with the columns that a file would have, or a NetworkX graph with `pos`.
    """
    return call("run", Run, {"network": network, **options}, progress)


@_with_keywords
def schedule(network: Any = None, *, progress: bool | None = None, **options: Unpack[_keywords.Schedule]) -> Schedule:
    """Make a TDMA frame that is feasible under SINR. `network` is as for `run`."""
    return call("schedule", Schedule, {"network": network, **options}, progress)


@_with_keywords
def verify(
    network: Any = None, colors: Any = None, *, progress: bool | None = None, **options: Unpack[_keywords.Verify]
) -> Verification:
    """Check anyone's coloring, or with `schedule=True` a TDMA frame. `network` is as for `run`.

    `colors` is a path, the result of `run` or `schedule`, a dict from id to color or slot, or a pandas
    series or frame. Give the radio's keywords and the seed that it was made with: they decide who is a neighbor.
    """
    return call("verify", Verification, {"network": network, "colors": colors, **options}, progress)


@_with_keywords
def check(protocol: str | None = None, *, progress: bool | None = None, **options: Unpack[_keywords.Check]) -> Verdicts:
    """Explore every run of one of the `PROTOCOLS` on a small graph. With no protocol, run the standard suite.

    `topology` may be a NetworkX graph too, whose edges are the links.
    """
    return call("check", Verdicts, {"protocol": protocol, **options}, progress)


@_with_keywords
def prove(protocol: str, *, progress: bool | None = None, **options: Unpack[_keywords.Prove]) -> Verdicts:
    """Prove the invariants of one of the `PROTOCOLS` for every network up to `max_degree`, of any size."""
    return call("prove", Verdicts, {"protocol": protocol, **options}, progress)


@_with_keywords
def probability(
    protocol: str | None = None, *, progress: bool | None = None, **options: Unpack[_keywords.Probability]
) -> Probabilities:
    """Find the chance that a run of one of the `PROTOCOLS` is not valid, with the radio and the constants of `run`.

    `topology` is then a deployment's path or frame. With no protocol, find the exact chance that
    Rand4DeltaColoring has failed after each phase on a small graph, which may be a NetworkX graph too.
    """
    return call("probability", Probabilities, {"protocol": protocol, **options}, progress)


@_with_keywords
def sweep(
    experiment: str | os.PathLike[str], *, progress: bool | None = None, **options: Unpack[_keywords.Sweep]
) -> Sweep:
    """Run the TOML file `experiment` on every core, and write its results, tables and plots to the folder `out`."""
    return call("sweep", Sweep, {"experiment": experiment, **options}, progress)
