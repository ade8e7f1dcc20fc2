"""The Python in the manual, and the example notebook, do what they show."""

import doctest
import re
from pathlib import Path

import nbclient
import nbformat
import pytest

ROOT = Path(__file__).parents[2]


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_a_pages_examples(page, monkeypatch):
    monkeypatch.chdir(ROOT)
    text = "\n".join(re.findall(r"```pycon\n(.*?)```", (ROOT / page).read_text(encoding="utf-8"), re.DOTALL))
    outcome = doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(text, {}, page, page, 0))
    assert outcome.attempted > 0 and outcome.failed == 0


@pytest.mark.filterwarnings("ignore")
def test_the_notebook_runs_with_no_warning_and_draws_its_results():
    notebook = nbformat.read(ROOT / "examples/office.ipynb", as_version=4)
    nbclient.execute(notebook, cwd=ROOT / "examples", timeout=300)
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert sum("<img" in output.get("data", {}).get("text/html", "") for output in outputs) == 2
    assert not any("Warning" in output.get("text", "") for output in outputs)
