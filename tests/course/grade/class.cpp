// `calc grade` with marks: a class, its spreadsheet, and Gradescope.
#include <csignal>
#include <nlohmann/json.hpp>

#include "tests/catch.hpp"
#include "tests/checks/docs/scratch.hpp"
#include "tests/support/command.hpp"
#include "tests/support/skip.hpp"

namespace calc::tests {
namespace {

using nlohmann::json;

// A folder to work in, with right.ml and, since it adds where it should multiply, wrong.ml.
struct desk {
    docs::scratch folder{CALC_SOURCE_ROOT};

    desk() {
        run("{ cat " + docs::shell_word(CALC_SOURCE_ROOT "/tests/bench/stage4.ml") +
            "; echo 'let eval t g = eval g t'; } >right.ml\n"
            "sed 's/m [*] number/m + number/' right.ml >wrong.ml; mkdir class");
    }
    docs::shell_result run(const std::string& script) const { return folder.run(script); }
    std::string read(const std::string& file) const { return contents_of(folder.path() / file); }

    bool has_ocaml() const {
        const bool is_there = run("command -v ocaml").status == 0;
        if (!is_there) report_skip("there is no ocaml to grade with");
        return is_there;
    }
};

std::vector<json> objects_in(const std::string& text) {
    std::vector<json> objects;
    for (const std::string& line : docs::split(text)) objects.push_back(json::parse(line));
    return objects;
}

TEST_CASE("each submission of a class gets its marks, in order", "[grade][compiles]") {
    const desk d;
    if (!d.has_ocaml()) return;
    d.run(
        "mkdir class/b class/empty; cp right.ml class/a.ml; cp wrong.ml class/b/mine.ml\n"
        "echo 'let eval = (' >class/c.ml; cp wrong.ml class/d.ml; touch class/e.pdf");
    const std::string grade = "calc grade --stage 1 --points let=2.5 class";
    CHECK(d.run(grade + " --json >lines").status == 1);
    const std::vector<json> lines = objects_in(d.read("lines"));
    json scores;
    for (const json& each : lines) scores.push_back({each.at("file"), each.at("score")});
    CHECK(scores == json::parse(R"([["class/a.ml", 5.5], ["class/b/mine.ml", 4.5],
                                    ["class/c.ml", 0], ["class/d.ml", 4.5]])"));
    CHECK(lines.at(1).at("features").at(1).at("ok") == false);
    CHECK(lines.at(2).at("kind") == "submission");

    const std::string text = d.run(grade).output;
    CHECK_THAT(text, contains("passed over class/e.pdf\npassed over class/empty\n"));
    CHECK_THAT(text, contains("mistakes:\n    2  wrong about multiplication\n    1  cannot be"));

    d.run("python3 notes/examples/hand_back.py reports <lines");
    CHECK_THAT(d.read("reports/class/b/mine.ml.txt"), contains("WRONG  multiplication"));
}

TEST_CASE("a file's name stays text in the spreadsheet", "[grade]") {
    const desk d;
    d.run(R"(touch '=1+1.hpp' 'a,"b".hpp'; calc grade --stage 1 --csv marks.csv *.hpp)");
    const std::string csv = d.read("marks.csv");
    CHECK(csv.starts_with(
        "file,score,max_score,addition,multiplication,let,unbound-variables,what_went_wrong\r\n"));
    CHECK_THAT(csv, contains("\r\n'=1+1.hpp,0,4,0,0,0,0,'=1+1.hpp has no"));
    CHECK_THAT(csv, contains("\r\n"
                             R"("a,""b"".hpp",0,4,)"));
}

TEST_CASE("a fault of the machine is nobody's 0", "[grade]") {
    const desk d;
    d.run("cp " + docs::shell_word(CALC_SOURCE_ROOT "/calc/stages/arithmetic.hpp") +
          " class/a.hpp; touch class/b.hpp");
    const std::string grade = "CXX=./missing calc grade --json --stage 1 ";
    for (const char* rest : {"class/a.hpp", "--marks class/a.hpp", "--csv marks.csv class"}) {
        CAPTURE(rest);
        CHECK(d.run(grade + rest + " >lines").status == 2);
        const std::vector<json> lines = objects_in(d.read("lines"));
        REQUIRE(!lines.empty());
        CHECK(lines.back().at("kind") == "setup");
        CHECK(!lines.back().contains("score"));
    }
    CHECK_THAT(d.read("marks.csv"), contains("class/a.hpp,,4,,,,,"));
    CHECK_THAT(d.run(grade + "class/b.hpp").output, contains(R"("kind":"submission")"));
}

TEST_CASE("marks are never written over a submission", "[grade]") {
    const desk d;
    d.run(
        "cp right.ml class/a.ml; cp right.ml class/b.txt; ln -s class/a.ml link; ln right.ml hard");
    for (const char* words :
         {"--csv class/a.ml right.ml", "--gradescope link right.ml", "--csv hard right.ml",
          "--csv class/b.txt class", "--csv class/b.txt -- cat class/b.txt"}) {
        CAPTURE(words);
        CHECK_THAT(d.run(std::string("calc grade ") + words).output, contains("written over"));
    }
    CHECK(d.run("cmp right.ml class/a.ml && cmp right.ml class/b.txt").status == 0);
}

TEST_CASE("wrong options for marks are refused with the cause", "[grade]") {
    const auto [option, value, complaint] = GENERATE(table<std::string, std::string, std::string>(
        {{"--points", "letrec", "such as letrec=4"},
         {"--points", "if=-1", "`if=-1`"},
         {"--points", "letrek=1", "did you mean `letrec`"},
         {"--points", "letrec=1", "leaves out"},
         {"--without", "loops", "no feature `loops`"},
         {"--timeout", "nan", "seconds above 0"}}));
    const command_result ended = run_calc({"grade", "--stage", "3", option, value, "--", "cat"});
    CHECK(ended.exit_code == 2);
    CHECK_THAT(ended.err, contains(complaint));
}

TEST_CASE("a grading that runs out of time is no pass", "[grade]") {
    const std::string evaluator = CALC_SOURCE_ROOT "/notes/examples/evaluator.py";
    const command_result ended =
        run_calc({"grade", "--json", "--timeout", "0.000001", "--", "python3", evaluator});
    CHECK(ended.exit_code == 1);
    CHECK_THAT(ended.out, contains(R"("mistake":null,"timed_out":true)"));
}

TEST_CASE("stopping a class leaves nothing running", "[grade]") {
    const desk d;
    const docs::shell_result ended = d.run(R"(
        printf '#!/bin/sh\necho $$ >>pids; exec sleep 100\n' >slow; chmod +x slow
        echo 'int eval;' | tee class/a.hpp >class/b.hpp
        CXX=./slow calc grade class & until [ -s pids ]; do sleep 0.05; done
        kill $!; wait $!)");
    CHECK(ended.status == 128 + SIGTERM);
    for (const std::string& pid : docs::split(d.read("pids"))) CHECK(kill(std::stoi(pid), 0) != 0);
}

// Stand-ins take the place of apt-get and of the build.
TEST_CASE("the Gradescope example gives results for any submission", "[grade][compiles]") {
    const desk d;
    if (!d.has_ocaml()) return;
    REQUIRE(d.run(R"sh(set -e
        mkdir -p tools autograder/{source/project/calc,results}
        cp -p notes/examples/gradescope/* autograder/source
        cp autograder/source/run_autograder autograder
        printf '#!/bin/sh\n' >tools/apt-get; chmod +x tools/apt-get
        echo 'mkdir -p project/build/bin; ln -s "$(command -v calc)" project/build/bin' \
            >autograder/source/project/calc/run
        PATH=$PWD/tools:$PATH AUTOGRADER=$PWD/autograder bash autograder/source/setup.sh)sh")
                .status == 0);
    const auto results_after = [&](const std::string& handing_in) {
        CHECK(d.run("cd autograder; rm -rf submission; mkdir submission; " + handing_in +
                    "; bash run_autograder")
                  .status == 0);
        return json::parse(d.read("autograder/results/results.json"));
    };
    const json wrong = results_after("cp ../wrong.ml submission/mine.ml");
    CHECK(wrong.at("score") == 12);
    CHECK(wrong.at("tests").at(1).at("score") == 0);
    CHECK(wrong.at("tests").at(6).at("max_score") == 4);
    for (const char* handing_in :
         {"echo '(' >submission/evaluator.ml", "touch submission/a.pdf", "cp ../*.ml submission"}) {
        const json refused = results_after(handing_in);
        CHECK(refused.at("score") == 0);
        CHECK(refused.at("tests").size() == 9);
        CHECK(refused.at("extra_data").at("kind") == "submission");
    }
}

}  // namespace
}  // namespace calc::tests
