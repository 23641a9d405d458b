"""Links, and the student's own program: nothing that is opened may destroy it."""

import contextlib
import json

from playground_page import fragment, has, same

STORED = "localStorage['calc-playground']"


def start_with_own(page):
    page.start()
    page.type("1 + 100")
    same(page.result(), "101\n")


def reloaded(page):
    page.reload()
    return page.result()


def choose_from_menu(page, title):
    """Opens the first entry whose title has that text."""
    page.click("#open-examples")
    page.evaluate(f"""[...document.querySelectorAll('#menu button')]
        .find((each) => each.textContent.includes({json.dumps(title)})).click()""")
    return page.result()


def open_file(page, name, content):
    page.evaluate(f"""{{ const chosen = new DataTransfer(), input = document.querySelector('#file');
        chosen.items.add(new File([new Uint8Array({list(content)})], {json.dumps(name)}));
        input.files = chosen.files; input.dispatchEvent(new Event('change')) }}""")
    page.until("document.querySelector('#file').files.length === 0")
    return page.result()


def saved_name(page):
    return page.evaluate("""new Promise((done) => {
        HTMLAnchorElement.prototype.click = function () { done(this.download) };
        document.querySelector('#save-file').click() })""")


@contextlib.contextmanager
def browser_where(page, script):
    added = page.send("Page.addScriptToEvaluateOnNewDocument", source=script)
    try:
        yield
    finally:
        page.send("Page.removeScriptToEvaluateOnNewDocument", **added)


def test_the_promised_form_of_a_link(page):
    same(page.start("program=1%20%2B%202&letrec=cyclic"), "3\n")
    same(page.value("letrec"), "cyclic")
    same(page.follow("colour=red&program=3+4&%=1"), "7\n")
    same((page.value("letrec"), page.shows("#problem")), ("", False))


def test_a_bad_link_is_explained(page):
    has(page.start("program=1%2"), "<closure")
    has(page.text("#problem"), "percent-encoded")
    for key in ("letrec", "stage", "assignment", "syntax", "view", "calls"):
        same(page.follow(f"program=5&{key}=constructor"), "5\n")
        has(page.text("#problem"), f"{key} “constructor”")
    has(page.follow("program=5&max-steps=--help"), "“Steps” under “Limits” takes a whole number")
    same(page.shows("#max-steps"), True)


def test_a_damaged_link_does_not_destroy_the_program(page):
    start_with_own(page)
    for link in ("program=1%2", "program=1&exercise=%", "progam=1"):
        has(page.start(link), "<closure")
        has(page.text("#problem"), "first example instead")
        page.type("2")
        same(page.start(), "101\n")


def test_text_from_a_link_stays_text(page):
    markup = "</script></pre><img src=x onerror=alert(1)><b id=made>"
    page.start()
    for keys in [{}, {"view": "trace"}, {"view": "tests"}, {"letrec": markup}, {"max_steps": markup}]:
        page.follow(fragment(f"(* {markup} *) 1 + true (* expect: {markup} *)", **keys))
        has(page.program(), markup)
        same(page.texts("img, #made"), [])
    page.follow(fragment(f"(* {markup} *) 1", view="stepper"))
    with page.in_stepper():
        has(page.text(".source"), markup)
        same(page.texts("img, #made"), [])


def test_sharing(page):
    program = "(* 100% & #λ 😀 *)\n(1 + 2, 3)"
    page.start()
    page.type(program)
    page.choose("letrec", "cyclic")
    page.choose("beside", "naive")
    page.click("#tab-types")
    page.send("Browser.grantPermissions", permissions=["clipboardReadWrite", "clipboardSanitizedWrite"])
    page.click("#copy")
    page.until("document.querySelector('#copy').textContent === 'Copied'")
    link = page.evaluate("navigator.clipboard.readText()")
    page.send("Browser.resetPermissions")
    same(link, f"{page.file.as_uri()}#{fragment(program, letrec='cyclic,naive', view='types')}")

    page.evaluate("navigator.clipboard.writeText = () => Promise.reject(new Error('refused'))")
    page.click("#copy")
    same((page.shows("#link"), page.focused(), page.value("link")), (True, "link", link))

    page.reset()
    same(page.start(link.split("#")[1]), "- : int * int\n")
    same((page.program(), page.value("beside")), (program, "naive"))


def test_the_program_survives_a_reload(page):
    start_with_own(page)
    page.choose("stage", "1")
    same((reloaded(page), page.value("stage")), ("101\n", "1"))
    same(json.loads(page.evaluate(STORED)),
         {"version": 2, "current": "program=1%20%2B%20100&stage=1", "earlier": []})


def test_an_edited_link_does_not_destroy_the_program(page):
    start_with_own(page)
    same(page.start(fragment("2")), "2\n")
    page.type("3")
    page.until("location.hash === '#program=3'")
    same(reloaded(page), "3\n")
    page.click("#back")
    same((page.result(), page.shows("#visiting")), ("101\n", False))
    page.after_hashchange("history.back()")
    same(page.result(), "3\n")
    same(page.start(), "101\n")


def test_a_reload_keeps_the_last_key(page):
    start_with_own(page)
    with browser_where(page, """const later = setTimeout;
            setTimeout = (action, delay) => delay ? -1 : later(action)"""):  # No pause ever ends.
        page.start(fragment("2"))
        page.type("3")
        same((page.evaluate("location.hash"), reloaded(page)), ("#program=2", "3\n"))


def test_an_edited_file_outlives_its_tab(page):
    start_with_own(page)
    with page.in_new_tab():
        page.start()
        open_file(page, "week 1.calc", b"2")
        page.type("3")
        page.type("4")
    same((choose_from_menu(page, "week 1.calc: 4"), saved_name(page)), ("4\n", "week 1.calc"))
    same(page.texts("#menu details:nth-child(2) button"), ["week 1.calc: 4"])
    same((page.start(), saved_name(page)), ("101\n", "program.calc"))


def test_a_saved_file_has_an_ending_that_suits_it(page):
    page.start()
    for program, file, saved in [("1", "a.flang", "a.calc"), ("1", "a.ml", "a.ml"), ("1", "a.bat", "a.bat.calc")]:
        page.follow(fragment(program, file=file))
        same(saved_name(page), saved)


def test_an_example_does_not_destroy_the_program(page):
    start_with_own(page)
    page.click("#open-examples")
    page.click("#menu button")
    has(page.result(), "<closure")
    page.type("4")
    page.click("#back")
    same(page.result(), "101\n")


def test_a_replaced_program_stays_in_the_menu(page):
    start_with_own(page)
    page.follow(fragment("2"))
    page.click("#keep")
    same(page.start(), "2\n")
    page.click("#open-examples")
    page.click("#menu details:nth-child(2) summary")
    page.click("#menu details:nth-child(2) button")
    same(page.result(), "101\n")


def test_an_edited_link_is_kept_if_there_is_no_program(page):
    page.start(fragment("2"))
    page.type("3")
    same((reloaded(page), page.start()), ("3\n", "3\n"))


def test_two_tabs_share_the_program(page):
    start_with_own(page)
    with page.in_new_tab():
        same(page.start(), "101\n")
        page.type("5")
        page.follow(fragment("6"))
        page.type("7")
        page.result()
    page.until("document.querySelector('.cm-line').textContent === '5'")
    same((page.result(), page.start()), ("5\n", "5\n"))


def test_two_tabs_share_the_settings(page):
    start_with_own(page)
    with page.in_new_tab():
        page.start()
        page.choose("stage", "2")
    page.until("document.querySelector('#stage').value === '2'")


def test_what_cannot_be_read_is_left_alone(page):
    page.start()
    for stored, notice in [('{"version":3}', "newer version"), ("{", "cannot be read"),
                           ('{"version":1,"current":7}', "cannot be read")]:
        page.evaluate(f"{STORED} = {json.dumps(stored)}")
        page.start()
        has(page.text("#visiting-text"), notice)
        page.type("8")
        page.until("location.hash === '#program=8'")
        same((reloaded(page), page.evaluate(STORED)), ("8\n", stored))
    page.click("#keep")
    same(page.start(), "8\n")


def test_with_no_storage_the_address_keeps_the_program(page):
    for method in ("getItem", "setItem"):
        with browser_where(page, f"Storage.prototype.{method} = () => {{ throw new Error() }}"):
            page.start()
            page.type("9")
            page.until("location.hash === '#program=9'")
            has(page.text("#visiting-text"), "will not store")
            same((page.shows("#visiting"), reloaded(page)), (True, "9\n"))
