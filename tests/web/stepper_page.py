"""The page of `calc trace --html`, as its tests drive it. The command is the script's argument."""

import json
import pathlib
import subprocess
import sys

from chromium import Chromium

CALC = sys.argv[1]
INSPECT = (pathlib.Path(__file__).parent / "inspect.js").read_text(encoding="utf-8")
FACTORIAL = "letrec f n = if iszero n then 1 else n * f (n - 1) in f 3"
FIB = "letrec fib n = if n < 2 then n else fib (n - 1) + fib (n - 2) in fib 4"
MUTUAL = """letrec even n = if n = 0 then true else odd (n - 1)
and odd n = if n = 0 then false else even (n - 1) in even 2"""


def json_lines(*arguments):
    done = subprocess.run([CALC, *arguments, "--json"], capture_output=True, check=False)
    return [json.loads(line) for line in done.stdout.splitlines()]


class Page(Chromium):
    def __init__(self, folder):
        super().__init__(folder / "profile")
        self.folder = folder
        self.pages = 0

    def show(self, program, *options, fragment=""):
        self.pages += 1
        path = self.folder / f"{self.pages}.html"
        json_lines("trace", "--html", path, "-e", program, *options)
        if not path.exists():  # The program could not be read.
            return False
        self.open(path.as_uri() + fragment)
        self.evaluate(INSPECT)
        return True

    def resize_to(self, width, height):
        self.resize(width, height)
        self.evaluate("dispatchEvent(new Event('resize'))")

    def flaws(self, places):
        return self.evaluate(f"""alongTheRun({places}, () => all('svg').flatMap(
            (svg) => [...flawsOfDiagram(svg), ...flawsOfView(svg)]))""")

    def texts(self, selector):
        return self.evaluate(f"texts({json.dumps(selector)})")

    def text(self, selector):
        return self.texts(selector)[0]

    def position(self):
        return int(self.evaluate("document.querySelector('#slider').value"))

    def stops(self, button, selector):
        """The texts at each place where the button stops."""
        found = []
        while True:
            before = self.position()
            self.click(button)
            if self.position() == before:
                return found
            found.append(self.texts(selector))


def same(actual, expected):
    if actual != expected:
        raise AssertionError(f"expected {expected!r}, and got {actual!r}")
