// Measures calc::counterexample: each wrong edit of an evaluator is compared with the unedited one.
// This is slow, so it runs only when it is asked for: tests/run '[wrong-edits]'
#include <fmt/format.h>

#include <algorithm>
#include <iostream>
#include <regex>

#include "calc/base/system/io/process.hpp"
#include "tests/catch.hpp"
#include "tests/course/learn/mutation.hpp"
#include "tests/support/temporary_folder.hpp"

namespace calc::tests {
namespace {

// Prints the size of the counterexample to the edit that MUTANT names, or 0.
constexpr const char* search_for_bug = R"(
#include <calc/testing.hpp>
#include <iostream>
int main() {{
    using namespace calc::{};
    const int edit = mutant;
    const auto found = calc::counterexample<term>([&](const term& t) {{
        const auto run = [&](int which) {{
            mutant = which;
            return calc::outcome([&] {{ return eval({}); }});
        }};
        return run(0) == run(edit);
    }});
    std::cout << (found ? size_of(calc::testing::detail::tree_of<term>(*found)) : 0);
}}
)";

// An increment with constructors that bind names: `let x = t1 and y = t2 in t3`, and a loop.
std::string with_binders(std::string code) {
    const auto add = [&](const char* before, const char* text) {
        code.insert(code.find(before), text);
    };
    add("struct Letrec;", "struct Let_Both; struct Repeat;");
    add("recursive_wrapper<Letrec>", "recursive_wrapper<Let_Both>, recursive_wrapper<Repeat>, ");
    add("struct Letrec {",
        "struct Let_Both { name var, var_to_bind; term t1, t2, t3; };"
        "struct Repeat { int times; name var; term t1, t2; };");
    add("[&](const Letrec&", R"([&](const Let_Both& let) {
            const auto& [var, var_to_bind, t1, t2, t3] = let;
            const auto value1 = eval(t1, g);
            const auto value2 = eval(t2, g);
            const assignment new_g = cons({var, Nonrecursive{value1}}, g);
            return eval(t3, cons({var_to_bind, Nonrecursive{value2}}, new_g));
        },
        [&](const Repeat& repeat) {
            const auto& [times, var, t1, t2] = repeat;
            auto last = eval(t1, g);
            for (int i = 0; i < times; ++i) last = eval(t2, cons({var, Nonrecursive{last}}, g));
            return last;
        },
        )");
    return code;
}

// Its self_var is optional, so it is renamed, and is then never swapped with a name.
std::string chapters_increment() {
    return std::regex_replace(contents_of(CALC_SOURCE_ROOT "/notes/examples/increment/mine.hpp"),
                              std::regex("self_var"), "own");
}

struct subject {
    std::string name, name_space;
    mutants edits;
};

std::vector<subject> subjects() {
    std::vector<subject> all;
    for (const detail::exercise& each : detail::exercises()) {
        if (each.name != "own_constructor")
            all.push_back({"the listings", std::string(each.name), mutants_of(each)});
    }
    all.push_back({"the increments", "mine",
                   mutants_of(chapters_increment(), {"[&](const Apply&", "[&](const Letrec&",
                                                     "[&](const Subtraction&"})});
    all.push_back(
        {"the increments", "recursion",
         mutants_of(with_binders(contents_of(CALC_SOURCE_ROOT "/calc/stages/recursion.hpp")),
                    {"[&](const Let_Both&", "[&](const Repeat&"})});
    return all;
}

TEST_CASE("counterexample finds most seeded bugs, at a small size",
          "[.wrong-edits][testing][compiles]") {
    std::map<std::string, std::vector<int>> sizes;
    for (const auto& [name, name_space, edits] : subjects()) {
        const temporary_folder folder;
        const std::string source = folder.write(
            "search.cpp", edits.code + fmt::format(search_for_bug, name_space,
                                                   name_space == "substitution" ? "t" : "t, {}"));
        const auto built =
            detail::run_process({.words = {"c++", "-std=c++20", "-O1", "-I", CALC_SOURCE_ROOT,
                                           source, "-o", folder.path("search")}});
        INFO(built.err);
        REQUIRE(built.succeeded());
        for (std::size_t at = 0; at < edits.names.size(); ++at) {
            const auto run =
                detail::run_process({.words = {folder.path("search")},
                                     .environment = {{"MUTANT", std::to_string(at + 1)}},
                                     .most_work = detail::seconds(20)});
            sizes[name].push_back(run.succeeded() ? std::stoi(run.out) : 0);
            if (sizes[name].back() == 0)
                std::cout << (run.succeeded() ? "missed in " : "no end in ") << name_space << ": "
                          << edits.names[at] << '\n';
        }
    }
    for (auto& [name, found] : sizes) {
        const std::size_t edits = found.size();
        std::erase(found, 0);
        std::sort(found.begin(), found.end());
        REQUIRE(found.size() >= edits * 9 / 10);
        std::cout << fmt::format("{}: found {} of {} edits; median size {}, largest {}\n", name,
                                 found.size(), edits, found[found.size() / 2], found.back());
        CHECK(found[found.size() / 2] <= 6);
    }
}

}  // namespace
}  // namespace calc::tests
