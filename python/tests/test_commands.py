import contextlib
import io
import json
import os
import pickle
import signal
import subprocess
import sys
import time
import warnings
from fractions import Fraction
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import conesweep
from conesweep import SweepError, SweepWarning

pytestmark = pytest.mark.filterwarnings("error::conesweep.SweepWarning")

EDGES = [[13, 8, 4], [7, -3, 11], [19, 16, -5]]
ENDLESS = {"generator": {"sine": {"max": 5000}}, "output": {"format": "none", "part_size": 50_000}}


def plane(top, **rest):
    return {"generator": {"dimension": 2, "sine": {"max": top}}, **rest}


def test_a_dict_gets_a_folder_of_its_own_and_resumes(capsys):
    first, second = conesweep.run(plane(5)), conesweep.run(plane(np.int64(6)))
    assert first.parent == second.parent == Path.cwd() / "results"
    assert [len(conesweep.load(folder)) for folder in (first, second)] == [10, 12]
    assert conesweep.run({"generator": {"sine": {"max": 5}, "dimension": 2}}) == first
    shown = capsys.readouterr()
    assert "Nothing was left to compute" in shown.err and not shown.out


def test_the_folder_is_the_one_that_sweep_chose(capsys):
    Path("mine.yaml").write_text("generator: {sine: {max: 3}}")
    odd = "-a: b\u00a0\u2028 \U0001d54f 'c'"
    for config, options, folder in [
        ("mine.yaml", {}, "results/mine"),
        (Path("mine.yaml"), {"out": odd}, odd),
        ("mine.yaml", {"set": {"name": odd}}, f"results/{odd}"),
        (plane(3, name="named"), {}, "results/named"),
        (plane(3, output={"dir": Path("in", odd), "format": "none"}), {}, f"in/{odd}"),
    ]:
        assert conesweep.run(config, quiet=True, **options) == Path.cwd() / folder
        assert Path(folder, "_SUCCESS").exists()
    assert capsys.readouterr() == ("", "")


def test_a_dicts_file_of_cones_is_in_the_current_folder():
    Path("cones.txt").write_text("1/7(1,2,4)\n(5, 3; 11)\n")
    for config in [
        {"generator": {"kind": "file", "path": "cones.txt"}},
        {"generator.kind": "file", "generator.path": "cones.txt"},
    ]:
        assert conesweep.verify(config)["cones"] == 2


def test_another_configs_dataset_is_kept_unless_overwritten():
    conesweep.run(plane(5), "out")
    with pytest.raises(SweepError, match="generator.sine.max"):
        conesweep.run(plane(6), "out")
    assert len(conesweep.load(conesweep.run(plane(6), "out", overwrite=True, workers=np.int8(1)))) == 12
    with pytest.raises(ValueError, match="folder as out"):
        conesweep.run(plane(7), extend=True)


def test_an_extended_dataset_loads_as_a_clean_run_does():
    conesweep.run(plane(5), "out")
    extended = conesweep.load(conesweep.run(plane(9), "out", extend=True))
    assert extended.equals(conesweep.load(conesweep.run(plane(9), "clean")))
    Path("out/_SUCCESS").unlink()
    assert extended.equals(conesweep.load("out", incomplete=True))


def test_a_counterexample_is_a_result():
    config = plane(9, where=True, conjectures=[{"name": "small", "holds": "sine < 9"}])
    answer = conesweep.verify(config)
    assert (answer["ok"], answer["results"][-1]["failed"]) == (False, 6)
    assert conesweep.verify(config, set={"generator.sine.max": 8})["ok"] is True
    with pytest.warns(SweepWarning, match="did not come out as expected"):
        assert (~conesweep.load(conesweep.run(config))["ok_small"]).sum() == 6


def test_discover_finds_that_a_transpose_has_the_inverse_cosine():
    terms = [{"name": "a", "value": "cos(1)"}, {"name": "b", "value": "swap(1, k).cos(1)"}]
    found = conesweep.discover(plane(200, discover={"terms": terms}))
    assert found["terms"] == ["a", "b"]
    (relation,) = found["relations"]
    assert {tuple(term["powers"]): term["coefficient"] for term in relation["monomials"]} == {(1, 1): 1, (0, 0): -1}


def test_prove_gives_each_conjecture_its_verdict():
    statements = {
        "inverse": "congruent(inv(cos(1) + 1, sine) * (cos(1) + 1), 1, sine)",
        "fermat": "congruent(cos(1)**60, 1, sine)",
        "small": "cos(1) < sine",
    }
    config = plane(12, conjectures=[{"name": name, "holds": holds} for name, holds in statements.items()])
    report = conesweep.prove(config, set={"generator.dimension": 5})
    proved, refuted, undecided = report["results"]
    assert (report["k"], report["ok"]) == (5, False)
    assert (proved["verdict"], proved["provided"]) == ("proved", ["a_1 + 1"])
    assert (refuted["verdict"], refuted["counterexample"]["sine"]) == ("refuted", 17)
    assert (undecided["verdict"], undecided["counterexample"]) == ("undecided", None)


def test_an_error_has_sweeps_message_and_status():
    with pytest.raises(SweepError, match=r"^config: generator.dimenson: .*dimension") as raised:
        conesweep.verify({"generator": {"dimenson": 3}})
    assert raised.value.status == 2
    with pytest.raises(SweepError, match=r"(?s)sinus.*\n +\^"):
        conesweep.run(plane(3, where="sinus > 1"))
    with pytest.raises(SweepError, match="^absent.yaml: there is no such config"):
        conesweep.run("absent.yaml")
    with pytest.raises(SweepError, match="…"):  # a clipped cone is no line of progress
        conesweep.inspect([[10**200, 1], [10**200, 1]])
    copy = pickle.loads(pickle.dumps(SweepError("full", 3)))
    assert (str(copy), copy.message, copy.status) == ("full", "full", 3)


def test_every_kind_of_matrix_has_its_edges_in_its_rows():
    class SageInteger:
        def __init__(self, value):
            self.value = value

        def __index__(self):
            return self.value

    class SageVector:  # which has no __iter__
        __module__ = "sage.modules.vector_integer_dense"

        def __init__(self, entries):
            self.entries = entries

        def __len__(self):
            return len(self.entries)

        def __getitem__(self, i):
            return SageInteger(self.entries[i])

    class SageMatrix:
        __module__ = "sage.matrix.matrix_integer_dense"

        def __iter__(self):
            return map(SageVector, EDGES)

    for cone in [EDGES, str(EDGES), np.array(EDGES), list(np.array(EDGES, dtype=np.int8)), SageMatrix()]:
        assert conesweep.inspect(cone)["edges"] == EDGES
    assert conesweep.inspect(np.array(EDGES).T, columns=True)["edges"] == EDGES


def test_a_simplex_is_given_by_its_vertices():
    triangle = [[0, 0], [1, 0], [4, 9]]
    assert conesweep.inspect(triangle, simplex=True)["h_star"] == [1, 5, 3]
    assert conesweep.inspect(np.array(triangle).T, simplex=True, columns=True)["vertices"] == triangle
    assert conesweep.inspect("P(1,2,3)")["reflexive"]
    with pytest.raises(SweepError, match="simplex"):
        conesweep.inspect(triangle)


def test_nothing_is_transposed_in_silence():
    with pytest.warns(SweepWarning) as caught:
        assert conesweep.inspect(np.array([[1, 5], [0, 8]]))["edges"] == [[1, 5], [0, 8]]
    assert "could be the columns" in str(caught[0].message)
    assert caught[0].filename == __file__
    with pytest.warns(SweepWarning, match="divided by its gcd") as caught:
        assert conesweep.inspect([[1, 5], [0, 8]], rows=True)["edges"] == [[1, 5], [0, 8]]
    assert len(caught) == 1
    with pytest.raises(SweepError, match="edges"):
        conesweep.inspect([[1, 0], [0, 1], [1, 1]])


@pytest.mark.parametrize("entry", [2.0, np.float32(2), Fraction(1, 2), {1, 2}, b"2", pd.DataFrame([[2]])])
def test_what_is_not_an_integer_is_refused_by_its_place(entry):
    with pytest.raises(TypeError, match=r"cone\[1\]\[0\]"):
        conesweep.inspect([[1, 0], [entry, 5]])
    with pytest.raises(TypeError, match=r"config\['generator'\]\['sine'\]\['max'\]"):
        conesweep.run(plane(entry))


def test_integers_past_pythons_limit_go_both_ways():
    huge, limit = 10**5000 + 1, sys.get_int_max_str_digits()
    assert conesweep.inspect([[1, 0], [1, huge]])["sine"] == huge
    generator = {"kind": "sample", "dimension": 2, "count": 1, "sine": {"min": huge, "max": huge}}
    folder = conesweep.run({"generator": generator, "tree": {"store": "none"}})
    assert conesweep.load(folder)["sine"].tolist() == [huge]
    assert sys.get_int_max_str_digits() == limit


def test_a_warning_that_is_an_error_stops_sweep(monkeypatch):
    monkeypatch.setenv("SWEEP_NOTHING", "1")
    with warnings.catch_warnings(action="error"), pytest.raises(SweepWarning, match="SWEEP_NOTHING"):
        conesweep.verify(ENDLESS)
    with pytest.raises(ChildProcessError):
        os.waitpid(-1, os.WNOHANG)


def endless_run(**streams):
    script = f"""
import conesweep, os, signal
signal.signal(signal.SIGINT, signal.default_int_handler)
try:
    conesweep.run({json.dumps(ENDLESS)}, "out", workers=1)
except KeyboardInterrupt:
    try:
        os.waitpid(-1, os.WNOHANG)
    except ChildProcessError:
        print("sweep has ended")
"""
    return subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE, text=True, **streams)


def test_ctrl_c_is_passed_on_and_waited_for():
    with endless_run(stderr=subprocess.PIPE) as python:
        while python.poll() is None and not Path("out/_parts/part-000000.json").exists():
            time.sleep(0.01)
        python.send_signal(signal.SIGINT)
        output, errors = python.communicate(timeout=60)
    assert output == "sweep has ended\n"
    assert "stopped by a signal" in errors and "finished parts in out are kept" in errors


def test_a_terminal_gets_a_bar(monkeypatch):
    monkeypatch.setenv("TERM", "xterm")
    screen, terminal = os.openpty()
    with endless_run(stderr=terminal) as python:
        os.close(terminal)
        shown = b""
        while b"ETA" not in shown:
            shown += os.read(screen, 4096)
        python.send_signal(signal.SIGINT)
        assert shown.startswith(b"\r") and b"\n" not in shown
        while b"are kept" not in shown:
            shown += os.read(screen, 4096)
    os.close(screen)
    assert b" \rsweep: stopped by a signal" in shown and b"\x1b" not in shown


def test_ctrl_c_just_after_the_first_bar_leaves_none_behind(monkeypatch):
    class Terminal(io.StringIO):
        interrupted = False

        def isatty(self):
            return True

        def flush(self):
            if not self.interrupted:
                self.interrupted = True
                raise KeyboardInterrupt

    monkeypatch.setenv("TERM", "xterm")
    with contextlib.redirect_stderr(Terminal()) as screen, pytest.raises(KeyboardInterrupt):
        conesweep.run(ENDLESS, workers=1)
    *bars, blank, messages = screen.getvalue().split("\r")
    assert bars[-1].strip() and blank == " " * len(blank) and len(blank) >= len(bars[-1].rstrip())
    assert messages.startswith("sweep: stopped by a signal")


def test_a_fraction_past_pythons_limit_is_read():
    assert [conesweep.fraction(text) for text in ["-3/7", "5"]] == [Fraction(-3, 7), 5]
    huge = 10**5000 + 1
    generator = {"kind": "sample", "dimension": 2, "count": 1, "sine": {"min": huge, "max": huge}}
    summaries = [{"name": "s", "sum": "-1 / sine"}]
    answer = conesweep.verify({"generator": generator, "checks": [], "summaries": summaries})
    assert conesweep.fraction(answer["summaries"][0]["rows"][0]["sum"]) == Fraction(-1, huge)


@pytest.mark.parametrize("text", ["", "1/", "1.5", "1e9999", "1/2/3", "9" * 5000 + ".5"], ids=range(6))
def test_what_is_no_fraction_is_refused(text):
    with pytest.raises(ValueError, match="is not a fraction"):
        conesweep.fraction(text)


CALLERS = {
    "directly": "work()",
    "from a thread": "threading.Thread(target=work).start()",
}


@pytest.mark.parametrize("caller", CALLERS)
@pytest.mark.parametrize("ending", [signal.SIGTERM, signal.SIGHUP, signal.SIGKILL])
def test_sweep_ends_with_python(caller, ending):
    """sweep is given a copy of Python's output, which therefore closes only when both have ended."""
    script = f"""
import conesweep, os, signal, subprocess, threading
signal.signal(signal.SIGHUP, signal.SIG_DFL)
class Telling(subprocess.Popen):
    def __init__(self, *arguments, **options):
        super().__init__(*arguments, **options, pass_fds=[os.dup(1)])
        print(self.pid, flush=True)
subprocess.Popen = Telling
def work():
    conesweep.run({json.dumps(ENDLESS)}, "out", workers=1, quiet=True)
{CALLERS[caller]}
"""
    with subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE, text=True) as python:
        sweep = int(python.stdout.readline())
        while python.poll() is None and not Path("out/_parts/part-000000.json").exists():
            time.sleep(0.01)
        python.send_signal(ending)
        try:
            python.communicate(timeout=30)
        except subprocess.TimeoutExpired:
            os.kill(sweep, signal.SIGKILL)
            raise
    assert python.returncode == -ending and not Path("out/_SUCCESS").exists()
