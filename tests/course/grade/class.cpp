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
    CHECK(
        text.ends_with("1 of them cannot be graded, and scored 0.\n"
                       "The commonest mistakes:\n    2  wrong about multiplication\n"));

    d.run("python3 notes/examples/hand_back.py reports <lines");
    CHECK_THAT(d.read("reports/class/b/mine.ml.txt"), contains("WRONG  multiplication"));
}

// Splits right.ml into types.ml and rest.ml, which lacks the line that joins them.
constexpr const char* split_in_two =
    "sed '/^let.@inline. number/,$d' right.ml >types.ml\n"
    "sed -n '/^let.@inline. number/,$p' right.ml >rest.ml\n";

// The student, the id, the file's name and the score of each line.
json rows_in(const std::string& text) {
    json rows;
    for (const json& each : objects_in(text)) {
        const std::string file = each.at("file");
        rows.push_back({each.at("student"), each.at("student_id"), file.substr(file.rfind('/') + 1),
                        each.value("score", json())});
    }
    return rows;
}

TEST_CASE("a download from Canvas has a row for each student", "[grade][compiles]") {
    const desk d;
    if (!d.has_ocaml()) return;
    d.run(std::string(split_in_two) + R"(cd class
        { echo '#use "types.ml";;'; cat ../rest.ml; } >ada_2_LATE_101_501_1_2_eval-1.ml
        cp ../types.ml ada_2_LATE_101_502_types-1.ml
        cp ../wrong.ml bo-b_102_503_a.ml; cp ../right.ml bo-b_102_504_b.ml
        echo 'let x = Eval.gone' >cy_103_505_tests.ml; cp ../wrong.ml cy_103_506_eval.ml
        echo 'let x = 1 + true' >di_104_507_eval.ml
        touch =ed_105_508_all.zip ._fy_106_509_a.ml di_104_507_eval.ml~; ln -s gone .#eval.ml)");
    CHECK(d.run("calc grade --stage 1 --json --csv marks.csv class >lines").status == 1);
    CHECK(rows_in(d.read("lines")) == json::parse(R"([
        ["=ed", "105", "=ed_105_508_all.zip", null],
        ["ada_2", "101", "ada_2_LATE_101_501_1_2_eval-1.ml", 4],
        ["bo-b", "102", "bo-b_102_504_b.ml", 4], ["cy", "103", "cy_103_506_eval.ml", 3],
        ["di", "104", "di_104_507_eval.ml", 0]])"));
    CHECK_THAT(d.read("marks.csv"), contains("load eval.ml: File \"\"eval.ml\"\", line 1"));
    CHECK_THAT(d.read("marks.csv"), contains("all.zip,,4,,,,,\"not marked: no .hpp"));
    CHECK_THAT(d.read("marks.csv"), contains(",'=ed,105\r\n"));
    CHECK(d.run("python3 notes/examples/hand_back.py reports <lines").status == 0);
    CHECK_THAT(d.read("reports/class/=ed_105_508_all.zip.txt"), contains("not marked"));
}

TEST_CASE("a download from Moodle has a row for each student", "[grade]") {
    const desk d;
    d.run(R"(mkdir -p class/{'Zoë A_7_assignsubmission_'{file_/src,onlinetext_},__MACOSX}
        mkdir -p class/{Bo_8_assignsubmission_onlinetext,Cy_9_assignsubmission_file/solutions}
        cd class; cd Zo*file_/src; echo '#include "a.hpp"' >b.hpp; touch a.hpp; cd ../..
        touch Bo_8_assignsubmission_onlinetext/text.html Zo*text_/.DS_Store
        cd Cy*; touch .calc-workbook solutions/a.hpp work.hpp)");
    for (const std::string paths : {".", "class", "class/*", "class/*/* class/*/*/*"}) {
        CAPTURE(paths);
        d.run("rm -rf calc notes tests ./*.ml");
        CHECK(d.run("calc grade --stage 1 --json " + paths + " >lines").status == 1);
        CHECK(rows_in(d.read("lines")) == json::parse(R"([["Bo", "8", "text.html", null],
            ["Cy", "9", "work.hpp", 0], ["Zoë A", "7", "b.hpp", 0]])"));
    }
}

TEST_CASE("a file that only serves another is no submission", "[grade][compiles]") {
    const desk d;
    if (!d.has_ocaml()) return;
    d.run(std::string(split_in_two) + R"(mv types.ml class; cd class
        { echo 'open Types'; cat ../rest.ml; echo 'let = ('; } >eval.ml
        echo '// #include "hw_1_2_bob.hpp"' >hw_1_2_ada.hpp; touch hw_1_2_bob.hpp)");
    CHECK(d.run("calc grade --stage 1 --json class >lines").output ==
          "passed over class/types.ml, which serves class/eval.ml\n");
    CHECK(rows_in(d.read("lines")) == json::parse(R"([[null, null, "eval.ml", 0],
        [null, null, "hw_1_2_ada.hpp", 0], [null, null, "hw_1_2_bob.hpp", 0]])"));
}

TEST_CASE("a feature that was not tested is no mistake", "[grade]") {
    const desk d;
    const std::string grade = "calc grade --stage 1 --marks --timeout 0.000001 ";
    const std::string command = " -- python3 notes/examples/evaluator.py";
    CHECK_THAT(d.run(grade + command).output, contains("  not tested  let "));
    CHECK_THAT(d.run(grade + "--json" + command).output, contains(R"("tested":false)"));
    if (!d.has_ocaml()) return;
    const std::string text = d.run(grade + "right.ml wrong.ml").output;
    CHECK_THAT(text, contains("2 submissions marked"));
    CHECK_THAT(text, !contains("mistakes"));
}

TEST_CASE("a file for the marks is tried before the marking", "[grade]") {
    const desk d;
    for (const std::string output : {"--csv gone/marks.csv", "--gradescope class"}) {
        CHECK(d.run("calc grade " + output + " -- touch started").status == 2);
        CHECK(d.run("test -e started").status == 1);
    }
    d.run("echo old >marks.csv; calc grade --csv marks.csv --gradescope gone/a -- cat");
    CHECK(d.read("marks.csv") == "old\n");
}

TEST_CASE("--jobs 1 marks one file at a time", "[grade]") {
    const desk d;
    d.run(R"(printf '#!/bin/sh\nmkdir busy || touch met; sleep 0.05; rmdir busy; exit 1\n' >cxx
        chmod +x cxx; echo 'int eval;' | tee class/a.hpp >class/b.hpp)");
    CHECK(d.run("CXX=./cxx calc grade --jobs 1 class").status == 2);
    CHECK(d.run("test -e met").status == 1);
}

TEST_CASE("a file's name stays text in the spreadsheet", "[grade]") {
    const desk d;
    d.run(R"(touch '=1+1.hpp' 'a,"b".hpp'; calc grade --stage 1 --csv marks.csv *.hpp)");
    const std::string csv = d.read("marks.csv");
    CHECK(csv.starts_with(
        "file,score,max_score,addition,multiplication,let,unbound-variables,what_went_wrong,"
        "student,student_id\r\n"));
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
         {"--jobs", "0", "above 0"},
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

// Stand-ins take the place of apt-get, useradd, runuser and the build. Only root can change to
// another user, and it takes one that needs no account.
TEST_CASE("the Gradescope example gives results for any submission", "[grade][compiles]") {
    const desk d;
    if (!d.has_ocaml()) return;
    REQUIRE(d.run(R"sh(set -e
        mkdir -p tools autograder/{source/project/calc,results}
        cp -p notes/examples/gradescope/* autograder/source
        cp autograder/source/run_autograder autograder
        printf '#!/bin/sh\n' | tee tools/apt-get >tools/useradd
        echo '#!/bin/sh
            [ "$1 $2 $3" = "-u student --" ] || exit 1; shift 3
            [ "$(id -u)" = 0 ] || exec "$@"
            exec setpriv --reuid 65534 --regid 65534 --clear-groups \
                env TMPDIR=/tmp XDG_CACHE_HOME= "$@"' >tools/runuser
        chmod +x tools/*; chmod o+x .. . autograder
        echo 'mkdir -p project/build/bin; ln -s "$(command -v calc)" project/build/bin' \
            >autograder/source/project/calc/run
        PATH=$PWD/tools:$PATH AUTOGRADER=$PWD/autograder bash autograder/source/setup.sh)sh")
                .status == 0);
    const auto results_after = [&](const std::string& handing_in) {
        CHECK(d.run("cd autograder; rm -rf submission; mkdir submission; " + handing_in +
                    "; PATH=$PWD/../tools:$PATH bash run_autograder")
                  .status == 0);
        return json::parse(d.read("autograder/results/results.json"));
    };
    const json wrong = results_after("cp ../wrong.ml submission/mine.ml");
    CHECK(wrong.at("score") == 12);
    CHECK(wrong.at("tests").at(1).at("score") == 0);
    CHECK(wrong.at("tests").at(6).at("max_score") == 4);
    CHECK(wrong.at("output_format") == "text");
    CHECK(wrong.at("tests").at(1).at("output_format") == "text");
    CHECK(d.run("cd autograder; [ $(id -u) = 0 ] && ../tools/runuser -u student -- "
                "test -w results/results.json -o -x results -o -x source")
              .status != 0);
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
