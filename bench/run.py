"""The benchmark behind docs/performance.md. Run it through scripts/bench.

usage: run.py BINARY ELLDATA [ROW...]
"""

import csv
import json
import os
import random
import shutil
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from measure import Command, answers, medians, megabytes, pairs, peer, require, seconds

ROOT = Path(__file__).resolve().parent.parent
Row = tuple[str, str, str, str]

# Each with its number of solutions, and the seconds that a plain one-thread version took to 10^30.
SEARCHES = [
    ("x^3-23x^2y+5xy^2+24y^3", "2,3,5,7", 72, 0.9),
    ("7x^3+x^2y+29xy^2-25y^3", "2,3,17,37,53", 7, 0.3),
    ("x^3+2y^3", "2,3,5,7,11,13", 20, 0.04),
    ("x(x-y)y", "2,3,5,7", 375, 14.0),
]


def time(value: float) -> str:
    """Three figures and a unit."""
    return f"{1000 * value:.3g} ms" if value < 0.9995 else f"{value:.3g} s"


class Bench:
    """Each public method yields rows: the work, our figure, the other side's, and the ratio."""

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

    def _equations(self, *names: str) -> list[Any]:
        rows = [row for name in names for row in self._cells(name)]
        return [[[int(row[key]) for key in "abcd"], [int(p) for p in row["primes"].split()]] for row in rows]

    def _batch(self, lines: list[dict[str, Any]], method: str) -> Command:
        file = self._file("batch.jsonl", "".join(json.dumps(line) + "\n" for line in lines))
        return [self.binary, "solve", "--batch", file, "--format", "json", "--method", method]

    def _against_kim(self, work: str, equations: list[Any], rounds: int) -> Row:
        command = self._batch([{"form": form, "primes": primes} for form, primes in equations], "table")
        other = peer("kim", equations)
        require([pairs(answer) for answer in answers(command)] == other.solutions, work)
        (own,) = medians(rounds, command)
        theirs = f"GP {time(other.seconds)} for {other.curves:,} curves"
        return f"{work} ({len(equations):,})", time(own), theirs, f"{other.seconds / own:.0f} times as fast"

    def _search(self, form: str, primes: str, height: str) -> Command:
        return [self.binary, "solve", form, "-S", primes, "--method", "search", "--height", height, "--format", "json"]

    def paper(self) -> Iterator[Row]:
        seconds([self.binary, "run", ROOT / "pipeline.toml", "--output", self.output])
        sweeps = ["unit-2-p", "unit-2-3-p", "unit-2-3-5-p", "gauss-2-p", "gauss-2-3-p", "gauss-2-5-p"]
        equations = self._equations("paper-tables", *sweeps)
        equations.reverse()
        equations.remove([[0, 1, 0, 1], [2, 3, 5]])  # Two sweeps meet here.
        yield self._against_kim("the paper's equations", equations[::-1], 101)
        (own,) = medians(9, [self.binary, "run", ROOT / "pipeline.toml", "--output", self.output], before=self._clear)
        yield "`run` of the shipped `pipeline.toml`, with reports", time(own), "", ""

    def single(self) -> Iterator[Row]:
        command = [self.binary, "solve", "x^3-3xy^2-y^3", "-S", "3,17,19", "--format", "json"]
        require([(len(a["solutions"]), a["status"]) for a in answers(command)] == [(78, "complete")], "one equation")
        own, other = medians(201, command, [shutil.which("gp") or "gp", "-q", "-f"])
        ours = f"{time(own)}, {megabytes(command):.0f} MB"
        yield "one equation on the full cache", ours, f"empty `gp` {time(other)}", f"{own / other:.2f} of its time"

    def ingest(self) -> Iterator[Row]:
        command: Command = [self.binary, "ingest", self.elldata, "--cache", self.output]
        own, other = medians(7, command, ["zcat", "-f", *sorted(self.elldata.glob("ell*"))], before=self._clear)
        ours = f"{time(own)}, {megabytes(command):.0f} MB"
        yield "ingest of all of elldata", ours, f"`zcat` {time(other)}", f"{own / other:.2f} of its time"
        yield "the same ingest again", time(medians(9, command)[0]), "", ""
        self._clear()

    def classes(self) -> Iterator[Row]:
        seconds(self._run("classes", 'classes = { discriminant_up_to = 3000 }\nprimes = [2, 3]\nmethod = "table"'))
        yield self._against_kim("each class with \\|D\\| ≤ 3000, S = {2,3}", self._equations("s"), 15)

    def sweep(self) -> Iterator[Row]:
        # Only primes that are inert cost no conductor, so a sweep this large needs them to be proved.
        inert = 'forms = ["x^3-3xy^2-y^3"]\nprimes = [3, 17, 19]\n'
        inert += "extra = {{ count = 2, up_to = {}, modulus = 9, residue = 2 }}"
        mixed = 'forms = ["x(x-y)y"]\nprimes = [2]\nextra = {{ count = 2, up_to = {} }}\nmethod = "table"'
        for kind, sweep, limit in [
            ("proved", inert, 88000),
            ("proved", inert, 311000),
            ("mostly unproved", mixed, 11900),
        ]:
            command = self._run("sweep", sweep.format(limit) + "\ncounts_only = true")
            (own,) = medians(3, command, before=self._clear)
            self._clear()
            memory, count = megabytes(command), 0
            for row in self._cells("s"):
                count += 1
                require(kind != "proved" or (row["status"], row["solutions"]) == ("complete", "78"), "the sweep")
            rate = f"{count / own / 1e6:.1f} million cells a second"
            yield f"counts-only sweep, {count:,} {kind} cells", f"{time(own)}, {memory:.0f} MB", "", rate

    def search(self) -> Iterator[Row]:
        for form, primes, count, plain in SEARCHES:
            commands = [self._search(form, primes, height) for height in ("1e30", "1e100")]
            require(all(len(answers(command)[0]["solutions"]) == count for command in commands), form)
            own, higher = medians(9, *commands)
            ours = f"{time(own)} (10¹⁰⁰: {time(higher)})"
            yield (
                f"search to 10³⁰, {form}, {{{primes}}}",
                ours,
                f"plain version {time(plain)}†",
                f"{plain / own:.0f} times as fast",
            )

    def thue(self) -> Iterator[Row]:
        rng = random.Random(1)
        equations: list[Any] = []
        while len(equations) < 100:
            # Eisenstein's criterion makes the form irreducible.
            form = [
                2 * rng.randrange(5) + 1,
                2 * rng.randint(-5, 5),
                2 * rng.randint(-5, 5),
                4 * rng.randint(-5, 5) + 2,
            ]
            x, y = rng.randint(-9, 9), rng.randint(1, 9)
            equations.append([form, sum(c * x ** (3 - i) * y**i for i, c in enumerate(form))])
        command = self._batch([{"form": form, "multiplier": m} for form, m in equations], "search")
        other = peer("thues", equations)
        require([pairs(answer) for answer in answers(command)] == other.solutions, "Thue equations")
        (own,) = medians(9, [*command, "--threads", "1"])
        yield (
            "100 Thue equations to 10³⁰, one thread",
            time(own),
            f"`thue` {time(other.seconds)}",
            f"{other.seconds / own:.0f} times as fast",
        )

    def threads(self) -> Iterator[Row]:
        sweep = self._run(
            "threads",
            "classes = { discriminant_up_to = 60 }\nprimes = [2, 3, 5]\nextra = { up_to = 13 }\n"
            'method = "search"\nheight = "1e10"',
        )
        for work, command in [
            ("one long search", self._search("x(x-y)y", "2..11", "1e30")),
            ("a sweep of searches", sweep),
        ]:
            one, two = medians(3, [*command, "--threads", "1"], [*command, "--threads", "2"], before=self._clear)
            yield f"two threads, {work}", time(two), f"one thread {time(one)}", f"{one / two:.2f} times as fast"

    def growth(self) -> Iterator[Row]:
        for primes, height in [(f"2..{p}", "1e30") for p in (3, 5, 7, 11, 13)] + [
            ("2..7", f"1e{n}") for n in (10, 100, 300, 1000)
        ]:
            command = self._search("x(x-y)y", primes, height)
            (own,) = medians(1 if primes == "2..13" else 3, command)
            yield f"search of x(x-y)y, S = {primes}, to {height}", time(own), "", ""


def main() -> None:
    """Prints the table as Markdown, a row at a time."""
    binary, elldata, *chosen = sys.argv[1:]
    rows = [name for name in vars(Bench) if not name.startswith("_")]
    if unknown := set(chosen) - set(rows):
        raise SystemExit(f"no such row: {', '.join(sorted(unknown))}; the rows are {', '.join(rows)}")
    print("| work | thue-mahler | other side | result |\n| --- | --- | --- | --- |")
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(binary, Path(elldata), Path(scratch))
        for name in chosen or rows:
            for row in getattr(bench, name)():
                print(f"| {' | '.join(row)} |", flush=True)


if __name__ == "__main__":
    main()
