// The manual page, notes/command-line.md and the completion keep up with `calc --help`.
#include <set>

#include "calc/session/setup.hpp"
#include "tests/catch.hpp"
#include "tests/checks/docs/scratch.hpp"

namespace calc::tests::docs {
namespace {

using words = std::set<std::string>;

struct user {
    scratch folder{CALC_SOURCE_ROOT};

    std::string sees(const std::string& command) const { return folder.run(command).output; }

    words commands() const {
        const std::string help = sees("calc --help | sed -n '/^Commands:/,/^$/p'");
        return all_of(help, R"(\n  ([a-z]+))");
    }

    words flags_of(const std::string& command) const {
        const std::string help = sees("calc " + command + " --help | grep -oE '^ +-[-a-z, ]*'");
        return all_of(help, "(-[-a-z]+)");
    }

    // What Tab offers after `calc` and these words, of which the last is being typed.
    words is_offered(const lines& typed) const {
        std::string script =
            "source " + shell_word(CALC_SOURCE_ROOT "/calc/cli/calc.bash") + "\nCOMP_WORDS=(calc";
        for (const std::string& word : typed) script += " " + shell_word(word);
        script += ")\nCOMP_CWORD=" + std::to_string(typed.size()) + "\n_calc calc " +
                  shell_word(typed.back() == "=" ? "" : typed.back()) +
                  "\nfor word in \"${COMPREPLY[@]}\"; do printf '%s\\n' \"$word\"; done";
        const lines offered = split(sees(script));
        return {offered.begin(), offered.end()};
    }

    static words all_of(const std::string& text, const std::string& pattern) {
        words all;
        for (const found& each : find_all(text, pattern)) all.insert(each.groups[1]);
        return all;
    }
};

TEST_CASE("the manual and the reference have every command and flag", "[docs][manual]") {
    const user u;
    const std::string manual =
        replaced(contents_of(CALC_SOURCE_ROOT "/calc/cli/calc.1"), R"(\\-)", "-");
    const std::string reference = contents_of(CALC_SOURCE_ROOT "/notes/command-line.md");
    words flags = u.flags_of("");
    REQUIRE(u.commands().contains("run"));
    for (const std::string& command : u.commands()) {
        INFO(command);
        CHECK(has(manual, "\\.TP\n\\.B " + command + "\n"));
        CHECK(has(reference, "\n\\| `calc " + command + "[ `]"));
        flags.merge(u.flags_of(command));
    }
    REQUIRE(flags.contains("--output"));
    for (const std::string& flag : flags) {
        INFO(flag);
        CHECK(has(manual, "\\.TP\n\\.B.* " + flag + "\\s"));
        CHECK(has(reference, "\n\\| [^|]*`" + flag + "[ `]"));
    }
    for (const std::string& flag : user::all_of(manual + reference, R"([ `](--[a-z][-a-z]*))")) {
        INFO(flag);
        CHECK(flags.contains(flag));
    }
}

TEST_CASE("completion offers the commands, and the flags of each", "[docs][manual]") {
    const user u;
    words first = u.commands();
    first.insert({"calc", "notes", "tests"});  // What is in the folder.
    CHECK(u.is_offered({""}) == first);
    CHECK(u.is_offered({"-"}) == u.flags_of(""));
    for (const std::string& command : u.commands()) {
        INFO(command);
        CHECK(u.is_offered({command, "-"}) == u.flags_of(command));
    }
    CHECK(u.is_offered({"--stage", "3", "--json", "co"}) == words{"compare"});
    CHECK(u.is_offered({"--stage", "=", "3", "trace", "--c"}) == words{"--calls"});
    CHECK(u.is_offered({"-e", "trace", "--c"}).empty());
    CHECK(u.is_offered({"run", "co"}).empty());
}

TEST_CASE("completion offers the values of a flag", "[docs][manual]") {
    const user u;
    const auto as_words = [](const auto& names) { return words(names.begin(), names.end()); };
    CHECK(u.is_offered({"--syntax", ""}) == as_words(detail::syntax_names));
    CHECK(u.is_offered({"--assignment", ""}) == as_words(detail::assignment_names));
    CHECK(u.is_offered({"parse", "--to", ""}) == words{"calc", "cpp", "flang", "ocaml"});
    CHECK(u.is_offered({"--stage", "bo"}) == words{"booleans", "boxes"});
    CHECK(u.is_offered({"--stage", "=", "4"}) == words{"4"});
    CHECK(u.is_offered({"--letrec", "="}) ==
          as_words(split(u.sees("calc strategies | cut -d' ' -f1"))));
    CHECK(u.is_offered({"compare", "--letrec", "naive,cyclic,c"}) ==
          words{"naive,cyclic,compiled"});
    CHECK(u.is_offered({"--max-steps", ""}).empty());
    CHECK(u.is_offered({"-e", ""}).empty());
}

TEST_CASE("completion offers files, and evaluates nothing that was typed", "[docs][manual]") {
    const user u;
    u.sees("touch 'my first.calc' 'my second.calc'");
    CHECK(u.is_offered({"my"}) == words{"my first.calc", "my second.calc"});
    CHECK(u.is_offered({"test", R"(my\ f)"}) == words{"my first.calc"});
    CHECK(u.is_offered({"diagram", "-o", "notes/pi"}) == words{"notes/pictures"});
    CHECK(u.is_offered({"*"}).empty());
    for (const char* text : {"$(touch made)", "`touch made`/", "$(touch made),c"}) {
        for (const char* before : {"run", "--stage", "--letrec", "--syntax", "--html", text})
            u.is_offered({before, text});
    }
    CHECK(!std::filesystem::exists(u.folder.path() / "made"));
}

}  // namespace
}  // namespace calc::tests::docs
