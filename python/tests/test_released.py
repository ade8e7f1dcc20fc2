"""What was written against a release of the package still works."""

import inspect
import runpy
from pathlib import Path

import pytest

import sinrcolor

RELEASED = Path(__file__).parents[2] / "cli/tests/released/0.1.1"
FUNCTIONS = (RELEASED / "python_functions.txt").read_text().split("\n$ ")[1:]


@pytest.mark.parametrize("section", FUNCTIONS, ids=lambda section: section.split()[0])
def test_a_function_takes_what_it_took(section):
    heading, keywords = section.split("\n", 1)
    name, *positional = heading.split()
    signature = inspect.signature(getattr(sinrcolor, name))
    bound = signature.bind(*positional, **dict.fromkeys(keywords.split()))
    assert [bound.arguments[parameter] for parameter in positional] == positional
    # A keyword that only `**options` takes would be refused by the call.
    assert set(keywords.split()) <= set(signature.parameters)


# Its sweep is of one clique, which draws a warning.
@pytest.mark.filterwarnings("ignore:.*gives one clique")
def test_a_released_program_runs():
    runpy.run_path(str(RELEASED / "python_program.py"))
