"""Exercises: each opens with its question, and keeps its work."""

import json

from examples import NOTES
from playground_keeping import STORED, browser_where, choose_from_menu, open_file, reloaded, saved_name, start_with_own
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
    same(page.texts("#menu details:nth-child(3) > *"), ["My earlier programs", "week 1: 5"])


def test_an_exercise_is_judged_under_its_own_settings(page: Playground) -> None:
    for name, answer, key, value in [
            ("sum", "letrec sum n = if iszero n then 0 else n + sum (n - 1);;", "max-depth", "5000"),
            ("factorial", "letrec factorial n = if iszero n then 1 else n * factorial (n - 1);;", "stage", "4")]:
        page.start(f"{link_to(name)}&{key}={value}")
        page.type(program_of(name, answer))
        same((page.value(key), " 0 failed" in page.result() + reloaded(page)), (value, False), name)
        has(page.text("#judged"), "its own settings (stage ")
        page.click("#tab-answer")
        same(("error" in page.result(), page.shows("#judged")), (False, False), name)


def test_a_teacher_s_exercise_is_whole_when_opened_from_the_menu(page: Playground) -> None:
    for name in ("week 1", "power"):  # A chapter has an exercise of the second name.
        page.start(fragment("0", exercise=name, stage=1, view="tests"))
        page.type("(lambda x -> x) 1 (* expect: 1 *)")
        page.choose("stage", "3")
        page.start()
        has(choose_from_menu(page, name), "0 passed, 1 failed")
        page.click("#restart")
        same((page.program(), page.value("stage")), ("0", "1"))


def test_an_earlier_text_goes_back_into_its_exercise(page: Playground) -> None:
    page.start(link_to("power"))
    for number in (1, 2):
        page.type(program_of("power", f"(* {'long ' * 40}*)\nlet x = {number};;"))
        page.click("#restart")
    choose_from_menu(page, "power: let x = 1;;")
    same(page.texts("#menu details:nth-child(3) button"), ["power: let x = 2;;", "power: let x = 1;;"])
    same((page.shows("#question"), page.value("max-steps")), (True, "30"))
    page.click("#keep")
    page.start(link_to("power"))
    has(page.program(), "let x = 1;;")


def test_a_file_goes_back_into_its_exercise(page: Playground) -> None:
    page.start()
    open_file(page, "mine.calc", program_of("power", "let x = 1;;").encode())
    page.start(link_to("power"))
    same((page.program().splitlines()[0], saved_name(page)), ("let x = 1;;", "mine.calc"))
    open_file(page, "other.calc", b"2")
    same((page.shows("#question"), page.program()), (True, "2"))
    page.type("3")
    page.start(link_to("power"))
    same(page.program(), "3")
    choose_from_menu(page, "power: let x = 1;;")
    has(page.program(), "let x = 1;;")


def test_full_page_stays_in_an_embedded_exercise(page: Playground) -> None:
    for typed, shown in [("5", "5\n"), ("0", "5\n"), ("6", "6\n")]:  # 0 is the starting text, and no work.
        page.start(fragment("0", exercise="week 1", embed=1))
        page.type(typed)
        same(page.start(page.evaluate("document.querySelector('#full-page').hash.slice(1)")), shown)
    same(page.start("exercise=week%201"), "5\n")
    page.click("#restart")
    same(page.result(), "0\n")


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
        page.until("location.hash === '#exercise=week%201&program=0&work=9'")
        has(page.text("#visiting-text"), "will not store")
        same(reloaded(page), "9\n")


def test_work_that_was_stored_with_no_start(page: Playground) -> None:
    page.start()
    old = {"version": 2, "current": "program=1&stage=2", "earlier": ["program=7"]}
    page.evaluate(f"localStorage['calc-playground/exercise/old'] = {json.dumps(json.dumps(old))}")
    same((page.start("exercise=old"), page.value("stage")), ("1\n", "2"))
    same((choose_from_menu(page, "old: 7"), page.value("stage")), ("7\n", "2"))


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
