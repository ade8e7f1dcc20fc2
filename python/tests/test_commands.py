"""Each function does what its command does."""

import doctest
import inspect
import re
import runpy
from fractions import Fraction
from pathlib import Path

import pytest

import sinrcolor

FUNCTIONS = ["run", "schedule", "collect", "verify", "check", "prove", "probability", "sweep"]
EXPERIMENT = 'format = 1\nalgorithm = ["direct", "mis"]\nnodes = [10, 20]\nseeds = 2\n'


def test_run(command, office):
    result = sinrcolor.run(office, range=8, algorithm="direct", clock="offset", wake_window=1e2, seed=3, out="a.csv")
    flags = "--range 8 --algorithm direct --clock offset --wake-window 100 --seed 3 --out b.csv"
    assert result.to_dict() == command("run", office, *flags.split(), "--json")
    assert f"{result}\n" == command("run", office, *flags.split()).replace("--failure ", "failure=")
    assert Path("a.csv").read_bytes() == Path("b.csv").read_bytes()
    assert result.valid and result.coloring == {node["id"]: node["color"] for node in result["coloring"]}


def test_schedule(command, office):
    result = sinrcolor.schedule(office, radio="802.15.4", range="8m", fading="rayleigh", reliability=0.9, channels=2)
    flags = "--radio 802.15.4 --range 8m --fading rayleigh --reliability 0.9 --channels 2"
    assert result.to_dict() == command("schedule", office, *flags.split(), "--json")
    assert result.feasible and set(result.channels.values()) == {0, 1}
    assert "frame" in result and 'fading="rayleigh", reliability=0.9' in str(sinrcolor.schedule(office, range=8))
    assert max(result.slots.values()) == result["frame"] - 1


def test_collect(command, office):
    result = sinrcolor.collect(office, range=8, sink=["lab-1", "lab-9"], period=60, channels=2, effort=0.1, battery=225)
    flags = "--range 8 --sink lab-1 --sink lab-9 --period 1min --channels 2 --effort 0.1 --battery 225mAh"
    assert result.to_dict() == command("collect", office, *flags.split(), "--json")
    assert result.feasible and sinrcolor.verify(office, result, range=8, period=60, collection=True).valid
    assert sinrcolor.verify(office, result.to_dict(), range=7, period=60, collection=True).conflicts
    again = sinrcolor.collect(office, range=8, period=60, keep=result)
    assert (again["changed"], again["keeps_slotframe"]) == ([], True)
    with pytest.raises(sinrcolor.InputError, match="a plan must be"):
        sinrcolor.collect(office, range=8, keep=[1])


def test_collect_keeps_the_ids_of_a_graph_and_reads_its_attributes():
    networkx = pytest.importorskip("networkx")
    graph = networkx.grid_2d_graph(1, 3)
    for node in graph:
        graph.add_node(node, pos=(0, 5 * node[1]), packets=node[1])
    result = sinrcolor.collect(graph, range=6, sink=(0, 0))
    assert result.parents == {(0, 0): None, (0, 1): (0, 0), (0, 2): (0, 1)} and result["frame"] == 5
    assert list(result.to_pandas()["parent"]) == [None, (0, 0), (0, 1)]
    graph.nodes[0, 2]["sink"] = True
    assert sinrcolor.collect(graph, range=6)["sinks"] == ["(0, 2)"]
    assert list(sinrcolor.collect([(0, 0), (5, 0)], range=6, sink=1).to_pandas()["parent"]) == [1, None]


def test_only_the_hops_of_a_plan_are_taken_for_whole_numbers():
    class Halves(sinrcolor.Protocol):
        def wake(self, node):
            node.finished = True

        @sinrcolor.metric
        def hops(self, node):
            return 0.5 if node.id else None

    assert sinrcolor.run([(0, 0), (5, 0)], range=6, algorithm=Halves()).to_pandas()["hops"][1] == 0.5
    plan = sinrcolor.collect([(0, 0), (5, 0), (50, 0)], range=6, sink=0)
    assert plan.to_pandas()["hops"].dtype == "Int64"


@pytest.mark.parametrize("is_frame", [False, True])
def test_verify(command, office, is_frame):
    sinrcolor.schedule(office, range=8, out="frame.csv") if is_frame else sinrcolor.run(
        office, range=9, out="frame.csv"
    )
    result = sinrcolor.verify(office, "frame.csv", range=9, schedule=is_frame)
    assert result.to_dict() == command(
        "verify", office, "frame.csv", "--range", 9, *["--schedule"] * is_frame, "--json"
    )
    assert result.valid != is_frame and bool(result.conflicts) == is_frame


def test_check(command):
    result = sinrcolor.check("mis", topology="clique:2", channel="lossy", property=["independent", "palette"])
    flags = "--topology clique:2 --channel lossy --property independent --property palette"
    assert result.to_dict() == command("check", "mis", *flags.split(), "--json")
    assert result.verdicts == {"independent": "violated", "palette": "holds"}
    assert not result.holds and not result and result.conclusion == "failure"
    assert "sinrcolor explore mis --topology clique:2" in str(result)


def test_prove(command):
    result = sinrcolor.prove("mis", max_degree=1)
    assert result.to_dict() == command("prove", "mis", "--max-degree", 1, "--json")
    assert result.holds and set(result.to_pandas()["verdict"]) == {"holds"}


@pytest.mark.parametrize(("keyword", "value", "graphs"), [("topology", "path:3", 1), ("all", 3, 3)])
def test_probability(command, keyword, value, graphs):
    result = sinrcolor.probability(loss=Fraction(1, 10), phases=4, **{keyword: value})
    assert result.to_dict() == command("probability", f"--{keyword}", value, "--loss", "1/10", "--phases", 4, "--json")
    assert list(result.to_pandas()["phase"]) == [0, 1, 2, 3, 4] * graphs


def test_sweep(command):
    Path("small.toml").write_text(EXPERIMENT)
    result = sinrcolor.sweep("small.toml", out="sweep")
    Path("sweep").rename("first")
    assert result.to_dict() == command("sweep", "small.toml", "--out", "sweep", "--json")
    assert Path("first/results.csv").read_bytes() == Path("sweep/results.csv").read_bytes()
    Path("sweep/results.csv").unlink()
    assert list(result.to_pandas()["nodes"]) == [10, 10, 20, 20] * 2
    assert result._repr_html_().count("<img") == len(list(Path("sweep/plots").iterdir())) > 0


def test_a_shard_that_is_not_the_last_has_no_table():
    Path("small.toml").write_text(EXPERIMENT)
    with pytest.raises(sinrcolor.InputError, match="collect=True"):
        sinrcolor.sweep("small.toml", out="sweep", shard="1/2").to_pandas()
    partial = sinrcolor.sweep("small.toml", out="sweep", collect=True)
    assert partial.conclusion == "cut-off" and len(partial.to_pandas()) == 4


def test_work_that_is_cut_off_is_no_pass():
    verdicts = sinrcolor.check("mis", topology="path:3", max_states=10)
    assert not verdicts.holds and verdicts.conclusion == "cut-off"
    run = sinrcolor.run(random=20, max_slots=1)
    assert not run.valid and not run and run.conclusion == "cut-off"


def test_of_several_graphs_the_worst_verdict_counts():
    result = sinrcolor.check("rand4delta", all=3, property="palette", max_states=3)
    assert list(result.to_pandas()["verdict"].unique()) == ["holds", "inconclusive"]
    assert result.verdicts == {"palette": "inconclusive"}


@pytest.mark.parametrize("name", FUNCTIONS)
def test_every_flag_is_a_keyword_with_its_help(command, name):
    flags = set(re.findall(r"^ +(?:-\w, )?--([\w-]+)", command(name, "--help"), re.MULTILINE)) - {"json", "help"}
    function = getattr(sinrcolor, name)
    parameters = inspect.signature(function).parameters.values()
    keywords = {one.name for one in parameters if one.kind == one.KEYWORD_ONLY} - {"progress"}
    assert keywords == {flag.replace("-", "_") for flag in flags}
    assert keywords <= set(re.findall(r"^\w+", function.__doc__, re.MULTILINE))
    assert not re.search(r"--\w", function.__doc__)


def test_the_protocols_are_the_programs(command):
    listed = re.findall(r"^ +- ([\w-]+): +(.*)", command("prove", "--help"), re.MULTILINE)
    assert dict(listed) == sinrcolor.PROTOCOLS


def test_the_stubs_have_todays_keywords():
    script = runpy.run_path(str(Path(__file__).parents[1] / "write_stubs.py"))
    assert script["STUB"].read_text(encoding="utf-8") == script["stub"](), "run python/write_stubs.py"


def test_the_example_in_the_docstring():
    assert doctest.testmod(sinrcolor) == (0, 3)


@pytest.mark.parametrize("method", ["exact", "sampled"])
def test_the_chance_that_a_protocol_fails(command, tmp_path, method):
    line = tmp_path / "line.csv"
    line.write_text("x,y\n0,0\n8,0\n16,0\n")
    with pytest.warns(sinrcolor.SinrcolorWarning, match="above failure=0.001"):
        result = sinrcolor.probability("mis", topology=line, range=10, kappa1=10, kappa2=8, p1=0.25, method=method)
    flags = f"--range 10 --kappa1 10 --kappa2 8 --p1 0.25 --method {method} --json".split()
    assert result.to_dict() == command("probability", "mis", "--topology", line, *flags)
    assert 0 < result["chance_of_failure"]["low"] < result["chance_of_failure"]["high"] < 1
    assert list(result.to_pandas()["name"]) == ["independent", "maximal"]
