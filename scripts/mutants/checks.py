"""What a mutant is tried against: each model of the standard suite, and each test, by itself."""

import json
import os
import subprocess
import tempfile
import time
from dataclasses import dataclass, field
from enum import Enum
from pathlib import Path

from shared_build import PACKAGES

MODEL_PACKAGES = [f"--package=sinrcolor-{name}" for name in ("model", "search", "proof")]

INCONCLUSIVE = 3


class Outcome(Enum):
    PASSED = "passed"
    FAILED = "failed"
    CUT_OFF = "did not end"


@dataclass
class Check:
    name: str
    command: list[str]
    folder: Path
    is_model: bool
    expected: object = None
    seconds: float = 0
    calls: set[int] = field(default_factory=set)

    def run(self, variables: dict[str, str], timeout: float | None) -> subprocess.CompletedProcess[bytes]:
        return subprocess.run(
            self.command, cwd=self.folder, env=os.environ | variables, capture_output=True, timeout=timeout
        )

    def findings(self, ran: subprocess.CompletedProcess[bytes]) -> object:
        """All that the suite, or the test harness, holds a run to."""
        if not self.is_model or ran.returncode not in (0, 1):
            return ran.returncode
        models = json.loads(ran.stdout)["results"]
        return [(one["verdict"], one["vacuous"]) for model in models for one in model["properties"]]

    def measure(self) -> None:
        """Runs it with no mutant."""
        with tempfile.NamedTemporaryFile() as calls:
            start = time.monotonic()
            ran = self.run({"CALLS": calls.name}, None)
            self.seconds = time.monotonic() - start
            self.calls = set(map(int, calls.read().split()))
        self.expected = self.findings(ran)
        if ran.returncode > self.is_model or ran.returncode < 0:
            raise SystemExit(f"{self.name} fails with no mutant:\n{ran.stdout.decode()}{ran.stderr.decode()}")

    def outcome(self, mutant: int) -> Outcome:
        try:
            ran = self.run({"MUTANT": str(mutant)}, 10 + 10 * self.seconds)
        except subprocess.TimeoutExpired:
            return Outcome.CUT_OFF
        if self.findings(ran) == self.expected:
            return Outcome.PASSED
        return Outcome.CUT_OFF if self.is_model and ran.returncode == INCONCLUSIVE else Outcome.FAILED


def built(copy: Path, *arguments: str) -> list[tuple[str, Path]]:
    """Each program that cargo builds, with its package's folder."""
    output = subprocess.check_output(["cargo", *arguments, "--release", "--message-format=json"], cwd=copy)
    artifacts = (json.loads(line) for line in output.splitlines())
    return [(it["executable"], Path(it["manifest_path"]).parent) for it in artifacts if it.get("executable")]


def suite_models(copy: Path) -> list[Check]:
    [(sinrcolor, _)] = built(copy, "build", "--package=sinrcolor")
    subprocess.run([sinrcolor, "check"], check=True, stdout=subprocess.DEVNULL)
    checks = []
    for line in (copy / "lab/src/commands/check/suite.txt").read_text().splitlines():
        if line and not line.startswith("#"):
            protocol, *options = (word for word in line.split() if not word.startswith(("violated=", "vacuous=")))
            flags = [f"--{option.replace('_', '-').removesuffix('=true')}" for option in options]
            command = [sinrcolor, "check", protocol, *flags, "--max-states=2e6", "--threads=1", "--json"]
            checks.append(Check(" ".join([protocol, *options]), command, copy, is_model=True))
    return checks


def tests(copy: Path) -> list[Check]:
    checks = []
    for program, folder in built(copy, "test", "--no-run", "--tests", *PACKAGES, *MODEL_PACKAGES):
        for line in subprocess.check_output([program, "--list", "--format=terse"], text=True).splitlines():
            name = line.removesuffix(": test")
            checks.append(Check(name, [program, "--exact", name], folder, is_model=False))
    return checks
