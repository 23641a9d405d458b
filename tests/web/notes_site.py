"""Checks the notes as a site: its links, what its examples give, and its layout in Chromium.

    python3 -B tests/web/notes_site.py NATIVE_CALC WEB_DIR
"""

import html.parser
import json
import pathlib
import re
import shutil
import subprocess
import sys
import tempfile
import unittest
import urllib.parse

import buttons
from chromium import Chromium
from playground_page import Playground, fragment

ROOT = pathlib.Path(__file__).resolve().parents[2]
COMMANDS = {"answer": "run", "types": "type", "term": "parse", "compare": "compare", "trace": "trace",
            "stepper": "trace", "tests": "test"}
PLAYGROUND_STEPS = "30000000"
NOT_IN_PLAYGROUND = r"--(evaluator|json|max-lines|plot)|calc grade|diagram --letrec compiled"
OVERFLOW_AND_BROKEN_PICTURES = """
    for (const each of document.querySelectorAll("details")) each.open = true;
    [document.documentElement.scrollWidth - document.documentElement.clientWidth,
     [...document.images].filter((each) => !each.naturalWidth).length]"""
SCROLLING_IS_MARKED = """[...document.querySelectorAll("main *")].every((each) =>
    getComputedStyle(each).overflowX !== "auto" ||
    each.classList.contains("more") === each.scrollWidth > each.clientWidth + 1)"""


class Page(html.parser.HTMLParser):
    """A page's anchors and addresses, and its commands with their output and playground links."""

    def __init__(self, path):
        super().__init__()
        self.path, self.ids, self.addresses, self.turns, self.links = path, set(), [], [], []
        self._turn = self._inside = None
        text = path.read_text(encoding="utf-8")
        self.feed(text)
        # The answers that follow a link in a table's row, by the link's `id`.
        after = [re.match(r"[^<]*</a></td>(\s*<td><code>[^<]*</code></td>){8}|", part.split(">", 1)[1])[0]
                 for part in text.split('<a class="open"')[1:]]
        self.rows = {id(link): [html.unescape(each) for each in re.findall("<code>([^<]*)", cells)]
                     for link, cells in zip(self.links, after)}

    def handle_starttag(self, tag, attrs):
        attrs = dict(attrs)
        self.ids.add(attrs.get("id"))
        self.addresses += [(tag, attrs[key]) for key in ("href", "src") if key in attrs]
        if tag == "kbd":
            self._turn = {"kbd": "", "samp": "", "links": []}
            self.turns.append(self._turn)
        if tag != "span":
            self._inside = tag if tag in ("kbd", "samp") else None
        if attrs.get("class") == "open":
            self.links.append(settings_of(attrs["href"]))
            if self._turn:
                self._turn["links"].append(self.links[-1])

    def handle_endtag(self, tag):
        if tag != "span":
            self._inside = None
        if tag == "div":
            self._turn = None

    def handle_data(self, data):
        if self._inside:
            self._turn[self._inside] += data


def settings_of(address):
    pairs = (pair.split("=") for pair in address.split("#")[1].split("&"))
    return {key: urllib.parse.unquote(value) for key, value in pairs}


def native(settings):
    """What the command prints for a link, with no file name to go by."""
    args = [CALC, COMMANDS[settings["view"]], "-e", settings["program"]]
    if settings["view"] in ("answer", "tests"):
        settings = {"max-steps": PLAYGROUND_STEPS, **settings}
    for key, value in settings.items():
        if key not in ("program", "view", "step"):
            args += ["--calls"] if key == "calls" else ["--letrec" if key == "rows" else f"--{key}", value]
    if settings["view"] == "stepper":
        args += ["--html", "/dev/null"]
    return subprocess.run(args, capture_output=True, text=True, env={}, timeout=60)


class Site(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.pages = {path: Page(path) for path in [WEB / "index.html", *WEB.glob("notes/*.html")]}
        cls.turns = [turn for page in cls.pages.values() for turn in page.turns]

    def test_every_note_has_a_page(self):
        self.assertEqual({path.stem for path in self.pages},
                         {"index", *(path.stem for path in ROOT.glob("notes/*.md"))})

    def test_every_page_lists_the_chapters_in_order(self) -> None:
        numbers = "1 2 3 4 5 6 6b 7 8 8b 9 10 11".split()
        for path in self.pages:
            with self.subTest(page=path.name):
                contents = re.search(r'"Contents">(.*?)</nav>', path.read_text("utf-8"), re.S)[1]
                self.assertEqual(re.findall(r">(\w+)\. ", contents), numbers)
                self.assertEqual(re.findall(r'href="([^"]*)" aria-current', contents),
                                 [] if path.stem == "index" else [path.name])

    def test_the_colours_of_code_are_readable_in_light_and_dark(self) -> None:
        def luminance(colour: str) -> float:
            parts = [part / 255 for part in bytes.fromhex(colour)]
            linear = [x / 12.92 if x <= .04045 else ((x + .055) / 1.055) ** 2.4 for x in parts]
            return .2126 * linear[0] + .7152 * linear[1] + .0722 * linear[2]

        style = (WEB / "notes/site.css").read_text("utf-8")
        inks = re.findall(r"\.hljs-.*color: var\(--(\w+)\)", style)
        themes = re.findall(r":root {(.*?)}", style, re.S)
        self.assertEqual((len(themes), len(inks)), (2, 6))
        for theme in themes:
            colours = dict(re.findall(r"--(\w+): #(\w+)", theme))
            for ink in inks:
                dark, light = sorted(luminance(colours[name]) + .05 for name in (ink, "card"))
                self.assertGreaterEqual(light / dark, 4.5, ink)

    def test_nothing_dangles_or_is_fetched_from_outside(self):
        for page in self.pages.values():
            for tag, address in page.addresses:
                url = urllib.parse.urlsplit(address)
                with self.subTest(page=page.path.name, address=address[:80]):
                    if url.scheme or url.netloc:
                        self.assertTrue(tag == "a" or url.scheme == "data")
                        continue
                    target = (page.path.parent / url.path).resolve() if url.path else page.path
                    if target != WEB / "calc.html":
                        self.assertTrue(target.is_file() and WEB in target.parents)
                        if url.fragment:
                            anchor = urllib.parse.unquote(url.fragment)
                            self.assertIn(anchor, self.pages[target].ids)

    def test_every_command_with_a_program_has_a_link(self):
        wanted = [turn for turn in self.turns
                  if re.search(r"\bcalc(/run)? .*( -e |\.(calc|schlac|rkt)\b)", turn["kbd"], re.S)
                  and not re.match(r"\$ (echo|cat >|sed) ", turn["kbd"])
                  and not re.search(NOT_IN_PLAYGROUND, turn["kbd"])]
        self.assertGreater(len(wanted), 80)
        self.assertEqual([turn["kbd"] for turn in wanted if not turn["links"]], [])

    def test_what_the_playground_cannot_do_has_no_link(self) -> None:
        self.assertEqual([turn["kbd"] for turn in self.turns
                          if turn["links"] and re.search(NOT_IN_PLAYGROUND, turn["kbd"])], [])

    def test_every_button_opens_what_its_chapter_shows(self) -> None:
        folder = pathlib.Path(self.enterContext(tempfile.TemporaryDirectory()))
        playground = self.enterContext(Playground(CALC, WEB, folder))
        playground.resize(1366, 768)
        playground.start()
        for page in self.pages.values():
            for link in page.links:
                with self.subTest(page=page.path.name, link=link):
                    playground.follow(fragment(**link, visit=id(link)))  # The same address would not run again.
                    self.assertEqual(playground.text("#problem"), "")
                    self.check_button(playground, page, link)
                    if "Write your definitions here" in link["program"]:
                        self.assertEqual(playground.evaluate("document.querySelector('#question a').href"),
                                         page.path.as_uri() + "#exercises")
                        self.assertIn("exercises", page.ids)
        self.assertEqual(playground.problems, [])

    def check_button(self, playground: Playground, page: Page, link: dict[str, str]) -> None:
        turn = next((turn for turn in page.turns if any(each is link for each in turn["links"])), None)
        typed, printed = (turn["kbd"], turn["samp"]) if turn else ("", "")
        if picture := re.search(r"diagram .*-o (\S+)", typed):
            buttons.check_picture(playground, ROOT / "notes/pictures" / picture[1])
        elif answers := page.rows.get(id(link)):
            buttons.check_answers(playground, answers)
        elif printed.strip("."):
            if len(turn["links"]) > 1:  # A loop prints a line for each of its buttons.
                printed = printed.splitlines()[turn["links"].index(link)]
            buttons.check_text(playground, printed, bool(re.search(r"\| (tail|head|grep)|^calc>", typed)))
        elif link["view"] == "stepper":
            with playground.in_stepper():
                self.assertEqual(len(playground.texts(".count")), link.get("letrec", "").count(",") + 1)
        else:  # The chapter shows no output, so the command supplies it.
            result = native(link)
            buttons.check_text(playground, result.stdout + result.stderr)

    def test_a_reader_is_led_along_the_main_path(self) -> None:
        def linked(pattern: str, name: str) -> list[str]:
            part = re.search(pattern, (WEB / name).read_text("utf-8"), re.S)[0]
            return re.findall(r'href="(?:notes/)?(\d+b?)-', part)

        self.assertEqual(linked('class="start".*?</p>', "index.html"), ["1"])
        marked = re.findall(r">(\w+)\. [^<]*</a><small>main path", (WEB / "index.html").read_text("utf-8"))
        self.assertEqual(marked, "1 2 3 4 7 8 8b".split())
        for name, onward in [("4-recursion", "7"), ("5-data", "7"), ("8-strategies", "8b"), ("11-types", "8b")]:
            self.assertEqual(linked('class="onward".*?</p>', f"notes/{name}.html"), [onward])

    def test_the_other_links_are_programs_that_the_command_takes(self):
        for page in self.pages.values():
            shown = [link for turn in page.turns if turn["samp"] for link in turn["links"]]
            for link in (link for link in page.links if link not in shown):
                with self.subTest(link=link):
                    result = native(link)
                    if "Write your definitions here" in link["program"]:
                        self.assertEqual(result.returncode, 1)
                        self.assertRegex(result.stdout + result.stderr, "unbound|not defined")
                    else:
                        self.assertEqual(result.returncode, 0, result.stdout + result.stderr)

    def test_pages_fit_a_phone_and_load_their_pictures(self):
        with tempfile.TemporaryDirectory() as profile, Chromium(profile) as browser:
            browser.resize(390, 800)
            for path in self.pages:
                with self.subTest(page=path.name):
                    browser.open(path.as_uri())
                    self.assertEqual(browser.evaluate(OVERFLOW_AND_BROKEN_PICTURES), [0, 0])
                    browser.until(SCROLLING_IS_MARKED)
            self.assertEqual(browser.problems, [])

    def test_a_click_opens_the_playground_on_that_program(self):
        path = WEB / "notes/6b-variables.html"
        turn = next(turn for turn in self.pages[path].turns if turn["links"])
        wanted = json.dumps([turn["links"][0]["program"], turn["samp"]])
        with tempfile.TemporaryDirectory() as profile, Chromium(profile) as browser:
            browser.open(path.as_uri())
            browser.evaluate("document.querySelector('.console .open').scrollIntoView()")
            browser.follow_link(".console .open")
            self.assertRegex(browser.evaluate("location.pathname"), r"/calc\.html$")
            browser.until(f"{wanted}.every((text) => document.body.innerText.includes(text))")


class MadeUpPages(unittest.TestCase):
    def render(self, text):
        """Renders a checkout whose only page is this text."""
        root = pathlib.Path(self.enterContext(tempfile.TemporaryDirectory()))
        shutil.copytree(ROOT / "calc/web/site", root / "calc/web/site")
        for name in ("node_modules", "package.json"):
            (root / "calc/web" / name).symlink_to(ROOT / "calc/web" / name)
        (root / "notes").mkdir()
        (root / "README.md").write_text(text, encoding="utf-8")
        result = subprocess.run(["node", root / "calc/web/site/render.js", root / "out"],
                                capture_output=True, text=True)
        return result, root / "out/index.html"

    def test_an_unforeseen_command_stops_the_render_at_its_line(self):
        for command in ('calc -e "$(date)"', "calc --new -e 1", "calc missing.calc",
                        "time calc -e 1", "printf 1 | calc", "calc < a.calc"):
            with self.subTest(command=command):
                result, _ = self.render(f"# A\n\n```console\n$ calc learn\n$ {command}\n```\n")
                self.assertEqual(result.returncode, 1)
                self.assertRegex(result.stderr, r"^README\.md:5: ")

    def test_code_is_coloured_by_its_language(self) -> None:
        for language, code, keywords in [
                ("cpp", "return letrec; // if", ["return"]),
                ("calc", "letrec f x = match in f (* if *)", ["letrec", "in"]),
                ("ocaml", "match letrec with _ -> 1", ["match", "with"]),
                ("scheme", "(define x 1) ; (if", ["define"]),
                ("sh", "if lambda; then x; fi", ["if", "then", "fi"]),
                ("console", "$ calc -e 'lambda fi -> 1' --stage 3\nif", ["lambda"]),
                ("prompt", "calc> iszero 0\nif", ["iszero"]),
                ("unknown", "if <b>", [])]:
            with self.subTest(language):
                text = self.render(f"```{language}\n{code}\n```\n")[1].read_text("utf-8")
                self.assertEqual(re.findall(r'"hljs-(?:keyword|built_in)">(\w+)<', text), keywords)
                self.assertNotIn("<b>", text)

    def test_a_program_stays_text_and_a_link_out_of_the_site_is_dropped(self):
        program = '1 (* "></a></pre><img src=x> &amp; 50% # *)'
        block = f"```console\n$ calc -e '{program}'\n{program}\n```\n"
        _, path = self.render("[a](calc/run)\n\n" + block)
        page = Page(path)
        self.assertEqual(page.turns, [{"kbd": f"$ calc -e '{program}'", "samp": program,
                                       "links": [{"program": program, "view": "answer"}]}])
        self.assertNotIn(("a", "calc/run"), page.addresses)


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    CALC, WEB = (pathlib.Path(each).resolve() for each in sys.argv[1:])
    unittest.main(argv=sys.argv[:1])
