"""What the functions return. Each is a view of the command's JSON, with the nodes' own ids."""

from __future__ import annotations

import base64
import html
import io
import json
import struct
from collections.abc import Hashable, Iterator
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

from ._errors import InputError

if TYPE_CHECKING:
    import networkx
    import pandas

    from . import _native
    from ._tables import Table


class Result:
    """A command's result. It prints as the command does, and `result[key]` is a key of `to_dict()`."""

    conclusion: Literal["success", "failure", "cut-off"]
    """As the command's exit codes 0, 1 and 3."""

    def __init__(self, output: _native.Output, network: Table | None, topology: list[Hashable] | None) -> None:
        self.conclusion = output.conclusion
        self._json, self._text, self._plots = output.json, output.text, output.plots

    def to_dict(self) -> dict[str, Any]:
        """What the command prints with `--json`, in which ids are strings."""
        return json.loads(self._json)

    def __getitem__(self, key: str) -> Any:
        return self._document[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._document)

    def __bool__(self) -> bool:
        """Whether the conclusion is success, so that `assert result` can fail."""
        return self.conclusion == "success"

    def __repr__(self) -> str:
        return self._text.rstrip()

    def _repr_html_(self) -> str:
        # As images, the plots cannot share ids or styles with the page.
        sources = (base64.b64encode(plot.encode()).decode() for plot in self._plots)
        images = [f'<img alt="plot" style="max-width: 100%" src="data:image/svg+xml;base64,{it}">' for it in sources]
        return "".join([*images, f"<pre>{html.escape(repr(self))}</pre>"])

    @cached_property
    def _document(self) -> dict[str, Any]:
        return self.to_dict()

    def _disagreement_with(self, graph: Any) -> str | None:
        return None


class _NetworkResult(Result):
    nodes: list[Any]
    """The ids as they were given. Those from a file or from `random` are strings."""

    def __init__(self, output: _native.Output, network: Table | None, topology: list[Hashable] | None) -> None:
        super().__init__(output, network, topology)
        self._ids, self._links, self._positions = output.ids, output.links, output.positions
        self.nodes = network.original_ids(self._ids, self["input"]["columns"]) if network else list(self._ids)

    def _repr_svg_(self) -> str | None:
        return self._plots[0] if self._plots else None

    def to_networkx(self) -> networkx.Graph[Any]:
        """The neighbors as edges. Each node has its label, and unless the links were measured, `pos` in meters."""
        import networkx

        graph: networkx.Graph[Any] = networkx.Graph()
        attributes = {name: values for name, values in self._labels().items() if name != "id"}
        if axes := self._axes():
            attributes["pos"] = list(zip(*axes.values(), strict=True))
        for at, node in enumerate(self.nodes):
            graph.add_node(node, **{name: values[at] for name, values in attributes.items()})
        graph.add_edges_from(self._edges())
        return graph

    def to_pandas(self) -> pandas.DataFrame:
        """A row for each node: `id`, its label, and unless the links were measured, its position in meters."""
        import pandas

        labels = self._labels()
        # pandas would turn whole numbers with a gap into floats.
        types = {
            name: "Int64" for name, values in labels.items() if name in ("color", "slot", "channel") and None in values
        }
        return pandas.DataFrame({**labels, **self._axes()}).astype(types)

    def _labels(self) -> dict[str, list[Any]]:
        return {"id": self.nodes}

    def _columns_of(self, key: str) -> dict[str, list[Any]]:
        """Of a list in the JSON that has an entry for each node, in their order."""
        entries = self[key]
        return {name: [entry[name] for entry in entries] for name in entries[0]} | {"id": self.nodes}

    def _axes(self) -> dict[str, list[float]]:
        coordinates = memoryview(self._positions).cast("d")
        axes = {name: list(coordinates[at::3]) for at, name in enumerate("xyz") if coordinates}
        return {name: values for name, values in axes.items() if name != "z" or any(values)}

    def _edges(self) -> list[tuple[Any, Any]]:
        return [(self.nodes[a], self.nodes[b]) for a, b in struct.iter_unpack("II", self._links)]

    def _disagreement_with(self, graph: Any) -> str | None:
        edges = {frozenset(edge) for edge in graph.edges()}
        links = {frozenset(link) for link in self._edges()} if edges else edges
        if edges == links:
            return None
        return (
            f"the neighbors follow from `pos` and the radio, not from the graph's edges: {len(edges - links):,} edges "
            f"are no links, and {len(links - edges):,} links are no edges; check range"
        )


class Run(_NetworkResult):
    """The result of `run`. A node's label is its `color`, and if the protocol has metrics, its `per_node` entry too."""

    @property
    def valid(self) -> bool:
        """Whether it finished with a valid result, and no invariant failed on the way."""
        return self["valid"]

    @cached_property
    def coloring(self) -> dict[Any, int | None]:
        """From each id to its color, or to None if it has none."""
        return dict(zip(self.nodes, self._labels()["color"], strict=True))

    def _labels(self) -> dict[str, list[Any]]:
        return self._columns_of("coloring") | (self._columns_of("per_node") if self._document.get("metrics") else {})

    def _disagreement_with(self, graph: Any) -> str | None:
        # The links are those at the end, and the graph's edges those at the start.
        return None if "motion" in self._document else super()._disagreement_with(graph)


class Schedule(_NetworkResult):
    """The result of `schedule`. A node's label is its `slot`, and with several channels its `channel` too."""

    @property
    def feasible(self) -> bool:
        """Whether every link is decoded."""
        return self["feasible"]

    @cached_property
    def slots(self) -> dict[Any, int | None]:
        """From each id to the slot in which it sends."""
        return dict(zip(self.nodes, self._labels()["slot"], strict=True))

    @cached_property
    def channels(self) -> dict[Any, int]:
        """From each id to the channel on which it sends. With one channel, that is 0."""
        return dict(zip(self.nodes, self._labels().get("channel", [0] * len(self.nodes)), strict=True))

    def _labels(self) -> dict[str, list[Any]]:
        return self._columns_of("schedule")


class Collection(_NetworkResult):
    """The result of `collect`. A node's labels are its entry of `per_node`, such as its `parent` and its `delay_s`."""

    @property
    def feasible(self) -> bool:
        """Whether every packet reaches a sink within the period, as reliably as was asked."""
        return self["feasible"]

    @cached_property
    def parents(self) -> dict[Any, Any]:
        """From each id to its parent's, or to None for a sink and for a node that sends nothing."""
        node = dict(zip(self._ids, self.nodes, strict=True))
        return {node[entry["id"]]: node.get(entry["parent"]) for entry in self["per_node"]}

    def to_pandas(self) -> pandas.DataFrame:
        """A row for each node: its entry of `per_node`, and unless the links were measured, its position in meters."""
        import pandas

        frame = super().to_pandas()
        # A sink has no parent, and pandas would turn whole numbers with a gap into floats.
        frame["parent"] = pandas.Series(list(self.parents.values()), dtype=object)
        return frame.astype({"hops": "Int64"}) if frame["hops"].hasnans else frame

    def _labels(self) -> dict[str, list[Any]]:
        return self._columns_of("per_node") | {"parent": list(self.parents.values())}


class Verification(_NetworkResult):
    """The result of `verify`."""

    @property
    def valid(self) -> bool:
        """Whether the coloring is valid, or the frame or the plan feasible."""
        return bool(self)

    @property
    def conflicts(self) -> list[tuple[Any, Any]]:
        """The neighbors that share a color. Of a frame or a plan, the two ends of each link that fails."""
        node = dict(zip(self._ids, self.nodes, strict=True))
        pairs = [conflict["nodes"] for conflict in self._document.get("conflicts", [])]
        pairs += [(link["from"], link["to"]) for link in self._document.get("failures", [])]
        return [(node[a], node[b]) for a, b in pairs]


class Links(_NetworkResult):
    """The result of `links`."""

    def to_pandas(self) -> pandas.DataFrame:
        """A row for each directed link: `src`, `dst`, and its mean power `rssi` in dBm."""
        import pandas

        node = dict(zip(self._ids, self.nodes, strict=True))
        rows = [(node[link["src"]], node[link["dst"]], link["rssi"]) for link in self["powers"]]
        return pandas.DataFrame(rows, columns=["src", "dst", "rssi"])


class Replay(Result):
    """The result of `replay`. Its conclusion is failure if the violation recurs."""

    @property
    def recurs(self) -> bool:
        """Whether the saved run still ends in the violation."""
        return self["recurs"]


class Explorer(Result):
    """The result of `explore`."""

    @property
    def url(self) -> str:
        """The page, which is served until Python ends."""
        return self["url"]


class _TopologyResult(Result):
    nodes: list[Any] | None
    """If the topology was a NetworkX graph, the node that each number in the text and the JSON stands for."""

    def __init__(self, output: _native.Output, network: Table | None, topology: list[Hashable] | None) -> None:
        super().__init__(output, network, topology)
        self.nodes = topology
        if topology is not None and topology != list(range(len(topology))):
            names = ", ".join(f"{number} is {node!r}" for number, node in enumerate(topology))
            self._text += f"Of the graph's nodes, {names}."


class Verdicts(_TopologyResult):
    """The result of `check` or `prove`."""

    @property
    def holds(self) -> bool:
        """Whether every verdict is "holds". A search that was cut off does not hold."""
        return set(self.verdicts.values()) == {"holds"}

    @property
    def verdicts(self) -> dict[str, str]:
        """From each property to "holds", "inconclusive" or "violated": of several graphs, the worst."""
        worst_last = sorted(self._rows(), key=lambda row: ("holds", "inconclusive", "violated").index(row["verdict"]))
        return {row["property"]: row["verdict"] for row in worst_last}

    def to_pandas(self) -> pandas.DataFrame:
        """A row for each property on each graph. `nodes` are those at fault, and `story` is the counterexample."""
        import pandas

        return pandas.DataFrame(self._rows()).astype({"steps": "Int64"})

    def _rows(self) -> list[dict[str, Any]]:
        def node(number: str) -> Any:
            return int(number) if self.nodes is None else self.nodes[int(number)]

        return [
            {
                "protocol": result["protocol"],
                "topology": result.get("topology", one.get("topology")),
                "property": one["name"],
                **{key: one[key] for key in ("verdict", "vacuous", "steps")},
                "nodes": one["nodes"] and [node(number) for number in one["nodes"]],
                "story": one["story"],
            }
            for result in self["results"]
            for one in result["properties"]
        ]


class Probabilities(_TopologyResult):
    """The result of `probability`."""

    def to_pandas(self) -> pandas.DataFrame:
        """For a protocol, a row for each property, with the ends `low` and `high` of its chance of violation.

        Without one, a row for each phase on each graph, with the chances `invalid`, `worst_invalid` and `paper_bound`.
        """
        import pandas

        if "chance_of_failure" in self._document:
            return pandas.DataFrame(self._document["properties"], columns=["name", "low", "high"])
        return pandas.DataFrame(
            {"topology": one["topology"], "phase": phase}
            | {key: one[key][phase] for key in ("invalid", "worst_invalid", "paper_bound")}
            for one in self._document.get("results", [self._document])
            for phase in range(one["phases"] + 1)
        )


class Sweep(Result):
    """The result of `sweep`."""

    def __init__(self, output: _native.Output, network: Table | None, topology: list[Hashable] | None) -> None:
        super().__init__(output, network, topology)
        # A later sweep may replace the file.
        self._csv = self["results"] and Path(self["results"]).read_bytes()

    def to_pandas(self) -> pandas.DataFrame:
        """`results.csv`: a row for each run."""
        import pandas

        if self._csv is None:
            raise InputError("the last shard to end writes the results; for those so far, sweep with collect=True")
        return pandas.read_csv(io.BytesIO(self._csv))
