"""Sweeps and tables. Each runs the command in a process of its own, which Ctrl-C stops cleanly."""

from __future__ import annotations

import json
import os
import pathlib
import sys
import tempfile

from ._child import child_process
from ._request import Path

BAD_INPUT = 2


def ingest(*paths: Path, cache: Path | None = None) -> str:
    """Adds tables of curves to the cache, and returns a description of what it then holds.

    With no paths it takes PARI's elldata, if that is installed.

    Raises:
        ValueError: A path is missing, or holds no table.
        RuntimeError: The cache cannot be written.
    """
    return _command(["ingest", "--", *map(_path, paths)], cache)


def run(
    pipeline: Path = "pipeline.toml", output: Path = "output", *, cache: Path | None = None
) -> dict[str, pathlib.Path]:
    """Runs the sweeps of a configuration from where they last stopped, and writes the reports.

    It returns the folder of each sweep, by name. There `counts.csv` has a row for each equation.

    Raises:
        ValueError: The configuration is missing or wrong.
        RuntimeError: The run failed.
    """
    _command(["run", f"--output={_path(output)}", "--", _path(pipeline)], cache)
    folder = pathlib.Path(output)
    sweeps = json.loads((folder / "run.json").read_text(encoding="utf-8"))["sweeps"]
    return {sweep["name"]: folder / sweep["name"] for sweep in sweeps}


def _path(path: object) -> str:
    if not isinstance(path, (str, os.PathLike)):
        raise ValueError(f"expected a path, and not a {type(path).__name__}")
    return os.fsdecode(path)


def _command(words: list[str], cache: Path | None) -> str:
    """Passes the command's progress on to `sys.stderr`, and returns its output."""
    options = [] if cache is None else [f"--cache={_path(cache)}"]
    with tempfile.TemporaryFile() as output:
        failure = ""
        with child_process([*options, *words], output) as child:
            for line in child.stderr or ():
                if failure or line.startswith("error: "):
                    failure += line
                else:
                    print(line, end="", file=sys.stderr)
        if child.returncode != 0:
            message = failure.removeprefix("error: ").strip() or f"exit status {child.returncode}"
            raise (ValueError if child.returncode == BAD_INPUT else RuntimeError)(message)
        output.seek(0)
        return output.read().decode("utf-8", "replace")
