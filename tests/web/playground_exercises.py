"""Exercises: each opens with its question, and keeps its work."""

import json

from examples import NOTES
from playground_keeping import STORED, browser_where, reloaded, start_with_own
from playground_page import Playground, fragment, has, same

ROOM = "(* Write your definitions here, and end each with two semicolons. *)"


def program_of(name: str, answer: str = ROOM) -> str:
    return f"{answer}\n\n{(NOTES / f'exercises/{name}.calc').read_text(encoding='utf-8').rstrip()}"


def link_to(name: str) -> str:
    """As the site writes it."""
    return fragment(program_of(name), view="tests")


def test_every_exercise_opens_with_its_question(page: Playground) -> None:
    page.start()
    for path in sorted(NOTES.glob("exercises/*")):
        page.follow(f"exercise={path.stem}")
        has(page.program(), "Write your definitions here")
        has(page.text("#question p"), " tab")
        same(page.text("#question p")[0].isdigit(), True, path.name)
    page.follow(link_to("numerals"))
    has(page.text("#question"), "1. A function can stand for a number. The Church numeral for n takes")
    page.follow(fragment("1"))
    same((page.shows("#question"), page.evaluate("localStorage.length")), (False, 0))


def test_an_answer_to_an_exercise_needs_no_final_semicolons(page: Playground) -> None:
    for name, answer in [
            ("fixed-point", "let fix f = (lambda s -> s s) (lambda s v -> f (s s) v)"),
            ("cycles", "letrec loop n f = if n = 0 then 0 else let r = ref 0 in r := r; f r; loop (n - 1) f"),
            ("twice-twice", "let twice f x = f (f x);; let four f = twice twice f"),
            ("typed-fix", "let fix f = let r = ref (lambda x -> x) in r := (lambda x -> f !r x); !r")]:
        has(page.start(fragment(program_of(name, answer), exercise=name, view="tests")), " passed, 0 failed")


def test_each_exercise_keeps_its_work_when_its_tab_is_closed(page: Playground) -> None:
    start_with_own(page)
    page.start(link_to("power"))
    with page.in_new_tab():
        page.start(link_to("even"))
        page.type("2 (* expect: 2 *)")
    page.type("1 (* expect: 1 *)")
    for name, work in [("even", "2 (* expect: 2 *)"), ("power", "1 (* expect: 1 *)")]:
        same((page.start(link_to(name)), page.program()), ("1 passed, 0 failed\n", work))
    same(page.start(), "101\n")
    page.click("#open-examples")
    page.click("#menu details:nth-child(2) summary")
    page.click("#menu details:nth-child(2) button")
    same(page.program(), "2 (* expect: 2 *)")


def test_two_tabs_share_an_exercise(page: Playground) -> None:
    link = fragment("0", exercise="week 1")
    page.start(link)
    with page.in_new_tab():
        page.start(link)
        page.type("5")
    page.until("document.querySelector('.cm-line').textContent === '5'")
    page.click("#tab-types")
    same((reloaded(page), page.program()), ("- : int\n", "5"))


def test_an_exercise_started_again_leaves_its_work_in_the_menu(page: Playground) -> None:
    page.start(fragment("0", exercise="week 1"))
    page.type("5")
    page.click("#restart")
    same((page.result(), reloaded(page)), ("0\n", "0\n"))
    page.click("#open-examples")
    same(page.texts("#menu details:nth-child(3) > *"), ["My earlier programs", "5"])


def test_another_s_answer_does_not_replace_an_exercise(page: Playground) -> None:
    page.start(link_to("power"))
    page.type("1")
    page.start(fragment(program_of("power", "let x = 2;;")))
    has(page.program(), "let x = 2;;")
    page.type("3")
    page.start(link_to("power"))
    same(page.program(), "1")


def test_an_exercise_that_cannot_be_stored_is_kept_in_the_address(page: Playground) -> None:
    with browser_where(page, "Storage.prototype.setItem = () => { throw new Error() }"):
        page.start(fragment("0", exercise="week 1"))
        page.type("9")
        page.until("location.hash === '#program=9'")
        has(page.text("#visiting-text"), "will not store")
        same(reloaded(page), "9\n")


def test_migration_from_version_1(page: Playground) -> None:
    newest, older = (fragment(program_of("power", f"let x = {n};;"), view="tests") for n in (2, 1))
    old = {"version": 1, "current": "program=1%20%2B%202&stage=1", "earlier": [newest, "program=7", older]}
    page.start()
    page.evaluate(f"{STORED} = {json.dumps(json.dumps(old))}")
    with browser_where(page, "Storage.prototype.setItem = () => { throw new Error() }"):
        same((page.start(), json.loads(page.evaluate(STORED))), ("3\n", old))
    same((page.start(), page.value("stage")), ("3\n", "1"))
    same(json.loads(page.evaluate(STORED)), {**old, "version": 2})
    page.start(link_to("power"))
    has(page.program(), "let x = 2;;")
