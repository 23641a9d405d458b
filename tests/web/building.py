"""Checks what the playground's build asks of its tools, and the licences that it gathers.

    python3 -B tests/web/building.py WEB_DIR
"""

import json
import pathlib
import shutil
import subprocess
import sys
import tempfile
import unittest

ROOT = pathlib.Path(__file__).resolve().parents[2]
GOOD = {"emcc": "emcc (Emscripten gcc/clang-like replacement) 4.0.9-git", "node": "v20.0.0",
        "cmake": "cmake version 3.20.0", "make": "GNU Make 4.3", "npm": "10.8.2"}
OLD = {"emcc": "emcc (Emscripten gcc/clang-like replacement) 3.1.6 ()", "node": "v18.19.0",
       "cmake": "cmake version 3.9.6"}


def write(path: pathlib.Path, text: str = "") -> pathlib.Path:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, encoding="utf-8")
    return path


def fake(path: pathlib.Path, script: str) -> None:
    write(path, f"#!/bin/sh\n{script}\n").chmod(0o755)


class Versions(unittest.TestCase):
    """The fake emcmake ends the build, at the point where the tools have been accepted."""

    def setUp(self) -> None:
        self.folder = pathlib.Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.bin = self.folder / "bin"
        fake(self.bin / "emcmake", "echo accepted; exit 1")
        for name in "bash dirname readlink mkdir touch awk grep sort head ln cat cp".split():
            (self.bin / name).symlink_to(shutil.which(name))
        for library in "fmt range concepts meta std CLI nlohmann".split():
            (self.folder / "include" / library).mkdir(parents=True)
        write(self.folder / "include/boost/version.hpp", "#define BOOST_VERSION 108100\n")

    def add_micromamba(self) -> None:
        for name, version in GOOD.items():
            fake(self.folder / "conda/bin" / name, f"echo '{version}'")
        fake(self.bin / "micromamba", f'echo "micromamba $*"; cp -R {self.folder}/conda/. "$5"')

    def build(self, **versions: str) -> subprocess.CompletedProcess[str]:
        for name, version in (GOOD | versions).items():
            fake(self.bin / name, f"echo '{version}'")
        return subprocess.run([ROOT / "calc/web/build"], capture_output=True, text=True, env={
            "PATH": self.bin, "CALC_BUILD_DIR": self.folder / "build",
            "CALC_WEB_INCLUDE": self.folder / "include"})

    def test_good_tools_are_used_as_they_are(self) -> None:
        self.add_micromamba()
        said = self.build(node="v100.1.0").stderr
        self.assertIn("accepted", said)
        self.assertNotIn("micromamba", said)

    def test_an_old_or_broken_tool_is_refused(self) -> None:
        for versions, message in [({"emcc": OLD["emcc"]}, "emcc 4.0 or later, and found 3.1.6"),
                                  ({"node": OLD["node"]}, "node 20.0 or later, and found 18.19.0"),
                                  ({"cmake": OLD["cmake"]}, "cmake 3.20 or later, and found 3.9.6"),
                                  ({"emcc": "no config"}, "emcc 4.0 or later, and found none")]:
            with self.subTest(versions):
                result = self.build(**versions)
                self.assertEqual(result.returncode, 2)
                self.assertIn(message, result.stderr)
                self.assertNotIn("accepted", result.stderr)

    def test_micromamba_replaces_old_tools_once(self) -> None:
        self.add_micromamba()
        self.assertRegex(self.build(**OLD).stderr,
                         r"(?s)micromamba create .* emscripten=4\S* cmake\S* nodejs>=20.*accepted")
        self.assertNotIn("micromamba", self.build(**OLD).stderr)

    def test_micromamba_adds_to_what_it_installed_before(self) -> None:
        self.add_micromamba()
        write(self.folder / "build/web-tools/installed")
        self.assertRegex(self.build(emcc=OLD["emcc"]).stderr, r"(?s)micromamba install .*accepted")


class Licences(unittest.TestCase):
    def test_the_page_holds_them(self) -> None:
        page = (WEB / "calc.html").read_text(encoding="utf-8")
        notices = " ".join(page.rpartition("</script>")[2].split())
        mit = "Permission is hereby granted"
        for name, holder, terms in [("Emscripten", "Emscripten authors", mit),
                                    ("musl", "Rich Felker", mit),
                                    ("CLI11", "University of Cincinnati", "Redistributions in binary"),
                                    ("fmt", "Victor Zverovich", mit),
                                    ("nlohmann/json", "Niels Lohmann", mit),
                                    ("range-v3", "Boost", "Permission"),
                                    ("@codemirror/view", "Marijn Haverbeke", mit)]:
            with self.subTest(name):
                self.assertRegex(notices, f"{name}[:,] .*?{holder}.*?{terms}")

    def test_they_come_from_debian_or_conda_and_a_missing_one_is_an_error(self) -> None:
        top = pathlib.Path(self.enterContext(tempfile.TemporaryDirectory()))
        write(top / "CMakeCache.txt", f"CMAKE_TOOLCHAIN_FILE:FILEPATH={top}/sdk/cmake/Modules/x\n")
        for headers in ("boost", "CLI", "fmt", "nlohmann", "range"):
            (top / "include" / headers).mkdir(parents=True)
        write(top / "LICENSE", "of something else")
        write(top / "conda-meta/fmt-12.json", json.dumps({"extracted_package_dir": f"{top}/cache"}))
        files = {"Emscripten": "sdk/LICENSE", "musl": "sdk/system/lib/libc/musl/COPYRIGHT",
                 "CLI11": "share/doc/libcli11-dev/copyright", "fmt": "cache/info/licenses/LICENSE",
                 "nlohmann/json": "share/doc/nlohmann-json3-dev/copyright",
                 "range-v3": "share/doc/librange-v3-dev/copyright"}
        for name, file in files.items():
            write(top / file, f"terms --> of {name}")

        def gather() -> subprocess.CompletedProcess[str]:
            script = "import('./licences.js').then((m) => console.log(m.notices(process.argv[1], [])))"
            return subprocess.run(["node", "-e", script, top], cwd=ROOT / "calc/web",
                                  capture_output=True, text=True)

        self.assertEqual(gather().stdout.strip().split("\n\n\n"),
                         [f"{name}:\n\nterms -- > of {name}" for name in files])
        (top / files["CLI11"]).unlink()
        result = gather()
        self.assertEqual(result.returncode, 1)
        self.assertIn(f"licence of CLI11, which is in none of:\n  {top.resolve() / files['CLI11']}",
                      result.stderr)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    WEB = pathlib.Path(sys.argv[1])
    unittest.main(argv=sys.argv[:1])
