"""Prints the figures as Markdown."""

import os
import platform
import re
from pathlib import Path
from statistics import geometric_mean, median

from measure import Result, output_of


def time(result: Result) -> str:
    if result.excuse:
        return result.excuse
    milliseconds = 1000 * median(result.seconds)
    return f"{milliseconds:.{1 if milliseconds < 100 else 0}f} ms"


def memory(result: Result) -> str:
    return result.excuse or f"{result.peak_kib / 1024:.1f} MiB"


def ratio(ours: Result, theirs: Result) -> str:
    return theirs.excuse or f"{ours.time_ratio(theirs):.2f}"


def mean_ratio(pairs: list[tuple[Result, Result]]) -> str:
    """The geometric mean, over the pairs in which both ran."""
    ratios = [ours.time_ratio(theirs) for ours, theirs in pairs if not theirs.excuse]
    return f"{geometric_mean(ratios):.2f}" if ratios else ""


def table(title: str, header: list[str], rows: list[list[str]]) -> None:
    """The first column is set to the left, and the others to the right."""
    if not rows:
        return
    widths = [max(3, *map(len, column)) for column in zip(header, *rows)]
    rule = ["-" * widths[0], *("-" * (width - 1) + ":" for width in widths[1:])]
    print(f"\n### {title}\n")
    for first, *rest in [header, rule, *rows]:
        cells = [first.ljust(widths[0]), *map(str.rjust, rest, widths[1:])]
        print(f"| {' | '.join(cells)} |", flush=True)


def machine(calc: str) -> None:
    cpuinfo = Path("/proc/cpuinfo")
    model = cpuinfo.exists() and re.search(r"model name\s*: (.*)", cpuinfo.read_text())
    gibibytes = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") / 2**30
    versions = [
        output_of([calc, "--version"]),
        "OCaml " + output_of(["ocamlopt", "-version"]),
        "Racket " + output_of(["racket", "-n", "-l", "racket/base", "-e", "(display (version))"]),
        *(" ".join(output_of([lua, "-v"]).split()[:2]) for lua in ("luajit", "lua5.4")),
        output_of(["hyperfine", "--version"]),
    ]
    print(
        f"- Hardware: {model[1] if model else 'unknown processor'}, {os.cpu_count()} cores, "
        f"{gibibytes:.0f} GiB, {platform.system()} {platform.machine()}"
    )
    print(f"- Tools: {', '.join(versions)}")
    print("- Times are medians, of the whole process. Memory is the peak resident size of one run.")
    print("- A ratio is the median of the rounds' ratios. Against a peer, under 1 is calc ahead.")
