"""Writes the types of the keywords, from the options of the installed package. A test fails if they are stale."""

from pathlib import Path

from sinrcolor import _native
from sinrcolor._call import keywords

STUB = Path(__file__).parent / "src/sinrcolor/_keywords.pyi"
COMMANDS = ["run", "links", "schedule", "collect", "verify", "check", "prove", "explore", "probability", "sweep"]
# The sections of the help that are the same in every command that has them.
BASES = {
    "Radio": "_Radio",
    "Collection": "_Collection",
    "Energy": "_Energy",
    "Reading the file (detected, unless it is ambiguous)": "_Reading",
    "Constants (small unless given; each verdict names them)": "_ModelConstants",
}
HEAD = """\
# Written by write_stubs.py.
import os
from collections.abc import Mapping, Sequence
from typing import Any, Literal, SupportsFloat, TypeAlias

from typing_extensions import Required, TypedDict

from ._protocol import Protocol

_Protocol: TypeAlias = str | Protocol | type[Protocol]
_Path: TypeAlias = str | os.PathLike[str]
_Value: TypeAlias = SupportsFloat | str | Sequence[str] | Mapping[str, str | int]
"""


def annotation(key: _native.Keyword) -> str:
    if key.is_switch:
        kind = "bool"
    elif key.is_path:
        kind = "Any" if key.name in ("initial", "topology", "keep") else "_Path"
    elif key.name == "sink":
        kind = "Any"
    else:
        # A protocol's name is often in a variable.
        choices = [f'"{choice}"' for choice, _ in key.choices]
        kind = "_Protocol" if key.name == "algorithm" else f"Literal[{', '.join(choices)}]" if choices else "_Value"
    # A sweep of a dict needs no folder.
    if key.is_required and key.name != "out":
        return f"Required[{kind}]"
    return kind if kind == "Any" else f"{kind} | None"


def stub() -> str:
    bases: dict[str, list[str]] = {}
    commands = []
    for command in COMMANDS:
        members: dict[str, list[str]] = {}
        for name, key in keywords(command).items():
            if not key.is_positional:
                members.setdefault(BASES.get(key.section, ""), []).append(f"    {name}: {annotation(key)}\n")
        own = members.pop("")
        bases |= members
        commands.append(typed_dict(command.title(), list(members), own))
    return "\n".join([HEAD, *(typed_dict(name, [], lines) for name, lines in bases.items()), *commands])


def typed_dict(name: str, bases: list[str], lines: list[str]) -> str:
    return f"class {name}({', '.join(bases) or 'TypedDict'}, total=False):\n{''.join(lines)}"


if __name__ == "__main__":
    STUB.write_text(stub(), encoding="utf-8")
