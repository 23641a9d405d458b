// The real toplevel is the specification. CALC_OCAML_PROGRAMS=N asks it about more programs.
#include <cstdlib>
#include <map>

#include "calc/base/core/text.hpp"
#include "calc/base/system/io/io.hpp"
#include "calc/base/system/io/process.hpp"
#include "calc/calc.hpp"
#include "tests/catch.hpp"
#include "tests/language/types/untyped_program.hpp"
#include "tests/support/skip.hpp"

namespace calc::tests {
namespace {

using lines = std::vector<std::string>;

// The toplevel runs what it is given, so each call uses up some fuel.
constexpr const char* prelude = R"(
let () = Format.set_margin 1000000; Format.set_max_indent 999999;;
let ( < ) : int -> int -> bool = ( < );;
let fuel = ref 0;;
let tick () = decr fuel; if !fuel < 0 then raise Exit;;
let next () = fuel := 1000; print_endline "next";;
)";

std::string with_ticks(std::string text, std::string_view tick) {
    for (std::size_t at = 0; (at = text.find("tick; ", at)) != std::string::npos; at += tick.size())
        text.replace(at, 6, tick);
    return text;
}

// One toplevel counts its weak variables on from program to program.
std::string renumbered(std::string line, std::map<std::string, std::size_t>& numbers) {
    for (std::size_t at = 0; (at = line.find("'_weak", at)) != std::string::npos;) {
        at += 6;
        const std::string old = line.substr(at, line.find_first_not_of("0123456789", at) - at);
        const std::size_t number = numbers.emplace(old, numbers.size() + 1).first->second;
        line.replace(at, old.size(), std::to_string(number));
    }
    return line;
}

// For each program, its lines as far as the first "error" or "exception".
std::vector<lines> answers_in(const std::string& output) {
    std::vector<lines> all;
    std::map<std::string, std::size_t> numbers;
    bool has_ended = true;
    for (const std::string_view line : detail::split(output, '\n')) {
        if (line == "next") {
            all.emplace_back();
            numbers.clear();
            has_ended = false;
        } else if (has_ended) {
            continue;
        } else if (line.starts_with("val ") || line.starts_with("- : ")) {
            all.back().push_back(renumbered(std::string(line.substr(0, line.find(" ="))), numbers));
        } else if (line.starts_with("Error") || line.starts_with("Exception")) {
            all.back().emplace_back(line.starts_with("Error") ? "error" : "exception");
            has_ended = true;
        }
    }
    return all;
}

lines our_answers(const std::string& text) {
    const typing found = infer_types(with_ticks(text, ""));
    lines all;
    for (const auto& [var, type] : found.types)
        all.push_back((var.empty() ? "- : " : "val " + var + " : ").append(type));
    if (found.error)
        all.push_back(found.error->kind == error_kind::type ? "error" : found.error->message);
    return all;
}

TEST_CASE("types are those of the real ocaml", "[types][compiles]") {
    const char* asked = std::getenv("CALC_OCAML_PROGRAMS");
    const std::size_t count = asked != nullptr ? std::stoul(asked) : 800;
    lines programs;
    std::vector<lines> ours;
    std::string input = prelude;
    for (unsigned seed = 0; programs.size() < count; ++seed) {
        const std::string text = untyped_program(seed, dialect::ocaml);
        lines answers = our_answers(text);
        const bool fails = !answers.empty() && answers.back() == "error";
        if (fails && programs.size() % 3 != 0) continue;  // Or most would have no type.
        programs.push_back(text);
        ours.push_back(std::move(answers));
        input += "let () = next ();;\n" + with_ticks(text, "tick (); ");
    }

    detail::ended_process toplevel;
    try {
        toplevel = detail::run_process(
            {{"ocaml", "-noinit", "-noprompt", "-color", "never", "-w", "-a"}, input});
    } catch (const detail::file_error&) {
        report_skip("there is no ocaml to compare with");
        return;
    }
    std::vector<lines> theirs = answers_in(toplevel.out);
    REQUIRE(theirs.size() == count);
    for (std::size_t i = 0; i < count; ++i) {
        if (!theirs[i].empty() && theirs[i].back() == "exception") {
            theirs[i].pop_back();
            ours[i].resize(theirs[i].size());
        }
        INFO(with_ticks(programs[i], ""));
        CHECK(ours[i] == theirs[i]);
    }
}

}  // namespace
}  // namespace calc::tests
