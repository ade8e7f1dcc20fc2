"""A sweep of a dict, and of classes."""

import os
from pathlib import Path

import pandas as pd
import pytest
from test_classes import CLASSES, LINE, Flood

import sinrcolor


def test_a_dict_gives_the_frame_of_the_same_file(office):
    Path("same.toml").write_text(f'format = 1\nalgorithm = ["mis", "direct"]\nfile = "{office}"\nrange = 8\nseeds = 2')
    frame = sinrcolor.sweep({"algorithm": ["mis", "direct"], "file": office, "range": 8, "seeds": range(1, 3)})
    assert isinstance(frame, pd.DataFrame) and len(frame) == 4
    pd.testing.assert_frame_equal(frame.to_pandas(), sinrcolor.sweep("same.toml", out="out").to_pandas())


def test_a_class_is_swept_over_its_parameters_as_single_runs_are():
    experiment = {"algorithm": Flood(), "network": LINE, "range": 8, "p": [0.1, 0.5], "seeds": 3}
    frame = sinrcolor.sweep(experiment)
    runs = [sinrcolor.run(LINE, range=8, algorithm=Flood(p=p), seed=seed) for p in (0.1, 0.5) for seed in (1, 2, 3)]
    assert list(frame["slots"]) == [run["slots"] for run in runs]
    assert list(frame["p"]) == [0.1] * 3 + [0.5] * 3 and set(frame["hops_max"]) == {2}
    pd.testing.assert_frame_equal(frame, sinrcolor.sweep(experiment, threads=1))


def test_instances_and_built_in_protocols_stand_side_by_side():
    groups = [{"name": "own", "algorithm": [Flood(p=0.1), Flood(p=0.5)]}, {"name": "paper", "algorithm": "direct"}]
    frame = sinrcolor.sweep({"file": [LINE, LINE[:2]], "range": 8, "group": groups, "seeds": 1})
    assert list(frame["algorithm"].unique()) == ["Flood(p=0.1)", "Flood(p=0.5)", "direct"]
    assert list(frame["nodes"]) == [3, 2] * 3 and frame["valid"].all()


@pytest.mark.skipif(len(getattr(os, "sched_getaffinity", lambda _: [])(0)) < 2, reason="it needs two cores")
def test_a_class_that_cannot_be_imported_runs_in_several_processes():
    class Local(sinrcolor.Protocol):
        def wake(self, node):
            node.finished = True

        @sinrcolor.metric
        def process(self, node):
            return os.getpid()

    frame = sinrcolor.sweep({"algorithm": Local, "file": LINE, "range": 8, "seeds": 4}, threads=2)
    assert frame["process_max"].nunique() == 2 and os.getpid() not in set(frame["process_max"])


def test_a_folder_resumes_only_with_the_same_code():
    def flood(number):
        first = pd.Series([number])

        class Flooding(Flood):
            def wake(self, node):
                super().wake(node)
                node.first = int(first[0])

        return {"algorithm": Flooding, "file": LINE, "range": 8, "seeds": 2}

    sinrcolor.sweep(flood(1), out="out")
    journals = {path: path.read_bytes() for path in Path("out/runs").iterdir()}
    assert len(sinrcolor.sweep(flood(1), out="out")) == 2
    assert journals == {path: path.read_bytes() for path in Path("out/runs").iterdir()}
    with pytest.raises(sinrcolor.InputError, match="the content of Flooding has changed"):
        sinrcolor.sweep(flood(2), out="out")
    with pytest.raises(sinrcolor.InputError, match="the content of network-1 has changed"):
        sinrcolor.sweep(flood(1) | {"file": LINE[:2]}, out="out")


def test_an_experiment_file_names_a_class_beside_it():
    Path("study").mkdir()
    Path("study/own.py").write_text((CLASSES / "gossip.py").read_text())
    Path("study/e.toml").write_text('format = 1\nalgorithm = "own.py:Gossip"\nnodes = 20\np = 0.02\nseeds = 2')
    frame = sinrcolor.sweep("study/e.toml", out="out").to_pandas()
    assert list(frame["algorithm"]) == ["own.py:Gossip"] * 2 and frame["valid"].all()


def test_a_mistake_in_a_dict_names_no_file():
    with pytest.raises(sinrcolor.InputError, match='^the experiment: unknown key "ragne"; did you mean "range"'):
        sinrcolor.sweep({"algorithm": Flood, "file": LINE, "ragne": 8})


def test_a_workers_warning_arrives_once():
    with pytest.warns(sinrcolor.SinrcolorWarning) as told:
        sinrcolor.sweep({"algorithm": Flood, "file": LINE.assign(noise=1), "range": 8, "seeds": 4})
    assert len(told) == 1 and told[0].filename == __file__
