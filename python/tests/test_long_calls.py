"""A long call lets other threads run, shows its progress, and stops on Ctrl-C."""

import io
import logging
import multiprocessing
import re
import signal
import sys
import threading
from pathlib import Path

import pytest

import sinrcolor
from sinrcolor import _job

# None of these would end within a test.
ENDLESS = {
    "run": lambda: sinrcolor.run(
        random=50, algorithm="local-broadcast", kappa1=10**12, out="colors.csv", trace="trace.jsonl", progress=True
    ),
    "schedule": lambda: sinrcolor.schedule(random=300, effort=1e6, out="frame.csv", progress=True),
    "check": lambda: sinrcolor.check("mis", topology="clique:6", save="run.json", progress=True),
    "stateright": lambda: sinrcolor.check("mis", topology="clique:6", engine="stateright", progress=True),
    "prove": lambda: sinrcolor.prove("async-reduction", max_degree=5, progress=True),
    "probability": lambda: sinrcolor.probability(all=6, phases=10_000, progress=True),
    "sweep": lambda: sinrcolor.sweep("../endless.toml", out="../sweep", progress=True),
}


class Terminal(io.StringIO):
    """Tells when a count has been shown."""

    def __init__(self):
        super().__init__()
        self.has_counted = threading.Event()

    def write(self, text):
        if re.match(r"\r\d.* \d+ s", text):
            self.has_counted.set()
        return super().write(text)


@pytest.mark.parametrize("name", ENDLESS)
def test_ctrl_c_stops_the_work_and_leaves_no_file(name, monkeypatch):
    Path("endless.toml").write_text('format = 1\nnodes = 50\nalgorithm = "local-broadcast"\nkappa1 = 1e12\n')
    Path("empty").mkdir()
    monkeypatch.chdir("empty")
    terminal, jobs, wait = Terminal(), [], _job.wait
    monkeypatch.setattr(sys, "stderr", terminal)
    monkeypatch.setattr(_job, "wait", lambda job, *rest: (jobs.append(job), wait(job, *rest)))

    # A shell starts background jobs with SIGINT ignored, and then the call would never end.
    signal.signal(signal.SIGINT, signal.default_int_handler)

    # This thread runs only if the call lets go of the GIL.
    def press_ctrl_c():
        terminal.has_counted.wait(120)
        signal.raise_signal(signal.SIGINT)

    threading.Thread(target=press_ctrl_c, daemon=True).start()
    with pytest.raises(KeyboardInterrupt):
        ENDLESS[name]()
    assert terminal.has_counted.is_set() and terminal.getvalue().endswith(" \r")
    assert jobs[0].wait(120_000), "the work goes on"
    assert not list(Path().iterdir())
    if name == "sweep":
        assert sinrcolor.sweep("../endless.toml", out="../sweep", collect=True)["done"] == 0


def test_no_progress_is_shown_where_no_one_watches(capfd, caplog, monkeypatch):
    monkeypatch.setattr(_job, "SHOWN_AFTER_SECONDS", 0)
    with caplog.at_level(logging.INFO, "sinrcolor"):
        sinrcolor.run(random=20)
    assert capfd.readouterr() == ("", "") and "simulated" in caplog.text


def frame_of(seed):
    return sinrcolor.schedule(random=30, seed=seed)


# Threads that the libraries of other tests keep make Python warn of a fork.
@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_a_forked_process_gives_the_same_results():
    expected = [frame_of(seed).slots for seed in (1, 2)]
    with multiprocessing.get_context("fork").Pool(2) as pool:
        assert [frame.slots for frame in pool.map_async(frame_of, (1, 2)).get(120)] == expected
