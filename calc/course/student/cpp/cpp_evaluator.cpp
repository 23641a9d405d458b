// The compiler is given copies of the student's files. A copy is in UTF-8 however the file was
// saved, and its `eval` starts by reporting the call. The compiler's messages still name the real
// files.
#include "calc/course/student/cpp/cpp_evaluator.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <range/v3/algorithm/contains.hpp>

#include "calc/base/core/encoding.hpp"
#include "calc/base/core/text.hpp"
#include "calc/course/build/bundle.hpp"
#include "calc/course/build/compile_error.hpp"
#include "calc/course/student/cpp/scanner.hpp"

namespace calc::detail {
namespace {

namespace fs = std::filesystem;

// An evaluator that substitutes has no assignment, so its `eval` takes the term alone.
constexpr std::string_view serving_code = R"(
{0} using calc_term = term; {1}
template <class value>
std::string calc::harness::shown(const value& result) {{ return {3}; }}
static constexpr auto calc_takes_assignment = [](const auto* t) {{
    return !requires {{ {2}::eval(*t); }} || requires {{ {2}::eval(*t, {{}}); }};
}};
[[maybe_unused]] static const bool calc_has_served = calc::harness::serve_if_asked<{2}::calc_term>(
    []<class type>(const type& t) {{
        if constexpr (calc_takes_assignment(static_cast<type*>(nullptr))) return {2}::eval(t, {{}});
        else return {2}::eval(t);
    }},
    calc_takes_assignment(static_cast<{2}::calc_term*>(nullptr)));
)";

struct student_file {
    fs::path path;
    std::string text;
};

// The file, and those beside it that it includes, however indirectly. Ours are under calc/.
std::vector<student_file> files_from(const fs::path& first) {
    std::vector<student_file> files{{first, decode(read_file(first))}};
    for (std::size_t at = 0; at < files.size(); ++at) {
        for (const std::string& name : includes_in(files[at].text)) {
            for (const fs::path& folder : {files[at].path.parent_path(), first.parent_path()}) {
                const fs::path path = (folder / name).lexically_normal();
                std::error_code ignored;
                if (name.starts_with("calc/") || !fs::is_regular_file(path, ignored)) continue;
                if (!ranges::contains(files, path, &student_file::path))
                    files.push_back({path, decode(read_file(path))});
                break;
            }
        }
    }
    return files;
}

// Of several, the first with the most parameters: the others only pass their work on to it.
std::optional<eval_mention> main_eval_in(const std::vector<student_file>& files) {
    std::optional<eval_mention> best;
    for (const student_file& file : files) {
        for (const eval_mention& each : evals_in(file.text)) {
            if (!best || each.parameters.size() > best->parameters.size()) best = each;
        }
    }
    return best;
}

// For `#line`, where a recent Clang refuses an escape by number, such as \042.
std::string string_literal(std::string_view text) {
    std::string literal = "\"";
    for (const char c : text) {
        switch (c) {
            case '\n': literal += "\\n"; break;
            case '\r': literal += "\\r"; break;
            case '"':
            case '\\': literal += {'\\', c}; break;
            default: literal += c;
        }
    }
    return literal + '"';
}

std::string watched_copy(const student_file& file, const eval_mention& main_eval) {
    std::string copy = file.text;
    for (std::vector<eval_mention> all = evals_in(file.text); !all.empty(); all.pop_back()) {
        const auto& [scope, parameters, body] = all.back();
        if (body == 0 || scope != main_eval.scope ||
            parameters.size() != main_eval.parameters.size())
            continue;
        std::string passed_on;
        for (const std::string_view each : parameters)
            passed_on += fmt::format(", static_cast<decltype({0})&&>({0})", each);
        copy.insert(
            body, fmt::format(
                      " if (::calc::harness::is_watched()) {{ return ::calc::harness::watched_call("
                      "[](auto&&... calc_all) -> decltype(auto) {{ return "
                      "eval(static_cast<decltype(calc_all)>(calc_all)...); }}{}); }}",
                      passed_on));
    }
    return fmt::format("#line 1 {}\n{}\n", string_literal(file.path.string()), copy);
}

// Helpers that lie beside the file are the ones that it includes, unless they are too old.
void take_helpers_from(const fs::path& folder, std::map<std::string, std::string>& headers) {
    std::error_code ignored;
    if (!fs::exists(folder / "calc/testing.hpp", ignored)) return;
    for (const auto& [path, ours] : bundled_helpers()) {
        if (fs::is_regular_file(folder / path, ignored))
            headers[path] = decode(read_file(folder / path));
    }
}

}  // namespace

cpp_program with_harness(const std::string& path, const std::string& tests, values_as shown) {
    const fs::path file = fs::absolute(path).lexically_normal();
    const std::vector<student_file> files = files_from(file);
    const std::optional<eval_mention> found = main_eval_in(files);
    if (!found) throw file_error(printable(path) + " has no function named `eval`");

    const bool is_global = found->scope.empty();
    const bool draws = shown == values_as::pictures;
    std::map<fs::path, std::string> copies;
    for (const student_file& each : files)
        copies[each.path.relative_path()] = watched_copy(each, *found);
    const std::string main =
        std::string(draws ? "#include \"calc/testing/to_dot.hpp\"\n" : "") +
        (tests.empty() ? "#undef main\nint main() {}\n" : "#include \"" + tests + "\"\n") +
        fmt::format(serving_code, is_global ? "" : "namespace " + found->scope + " {",
                    is_global ? "" : "}", is_global ? "" : "::" + found->scope,
                    draws ? "' ' + encoded(to_dot(result))" : "words_for(result, 4'000'000)");

    cpp_program wanted{.headers = bundled_helpers(),
                       .precompiled =
                           "#include \"calc/course/student/harness/links.hpp\"\n"
                           "#include \"calc/course/student/harness/serve.hpp\"\n",
                       .description = main};
    wanted.headers.merge(bundled_under("calc/course/student/harness/"));
    for (const auto& [place, text] : copies) wanted.description += '\0' + place.string() + text;
    wanted.sources = [=](const fs::path& folder) -> std::vector<std::string> {
        const fs::path copy = folder / "copy" / file.relative_path();
        for (const auto& [place, text] : copies) write_if_missing(folder / "copy" / place, text);
        write_file(folder / "main.cpp", main);
        const fs::path beside = copy.parent_path();
        return {tests.empty() ? "-include" : "-iquote",
                tests.empty() ? copy : beside.parent_path(),
                "-iquote",
                beside,
                "-idirafter",
                beside,
                "-idirafter",
                file.parent_path(),
                folder / "main.cpp"};
    };
    return wanted;
}

std::vector<std::string> files_included_by(const std::string& path) {
    std::vector<std::string> paths;
    try {
        for (const student_file& each : files_from(path)) paths.push_back(each.path);
    } catch (const file_error&) {
        return {};  // Building it will say what is wrong.
    }
    return {paths.begin() + 1, paths.end()};
}

evaluator build_cpp_evaluator(const std::string& path, values_as shown) {
    cpp_program wanted = with_harness(path, "", shown);
    take_helpers_from(fs::absolute(path).parent_path(), wanted.headers);
    wanted.options = {"-Dmain=main_of_the_file"};
    const compilation built = compile(toolchain(), wanted);
    if (!built.succeeded()) {
        throw file_error(printable(path) + " does not compile:\n" +
                         first_compile_error(built.messages, fs::path(path).filename().string()));
    }
    evaluator made = evaluator_built_as(path, built.program);
    made.place = built.place;
    return made;
}

}  // namespace calc::detail
