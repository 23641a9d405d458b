#include <filesystem>

#include "tests/catch.hpp"
#include "tests/support/command.hpp"
#include "tests/support/programs.hpp"
#include "tests/support/temporary_folder.hpp"

namespace calc::tests {
namespace {

command_result test_file(const std::string& name, const std::string& text,
                         std::vector<std::string> arguments = {}) {
    const temporary_folder folder;
    arguments.insert(arguments.begin(), {"test", folder.write(name, text)});
    return run_calc(arguments);
}

}  // namespace

TEST_CASE("a failure shows its place, the expression and both values, and the run goes on",
          "[cli]") {
    const auto ended =
        test_file("a.calc", "1;; (* expect: 1 *)\n2 +\n  2;; (* expect: 5 *)\n3 (* expect: 3 *)");
    CHECK(ended.exit_code == 1);
    CHECK_THAT(
        ended.out,
        contains("a.calc:2:1: failed: 2 + 2\n  expected: 5\n  actual:   4\n2 passed, 1 failed\n"));
}

TEST_CASE("--with gives the tests its definitions, and errors keep their own places", "[cli]") {
    const temporary_folder folder;
    const auto with = [&](const std::string& mine) {
        return test_file("t.calc", "f 1 (* expect: 2 *)",
                         {"--with", folder.write("mine.calc", mine)});
    };
    CHECK(with("let f x = x + 1").out == "1 passed, 0 failed\n");
    for (const char* mine : {"let a = 1;;\nlet f x = y", "let a = 1;;\nlet f x = )"}) {
        const command_result ended = with(mine);
        CHECK(ended.exit_code == 1);
        CHECK_THAT(ended.out + ended.err, contains("mine.calc:2:11"));
    }
}

TEST_CASE("an expectation that is nearly right fails", "[cli]") {
    const std::string text =
        GENERATE("12 (* expect: 1 2 *)", "x (* expect error: type *)", "1 (* expect error: type *)",
                 "x (* expect: unbound-variable *)", "let x = 1 (* expect: 1 *)",
                 "lambda x -> 1 (* expect: <closure lambda x -> 2> *)",
                 "1 + 1 (* expect error: syntax *)", "(* expect: 1 *) 1", "1 + (* expect: 1 *)");
    CAPTURE(text);
    CHECK_THAT(test_file("a.calc", text).out, contains("0 passed, 1 failed\n"));
}

TEST_CASE("an error in a phrase with no expectation is a failure", "[cli]") {
    CHECK_THAT(test_file("a.calc", "let x = y;; 1 (* expect: 1 *)").out,
               contains("1 passed, 1 failed"));
}

TEST_CASE("a test that hits a limit fails, and a file that does stops", "[cli]") {
    const auto looping =
        test_file("a.calc", std::string(endless_loop) + ";; (* expect: 1 *) 2 (* expect: 2 *)",
                  {"--max-steps", "1000"});
    CHECK(looping.exit_code == 1);
    CHECK_THAT(looping.out, contains("--max-steps") && contains("1 passed, 1 failed"));
    CHECK(test_file("a.flang", repeated("{", 300'000) + "; expect: 1").exit_code == 3);
}

TEST_CASE("the stage applies to tests", "[cli]") {
    const std::string text = "1;; (* expect: 1 *) iszero 1 (* expect: false *)";
    CHECK_THAT(test_file("a.calc", text, {"--stage", "1"}).out, contains("1 passed, 1 failed"));
    CHECK(test_file("a.calc", text, {"--stage", "2"}).out == "2 passed, 0 failed\n");
}

TEST_CASE("the tests in a course file are found among any Racket", "[cli]") {
    const auto ended = test_file("hw.rkt", R"racket(#lang pl 04
(define noise (list #\( #\" #\; #\space "a \" ) ;" `(,a ,@b) #(1 2) #hash((a . 1)) #:key |a ) b| #rx"(" #'x))
(: f (Number . -> . Number)) #;(test (run "1") => 2) '(test (run "1") => 2)
(define text #<<END
 ) (test (run "1") => 2)
END
)
(test (f 1) => 2)
(test (run "{/ 2 4}") => 2/4)
(test (run "{< 1 2}") => #true)
(test (run "{rec {x 5} x}") => 5)
(test (run "{with x}") =error> "bad")
(test (run "{fun {x} x}") =error> "not a number")
(test (run "1") =error> "anything")
(test (run "1") => "1")
(test (run "2") => (+ 1 1))
)racket");
    CHECK(ended.exit_code == 1);
    CHECK_THAT(ended.out,
               contains("hw.rkt:14:7: failed") && contains("5 passed, 2 failed, 2 skipped\n"));
}

TEST_CASE("what only looks like a test gets a warning", "[cli]") {
    const auto comments = test_file("a.calc",
                                    "1 (* expect: 1 *);;\n2 (* Expected: 7 *);;\n3 (* expect 7 *)\n"
                                    "(* expect this to be prose *)");
    CHECK(comments.out == "1 passed, 0 failed\n");
    CHECK_THAT(comments.err, contains("a.calc:2:5: warning") && contains("a.calc:3:5: warning") &&
                                 !contains("a.calc:4"));
}

TEST_CASE("every test in a course file is counted", "[cli]") {
    const auto ended = test_file("a.rkt", R"racket(#!/usr/bin/env racket
#lang pl
(test (= 4 (run "3")))
(test (run* "1") => 1)
(let ([test (f 1)]) (test (run "1") => 1))
(define (If test then) (cond [test then]))
(test (run "{< 1 2}") => true)
(test (run "{< 1 2}") => false)
(test (run "-32") => #x-20)
)racket");
    CHECK(ended.exit_code == 1);
    CHECK_THAT(ended.out,
               contains("a.rkt:5:21: skipped") && contains("2 passed, 1 failed, 3 skipped\n"));
}

TEST_CASE("a folder is searched, and finding no test is an error", "[cli]") {
    const temporary_folder folder;
    folder.write("notes.txt", "1 (* expect: 2 *)");
    CHECK(run_calc({"test", folder.path()}).exit_code == 1);
    std::filesystem::create_directory(folder.path("inner"));
    folder.write("inner/a.flang", "{+ 1 2} ;; expect: 3");
    folder.write("b.schlac", "(test 'a => 'a)");
    CHECK(run_calc({"test", folder.path()}).out == "2 passed, 0 failed\n");
    CHECK_THAT(run_calc({"test", folder.path(), "--stage", "1"}).out,
               contains("1 passed, 0 failed, 1 skipped"));
    CHECK(run_calc({"test", folder.path(), folder.path("missing")}).exit_code == 2);
}

TEST_CASE("what has no meaning for Schlac is refused", "[cli][schlac]") {
    const auto refused = test_file("a.schlac", "(test 'a => 'a)", {"--letrec", "cyclic"});
    CHECK(refused.exit_code == 2);
    CHECK_THAT(refused.err, contains("--letrec has no meaning for Schlac"));
    CHECK(run_calc({"compare", "--syntax", "schlac", "-e", "(lambda (x) x)"}).exit_code == 2);
}

TEST_CASE("tests can be reported as JSON", "[cli]") {
    const auto ended = test_file("a.calc", "1 (* expect: \"2\" *)", {"--json"});
    CHECK_THAT(ended.out, contains(R"("expression":"1","expected":"\"2\"","actual":"1"})") &&
                              contains(R"({"ok":false,"passed":0,"failed":1,"skipped":0})"));
}

}  // namespace calc::tests
