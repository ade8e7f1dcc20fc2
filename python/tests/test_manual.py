"""The Python in the manual, and the example notebook, do what they show."""

import doctest
import re
import subprocess
import sys
from pathlib import Path

import nbclient
import nbformat
import pytest

ROOT = Path(__file__).parents[2]


@pytest.mark.parametrize("page", ["docs/guides/study-a-protocol.md", "docs/reference/python.md"])
def test_a_pages_examples(page, monkeypatch):
    monkeypatch.chdir(ROOT)
    text = ""
    for language, block in re.findall(r"```(pycon|python)\n(.*?)```", (ROOT / page).read_text("utf-8"), re.DOTALL):
        text += f">>> exec({block!r})\n" if language == "python" else block
    outcome = doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(text, {}, page, page, 0))
    assert outcome.attempted > 0 and outcome.failed == 0


@pytest.mark.filterwarnings("ignore")
def test_the_notebook_runs_with_no_warning_and_draws_its_results():
    notebook = nbformat.read(ROOT / "examples/office.ipynb", as_version=4)
    nbclient.execute(notebook, cwd=ROOT / "examples", timeout=300)
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert sum("<img" in output.get("data", {}).get("text/html", "") for output in outputs) == 2
    assert not any("Warning" in output.get("text", "") for output in outputs)


@pytest.mark.filterwarnings("ignore")
def test_the_notebook_on_trickle_finds_its_bug_and_plots():
    notebook = nbformat.read(ROOT / "examples/trickle.ipynb", as_version=4)
    # With the cores that a sweep would use, since its class exists only in the notebook.
    sweep = 'sinrcolor.sweep({"algorithm": Trickle, "file": line, "range": 8, "seeds": 4}, threads=2)["valid"].sum()'
    notebook.cells.append(nbformat.v4.new_code_cell(f"int({sweep})"))
    nbclient.execute(notebook, cwd=ROOT / "examples", timeout=300)
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    shown = [output["data"]["text/plain"] for output in outputs if "data" in output]
    assert "verdict    valid" in shown[0] and shown[1] == "True" and shown[-1] == "4"
    assert any("image/png" in output.get("data", {}) for output in outputs)
    assert not any("Warning" in output.get("text", "") for output in outputs)


def test_the_commands_for_a_class():
    (block,) = re.findall(r"```sh\n(.*?)```", (ROOT / "docs/reference/classes.md").read_text("utf-8"), re.DOTALL)
    Path("examples").symlink_to(ROOT / "examples")
    lines = [[Path(sys.executable).with_name("sinrcolor"), *line.split()[1:]] for line in block.splitlines()]
    assert [subprocess.run(line, capture_output=True, check=False).returncode for line in lines] == [0, 1, 1]
