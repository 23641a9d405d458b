"""Tests what differs between browsers.  Usage: every_browser.py PATH_OF_CALC WEB_FOLDER short|long [BROWSER...]

A browser compiles WebAssembly again once it has run for a while, which changes how much stack a
call takes. So the long pass repeats its tests in one page.
"""

import json
import pathlib
import sys
import tempfile
from collections.abc import Callable
from typing import Any

import webdriver
from playground_page import Playground, fragment, has, same

SUM = "letrec sum n = if n = 0 then 0 else n + sum (n - 1) in sum "
NO_BASE_CASE = "letrec fact n = n * fact (n - 1) in fact 5"
TOO_DEEP_FOR_ANY_BROWSER = SUM + "1000000"
BLAME = "the limit of this browser's stack"


class Page:
    def __init__(self, browser: Playground | webdriver.WebDriver, web: str) -> None:
        self.browser = browser
        self._visits = 0
        browser.open((pathlib.Path(web).resolve() / "calc.html").as_uri())
        self._wait()

    def _wait(self) -> None:
        self.browser.until("document.querySelector('#output').getAttribute('aria-busy') === 'false'")

    def run(self, program: str, **keys: object) -> str:
        """Gives what the page prints."""
        self._visits += 1  # The same address again would not run again.
        link = json.dumps(fragment(program, visit=self._visits, **keys))
        self.browser.evaluate(f"new Promise((done) => {{ onhashchange = () => done(); location.hash = {link} }})")
        self._wait()
        return "".join(self.texts("#output pre, #output .note, #output .finding"))

    def texts(self, selector: str) -> Any:
        return self.browser.evaluate(
            f"[...document.querySelectorAll({json.dumps(selector)})].map((each) => each.textContent)")


def answers_and_errors(page: Page) -> None:
    same(page.run("1 / 3 + 99999999999999999999"), "299999999999999999998/3\n")
    has(page.run("1 + x"), "program:1:5: error: unbound variable `x`")
    same(page.run("lambda x -> x + 1", view="types"), "- : int -> int\n")


def stepper(page: Page) -> None:
    page.run(SUM + "3", view="stepper")
    with page.browser.in_stepper():
        page.browser.until("document.querySelector('.count')?.textContent")
        page.browser.evaluate("document.querySelector('#next-call').click()")
        page.browser.until("document.querySelector('svg .node')?.getBoundingClientRect().width > 100")
    marked = "document.querySelector('#editor .term')?.textContent.startsWith('if')"
    page.browser.until(marked)
    page.browser.evaluate("document.querySelector('#tab-answer').click()")
    page.browser.until("!document.querySelector('#editor .term')")
    page.browser.evaluate("document.querySelector('#tab-stepper').click()")
    page.browser.until(marked)


def files_and_exercises(page: Page) -> None:
    browser = page.browser
    for number, encoding in enumerate(["utf-8-sig", "utf-16", "utf-16-be", "cp1252"]):
        content = list(f"let š = {number} in š".encode(encoding))
        browser.evaluate(f"""((chosen, input) => {{
            chosen.items.add(new File([new Uint8Array({content})], 'a.calc'));
            input.files = chosen.files; input.dispatchEvent(new Event('change'));
        }})(new DataTransfer(), document.querySelector('#file'))""")
        browser.until(f"document.querySelector('.cm-line').dataset.answer?.endsWith('{number}')")
    page.run("1", exercise="one")
    browser.evaluate("(document.querySelector('.cm-line').append('2'), 0)")
    browser.until("document.querySelector('#output').textContent === '12\\n'")
    same((page.run("1", exercise="two"), page.run("1", exercise="one")), ("1\n", "12\n"))


def deep_sum(page: Page) -> None:
    same(page.run(SUM + "10000"), "50005000\n")
    same(page.run(SUM + "100000"), "5000050000\n")


def endless_recursion(page: Page) -> None:
    has(page.run(NO_BASE_CASE), "error: recursion passed the depth limit of 1,500,000 calls")


def deep_comparison(page: Page) -> None:
    has(page.run(SUM + "5000", view="compare"), "12502500")
    answers = dict(zip(page.texts("#output tbody th"), page.texts("#output .value")))
    same((len(answers), answers.pop("compiled"), answers.pop("naive")), (8, "12502500", "unbound-variable"))
    same(set(answers.values()) - {"12502500", "out of browser's stack"}, set())


def deep_sum_under_each_strategy(page: Page) -> None:
    for name in page.texts("#letrec option")[1:]:
        if name != "naive":
            same(page.run(SUM + "100000", letrec=name), "5000050000\n", name)


def compiled_finishes_only_what_it_must_agree_on(page: Page) -> None:
    same(page.run(TOO_DEEP_FOR_ANY_BROWSER), "500000500000\n")
    has(page.texts("#output .notice")[0], "stack ran out")
    for program, keys in [
            (f"{TOO_DEEP_FOR_ANY_BROWSER};; letrec x = 1 in x;; 2", {}),
            (f"({TOO_DEEP_FOR_ANY_BROWSER}, lambda x -> x)", {}),
            (TOO_DEEP_FOR_ANY_BROWSER, {"max_steps": 9_000_000})]:
        shown = page.run(program, **keys)
        has(shown, BLAME)
        same(("base case" in shown, page.texts("#output .notice")), (False, []))


def endless_programs_in_the_other_tabs(page: Page) -> None:
    has(page.run(NO_BASE_CASE, view="stepper"), "the depth limit of 120 calls")
    has(page.run("letrec f n = f n in f 0", view="compare"), "No sound strategy finished.")
    same(page.texts("#output .value").count("out of steps"), 7)
    has(page.run(NO_BASE_CASE, view="compare"), "No sound strategy finished.")
    same(page.texts("#output .value")[-1], "out of depth")


Test = Callable[[Page], None]
SHORT: list[Test] = [answers_and_errors, stepper, files_and_exercises,
                     deep_sum, deep_comparison, endless_recursion]
LONG: list[Test] = [*[endless_recursion, deep_sum, deep_comparison] * 10, deep_sum_under_each_strategy,
                    compiled_finishes_only_what_it_must_agree_on, endless_programs_in_the_other_tabs]


def main(calc: str, web: str, length: str, *names: str) -> int:
    tests = {"short": SHORT, "long": LONG}[length]
    browsers: dict[str, Callable[[pathlib.Path], Playground | webdriver.WebDriver]] = {
        "chromium": lambda home: Playground(calc, web, home),
        "firefox": webdriver.firefox,
        "webkit": webdriver.webkit}
    if length == "long":
        browsers["firefox-on-one-stack"] = lambda home: webdriver.firefox(home, promise_integration=False)
    failed = 0
    for name in names or browsers:
        with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as home, \
                browsers[name](pathlib.Path(home)) as browser:
            page = Page(browser, web)
            if name == "firefox-on-one-stack":
                same(browser.evaluate("typeof WebAssembly.promising"), "undefined")
            passed = 0
            for test in tests:
                try:
                    test(page)
                    passed += 1
                except (AssertionError, RuntimeError) as problem:
                    print(f"{name}, {test.__name__}: {problem}", flush=True)
        print(f"{name}: {passed} passed, {len(tests) - passed} failed", flush=True)
        failed += len(tests) - passed
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
