"""What the stepper says is true, and is in sight on a laptop. stepper.py runs these tests."""

from stepper_page import FACTORIAL, MUTUAL, Page, json_lines, same

STORES = "let r = ref 1 in letrec f n = r := n in f 2; fst (r, r := 3); r := 4"
CELLS = "let x = 1 in let y alias x in letrec f n = change y to n then x in f 2 + x"
TAIL_LOOKUP = "letrec f n = n in let y = 1 in (let z = 2 in f) y"
# Windows of 1280 by 800 and 1366 by 650, and then the playground's frames in them.
LAPTOPS = [(1280, 800, False), (1366, 650, False), (844, 688, True), (930, 538, True)]


def test_the_arm_and_the_diagram_agree(page: Page) -> None:
    for strategy in (each["name"] for each in json_lines("strategies") if each["name"] != "compiled"):
        for program in (FACTORIAL, MUTUAL, STORES, CELLS, TAIL_LOOKUP):
            page.show(program, "--letrec", strategy)
            same((strategy, program, page.evaluate("alongTheRun(1000, disagreements)")), (strategy, program, []))


def test_a_letrec_event_tags_the_new_assignment(page: Page) -> None:
    page.show(FACTORIAL)
    page.press("l")
    values = page.texts(".arm .values code")
    same((values[0], values[-1], page.texts(".tag")), ("g = []", "new_g = [f = <rec>]", ["new_g: the program"]))


def test_a_value_from_before_a_store_is_said_to_be_past(page: Page) -> None:
    page.show("let r = ref 1 in (r, r := 2)")
    page.press("End")
    page.press("ArrowLeft")
    same(page.texts(".arm .values code"), ["g = [r = ref 2]", "value1 was ref 1", "value2 = ()"])
    same(page.texts(".work small"), ["was [r = ref 1]"])
    page.show("1 + 2", "--letrec", "substitution", fragment="#step=2")
    same(page.texts(".work small"), [""])


def test_a_minus_sign_is_explained(page: Page) -> None:
    for program, words in [("3 - 1", "adds -1"), ("-(1 + 2)", "-b is -1 * b")]:
        page.show(program)
        same(words in page.text(".arm .differs"), True)
    page.show("(3 - 1) + 1")
    same(page.text(".arm .differs"), "")


def test_arrows_to_two_targets_are_never_in_line(page: Page) -> None:
    page.show(FACTORIAL.replace("f 3", "f 2"), "--letrec", "y-combinator")
    for size in [(1280, 800), (1366, 650), (820, 800), (390, 844)]:
        page.resize_to(*size)
        same((size, page.evaluate("alongTheRun(1000, arrowsInLine)")), (size, []))


def test_the_knot_and_both_arms_fit_a_laptop(page: Page) -> None:
    for other in ("cyclic", "backpatch"):
        page.show(FACTORIAL, "--letrec", other + ",recursive-closure")
        for width, height, is_framed in LAPTOPS:
            page.evaluate(f"document.body.classList.toggle('beside-editor', {int(is_framed)})")
            page.resize_to(width, height)
            page.press("Home")
            for _ in range(3):
                if not page.texts(".arrow.cycle"):
                    page.press("l")
            same(len(page.texts(".arrow.cycle")) > 1, True)
            same(page.texts(".arm[open] .form")[0], "Letrec")
            same((other, width, page.evaluate("outOfSight('.node, .arrow, .passed, .in-hand, .values')")),
                 (other, width, []))
            same(page.evaluate("alongTheRun(1000, () => outOfSight('.in-hand, .values, .differs:not(:empty)'))"), [])


def test_no_pending_work_takes_no_room(page: Page) -> None:
    heights = "['.work', '.now', '.canvas'].map((each) => all(each)[0].offsetHeight)"
    page.show("1 + 2", "--letrec", "cyclic,naive")
    idle = page.evaluate(heights)
    page.press("ArrowRight")
    busy = page.evaluate(heights)
    same((idle[0], idle[1] > busy[0] + busy[1], idle[2]), (0, True, busy[2]))


def test_a_long_word_stays_whole(page: Page) -> None:
    page.resize(390, 844)
    page.show(FACTORIAL, fragment="#step=3")
    same(page.texts(".recipe .title"), ["Recursive_Closure"])
