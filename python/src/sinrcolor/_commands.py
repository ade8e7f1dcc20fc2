"""The commands as functions. Their keywords, and the help for each, come from the program's own options."""

from __future__ import annotations

import inspect
import json
import os
import textwrap
from collections.abc import Callable, Mapping
from pathlib import Path
from types import MappingProxyType
from typing import TYPE_CHECKING, Any, TypeVar, overload

from . import _job, _sweep, _workers
from ._call import InMemory, call, keywords
from ._declaration import Declaration, is_class
from ._errors import InputError
from ._parameters import as_text
from ._protocol import Protocol
from ._results import Collection, Explorer, Links, Probabilities, Replay, Run, Schedule, Sweep, Verdicts, Verification

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from . import _keywords
    from ._frame import Runs

# One of the `PROTOCOLS` by its name, or a class of your own: an instance, the class, or "FILE.py:CLASS".
AnyProtocol = str | Protocol | type[Protocol]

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
def links(network: Any = None, *, progress: bool | None = None, **options: Unpack[_keywords.Links]) -> Links:
    """List the directed links with their mean powers. `network` is as for `run`."""
    return call("links", Links, {"network": network, **options}, progress)


@_with_keywords
def schedule(network: Any = None, *, progress: bool | None = None, **options: Unpack[_keywords.Schedule]) -> Schedule:
    """Make a TDMA frame that is feasible under SINR. `network` is as for `run`."""
    return call("schedule", Schedule, {"network": network, **options}, progress)


@_with_keywords
def collect(network: Any = None, *, progress: bool | None = None, **options: Unpack[_keywords.Collect]) -> Collection:
    """Plan a tree and its cells, which bring each node's packets to a sink. `network` is as for `run`.

    `sink` is an id, or a list of them. `keep` is a path, or an earlier result.
    """
    return call("collect", Collection, {"network": network, **options}, progress)


@_with_keywords
def verify(
    network: Any = None, colors: Any = None, *, progress: bool | None = None, **options: Unpack[_keywords.Verify]
) -> Verification:
    """Check anyone's coloring, or with `schedule=True` a TDMA frame. `network` is as for `run`.

    With `collection=True` it checks a plan, and `colors` is a path, the result of `collect`, or a dict as in the file.
    Otherwise `colors` is a path, the result of `run` or `schedule`, a dict from id to color or slot, or a
    pandas series or frame. Give the radio's keywords and the seed that it was made with: they decide who is a neighbor.
    """
    return call("verify", Verification, {"network": network, "colors": colors, **options}, progress)


@_with_keywords
def check(
    protocol: AnyProtocol | None = None, *, progress: bool | None = None, **options: Unpack[_keywords.Check]
) -> Verdicts:
    """Explore every run of a protocol on a small graph. With no protocol, run the standard suite.

    `protocol` names one of the `PROTOCOLS`, or is a `Protocol` of your own. `topology` may be a
    NetworkX graph too, whose edges are the links unless a keyword of the radio is given.
    """
    return call("check", Verdicts, {"protocol": protocol, **options}, progress)


@_with_keywords
def prove(protocol: AnyProtocol, *, progress: bool | None = None, **options: Unpack[_keywords.Prove]) -> Verdicts:
    """Prove the invariants of a protocol for every network up to `max_degree`, of any size."""
    return call("prove", Verdicts, {"protocol": protocol, **options}, progress)


@_with_keywords
def explore(
    protocol: AnyProtocol | None = None, *, progress: bool | None = None, **options: Unpack[_keywords.Explore]
) -> Explorer:
    """Check a model as `check` does, or open a `saved` counterexample, and serve it to a browser on 127.0.0.1."""
    if (saved := options.get("saved")) is not None and is_class(protocol):
        return call("explore", Explorer, options, progress, _for_saved(saved, protocol))
    return call("explore", Explorer, {"protocol": protocol, **options}, progress)


@_with_keywords
def replay(
    saved: str | os.PathLike[str], protocol: AnyProtocol | None = None, *, progress: bool | None = None
) -> Replay:
    """Run a saved counterexample through the simulator's driver. For a class of your own, give it as `protocol`."""
    if protocol is not None and not is_class(protocol):
        raise InputError("the file names its protocol; give one only if that is a class of your own")
    return call("replay", Replay, {"saved": saved}, progress, _for_saved(saved, protocol) if protocol else None)


def _for_saved(saved: Any, protocol: Any) -> InMemory:
    """A saved counterexample has its own parameters, so those given to an instance would be lost unseen."""
    declared = Declaration(protocol)
    try:
        model = json.loads(Path(saved).expanduser().read_bytes())["model"]
    except (OSError, ValueError, LookupError, TypeError):
        # The command says what is wrong with it.
        model = {}
    for name, value in vars(declared.protocol).items():
        key = declared.constants.keys.get(name)
        if key in model and model[key] not in (value, as_text(value)):
            _job.warn(f"the counterexample was saved with {name}={model[key]}, which is used in place of {value!r}")
    return InMemory(classes=[declared])


@_with_keywords
def probability(
    protocol: AnyProtocol | None = None, *, progress: bool | None = None, **options: Unpack[_keywords.Probability]
) -> Probabilities:
    """Find the chance that a run of a protocol is not valid, with the radio and the constants of `run`.

    `topology` is then a deployment's path, frame or graph with `pos`. With no protocol, find the exact chance that
    Rand4DeltaColoring has failed after each phase on a small graph, which may be a NetworkX graph too.
    """
    return call("probability", Probabilities, {"protocol": protocol, **options}, progress)


@overload
def sweep(
    experiment: str | os.PathLike[str], *, progress: bool | None = None, **options: Unpack[_keywords.Sweep]
) -> Sweep: ...
@overload
def sweep(
    experiment: Mapping[str, Any], *, progress: bool | None = None, **options: Unpack[_keywords.Sweep]
) -> Runs: ...
@_with_keywords
def sweep(experiment: Any, *, progress: bool | None = None, **options: Unpack[_keywords.Sweep]) -> Sweep | Runs:
    """Run an experiment on every core, and write its results, tables and plots to the folder `out`.

    `experiment` is a TOML file, or a dict with the same keys. For a dict it returns a pandas frame with
    a row for each run, and needs no `out`. There, `algorithm` may be classes and `file` any network of `run`.
    """
    if not isinstance(experiment, Mapping):
        return _sweep_on_all_cores({"experiment": experiment, **options}, progress, _sweep.of_file(experiment))
    from ._frame import Runs

    with _sweep.WrittenExperiment(experiment) as written:
        given = {"experiment": written.path, **options, "out": options.get("out") or written.folder / "out"}
        result = _sweep_on_all_cores(given, progress, written.in_memory)
        return Runs(result.to_pandas() if result["results"] else None)


def _sweep_on_all_cores(given: dict[str, Any], progress: bool | None, in_memory: InMemory) -> Sweep:
    line = _job.ProgressLine(progress)
    if in_memory.classes and (processes := _workers.count(given)) > 1:
        given = {**given, "threads": 1}
        _job.wait(_workers.Workers(processes, given, in_memory), line, in_memory.told)
    return call("sweep", Sweep, given, line, in_memory)
