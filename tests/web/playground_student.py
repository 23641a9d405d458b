"""What a student needs who has only the page: answers in place, a guide, files, and embedding."""

import json

from chromium import wait_for
from playground_answers import PROGRAMS
from playground_keeping import STORED, open_file, start_with_own
from playground_page import Playground, fragment, has, same


def answers(page: Playground) -> list[str]:
    """What stands after each line of the editor."""
    shown = page.evaluate("[...document.querySelectorAll('.cm-line')].map((line) => line.dataset.answer ?? '')")
    return [each.replace("⇒\xa0", "") for each in shown]


def test_each_answer_is_beside_its_phrase(page: Playground) -> None:
    page.start()
    for program, wanted in [
            ("let x = let y = 1 in y;;\nx +\n 1 (* ;; (* let *) *);;\n(* in *)\n3;; 4", ["", "", "2", "", "3 4"]),
            ("let x = 1\nlet y = 2 in x + y;;\nlet z = 3", ["", "3", ""]),
            ("1;;\n1 / 0;;\n3", ["1", "", ""]),
            ("Constant 1;;\nLet ('x', Constant 2,\n Variable 'x')", ["1", "", "2"]),
            ("{+ 1 ; }\n 2}\n#;{+ 3 4}\n#| 6 |#\n5", ["", "3", "", "", "5"])]:
        page.follow(fragment(program))
        same(answers(page), wanted, program)
    page.follow(fragment("1;;\nletrec f n = if n = 0 then 7 else f (n - 1) in f 3", letrec="cyclic,naive"))
    same(answers(page), ["1", "7 | no value"])
    page.click("#tab-types")
    page.result()
    same(answers(page), ["", ""])


def test_answers_are_beside_the_phrases_of_real_programs(page: Playground) -> None:
    page.start()
    page.resize(1366, 9000)  # The editor makes only the lines that are in sight.
    paths = sorted(PROGRAMS.glob("every-strategy/*"))
    same(len(paths) > 5, True)
    for path in paths:
        page.follow(fragment(path.read_text(encoding="utf-8")))
        printed = page.text("#output .out")
        same(next(filter(None, answers(page)), "")[:1], printed[:1], path.name)


def test_the_guide_is_right_and_holds_the_reference(page: Playground) -> None:
    page.start()
    page.click("#open-guide")
    cells = page.texts("#guide-rows td")
    same(len(cells) > 20, True)
    for example, value in zip(cells[::2], cells[1::2]):
        same(page.native(example, "run").splitlines()[-1], value)
    has(page.text("#reference"), "Differences from OCaml")
    same(page.evaluate("[...document.querySelectorAll('#guide a')].map((each) => each.href)"),
         [(page.file.parent / "index.html").as_uri()])


def test_a_file_is_opened_in_each_encoding(page: Playground) -> None:
    start_with_own(page)
    text = "(* café – € *)\r\nlet é = 6 in\ré × 7"
    files = [text.encode(name) for name in ("utf-8", "utf-8-sig", "utf-16-le", "utf-16-be", "cp1252")]
    files += [("\ufeff" + text).encode(name) for name in ("utf-16-le", "utf-16-be")] + [files[0] + b"\x1a"]
    for content in files:
        page.follow(fragment(f"{len(content)}"))
        same(open_file(page, "a.calc", content), "42\n", content)
        same(page.program(), "(* café – € *)\nlet é = 6 in\né × 7")
    same(open_file(page, "a.flang", b"(+ 1 2)"), "3\n")
    same(open_file(page, "big.calc", b"1" * 100_001), "3\n")
    has(page.text("#problem"), "“big.calc” was not opened")
    same(page.start(), "101\n")


def test_a_file_is_saved(page: Playground) -> None:
    page.send("Browser.setDownloadBehavior", behavior="allow", downloadPath=str(page.folder))
    for program, name in [("(* λ *)\n1 + 2", "program.calc"), ("{+ 1 2}", "program.flang")]:
        page.start(fragment(program))
        page.click("#save-file")
        file = page.folder / name
        wait_for(lambda file=file: file.exists() and file.stat().st_size, f"{name} is saved")
        same(file.read_text(encoding="utf-8"), program)


def test_an_embedded_page_fits_and_stores_nothing(page: Playground) -> None:
    page.resize(720, 500)
    page.start("embed=1&exercise=power")
    page.type("5")
    same((page.result() != "", page.evaluate("localStorage.length")), (True, 0))
    old = '{"version":1,"current":"program=7","earlier":[]}'
    page.evaluate(f"{STORED} = {json.dumps(old)}")
    has(page.start("embed=1"), "<closure")
    for view in ("types", "compare", "trace", "stepper", "tests", "answer"):
        page.click(f"#tab-{view}")
        page.result()
        same(page.evaluate("[document.documentElement.scrollWidth, document.documentElement.scrollHeight]"),
             [720, 500], view)
    page.type("6")
    same((page.result(), page.evaluate(STORED), page.shows("header")), ("6\n", old, False))
    same(page.evaluate("document.querySelector('#full-page').hash"), "#program=6")
