"""A class of the user's in every command, and what its handlers mean."""

import dataclasses
import enum
import json
import pickle
import subprocess
import sys
import typing
import urllib.request
from fractions import Fraction
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import sinrcolor
from sinrcolor import Protocol, goal, invariant, metric

CLASSES = Path(__file__).parents[2] / "examples/classes"
LINE = pd.DataFrame({"x": [0, 5, 10], "y": 0, "source": [True, False, False]})
PAIR = LINE[:2]


class Flood(Protocol):
    p: float = 0.1
    endless = True

    def wake(self, node):
        node.hops = 0 if node.inputs["source"] else None
        if node.hops == 0:
            node.repeat(0, self.p)

    def receive(self, node, message, sender):
        if node.hops is None:
            node.hops = message + 1
            node.repeat(node.hops, self.p)

    @goal
    def informed(self, node):
        return node.hops is not None

    @metric
    def hops(self, node):
        return node.hops


class Near(Flood):
    most: int = 1

    @invariant
    def near(self, node):
        return node.hops is None or node.hops <= self.most


def sends(protocol, network=PAIR, **options):
    sinrcolor.run(network, range=8, algorithm=protocol, trace="trace.jsonl", **options)
    events = map(json.loads, Path("trace.jsonl").read_text().splitlines())
    return [(event["start"], event["from"], event["message"]) for event in events if event["event"] == "send"]


def test_a_flood_is_run_checked_and_solved():
    run = sinrcolor.run(LINE, range=8, algorithm=Flood(), max_slots=2000, report="run.html")
    assert run.valid and run["slots"] == run["slots_to_valid"] < 2000
    assert list(run.to_pandas()["hops"]) == [0, 1, 2]
    assert run["metrics"]["hops"] == {"nodes": 3, "mean": 1, "max": 2, "sum": 3}
    assert (run["algorithm"], run["constants"]["p"], run["input"]["unused"]) == ("Flood", 0.1, [])
    assert "informed" in Path("run.html").read_text(encoding="utf-8")
    assert sinrcolor.check(Flood(), topology=LINE, range=8).verdicts == {"informed": "holds", "can-finish": "holds"}
    # The one listener is informed unless the source is silent in all slots.
    chance = sinrcolor.probability(Flood(p=0.25), topology=PAIR, range=8, max_slots=20)
    assert chance["method"] == "exact"
    assert chance["chance_of_failure"]["high"] == pytest.approx(0.75**20, rel=1e-8)
    sampled = sinrcolor.probability(Flood(p=0.25), topology=PAIR, range=8, max_slots=5, method="sampled")
    assert sampled["chance_of_failure"]["low"] < 0.75**5 < sampled["chance_of_failure"]["high"]


def test_a_run_that_misses_its_goal_is_cut_off_and_a_check_is_violated():
    no_source = LINE.assign(source=False)
    assert sinrcolor.run(no_source, range=8, algorithm=Flood()).conclusion == "cut-off"
    assert sinrcolor.check(Flood(), topology=no_source, range=8).verdicts["informed"] == "violated"


def test_what_wake_does_counts_from_slot_0_and_the_rest_from_the_next_slot():
    class Steps(Protocol):
        endless = True

        def wake(self, node):
            if node.id == 0:
                node.send("first")
                node.send("second")
                node.set_timer(5)

        def receive(self, node, message, sender):
            if message == "second":
                node.send(("echo", node.random(1)))
                node.set_timer(3)

        def timer(self, node):
            node.send("timer")

    expected = [(0, "0", "first"), (1, "0", "second"), (2, "1", "('echo', 0)"), (5, "0", "timer"), (5, "1", "timer")]
    assert sends(Steps(), max_slots=20) == expected


def test_send_interrupts_repeat_and_silence_ends_it():
    class Talks(Protocol):
        endless = True

        def wake(self, node):
            if node.id == 0:
                node.turn = 0
                node.repeat("again", 1)
                node.set_timer(1)

        def timer(self, node):
            node.turn += 1
            if node.turn == 1:
                node.send("once")
                node.set_timer(2)
            else:
                node.silence()

    assert [message for _, _, message in sends(Talks(), max_slots=9)] == ["again", "once", "again"]


def test_random_is_explored_in_full_and_weighed_exactly():
    class Draws(Protocol):
        def wake(self, node):
            node.drawn = None
            if node.id == 0:
                node.send("go")
                node.finished = True

        def receive(self, node, message, sender):
            first = node.random(10)
            node.drawn = (first, node.random(first + 1))
            node.finished = True

        @invariant
        def lucky(self, node):
            return node.drawn != (7, 3)

    checked = sinrcolor.check(Draws(), topology="clique:2", property="lucky")
    assert checked.verdicts == {"lucky": "violated"} and "drawn = (7, 3)" in repr(checked)
    chance = sinrcolor.probability(Draws(), topology=PAIR, range=8)["chance_of_failure"]
    assert chance["low"] == pytest.approx(1 / 80) == chance["high"]


def test_a_message_that_keeps_changing_is_promised_nothing():
    class Alternates(Protocol):
        step: int = 1
        endless = True

        def wake(self, node):
            node.age, node.heard = 0, node.id == 0
            if node.id == 0:
                node.repeat(0, 0.5)
            node.set_timer(1)

        def timer(self, node):
            node.age += 1
            if node.id == 0:
                node.repeat(node.age * self.step, 0.5)
            if node.age < 3:
                node.set_timer(1)

        def receive(self, node, message, sender):
            node.heard = True

        @invariant
        def in_time(self, node):
            return node.heard or node.age < 2

    def verdict(step):
        return sinrcolor.check(Alternates(step=step), topology="clique:2", wake="together").verdicts["in_time"]

    assert [verdict(0), verdict(1)] == ["holds", "violated"]


class Mood(enum.Enum):
    CALM = 1


class Point(typing.NamedTuple):
    x: int


@dataclasses.dataclass(frozen=True)
class Frozen:
    names: frozenset


VALUES = [None, True, -3, 2**80, 0.1, "é", b"\0", (1, ("a",)), frozenset({1, "b"}), Mood.CALM, Point(1)]
VALUES += [Frozen(frozenset("ab")), Fraction(1, 3), range(3), 1j, np.uint8(7), np.float64(0.5), np.str_("a"), len]


@pytest.mark.parametrize("value", VALUES, ids=repr)
def test_a_hashable_value_comes_back_from_a_node_and_from_a_message(value):
    class Echo(Protocol):
        def wake(self, node):
            node.kept = value
            if node.id == 0:
                node.send(value)
                node.finished = True

        def receive(self, node, message, sender):
            node.finished = message == value == node.kept and type(message) is type(value) is type(node.kept)

    assert sinrcolor.run(PAIR, range=8, algorithm=Echo(), max_slots=5).valid


def test_values_that_are_equal_but_differ_are_different_states():
    class Types(Protocol):
        endless = True

        def wake(self, node):
            node.value = (1, 1.0, True)[node.random(3)]

        @invariant
        def no_switch(self, node):
            return node.value is not True

    assert sinrcolor.check(Types(), topology="clique:2").verdicts["no_switch"] == "violated"


ROWS = [
    {"room": "a", "reading": 0.1 + 0.2, "count": 3, "source": True, "code": "007", "gap": None},
    {"room": "A", "reading": -2.0, "count": -(2**40), "source": False, "code": "12", "gap": 1.5},
]


class Reads(Protocol):
    def wake(self, node):
        expected = ROWS[node.id]
        node.finished = dict(node.inputs) == expected
        node.finished &= all(type(node.inputs[name]) is type(value) for name, value in expected.items())


def test_inputs_are_the_other_columns_with_their_types():
    frame = pd.DataFrame(ROWS).assign(x=[0, 5], y=0, id=["p", "q"])
    frame.to_csv("nodes.csv", index=False)
    frame.to_csv("commas.csv", index=False, sep=";", decimal=",")
    frame.drop(columns="id").to_csv("no-ids.csv", index=False)
    graph = nx.Graph([(0, 1)])
    graph.add_nodes_from((at, {**row, "pos": (5 * at, 0)}) for at, row in enumerate(ROWS))
    for network in [frame, "nodes.csv", "commas.csv", "no-ids.csv", graph]:
        run = sinrcolor.run(network, range=8, algorithm=Reads(), max_slots=1)
        assert run.valid and set(run["input"]["unused"]) <= {"edge"}
        assert sinrcolor.check(Reads(), topology=network, range=8).holds
        assert sinrcolor.probability(Reads(), topology=network, range=8)["chance_of_failure"]["high"] == 0
    assert sinrcolor.check(Reads(), topology=graph).holds
    assert not sinrcolor.check(Reads(), topology=frame.assign(count=4), range=8).holds


@pytest.mark.parametrize("cells", [["1", "2", "(3)"], ["1.5", "2", "nan"], ["true", "false", "0"]])
def test_a_cell_that_turns_its_column_into_text_is_warned_of(cells):
    LINE.assign(reading=cells).to_csv("nodes.csv", index=False)
    with pytest.warns(
        sinrcolor.SinrcolorWarning, match='"reading" has .* in line 4, so every node gets that input as text'
    ):
        sinrcolor.run("nodes.csv", range=8, algorithm=Flood())


def test_a_column_that_bears_on_the_radio_is_still_warned_of():
    with pytest.warns(sinrcolor.SinrcolorWarning, match="share one noise"):
        sinrcolor.run(LINE.assign(noise=-90), range=8, algorithm=Flood())


def test_a_graphs_edges_that_the_radio_lacks_are_warned_of():
    graph = nx.complete_graph(3)
    graph.add_nodes_from((at, {"pos": (5 * at, 0), "source": at == 0}) for at in range(3))
    with pytest.warns(sinrcolor.SinrcolorWarning, match="1 edges are no links"):
        assert sinrcolor.check(Flood(), topology=graph, range=8).holds


def test_declared_inputs_are_tried_where_the_nodes_have_none():
    class Tried(Flood):
        inputs = {"source": [True, False]}

    checked = sinrcolor.check(Tried(), topology="clique:2")
    assert checked.verdicts["informed"] == "violated" and '{"source": false}' in repr(checked)
    with pytest.warns(sinrcolor.SinrcolorWarning, match="at every node"):
        assert sinrcolor.run(LINE[["x", "y"]], range=8, algorithm=Tried())["slots"] == 0
    with pytest.raises(KeyError, match="no input 'source'"):
        sinrcolor.check(Flood(), topology="clique:2")


def test_parameters_come_from_the_instance_or_from_keywords():
    class Many(Protocol):
        k: float = 0.5
        interval: int = -2
        word: str = "007"
        on: bool = True
        shape: tuple = (1, 2)
        window: int = 3

        def wake(self, node):
            node.send((self.k, self.interval, self.word, self.on, self.shape, self.window))

    def told(protocol, **options):
        return sends(protocol, max_slots=1, **options)[0][2]

    assert told(Many) == "(0.5, -2, '007', True, (1, 2), 3)"
    assert told(Many(word="1.0", window=4)) == "(0.5, -2, '1.0', True, (1, 2), 4)"
    given = {"k": 0, "interval": 7, "word": "1e3", "on": False, "shape": (3,), "protocol_window": 5}
    assert told(Many(), **given) == "(0.0, 7, '1e3', False, (3,), 5)"
    constants = sinrcolor.run(PAIR, range=8, algorithm=Many(), max_slots=1)["constants"]
    assert [constants[key] for key in ("k", "interval", "word", "protocol_window")] == [0.5, -2, "007", 3]
    with pytest.warns(sinrcolor.SinrcolorWarning, match="protocol_window"):
        sinrcolor.check(Many(), topology="clique:2", window=2)
    with pytest.raises(sinrcolor.InputError, match="no value for the parameter interval"):
        told(Many(), interval=0.5)
    with pytest.raises(TypeError, match="no parameter 'q'"):
        Many(q=1)


def test_a_keyword_keeps_the_rest_of_the_instance_or_is_refused():
    class Derives(Near):
        def __init__(self, extra=0, **parameters):
            super().__init__(**parameters)
            self.limit = self.most + extra

        def near(self, node):
            return node.hops is None or node.hops <= self.limit

    class Plain(Derives):
        __init__ = Protocol.__init__
        limit = 5

    def holds(protocol, **options):
        return sinrcolor.check(protocol, topology=LINE, range=8, **options).holds

    changed = Plain()
    changed.limit = 1
    assert [holds(Derives()), holds(Derives(), most=2), holds(Plain(), p=0.2), holds(changed, p=0.2)] == [0, 1, 1, 0]
    with pytest.raises(sinrcolor.InputError, match="cannot make this instance again with another p"):
        holds(Derives(extra=1), p=0.2)


def test_a_parameter_may_be_any_object():
    class Moody(Protocol):
        mood: Mood | None = None

        def wake(self, node):
            node.finished = self.mood is Mood.CALM

    assert sinrcolor.run(PAIR, range=8, algorithm=Moody, mood=Mood.CALM).valid
    frame = sinrcolor.sweep({"algorithm": Moody, "file": PAIR, "range": 8, "mood": [None, Mood.CALM], "seeds": 1})
    assert list(frame["valid"]) == [False, True]
    with pytest.raises(sinrcolor.InputError, match="no value for the parameter mood"):
        sinrcolor.run(PAIR, range=8, algorithm=Moody, mood="CALM")


@pytest.mark.parametrize("value", [Mood.CALM, {1: 5}, {1}])
def test_an_input_that_would_arrive_changed_is_refused_when_it_is_read(value):
    graph = nx.path_graph(2)
    nx.set_node_attributes(graph, {0: {"source": True, "other": value}, 1: {"source": False}})

    class Gets(Flood):
        def wake(self, node):
            node.inputs.get("other")

    assert sinrcolor.check(Flood, topology=graph).holds
    with pytest.raises(sinrcolor.ProtocolError, match="the input 'other' holds"):
        sinrcolor.check(Gets, topology=graph)


def test_on_offset_clocks_a_run_waits_for_a_reception_that_draws():
    class Draws(Protocol):
        def wake(self, node):
            node.has_heard = False
            node.finished = node.id == 1
            if node.id == 0:
                node.send("hello")
                node.set_timer(1)

        def timer(self, node):
            node.finished = True

        def receive(self, node, message, sender):
            node.has_heard = node.random(2) < 2

        @metric
        def heard(self, node):
            return node.has_heard

    runs = sinrcolor.sweep({"algorithm": Draws, "file": PAIR, "range": 8, "clock": "offset", "seeds": 20}, threads=1)
    assert list(runs["heard_sum"]) == list(runs["receptions"]) and runs["receptions"].any()


def test_a_counterexample_names_its_class_and_replays_only_with_it():
    checked = sinrcolor.check(Near(p=0.5), topology=LINE, range=8, save="far.json")
    assert checked.verdicts["near"] == "violated" and "hops = 2" in repr(checked)
    assert json.loads(Path("far.json").read_text())["model"]["protocol"] == "Near"
    assert sinrcolor.replay("far.json", Near).recurs
    for protocol in [None, Flood]:
        with pytest.raises(sinrcolor.InputError, match="runs only if you name it"):
            sinrcolor.replay("far.json", protocol)
    with pytest.warns(sinrcolor.SinrcolorWarning, match="saved with most=1"):
        assert sinrcolor.replay("far.json", Near(most=2)).recurs

    explorer = sinrcolor.explore(Near, saved="far.json", port=0)
    without_proxies = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    path = explorer.url.replace("#/steps", ".states").rpartition("/")[0]
    assert explorer.url.startswith("http://127.0.0.1:")
    assert "hops = 2" in without_proxies.open(path, timeout=30).read().decode()
    assert pickle.loads(pickle.dumps(checked)).verdicts == checked.verdicts


def test_a_stored_counterexample_of_a_class_replays():
    sample = Path(__file__).parents[2] / "cli/tests/samples/counterexample-class-1.json"
    assert sinrcolor.replay(sample, Near).recurs


def test_a_subclass_keeps_the_properties_that_it_overrides():
    class Wrong(Flood):
        def informed(self, node):
            return False

    assert sinrcolor.check(Wrong(), topology=LINE, range=8).verdicts["informed"] == "violated"


class Lowest(Protocol):
    endless = True
    ids = "order"

    def wake(self, node):
        node.leads = True
        node.repeat("here", 0.5)

    def receive(self, node, message, sender):
        node.leads &= node.id < sender
        node.last = sender

    @invariant
    def yields(self, a, b):
        return not (getattr(a, "last", None) == b.id and b.id < a.id and a.leads)


def test_a_proof_needs_a_true_declaration_about_ids():
    assert sinrcolor.prove(Lowest(), max_degree=2).verdicts == {"yields": "holds"}

    class Undeclared(Lowest):
        ids = None

    class Untrue(Lowest):
        ids = "equality"

    class Sink(Lowest):
        def wake(self, node):
            super().wake(node)
            node.is_sink = str(node.id) == "5"

    class Broken(Lowest):
        def receive(self, node, message, sender):
            node.last = sender

    with pytest.raises(sinrcolor.InputError, match='ids = "equality"'):
        sinrcolor.prove(Undeclared(), max_degree=2)
    for protocol in [Untrue, Sink]:
        with pytest.raises(sinrcolor.InputError, match="renamed node behaves differently"):
            sinrcolor.prove(protocol, max_degree=2)
    with pytest.raises(sinrcolor.InputError, match="renamed node behaves differently"):
        sinrcolor.check(Untrue(), topology="path:3")
    assert sinrcolor.prove(Broken(), max_degree=2).verdicts == {"yields": "violated"}


def test_a_feature_of_the_radio_is_never_left_out():
    class Whispers(Protocol):
        def wake(self, node):
            node.set_timer(3)

        def timer(self, node):
            node.send("hello", -20)
            node.finished = True

    with pytest.raises(sinrcolor.InputError, match="uses power control"):
        sinrcolor.check(Whispers(), topology="clique:2")
    with pytest.raises(sinrcolor.InputError, match="carrier sense"):
        sinrcolor.check(f"{CLASSES}/backoff.py:Backoff", topology="clique:2")


def test_links_are_a_frame_with_the_nodes_own_ids():
    frame = sinrcolor.links({"a": (0, 0), 7: (8, 0)}, range=8).to_pandas()
    assert list(zip(frame["src"], frame["dst"], strict=True)) == [("a", 7), (7, "a")]
    assert list(frame["rssi"]) == pytest.approx([-47, -47], abs=0.1)


def test_mypy_checks_a_users_class():
    Path("wrong.py").write_text(
        """\
import sinrcolor
class Wrong(sinrcolor.Protocol):
    p: float = 0.1
    def wake(self, node: sinrcolor.Node) -> None:
        node.anything = (1, 2)
        node.repeat([], 0.5)
        node.set_timer("soon")
        node.color = 0.5
    def receive(self, node: sinrcolor.Node) -> None: ...
    @sinrcolor.metric
    def name(self, node: sinrcolor.Node) -> str:
        return ""
sinrcolor.run(algorithm=Wrong(p=0.2))
sinrcolor.check(Wrong(p="often"))
"""
    )
    command = [
        sys.executable,
        "-m",
        "mypy",
        "--strict",
        "--no-warn-return-any",
        "--no-error-summary",
        "wrong.py",
        *CLASSES.glob("*.py"),
    ]
    lines = subprocess.run(command, capture_output=True, text=True, check=False).stdout.splitlines()
    errors = {tuple(line.split(":")[:2]) for line in lines if ": error:" in line}
    assert errors == {("wrong.py", str(line)) for line in (6, 7, 8, 9, 10, 14)}, lines
