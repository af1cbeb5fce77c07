"""Runs the notebook, and the Python that the docs show."""

import doctest
import re
from pathlib import Path

import algscan
import nbformat
import pytest
from nbclient import NotebookClient

ROOT = Path(__file__).parents[2]


def test_the_example_in_the_docstring():
    failed, attempted = doctest.testmod(algscan)
    assert (failed, attempted) == (0, 3)


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_the_python_in_the_docs(page):
    blocks = re.findall(r"```python\n(.*?)```", (ROOT / page).read_text(), re.DOTALL)
    names = {}
    exec("\n".join(blocks), names)  # noqa: S102
    assert names["answer"].counterexample
    assert len(names["run"]) == 700_688


def outputs_of_the_notebook():
    notebook = nbformat.read(ROOT / "reports" / "report.ipynb", as_version=4)
    assert not any(cell.get("outputs") for cell in notebook.cells)
    NotebookClient(notebook).execute()
    return [output for cell in notebook.cells for output in cell.get("outputs", [])]


def plots_among(outputs):
    return sum("image/png" in output.get("data", {}) for output in outputs)


def test_the_notebook_goes_from_a_question_to_a_table():
    outputs = outputs_of_the_notebook()
    assert [output.text for output in outputs if output.get("name") == "stderr"] == []
    pages = [output.get("data", {}).get("text/html", "") for output in outputs]
    example, hunt, run, *_, census = [page for page in pages if "<iframe" in page]
    assert "0213/2103/1023/3003" in example
    assert "size 3: none" in hunt
    assert "0000/0132/0321/1213" in hunt
    assert "249 classes" in run
    assert "What implies what" in census
    assert plots_among(outputs) == 1
    assert "tabular" in Path("order4.tex").read_text()


@pytest.mark.parametrize(
    ("fill", "plots"),
    [
        (lambda: algscan.sweep(size=3, where="counterexample", out="out"), 0),
        (lambda: algscan.sweep(size=30, sample=5, out="out"), 1),
        (lambda: algscan.sweep(size=4, shard="0/8", out="out"), 1),
        (
            lambda: algscan.scan(
                ["021/210/102", {"f": "00/01", "g": "01/11"}], out="out"
            ),
            1,
        ),
    ],
    ids=["no rows", "sample", "unfinished", "scan"],
)
def test_the_notebook_takes_another_folder(fill, plots, monkeypatch):
    monkeypatch.setenv("ALGSCAN_DIR", str(fill().path))
    assert plots_among(outputs_of_the_notebook()) == plots
    assert not Path("order4").exists()
