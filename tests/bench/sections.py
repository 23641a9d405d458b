"""The sections of the benchmark. Each measures one thing and prints its tables."""

import shutil
import subprocess
import sys
from collections.abc import Sequence
from dataclasses import dataclass

from measure import Command, Failure, Result, measure, output_of
from programs import HERE, PEERS, Engines, Workload
from report import mean_ratio, memory, ratio, table, time

QUEENS_SOLUTIONS = {4: 2, 8: 92}
# What a loop over n does at each turn, and how many turns it takes.
NUMBER_LOOPS = {
    "a long sum": ("long + n", 1_500_000),
    "a long product": ("long * n", 1_500_000),
    "a fraction": ("n / 1000003", 500_000),
    "a long comparison, in a callee": ("is_less long n", 3_000_000),
    "the same, at every 20th turn": ("n mod 20 = 0 && is_less long n", 20_000_000),
    "a long sum at each return of a recursion": ("sum_to 1000", 1_500),
    "n div 7": ("n div 7", 50_000_000),
    "n div (-7)": ("n div (-7)", 50_000_000),
}


@dataclass(frozen=True)
class Bench:
    engines: Engines
    workloads: list[Workload]
    quick: bool
    rounds: int | None  # In place of each section's own number.

    def sized(self) -> list[tuple[Workload, int]]:
        """The workloads that the default strategy runs, with their sizes."""
        return [(w, w.quick_size if self.quick else w.size) for w in self.workloads if w.size]

    def measure(
        self,
        *groups: list[Command],
        rounds: int,
        runs: int = 1,
        peers: Sequence[Command] = (),
        slow: Sequence[Command] = (),
    ) -> list[Result]:
        rounds = self.rounds or (1 if self.quick else rounds)
        return measure(list(groups), rounds, runs, self.engines.scratch, peers, slow)


def plain(bench: Bench) -> None:
    """the plain stage 4 at -O2 against stage4.ml under ocamlopt"""
    engines, cases = bench.engines, []
    for workload, size in bench.sized():
        if workload.shallow:
            cases.append((workload.stage4_label(size), workload.stage4_name, size))
        if workload.name == "fib":
            cases.append((f"fib {size}, with 200 nodes that never run", "fib.padded", size))
    if not cases:
        return
    program, rows = engines.plain(), []
    for label, name, size in cases:
        commands = [[program, engines.term(name, size)], engines.stage4(name, size)]
        ours, theirs = bench.measure(commands, rounds=3)
        rows.append([label, time(ours), time(theirs), ratio(ours, theirs)])
    header = ["workload", "recursion.hpp", "stage4.ml", "ratio"]
    table("The plain stage 4 against stage4.ml under ocamlopt", header, rows)


def default(bench: Bench) -> None:
    """the default strategy against stage4.ml under ocamlopt"""
    rows = []
    for workload, size in bench.sized():
        name = workload.stage4_name
        commands = [bench.engines.calc(name, size), bench.engines.stage4(name, size)]
        ours, theirs = bench.measure(commands, rounds=3)
        times = [time(ours), time(theirs), ratio(ours, theirs)]
        rows.append([workload.stage4_label(size), *times, memory(ours), memory(theirs)])
    header = ["workload", "calc", "stage4.ml", "ratio", "calc memory", "stage4.ml memory"]
    table("The default strategy against stage4.ml under ocamlopt", header, rows)


def compiled(bench: Bench) -> None:
    """--letrec compiled against its own bytecode, OCaml, Racket, LuaJIT and Lua"""
    engines, runs = bench.engines, {}
    for workload in bench.workloads:
        name, size = workload.name, workload.quick_size if bench.quick else workload.compiled_size
        peers = engines.peers(name, size)
        commands = [engines.compiled(name, size), engines.bytecode(name, size), *peers]
        runs[f"{name} {size:,}"] = bench.measure(commands, rounds=4, peers=peers, slow=peers[-2:])
    others = ["bytecode", *PEERS]
    ratios = [[label, *(ratio(row[0], other) for other in row[1:])] for label, row in runs.items()]
    firsts, *columns = zip(*runs.values())
    ratios.append(["geometric mean", *(mean_ratio(list(zip(firsts, each))) for each in columns)])
    table("`--letrec compiled`: its time over that of each other", ["workload", *others], ratios)
    print("\n`bytecode` is ours, by CALC_MACHINE_CODE=off. `ocamlc` is OCaml's.")
    print("`no stack` is a peer whose stack overflowed. Its mean leaves that workload out.")
    print("Racket's times include a long start-up, which the section `startup` shows.")
    for title, figure in (("time", time), ("memory", memory)):
        rows = [[label, *map(figure, row)] for label, row in runs.items()]
        table(f"`--letrec compiled`: {title}", ["workload", "compiled", *others], rows)


def numbers(bench: Bench) -> None:
    """machine code against the bytecode, on long numbers, fractions and division"""
    rows = []
    for label, (turn, turns) in NUMBER_LOOPS.items():
        program = f"""let long = 100000000000000000000 in let is_less a b = a < b in
            letrec sum_to n = if n = 0 then long else n + sum_to (n - 1) in
            letrec loop n last = if n = 0 then last else loop (n - 1) ({turn}) in
            loop {100 if bench.quick else turns} 0"""
        command = [bench.engines.calc_path, "run", "--letrec", "compiled", "-e", program]
        ours, bytecode = bench.measure([command, ["CALC_MACHINE_CODE=off", *command]], rounds=5)
        rows.append([label, time(ours), time(bytecode), ratio(ours, bytecode)])
    header = ["each turn of a loop", "compiled", "bytecode", "ratio"]
    table("Machine code against the bytecode, by kind of number", header, rows)


def on_every_engine(bench: Bench, title: str, name: str, size: int, runs: int) -> None:
    engines = bench.engines
    ours = (engines.calc, engines.compiled, engines.bytecode, engines.stage4)
    commands = [engine(name, size) for engine in ours] + engines.peers(name, size)
    results = bench.measure(commands, rounds=1, runs=runs)
    labels = ["calc", "compiled", "bytecode", "stage4.ml", *PEERS]
    rows = [[label, time(result), memory(result)] for label, result in zip(labels, results)]
    table(title, ["engine", "time", "memory"], rows)


def startup(bench: Bench) -> None:
    """a program that only prints a number"""
    # The first run that hyperfine makes of any command takes some milliseconds longer.
    on_every_engine(bench, "Start-up", "startup", 1, runs=3 if bench.quick else 50)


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
    for workload, size in bench.sized():
        if not workload.linear:
            continue
        name, sizes = workload.name, (size // 10, size)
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
    solutions = sorted(book.glob("solutions/[1-4]-*"))[: 1 if bench.quick else 4]
    for solution in solutions:
        shutil.copy(solution, book / "exercises")
    output_of([calc, "learn", str(book)])
    last, stage = book / "exercises" / solutions[-1].name, root / "calc/stages/recursion.hpp"
    mine = shutil.copy(stage, bench.engines.scratch)
    # What was compiled is kept, so each run first changes the file.
    after_a_save = ["sh", "-c", 'echo >> "$0" && "$@"']
    commands = {
        "c++ on stage 4 alone": ["c++", "-std=c++20", f"-I{root}", "-fsyntax-only", "-w", str(stage)],
        f"learn, {last.stem}": [*after_a_save, str(last), calc, "learn", str(book)],
        "grade, C++": [*after_a_save, mine, calc, "grade", mine],
        "grade, C++ unchanged": [calc, "grade", str(stage)],
        "grade, Python": [calc, "grade", "--", sys.executable, f"{root}/notes/examples/evaluator.py"],
    }
    results = bench.measure(*([command] for command in commands.values()), rounds=5)
    rows = [[label, time(each), ratio(each, results[0])] for label, each in zip(commands, results)]
    table("The workbook and the grader", ["command", "time", "to the compiler"], rows)
