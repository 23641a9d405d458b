// The checks of the pages pass what is right, and name the line of what is wrong.
#include "tests/catch.hpp"
#include "tests/checks/docs/checks.hpp"

namespace calc::tests::docs {
namespace {

struct project : temporary_folder {
    project() {
        write("calc/f.cpp",
              "struct s {\n    int f() {\n        one();\n\n        two();\n    }\n};\n");
        write("notes/other.md", "# A `big` title\n## Twice\n## Twice\n");
        write("notes/examples/number.calc", "letrec x = 1 in x");
        write("notes/examples/two.calc", "1 + 1");
        write(".ci/run", "# make slow\nstep_tests() { X=1 tests/run; }\n");
    }

    std::string problems(const std::string& text) const {
        write("notes/p.md", text);
        return joined(problems_in(path(), "notes/p.md"));
    }
    void accepts(const std::string& text) const {
        INFO(text << "has the problems\n" << problems(text));
        CHECK(problems(text).empty());
    }
    void refuses(const std::string& text, int line, const std::string& reason) const {
        INFO(text);
        CHECK_THAT(problems(text),
                   starts_with("notes/p.md:" + std::to_string(line) + ": ") && contains(reason));
    }
};

std::string fenced(const std::string& language, const std::string& body) {
    return "```" + language + "\n" + body + "\n```\n";
}
std::string console(const std::string& body) { return fenced("console", body); }

TEST_CASE("a shown command must give its shown output", "[docs]") {
    const project p;
    p.accepts(console("$ calc -e '1 +\n> 2'\n3\n$ calc/run \\\n    -e 4\n4\n$ echo '> 5'\n> 5"));
    p.accepts(console("$ cat >a <<END\n> 1;;\n>\n> 2\n> END") + console("$ calc a\n1\n2"));
    p.accepts(console("$ seq 5\n1\n...\n4\n...\n5"));
    p.accepts("- item\n\n  ```console\n  $ calc -e 1\n  1\n  ```\n");
    p.refuses(console("$ calc -e 1\n1\n$ calc -e '1 + 2'\n4"), 4, "but the output is\n3");
    p.refuses(console("$ seq 3\n1\n2"), 2, "the page shows");
    p.refuses(console("$ seq 3\n...\n2"), 2, "the page shows");
    p.refuses(console("$ echo warning >&2"), 2, "warning");
    p.refuses(console("calc -e 1"), 1, "starts with `$ command`");
}

TEST_CASE("a shown command may fail only where the page shows that", "[docs]") {
    const project p;
    p.accepts(console("$ calc -e x\n<text>:1:1: error: unbound variable `x`\n..."));
    p.refuses(console("$ calc -e x\n..."), 2, "status 1");
    p.refuses(console("$ echo '1 passed, 0 failed'; false\n1 passed, 0 failed"), 2, "status 1");
    p.refuses(console("$ echo error:; exit 139\nerror:"), 2, "status 139");
}

TEST_CASE("times are not compared, and the figures beside them are", "[docs]") {
    const project p;
    const std::string table =
        "$ calc compare --letrec cyclic --assignment list -e 1\n...\n"
        "cyclic    1           1         0         0          0  987 ms";
    p.accepts(console(table));
    p.refuses(console(replaced(table, "0  987", "1  987")), 2, "the page shows");
    p.accepts(console("$ echo '{\"seconds\":1e-05}'\n{\"seconds\":0.5}"));
    p.refuses(console("$ echo 'took 1 ms'\ntook 2 ms"), 2, "the page shows");
}

TEST_CASE("a shown tests/run runs the tests, but not these", "[docs]") {
    const project p;
    p.accepts(console("$ tests/run '[stage1]'\n...\n$ tests/run '[docs]'\n..."));
    p.refuses(console("$ tests/run '[no-such-tag]'\n..."), 2, "no test matches");
    p.refuses(console("$ tests/run '[stage1],[no-such-tag]'\n..."), 2, "No test cases matched");
    p.refuses(console("$ tests/run\n..."), 2, "inside themselves");
    p.refuses(console("$ tests/run '[stage1],[pages]'\n..."), 2, "inside themselves");
}

TEST_CASE("a shown conversation must be the prompt's", "[docs]") {
    const project p;
    p.accepts(
        fenced("prompt", "calc> let x =\n  ... 2\nx = 2\ncalc> :load notes/examples/two.calc\n2"));
    p.accepts(fenced("prompt", "$ calc --syntax schlac\n...\nschlac> (->nat 2)\n2\nschlac> :quit"));
    p.refuses(fenced("prompt", "calc> let x = 2\nx = 2\ncalc> x\n3"), 4, "but the output is\n2");
    p.refuses(fenced("prompt", "schlac> 1\n1"), 2, "the prompt here is calc>");
}

TEST_CASE("quoted source must stand in its file", "[docs]") {
    const project p;
    const std::string from = "<!-- from calc/f.cpp -->\n";
    p.accepts(from + fenced("cpp", "int f() {\n    one();\n\n    two();\n}"));
    p.accepts(from + fenced("cpp", "int f() {\n    // ...\n}"));
    p.refuses(from + fenced("cpp", "int f() {\n    uno();\n}"), 4, "differs from calc/f.cpp");
    p.refuses(from + fenced("cpp", "int f() {\none();"), 4, "differs");
    p.refuses(from + fenced("cpp", "one();\ntwo();"), 4, "differs");
    p.refuses(from + fenced("text", "two();\n...\none();"), 5, "differs");
    p.refuses("<!-- from calc/g.cpp -->\n" + fenced("cpp", "one();"), 1, "no file calc/g.cpp");
    p.refuses(from + "\n" + fenced("text", "one();"), 1, "no block follows");
    p.refuses(fenced("cpp", "one();"), 1, "needs <!-- from PATH -->");
}

TEST_CASE("a rewrapped quotation may differ in layout and comments alone", "[docs]") {
    const project p;
    p.write("calc/g.cpp", "int g() {\n    // Why.\n    return one(2, 3);\n}\n");
    const std::string from = "<!-- rewrapped from calc/g.cpp -->\n";
    p.accepts(from + fenced("cpp", "int g() {\n  return one(\n    2, 3);\n}"));
    p.refuses(from + fenced("cpp", "int g() {\n  return one(\n    2, 4);\n}"), 5, "differs");
    p.refuses(from + fenced("cpp", "int g() {\n  // ...\n}"), 5, "differs");
    p.refuses(from + fenced("cpp", "returnone(2, 3);"), 3, "differs");
}

TEST_CASE("before chapter 10, no chapter quotes the engine", "[docs]") {
    const project p;
    const auto problems = [&](const std::string& chapter, const std::string& source) {
        p.write(source, "one();\n");
        p.write(chapter, "<!-- from " + source + " -->\n" + fenced("cpp", "one();"));
        return joined(problems_in(p.path(), chapter));
    };
    CHECK(problems("notes/5-a.md", "calc/stages/a.hpp").empty());
    CHECK(problems("notes/9-a.md", "calc/strategies/a.hpp").empty());
    CHECK(problems("notes/10-a.md", "calc/engine/a.hpp").empty());
    CHECK_THAT(problems("notes/6b-a.md", "calc/engine/a.hpp"), contains("plain files alone"));
    CHECK_THAT(problems("notes/9-a.md", "calc/engine/letrec/a.cpp"), contains("plain files alone"));
}

TEST_CASE("every block is of a kind that is checked", "[docs]") {
    const project p;
    p.accepts(fenced("text", "[not a link](nowhere)"));
    p.accepts(fenced("sh", "tests/run   # all\n.ci/run\n.ci/run tests"));
    p.refuses(fenced("sh", "tests/run\nmake slow"), 3, "does not run `make slow`");
    p.refuses(fenced("sh", ".ci/run lint"), 2, "does not run");
    p.refuses(fenced("bash", "true"), 1, "fence language `bash`");
    p.refuses(fenced("", "true"), 1, "fence language");
    p.refuses("\n```text\n", 2, "never closed");
}

TEST_CASE("links and paths must lead somewhere", "[docs]") {
    const project p;
    p.accepts("# Top\n[a](other.md#a-big-title) [b](other.md#twice-1) [c](#top) [d](../calc/)\n");
    p.accepts("`calc/f.cpp --flag`, `[a](b)` and `` ` ``\n");
    p.refuses("one\n[two\nthree](missing.md)\n", 3, "missing.md leads to no file");
    p.refuses("![a](pictures/a.svg)\n", 1, "no file");
    p.refuses("<img src=\"a.svg\">\n", 1, "no file");
    p.refuses("[a](other.md#small-title)\n", 1, "no heading");
    p.refuses("`a\nb` and `calc/g.cpp`\n", 2, "there is no calc/g.cpp");
}

TEST_CASE("a table of disagreements must agree with the strategies", "[docs]") {
    const project p;
    const std::string row = "| | `cyclic` | backpatch |\n|-|-|-|\n| [x](examples/number.calc) ";
    p.accepts(row + "| `type` | `1` |\n");
    p.refuses(row + "| `type` | `2` |\n", 3, "backpatch gives `1`");
    p.refuses(row + "| `limit` | `1` |\n", 3, "cyclic gives `type`");
    p.refuses(row + "| `type` |\n", 3, "backpatch gives `1`");
    p.refuses(row + "| `type` | `<closure>` |\n", 3, "backpatch gives `1`");
    p.write("notes/examples/number.calc", "lambda x -> x");
    p.accepts(row + "| `<closure>` | `<closure lambda x -> x>` |\n");
    p.write("notes/8-strategies.md", "No table.\n");
    CHECK_THAT(joined(problems_in(p.path(), "notes/8-strategies.md")), contains("is missing"));
}

TEST_CASE("a picture must be what its command draws, in any layout", "[docs]") {
    const project p;
    const std::string draw = "calc diagram --letrec cyclic -e 'letrec f n = f n in f'";
    const std::string picture = scratch(p.path()).run(draw + " | dot -Tsvg -Grankdir=RL").output;
    const std::string shown = console("$ true\n$ " + draw + " -o notes/pictures/knot.svg");
    p.write("notes/pictures/knot.svg", picture);
    p.accepts(shown);
    p.refuses(replaced(shown, "f n in", "f 1 in"), 3, "knot.svg shows");
    p.write("notes/pictures/knot.svg", replaced(picture, "n2&#45;&gt;n1", "n2&#45;&gt;n0"));
    p.refuses(shown, 3, "n2->n0");
}

}  // namespace
}  // namespace calc::tests::docs
