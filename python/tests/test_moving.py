"""Nodes that move, and links that change."""

import networkx as nx
import pandas as pd

import sinrcolor

# Node 7 walks up to node 3, and stays.
MEETING = pd.DataFrame({"id": [3, 7, 9, 7, 7], "time": [0, 0, 0, 5, 10], "x": [0, 30, -6, 30, 5], "y": 0})


class Redraw(sinrcolor.Protocol):
    """All start with one color."""

    repairs: bool = True
    endless = True

    def wake(self, node):
        node.color = 0
        node.repeat(0, 0.1)

    def receive(self, node, message, sender):
        if message == node.color and self.repairs:
            node.color = node.random(3)
            node.repeat(node.color, 0.1)

    @sinrcolor.goal
    def differ(self, a, b):
        return a.color != b.color


def test_a_run_at_one_speed_is_the_commands(command):
    result = sinrcolor.run(random=80, algorithm="direct", speed=4, duration="45s", slot_length=0.01, epoch=30)
    flags = "--random 80 --algorithm direct --speed 4 --duration 45s --epoch 30 --json"
    assert result.to_dict() == command("run", *flags.split())
    assert result and result["recolorings"] > 0


def test_a_class_follows_a_frame_and_its_result_is_for_the_end():
    result = sinrcolor.run(MEETING, move=True, range=8, algorithm=Redraw(), duration=60)
    assert result.valid and result["slots"] == 6000 and result["conflicts"] >= 2
    assert result.to_pandas().set_index("id")["x"].to_dict() == {3: 0, 7: 5, 9: -6}
    assert nx.utils.edges_equal(result.to_networkx().edges, [(3, 7), (3, 9)])

    stuck = sinrcolor.run(MEETING, move=True, range=8, algorithm=Redraw(repairs=False), duration=60)
    assert not stuck.valid and stuck["recolorings"] == 0
    # Two nodes are in conflict throughout, and the third from 9.4 s on.
    assert abs(stuck["conflict_share"] - (2 + (60 - 9.4) / 60) / 3) < 0.001


def test_the_edges_of_a_graph_are_not_held_against_the_last_positions(recwarn):
    graph = nx.random_geometric_graph(30, 0.3, seed=1)
    sinrcolor.run(graph, range=0.3, algorithm="direct", speed=0.01)
    assert not recwarn.list


def test_a_class_is_checked_with_links_that_change():
    assert sinrcolor.check(Redraw(), topology="path:3", link_changes=1).verdicts["differ"] == "holds"
    assert sinrcolor.check("mis", topology="path:3", link_changes=1).verdicts["independent"] == "violated"
