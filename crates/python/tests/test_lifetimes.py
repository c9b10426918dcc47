"""Work that is left unfinished holds nothing up."""

import fcntl
import os
import signal
import subprocess
import sys
import time

import pytest

# These tests take seconds. The limit only turns a hang into a failure.
PATIENCE = 120

PRELUDE = """
import os, sys, threading, time, thue_mahler
PRIMES = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61, 67, 71]
ENDLESS = {"equation": "a + b = c", "primes": PRIMES}
"""


def run_python(script):
    ended = subprocess.run(
        [sys.executable, "-c", PRELUDE + script],
        env={**os.environ, "RAYON_NUM_THREADS": "1"},
        capture_output=True,
        text=True,
        timeout=PATIENCE,
    )
    return ended.returncode, ended.stdout, ended.stderr


def test_a_half_read_stream_blocks_no_later_call():
    script = """
stream = thue_mahler.solve_many(["x^3 - 2y^3 = 1", *[ENDLESS] * 8], method="lattice")
print(len(next(stream).solutions))
print(len(thue_mahler.solve("x^2 + 7 = 2^n").solutions))
print([len(a.solutions) for a in thue_mahler.solve_many(["x^3 - 3y^3 = 1"])])
"""
    assert run_python(script)[:2] == (0, "2\n10\n[1]\n")


def test_python_ends_cleanly_while_a_daemon_thread_solves():
    script = """
class SlowToEnd:
    def __del__(self, sleep=time.sleep):
        sleep(0.5)

# The thread wakes while the interpreter is being taken down.
sys.modules["slow_to_end"] = SlowToEnd()
choices = {**ENDLESS, "method": "lattice", "progress": False}
threading.Thread(target=thue_mahler.solve, kwargs=choices, daemon=True).start()
time.sleep(0.3)
"""
    assert run_python(script) == (0, "", "")


def is_locked(folder):
    with open(folder / ".lock") as lock:
        try:
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            return True
    return False


def wait_until(condition):
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


@pytest.mark.parametrize("ending", [None, signal.SIGTERM, signal.SIGKILL])
def test_a_sweep_ends_with_python_and_frees_its_folder(tmp_path, ending):
    (tmp_path / "pipeline.toml").write_text(
        '[[sweep]]\nname = "long"\nforms = ["a + b = c"]\nprimes = "2..71"\nmethod = "lattice"\n'
    )
    output = tmp_path / "output"
    script = "threading.Thread(target=thue_mahler.run, daemon=True).start(); sys.stdin.read()"
    with subprocess.Popen(
        [sys.executable, "-c", PRELUDE + script],
        cwd=tmp_path,
        stdin=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
    ) as python:
        wait_until((output / "run.json").exists)
        assert is_locked(output)
        if ending is not None:
            python.send_signal(ending)
            python.wait()
            wait_until(lambda: not is_locked(output))
        assert "Traceback" not in python.communicate(timeout=PATIENCE)[1]
    assert not is_locked(output)
