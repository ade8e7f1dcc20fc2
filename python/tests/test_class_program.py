"""The command that pip installs, and classes against the same handlers in Rust."""

import json
import os
import shlex
import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest

ROOT = Path(__file__).parents[2]
INSTALLED = Path(sys.executable).with_name("sinrcolor")
IN_RUST = Path(os.environ.get("SINRCOLOR", ROOT / "target/release/sinrcolor")).with_name("own-protocol")
FAR = """
import sinrcolor
open("was-run", "w").close()

class Far(sinrcolor.Protocol):
    most: int = 0
    endless = True

    def wake(self, node):
        node.hops = 0
        node.repeat(1, 0.5)

    def receive(self, node, message, sender):
        node.hops = 1 // message

    @sinrcolor.invariant
    def near(self, node):
        return node.hops <= self.most
"""


def program(line, code=0, program=INSTALLED):
    ran = subprocess.run([program, *shlex.split(line)], capture_output=True, encoding="utf-8", check=False)
    assert code is None or ran.returncode == code, ran.stderr
    return ran


def both(name, line):
    """What a command gives for the handlers in Rust and for the class."""
    for binary, protocol in [(IN_RUST, name), (INSTALLED, f"{ROOT}/examples/classes/{name}.py:{name.title()}")]:
        ran = program(line.replace("NAME", protocol) + " --json", None, binary)
        assert ran.returncode != 2, ran.stderr
        yield json.loads(ran.stdout)


@pytest.fixture(autouse=True)
def networks(in_scratch_folder, office):
    nodes = pd.read_csv(office)
    nodes.assign(source=nodes.index == 0).to_csv("office.csv", index=False)
    Path("line.csv").write_text("id,x,y,source\na,0,0,true\nb,5,0,false\nc,10,0,false\n")


@pytest.mark.parametrize("name", ["gossip", "trickle", "pairing", "backoff"])
@pytest.mark.parametrize(
    "flags",
    ["--seed 2", "--clock offset --wake-window 9", "--fading rayleigh --crash 0.2 --crash-window 9 --reboot-after 3"],
)
def test_the_traces_are_those_of_rust(name, flags):
    runs = both(name, f"run office.csv --range 8 --algorithm NAME --max-slots 150 --trace trace.jsonl {flags}")
    (rust, rust_trace), (python, python_trace) = ((run, Path("trace.jsonl").read_text().splitlines()) for run in runs)
    # The first line names the protocol.
    assert rust_trace[1:] == python_trace[1:] and rust["receptions"] > 20
    assert all(rust[key] == python[key] for key in ("valid", "slots", "per_node", "metrics", "violations"))


@pytest.mark.parametrize(
    ("name", "flags"),
    [
        ("gossip", "--topology cycle:4"),
        ("gossip", "--topology path:3 --crashes 1 --reboot --clock offset"),
        ("trickle", "--topology path:3"),
        ("trickle", "--topology line.csv --range 8 --channel sinr --k 2"),
        ("trickle", "--topology clique:2 --engine stateright"),
        ("pairing", "--all 4"),
        ("pairing", "--topology path:3 --crashes 1 --reboot"),
        ("backoff", "--topology line.csv --range 8 --channel sinr"),
    ],
)
def test_the_verdicts_and_states_are_those_of_rust(name, flags):
    def summary(result):
        verdicts = [(one["name"], one["verdict"], one["steps"]) for one in result["properties"]]
        return result["states"], result["transitions"], result["cut_off"], verdicts

    rust, python = ([summary(one) for one in checked["results"]] for checked in both(name, f"check NAME {flags}"))
    assert rust == python and all(cut_off is None for _, _, cut_off, _ in rust)


@pytest.mark.parametrize("name", ["gossip", "trickle", "backoff"])
def test_the_exact_chances_are_those_of_rust(name):
    rust, python = both(name, "probability NAME --topology line.csv --range 8 --max-slots 12 --method exact")
    assert 0 < rust["chance_of_failure"]["low"] < 1
    assert all(rust[key] == python[key] for key in ("chance_of_failure", "properties", "mean_slots", "states"))


def test_the_proof_is_that_of_rust():
    rust, python = (proved["results"][0] for proved in both("pairing", "prove NAME --max-degree 3"))
    assert [one["verdict"] for one in rust["properties"]] == ["holds"]
    assert all(rust[key] == python[key] for key in ("properties", "node_states", "link_states"))


def test_it_prints_what_the_program_prints(command, office):
    assert program(f"run {office} --range 8").stdout == command("run", office, "--range", 8)
    assert program("--version").stdout == command("--version")


def test_a_saved_counterexample_runs_no_code_that_is_not_named_again():
    Path("far.py").write_text(FAR)
    assert "holds" in program("check --algorithm far.py:Far --topology clique:2 --most 1").stdout
    printed = program("check far.py:Far --topology clique:2 --save far.json", 1).stdout
    assert "sinrcolor explore far.py:Far --topology clique:2" in printed
    Path("was-run").unlink()
    for line in ["replay far.json", "explore --from far.json --port 0"]:
        assert '"far.py:Far"' in program(line, 2).stderr
    assert not Path("was-run").exists()
    assert "recurs in slot" in program("replay far.json --algorithm ./far.py:Far", 1).stdout
    line = [INSTALLED, "explore", "--from", "far.json", "--algorithm=far.py:Far", "--port", "0"]
    with subprocess.Popen(line, stdout=subprocess.PIPE, text=True) as server:
        first = server.stdout.readline()
        server.terminate()
    assert first.startswith("Open http://127.0.0.1:")


def test_a_sweep_takes_a_class_from_its_file():
    Path("far.py").write_text(FAR)
    Path("e.toml").write_text(
        'format = 1\nalgorithm = "far.py:Far"\nnodes = 9\nmost = [0, 1]\nmax_slots = 99\nseeds = 1'
    )
    program("sweep e.toml --out out")
    assert list(pd.read_csv("out/results.csv")["valid"]) == [False, True]


def test_errors_exit_with_2():
    Path("far.py").write_text(FAR.replace("repeat(1,", "repeat(0,"))
    told = program("run line.csv --range 8 --algorithm far.py:Far --trace t.jsonl", 2).stderr
    assert "1 // message" in told and "ZeroDivisionError" in told and "with seed 1" in told and "panic" not in told
    assert not list(Path().glob("*t.jsonl*"))
    assert "but only Far" in program("run line.csv --algorithm far.py:Near", 2).stderr
    assert program("run line.csv --algorithm near.py:Far", 2).stderr.startswith("error: cannot read near.py")
