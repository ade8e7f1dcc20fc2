"""The figures that docs/paper.md rests on."""

import json
import math
import tempfile
from pathlib import Path
from statistics import mean

from .program import Runs, failures, grouped, mean_of, only, printed_by, rounded, sweep, table, timed


def growth() -> str:
    def ratio(runs: Runs) -> str:
        return rounded(mean(int(run["slots"]) / int(run["max_degree"]) / math.log(int(run["nodes"])) for run in runs))

    algorithms = [algorithm for (algorithm,) in grouped(sweep("scaling"), "algorithm")]
    rows = []
    for (nodes, _), runs in grouped(sweep("scaling"), "nodes", "range_m").items():
        ratios = [ratio(only(runs, algorithm=algorithm)) for algorithm in algorithms]
        rows.append([f"{int(nodes):,}", f"{mean_of(runs, 'max_degree'):.0f}", *ratios])
    return table(["n", "Δ", *(f"`{algorithm}`" for algorithm in algorithms)], rows, text_columns=0)


def least_time(runs: Runs, key: str) -> float:
    """Among the settings in which at least half of the runs are valid."""
    settings = grouped(runs, "setting").values()
    return min(mean_of(one, key) for one in settings if 2 * failures(one) <= len(one))


def claims() -> str:
    runs = [run for run in sweep("compare") if run["group"] != "generators"]

    def ratios(algorithm: str, key: str) -> list[str]:
        cells = []
        for clock in ["aligned", "offset"]:
            its = least_time(only(runs, algorithm=algorithm, clock=clock), key)
            cells.append(f"{its / least_time(only(runs, algorithm='rand4delta', clock=clock), key):.1f}")
        return cells

    algorithms = ["local-broadcast", "color-reduction", "async-reduction", "mw", "direct"]
    rows = [[f"`{algorithm}`", *ratios(algorithm, "slots_to_valid")] for algorithm in algorithms]
    rows.append(["`local-broadcast`, until the nodes stop", *ratios("local-broadcast", "slots")])
    return table(["Time, relative to `rand4delta`", "Aligned clocks", "Offset clocks"], rows)


def longest_second_level(seed: int) -> float:
    """From the start of a follower's first interval until it has its color, in units of κ2."""
    with tempfile.TemporaryDirectory() as folder:
        trace = Path(folder) / "trace.jsonl"
        flags = f"--clock offset --seed {seed} --trace {trace} --json"
        run = timed(f"run --random 1000 --algorithm async-reduction {flags}")
        with trace.open() as lines:
            changes = [json.loads(line) for line in lines if line.startswith('{"event":"status"')]
    started: dict[str, int] = {}
    colored: dict[str, int] = {}
    for change in changes:
        if change["active"]:
            started.setdefault(change["node"], change["slot"])
        if change["color"] is not None:
            colored.setdefault(change["node"], change["slot"])
    return max(colored[node] - slot for node, slot in started.items()) / run.result["constants"]["kappa2"]


def lemmas() -> str:
    lines = printed_by("cargo run -q --release --example phase_success").splitlines()
    ours, papers = (line.split() for line in lines if "at once" in line)
    graphs = timed("probability --all 5 --json").result["results"]
    election = timed("run --random 1000 --algorithm mis --json").result
    bound = election["max_degree"] * election["constants"]["kappa2"]
    most_active = max(int(run["max_active"] or 0) for run in sweep("reliability"))
    rows = [
        ["Theorem 3: the least λ for the worst node, at the paper's p1", papers[-1]],
        ["The same at our p1", ours[-1]],
        ["Corollary 4: the chance of success in one of our phases", ours[-3]],
        ["Lemma 7: the largest factor on up to 5 nodes", f"{max(one['contraction'] for one in graphs):.3f}"],
        ["The same against any adversary", f"{max(one['contraction_bound'] for one in graphs):.3f}"],
        ["Lemma 10: a lone winner's 2κ1, in units of Δκ2", f"{2 * election['constants']['kappa1'] / bound:.1f}"],
        [
            "Lemmas 10, 14: the longest second level in 5 runs, in κ2",
            f"{max(map(longest_second_level, range(1, 6))):.1f}",
        ],
        ["Lemma 12: the most active nodes in a region", str(most_active)],
    ]
    return table(["Quantity", "Value"], rows)
