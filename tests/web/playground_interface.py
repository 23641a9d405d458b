"""Typing, stepping and stopping; the keyboard, a phone and the dark; and the file itself."""

import functools
import http.server
import json
import threading

from chromium import wait_for
from playground_page import fragment, has, same

FACTORIAL = "letrec f n = if iszero n then 1 else n * f (n - 1) in f 3"
LOOP = "letrec f n = f n in f 0"


def test_it_opens_on_closures_and_letrec(page):
    shown = page.start()
    has(page.program(), "letrec")
    has(shown, "<closure")
    same((page.text("#status"), page.shows("#visiting")), ("Done", False))


def test_typing_runs_the_program(page):
    page.start()
    page.type("6 * 7")
    same(page.result(), "42\n")
    page.send("Input.insertText", text="0")
    page.until("document.querySelector('#output').textContent === '420\\n'")


def test_errors_and_warnings_are_marked_in_place(page):
    page.start()
    page.type('1;;\n(* 😀𝑥 *) let 名前 = true in 名前 + 1')
    has(page.result(), "program:2:")
    same(page.text(".cm-lintRange-error"), "名前")
    page.type("(let x = 1 in x, 2)")
    has(page.result(), "warning:")
    same((len(page.text(".cm-lintRange-warning")) > 0, page.text(".cm-lintRange-error")), (True, ""))
    page.type("1 (* expect: 1 *);;\n2 (* expect: 3 *)")
    page.click("#tab-tests")
    has(page.result(), "1 passed, 1 failed")
    same((page.text(".cm-lintRange-warning"), page.text(".cm-lintRange-error")), ("", "2 (* expect: 3 *)"))


def test_stepping_through_two_strategies(page):
    page.start(fragment(FACTORIAL))
    page.choose("beside", "cyclic")
    page.click("#tab-stepper")
    page.result()
    with page.in_stepper():
        same(page.texts("h1"), ["recursive-closure", "cyclic"])
        same(page.evaluate("[origin, innerWidth > 800, innerHeight > 600]"), ["null", True, True])
    page.evaluate("document.querySelector('iframe').focus()")
    with page.in_stepper():
        page.until("document.hasFocus()")
    page.press("End")
    with page.in_stepper():
        page.until("document.querySelector('#slider').value > 0")
        same([text.split()[-1] for text in page.texts(".result")], ["6", "6"])
        page.evaluate("new Promise((done) => setTimeout(done, 200))")  # It would now change its URL.
    has(page.follow(fragment(FACTORIAL, view="stepper", letrec="compiled")), "error:")


def test_side_by_side_leaves_the_default_strategy_alone(page):
    page.start()
    page.type("{rec {x 5} x}")
    page.choose("beside", "cyclic")
    page.reload()
    same((page.result()[:2], page.value("letrec"), page.value("beside")), ("5\n", "", "cyclic"))
    page.choose("beside", "")
    same((page.result(), page.value("letrec")), ("5\n", ""))


def test_an_example_s_syntax_goes_with_its_text(page):
    page.start(fragment("(lambda (x) x)", syntax="schlac"))
    for program, syntax in [("1 + 2", ""), ("(lambda (y) y)", "schlac"), ("(* calc *) 1 + 2", "")]:
        page.type(program)
        same(page.value("syntax"), syntax, program)
    same(page.start(), "3\n")
    page.follow(fragment("{+ 1 2}", syntax="flang"))
    page.choose("syntax", "schlac")
    page.type("1 + 2")
    same(page.value("syntax"), "schlac")


def test_stop_and_run_again(page):
    page.start(fragment("1", max_steps=0))
    page.evaluate("""const post = Worker.prototype.postMessage;
        Worker.prototype.postMessage = function (message) {
            window.lastProgram = message.program;
            post.call(this, message);
        }""")
    page.type(LOOP)
    page.until(f"window.lastProgram === {json.dumps(LOOP)}")
    wait_for(lambda: page.targets("worker"), "there is a worker")
    same(page.text("#status"), "Running…")
    running = set(page.targets("worker"))
    page.click("#stop")
    has(page.result(), "Stopped")
    wait_for(lambda: running - set(page.targets("worker")), "the worker has gone")
    page.click(".cm-content")
    page.press("Enter", control=True)
    same((page.text("#status"), page.program()), ("Running…", LOOP))
    page.type("1 + 2")
    same(page.result(), "3\n")


def test_a_worker_that_dies_is_reported(page):
    page.start()
    page.evaluate("""const post = Worker.prototype.postMessage;
        Worker.prototype.postMessage = function (message) {
            Worker.prototype.postMessage = post;
            post.call(this, { ...message, compiled: null });
        }""")
    has(page.follow(fragment("1 + 2")), "The browser ended this run")
    page.click("#run")
    same(page.result(), "3\n")


def test_the_keyboard_alone(page):
    page.start(fragment("1 + 2"))
    reached = []
    while page.focused() != "tab-answer" and len(reached) < 20:
        page.press("Tab")
        reached.append(page.focused())
    same([each for each in reached if each],
         ["open-examples", "open-guide", "open-file", "save-file", "copy", "stop", "run", "Program",
          "letrec", "beside", "stage", "assignment", "syntax", "tab-answer"])
    page.press("ArrowRight")
    same((page.focused(), page.result()), ("tab-types", "- : int\n"))
    for key, tab in [("Home", "Answer"), ("ArrowLeft", "Tests"), ("ArrowRight", "Answer")]:
        page.press(key)
        same(page.texts("[aria-selected=true]:focus"), [tab])
    page.evaluate("document.querySelector('#open-examples').focus()")
    for key in ("Enter", "Tab", "Tab", "Enter"):
        page.press(key)
    has(page.result(), "<closure")


def test_a_phone_does_not_scroll_sideways(page):
    page.resize(390, 800)
    page.start()
    page.type("1")  # With a program stored, each link also shows the way back to it.
    for view in ("answer", "types", "compare", "trace", "stepper", "tests"):
        page.follow(fragment(f"{FACTORIAL} + {'9' * 200}", view=view, letrec="cyclic,naive",
                             max_depth=99, stage="x" * 200))
        same(page.evaluate("""[...document.querySelectorAll('html, .card, .bar, #tabs, .comparison')]
            .filter((each) => each.scrollWidth > each.clientWidth).length"""), 0, view)


def test_a_small_window_has_room_for_the_tabs_and_the_editor(page):
    for size in [(1280, 585), (960, 700), (801, 600)]:
        page.resize(*size)
        page.start("exercise=power")
        for tab in ("#tab-stepper", "#tab-tests", "#settings summary"):
            page.click(tab)
            same(page.evaluate("""[...document.querySelectorAll('html, .card, .bar, #tabs, #tabs button')]
                .filter((each) => each.scrollWidth > each.clientWidth).length"""), 0, size)
            same(page.evaluate("document.querySelector('#editor').offsetHeight >= 150"), True, size)


def test_light_and_dark(page):
    page.start()
    for scheme in ("dark", "light"):
        page.prefer(scheme)
        for selector, part, is_dark in [("#program", "backgroundColor", scheme == "dark"),
                                        (".cm-line", "color", scheme == "light")]:
            colour = page.evaluate(f"getComputedStyle(document.querySelector('{selector}')).{part}")
            same(int(colour[4:].split(",")[0]) < 128, is_dark, selector)


def test_it_is_one_small_file_with_its_notices(page):
    same(page.file.stat().st_size <= 5_000_000, True)
    has(page.file.read_text(encoding="utf-8").split("</script>")[-1], "Permission is hereby granted")


def test_from_a_static_host_it_fetches_nothing(page):
    served = []

    class Host(http.server.SimpleHTTPRequestHandler):
        def log_message(self, *_):
            served.append(self.path)

    handler = functools.partial(Host, directory=page.file.parent)
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler) as host:
        threading.Thread(target=host.serve_forever, daemon=True).start()
        url = f"http://127.0.0.1:{host.server_port}/calc.html"
        page.send("Network.enable")
        page.open(url)
        has(page.result(), "<closure")
        page.click("#tab-stepper")
        page.result()
        page.send("Network.disable")
        same([each for each in page.requests if not each.startswith("blob:")], [url])
        same(page.problems, [])
        same(page.evaluate("fetch('calc.html').then(() => 'fetched', () => 'refused')"), "refused")
        page.open("about:blank")
        page.problems.clear()
        host.shutdown()
    same(served, ["/calc.html"])
