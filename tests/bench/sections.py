"""The sections of the benchmark. Each measures one thing and prints its tables."""

import shutil
import subprocess
import sys
from dataclasses import dataclass

from measure import Command, Failure, Result, measure, output_of
from programs import HERE, Engines, Workload
from report import memory, ratio, table, time

PEERS = ["bytecode", "native", "Lua"]
QUEENS_SOLUTIONS = {4: 2, 8: 92}


@dataclass(frozen=True)
class Bench:
    engines: Engines
    workloads: list[Workload]
    quick: bool
    rounds: int | None  # In place of each section's own number.

    def size(self, workload: Workload) -> int:
        return workload.quick_size if self.quick else workload.size

    def measure(self, *groups: list[Command], rounds: int, runs: int = 1) -> list[Result]:
        rounds = self.rounds or (1 if self.quick else rounds)
        return measure(list(groups), rounds, runs, self.engines.scratch)


def default(bench: Bench) -> None:
    """the default strategy against stage4.ml under ocamlopt"""
    rows = []
    for workload in bench.workloads:
        name = workload.name + (".stage4" if workload.stand_in else "")
        size = bench.size(workload)
        if workload.stage4_size and not bench.quick:
            size = workload.stage4_size
        commands = [bench.engines.calc(name, size), bench.engines.stage4(name, size)]
        ours, theirs = bench.measure(commands, rounds=3)
        label = f"{workload.name} {size:,}"
        if workload.stand_in:
            label += f" ({workload.stand_in})"
        times = [time(ours), time(theirs), ratio(ours, theirs)]
        rows.append([label, *times, memory(ours), memory(theirs)])
    header = ["workload", "calc", "stage4.ml", "ratio", "calc memory", "stage4.ml memory"]
    table("The default strategy against stage4.ml under ocamlopt", header, rows)


def compiled(bench: Bench) -> None:
    """--letrec compiled against OCaml bytecode, native OCaml and Lua"""
    times, peaks = [], []
    for workload in bench.workloads:
        name, size = workload.name, bench.size(workload)
        commands = [bench.engines.compiled(name, size), *bench.engines.peers(name, size)]
        ours, *peers = results = bench.measure(commands, rounds=5)
        label = f"{name} {size:,}"
        times.append([label, *map(time, results), *(ratio(ours, peer) for peer in peers)])
        peaks.append([label, *map(memory, results)])
    header = ["workload", "compiled", *PEERS]
    ratios = [f"to {peer}" for peer in PEERS]
    table("`--letrec compiled` against OCaml and Lua: time", header + ratios, times)
    table("`--letrec compiled` against OCaml and Lua: memory", header, peaks)


def on_every_engine(bench: Bench, title: str, name: str, size: int, runs: int) -> None:
    engines = bench.engines
    commands = [engines.calc(name, size), engines.compiled(name, size), engines.stage4(name, size)]
    results = bench.measure(commands + engines.peers(name, size), rounds=1, runs=runs)
    labels = ["calc", "compiled", "stage4.ml", *PEERS]
    rows = [[label, time(result), memory(result)] for label, result in zip(labels, results)]
    table(title, ["engine", "time", "memory"], rows)


def startup(bench: Bench) -> None:
    """a program that only prints a number"""
    # The first run that hyperfine makes of any command takes some milliseconds longer.
    on_every_engine(bench, "Start-up", "startup", 1, runs=50)


def tail(bench: Bench) -> None:
    """the memory of 20 million tail calls"""
    calls = 10_000 if bench.quick else 20_000_000
    on_every_engine(bench, f"{calls:,} tail calls", "loop", calls, runs=1)


def schlac(bench: Bench) -> None:
    """the queens search over Church numerals"""
    example = HERE.parents[1] / "notes/examples/queens.schlac"
    board = 4 if bench.quick else 8
    definitions = example.read_text().partition("\n(test ")[0]
    numeral = "(add1 " * board + "0" + ")" * board
    search = bench.engines.scratch / "queens.schlac"
    search.write_text(
        f"{definitions}\n(test (->nat (length (queens {numeral}))) => '{QUEENS_SOLUTIONS[board]})\n"
    )
    # Each file checks its own answers: `calc test` fails on a wrong one.
    groups = ([[bench.engines.calc_path, "test", str(file)]] for file in (example, search))
    results = bench.measure(*groups, rounds=3)
    labels = ["notes/examples/queens.schlac", f"{board} queens"]
    rows = [[label, time(result), memory(result)] for label, result in zip(labels, results)]
    table("The Schlac search", ["program", "time", "memory"], rows)


def naive_failure(command: Command) -> str:
    """`naive` loses the third nested call. Anything else from it is a fault."""
    done = subprocess.run(command, capture_output=True, text=True)
    if done.returncode != 1 or "error: unbound variable" not in done.stderr:
        raise Failure(f"naive should find a variable unbound\n{done.stdout}{done.stderr}")
    return "fails: unbound variable"


def strategies(bench: Bench) -> None:
    """every strategy under both assignments"""
    engines, size = bench.engines, 10 if bench.quick else 30
    listing = output_of([engines.calc_path, "strategies"])
    commands = {
        (name, kind): engines.calc("fib", size, "--letrec", name, "--assignment", kind)
        for name in (line.split()[0] for line in listing.splitlines())
        for kind in ("list", "function")
    }
    working = {key: command for key, command in commands.items() if key[0] != "naive"}
    results = dict(zip(working, bench.measure(list(working.values()), rounds=3)))
    baseline = results["recursive-closure", "list"]
    rows = []
    for key, command in commands.items():
        if result := results.get(key):
            figures = [time(result), ratio(result, baseline), memory(result)]
            rows.append([*key, result.answer, *figures])
        else:
            rows.append([*key, naive_failure(command), "", "", ""])
    header = ["strategy", "assignment", "answer", "time", "to default", "memory"]
    table(f"Every strategy on fib {size}", header, rows)


def growth(bench: Bench) -> None:
    """time and memory at ten times the size"""
    rows = []
    for workload in (workload for workload in bench.workloads if workload.linear):
        name, sizes = workload.name, (bench.size(workload) // 10, bench.size(workload))
        groups = ([bench.engines.calc(name, n), bench.engines.compiled(name, n)] for n in sizes)
        results = bench.measure(*groups, rounds=3)
        for engine, small, large in zip(("default", "compiled"), results[:2], results[2:]):
            label = f"{name} {sizes[0]:,} to {sizes[1]:,}"
            times = [time(small), time(large), ratio(large, small)]
            peaks = [memory(small), memory(large), f"{large.peak_kib / small.peak_kib:.2f}"]
            rows.append([label, engine, *times, *peaks])
    header = ["workload", "strategy", "time", "at 10x", "ratio", "memory", "at 10x", "ratio"]
    table("Growth at ten times the size", header, rows)


def workbook(bench: Bench) -> None:
    """from save to verdict in `calc learn`, and a whole grading, against compiling a stage"""
    calc, root, book = bench.engines.calc_path, HERE.parents[1], bench.engines.scratch / "workbook"
    output_of([calc, "learn", "--hint", str(book)])
    solutions = sorted((book / "solutions").iterdir())[: 1 if bench.quick else 4]
    for solution in solutions:
        shutil.copy(solution, book / "exercises")
    output_of([calc, "learn", str(book)])
    last, stage = book / "exercises" / solutions[-1].name, root / "calc/stages/recursion.hpp"
    commands = {
        "c++ on stage 4 alone": ["c++", "-std=c++20", f"-I{root}", "-fsyntax-only", "-w", str(stage)],
        f"learn, {last.stem}": ["sh", "-c", 'echo >> "$0" && "$@"', str(last), calc, "learn", str(book)],
        "grade, C++": [calc, "grade", str(stage)],
        "grade, Python": [calc, "grade", "--", sys.executable, f"{root}/notes/examples/evaluator.py"],
    }
    results = bench.measure(*([command] for command in commands.values()), rounds=5)
    rows = [[label, time(each), ratio(each, results[0])] for label, each in zip(commands, results)]
    table("The workbook and the grader", ["command", "time", "to the compiler"], rows)
