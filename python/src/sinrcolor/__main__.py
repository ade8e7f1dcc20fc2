"""The command `sinrcolor` that pip installs. It is the program itself, and FILE.py:CLASS names a protocol too."""

import signal
import sys
import traceback
from pathlib import Path

from . import _native
from ._declaration import Declaration, StartAgain, is_class
from ._errors import InputError

BAD_INPUT = 2
# These take their protocol by its place, and not as --algorithm.
OF_A_MODEL = ("check", "prove", "probability", "explore")


def main() -> int:
    # The program has its own handling of Ctrl-C.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    # Standard output is for the results, so what a class prints goes beside the warnings.
    sys.stdout = sys.stderr
    try:
        return _run(sys.argv[1:])
    except InputError as error:
        print("error:", "".join(traceback.format_exception_only(error)).partition(": ")[2], end="", file=sys.stderr)
    except Exception:
        traceback.print_exc()
    return BAD_INPUT


def _run(typed: list[str]) -> int:
    words, names = _take_classes(typed)
    classes = [Declaration(name) for name in names]
    if words[:1] == ["sweep"]:
        for file in (Path(word) for word in words if word.endswith(".toml")):
            named = [name for name in _native.algorithms_in(file) if is_class(name) and name not in names]
            classes += [Declaration(name, file.parent) for name in dict.fromkeys(named)]
    for warning in (warning for declared in classes for warning in declared.warnings):
        print("warning:", warning, file=sys.stderr)
    while True:
        try:
            return _native.main(["sinrcolor", *words], classes)
        except StartAgain:
            continue


def _take_classes(typed: list[str]) -> tuple[list[str], list[str]]:
    """The arguments as the program takes them, and the classes that they name."""
    command = typed[0] if typed else ""
    reads_a_file = command in ("replay", "sweep") or any(word.partition("=")[0] == "--from" for word in typed)
    words: list[str] = []
    names = []
    for word in typed:
        name = word.removeprefix("--algorithm=")
        if name.endswith(".py"):
            raise InputError(f"name the class too, as in {name}:Flood")
        if not is_class(name):
            words.append(word)
            continue
        names.append(name)
        if words[-1:] == ["--algorithm"]:
            words.pop()
        if not reads_a_file:
            words += [name] if command in OF_A_MODEL else ["--algorithm", name]
    return words, list(dict.fromkeys(names))


if __name__ == "__main__":
    sys.exit(main())
