"""Times calc beside its peers, checks that the answers match, and prints Markdown tables."""

import argparse
import os
import sys
import tempfile
from pathlib import Path

import report
from building import build, helpers
from marking import marking
from measure import Failure
from programs import WORKLOADS, Engines
from scaling import commands, refusals
from sections import (
    Bench, compiled, default, growth, numbers, plain, schlac, startup, strategies, tail, workbook
)

IN_ORDER = (
    plain, helpers, default, compiled, numbers, startup, schlac, strategies, growth, commands,
    refusals, tail, workbook, marking
)
SECTIONS = {section.__name__: section for section in (*IN_ORDER, build)}


def read_arguments() -> argparse.Namespace:
    workloads = [workload.name for workload in WORKLOADS]
    sections = "".join(f"  {name:12}{section.__doc__}\n" for name, section in SECTIONS.items())
    parser = argparse.ArgumentParser(
        prog="tests/bench/run",
        description=__doc__,
        epilog=f"sections:\n{sections}\nworkloads: {', '.join(workloads)}\n\n"
        "Workloads alone run the sections `default` and `compiled`.\n"
        "example: tests/bench/run compiled fib tak",
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    parser.add_argument("names", nargs="*", metavar="NAME", help="a section or a workload")
    parser.add_argument("--calc", metavar="PATH", help="time this calc; build none")
    parser.add_argument("--quick", action="store_true", help="tiny sizes and one round")
    parser.add_argument("--rounds", type=int, metavar="N", help="N rounds; a slow peer has at most 2")
    arguments = parser.parse_intermixed_args()
    for name in arguments.names:
        if name not in [*SECTIONS, *workloads]:
            parser.error(f"`{name}` is not one of {', '.join([*SECTIONS, *workloads])}")
    if arguments.rounds is not None and arguments.rounds < 1:
        parser.error("--rounds must be at least 1")
    return arguments


def main() -> None:
    arguments = read_arguments()
    workloads = [workload for workload in WORKLOADS if workload.name in arguments.names]
    sections = [name for name in SECTIONS if name in arguments.names]
    usual = (default, compiled) if workloads else IN_ORDER
    sections = sections or [section.__name__ for section in usual]
    os.environ.pop("CALC_MACHINE_CODE", None)  # It is set for the one column that wants it.
    calc = str(Path(arguments.calc).resolve())
    report.machine(calc)
    if arguments.quick:
        print("- A quick run checks the answers. Its sizes are too small for times to mean much.")
    with tempfile.TemporaryDirectory(prefix="calc-bench-") as scratch:
        os.environ["XDG_CACHE_HOME"] = scratch
        engines = Engines(calc, Path(scratch))
        bench = Bench(engines, workloads or WORKLOADS, arguments.quick, arguments.rounds)
        for name in sections:
            SECTIONS[name](bench)


if __name__ == "__main__":
    try:
        main()
    except (Failure, OSError) as failure:
        sys.exit(f"bench: {failure}")
    except KeyboardInterrupt:
        sys.exit(130)
