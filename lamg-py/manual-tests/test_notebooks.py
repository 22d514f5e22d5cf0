"""Runs each notebook on its real kernel. With SAVE_OUTPUTS=1, keeps the new outputs in it."""

import os
import re
from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient

ROOT = Path(__file__).resolve().parents[2]
NOTEBOOKS = sorted((ROOT / "notebooks").glob("*.ipynb"))
MAX_BYTES = 1_000_000
ABSOLUTE_PATH = re.compile(r"(?<![\w/:<.])/[a-z]+/[\w.-]+|\b[A-Z]:\\")
ARE_KERNELS_VECTORIZED = {
    "java": "System.out.print(lamg.kernel.Kernels.vectorized());",
    "python": "print(lamg._gateway.call('status')['vectorized'], end='')",
}

every_notebook = pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)


@every_notebook
def test_it_runs(path):
    notebook = nbformat.read(path, as_version=4)
    probe = nbformat.v4.new_code_cell(ARE_KERNELS_VECTORIZED[notebook.metadata.kernelspec.language])
    notebook.cells.append(probe)
    client = NotebookClient(notebook, timeout=300, record_timing=False, coalesce_streams=True)
    client.execute(cwd=path.parent)
    assert notebook.cells.pop().outputs[0].text.lower() == "true"
    for output in outputs(notebook):
        # The Java kernel sends each picture a second time, as plain text.
        if output.get("data", {}).get("text/html", "").startswith("<img"):
            del output.data["text/plain"]
    check_reads_well(notebook)
    if os.environ.get("SAVE_OUTPUTS") == "1":
        nbformat.write(notebook, path)


@every_notebook
def test_it_is_stored_with_its_outputs(path):
    check_reads_well(nbformat.read(path, as_version=4))


def check_reads_well(notebook):
    counts = [cell.execution_count for cell in notebook.cells if cell.cell_type == "code"]
    assert counts == list(range(1, len(counts) + 1)), "Run `make refresh-notebooks`."
    assert len(nbformat.writes(notebook).encode()) < MAX_BYTES
    pictures = 0
    for output in outputs(notebook):
        assert output.output_type != "error" and output.get("name") != "stderr", output
        data = output.get("data", {})
        assert not ABSOLUTE_PATH.search(output.get("text", "") + data.get("text/plain", ""))
        pictures += "image/png" in data or "<img" in data.get("text/html", "")
    assert pictures


def outputs(notebook):
    return [output for cell in notebook.cells for output in cell.get("outputs", [])]
