"""The sections on what a command costs as its input grows, and on how soon it refuses."""

from collections.abc import Callable

from measure import Command
from programs import HERE
from report import memory, ratio, table, time
from sections import Bench

SUM = "letrec sum n = if n = 0 then 0 else n + sum (n - 1) in sum "
ENDLESS = "letrec f n = n * f (n - 1);; f 5"
SHARED = "letrec f n v = if n = 0 then v else f (n - 1) (v, v) in f 60 1"


def lets(size: int) -> str:
    return "let x = 0 in " + "let x = x + 1 in " * size + "lambda y -> x"


def group(size: int) -> str:
    members = "".join(f" and f{n} n = f{n - 1} n" for n in range(1, size))
    return f"letrec f0 n = n{members} in f1 0"


def fed_one_at_a_time(size: int) -> str:
    parameters = " ".join(f"x{n}" for n in range(size))
    return f"let f {parameters} = x0 in " + "let f = f 1 in " * size + "f"


def cycles(size: int) -> str:
    return f"letrec loop n = if n = 0 then 0 else letrec f x = f x in loop (n - 1) in loop {size}"


def errors(size: int) -> str:
    return "".join(f"let a{n} = 1;; nowhere;; (* expect error: unbound-variable *)\n" for n in range(size))


def recursion(size: int) -> str:
    return SUM + str(size)


def definitions(size: int) -> str:
    return "let x = 0;;\n" + "let x = x + 1;;\n" * size + "x"


def tests_with_a_box(size: int) -> str:
    first = "let r = ref 0 in r := 1; !r;; (* expect: 1 *)\n"
    return first + "".join(f"{n} + 1;; (* expect: {n + 1} *)\n" for n in range(size))


def shared_box(size: int) -> str:
    return "let r = ref 0;;\n" + "".join(f"r := !r + 1; !r;; (* expect: {n + 1} *)\n" for n in range(size))


GROWTH: list[tuple[str, Callable[[int], str], int]] = [
    ("run", lets, 10_000),
    ("run --letrec backpatch", cycles, 300_000),
    ("run --letrec cyclic", group, 3_000),
    ("run --letrec naive", group, 3_000),
    ("run --letrec y-combinator", group, 3_000),
    ("run --letrec compiled", fed_one_at_a_time, 3_000),
    ("parse", lets, 10_000),
    ("compare", recursion, 10_000),
    ("trace --max-steps 0", recursion, 1_000),
    ("trace --calls --max-steps 0", recursion, 1_000),
    ("trace --html - --max-steps 0", recursion, 100),
    ("diagram", lets, 10_000),
    ("test", errors, 3_000),
    ("run --evaluator variables.hpp", definitions, 400),
    ("test --evaluator variables.hpp", tests_with_a_box, 300),
    ("test --evaluator variables.hpp", shared_box, 300),
]

REFUSALS = [
    ("endless recursion", "run", ENDLESS),
    ("endless recursion", "test", ENDLESS + " (* expect: 120 *)"),
    ("endless squaring", "run", "letrec f x = f (x * x) in f 3"),
    ("endless fractions", "run", "letrec f x = f (x * x) in f (2 / 3)"),
    ("endless pairs", "run --letrec substitution", "letrec f x = f (x, x) in f 1"),
    ("too long to print", "run", SHARED),
    ("too long to print", "compare", SHARED),
]


def command(bench: Bench, words: str, program: str) -> Command:
    path = bench.engines.scratch / f"scaling-{abs(hash(program))}.calc"
    path.write_text(program)
    stages = HERE.parents[1] / "calc/stages"
    arguments = [str(stages / word) if word.endswith(".hpp") else word for word in words.split()]
    return [bench.engines.calc_path, *arguments, str(path)]


def commands(bench: Bench) -> None:
    """each command at a usual size, and at ten times that"""
    rows = []
    for words, program, usual in GROWTH:
        size = usual // 50 if bench.quick else usual
        groups = ([command(bench, words, program(n))] for n in (size, 10 * size))
        small, large = bench.measure(*groups, rounds=3)
        label = f"{program.__name__.replace('_', ' ')} {size:,}"
        times = [time(small), time(large), ratio(large, small)]
        rows.append([words, label, *times, memory(small), memory(large)])
    header = ["command", "program", "time", "at 10x", "ratio", "memory", "at 10x"]
    table("Each command at ten times the size", header, rows)


def refusals(bench: Bench) -> None:
    """how soon a program that passes a limit is stopped"""
    cases = REFUSALS[:2] if bench.quick else REFUSALS
    says_limit = ["sh", "-c", '"$@" 2>&1 | grep -c limit', "sh"]
    groups = ([says_limit + command(bench, words, program)] for _, words, program in cases)
    results = bench.measure(*groups, rounds=3)
    rows = [
        [label, words, time(result), ratio(result, results[0]), memory(result)]
        for (label, words, _), result in zip(cases, results)
    ]
    table("Refusals", ["program", "command", "time", "to the first", "memory"], rows)
