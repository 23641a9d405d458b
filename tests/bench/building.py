"""The sections on how long a user waits for the compiler."""

import os
import resource
import tempfile
from pathlib import Path
from statistics import median
from time import perf_counter

from measure import Command, Failure, output_of
from programs import HERE
from report import ratio, table, time
from sections import Bench

RELEASE_1, RELEASE_3 = "661df5b", "26e1bf2"
FIRST_ANSWER = ["calc/run", "-e", "1"]
ONE_STAGE = ["tests/run", "[stage3]"]
# Each copy builds in a folder of its own, with the usual options and no cache.
AS_NEW = ["CALC_BUILD_DIR=", "CALC_CMAKE_OPTIONS=", "CCACHE_DISABLE=1"]

Wait = tuple[float, float]  # Seconds by the clock, and of CPU.


def archive(commit: str, scratch: Path) -> Path | None:
    path = scratch / f"{commit}.tar"
    try:
        output_of(["git", "archive", f"--output={path}", commit], HERE.parents[1])
    except (Failure, FileNotFoundError):
        print(f"\nThe history here lacks commit {commit}, so its build is not timed.")
        return None
    return path


def cpu_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def wait_for(command: Command, copy: Path) -> Wait:
    clock, cpu = perf_counter(), cpu_seconds()
    output_of(AS_NEW + command, copy)
    return perf_counter() - clock, cpu_seconds() - cpu


def in_fresh_copy(files: Path, command: Command, edited: str = "") -> list[Wait]:
    """The wait from nothing, and then the wait after an edit, if a file is named."""
    with tempfile.TemporaryDirectory(dir=files.parent) as folder:
        copy = Path(folder)
        output_of(["tar", "-xf", str(files)], copy)
        waits = [wait_for(command, copy)]
        if edited:
            os.utime(copy / edited)
            waits.append(wait_for(command, copy))
        return waits


def helpers(bench: Bench) -> None:
    """the plain stage 4 beside release 3, and what <calc/testing.hpp> adds to a compile"""
    scratch, root = bench.engines.scratch, HERE.parents[1]
    files, old = archive(RELEASE_3, scratch), scratch / "release-3"
    if not files:
        return
    old.mkdir()
    output_of(["tar", "-xf", str(files)], old)
    compiler = ["c++", "-std=c++20", "-w"]
    programs = {old: str(old / "stage4"), root: str(scratch / "stage4-now")}
    pairs = {
        "compile stage 4 at -O2": [
            [*compiler, "-O2", f"-I{tree}", str(HERE / "stage4.cpp"), "-o", program]
            for tree, program in programs.items()
        ],
        "compile stage 4 at -O0": [
            [*compiler, f"-I{tree}", "-c", str(HERE / "stage4.cpp"), "-o", os.devnull]
            for tree in programs
        ],
    }
    for workload, size in bench.sized():
        if workload.shallow:
            term = bench.engines.term(workload.stage4_name, size)
            pairs[workload.stage4_label(size)] = [[each, term] for each in programs.values()]

    # Catch2 and the helpers are precompiled, as in a workbook. The tools for testing are not.
    compiler += [f"-I{root}", "-DCALC_CATCH_VERSION=2"]
    first = scratch / "first.hpp"
    first.write_text('#include "tests/catch.hpp"\n#include "calc/stages/helpers/all.hpp"\n')
    output_of([*compiler, "-x", "c++-header", str(first), "-o", f"{first}.gch"])
    tests = [*compiler, "-include", str(first), "-c", f"{root}/tests/stages/recursion.cpp"]
    tests += ["-o", os.devnull]
    pairs["include <calc/testing.hpp>"] = [tests, [*tests, "-include", "calc/testing.hpp"]]
    rows = []
    for label, commands in pairs.items():
        before, after = bench.measure(commands, rounds=3)
        rows.append([label, time(before), time(after), ratio(after, before)])
    table("The plain helpers", ["task", "release 3, or without", "now", "ratio"], rows)


def build(bench: Bench) -> None:
    """the first answer from a fresh copy, beside release 1; runs only if named"""
    if bench.quick:
        print("\nA quick run leaves out the section `build`.")
        return
    ours = archive("HEAD", bench.engines.scratch)
    if not ours:
        return
    theirs = archive(RELEASE_1, bench.engines.scratch)
    rounds = []
    for _ in range(bench.rounds or 1):
        waits = in_fresh_copy(theirs, FIRST_ANSWER) if theirs else []
        waits += in_fresh_copy(ours, FIRST_ANSWER)
        waits += in_fresh_copy(ours, ONE_STAGE, edited="calc/stages/functions.hpp")
        rounds.append(waits)
    rows = [["calc/run -e 1", "release 1"]] if theirs else []
    rows += [
        ["calc/run -e 1", "this commit"],
        ["tests/run '[stage3]'", "this commit"],
        ["tests/run '[stage3]'", "after an edit"],
    ]
    for place, row in enumerate(rows):
        row += [f"{median(waits[place][kind] for waits in rounds):.1f} s" for kind in (0, 1)]
    if theirs:
        ratios = (median(waits[1][kind] / waits[0][kind] for waits in rounds) for kind in (0, 1))
        rows.insert(2, ["calc/run -e 1", "ratio", *(f"{each:.2f}" for each in ratios)])
    table("Building, in a fresh copy", ["command", "of", "time", "CPU"], rows)
