"""Runs whole processes, and times them."""

import json
import os
import statistics
import subprocess
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

Command = Sequence[str | Path]
Pairs = set[tuple[int, int]]


@dataclass
class Peer:
    """What GP found, and how long that took by its own clock."""

    seconds: float
    count: int
    """The curves that it went through, or the equations that it gave up on."""
    solutions: list[Pairs]


def seconds(command: Command) -> float:
    """The wall time of one run, with its output thrown away."""
    start = time.perf_counter()
    subprocess.run(command, check=True, stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    return time.perf_counter() - start


def medians(rounds: int, *commands: Command, before: Callable[[], None] = lambda: None) -> list[float]:
    """The median time of each command. They take turns, so that noise falls on all alike."""
    times: list[list[float]] = [[] for _ in commands]
    for _ in range(rounds):
        for own, command in zip(times, commands, strict=True):
            before()
            own.append(seconds(command))
    return [statistics.median(own) for own in times]


def time_and_memory(command: Command, output: str | Path = os.devnull) -> tuple[float, float]:
    """The wall time and the peak megabytes of one run. GNU time keeps Python's own memory out of it."""
    with open(output, "wb") as file:
        start = time.perf_counter()
        run = subprocess.run(["/usr/bin/time", "-f", "%M", *command], check=True, stdout=file, stderr=subprocess.PIPE)
    return time.perf_counter() - start, int(run.stderr.split()[-1]) / 1024


def processor_seconds(command: Command, output: str | Path = os.devnull) -> float:
    """The time of one run on all cores together, which other work on the machine hardly changes."""
    with open(output, "wb") as file:
        run = subprocess.run(["/usr/bin/time", "-f", "%U", *command], check=True, stdout=file, stderr=subprocess.PIPE)
    return float(run.stderr.split()[-1])


def megabytes(command: Command) -> float:
    """The peak resident memory of one run."""
    return time_and_memory(command)[1]


def answers(command: Command) -> list[dict[str, Any]]:
    """The JSON records that a command prints."""
    output = subprocess.run(command, check=True, capture_output=True, text=True).stdout
    return [json.loads(line) for line in output.splitlines()]


def pairs(answer: dict[str, Any]) -> Pairs:
    """The solutions of a record."""
    return {(int(solution["x"]), int(solution["y"])) for solution in answer["solutions"]}


def peer(function: str, equations: list[Any]) -> Peer:
    """Calls a function of peer.gp."""
    script = f"{function}({json.dumps(equations)});"
    command = ["gp", "-q", "-f", "-s", "2G", os.path.join(os.path.dirname(__file__), "peer.gp")]
    output = subprocess.run(command, input=script, check=True, stdout=subprocess.PIPE, text=True).stdout
    milliseconds, count, found = json.loads(output)
    return Peer(milliseconds / 1000, count, [{(x, y) for x, y in one} for one in found])


def require(condition: bool, what: str) -> None:
    """A time means nothing beside a wrong answer."""
    if not condition:
        raise SystemExit(f"the answers differ: {what}")
