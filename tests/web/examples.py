"""The programs that the chapters show."""

import pathlib
import re

NOTES = pathlib.Path(__file__).parents[2] / "notes"


def church_exercise():
    """The answer to the first exercise of chapter 3, with the longest of its tests."""
    chapter = (NOTES / "3-functions.md").read_text(encoding="utf-8")
    answer = re.search(r"echo '(let zero [^']*)'", chapter)[1].replace("\n> ", "\n")
    tests = (NOTES / "exercises/numerals.calc").read_text(encoding="utf-8")
    return "\n".join([answer, *re.findall(r"^(?:let .*|count \(times three .*)", tests, re.M)])


def chapter_examples():
    """Each program once: those of the commands in the chapters, and the files beside them."""
    programs = [church_exercise()]
    for chapter in sorted(NOTES.glob("[0-9]*.md")):
        text = chapter.read_text(encoding="utf-8")
        programs += [each.replace("\n> ", "\n") for each in re.findall(r" (?:-e|echo) '([^']*)'", text)]
    programs += [file.read_text(encoding="utf-8") for file in sorted(NOTES.glob("examples/*.calc"))]
    return list(dict.fromkeys(programs))
