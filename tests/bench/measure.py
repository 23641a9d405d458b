"""Runs commands in turn, checks that they agree, and measures time and memory."""

import json
import os
import re
import shlex
import subprocess
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import takewhile
from pathlib import Path
from statistics import median

Command = list[str]  # As in a shell, it may start with settings: NAME=VALUE.
SLOW_ROUNDS = 2


class Failure(Exception):
    """A command failed, or an answer was wrong."""


@dataclass
class Result:
    answer: str
    peak_kib: int
    seconds: list[float] = field(default_factory=list)  # One for each round.
    excuse: str = ""  # Why there are no figures.

    def time_ratio(self, other: "Result") -> float:
        """The median of the rounds' ratios, so that a slow spell of the machine cancels out."""
        return median(ours / theirs for ours, theirs in zip(self.seconds, other.seconds))


def split(command: Command) -> tuple[Command, Command]:
    """The settings, and the program with its arguments."""
    settings = list(takewhile(re.compile("[A-Z_]+=").match, command))
    return settings, command[len(settings) :]


def output_of(command: Command, folder: Path | None = None) -> str:
    settings, words = split(command)
    environment = dict(os.environ)
    for setting in settings:
        name, _, value = setting.partition("=")
        environment[name] = value
    done = subprocess.run(
        words, cwd=folder, env=environment, stdin=subprocess.DEVNULL, capture_output=True, text=True
    )
    if done.returncode != 0:
        raise Failure(
            f"{shlex.join(command)} ended with {done.returncode}\n{done.stdout}{done.stderr}"
        )
    return done.stdout.strip()


def run_once(command: Command, scratch: Path, may_overflow: bool) -> Result:
    """A child's peak memory starts from its parent's, so the parent is GNU time, which is tiny."""
    report = scratch / "peak"
    settings, words = split(command)
    try:
        answer = output_of([*settings, "time", "--format=%M", f"--output={report}", *words])
    except Failure as failure:
        if may_overflow and re.search("stack.overflow", str(failure), re.IGNORECASE):
            return Result("", 0, excuse="no stack")
        raise
    return Result(answer, int(report.read_text()))


def seconds_of(command: Command, runs: int, scratch: Path) -> float:
    """The settings go to hyperfine, which passes them on, so that no `env` is timed."""
    report = scratch / "times.json"
    settings, words = split(command)
    options = ["--shell=none", f"--runs={runs}", "--style=none", f"--export-json={report}"]
    output_of([*settings, "hyperfine", *options, shlex.join(words)])
    return float(json.loads(report.read_text())["results"][0]["median"])


def measure(
    groups: list[list[Command]],
    rounds: int,
    runs: int,
    scratch: Path,
    peers: Sequence[Command] = (),
    slow: Sequence[Command] = (),
) -> list[Result]:
    """A result for each command, in order. The commands of a group must give the same answer.

    An untimed run gives the answer and the memory, and warms the caches. Then each round runs
    every command `runs` times. One of `peers` is excused if its stack is too small, and one of
    `slow` is in the first rounds only.
    """
    results: list[Result] = []
    for group in groups:
        checked = [run_once(command, scratch, command in peers) for command in group]
        if len({result.answer for result in checked if not result.excuse}) != 1:
            lines = (f"  {shlex.join(c)}: {r.answer}" for c, r in zip(group, checked))
            raise Failure("the answers differ\n" + "\n".join(lines))
        results += checked
    commands = [command for group in groups for command in group]
    for done in range(rounds):
        for command, result in zip(commands, results):
            if not result.excuse and (done < SLOW_ROUNDS or command not in slow):
                result.seconds.append(seconds_of(command, runs, scratch))
    return results
