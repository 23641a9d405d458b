"""The playground as its tests use it."""

import contextlib
import json
import pathlib
import subprocess
import urllib.parse

from chromium import Chromium, wait_for


def same(actual, expected, where=""):
    if actual != expected:
        raise AssertionError(f"{where} expected {expected!r}, and got {actual!r}".strip())


def has(text, part):
    if part not in text:
        raise AssertionError(f"expected {part!r} in {text[:600]!r}")


def fragment(program, **keys):
    keys = {key.replace("_", "-"): value for key, value in keys.items()}
    return urllib.parse.urlencode({"program": program, **keys}, quote_via=urllib.parse.quote)


class Playground(Chromium):
    def __init__(self, calc, web, folder):
        super().__init__(folder / "profile")
        self.calc = pathlib.Path(calc).resolve()
        self.file = pathlib.Path(web).resolve() / "calc.html"
        self.folder = folder

    def reset(self):
        self.open("about:blank")
        self.send("Storage.clearDataForOrigin", origin="file://", storageTypes="local_storage")
        self.resize(1366, 768)
        self.problems.clear()

    def native(self, program, *arguments):
        """What the installed command prints."""
        (self.folder / "program").write_text(program, encoding="utf-8")
        done = subprocess.run([self.calc, *arguments, "program"], cwd=self.folder, check=False,
                              capture_output=True, encoding="utf-8")
        return done.stdout + done.stderr

    def targets(self, kind):
        """The browser's workers, or its frames that have a process of their own."""
        return [each["targetId"] for each in self.send("Target.getTargets")["targetInfos"]
                if each["type"] == kind]

    def result(self):
        """Waits for the run in hand, and gives what it shows."""
        self.until("document.querySelector('#output').ariaBusy === 'false'")
        return "".join(self.texts("#output pre, #output .note, #output .finding"))

    def start(self, link=""):
        """Loads the page afresh."""
        self.open("about:blank")
        self.open(self.file.as_uri() + (link and "#" + link))
        return self.result()

    def follow(self, link):
        """Changes the address of the open page."""
        self.after_hashchange(f"location.hash = {json.dumps(link)}")
        return self.result()

    def after_hashchange(self, script):
        self.evaluate(f"new Promise((done) => {{ onhashchange = () => done(); {script} }})")

    def type(self, program):
        """In place of all that is in the editor."""
        self.click(".cm-scroller")  # The middle of a long text may be out of sight.
        self.press("a", control=True)
        self.send("Input.insertText", text=program)
        self.until(f"document.querySelector('.cm-line').textContent === {json.dumps(program.splitlines()[0])}")

    def choose(self, name, value):
        self.evaluate(f"""{{ const field = document.getElementById({json.dumps(name)});
            field.value = {json.dumps(value)}; field.dispatchEvent(new Event('change')) }}""")

    def value(self, name):
        return self.evaluate(f"document.getElementById({json.dumps(name)}).value")

    def texts(self, selector):
        return self.evaluate(f"""[...document.querySelectorAll({json.dumps(selector)})]
            .map((each) => each.textContent)""")

    def text(self, selector):
        return "".join(self.texts(selector))

    def program(self):
        return "\n".join(self.texts(".cm-line"))

    def shows(self, selector):
        return self.evaluate(f"document.querySelector({json.dumps(selector)}).checkVisibility()")

    def focused(self):
        return self.evaluate("document.activeElement.id || document.activeElement.ariaLabel")

    @contextlib.contextmanager
    def in_stepper(self):
        wait_for(lambda: len(self.targets("iframe")) == 1, "there is one frame")
        with self.inside(self.targets("iframe")[0]):
            self.until("document.querySelector('.count')?.textContent")
            yield

    @contextlib.contextmanager
    def in_new_tab(self):
        tab = self.send("Target.createTarget", url="about:blank")
        try:
            with self.inside(tab["targetId"]):
                self.resize(1366, 768)
                yield
        finally:
            self.send("Target.closeTarget", **tab)
            self.send("Page.bringToFront")
