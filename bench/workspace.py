"""What all rows of the benchmark share: a full cache, scratch files, and the form of a row."""

import csv
import json
import os
import shutil
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from measure import Command, answers, require, seconds

ROOT = Path(__file__).resolve().parent.parent
Row = tuple[str, str, str, str]


def time(value: float) -> str:
    """Three figures and a unit."""
    return f"{1000 * value:.3g} ms" if value < 0.9995 else f"{value:.3g} s"


class Workspace:
    """In a subclass, each public method yields rows: the work, our figure, the other side's, and the ratio."""

    def __init__(self, binary: str, elldata: Path, scratch: Path) -> None:
        self.binary, self.elldata, self.scratch = binary, elldata, scratch
        self.output = scratch / "output"
        os.environ.update(THUE_MAHLER_CACHE=str(scratch / "cache"), THUE_MAHLER_TABLES=str(elldata))
        seconds([binary, "ingest"])

    def _file(self, name: str, text: str) -> Path:
        (self.scratch / name).write_text(text)
        return self.scratch / name

    def _clear(self) -> None:
        shutil.rmtree(self.output, ignore_errors=True)

    def _run(self, name: str, sweep: str) -> Command:
        file = self._file(f"{name}.toml", f'[[sweep]]\nname = "s"\n{sweep}\n')
        return [self.binary, "run", file, "--output", self.output]

    def _cells(self, name: str) -> Iterator[dict[str, str]]:
        with open(self.output / name / "counts.csv", newline="") as file:
            yield from csv.DictReader(file)

    def _batch(self, lines: list[dict[str, Any]], method: str) -> Command:
        file = self._file("batch.jsonl", "".join(json.dumps(line) + "\n" for line in lines))
        return [self.binary, "solve", "--batch", file, "--format", "json", "--method", method]

    def _prove(self, equation: str, primes: str, *options: str) -> Command:
        return [self.binary, "solve", equation, "-S", primes, "--method", "lattice", "--format", "json", *options]

    def _proved(self, command: Command, count: int | None = None) -> dict[str, Any]:
        (answer,) = answers(command)
        require(answer["status"] == "complete" and count in (None, len(answer["solutions"])), str(command[2]))
        return answer
