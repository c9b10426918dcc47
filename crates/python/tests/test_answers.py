"""What can be done with an answer."""

import doctest
import pathlib
import pickle
import shutil
import subprocess

import nbclient
import nbformat
import pandas
import pytest
import thue_mahler
from thue_mahler import solve

ROOT = pathlib.Path(__file__).parents[3]


def test_it_pickles_with_all_that_it_can_do():
    answer = solve([1, -23, 5, 24], primes=[2, 3, 5, 7])
    copy = pickle.loads(pickle.dumps(answer))
    assert (len(copy.solutions), copy.proof) == (72, "lattice")
    assert copy == answer and copy.solutions == answer.solutions and str(copy) == str(answer)
    assert copy.latex() == answer.latex()
    assert "has, up to the sign of the point, exactly the 72 solutions" in copy.latex()
    assert f"\nB = {answer.proved_height};\n" in copy.certificate()


def test_answers_pickled_by_release_51c7ce1_still_load():
    stored = pathlib.Path(__file__).parent / "stored/answers-51c7ce1.pickle"
    by_table, respelt, bounded = pickle.loads(stored.read_bytes())
    assert by_table.solutions == solve([1, 0, 0, -2], primes=[2, 3, 5]).solutions
    assert (by_table.proof, len(set(by_table.solutions))) == ("table", 12)
    assert "12 solutions, complete" in str(by_table)
    assert "exactly the 12 solutions" in by_table.latex()
    assert "\nB = " in by_table.certificate()
    assert respelt.records() == [{"a": 3, "b": 1}, {"a": 5, "b": 3}]
    assert (bounded.status, bounded.height_bound) == ("bounded", 10**30)
    assert str(pickle.loads(pickle.dumps(bounded))) == str(bounded)


def test_the_effort_decides_whether_the_proof_is_made():
    answers = (solve([1, -23, 5, 24], [2, 3, 5, 7], height=10, effort=e) for e in (0, 5))
    assert [answer.status for answer in answers] == ["bounded", "complete"]


def test_solutions_make_sets():
    few, many = (set(solve("x^2 + 7 = 2^n", positive=p).solutions) for p in (True, False))
    assert few < many
    assert sorted(s.unknowns["x"] for s in many - few) == [-181, -11, -5, -3, -1]


def test_records_make_a_data_frame():
    frame = pandas.DataFrame(solve("2^a - 3^b = 5").records())
    assert frame.to_dict("list") == {"a": [3, 5], "b": [1, 3]}
    frame = pandas.DataFrame(solve("u^3 - 2v^3 = 1").records())
    assert list(frame.columns) == ["u", "v", "value", "curve"]


def test_html_shows_the_verdict_and_escapes_text():
    answer = solve("x^2 + 7 = 2^n")
    assert "<td>181</td><td>15</td>" in answer._repr_html_()
    assert "10 solutions, complete" in answer._repr_html_()
    answer.assumptions.append("<script>")
    assert "<script>" not in answer._repr_html_()


@pytest.mark.skipif(not shutil.which("gp"), reason="PARI/GP is missing")
def test_a_proof_by_the_table_still_gives_a_certificate(tmp_path):
    answer = solve("x^3 - 2y^3", primes=[2, 3, 5])
    assert answer.proof == "table"
    (tmp_path / "proof.gp").write_text(answer.certificate(), encoding="utf-8")
    output = subprocess.check_output(["gp", "-q", tmp_path / "proof.gp"], input="", text=True)
    assert output.splitlines()[-1].startswith("verified")


def test_an_unproved_answer_gives_none():
    with pytest.raises(ValueError, match="bounded"):
        solve("x^3 - 2y^3", primes=[2], method="search").certificate()


def test_the_examples_in_the_docstrings_and_the_manual_hold():
    results = [doctest.testmod(module) for module in (thue_mahler, thue_mahler._solve)]
    results.append(doctest.testfile(str(ROOT / "docs/python.md"), module_relative=False))
    assert all(result.attempted and not result.failed for result in results)


def test_the_notebook_runs(tmp_path):
    notebook = nbformat.read(ROOT / "docs/tour.ipynb", as_version=4)
    nbclient.NotebookClient(notebook, resources={"metadata": {"path": tmp_path}}).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert any("5:16 7:12 11:9 13:8 17:8 19:7 23:6 29:5" in o.get("text", "") for o in outputs)
    assert any("image/png" in output.get("data", {}) for output in outputs)
    assert any("72 solutions, complete" in o.get("data", {}).get("text/html", "") for o in outputs)
