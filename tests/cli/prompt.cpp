// The prompt, through a pseudo-terminal.
#include "calc/engine/letrec/table.hpp"
#include "tests/catch.hpp"
#include "tests/support/command.hpp"
#include "tests/support/terminal.hpp"

namespace calc::tests {
namespace {

namespace fs = std::filesystem;
using detail::strategies;
using detail::strategy;

struct prompt : terminal {
    explicit prompt(const std::vector<std::string>& arguments = {},
                    const std::map<std::string, std::string>& environment = {},
                    std::string_view mark = "calc> ")
        : terminal(arguments, environment), greeting(wait_for(mark)) {}

    // What is printed between the line and the next prompt.
    std::string ask(const std::string& line, std::string_view mark = "calc> ") {
        type(line + "\r");
        wait_for("\n");
        return wait_for(mark);
    }
    std::string ask_schlac(const std::string& line) { return ask(line, "schlac> "); }

    std::string greeting;
};

void shows(const std::string& text, const std::string& part) {
    INFO(text << "should show: " << part);
    CHECK(text.find(part) != std::string::npos);
}

const std::string factorial = "letrec fact n = if n = 0 then 1 else n * fact (n - 1)";
const std::string more = "  ... ";
const std::string up = "\x10";

TEST_CASE("the prompt points a lost user to its commands") {
    shows(prompt().ask("quit"), "`:quit`");
}

TEST_CASE("the prompt gives the answers that a file gives") {
    const std::vector<std::string> phrases{
        factorial, "fact 1",   "let r = ref 1", "r := !r + 1", "let fst = λx → x + !r",
        "fst 1",   "(r, fact)"};
    for (const strategy& each : strategies()) {
        const std::string letrec(each.name);
        INFO(letrec);
        prompt user({"--letrec", letrec});
        std::string file;
        std::string answers;
        for (const std::string& line : phrases) {
            file += line + ";;\n";
            const std::string said = user.ask(line);
            if (!line.starts_with("let")) answers += said;
        }
        CHECK(answers == run_calc({"--letrec", letrec, "-e", file}).out);
        shows(user.ask(":env"), "r = ref 2\n");
    }
}

TEST_CASE("the prompt loses nothing to an error, and skips blank entries") {
    prompt user;
    user.ask("let x = 4");
    shows(user.ask("let x = 1 / 0"), "<prompt>:1:");
    shows(user.ask("1 + )"), "error:");
    shows(user.ask(":lod f"), "did you mean `:load`?");
    shows(user.ask(":load missing"), "cannot read missing");
    shows(user.ask(":stage 99"), "there is no stage");
    shows(user.ask(":trace"), "needs EXPR");
    for (const char* blank : {"", "  ", "(* note *)", "; note", ";;"})
        CHECK(user.ask(blank).empty());
    CHECK(user.ask("x") == "4\n");
    user.type(GENERATE("\4", ":quit\r"));
    CHECK(user.wait_for_exit() == 0);
}

TEST_CASE("an unfinished entry goes on at the prompt, until Ctrl-C drops it") {
    prompt user;
    user.ask("let x = 1 in", more);
    user.ask("", more);
    CHECK(user.ask("x + 1") == "2\n");
    user.ask("{+ 1", more);
    CHECK(user.ask("2}") == "3\n");
    user.ask(":parse 1 +", more);
    CHECK(user.ask("2") == run_calc({"parse", "-e", "1 + 2"}).out);
    user.ask("(1 +", more);
    user.type("\3");
    user.wait_for("calc> ");
    CHECK(user.ask("5") == "5\n");
}

TEST_CASE("two empty lines or a command end an unfinished entry, which is reported and kept") {
    const std::string unfinished =
        GENERATE("let z = 4;", "(1", "let f x", "(* note", "{+ 1", "Let ('x',", ":type 1 +");
    CAPTURE(unfinished);
    prompt user;
    user.ask(unfinished, more);
    shows(user.ask("", more), "another empty line ends it");
    shows(user.ask("  "), "error:");
    user.ask(unfinished, more);
    const std::string said = user.ask(":help");
    shows(said, "<prompt>:1:");
    shows(said, "Show or choose the stage");
    CHECK(user.home().read(".local/state/calc/history") ==
          "calc history 1\n" + unfinished + "\n:help\n");
    user.ask(unfinished, more);
    user.type(":quit\r");
    CHECK(user.wait_for_exit() == 0);
}

TEST_CASE("the prompt explains a last `;`, and a command after it may take several lines") {
    prompt user;
    user.ask("let z = 4;", more);
    shows(user.ask(":type 1 +", more), "to end a phrase, write `;;` or nothing");
    CHECK(user.ask("2") == "- : int\n");
    user.ask("if false then 1", more);
    CHECK_THAT(user.ask(":env"), contains("has no `else`") &&
                                     Catch::Matchers::EndsWith("`else`\n()\nnothing is defined\n"));
}

TEST_CASE("an annotation, and the empty lines and comments of a paste, do not end an entry") {
    prompt user;
    user.ask("(7", more);
    CHECK(user.ask(":int)") == "7\n");
    user.type("1 +\r\r\r\r(* try\r:quit\r*) 41\r");
    CHECK(user.wait_for("\n42\n").find("error") == std::string::npos);
}

TEST_CASE("the prompt shows what a definition bound, and lets a line go on with it") {
    for (const strategy& each : strategies()) {
        INFO(each.name);
        prompt user({"--letrec", std::string(each.name)});
        CHECK(user.ask("let (x, y) = (1, 2)") == "x = 1\ny = 2\n");
        CHECK(user.ask("let x = x + 10") == "x = 11\n");
        CHECK(user.ask("in x * 2") == "22\n");
        CHECK(user.ask("x") == "1\n");
        user.ask("letrec even n = n = 0 || odd (n - 1)");
        shows(user.ask("and odd n = n <> 0 && even (n - 1)"), "\nodd = <");
        CHECK(user.ask("even 1") == "false\n");
        user.ask("let z = 0");
        shows(user.ask("in 1 / z"), "division by zero");
        CHECK(user.ask("z") == "0\n");
    }
}

TEST_CASE("an `if` that seems cut short waits at the prompt, and an effect does not") {
    prompt user;
    user.ask("if false then 1", more);
    CHECK(user.ask("else 2") == "2\n");
    user.ask("if false then 1", more);
    CHECK_THAT(user.ask(""),
               contains("has no `else`") && Catch::Matchers::EndsWith("`else`\n()\n"));
    CHECK(user.ask("if true then ref 0 := 1") == "()\n");
}

TEST_CASE("a later entry can change or alias a definition, and bind a new word") {
    prompt user({"--letrec", GENERATE("recursive-closure", "compiled")});
    user.ask("let x = 1;; let get u = x;; let hold v u = v;; let r = ref 1;; r := 5");
    user.ask("let later = applyalias hold x");
    CHECK(user.ask("change x to !r then (get 0, later 0)") == "(5, 5)\n");
    CHECK(user.ask("7 mod 4") == "3\n");
    user.ask("let mod = 2;; let First = 3");
    CHECK(user.ask("First + get mod") == "8\n");
}

TEST_CASE("a terminal gets a hint about a function that is partly applied") {
    prompt user;
    user.ask("let add a b = a + b");
    shows(user.ask("add(1, 2)"), "waiting for `b`; `f(a, b)` passes one pair");
    CHECK(user.ask("add").find("hint") == std::string::npos);
    CHECK(run_calc({"-e", "let add a b = a + b in add(1, 2)"}).err.empty());
}

TEST_CASE("lines pasted at the prompt are read as they were meant") {
    prompt user;
    user.type("let a = 20\rlet b =\ta\r\t+ 1\rin b * 2\ra * 5\r");
    CHECK(user.wait_for("\n42\n").find("error") == std::string::npos);
    CHECK(user.wait_for("\n100\n").find("error") == std::string::npos);
}

TEST_CASE("Ctrl-C stops an evaluation and not the prompt") {
    prompt user({"--max-steps", "1000000000000"});
    user.ask("letrec loop n = loop n");
    user.ask(GENERATE("loop 0", ":trace loop 0", ":compare loop 0"), "");
    user.type("\3");
    user.wait_for("interrupted\ncalc> ");
    shows(user.ask("loop"), "<");
}

TEST_CASE("a new setting at the prompt keeps the definitions that it can") {
    prompt user;
    shows(user.ask(":letrec"), "backpatch");
    user.ask(factorial);
    user.ask("let six = fact 3;; let one = 1");
    CHECK(user.ask(":assignment function") == "assignment: function\n");
    const std::string said = user.ask(":stage 3");
    shows(said, "could not keep `fact`");
    shows(said, "could not keep `six`: it uses `fact`");
    CHECK(user.ask("one") == "1\n");
    shows(user.ask(":stage 6"), "brought back `six`");
    CHECK(user.ask("six") == "6\n");
    user.ask("let r = ref 0;; r := 1");
    CHECK(user.ask(":stage 6").find("went back") == std::string::npos);
    shows(user.ask(":letrec cyclic"), "boxes and variables went back");
    CHECK(user.ask("!r") == "0\n");
}

TEST_CASE("the prompt says that boxes went back only if one was really changed") {
    for (const strategy& each : strategies()) {
        CAPTURE(each.name);
        prompt user({"--letrec", std::string(each.name)});
        user.ask("let r = ref 0;; let bump u = r := !r + 1");
        user.ask("!r");
        CHECK(user.ask(":stage 6").find("went back") == std::string::npos);
        user.ask("bump (); 1 / 0");
        shows(user.ask(":stage 7"), "went back");
    }
}

TEST_CASE("the prompt works out each entry's syntax, and FLANG has its own strategy") {
    prompt user;
    user.ask("let r = ref 0;; r := 7;; let x = 2");
    CHECK(user.ask("Variable 'x'") == "2\n");
    CHECK(user.ask("{rec {y 5} {+ x y}}").starts_with("7\n"));
    CHECK(user.ask("!r") == "7\n");
    user.ask(":letrec recursive-closure");
    shows(user.ask("{rec {y 5} y}"), "error:");
    user.ask(":syntax calc");
    shows(user.ask("{+ 1 2}"), "error:");
}

TEST_CASE("the prompt's views see the definitions") {
    prompt user;
    user.ask(factorial + ";; let r = ref 0");
    shows(user.ask(":trace r := fact 3"), "fact");
    CHECK(user.ask("!r") == "6\n");
    shows(user.ask(":trace --calls fact 2"), "fact 1");
    shows(user.ask(":diagram r"), "digraph");
    CHECK(user.ask(":diagram --step 2 -o a.dot fact 1").empty());
    shows(user.home().read("a.dot"), "step 2");
    const std::string table = user.ask(":compare fact 5");
    shows(table, "120");
    for (const strategy& each : strategies()) shows(table, std::string(each.name));
    shows(user.ask(":trace letrec f n = f n in f 0"), "the trace passed the limit");
}

TEST_CASE("listing the definitions at the prompt has no effects") {
    prompt user({"--letrec", "reevaluate"});
    user.ask("let r = ref 0;; letrec x = (r := !r + 1; 5)");
    shows(user.ask(":env"), "x = <Unevaluated");
    CHECK(user.ask("!r") == "0\n");
}

TEST_CASE("Tab at the prompt completes names, keywords, commands, choices and files") {
    prompt user;
    user.home().write("lesson.calc", "let quantity = 3;; let quarter = 4;; quantity + 1");
    CHECK(user.ask(":lo\t les\t") == "4\n");
    CHECK(user.ask("isz\t quan\t") == "false\n");
    CHECK(user.ask("Const\t 8") == "8\n");
    CHECK(user.ask(":letrec cyc\t") == "letrec: cyclic\n");
    user.type("qua\t");
    user.wait_for("quantity quarter\n");
    user.wait_for("calc> ");
    CHECK(user.ask("r\t") == "4\n");
}

TEST_CASE("the prompt edits by characters, not bytes") {
    prompt user;
    CHECK(user.ask("(λx → x × 2λ\x7f) 4") == "8\n");
    shows(user.ask("\xff"), "error:");
}

TEST_CASE("Schlac works at the prompt") {
    prompt user({"--syntax", "schlac"}, {}, "schlac> ");
    user.ask("(define same", more);
    CHECK(user.ask_schlac("(lambda (x) x))").empty());
    CHECK(user.ask_schlac("(->nat (sam\t (lambda (f x) (f x))))") == "1\n");
    shows(user.ask_schlac("(test 'a => 'b)"), "1 failed");
    shows(user.ask_schlac(":stage 2"), "no meaning for Schlac");
    user.ask(":syntax auto");
    CHECK(user.ask("1 + 1") == "2\n");
    user.home().write("more.schlac", "(define twice (lambda (f x) (f (f x))))");
    shows(user.ask_schlac(":load more.schlac"), "now schlac");
    CHECK(user.ask_schlac("(->nat (same twice))") == "2\n");
}

TEST_CASE("the prompt's history is private, shared, and outlasts a kill") {
    const temporary_folder state;
    const std::map<std::string, std::string> environment{{"XDG_STATE_HOME", state.path()}};
    {
        prompt first({}, environment);
        prompt second({}, environment);
        second.ask("1");
        first.ask("(\\n → n)");
        second.ask("2 *", more);
        second.ask("21");
    }
    CHECK(state.read("calc/history") == "calc history 1\n1\n(\\\\n → n)\n2 *\\n21\n");
    CHECK(fs::status(state.path("calc/history")).permissions() ==
          (fs::perms::owner_read | fs::perms::owner_write));
    prompt later({}, environment);
    later.type(up + "\r");
    later.wait_for("\n42\ncalc> ");

    prompt at_home;
    at_home.ask("3");
    CHECK(at_home.home().read(".local/state/calc/history") == "calc history 1\n3\n");
}

TEST_CASE("the prompt reads version 1 of the history, even if it was cut short") {
    const temporary_folder files;
    prompt user({}, {{"CALC_HISTORY", files.write("h", "calc history 1\n(\\\\n → n) 9\n1 +")}});
    CHECK(user.ask(up) == "9\n");
    user.ask("2");
    CHECK(files.read("h").ends_with("\n1 +\n2\n"));
}

TEST_CASE("the prompt warns once of a history that it cannot use, and leaves it alone") {
    const temporary_folder files;
    const std::string other = files.write("h", "calc history 2\nnew\n");
    prompt user({}, {{"CALC_HISTORY", GENERATE(true, false) ? other : other + "/below"}});
    shows(user.greeting, "history will not be saved");
    CHECK(user.ask("1") == "1\n");
    CHECK(files.read("h") == "calc history 2\nnew\n");
}

}  // namespace
}  // namespace calc::tests
