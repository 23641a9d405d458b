// What the views and the prompt show of the compiled strategy.
#include "tests/catch.hpp"
#include "tests/support/command.hpp"
#include "tests/support/terminal.hpp"

namespace calc::tests {
namespace {

const std::string factorial =
    "let one = 1 in letrec f n = if iszero n then one else n * f (n - 1) in f 2";

command_result view(std::vector<std::string> arguments, const std::string& text = factorial) {
    arguments.insert(arguments.end(), {"--letrec", "compiled", "-e", text});
    return run_calc(arguments);
}

}  // namespace

TEST_CASE("a compiled trace lists the code, and then the calls", "[compiled][trace]") {
    const std::string calls =
        "    1  f 2\n    2  │ f 1\n    3  │ │ f 0 ⇒ 1\n       │ f 1 ⇒ 1\n       f 2 ⇒ 2\n";
    CHECK_THAT(view({"trace"}).out, contains("function 1: f n, with free variables one\n") &&
                                        contains("if n <> 0 go to") && contains(calls));
    CHECK_THAT(view({"trace", "--calls"}).out, contains(calls) && !contains("go to"));
    CHECK_THAT(view({"trace", "--json"}).out,
               contains(R"("event":"code")") && contains(R"json("term":"f (n = 0)")json"));
}

TEST_CASE("a diagram shows a flat closure with only its free variables", "[compiled][diagram]") {
    const std::string text = "let unused = 111 in let used = 222 in letrec f a b = f used b in f";
    CHECK_THAT(view({"diagram"}, text).out,
               contains("flat closure") && contains("222") && !contains("111"));
    CHECK_THAT(view({"diagram"}, text + " 333").out,
               contains("partial application") && contains("flat closure") && contains("333"));
}

TEST_CASE("the views of a step say that compiled code has none", "[compiled][views]") {
    const temporary_folder folder;
    const std::string page = folder.path("p.html");
    for (const command_result& ended :
         {view({"diagram", "--step", "1"}), view({"trace", "--html", page}),
          run_calc({"trace", "--html", page, "--letrec", "cyclic,compiled", "-e", factorial})}) {
        CHECK(ended.exit_code == 2);
        CHECK(ended.out.empty());
        CHECK_THAT(ended.err, contains("`--letrec compiled` has none") && contains("backpatch"));
    }
    CHECK_FALSE(std::filesystem::exists(page));
}

TEST_CASE("compare counts compiled calls and closures", "[compiled][compare]") {
    CHECK_THAT(view({"compare", "--json"}).out,
               contains(R"("steps":3,"closures":1,"bindings":null)"));
}

TEST_CASE("the prompt traces and interrupts compiled code", "[compiled]") {
    terminal user({"--letrec", "compiled"});
    const auto ask = [&](const std::string& line) {
        user.type(line + "\r");
        user.wait_for("\n");
        return user.wait_for("calc> ");
    };
    user.wait_for("calc> ");
    ask("let x = 4");
    ask("letrec loop n = if n = 0 then x else loop (n - 1)");
    CHECK_THAT(ask(":trace loop 1"), contains("loop 0 ⇒ 4"));
    user.type("loop (-1)\r");
    user.wait_for("\n");
    user.type("\3");
    user.wait_for("interrupted\ncalc> ");
    CHECK_THAT(ask(":env"), contains("x = 4\n") && contains("loop = <closure"));
}

}  // namespace calc::tests
