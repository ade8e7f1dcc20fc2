"""Networks go in and come back, with their own ids."""

import collections
import pickle
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace
from xml.etree import ElementTree

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import sinrcolor

LINE = [(0.0, 0.0), (5.0, 0.0), (10.0, 0.0), (15.0, 0.0)]
IDS = [
    [7, 3, -1, 10**20],
    ["007", "7", " =a ", "'<b>&\"é"],
    [(0, 1), (1, 0), 2.5, frozenset()],
    ["x", "total", "NA", "#"],
]


def test_a_geometric_graph_is_colored_by_its_own_nodes():
    graph = nx.random_geometric_graph(200, 0.12, seed=1)
    result = sinrcolor.run(graph, range=0.12)
    coloring = result.coloring
    assert result.valid and list(coloring) == list(graph) and {type(node) for node in coloring} == {int}
    assert all(coloring[a] != coloring[b] for a, b in graph.edges)
    assert set(coloring.values()) <= set(range(max(degree for _, degree in graph.degree) + 1))

    back = result.to_networkx()
    assert nx.utils.edges_equal(back.edges, graph.edges)
    assert dict(back.nodes(data="color")) == coloring
    assert all(back.nodes[node]["pos"] == tuple(pos) for node, pos in graph.nodes(data="pos"))


def test_every_form_of_a_network_gives_the_files_coloring(office):
    frame = pd.read_csv(office)
    points = frame[["x", "y"]].to_numpy()
    by_id = dict(zip(frame["id"], points, strict=True))
    graph = nx.Graph()
    graph.add_nodes_from((node, {"pos": pos}) for node, pos in by_id.items())
    expected = sinrcolor.run(office, range=8).coloring
    for named in [str(office), frame, frame.set_index("id"), by_id, graph]:
        assert sinrcolor.run(named, range=8).coloring == expected
    for numbered in [points, np.asfortranarray(points), points.tolist(), frame[["y", "x"]]]:
        assert sinrcolor.run(numbered, range=8).coloring == dict(enumerate(expected.values()))


@pytest.mark.parametrize("ids", IDS)
def test_ids_come_back_as_they_went_in(ids):
    by_id = dict(zip(ids, LINE, strict=True))
    frame = pd.DataFrame({"node": pd.Series(ids, dtype=object), "x": [x for x, _ in LINE], "y": 0})
    for network in [by_id, frame]:
        run, schedule = sinrcolor.run(network, range=8), sinrcolor.schedule(network, range=8)
        for back in [run.coloring, run.to_networkx(), run.to_pandas()["id"], schedule.slots]:
            assert list(map(repr, back)) == list(map(repr, ids))
        assert sinrcolor.verify(network, run, range=8).valid
        assert sinrcolor.verify(network, schedule, range=8, schedule=True).valid
        assert sinrcolor.verify(network, dict.fromkeys(ids, 0), range=8).conflicts == list(
            zip(ids, ids[1:], strict=False)
        )


def test_the_index_gives_the_ids_unless_a_column_does():
    frame = pd.DataFrame(LINE, columns=["x", "y"], index=[8, 6, 4, 2])
    assert sinrcolor.run(frame, range=8).nodes == [8, 6, 4, 2]
    assert sinrcolor.run(frame.assign(battery=[70, 90, 80, 60]).rename_axis("tag"), range=8).nodes == [8, 6, 4, 2]
    assert sinrcolor.run(frame.assign(PoleID=list("abcd")), range=8).nodes == list("abcd")
    pairs = [(0, 0), (0, 1), (1, 0), (1, 1)]
    assert sinrcolor.run(frame.set_axis(pd.MultiIndex.from_tuples(pairs)), range=8).nodes == pairs
    assert sinrcolor.verify(
        dict(zip(pairs, LINE, strict=True)), pd.Series(dict(zip(pairs, range(4), strict=True))), range=8
    )
    assert list(map(repr, sinrcolor.run([(7, 0, 0), (9, 5, 0)], range=8, columns="id,x,y").nodes)) == ["7", "9"]


def test_an_index_with_a_name_is_a_column_too():
    frame = pd.DataFrame({"node": list("abc"), "x": [0, 5, 10], "y": 0, "wake": [0, 500, 900]}).set_index("wake")
    result = sinrcolor.run(frame, range=8, algorithm="direct")
    assert result.nodes == list("abc") and result["slots_to_valid"] >= 900


def test_row_numbers_never_pass_for_ids():
    frame = pd.DataFrame({"id": [1, 0, 2], "x": [0, 5, 10], "y": 0, "color": [0, 1, 1]})
    for colors in [frame, frame.set_index("id")["color"], frame.set_index("id")[["color"]]]:
        assert sinrcolor.verify(frame, colors, range=8).conflicts == [(0, 2)]
    for colors in [frame["color"], frame[["color"]], [0, 1, 1]]:
        with pytest.raises(sinrcolor.InputError, match="colors"):
            sinrcolor.verify(frame, colors, range=8)


def test_a_frames_columns_are_read_as_a_files():
    frame = pd.DataFrame({"a": [0, 500, 1000, None], "b": [0, 0, 0, None], "crash": [None, 0, None, None]})
    with pytest.warns(sinrcolor.SinrcolorWarning, match=r"skipped 1 row.*row 3"):
        result = sinrcolor.run(frame, range=8, units="cm", columns={"x": "a", "y": "b"}, algorithm="direct")
    table = result.to_pandas()
    assert list(table.columns) == ["id", "color", "x", "y"] and list(table["x"]) == [0, 5, 10]
    assert list(table["color"].isna()) == [False, True, False] and table["color"].dtype == "Int64"


def test_measured_links_have_no_positions():
    links = pd.DataFrame({"src": [10, 2], "dst": [2, 3], "rssi": -40})
    for frame in [links, links.set_index("src"), links.set_index(["src", "dst"])]:
        graph = sinrcolor.run(frame, symmetric=True).to_networkx()
        assert sorted(map(sorted, graph.edges)) == [[2, 3], [2, 10]] and set(graph.nodes[2]) == {"color"}


def test_heights_and_the_times_of_a_graphs_nodes_count():
    graph = nx.path_graph(3)
    nx.set_node_attributes(graph, {node: (0, 0, 5 * node) for node in graph}, "pos")
    nx.set_node_attributes(graph, {0: 0, 1: 900, 2: 0}, "wake")
    result = sinrcolor.run(graph, range=8, algorithm="direct")
    assert result["slots_to_valid"] >= 900 and result.to_networkx().nodes[2]["pos"] == (0, 0, 10)


def test_edges_that_are_not_the_links_get_a_warning():
    graph = nx.cycle_graph(4)
    nx.set_node_attributes(graph, dict(enumerate(LINE)), "pos")
    with pytest.warns(sinrcolor.SinrcolorWarning, match="1 edges are no links, and 0 links") as caught:
        sinrcolor.run(graph, range=8)
    assert caught[0].filename == __file__


def test_a_coloring_may_be_any_table():
    run = sinrcolor.run(LINE, range=8)
    colors = list(run.coloring.values())
    for given in [run.coloring, colors, np.array(colors), pd.Series(colors), run.to_pandas()]:
        assert sinrcolor.verify(LINE, given, range=8).valid
        assert sinrcolor.run(LINE, range=8, algorithm="color-reduction", initial=given)["given_coloring"] == "file"
    assert sinrcolor.verify(LINE, pd.Series([0, None, 0, 1]), range=8)["missing"] == ["1"]


def test_a_graph_is_a_topology():
    graph = nx.Graph([("b", "a")])
    graph.add_node("alone")
    result = sinrcolor.check("mis", topology=graph, channel="lossy", property="independent")
    assert result["results"][0]["topology"] == "0-1,2" and result.nodes == ["b", "a", "alone"]
    assert result.to_pandas()["nodes"][0] == ["b", "a"] and "0 is 'b'" in str(result)
    star = sinrcolor.probability(topology=nx.Graph([(2, 0), (0, 1)]))
    assert star["conflict"] == sinrcolor.probability(topology="star:3")["conflict"]
    assert sinrcolor.probability(topology=pd.DataFrame(LINE[:3], columns=["x", "y"]), range=8)["topology"] == "0-1,1-2"


def test_a_result_draws_what_plot_writes():
    network = dict(zip(IDS[1], LINE, strict=True))
    for result in [
        lambda: sinrcolor.run(network, range=8, algorithm="direct", crash=0.25, crash_window=5, plot="plot.svg"),
        lambda: sinrcolor.schedule(network, range=8, plot="plot.svg"),
    ]:
        assert result()._repr_svg_() == Path("plot.svg").read_text(encoding="utf-8")
    verdict = sinrcolor.verify(network, dict.fromkeys(network, 0), range=8)
    assert "conflict (3)" in "".join(ElementTree.fromstring(verdict._repr_svg_()).itertext())
    assert "<b>" in str(verdict) and "<b>" not in verdict._repr_html_()


def test_a_large_result_is_not_drawn():
    result = sinrcolor.verify(random=2001, colors=range(2001))
    assert result._repr_svg_() is None and result._repr_html_().startswith("<pre>")


def test_a_result_can_be_pickled():
    result = sinrcolor.run(LINE, range=8)
    assert pickle.loads(pickle.dumps(result)).to_pandas().equals(result.to_pandas())


def test_no_other_package_is_needed():
    blocked = "import sys; sys.modules.update(numpy=None, pandas=None, networkx=None, typing_extensions=None)"
    script = f"{blocked}; import sinrcolor; print(len(sinrcolor.run({LINE}, range=8).coloring))"
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "4\n"


def test_records_are_read_by_the_names_of_their_fields():
    rows = [(b"n7", 0.0, 0.0, 1.0), (b"n9", 0.0, 500.0, 1.0)]
    array = np.array(rows, dtype=[("id", "S2"), ("y_cm", float), ("x_cm", float), ("age", float)])
    result = sinrcolor.run(array, range=6)
    assert (result["links"], result["input"]["unused"], list(result.coloring)) == (1, ["age"], ["n7", "n9"])

    place = collections.namedtuple("place", "lat lon")
    assert sinrcolor.run([place(47, 8), place(47, 8.0001), place(47, 8.1)], range=9)["links"] == 1
    pair = collections.namedtuple("pair", "u v")
    assert sinrcolor.run([pair(0, 0), pair(5, 0)], range=6)["links"] == 1


@pytest.mark.parametrize(
    ("method", "unit", "links"),
    [("Transverse Mercator", "metre", 2), ("", "degree", 1), ("Popular Visualisation Pseudo Mercator", "metre", None)],
)
def test_a_frame_keeps_its_coordinate_system(method, unit, links):
    class GeoFrame(pd.DataFrame):
        crs = SimpleNamespace(
            coordinate_operation=SimpleNamespace(method_name=method), axis_info=[SimpleNamespace(unit_name=unit)]
        )

    frame = GeoFrame({"geometry": ["POINT (10 60)", "POINT (10 60.00001)", "POINT (10 64)", "POINT (10 80)"]})
    if links is None:
        with pytest.raises(sinrcolor.InputError, match="Mercator"):
            sinrcolor.run(frame, range=3.999995)
    else:
        assert sinrcolor.run(frame, range=3.999995)["links"] == links


def test_what_a_graph_has_beside_its_positions_is_named():
    graph = nx.Graph(site="hall")
    graph.add_nodes_from([(0, {"pos": (0, 0), "owner": "us"}), (1, {"pos": (5, 0)})])
    graph.add_edge(0, 1, weight=2)
    assert sinrcolor.run(graph, range=6)["input"]["unused"] == ["owner", "edge", "weight", "site"]


def test_the_power_of_a_node_counts_in_a_graph_and_in_a_frame():
    powers = ["0dBm", "0dBm", "0dBm", "-30dBm"]
    frame = pd.DataFrame({"x": [x for x, _ in LINE], "y": 0, "power": powers})
    graph = nx.Graph()
    graph.add_nodes_from((at, {"pos": pos, "power": powers[at]}) for at, pos in enumerate(LINE))
    for network in [frame, graph]:
        links = sinrcolor.run(network, range=8, power="0dBm").to_networkx().edges
        assert sorted(links) == [(0, 1), (1, 2)]
