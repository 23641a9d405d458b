"""Runs commands in turn, checks that they agree, and measures time and memory."""

import json
import shlex
import subprocess
from dataclasses import dataclass, field
from pathlib import Path
from statistics import median

Command = list[str]


class Failure(Exception):
    """A command failed, or an answer was wrong."""


@dataclass
class Result:
    answer: str
    peak_kib: int
    seconds: list[float] = field(default_factory=list)  # One for each round.

    def time_ratio(self, other: "Result") -> float:
        """The median of the rounds' ratios, so that a slow spell of the machine cancels out."""
        return median(ours / theirs for ours, theirs in zip(self.seconds, other.seconds))


def output_of(command: Command, folder: Path | None = None) -> str:
    done = subprocess.run(
        command, cwd=folder, stdin=subprocess.DEVNULL, capture_output=True, text=True
    )
    if done.returncode != 0:
        raise Failure(
            f"{shlex.join(command)} ended with {done.returncode}\n{done.stdout}{done.stderr}"
        )
    return done.stdout.strip()


def run_once(command: Command, scratch: Path) -> Result:
    """A child's peak memory starts from its parent's, so the parent is GNU time, which is tiny."""
    report = scratch / "peak"
    answer = output_of(["time", "--format=%M", f"--output={report}", *command])
    return Result(answer, int(report.read_text()))


def time_round(commands: list[Command], runs: int, scratch: Path) -> list[float]:
    report = scratch / "times.json"
    options = ["--shell=none", f"--runs={runs}", "--style=none", f"--export-json={report}"]
    output_of(["hyperfine", *options, *map(shlex.join, commands)])
    return [result["median"] for result in json.loads(report.read_text())["results"]]


def measure(groups: list[list[Command]], rounds: int, runs: int, scratch: Path) -> list[Result]:
    """A result for each command, in order. The commands of a group must give the same answer.

    An untimed run gives the answer and the memory, and warms the caches. Then each round runs
    every command `runs` times.
    """
    results: list[Result] = []
    for group in groups:
        checked = [run_once(command, scratch) for command in group]
        if len({result.answer for result in checked}) != 1:
            lines = (f"  {shlex.join(c)}: {r.answer}" for c, r in zip(group, checked))
            raise Failure("the answers differ\n" + "\n".join(lines))
        results += checked
    commands = [command for group in groups for command in group]
    for _ in range(rounds):
        for result, seconds in zip(results, time_round(commands, runs, scratch)):
            result.seconds.append(seconds)
    return results
