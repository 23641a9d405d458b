"""The page gives the answers of the installed command, and outlives every limit."""

import json
import math
import pathlib
import re
import subprocess

from playground_page import fragment, has, same

PROGRAMS = pathlib.Path(__file__).resolve().parents[1] / "programs"
SUM = "letrec sum n = if n = 0 then 0 else n + sum (n - 1) in sum "


def strategies(page):
    listed = subprocess.check_output([page.calc, "strategies", "--json"])
    return [json.loads(line)["name"] for line in listed.splitlines()]


def applicable(path, names):
    folder = path.parent.name
    if folder == "every-strategy":
        return names
    if folder == "recursive":
        return [name for name in names if name != "naive"]
    return [folder, "compiled"] if folder == "backpatch" else [folder]


def test_the_lists_are_those_of_the_command(page):
    page.start()
    same(page.texts("#letrec option")[1:], strategies(page))
    listed = subprocess.check_output([page.calc, "stages"], encoding="utf-8").splitlines()
    same(page.texts("#stage option")[1:], [" ".join(line.split()[:2]) for line in listed])


def test_every_program_gives_the_native_answers(page):
    page.start()
    names = strategies(page)
    paths = sorted(path for path in PROGRAMS.rglob("*") if path.is_file())
    same(len(paths) >= 41, True)
    for path in paths:
        program = path.read_text(encoding="utf-8")
        same(page.follow(fragment(program)), page.native(program, "run"), path)
        if path.suffix == ".schlac":  # Running it has run its tests.
            has(page.result(), " passed, 0 failed\n")
            continue
        page.click("#tab-tests")
        page.result()
        for name in applicable(path, names):
            page.choose("letrec", name)
            shown = page.result()
            same(shown, page.native(program, "test", "--letrec", name), f"{path} {name}")
            has(shown, " passed, 0 failed\n")


def test_each_view_and_choice(page):
    program = "letrec f n = if n = 0 then 1 else n * f (n - 1) in f 3"
    same(page.start(fragment(program, view="types")), "- : int\n")
    has(page.follow(fragment(program, view="compare")), "The sound strategies agree: 6")
    has(page.follow(fragment(program, view="trace")), "if n = 0")
    page.click("#calls")
    has(page.result(), "f 3 ⇒ 6")
    same("│ if n = 0" in page.result(), False)
    for stage in ("3", "functions"):
        same(page.follow(fragment(program, stage=stage)), page.native(program, "--stage=3").replace("--stage", "“Stage”"))
    for notation in ("ocaml", "calc", "flang", "cpp"):
        same(page.follow(fragment("1 + x", view="term", to=notation)), page.native("1 + x", "parse", "--to", notation))
    page.follow(fragment(program, view="compare", rows="cyclic,naive"))
    same(page.texts("#output tbody th"), ["cyclic", "naive"])
    page.choose("rows", "")
    page.result()
    same(page.texts("#output tbody th"), strategies(page))
    page.follow(fragment(program, letrec="cyclic,naive"))
    same(page.texts("#output pre"), ["6\n", page.native(program, "--letrec=naive")])
    page.follow(fragment(program, view="stepper", letrec="cyclic,naive", assignment="function"))
    native = page.native(program, "trace", "--html=-", "--letrec=cyclic,naive", "--assignment=function")
    same(page.evaluate("document.querySelector('iframe').srcdoc") == native, True, "the same stepper:")


def test_each_syntax(page):
    page.start()
    for program, answer, keywords in [
            ("let x = 1 in x (* let *)", "1\n", ["let", "in"]),
            ("Let ('x', Constant 2, Variable 'x')", "2\n", ["Let", "Constant", "Variable"]),
            ("; with\n{with {in 3} in}", "3\n", ["with"]),
            ("#lang pl schlac+\n(test (->nat (+ 2 2)) => '4)", "1 passed, 0 failed\n",
             ["#lang pl schlac+", "test", "=>"]),
            ('#lang pl 04\n(test (run "{+ 2 3}") => 5)', "1 passed, 0 failed\n",
             ["#lang pl 04", "test", "run", "=>"])]:
        same(page.follow(fragment(program, letrec="cyclic")), answer)
        same(page.texts(".keyword"), keywords)
    same(page.follow(fragment("(+ 1 2)", syntax="flang")), "3\n")


def test_numbers_are_exact(page):
    program = "letrec f n = if n = 0 then 1 else n * f (n - 1) in (f 100, 1 / 3 + 1 / f 25)"
    big = math.factorial(25)
    same(page.start(fragment(program)), f"({math.factorial(100)}, {big // 3 + 1}/{big})\n")


def test_deep_recursion(page):
    page.start()
    for name in strategies(page):
        if name != "naive":
            same(page.follow(fragment(SUM + "1000", letrec=name)), "500500\n", name)
    same(page.follow(fragment(SUM + "1000000", letrec="compiled")), "500000500000\n")


def test_deep_recursion_on_the_browser_s_one_stack(page):
    """As in a browser that has no JavaScript Promise Integration."""
    script = page.send("Page.addScriptToEvaluateOnNewDocument", source="""
        Blob = class extends Blob {
          constructor(parts, options) {
            super(options?.type?.includes("script") ? ["delete WebAssembly.promising;", ...parts] : parts, options);
          }
        }""")
    try:
        test_deep_recursion(page)
        same(page.follow(fragment(SUM + "50000")), "1250025000\n")
        has(page.text("#output .notice"), "stack ran out")
        has(page.follow(fragment(SUM + "50000", max_steps=9_000_000)), "the limit of this browser's stack")
        for program in ["(" * 20_000 + "1" + ")" * 20_000, "1" + "+1" * 20_000]:
            has(page.follow(fragment(program)), "error: the nesting passed")
        long_list = "letrec f n l = if n = 0 then 7 else f (n - 1) (n, l) in f 500000 0"
        same(page.follow(fragment(long_list)), "7\n")
    finally:
        page.send("Page.removeScriptToEvaluateOnNewDocument", **script)
    page.start()
    same(page.follow(fragment(SUM + "50000")), "1250025000\n")
    same(page.texts("#output .notice"), [])


def test_compare_is_a_table_of_the_command_s_rows(page):
    page.start()
    for program in [SUM + "300", "letrec x = x in x"]:
        page.follow(fragment(program, view="compare", max_depth=999))
        options = ["compare", "--assignment=list", "--max-depth=999"]
        rows = [json.loads(line) for line in page.native(program, *options, "--json").splitlines()]
        same(page.texts("#output tbody th"), [row["strategy"] for row in rows])
        for key in ("steps", "closures"):
            same(page.texts(f"#output [data-heading={key}]"), [f"{row[key]:,}" for row in rows])
        finding = page.native(program, *options).split("\nstrategy  ")[0]
        finding = finding.replace("--max-depth", "“Call depth” under “Limits”")
        same(" ".join(page.texts(".finding p")).split(), finding.split())
    same(page.follow(fragment("1 +", view="compare")), page.native("1 +", "compare"))


def test_compare_gives_each_explanation_a_paragraph(page):
    page.start(fragment("letrec x = 3 in x", view="compare"))
    same([each.split(":")[0] for each in page.texts(".finding .indent-2")], strategies(page))
    same(page.texts(".finding .indent-4")[::2], ["1:12: expected a function, but this is a number"] * 3)


def test_messages_name_the_page_s_controls(page):
    page.start()
    page.resize(390, 800)  # A narrow trace wraps its messages.
    for link, words in [
            (fragment(SUM + "50", view="trace"), "Tick “Only calls”"),
            (fragment(SUM + "500", view="trace", calls=1), "Trace a smaller case"),
            (fragment("1", view="trace", letrec="compiled"), "“backpatch”"),
            (fragment("1", view="stepper", letrec="compiled"), "or the Trace tab"),
            (fragment(SUM + "9 (* expect: 45 *)", view="tests", max_depth=3), "“Call depth” under “Limits”"),
            (fragment("{x}", syntax="calc"), "use the syntax “flang”"),
            (fragment("lambda x -> x x", view="types"), "the Answer tab checks no types"),
            (fragment("#lang pl schlac", view="term"), "use the Answer tab or the Tests tab")]:
        shown = " ".join(page.follow(link).split())
        has(shown, words)
        same(re.findall(r"--[a-z]+|`calc ", shown), [])
    has(page.follow(fragment("x (* `calc run` *)")), "1 | x (* `calc run` *)")
    page.follow(fragment("letrec f n = 1 + f n in f 0", view="stepper", max_depth=3, step="last"))
    with page.in_stepper():
        has(page.text("main"), "3 calls (“Call depth” under “Limits”)")


def test_compare_shows_each_row_as_it_ends(page):
    page.start()
    page.evaluate("""window.counts = new Set(); new MutationObserver(() =>
        counts.add(document.querySelectorAll('#output tbody tr').length))
        .observe(document.querySelector('#output'), { childList: true })""")
    page.follow(fragment(SUM + "3", view="compare"))
    same(page.evaluate("[...counts].filter(Boolean)"), [1, 2, 3, 4, 5, 6, 7, 8])


def test_endless_programs_end_at_a_limit(page):
    page.start()
    for link, limit in [
            (fragment("letrec f n = f n in f 0"), "(“Steps” under “Limits”)"),
            (fragment("letrec f n = 1 + f n in f 0"), "recursion passed"),
            (fragment("letrec f n = 1 + f n in f 0", letrec="compiled"), "depth limit"),
            (fragment("letrec f l = f (l, l) in f 0", letrec="compiled", max_steps=0), "memory"),
            (fragment("letrec f l = f (l, l) in f 0", max_memory="10M"), "(“Memory” under “Limits”)"),
            (fragment(SUM + "100", max_depth=50), "depth limit of 50 "),
            (fragment(SUM + "100", max_steps=50), "50 steps")]:
        shown = page.follow(link)
        has(shown, limit)
        has(shown, "program:1:")
        same(page.follow(fragment("1 + 1")), "2\n")


def test_huge_output_is_cut(page):
    shown = page.start(fragment("letrec d n = if n = 0 then 1 else let p = d (n - 1) in (p, p) in d 17;; 42"))
    has(shown, "characters are left out")
    same((len(shown) < 110_000, shown[-4:]), (True, "\n42\n"))


def test_every_example_of_the_menu_runs(page):
    page.start()
    page.click("#open-examples")
    count = len(page.texts("#menu button"))
    page.press("Escape")
    same(count > 20, True)
    for index in range(count):
        title = page.evaluate(f"""document.querySelector('#open-examples').click();
            var item = document.querySelectorAll('#menu button')[{index}];
            item.click(); item.title""")
        shown = page.result()
        same(page.text("#status") in ("Done", "Ended with an error"), True, title)
        same((page.text("#problem"), "calc: error:" in shown), ("", False), f"{title}: {shown}")
