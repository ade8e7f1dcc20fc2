"""Python's objects as tables of text, which are then read as files are.

NumPy, pandas and NetworkX are optional, so their objects are known by what they can do.
"""

import itertools
import math
import numbers
import os
import re
import reprlib
from collections.abc import Hashable, Iterable, Mapping, Sequence, Set
from typing import Any

from ._errors import InputError
from ._values import as_row

INDEX = "<index>"
CRS = "<crs>"
UNUSED = "<unused>"
INPUTS = "<inputs>"
AXIS_NAME = re.compile(r"lat|lon|lng|east|north|(\b|_)[xy](\b|_)", re.IGNORECASE)
NODE_ATTRIBUTES = ("wake", "crash", "reboot", "power", "tx_power", "gain", "antenna_gain")
PLAN_ATTRIBUTES = ("sink", "packets")


class Table:
    """Named columns of objects. None is an empty cell."""

    def __init__(self, columns: Iterable[tuple[str, Sequence[Any]]]) -> None:
        self.columns = list(columns)

    def as_text(self) -> list[tuple[str, list[str]]]:
        return [(name, ["" if cell is None else str(cell) for cell in cells]) for name, cells in self.columns]

    def original_ids(self, ids: list[str], roles: Mapping[str, str]) -> list[Hashable]:
        """The objects that became `ids`. `roles` says which column each role was read from."""
        names = [roles[role] for role in ("id", "src", "dst") if role in roles]
        if not names:
            return [int(row) for row in ids]
        cells = (cell for name, cells in self.columns if name.strip() in names for cell in cells)
        by_text = {str(cell).strip(): cell for cell in cells}
        return [by_text.get(text, text) for text in ids]


def is_graph(value: object) -> bool:
    return hasattr(value, "nodes") and hasattr(value, "is_directed")


def is_frame(value: object) -> bool:
    return hasattr(value, "columns") and hasattr(value, "iloc")


def has_positions(graph: Any) -> bool:
    return any(pos is not None for _, pos in graph.nodes(data="pos"))


def rows_of(graph: Any, nodes: Iterable[Hashable]) -> list[str]:
    """The attributes of these nodes that have no other use, as their inputs. It is empty if none has any."""
    others = ({name: it for name, it in graph.nodes[node].items() if not _is_read(name)} for node in nodes)
    rows = list(map(as_row, others))
    return rows if set(rows) != {"{}"} else []


def _is_read(attribute: Hashable) -> bool:
    return attribute in ("pos", *NODE_ATTRIBUTES)


def of_network(keyword: str, network: Any, with_inputs: bool, more_attributes: Sequence[str] = ()) -> Table:
    """`with_inputs` is for a class, whose nodes get a graph's other attributes."""
    if hasattr(network, "crs") and hasattr(network, "to_frame"):
        network = network.to_frame("geometry")
    if is_frame(network):
        table = of_frame(network, with_index=True)
        # Without a geometry, `crs` is missing or just a column.
        if hasattr(type(network), "crs") and (crs := getattr(network, "crs", None)) is not None:
            table.columns.append((CRS, [_name_of(crs)]))
        return table
    if names := _field_names(network):
        return _of_records(names, network)
    if is_graph(network):
        attributes = dict(network.nodes(data=True))
        table = _of_points(keyword, list(attributes), [one.get("pos") for one in attributes.values()])
        read = (*NODE_ATTRIBUTES, *more_attributes)
        known = ((name, [one.get(name) for one in attributes.values()]) for name in read)
        table.columns += [(name, cells) for name, cells in known if any(cell is not None for cell in cells)]
        if with_inputs and (rows := rows_of(network, attributes)):
            table.columns.append((INPUTS, rows))
        table.columns.append(
            (UNUSED, [name for name in _unused_in(network, with_inputs) if name not in more_attributes])
        )
        if (crs := network.graph.get("crs")) is not None:
            table.columns.append((CRS, [_name_of(crs)]))
        return table
    expected = "a path, an array of positions, a pandas frame, or a NetworkX graph with `pos`"
    return _of_points(keyword, *_ids_and_values(keyword, network, expected))


def _name_of(crs: Any) -> str:
    """What the reader needs to know of a coordinate system: pyproj's unit, unless it stretches distances."""
    method = getattr(getattr(crs, "coordinate_operation", None), "method_name", "")
    if method.startswith(("Mercator", "Popular Visualisation")):
        return "Pseudo-Mercator"
    unit = crs.axis_info[0].unit_name if getattr(crs, "axis_info", None) else None
    return unit if unit in ("degree", "metre") else str(crs)


def _field_names(records: Any) -> Sequence[str]:
    """Those of a structured array or a list of named tuples, unless they say no more than their order."""
    names = getattr(getattr(records, "dtype", None), "names", None)
    if isinstance(records, list | tuple) and records:
        names = getattr(records[0], "_fields", None)
    if names is None or all(name == f"f{at}" for at, name in enumerate(names)):
        return ()
    return () if len(names) == 2 and not any(map(AXIS_NAME.search, names)) else names


def _of_records(names: Sequence[str], records: Any) -> Table:
    def cell(value: Any) -> Any:
        if isinstance(value, bytes):
            return value.decode(errors="replace")
        return None if isinstance(value, float) and math.isnan(value) else value

    rows = records.reshape(-1).tolist() if hasattr(records, "dtype") else records
    if any(len(row) != len(names) for row in rows):
        raise InputError(f"every record must have the fields {', '.join(names)}")
    return Table((name, [cell(row[at]) for row in rows]) for at, name in enumerate(names))


def _unused_in(graph: Any, with_inputs: bool) -> list[str]:
    """The attributes that are not read, and the edges, since the links follow from the positions."""
    of_nodes = (name for _, one in graph.nodes(data=True) for name in one if not (with_inputs or _is_read(name)))
    of_edges = (name for *_, one in graph.edges(data=True) for name in ("edge", *one))
    of_graph = (name for name in graph.graph if name != "crs")
    return [str(name) for name in dict.fromkeys(itertools.chain(of_nodes, of_edges, of_graph))]


def is_numbered(network: Any) -> bool:
    """Whether its ids are known to be 0, 1, 2 and so on, in that order. None is a random network."""
    if is_graph(network) or isinstance(network, Mapping):
        return list(network) == list(range(len(network)))
    return not (isinstance(network, str | bytes | os.PathLike) or hasattr(network, "iloc") or _field_names(network))


def of_labels(keyword: str, labels: Any, label: str, network: Any) -> Table:
    """Of a coloring or a frame for `network`. `label` names the values, if they have no name."""
    # Row numbers could pass for the ids of other nodes, and an index without a name may be row numbers.
    has_ids = is_numbered(network)
    if hasattr(labels, "iloc"):
        is_keyed = is_graph(network) or isinstance(network, Mapping)
        has_ids = has_ids or is_keyed or any(name is not None for name in labels.index.names)
    if is_frame(labels):
        return of_frame(labels, with_index=has_ids)
    ids, values = _ids_and_values(keyword, labels, f"a path, a result, a pandas frame, or a dict from id to {label}")
    if not has_ids and not isinstance(labels, Mapping):
        raise InputError(f'{keyword} has no ids; give a dict from id to {label}, or a series after set_index("id")')
    return Table([("id", range(len(values)) if ids is None else ids), (label, values)])


def of_frame(frame: Any, with_index: bool) -> Table:
    columns = [(str(name), _cells(column)) for name, column in frame.items()]
    for level, name in enumerate(frame.index.names):
        if name is not None and name not in frame.columns:
            columns.append((str(name), _cells(frame.index.get_level_values(level))))
    return Table([*columns, (INDEX, _cells(frame.index))] if with_index else columns)


def _cells(column: Any) -> list[Any]:
    if getattr(column, "nlevels", 1) > 1:
        return column.tolist()
    return [None if is_missing else cell for cell, is_missing in zip(column.tolist(), column.isna(), strict=True)]


def _ids_and_values(keyword: str, given: Any, expected: str) -> tuple[list[Any] | None, list[Any]]:
    if hasattr(given, "isna") and hasattr(given, "items"):
        return _cells(given.index), _cells(given)
    if isinstance(given, Mapping):
        return list(given), list(given.values())
    values = given.tolist() if hasattr(given, "tolist") else given
    if not isinstance(values, Sequence):
        raise InputError(f"{keyword} must be {expected}, not {reprlib.repr(given)}")
    return None, list(values)


def _of_points(keyword: str, ids: list[Any] | None, points: list[Any]) -> Table:
    """Without `ids`, the nodes are numbered from 0."""
    if not points:
        raise InputError(f"{keyword} has no nodes")
    axes = _axes(points)
    if axes is None:
        row = next(row for row, point in enumerate(points) if _axes([points[0], point]) is None)
        node = f"row {row}" if ids is None else f"node {ids[row]!r}"
        found = "has no `pos`" if points[row] is None else f"is at {reprlib.repr(points[row])}"
        raise InputError(f"{keyword}: {node} {found}, but all positions must be 2 finite numbers, or all 3")
    columns: list[tuple[str, Sequence[Any]]] = list(zip("xyz", axes, strict=False))
    return Table(columns if ids is None else [("id", ids), *columns])


def _axes(points: list[Any]) -> list[list[float]] | None:
    """None unless the points are all 2 finite numbers, or all 3."""
    try:
        is_ordered = not any(issubclass(kind, Mapping | Set | bytes) for kind in set(map(type, points)))
        if not is_ordered or set(map(len, points)) not in ({2}, {3}):
            return None
        flat = list(itertools.chain.from_iterable(points))
        size = len(points[0])
        # math.isfinite refuses text, which float would parse.
        if not all(map(math.isfinite, flat)):
            return None
        return [[it if type(it) is int else float(it) for it in flat[axis::size]] for axis in range(size)]
    except (TypeError, OverflowError):
        return None


def topology_of(graph: Any) -> tuple[str, list[Hashable]]:
    """The graph as a list of links between numbers, and the node that each number stands for."""
    if graph.is_directed():
        raise InputError("topology must be an undirected graph, since a link goes both ways")
    nodes = list(graph.nodes)
    if not nodes:
        raise InputError("topology has no nodes")
    if all(isinstance(node, numbers.Integral) for node in nodes):
        nodes.sort()
    number = {node: at for at, node in enumerate(nodes)}
    for a, b in graph.edges():
        if a == b:
            raise InputError(f"topology links node {a!r} to itself")
    links = [f"{number[a]}-{number[b]}" for a, b in graph.edges()]
    return ",".join([*links, *map(str, number.values())]), nodes
