"""The workloads, and the command that runs one on each engine.

workloads/NAME.calc has SIZE where its size goes; NAME.ml, NAME.rkt and NAME.lua take it as an
argument. NAME.lua serves both Lua and LuaJIT.

Where NAME.calc goes beyond stage 4, NAME.stage4.calc stands in for it. What stage 4 runs has
one-letter names, because a name in stage4.ml is a char.
"""

import shutil
from dataclasses import dataclass
from pathlib import Path

from measure import Command, output_of

HERE = Path(__file__).resolve().parent
SOURCES = HERE / "workloads"
PEERS = ["ocamlopt", "Racket", "LuaJIT", "ocamlc", "Lua"]  # The last two are the slow ones.


@dataclass(frozen=True)
class Workload:
    name: str
    size: int | None  # None keeps it to the section `compiled`.
    compiled_size: int  # Native OCaml takes 100 ms or so, which leaves start-up a small part.
    quick_size: int
    linear: bool = True  # Whether the work is in proportion to the size.
    variation: str = ""  # How the stage 4 program differs.
    shallow: bool = False  # Whether it fits the C++ stack, where a tail call takes room too.

    @property
    def stage4_name(self) -> str:
        return self.name + (".stage4" if self.variation else "")

    def stage4_label(self, size: int) -> str:
        return f"{self.name} {size:,}" + (f" ({self.variation})" if self.variation else "")


WORKLOADS = [
    Workload("fib", 35, 37, 15, linear=False, variation="iszero for <", shallow=True),
    Workload("tak", 6, 10, 3, linear=False, variation="grid paths, not tak", shallow=True),
    Workload("loop", 20_000_000, 125_000_000, 10_000),
    Workload("church", 1_000, 2_500, 10, shallow=True),
    Workload("pairs", 300_000, 300_000, 1_000, variation="Church pairs"),
    # These depths fit every peer's default stack but LuaJIT's, which cannot be made larger.
    Workload("deep", 100_000, 250_000, 100),
    Workload("collatz", None, 300_000, 100),
    Workload("queens", None, 12, 6),
    Workload("counter", None, 25_000_000, 1_000),
    Workload("ackermann", None, 11, 3),
]


@dataclass(frozen=True)
class Engines:
    calc_path: str
    scratch: Path

    def calc(self, name: str, size: int, *options: str) -> Command:
        return [self.calc_path, "run", *options, self._sized(name, size)]

    def compiled(self, name: str, size: int) -> Command:
        return self.calc(name, size, "--letrec", "compiled")

    def bytecode(self, name: str, size: int) -> Command:
        return ["CALC_MACHINE_CODE=off", *self.compiled(name, size)]

    def term(self, name: str, size: int) -> str:
        return output_of([self.calc_path, "parse", "--stage", "4", self._sized(name, size)])

    def plain(self) -> str:
        """Builds stage4.cpp, a program that takes a term as its argument."""
        options = ["-std=c++20", "-O2", f"-I{HERE.parents[1]}"]
        return self._build("c++", "stage4", *options, str(HERE / "stage4.cpp"))

    def stage4(self, name: str, size: int) -> Command:
        """stage4.ml under ocamlopt, linked with the term that calc reads from the workload."""
        term = self.term(name, size)
        (self.scratch / "main.ml").write_text(f"open Stage4\nlet () = print_answer ({term})\n")
        shutil.copy(HERE / "stage4.ml", self.scratch)
        return [self._build("ocamlopt", f"{name}-{size}", "stage4.ml", "main.ml")]

    def peers(self, name: str, size: int) -> list[Command]:
        """A command for each of PEERS."""
        for ending in ("ml", "rkt"):
            shutil.copy(SOURCES / f"{name}.{ending}", self.scratch)
        output_of(["raco", "make", f"{name}.rkt"], self.scratch)
        return [
            [self._build("ocamlopt", name, f"{name}.ml"), str(size)],
            ["racket", str(self.scratch / f"{name}.rkt"), str(size)],
            ["luajit", str(SOURCES / f"{name}.lua"), str(size)],
            [self._build("ocamlc", name, f"{name}.ml"), str(size)],
            ["lua5.4", str(SOURCES / f"{name}.lua"), str(size)],
        ]

    def _sized(self, name: str, size: int) -> str:
        path = self.scratch / f"{name}-{size}.calc"
        path.write_text((SOURCES / f"{name}.calc").read_text().replace("SIZE", str(size)))
        return str(path)

    def _build(self, compiler: str, name: str, *arguments: str) -> str:
        program = str(self.scratch / f"{name}.{compiler}")
        output_of([compiler, "-o", program, *arguments], self.scratch)
        return program
