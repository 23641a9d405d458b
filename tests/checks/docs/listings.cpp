// A diff of two plain listings shows the stage or the strategy that one adds, and nothing else.
#include <map>
#include <set>
#include <utility>

#include "tests/catch.hpp"
#include "tests/checks/docs/text.hpp"
#include "tests/support/temporary_folder.hpp"

namespace calc::tests::docs {
namespace {

using part_names = std::set<std::string>;

std::string listing(const std::string& path) {
    return contents_of(CALC_SOURCE_ROOT "/calc/" + path + ".hpp");
}

// The text of each declaration and of each arm of `eval`, by name. A comment goes with the next
// line of code. The opening comment and the name of the namespace are left out.
std::map<std::string, std::string> parts_of_listing(const std::string& text) {
    const std::string start = R"(^(?:(?:struct|using|enum) |inline \w+ |#include ".*/)(\w+))";
    std::map<std::string, std::string> parts;
    std::string current;
    std::string comment;
    for (const std::string& line : split(text.substr(text.find("#pragma")))) {
        if (line.empty() || has(line, "namespace calc::")) continue;
        if (line.starts_with("//")) {
            comment += line + '\n';
            continue;
        }
        for (const found& each : find_all(line, start)) current = each.groups[1];
        for (const found& each : find_all(line, R"(^ {8}\[&\]\(const (\w+)&(?: \w+)?\).*\{$)"))
            current = each.groups[1] + " arm";
        // The last arm closes the `match`, and so ends differently from the others.
        if (current.ends_with(" arm") && has(line, R"(^( {8}\},| {8}\}\);|\})$)")) continue;
        parts[current] += std::exchange(comment, "") + line + '\n';
    }
    return parts;
}

// The parts of `before` that are missing from `after`, or are not the same there.
part_names changed_parts(const std::string& before, const std::string& after) {
    auto kept = parts_of_listing(after);
    part_names changed;
    for (const auto& [part, text] : parts_of_listing(before))
        if (kept[part] != text) changed.insert(part);
    return changed;
}

part_names differing_parts(const std::string& a, const std::string& b) {
    part_names all = changed_parts(a, b);
    all.merge(changed_parts(b, a));
    return all;
}

TEST_CASE("a strategy differs from stage 4 only in how letrec binds", "[docs][listings]") {
    const auto [strategy, own_parts] = GENERATE(table<std::string, part_names>({
        {"naive", {}},
        {"cyclic", {}},
        {"backpatch", {"cell", "Patch_Box"}},
        {"reevaluate", {"Unevaluated"}},
        {"y_combinator", {"z_combinator"}},
    }));
    CAPTURE(strategy);
    part_names expected = own_parts;
    expected.insert({"Recursive_Closure", "bound_value", "Variable arm", "Letrec arm"});
    CHECK(differing_parts(listing("stages/recursion"), listing("strategies/" + strategy)) ==
          expected);
}

TEST_CASE("substitution differs from stage 4 only where there was a g", "[docs][listings]") {
    const std::string without_g = replaced(listing("stages/recursion"), R"(, g\))", ")");
    CHECK(differing_parts(without_g, listing("strategies/substitution")) ==
          part_names{"Sealed", "term", "Int", "Nonrecursive", "Recursive_Closure", "bound_value",
                     "assignment", "Closure", "term_for", "substitute", "eval", "Variable arm",
                     "Let arm", "Lambda arm", "Apply arm", "Letrec arm", "Sealed arm"});
}

TEST_CASE("a stage changes only these parts of the one before", "[docs][listings]") {
    const auto [before, after, expected] = GENERATE(table<std::string, std::string, part_names>({
        {"booleans", "functions", {"term", "expressed_value"}},
        {"functions", "recursion", {"term", "bound_value", "Variable arm", "Let arm", "Apply arm"}},
        {"recursion", "data", {"term", "expressed_value", "bound_value", "Variable arm"}},
        {"data", "boxes", {"term", "expressed_value"}},
        {"boxes", "variables", {"term", "Nonrecursive", "Variable arm", "Let arm", "Apply arm"}},
    }));
    CAPTURE(after);
    CHECK(changed_parts(listing("stages/" + before), listing("stages/" + after)) == expected);
}

TEST_CASE("a stray edit to a listing is noticed", "[docs][listings]") {
    const std::string text = listing("stages/recursion");
    const auto after_edit = [&](const std::string& pattern, const std::string& with) {
        return differing_parts(text, replaced(text, pattern, with));
    };
    CHECK(after_edit("value1 == 0", "0 == value1") == part_names{"Iszero arm"});
    CHECK(after_edit("struct Int ", "// A remark.\nstruct Int ") == part_names{"Int"});
    CHECK(after_edit("struct Bool ", "struct Extra {};\nstruct Bool ") == part_names{"Extra"});
}

}  // namespace
}  // namespace calc::tests::docs
