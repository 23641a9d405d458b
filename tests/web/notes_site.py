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

from chromium import Chromium

ROOT = pathlib.Path(__file__).resolve().parents[2]
COMMANDS = {"answer": "run", "types": "type", "compare": "compare", "trace": "trace",
            "stepper": "trace", "tests": "test"}
PLAYGROUND_STEPS = "30000000"
OVERFLOW_AND_BROKEN_PICTURES = """
    for (const each of document.querySelectorAll("details")) each.open = true;
    [document.documentElement.scrollWidth - document.documentElement.clientWidth,
     [...document.images].filter((each) => !each.naturalWidth).length]"""


class Page(html.parser.HTMLParser):
    """A page's anchors and addresses, and its commands with their output and playground links."""

    def __init__(self, path):
        super().__init__()
        self.path, self.ids, self.addresses, self.turns, self.links = path, set(), [], [], []
        self._turn = self._inside = None
        self.feed(path.read_text(encoding="utf-8"))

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
        if key not in ("program", "view"):
            args += ["--calls"] if key == "calls" else [f"--{key}", value]
    if settings["view"] == "stepper":
        args += ["--html", "/dev/null"]
    return subprocess.run(args, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True,
                          env={}, timeout=60)


def comparable(text):
    """The lines, without times, file names and spacing."""
    text = re.sub(r"[\d.]+ m?s$|^\S+?:\d+:\d+:", "", text, flags=re.M)
    return [" ".join(line.split()) for line in text.splitlines() if line.strip() not in ("", "...")]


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
                  and "--evaluator" not in turn["kbd"]]
        self.assertGreater(len(wanted), 80)
        self.assertEqual([turn["kbd"] for turn in wanted if not turn["links"]], [])

    def test_links_give_what_the_page_shows(self):
        compared = 0
        for turn in self.turns:
            # These print in a form that the playground does not have.
            if not turn["links"] or not turn["samp"] or re.search(
                    r"calc (parse|diagram|grade)|--(json|max-lines|plot)|^calc> let", turn["kbd"]):
                continue
            with self.subTest(command=turn["kbd"]):
                lines = comparable("".join(native(link).stdout for link in turn["links"]))
                if turn["kbd"].startswith("schlac>"):
                    self.assertRegex(lines[-1], r"[1-9]\d* passed, 0 failed")
                elif re.search(r"compare --letrec \S+,", turn["kbd"]):  # The link has every row.
                    self.assertLessEqual(set(comparable(turn["samp"])[1:]), set(lines))
                elif re.search(r"^\.\.\.$", turn["samp"], re.M) or re.search(
                        r"\| (tail|head|grep)|^calc>", turn["kbd"]):
                    rest = iter(lines)
                    missing = [line for line in comparable(turn["samp"]) if line not in rest]
                    self.assertEqual(missing, [])
                else:
                    self.assertEqual(lines, comparable(turn["samp"]))
                compared += 1
        self.assertGreater(compared, 70)

    def test_the_other_links_are_programs_that_the_command_takes(self):
        for page in self.pages.values():
            shown = [link for turn in page.turns if turn["samp"] for link in turn["links"]]
            for link in (link for link in page.links if link not in shown):
                with self.subTest(link=link):
                    result = native(link)
                    if "Write your definitions here" in link["program"]:
                        self.assertEqual(result.returncode, 1)
                        self.assertRegex(result.stdout, "unbound|not defined")
                    else:
                        self.assertEqual(result.returncode, 0, result.stdout)

    def test_pages_fit_a_phone_and_load_their_pictures(self):
        with tempfile.TemporaryDirectory() as profile, Chromium(profile) as browser:
            browser.resize(390, 800)
            for path in self.pages:
                with self.subTest(page=path.name):
                    browser.open(path.as_uri())
                    self.assertEqual(browser.evaluate(OVERFLOW_AND_BROKEN_PICTURES), [0, 0])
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
