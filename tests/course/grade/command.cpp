// `calc grade`, on real processes.
#include "tests/support/command.hpp"

#include <csignal>
#include <set>

#include "tests/catch.hpp"
#include "tests/checks/docs/text.hpp"
#include "tests/support/skip.hpp"
#include "tests/support/temporary_folder.hpp"

namespace calc::tests {
namespace {

command_result grade_script(const std::string& script) {
    return run_calc({"grade", "--json", "--stage", "1", "--", "sh", "-c", script});
}

std::string edited(std::string text, const std::string& old_text, const std::string& new_text) {
    return text.replace(text.find(old_text), old_text.size(), new_text);
}

TEST_CASE("a command that does not keep to the protocol is told how", "[grade]") {
    const auto [script, complaint] = GENERATE(table<std::string, std::string>(
        {{"yes 1", "its output has no end"},
         {"cat /dev/zero", "its output has no end"},
         {"sed s/.*/what/", "it wrote `what`, which is no answer, for Constant 1"},
         {"echo 1", "too few lines"},
         {"sed 's/.*/1/;p'", "too many lines"},
         {"echo broken >&2; exit 4", "exited with code 4\n  broken"}}));
    CAPTURE(script);
    const command_result ended = grade_script(script);
    CHECK(ended.exit_code == 2);
    CHECK_THAT(ended.err, contains(complaint));
}

TEST_CASE("a command that cannot start is named, and no shell reads it", "[grade]") {
    const command_result ended = run_calc({"grade", "--", "echo 1; echo 2"});
    CHECK(ended.exit_code == 2);
    CHECK_THAT(ended.err, contains("cannot run `echo 1; echo 2`"));
}

TEST_CASE("a crash or a hang is the answer to its term", "[grade]") {
    const auto [action, answer] =
        GENERATE(table<std::string, std::string>({{"os.kill(os.getpid(), 11)", "crash"},
                                                  {"os._exit(1)", "crash"},
                                                  {"time.sleep(100)", "hang"}}));
    // Every other answer is right, since a wrong answer would be reported in preference to a hang.
    const temporary_folder folder;
    std::string code = contents_of(CALC_SOURCE_ROOT "/notes/examples/evaluator.py");
    const std::string loop = "for line in sys.stdin:\n";
    code.insert(code.find(loop) + loop.size(),
                "    if line == 'Constant 0\\n': import os, time; " + action + "\n");
    const command_result ended = run_calc({"grade", "--json", "--stage", "1", "--", "python3", "-u",
                                           folder.write("evaluator.py", code)});
    CHECK(ended.exit_code == 1);
    CHECK_THAT(ended.out,
               contains(R"("program":"Constant 0","expected":"0","actual":")" + answer + "\""));
}

TEST_CASE("no process is left behind, even one in a session of its own", "[grade]") {
    const temporary_folder folder;
    const std::string started = "setsid sleep 100 & echo $! >> '" + folder.path("pids") + "'; ";
    CHECK(grade_script(started + "sed s/.*/1/").exit_code == 1);
    const docs::lines pids = docs::split(folder.read("pids"));
    REQUIRE(!pids.empty());
    for (const std::string& pid : pids) CHECK(kill(std::stoi(pid), 0) != 0);
}

TEST_CASE("the seed chooses the generated programs", "[grade]") {
    // Keeps each batch in a file, and answers rightly, so that the grader asks all its programs.
    const std::string script = R"(cd "$1" && cat >$$ && mv $$ $$.whole && python3 "$0" <$$.whole)";
    const std::string evaluator = CALC_SOURCE_ROOT "/notes/examples/evaluator.py";
    const auto programs_asked = [&](const std::vector<std::string>& seed) {
        const temporary_folder folder;
        std::vector<std::string> words{"grade", "--stage", "1"};
        words.insert(words.end(), seed.begin(), seed.end());
        words.insert(words.end(), {"--", "sh", "-c", script, evaluator, folder.path()});
        REQUIRE(run_calc(words).exit_code == 0);
        std::set<std::string> asked;  // A slow batch is asked again, in pieces.
        for (const auto& batch : std::filesystem::directory_iterator(folder.path())) {
            if (batch.path().extension() != ".whole") continue;
            for (const std::string& line : docs::split(contents_of(batch.path())))
                asked.insert(line);
        }
        return asked;
    };
    const auto usual = programs_asked({});
    CHECK(usual.size() > 500);
    CHECK((programs_asked({"--seed", "1"}) == usual));
    CHECK((programs_asked({"--seed", "2"}) != usual));
    CHECK_THAT(run_calc({"grade", "--seed", "x", "--", "cat"}).err, contains("--seed"));
}

TEST_CASE("a plain stage in C++ is built and graded at its own stage", "[grade][compiles]") {
    const temporary_folder folder;
    const std::string stage = contents_of(CALC_SOURCE_ROOT "/calc/stages/functions.hpp");
    const auto grade = [&](const std::string& text) {
        return run_calc({"grade", folder.write("my \"stage\".hpp", text)});
    };
    CHECK_THAT(grade(stage).out, contains("programs of stage 3."));
    const command_result dynamic = grade(edited(stage, "value2}, savedg)", "value2}, g)"));
    CHECK(dynamic.exit_code == 1);
    CHECK_THAT(dynamic.out, contains("dynamic scope. See notes/3-functions.md"));
    const command_result broken = grade(edited(stage, "Closure{arg_var, t1, g}", "Clojure{}"));
    CHECK(broken.exit_code == 2);
    CHECK_THAT(broken.err, contains("Clojure"));
}

TEST_CASE("an evaluator in OCaml is graded by the real ocaml", "[grade][compiles]") {
    const temporary_folder folder;
    const std::string ours = contents_of(CALC_SOURCE_ROOT "/tests/bench/stage4.ml") +
                             "let eval t g = eval g t;; print_endline \"its own output\"";
    const command_result right = run_calc({"grade", folder.write("right.ml", ours)});
    if (right.err.find("install OCaml") != std::string::npos) {
        report_skip("there is no ocaml to grade with");
        return;
    }
    CHECK(right.exit_code == 0);
    CHECK_THAT(right.out, contains("behaves like recursive-closure, cyclic."));
    const std::string once = edited(ours, "(self, bound) :: saved", "saved");
    CHECK_THAT(run_calc({"grade", folder.write("once.ml", once)}).out, contains("letrec as let"));
    CHECK_THAT(run_calc({"grade", folder.write("bad.ml", "let eval = (")}).err, contains("bad.ml"));
}

TEST_CASE("tests are graded by the mistakes that they catch", "[grade]") {
    const temporary_folder folder;
    const auto grade = [&](const std::string& text) {
        return run_calc(
            {"grade", "--tests", "--stage", "1", "--json", folder.write("t.calc", text)});
    };
    const std::string some = "let x = 1;; let x = 2;; x;; (* expect: 2 *)\n";
    const command_result few = grade(some);
    CHECK(few.exit_code == 1);
    CHECK_THAT(few.out, contains(R"({"mistake":"oldest binding","caught":true})"));
    CHECK_THAT(few.out, contains(R"({"ok":false,"caught":1,"missed":3})"));

    const std::string all = some +
                            "(let x = 3 in x) + x;; (* expect: 5 *)\n"
                            "let y = z in 0;; (* expect error: unbound-variable *)\n";
    CHECK(grade(all).exit_code == 0);
    CHECK(grade(all + "1 (* expect: 2 *)").exit_code == 1);
    CHECK(grade("").exit_code == 1);
}

}  // namespace
}  // namespace calc::tests
