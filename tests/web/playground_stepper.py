"""The stepper inside the playground: the mark in the editor, the kept step and the saved diagram."""

import json

from chromium import wait_for
from examples import church_exercise
from playground_page import Playground, fragment, has, same

PROGRAM = "(* 😀 é *) let 名前 = 1 in 名前 + 2"


def until_marked(page: Playground, text: str, selector: str = ".term") -> None:
    page.until(f"""[...document.querySelectorAll('#editor {selector}')]
        .map((each) => each.textContent).join('') === {json.dumps(text)}""")


def go_to_step(page: Playground, number: int) -> None:
    with page.in_stepper():
        page.evaluate(f"""while (document.querySelector('.count').textContent.split(' ')[1] < {number})
            document.querySelector('#forward').click()""")


def test_the_term_is_marked_in_the_editor(page: Playground) -> None:
    page.start(fragment(PROGRAM, view="stepper", letrec="cyclic,naive"))
    until_marked(page, "let 名前 = 1 in 名前 + 2")
    go_to_step(page, 3)
    until_marked(page, "名前 + 2")
    until_marked(page, "名前 + 2", ".second-term")
    page.click("#tab-answer")
    until_marked(page, "")


def test_the_program_is_shown_once(page: Playground) -> None:
    page.start(fragment(PROGRAM, view="stepper"))
    for is_wide in (False, True, False):
        same(page.shows("#editor"), not is_wide)
        with page.in_stepper():
            page.until(f"document.querySelector('.source').checkVisibility() === {json.dumps(is_wide)}")
        page.click("#widen")


def test_changing_tabs_keeps_the_step(page: Playground) -> None:
    page.start(fragment(PROGRAM, view="stepper"))
    go_to_step(page, 3)
    until_marked(page, "名前 + 2")
    page.click("#tab-answer")
    same(page.result(), "3\n")
    page.click("#tab-stepper")
    until_marked(page, "名前 + 2")
    page.type("1 + 2 * 3")
    until_marked(page, "1 + 2 * 3")


def test_a_large_diagram_can_be_read_with_its_term(page: Playground) -> None:
    for size in [(1440, 900), (390, 844)]:
        page.resize(*size)
        page.start(fragment(church_exercise(), view="stepper"))
        page.evaluate("document.querySelector('iframe').scrollIntoView(false)")
        go_to_step(page, 106)
        until_marked(page, "n")
        page.until("""((term) => { const { x, y } = term.getBoundingClientRect();
            return term.contains(document.elementFromPoint(x + 3, y + 8)) })(document.querySelector('.term'))""")
        with page.in_stepper():
            page.until("document.querySelector('svg').getScreenCTM().a * 15 >= 12")


def test_the_diagram_is_saved_from_the_frame(page: Playground) -> None:
    page.start(fragment(PROGRAM, view="stepper"))
    page.send("Browser.setDownloadBehavior", behavior="allow", downloadPath=str(page.folder))
    go_to_step(page, 3)
    with page.in_stepper():
        page.until("document.querySelector('.node')")
        page.evaluate("document.querySelector('.save').click()")
    file = page.folder / "recursive-closure-step-3.svg"
    wait_for(file.exists, "the file is saved")
    has(file.read_text(encoding="utf-8"), ">名前 = 1</text>")
