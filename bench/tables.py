"""The rows for the table method and the search."""

import shutil
from collections.abc import Iterator
from typing import Any

from measure import Command, answers, medians, megabytes, pairs, peer, require, seconds
from workspace import ROOT, Row, Workspace, time


class Tables(Workspace):
    def _equations(self, *names: str) -> list[Any]:
        rows = [row for name in names for row in self._cells(name)]
        return [[[int(row[key]) for key in "abcd"], [int(p) for p in row["primes"].split()]] for row in rows]

    def _against_kim(self, work: str, equations: list[Any], rounds: int) -> Row:
        command = self._batch([{"form": form, "primes": primes} for form, primes in equations], "table")
        other = peer("kim", equations)
        require([pairs(answer) for answer in answers(command)] == other.solutions, work)
        (own,) = medians(rounds, command)
        theirs = f"GP {time(other.seconds)} for {other.count:,} curves"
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
        seconds(self._run("classes", 'classes = { discriminant_up_to = 200 }\nprimes = [2, 3]\nmethod = "table"'))
        yield self._against_kim("each class with \\|D\\| ≤ 200, S = {2,3}", self._equations("s"), 15)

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
        for height in ("1e30", "1e100"):
            command = self._search("x^3-23x^2y+5xy^2+24y^3", "2..7", height)
            require(len(answers(command)[0]["solutions"]) == 72, "the search")
            yield f"search of Tzanakis and de Weger's equation to {height}", time(medians(9, command)[0]), "", ""
        command = self._search("x(x-y)y", "2..11", "1e30")
        one, two = medians(3, [*command, "--threads", "1"], [*command, "--threads", "2"])
        ratio = f"{one / two:.2f} times as fast"
        yield "search of x(x − y)y, primes to 11, to 1e30", time(two), f"one thread {time(one)}", ratio
