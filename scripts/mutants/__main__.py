"""Tries each mutant of the protocols and the properties against the standard suite, and then the tests.

Usage: python3 scripts/mutants [REGEX]     only the mutants whose names match, if it is given

It needs cargo-mutants, and fails if a mutant survives that harmless.txt does not explain.
"""

import os
import re
import resource
import subprocess
import sys
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from itertools import chain
from pathlib import Path

import shared_build
from checks import Check, Outcome, suite_models, tests
from shared_build import Mutant

ROOT = Path(__file__).resolve().parents[2]
WORK = ROOT / "target/mutants"
MEMORY = 4 << 30

UNVIABLE, MISSED = "does not compile", "MISSED"

Result = tuple[Mutant, str, str]
"""A mutant, what became of it, and the check that caught it."""


def is_harmless(mutant: Mutant) -> bool:
    """The list has the source line in place of its number, which moves with every edit."""
    name = re.sub(r":\d+:\d+:", ":", mutant.name)
    return f"{name} @ {mutant.line}" in Path(__file__).with_name("harmless.txt").read_text().splitlines()


def tried(mutant: Mutant, checks: list[Check]) -> Result:
    for check in checks:
        # A check that never calls the function cannot tell the mutant apart.
        if mutant.function in check.calls and (outcome := check.outcome(mutant.number)) != Outcome.PASSED:
            return mutant, f"{'the suite' if check.is_model else 'a test'} {outcome.value}", check.name
    return mutant, MISSED, ""


def in_one_build(everything: list[Mutant], wanted: list[Mutant]) -> Iterator[Result]:
    if not wanted:
        return
    copy = WORK / "copy"
    # Found in a folder of their own, so that an unchanged copy needs no new build.
    viable = shared_build.viable(ROOT, WORK / "trial", everything)
    shared_build.write_copy(ROOT, copy, viable)
    yield from ((mutant, UNVIABLE, "") for mutant in wanted if mutant not in viable)
    checks = suite_models(copy) + tests(copy)
    resource.setrlimit(resource.RLIMIT_DATA, (MEMORY, MEMORY))
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        list(pool.map(Check.measure, checks))
        checks.sort(key=lambda check: (not check.is_model, check.seconds))
        yield from pool.map(lambda mutant: tried(mutant, checks), (it for it in wanted if it in viable))


def in_own_build(mutant: Mutant) -> Result:
    """Against the tests of its own package."""
    copy = WORK / "trial"
    shared_build.write_copy(ROOT, copy, [])
    folder = copy / mutant.file.split("/src/")[0]

    def passes(*flags: str) -> bool:
        return not subprocess.run(["cargo", "test", "--tests", *flags], cwd=folder, capture_output=True).returncode

    if not passes():
        raise SystemExit(f"the tests in {folder} fail with no mutant")
    text, (start, end) = (ROOT / mutant.file).read_text(), mutant.span
    (copy / mutant.file).write_text(f"{text[:start]} {mutant.replacement} {text[end:]}")
    if not passes("--no-run"):
        return mutant, UNVIABLE, ""
    return mutant, MISSED if passes() else "a test failed", ""


def main() -> int:
    everything = shared_build.listed(ROOT)
    wanted = [mutant for mutant in everything if re.search("".join(sys.argv[1:2]), mutant.name)]
    shared, constant = [it for it in wanted if it.body], [it for it in wanted if not it.body]
    counts: Counter[str] = Counter()
    for mutant, fate, check in chain(map(in_own_build, constant), in_one_build(everything, shared)):
        fate = "harmless" if fate == MISSED and is_harmless(mutant) else fate
        counts[fate] += 1
        print(fate, f"{mutant.name} @ {mutant.line}", check, sep="\t", flush=True)
    print(f"{len(wanted)} mutants:", ", ".join(f"{fate}: {count}" for fate, count in counts.most_common()))
    return 1 if counts[MISSED] else 0


if __name__ == "__main__":
    sys.exit(main())
