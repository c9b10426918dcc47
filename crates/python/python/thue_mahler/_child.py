"""The command in a child process, which ends with its parent and so frees the locks it holds."""

from __future__ import annotations

import atexit
import os
import pathlib
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import IO

# A child that is asked to stop has this long to save its work. A kill loses only what is unsaved.
SECONDS_TO_STOP = 5.0
SECONDS_PER_LOOK = 0.02

# The child must find this very package, wherever it was imported from.
START = """
import sys
sys.path.insert(0, sys.argv.pop(1))
from thue_mahler.__main__ import main
from thue_mahler._child import end_with
end_with(int(sys.argv.pop(1)))
sys.exit(main())
"""


@contextmanager
def child_process(words: list[str], output: IO[bytes]) -> Iterator[subprocess.Popen[str]]:
    """Starts the command and waits for it. An exception stops it, and so does Python's exit."""
    home = str(pathlib.Path(__file__).parent.parent)
    is_python_ending = threading.Event()

    def stop_at_exit() -> None:
        is_python_ending.set()
        _stop(child)

    with subprocess.Popen(
        [sys.executable, "-c", START, home, str(os.getpid()), *words],
        stdin=subprocess.DEVNULL,
        stdout=output,
        stderr=subprocess.PIPE,
        encoding="utf-8",
        errors="replace",
    ) as child:
        atexit.register(stop_at_exit)
        try:
            yield child
            child.wait()
        finally:
            _stop(child)
            atexit.unregister(stop_at_exit)
    if is_python_ending.is_set():
        # Only a daemon thread comes here. This ends it without a traceback.
        raise SystemExit


def _stop(child: subprocess.Popen[str]) -> None:
    """Does nothing to a child that has ended."""
    try:
        child.send_signal(signal.SIGINT)
        with suppress(subprocess.TimeoutExpired):
            child.wait(SECONDS_TO_STOP)
    finally:
        child.kill()
        child.wait()


def end_with(parent: int) -> None:
    """Called in the child, since a parent that is killed cannot stop it."""

    def watch() -> None:
        # The end of a pipe would not tell: the parent's forks would keep it open.
        while os.getppid() == parent:
            time.sleep(SECONDS_PER_LOOK)
        os.kill(os.getpid(), signal.SIGINT)
        time.sleep(SECONDS_TO_STOP)
        os.kill(os.getpid(), signal.SIGKILL)

    threading.Thread(target=watch, daemon=True).start()
