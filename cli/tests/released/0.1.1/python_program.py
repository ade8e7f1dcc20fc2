"""A program that uses every public name of the Python package of release 0.1.1. It runs in an empty folder."""

import warnings
from pathlib import Path

import sinrcolor

ROW = {"a": (0, 0), "b": (5, 0), "c": (10, 0)}


def use_as_a_result(result: sinrcolor.Result, key: str) -> None:
    assert isinstance(result, sinrcolor.Result)
    assert result.conclusion == "success" and result
    assert key in list(result) and result[key] == result.to_dict()[key]
    assert repr(result)


def use_networks() -> None:
    run = sinrcolor.run(ROW, range=6, algorithm="direct", seed=2, progress=False)
    frame = sinrcolor.schedule(network=ROW, range=6, channels=2)
    verified = sinrcolor.verify(ROW, run, range=6)
    for result, kind in [(run, sinrcolor.Run), (frame, sinrcolor.Schedule), (verified, sinrcolor.Verification)]:
        assert isinstance(result, kind)
        use_as_a_result(result, "links")
    for network in (run, frame, verified):
        assert network.nodes == list(ROW) and len(network.to_pandas()) == 3
        assert network.to_networkx().number_of_edges() == 2
    assert run.valid and run.coloring["a"] != run.coloring["b"]
    assert frame.feasible and set(frame.slots) == set(frame.channels) == set(ROW)
    assert verified.valid and verified.conflicts == []
    assert sinrcolor.verify(ROW, colors={"a": 0, "b": 0, "c": 1}, range=6).conflicts == [("a", "b")]


def use_models() -> None:
    for verdicts in (sinrcolor.check("mis", topology="path:2"), sinrcolor.prove("mis", max_degree=1)):
        assert isinstance(verdicts, sinrcolor.Verdicts)
        use_as_a_result(verdicts, "results")
        assert verdicts.holds and verdicts.verdicts["independent"] == "holds" and verdicts.nodes is None
        assert len(verdicts.to_pandas()) == len(verdicts.verdicts)
    assert sinrcolor.check("mis", topology="path:2", channel="lossy").conclusion == "failure"
    assert sinrcolor.check("mis", topology="path:2", max_states=1).conclusion == "cut-off"
    chances = sinrcolor.probability(topology="path:2", phases=3)
    assert isinstance(chances, sinrcolor.Probabilities) and chances.nodes is None and len(chances.to_pandas()) > 0
    use_as_a_result(chances, "invalid")


def use_sweeps() -> None:
    Path("e.toml").write_text("format = 1\nnodes = 5\n")
    swept = sinrcolor.sweep("e.toml", out="out")
    assert isinstance(swept, sinrcolor.Sweep) and len(swept.to_pandas()) == swept["runs"]
    use_as_a_result(swept, "runs")


def use_errors() -> None:
    assert issubclass(sinrcolor.InputError, ValueError)
    assert issubclass(sinrcolor.FileError, sinrcolor.InputError) and issubclass(sinrcolor.FileError, OSError)
    assert issubclass(sinrcolor.SinrcolorWarning, UserWarning)
    try:
        sinrcolor.run(ROW, range=6, out="missing/colors.csv")
    except sinrcolor.FileError as error:
        assert error.result is None
    else:
        raise AssertionError("a file was written into a missing folder")
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        sinrcolor.run(ROW, range=6, algorithm="mis", gap=3)
    assert any(warning.category is sinrcolor.SinrcolorWarning for warning in caught)


assert sinrcolor.__version__.startswith("0.1.")
assert all(isinstance(about, str) for about in sinrcolor.PROTOCOLS.values())
assert set(sinrcolor.PROTOCOLS) >= {"rand-coloring", "rand4delta", "color-reduction", "local-broadcast", "mis"}
assert set(sinrcolor.PROTOCOLS) >= {"async-reduction", "mw", "mw-async", "direct", "adaptive"}
use_networks()
use_models()
use_sweeps()
use_errors()
