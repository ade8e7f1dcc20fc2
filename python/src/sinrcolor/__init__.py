"""Distributed Δ+1 coloring under SINR interference: simulate it, model-check it, and schedule with it.

Each function is a command of the program `sinrcolor`, with its flags as keywords:

>>> import sinrcolor
>>> sinrcolor.run([(0, 0), (5, 0), (10, 0)], range=8, algorithm="direct").valid
True
>>> sinrcolor.check("mis", topology="path:3").holds
True

A subclass of `Protocol` is a protocol of your own, which each of them takes too.
"""

from . import _native
from ._commands import (
    PROTOCOLS,
    check,
    collect,
    explore,
    links,
    probability,
    prove,
    replay,
    run,
    schedule,
    sweep,
    verify,
)
from ._errors import FileError, InputError, ProtocolError, SinrcolorWarning
from ._native import Node
from ._protocol import Protocol, goal, invariant, metric
from ._results import (
    Collection,
    Explorer,
    Links,
    Probabilities,
    Replay,
    Result,
    Run,
    Schedule,
    Sweep,
    Verdicts,
    Verification,
)

__version__: str = _native.VERSION

__all__ = [
    "PROTOCOLS",
    "Collection",
    "Explorer",
    "FileError",
    "InputError",
    "Links",
    "Node",
    "Probabilities",
    "Protocol",
    "ProtocolError",
    "Replay",
    "Result",
    "Run",
    "Schedule",
    "SinrcolorWarning",
    "Sweep",
    "Verdicts",
    "Verification",
    "check",
    "collect",
    "explore",
    "goal",
    "invariant",
    "links",
    "metric",
    "probability",
    "prove",
    "replay",
    "run",
    "schedule",
    "sweep",
    "verify",
]

# Tracebacks, `help` and pickles then have the public name of a class, and not its private module.
for _name in __all__:
    if isinstance(globals()[_name], type):
        globals()[_name].__module__ = __name__
