#include "calc/course/student/evaluator.hpp"

#include <cctype>
#include <range/v3/algorithm/contains.hpp>

#include "calc/base/core/text.hpp"
#include "calc/base/system/io/setup_error.hpp"
#include "calc/course/student/as_strategy/failure.hpp"
#include "calc/course/student/cpp/cpp_evaluator.hpp"
#include "calc/course/student/ocaml/ocaml_evaluator.hpp"
#include "calc/language/syntax/ocaml/ocaml_syntax.hpp"
#include "calc/language/term/stages.hpp"

namespace calc::detail {
namespace {

// A right evaluator needs a few megabytes. A command may come with a large runtime.
constexpr std::uint64_t memory_for_a_file = std::uint64_t{512} << 20;
constexpr std::uint64_t memory_for_a_command = std::uint64_t{2} << 30;

std::string ending_of(std::string_view path) {
    std::string ending = std::filesystem::path(path).extension();
    for (char& c : ending) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
    return ending;
}

std::span<const std::string_view> constructors_of_stage_4() {
    return std::span(constructor_names()).first(stages()[3].last_constructor + 1);
}

std::vector<std::string> all_but(std::span<const std::string_view> known, const abilities& has) {
    std::vector<std::string> others;
    for (const auto& [each, fields] : has.constructors) {
        if (!ranges::contains(known, each)) others.push_back(each);
    }
    return others;
}

}  // namespace

int abilities::stage() const {
    if (constructors.contains("Letrec")) return 4;
    if (constructors.contains("Lambda")) return 3;
    return constructors.contains("Iszero") ? 2 : 1;
}

std::vector<std::string> abilities::lacking() const {
    std::vector<std::string> names;
    for (const std::string_view each : constructors_of_stage_4()) {
        if (!constructors.contains(each)) names.emplace_back(each);
    }
    return names;
}

std::vector<std::string> abilities::beyond_stage_4() const {
    return all_but(constructors_of_stage_4(), *this);
}
std::vector<std::string> abilities::its_own() const { return all_but(constructor_names(), *this); }

abilities abilities_in(std::string_view description) {
    abilities has;
    for (const std::string_view word : split(trim(description), ' ')) {
        if (word == "words") has.names_are_letters = false;
        if (word == "alone") has.takes_assignment = false;
        if (const std::size_t slash = word.rfind('/'); slash != std::string::npos)
            has.constructors.emplace(word.substr(0, slash), word.back() - '0');
    }
    return has;
}

bool could_be_watched(std::string_view path) {
    constexpr std::string_view endings[] = {".hpp", ".cpp", ".h", ".cc", ".hh", ".cxx"};
    return ranges::contains(endings, ending_of(path));
}

bool is_evaluator_source(std::string_view path) {
    return could_be_watched(path) || ending_of(path) == ".ml";
}

file_uses files_used_by(const std::vector<std::string>& paths) {
    std::vector<std::string> in_ocaml = paths;
    std::erase_if(in_ocaml, could_be_watched);
    file_uses uses = files_used_by_ocaml(in_ocaml);
    for (const std::string& path : paths) {
        if (could_be_watched(path)) uses[path] = files_included_by(path);
    }
    return uses;
}

evaluator evaluator_in_file(const std::string& path, values_as shown) {
    try {
        source_map sources;
        sources.add(path, read_file(path));
    } catch (const fault& not_text) {
        throw file_error(printable(path) + ": " + not_text.message);
    } catch (const setup_error& not_there) {
        throw file_error(not_there.what());  // Handing in the file is the student's part.
    }
    return could_be_watched(path) ? build_cpp_evaluator(path, shown) : build_ocaml_evaluator(path);
}

evaluator evaluator_run_by(std::vector<std::string> command, syntax_kind syntax) {
    abilities has;
    for (const std::string_view each : constructors_of_stage_4()) has.constructors.emplace(each, 0);
    return {"", has, {.words = std::move(command), .most_memory = memory_for_a_command}, syntax};
}

launch launch_of_file(std::vector<std::string> words) {
    return {.words = std::move(words),
            .input_descriptor = 4,
            .output = 3,
            .patience = seconds(30),
            .environment = {{"CALC_SERVES", "1"}},
            .most_memory = memory_for_a_file};
}

evaluator evaluator_built_as(const std::string& path, const std::string& program) {
    launch asked = launch_of_file({program});
    asked.input = "describe\n";
    const ended_process run = run_process(asked);
    if (run.out.empty()) throw file_error(fault_for_ending(path, run, asked).message);
    evaluator built{path, abilities_in(run.out), launch_of_file({program})};
    built.has.can_be_watched = true;
    return built;
}

}  // namespace calc::detail
