"""Distributed Δ+1 coloring under SINR interference: simulate it, model-check it, and schedule with it.

Each function is a command of the program `sinrcolor`, with its flags as keywords:

>>> import sinrcolor
>>> sinrcolor.run([(0, 0), (5, 0), (10, 0)], range=8, algorithm="direct").valid
True
>>> sinrcolor.check("mis", topology="path:3").holds
True
"""

from . import _native
from ._commands import PROTOCOLS, check, probability, prove, run, schedule, sweep, verify
from ._errors import FileError, InputError, SinrcolorWarning
from ._results import Probabilities, Result, Run, Schedule, Sweep, Verdicts, Verification

__version__: str = _native.VERSION

__all__ = [
    "PROTOCOLS",
    "FileError",
    "InputError",
    "Probabilities",
    "Result",
    "Run",
    "Schedule",
    "SinrcolorWarning",
    "Sweep",
    "Verdicts",
    "Verification",
    "check",
    "probability",
    "prove",
    "run",
    "schedule",
    "sweep",
    "verify",
]
