"""The section on how long a teacher waits for a class's marks."""

import json
import os
import subprocess
from pathlib import Path
from statistics import median
from time import perf_counter

from measure import Failure
from programs import HERE
from report import table
from sections import Bench

# Edits to stage4.ml. Half of the class is right, and the others make one mistake each.
MISTAKES = [
    ("Nonrecursive value) :: saved", "Nonrecursive value) :: g"),
    ("(self, bound) :: saved", "saved"),
    ("m * number", "m + number"),
    ("operand) = 0", "operand) <= 0"),
    ("then yes else no", "then no else yes"),
]


def write_class(folder: Path, size: int) -> list[Path]:
    right = (HERE / "stage4.ml").read_text() + "let eval t g = eval g t\n"
    folder.mkdir()
    for number in range(size):
        text = right.replace(*MISTAKES[number // 2 % len(MISTAKES)]) if number % 2 else right
        (folder / f"{number:02}.ml").write_text(f"(* Student {number} *)\n{text}")
    return sorted(folder.iterdir())


def scores_and_time(calc: str, paths: list[Path], cache: Path) -> tuple[list[float], float]:
    """Runs the command once for each path. The cache starts empty, as it does for new work."""
    environment = {**os.environ, "XDG_CACHE_HOME": str(cache)}
    scores, start = [], perf_counter()
    for path in paths:
        command = [calc, "grade", "--marks", "--json", str(path)]
        done = subprocess.run(command, env=environment, capture_output=True, text=True)
        if done.returncode not in (0, 1):
            raise Failure(f"{path} was not marked\n{done.stderr}")
        scores += [json.loads(line)["score"] for line in done.stdout.splitlines()]
    return scores, perf_counter() - start


def marking(bench: Bench) -> None:
    """a class of 30 OCaml files, against marking them in turn"""
    calc, scratch = bench.engines.calc_path, bench.engines.scratch
    files = write_class(scratch / "class", 2 if bench.quick else 30)
    rounds = []
    for number in range(bench.rounds or 1):
        apart, in_turn = scores_and_time(calc, files, scratch / f"in-turn-{number}")
        together, at_once = scores_and_time(calc, [scratch / "class"], scratch / f"class-{number}")
        if together != apart or [score == 9 for score in apart] != [True, False] * (len(files) // 2):
            raise Failure(f"the marks are wrong\n  in turn: {apart}\n  as a class: {together}")
        rounds.append((at_once, in_turn, at_once / in_turn))
    at_once, in_turn, ratio = map(median, zip(*rounds))
    row = [f"{len(files)} OCaml files", f"{at_once:.1f} s", f"{in_turn:.1f} s", f"{ratio:.2f}"]
    table("Marking a class", ["class", "as a folder", "in turn", "ratio"], [row])
