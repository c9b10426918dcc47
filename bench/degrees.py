"""The rows for forms of degree 4 and more."""

import json
import math
import random
from collections.abc import Iterator
from typing import Any

from measure import answers, medians, pairs, peer, require, time_and_memory
from workspace import Row, Workspace, time

# Examples of Gherga and Siksek, each with its primes.
PUBLISHED = [
    ("[3,65,-290,-2110,975,3149]", "2..17"),
    ("[5,1,4,1,6,1,6,0,6,0,4,-2]", "2..11"),
    ("x^4-2y^4", "2..97"),
]

# For each degree, how large the coefficients of the larger forms may be.
SIZES = {4: 50, 5: 15, 6: 5, 7: 3, 8: 2}


def tau_form(prime: int) -> list[int]:
    """The form of degree (p - 1)/2 that gives Ramanujan's tau at a (p - 1)-th power."""
    degree = (prime - 1) // 2
    return [(-1) ** i * math.comb(degree + i, 2 * i) for i in range(degree + 1)]


def random_equation(rng: random.Random, degree: int, size: int) -> list[Any]:
    """A form with a real zero, which is irreducible by Eisenstein's criterion at 2, and a small value of it."""
    middle = [2 * rng.randint(-size, size) for _ in range(degree - 1)]
    form = [2 * rng.randrange(size) + 1, *middle, -4 * rng.randrange(size) - 2]
    x, y = rng.randint(-2, 2), rng.randint(1, 2)
    return [form, sum(c * x ** (degree - i) * y**i for i, c in enumerate(form))]


class Degrees(Workspace):
    def _timed(self, work: str, command: list[Any]) -> Row:
        output = self.scratch / "answer.json"
        own, memory = time_and_memory(command, output)
        count = len(self._proved(["cat", "--", output])["solutions"])
        return work, f"{time(own)}, {memory:.0f} MB", "", f"{count:,} solutions"

    def degrees(self) -> Iterator[Row]:
        for form, primes in PUBLISHED:
            yield self._timed(f"`{form}`, S = {primes}", list(self._prove(form, primes)))
        for prime, value in [(29, 29), (29, 59), (37, 37)]:
            command = [self.binary, "solve", json.dumps(tau_form(prime)), "-m", str(value), "--format", "json"]
            yield self._timed(f"the form of degree {prime // 2} for τ, equal to {value}", command)
        for form in ["x^3-3xy^2+y^3", "x^4-5y^4"]:
            command = [self.binary, "solve", f"|{form}| <= 10000", "--format", "json"]
            yield self._timed(f"`\\|{form}\\| <= 10000`", command)

    def higher_thue(self) -> Iterator[Row]:
        rng = random.Random(1)
        for degree in SIZES:
            small = [random_equation(rng, degree, 1) for _ in range(20)]
            yield self._higher_thue(f"degree {degree}, coefficients to 2", small)
        larger = [random_equation(rng, degree, size) for degree, size in SIZES.items() for _ in range(4)]
        yield self._higher_thue("degree 4 to 8, larger fields", larger)

    def _higher_thue(self, kind: str, equations: list[Any]) -> Row:
        command = self._batch([{"form": form, "multiplier": m} for form, m in equations], "lattice")
        other, ours = peer("limited_thues", equations), answers(command)
        for answer, theirs in zip(ours, other.solutions, strict=True):
            # Every equation has a solution, so GP lists none only where it gave up.
            require(answer["status"] == "complete" and theirs in (set(), pairs(answer)), answer["equation"])
        (own,) = medians(3, [*command, "--threads", "1"])
        gave_up = f", giving up on {other.count}" if other.count else ""
        work = f"{len(equations)} Thue equations of {kind}, one thread"
        ratio = f"{other.seconds / own:.1f} times as fast"
        return work, time(own), f"certified `thue` {time(other.seconds)}{gave_up}", ratio
