import json
import os
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def office():
    return ROOT / "examples/office.csv"


@pytest.fixture
def command():
    """Runs the program, and gives its standard output, parsed if it is JSON."""
    program = os.environ.get("SINRCOLOR", ROOT / "target/release/sinrcolor")

    def run(*arguments):
        ran = subprocess.run([program, *map(str, arguments)], capture_output=True, encoding="utf-8", check=False)
        assert ran.returncode != 2, ran.stderr
        return json.loads(ran.stdout) if "--json" in arguments else ran.stdout

    return run
