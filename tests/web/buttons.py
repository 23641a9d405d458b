"""Compares what a button of the site opens in the playground with what the button's chapter shows."""

import html
import pathlib
import re

from playground_page import Playground, same

ADVICE = r"--[a-z][a-z-]+|`calc \w+`"  # In its place the playground names one of its controls.
STAND_IN = re.compile(rf"{ADVICE}|\(above\)")  # The playground's table has room for a long answer.
TABLE_ROWS = """[...document.querySelectorAll('#output tr')].map((row) =>
    [...row.cells].map((cell) => cell.textContent))"""


def comparable(text: str) -> list[str]:
    """The lines, without times, places in files, spacing, and what only a terminal's table cuts short."""
    text = re.sub(r"[\d.]+ m?s$|[^\s(]+:\d+:\d+:?|(?<=unbound)-variable", "", text, flags=re.M)
    text = re.sub(r"(?<=out of) (budget|depth|steps) +\d.*", "", text)  # Such a row only counts its budget.
    text = re.sub(r"… [\d,]+ more(\n {9}.*)?", "… more", text)  # The browser does not name the outermost call.
    return [" ".join(line.split()) for line in text.splitlines() if line.strip()]


def rows_in(page: Playground) -> list[list[str]]:
    return [[re.sub("^<closure.*", "<closure>", cell) for cell in row] for row in page.evaluate(TABLE_ROWS)]


def shown_in(page: Playground) -> list[str]:
    """In the command's order and form."""
    table = [" ".join(cells).replace("–", "-") for cells in rows_in(page)]
    return comparable("\n".join(page.texts("#output :is(pre, .finding p)") + table))


def check_text(page: Playground, printed: str, is_excerpt: bool = False) -> None:
    """Only the playground's own line breaks may differ, and "..." stands for any lines."""
    lines = [".*" if line == "..." else r"[^\n]+".join(map(re.escape, STAND_IN.split(line)))
             for line in comparable(printed)]
    shown = "\n".join(shown_in(page))
    pattern = ".*".join(["", *lines, ""]) if is_excerpt else r"\s?".join(lines)
    if not re.fullmatch(pattern, shown, re.S) or re.search(ADVICE, shown):
        raise AssertionError(f"the chapter shows\n{printed}\nand the playground\n{shown}")


def check_answers(page: Playground, answers: list[str]) -> None:
    """A row of a table that has a column for each strategy."""
    same([re.sub("^out of .*", "limit", cells[1]) for cells in rows_in(page)[1:]], answers)


def check_picture(page: Playground, picture: pathlib.Path) -> None:
    """The two drawings wrap code differently, so this compares their bindings and kinds of node."""
    def landmarks(labels: list[str]) -> list[str]:
        pattern = r"\S+ = \S+|if var = .*|contents: .*|\w*Closure|Unevaluated|box|ref|cell|pair"
        return sorted(label for label in labels if re.fullmatch(pattern, label))

    drawn = landmarks([html.unescape(each) for each in re.findall(">([^<]*)</text>", picture.read_text("utf-8"))])
    with page.in_stepper():
        same((landmarks(page.texts("svg text")), len(drawn) > 1), (drawn, True))
