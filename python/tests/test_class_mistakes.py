"""What could make a verdict false is an error, and an exception in a handler is Python's own."""

import dataclasses
import datetime
import functools
import itertools
import logging
import random
import signal
import sys
import threading
import time
import traceback

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import sinrcolor
from sinrcolor import Protocol, ProtocolError, invariant

PAIR = pd.DataFrame({"id": ["left", "right"], "x": [0, 5], "y": 0})
COMMANDS = {
    "run": lambda protocol: sinrcolor.run(PAIR, range=8, algorithm=protocol, max_slots=200),
    "check": lambda protocol: sinrcolor.check(protocol, topology="clique:2"),
    "actors": lambda protocol: sinrcolor.check(protocol, topology="clique:2", engine="stateright"),
    "prove": lambda protocol: sinrcolor.prove(protocol, max_degree=1),
    "probability": lambda protocol: sinrcolor.probability(protocol, topology=PAIR, range=8, max_slots=9),
    "sampled": lambda protocol: sinrcolor.probability(protocol, topology=PAIR, range=8, max_slots=99, method="sampled"),
    "sweep": lambda protocol: sinrcolor.sweep({"algorithm": protocol, "file": PAIR, "range": 8, "max_slots": 99}),
}
count = 0
SEEN = {"senders": []}
TABLE = np.zeros(2)


class Base(Protocol):
    endless = True
    ids = "equality"

    def wake(self, node):
        node.value = 0
        node.repeat("hello", 0.5)

    @invariant
    def fine(self, node):
        return True


def on_self():
    class Shares(Base):
        def receive(self, node, message, sender):
            self.has_heard = True

    return Shares, "changed self.has_heard from nothing to True"


def in_a_list_on_self():
    class Shares(Base):
        def __init__(self):
            self.heard = []

        def receive(self, node, message, sender):
            self.heard.append(message)

    return Shares, r"changed self.heard from \[\] to \['hello'"


def on_the_class():
    class Shares(Base):
        total = 0

        def receive(self, node, message, sender):
            type(self).total += 1
            # Too late for a second call to show it.
            node.value = self.total > 1000

    return Shares, "changed Shares.total from 0 to"


def in_a_global():
    def helper():
        global count
        count += 1

    class Shares(Base):
        def receive(self, node, message, sender):
            helper()

    return Shares, "changed the global count from"


def deep_in_a_global():
    class Shares(Base):
        def receive(self, node, message, sender):
            SEEN["senders"].append(1)

    return Shares, r"changed the global SEEN\['senders'\] from"


def in_an_array():
    class Shares(Base):
        def receive(self, node, message, sender):
            TABLE[0] += 1

    return Shares, "changed the global TABLE"


def in_a_closure():
    heard = 0

    class Shares(Base):
        def receive(self, node, message, sender):
            nonlocal heard
            heard += 1

    return Shares, "changed the closure's heard from 0 to"


def in_a_default_argument():
    class Shares(Base):
        def receive(self, node, message, sender, seen=set()):  # noqa: B006
            seen.add(message)

    return Shares, "changed a default argument of receive"


def in_an_iterator():
    numbers = (number for number in range(10**9))

    class Shares(Base):
        def receive(self, node, message, sender):
            node.value = next(numbers)

    return Shares, r"called twice with the same input, and gave first node.value = \d+ and then node.value = \d+"


def in_a_counter():
    class Shares(Base):
        numbers = itertools.count()

        def receive(self, node, message, sender):
            node.value = next(self.numbers) > 1000

    return Shares, "changed Shares.numbers"


def in_a_graph():
    graph = nx.Graph()

    class Shares(Base):
        def receive(self, node, message, sender):
            graph.add_node(message)

    return Shares, "changed the closure's graph"


def in_a_frame():
    frame = pd.DataFrame({"heard": [False]})

    class Shares(Base):
        def receive(self, node, message, sender):
            frame.loc[0, "heard"] = True

    return Shares, "changed the closure's frame"


def a_sample_of_a_frame():
    series = pd.Series([0, 0, 0])

    class Shares(Base):
        def receive(self, node, message, sender):
            node.value = int(series.sample(1).iloc[0])

    return Shares, "changed NumPy's own random numbers"


def pythons_random():
    class Shares(Base):
        def receive(self, node, message, sender):
            node.value = random.random() < 1e-9

    return Shares, r"own random numbers.*node.random\(n\)"


def pythons_choice():
    class Shares(Base):
        def receive(self, node, message, sender):
            from random import choice

            node.value = choice([0, 0])

    return Shares, "own random numbers"


def a_generator():
    generator = random.Random(1)

    class Shares(Base):
        def receive(self, node, message, sender):
            node.value = generator.random() < 1e-9

    return Shares, "changed the closure's generator"


def numpys_random():
    class Shares(Base):
        def receive(self, node, message, sender):
            node.value = bool(np.random.random() < 1e-9)

    return Shares, "changed NumPy's own random numbers"


def the_clock():
    class Shares(Base):
        def receive(self, node, message, sender):
            node.value = time.time() > 0

    return Shares, r"reads the clock with time\(\)"


def the_date():
    class Shares(Base):
        def receive(self, node, message, sender):
            node.value = datetime.datetime.now().year

    return Shares, "reads the clock"


HIDDEN = [on_self, in_a_list_on_self, on_the_class, in_a_global, deep_in_a_global, in_an_array, in_a_closure]
HIDDEN += [in_a_default_argument, in_an_iterator, pythons_random, pythons_choice, a_generator, numpys_random]
HIDDEN += [the_clock, the_date, in_a_counter, in_a_graph, in_a_frame, a_sample_of_a_frame]
# A few are enough to start a sweep's processes for.
FEW = [on_self, in_a_closure, pythons_random]
CASES = [(make, command) for make in HIDDEN for command in COMMANDS if command != "sweep" or make in FEW]


@pytest.mark.parametrize(("make", "command"), CASES)
def test_what_the_checker_cannot_see_is_an_error_that_names_the_handler(make, command):
    protocol, what = make()
    with pytest.raises(ProtocolError, match=f"Shares.receive .*{what}"):
        COMMANDS[command](protocol)


@dataclasses.dataclass(unsafe_hash=True)
class Mutable:
    count: int = 0


@pytest.mark.parametrize(
    ("value", "instead"),
    [([], "a tuple"), (set(), "a frozenset"), ({}, "a frozenset of its items"), ((1, [2]), "a tuple")]
    + [(Mutable(), "a frozen dataclass"), (np.zeros(2), "a tuple")],
)
def test_a_value_that_can_be_changed_in_place_is_named_with_what_to_use(value, instead):
    class Keeps(Base):
        def wake(self, node):
            node.seen = value

    class Sends(Base):
        def wake(self, node):
            node.send(value)

    with pytest.raises(ProtocolError, match=f"node.seen holds a .* changed in place; use {instead}"):
        COMMANDS["check"](Keeps)
    with pytest.raises(ProtocolError, match=f"the message holds a .* use {instead}"):
        COMMANDS["run"](Sends)


def test_reading_shared_things_is_no_mistake(caplog):
    table = {"hello": [1, 2]}
    graph = nx.path_graph(3)

    @functools.cache
    def doubled(number):
        return 2 * number

    class Reads(Base):
        @functools.cached_property
        def base(self):
            return int(TABLE[1])

        def receive(self, node, message, sender):
            logging.getLogger("own").warning("heard")
            node.value = doubled(table[message][0]) + self.base + random.Random(1).randrange(3)
            node.more = graph.degree[1] + len(graph.adj[0]) + int(PAIR.loc[1, "x"]) + len(PAIR.values)

    assert COMMANDS["check"](Reads).holds and "heard" in caplog.text


def test_a_property_cannot_change_a_node():
    class Writes(Base):
        def fine(self, node):
            node.value = 1

    with pytest.raises(ProtocolError, match="may only read"):
        COMMANDS["check"](Writes)


@pytest.mark.parametrize("step", [lambda old: old + 1, lambda old: (*(old or ()), 0)], ids=["number", "tuple"])
@pytest.mark.parametrize("command", ["check", "prove"])
def test_a_state_that_grows_is_inconclusive_and_names_the_attribute(step, command):
    class Grows(Base):
        def wake(self, node):
            node.flag, node.history = False, 0
            node.set_timer(1)

        def timer(self, node):
            node.flag, node.history = not node.flag, step(node.history)
            node.set_timer(1)

    where = {"topology": "clique:2", "wake": "together"} if command == "check" else {"max_degree": 1}
    limits = [({"max_states": 50}, "max-states")]
    # A number takes long to reach the limit in an unoptimized build.
    limits += [({}, "growth")] if step(0) != 1 else []
    for limit, cut_off in limits:
        result = getattr(sinrcolor, command)(Grows, **where, **limit)
        assert set(result.verdicts.values()) == {"inconclusive"} and result.conclusion == "cut-off"
        assert result["results"][0]["cut_off"] == cut_off
        assert "node.history has had" in repr(result) and "node.history" in result["results"][0]["caveats"][0]


def test_a_queue_that_grows_is_named():
    class Floods(Base):
        def wake(self, node):
            self.timer(node)

        def timer(self, node):
            node.send(0)
            node.send(0)
            node.set_timer(1)

    assert "wait after node.send" in repr(sinrcolor.check(Floods, topology="clique:2", max_states=200))


def test_drawing_until_a_number_fits_runs_but_cannot_be_checked():
    class Retries(Base):
        def wake(self, node):
            while node.random(3) == 0:
                pass

    assert COMMANDS["run"](Retries).valid
    with pytest.raises(ProtocolError, match="draw once among those that do"):
        COMMANDS["check"](Retries)


def test_a_class_that_would_be_misread_is_refused():
    class Misspelled(Base):
        def recieve(self, node, message, sender): ...

    class Short(Base):
        def receive(self, node, message): ...

    class Lazy(Base):
        def fine(self, node):
            yield False

    class NoTimer(Base):
        def wake(self, node):
            node.set_timer(1)

    class TakesAName(Base):
        def wake(self, node):
            node.id = 3

    refused = {Misspelled: "did you mean the handler `receive`", Short: r"\(self, node, message, sender\)"}
    refused |= {Lazy: "no `yield`", NoTimer: "has no handler `timer", TakesAName: "node.id cannot be set"}
    for protocol, text in refused.items():
        with pytest.raises(ProtocolError, match=text):
            COMMANDS["check"](protocol)


@pytest.mark.parametrize(
    "wrong",
    [
        lambda node: node.set_timer(0),
        lambda node: node.set_timer(1.5),
        lambda node: node.random(0),
        lambda node: node.repeat(0, 1.5),
        lambda node: node.repeat(0, float("nan")),
        lambda node: node.send(0, power=3),
        lambda node: node.send(0, power=-0.5),
        lambda node: setattr(node, "color", -1),
    ],
)
def test_a_wrong_argument_is_refused(wrong):
    class Calls(Base):
        def wake(self, node):
            wrong(node)

    with pytest.raises((TypeError, ValueError), match="must be|power is in whole dB"):
        COMMANDS["run"](Calls)


class Divides(Base):
    def wake(self, node):
        node.value = 0
        node.set_timer(7)

    def timer(self, node):
        if node.id == 0:
            node.send("now")

    def receive(self, node, message, sender):
        node.value = 1 // node.value


@pytest.mark.parametrize("command", ["run", "check", "actors", "probability", "sampled", "sweep"])
def test_an_exception_arrives_with_its_traceback_and_its_place(command, capfd):
    class Unnamed(Divides):
        ids = None

    with pytest.raises(ZeroDivisionError) as caught:
        COMMANDS[command](Unnamed)
    text = "".join(traceback.format_exception(caught.value))
    assert "node.value = 1 // node.value" in text
    assert "In Unnamed.receive, at node 1 with value = 0, on the message 'now' from node 0" in text
    if command in ("run", "sweep"):
        assert 'In slot 7 of the run with seed 1, where node 1 is "right"' in text
    assert capfd.readouterr().err == ""


@pytest.mark.skipif(sys.platform == "win32", reason="it sends a signal")
@pytest.mark.parametrize("is_stuck", [False, True])
def test_ctrl_c_stops_a_long_run_and_a_handler_that_never_returns(is_stuck):
    class Long(Base):
        def receive(self, node, message, sender):
            while is_stuck:
                pass
            node.value += 1

    def is_running():
        return any(frame.f_code is Long.receive.__code__ for frame in sys._current_frames().values())

    threading.Timer(0.3, signal.raise_signal, [signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        sinrcolor.run(PAIR, range=8, algorithm=Long, max_slots=10**12)
    for _ in range(1000):
        if not is_running():
            break
        time.sleep(0.01)
    assert not is_running()


@pytest.mark.parametrize("wrong", [lambda: (False, "too far"), lambda: (no for no in [False]), lambda: len])
def test_a_property_that_returns_what_is_always_true_is_refused(wrong):
    class Returns(Base):
        def fine(self, node):
            return wrong()

    with pytest.raises(ProtocolError, match="must return True or False"):
        COMMANDS["check"](Returns)


def test_no_property_or_handler_is_left_out_in_silence():
    class Static(Base):
        @staticmethod
        @invariant
        def never(node):
            return False

    class Unmarked(Base):
        def on_message(self, node, message, sender): ...

    class Misspelled(Divides):
        def recieve(self, node, message, sender): ...

    assert COMMANDS["check"](Static).verdicts["never"] == "violated"
    with pytest.warns(sinrcolor.SinrcolorWarning, match="nothing calls Unmarked.on_message"):
        COMMANDS["check"](Unmarked)
    with pytest.raises(ProtocolError, match="the handler `receive`"):
        COMMANDS["check"](Misspelled)
    with pytest.raises(ProtocolError, match="both @metric and @invariant"):
        sinrcolor.metric(Base.fine)


@pytest.mark.parametrize("use", [lambda id: id == 1000, lambda id: 1000 < id, lambda id: id % 256, lambda id: 1 << id])  # noqa: SIM300
def test_a_class_that_declares_its_ids_can_only_compare_them(use):
    class Special(Base):
        def receive(self, node, message, sender):
            node.value = bool(use(sender))

    with pytest.raises(ProtocolError, match="declares `ids`"):
        COMMANDS["prove"](Special)
