"""Tests the playground in Chromium.  Usage: playground.py PATH_OF_CALC WEB_FOLDER [WORD...]

With words, it runs only the tests that have one of them in their names.
"""

import pathlib
import sys
import tempfile

import playground_answers
import playground_exercises
import playground_interface
import playground_keeping
import playground_stepper
import playground_student
from playground_page import Playground, same


def main(calc, web, *words):
    tests = [test for module in (playground_interface, playground_keeping, playground_exercises, playground_student,
                                 playground_answers, playground_stepper)
             for name, test in vars(module).items()
             if name.startswith("test_") and (not words or any(word in name for word in words))]
    if not tests:
        sys.exit("no test has any of those words in its name")
    failed = 0
    with tempfile.TemporaryDirectory() as folder, Playground(calc, web, pathlib.Path(folder)) as page:
        for test in tests:
            try:
                page.reset()
                test(page)
                same(page.problems, [])
            except (AssertionError, RuntimeError) as problem:
                print(f"{test.__name__}: {problem}", flush=True)
                failed += 1
    print(f"{len(tests) - failed} passed, {failed} failed")
    return 1 if failed or not tests else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
