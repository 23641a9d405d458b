"""Tests the page of `calc trace --html` in Chromium.  Usage: stepper.py PATH_OF_CALC"""

import pathlib
import sys
import tempfile
from xml.etree import ElementTree

import stepper_teaching
from chromium import wait_for
from examples import chapter_examples, church_exercise
from stepper_page import FACTORIAL, FIB, INSPECT, MUTUAL, Page, json_lines, same

DATA = """letrec list n = if n = 0 then () else ((lambda x -> x + n), list (n - 1)) in
let b = ref () in b := (b, list 12); b"""


def test_buttons_and_keys(page):
    page.show("1 + 2 * 3")
    for button, key, term in [("#forward", "ArrowRight", "1"), ("#last", "End", "")]:
        for act in (lambda: page.click(button), lambda: page.press(key)):
            page.press("Home")
            same(page.text(".source mark"), "1 + 2 * 3")
            act()
            same(page.text(".term"), term)
    same(page.text(".result"), "⇒\u00a07")
    page.click("#back")
    same((page.text(".source mark"), page.text(".result")), ("2 * 3", "⇒\u00a06"))
    page.press("ArrowLeft")
    same(page.texts(".work code"), ["1 + □", "2 * 3"])
    page.click("#first")
    page.click("#back")
    same(page.position(), 0)


def test_slider_and_fragment(page):
    page.show(FACTORIAL)
    page.click("#slider")
    middle, count = page.position(), page.text(".count")
    same(middle > 10, True)
    page.until("location.hash")
    fragment = page.evaluate("location.hash")
    same(fragment.split("+")[0], "#step=" + count.split()[1])
    page.show(FACTORIAL, fragment=fragment)
    same(page.position(), middle)
    page.evaluate("location.hash = '#step=7'")
    page.until("texts('.count')[0].split(' ')[1] === '7'")
    for fragment, heading in [("#step=99999999", "Answer"), ("#nonsense", "Evaluate")]:
        page.show(FACTORIAL, fragment=fragment)
        same(page.text(".now h2"), heading)


def test_steps_and_events_are_those_of_the_trace(page):
    for strategy in (each["name"] for each in json_lines("strategies")):
        if strategy == "compiled":  # It has no page: tests/engine/compiled/views.cpp checks the refusal.
            continue
        trace = json_lines("trace", "--letrec", strategy, "-e", FACTORIAL)
        page.show(FACTORIAL, "--letrec", strategy)
        same(page.stops("#next-event", ".remark"),
             [["★ " + each["text"]] for each in trace if each.get("event") == "letrec"])
        same(page.evaluate("""alongTheRun(1000, () => all('.at-step').length
                              ? [[+texts('.count')[0].split(' ')[1], texts('.term')[0]]] : [])"""),
             [[each["step"], each["term"]] for each in trace
              if each.get("event") in ("step", "call")])


def test_side_by_side_from_call_to_call(page):
    for other in ("cyclic", "reevaluate", "backpatch", "y-combinator"):
        for program, arguments in [(FACTORIAL, "3210"), (MUTUAL, "210")]:
            page.show(program, "--letrec", "recursive-closure," + other)
            stops = page.stops("#next-call", ".source mark, .node.current .title")
            same([[text for text in stop if text.startswith("n = ")] for stop in stops],
                 [[f"n = {n}"] * 2 for n in arguments])
            same([sum(text.startswith("if") for text in stop) for stop in stops],
                 [2] * len(arguments))


def test_substitution_shows_its_own_term(page):
    page.show(FACTORIAL, "--letrec", "cyclic,substitution")
    page.press("c")
    same([text[:11] for text in page.texts(".term")], ["if iszero n", "if iszero 3"])
    same([text[:13] for text in page.texts(".caption")], ["", "No assignment"])


def test_one_side_fails(page):
    page.show(FACTORIAL, "--letrec", "naive,cyclic")
    page.press("End")
    same(page.texts(".now h2"), ["Stopped", "Answer"])
    same(page.text(".source mark"), "f")
    same(page.text(".remark strong"), json_lines("--letrec", "naive", "-e", FACTORIAL)[0]["message"])


def test_cycles_and_new_boxes_are_marked(page):
    for strategy, has_cycle in [("recursive-closure", False), ("cyclic", True), ("backpatch", True)]:
        page.show("letrec f n = f n in f", "--letrec", strategy)
        page.press("End")
        same(len(page.texts(".arrow.cycle")) > 1, has_cycle)
    page.show("let x = 1 in let y = 2 in y", fragment="#step=5")
    same((page.texts(".title.new"), page.texts(".binding .title")), (["y = 2"], ["y = 2", "x = 1"]))
    same(len(page.texts(".node")), 1)


def test_diagrams_are_tidy(page):
    for program, *options in [
            (FACTORIAL, "--letrec", "recursive-closure,y-combinator"),
            (MUTUAL, "--letrec", "cyclic,backpatch", "--assignment", "function"),
            (MUTUAL, "--letrec", "reevaluate,y-combinator"),
            (DATA, "--letrec", "cyclic,substitution"),
            ("let 名前がとても長い = ref 0 in 名前がとても長い := 名前がとても長い",)]:
        page.show(program, *options)
        same(page.flaws(70), [])
        same(len(page.evaluate("alongTheRun(30, () => texts('.arrow'))")) > 5, True)


def test_each_example_of_the_chapters_is_tidy_and_in_sight(page):
    shown = 0
    for program in chapter_examples():
        if page.show(program, "--max-steps", "300"):
            shown += 1
            for size in [(390, 844), (1440, 900)]:
                page.resize_to(*size)
                same((program, size, page.flaws(12)), (program, size, []))
    same(shown > 40, True)


def test_both_runs_fit_a_phone(page):
    page.resize(390, 844)
    for other in ("cyclic", "y-combinator", "substitution"):
        page.show(FACTORIAL, "--letrec", "recursive-closure," + other)
        same(page.flaws(30), [])


def test_pending_work_has_its_values_and_its_calls(page):
    page.show(FIB, fragment="#step=85")
    same(page.texts(".work code")[0], "2 + □")
    same(page.texts(".work .call"), ["fib 4", "fib 2"])
    from_the_top = "all('.tag').sort((a, b) => a.getBoundingClientRect().y - b.getBoundingClientRect().y)"
    same(page.evaluate(from_the_top + ".map((tag) => tag.textContent)"), ["fib 4", "g: fib 2"])
    same("self_var: fib" in page.texts(".recipe text"), True)
    page.press("End")
    page.press("ArrowLeft")
    same((page.text(".now h2"), page.text(".work code"), page.texts(".node.value")),
         ("fib 2 returns", "2 + 1", ["fib 2 ⇒ 1"]))


def test_boxes_stay_where_they_are(page):
    page.resize(1440, 900)
    page.show(FIB)
    pictures = page.evaluate("alongTheRun(1000, () => [placesOfBoxes()])")
    pairs = [(before[box], after[box]) for before, after in zip(pictures, pictures[1:])
             for box in before.keys() & after.keys()]
    same(len(pairs) > 500, True)
    same([pair for pair in pairs if pair[0] != pair[1]], [])


def test_definitions_are_folded(page):
    page.resize(1440, 900)
    page.show(church_exercise(), "--stage", "3", fragment="#step=21")
    same(page.text("h1"), "stage 3")
    same(" ".join(page.texts(".definitions .code")), "zero, next, times, count, three")
    same(page.flaws(80), [])
    page.show("let a = 1;; let b = 2;; let c = 3;; letrec f n = f n;; f", "--letrec", "cyclic")
    page.press("End")
    same(len(page.texts(".arrow.cycle")), 2)


def test_arrows_keep_apart(page: Page) -> None:
    for size in [(1440, 900), (390, 844)]:
        page.resize(*size)
        page.show(church_exercise(), fragment="#step=106")
        same(len(page.texts(".arrow")) > 15, True)
        same(page.evaluate("[...mergedArrows(), ...alongTheRun(6, mergedArrows)]"), [])


def test_an_arrow_lights_up_with_its_target(page: Page) -> None:
    def lit() -> list[str]:
        return page.evaluate("all('.pointed').map((each) => each.ariaLabel ?? texts('.pointed .title')[0])")

    page.show("let b = ref 1 in let x = 2 in x", fragment="#step=6")
    wanted = [page.texts(".node.box .title")[0], page.evaluate("all('.arrow')[0].ariaLabel")]
    same(lit(), [])
    dot = page.evaluate("all('.arrow circle')[0].getBoundingClientRect().toJSON()")
    page.send("Input.dispatchMouseEvent", type="mouseMoved", x=dot["x"] + 4, y=dot["y"] + 4)
    page.until("all('.pointed').length")
    same(lit(), wanted)
    page.send("Input.dispatchMouseEvent", type="mouseMoved", x=0, y=0)
    page.until("all('.pointed').length === 0")
    page.evaluate("all('.save')[0].focus()")
    for _ in range(10):
        if not lit():
            page.press("Tab")
    same(lit(), wanted)


def test_a_pane_that_gets_its_width_late(page: Page) -> None:
    page.show("let x = 1 in x")
    path = page.folder / f"{page.pages}.html"
    text = path.read_text(encoding="utf-8")
    path.write_text(text.replace("<main>", '<main style="display: none">'), encoding="utf-8")
    page.reload()
    page.evaluate(INSPECT)
    page.press("End")
    page.press("ArrowLeft")
    same(page.problems, [])
    page.evaluate("all('main')[0].style.display = ''")
    page.until("all('.node')[0]?.getBoundingClientRect().width > 100")
    same(page.texts(".binding .title"), ["x = 1"])


def test_the_diagram_is_saved_with_its_styles(page: Page) -> None:
    looks = """[...document.querySelectorAll('svg text, .frame, .arrow path:not(.reach)')].map((each) => {
        const { fill, stroke, strokeDasharray, fontSize, fontFamily } = getComputedStyle(each);
        return [each.textContent, fill, stroke, strokeDasharray, each.textContent && fontSize + fontFamily] })"""
    page.show(FIB, fragment="#step=85")
    on_page = page.evaluate(looks)
    page.send("Browser.setDownloadBehavior", behavior="allow", downloadPath=str(page.folder))
    page.click(".save")
    file = page.folder / "recursive-closure-step-85.svg"
    wait_for(file.exists, "the file is saved")
    same(ElementTree.parse(file).getroot().tag, "{http://www.w3.org/2000/svg}svg")
    page.open(file.as_uri())
    same((len(on_page) > 15, page.evaluate(looks)), (True, on_page))


def test_two_names_on_one_cell(page):
    page.show("let x = 1 in let f v = v + 1 in 1 + applyalias f x")
    page.press("c")
    same(page.texts(".work .call"), ["applyalias f x"])
    same(page.texts(".node.box .title"), ["cell"])
    heads = page.evaluate("""all('.arrow.binding:not(.rest) polygon')
                             .map((head) => head.getAttribute('transform'))""")
    same(len(heads) - len(set(heads)), 1)


def test_program_text_stays_text(page):
    program = ("(* </script><script>document.title='x'</script> <!-- <img src=x> \u2028 \\ \" "
               "/* data */ 😀 *) let é = 1 in é < 2")
    page.show(program, fragment="#step=4")
    same((page.text(".source"), page.text(".source mark")), (program, "é"))
    same((len(page.texts("script")), page.texts("img")), (2, []))


def test_an_endless_run_keeps_its_trace(page):
    page.show("letrec f n = 1 + f (n + 1) in f 0", "--letrec", "recursive-closure,y-combinator")
    page.press("End")
    same(page.texts(".count"), ["step 5,000 of 5,000"] * 2)
    same(["5,000" in text for text in page.texts(".remark strong")], [True, True])
    same(len(page.texts("*")) < 1500, True)


def test_enlarge(page):
    page.show(FACTORIAL, "--letrec", "y-combinator,cyclic", fragment="#step=40")
    height = "all('.frame')[0].getBoundingClientRect().height"
    before = page.evaluate(height)
    page.press("e")
    same(page.evaluate(height) > before, True)
    page.click("#enlarge")
    same(page.evaluate(height), before)


def lines_in_hand(page):
    return [line.strip() for line in page.evaluate("alongTheRun(1000, () => texts('.arm .in-hand'))")]


def test_the_arm_has_its_line_and_its_values(page):
    page.show("let y = 5 in (lambda x -> y) 2", fragment="#step=3")
    same((page.text(".arm .form"), page.text(".arm .file")), ("Apply", "calc/stages/recursion.hpp"))
    same(page.text(".arm .in-hand").strip(), "const auto value2 = eval(t2, g);")
    for _ in range(4):
        page.press("ArrowRight")
    same(page.text(".arm .in-hand").strip(), "return eval(body, new_savedg);")
    same(page.texts(".arm .values code"), ["g = [y = 5]", "value2 = 2", "arg_var = x", "body = y",
                                           "savedg = [y = 5]", "new_savedg = [x = 2, y = 5]"])
    page.show("1 + true")
    page.press("End")
    same((page.texts(".arm .in-hand"), "eval(t2" in page.text(".arm .stopping")), ([], True))


def test_a_form_with_no_arm_says_so(page):
    page.show("1 / 2")
    page.press("End")
    same((page.text(".arm pre"), page.text(".arm .differs code")), ("", "/"))


def test_a_lookup_takes_the_case_of_its_binding(page):
    for strategy, line in [("recursive-closure", "return Closure{arg_var, body, new_savedg};"),
                           ("backpatch", "return contents.value();"),
                           ("reevaluate", "return eval(t1, new_savedg);")]:
        page.show("letrec f n = n in f", "--letrec", strategy)
        same(lines_in_hand(page)[-1], line)
        page.show("let r = ref 1 in r", "--letrec", strategy)
        same("nonrecursive.value" in lines_in_hand(page)[-1], True)
    page.show("letrec f n = n and h n = n in f")
    page.press("End")
    same("In_Group" in page.text(".arm .passed"), True)


def test_each_moment_has_one_line_in_hand(page):
    for strategy in (each["name"] for each in json_lines("strategies") if each["name"] != "compiled"):
        page.show("let p = (ref 1, 2) in fst p := 3; " + MUTUAL.replace("even 2", "even 1"),
                  "--letrec", strategy)
        lines = lines_in_hand(page)
        same(len(lines), int(page.evaluate("document.querySelector('#slider').max")) + 1)
        same([line for line in lines if "eval(" not in line and "return " not in line], [])


def test_two_letrec_arms_side_by_side(page):
    page.show(FACTORIAL, "--letrec", "cyclic,y-combinator")
    same(page.texts(".arm .form"), ["Letrec", "Letrec"])
    same(["set_head" in arm for arm in page.texts(".arm pre")], [True, False])
    same(page.texts(".arm .in-hand")[1].strip(), "return eval(Let{var_to_bind, fixed_point, t2}, g);")
    height = "all('.canvas')[0].clientHeight"
    before = page.evaluate(height)
    page.click(".arm summary")
    same((page.texts(".arm[open]"), page.evaluate(height) > before), ([], True))


def test_the_lists_scroll_by_keyboard(page):
    page.show("letrec f n = 1 + f n in f 0", "--letrec", "cyclic,backpatch", "--max-steps", "200")
    page.press("End")
    same(page.evaluate("all('.work ol').map((list) => list.getAttribute('tabindex'))"), ["0", "0"])
    bottom = page.evaluate("all('.work ol')[0].focus(), all('.work ol')[0].scrollTop")
    page.press("ArrowUp")
    page.until(f"all('.work ol')[0].scrollTop < {bottom}")


def test_light_and_dark(page):
    def is_dark():
        colour = page.evaluate("getComputedStyle(document.body).backgroundColor")
        return int(colour[4:].split(",")[0]) < 128

    for scheme in ("dark", "light"):
        page.prefer(scheme)
        page.show("1")
        same(is_dark(), scheme == "dark")
        page.click("#theme")
        same(is_dark(), scheme != "dark")


def main():
    tests = [test for name, test in (globals() | vars(stepper_teaching)).items() if name.startswith("test_")]
    failed = 0
    with tempfile.TemporaryDirectory() as folder, Page(pathlib.Path(folder)) as page:
        for test in tests:
            try:
                test(page)
                same(page.problems, [])
            except (AssertionError, RuntimeError) as problem:
                print(f"{test.__name__}: {problem}")
                failed += 1
            page.problems.clear()
            page.resize(1366, 768)
    print(f"{len(tests) - failed} passed, {failed} failed")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
