#include "calc/course/student/cpp/cpp_evaluator.hpp"

#include <fmt/format.h>

#include <cctype>
#include <range/v3/algorithm/contains.hpp>

#include "calc/base/core/text.hpp"
#include "calc/base/system/io/io.hpp"
#include "calc/course/build/bundle.hpp"
#include "calc/course/build/compile_error.hpp"
#include "calc/course/student/cpp/watched_source.hpp"
#include "calc/course/student/ocaml/ocaml_evaluator.hpp"

namespace calc::detail {
namespace {

namespace fs = std::filesystem;

// An evaluator that substitutes has no assignment, so its `eval` takes the term alone.
constexpr std::string_view main_of_evaluator = R"(#undef main
#include <calc/course/student/harness/answer.hpp>
int main() {{
    calc::helpers::detail::answer_each_line<{0}term>([](const auto& t) {{
        if constexpr (requires {{ {0}eval(t); }} && !requires {{ {0}eval(t, {{}}); }})
            return {0}eval(t);
        else
            return {0}eval(t, {{}});
    }});
}}
)";

bool has(std::string_view text, std::string_view part) {
    return text.find(part) != std::string::npos;
}

// The words of the code and its braces, with a space between them. Comments are left out.
std::string words_of(std::string_view text) {
    std::string code;
    bool is_comment = false;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const std::string_view two = text.substr(at, 2);
        const char c = text[at];
        if (two == "/*" || is_comment) {
            is_comment = two != "*/";
        } else if (two == "//") {
            at = std::min(text.find('\n', at), text.size());
        } else if (std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_' || two == "::" ||
                   (c == ':' && code.ends_with(':'))) {
            code += c;
            continue;
        }
        if (!code.ends_with(' ')) code += ' ';
        if (!is_comment && (c == '{' || c == '}')) code += {c, ' '};
    }
    return code + ' ';
}

// The namespaces that are open where `eval` is first named, as in calc::recursion::.
std::string namespace_of_eval(std::string_view code) {
    std::vector<std::string> open;
    const std::vector<std::string_view> words = split(code, ' ');
    for (std::size_t at = 0; at < words.size() && words[at] != "eval"; ++at) {
        const bool is_named = at >= 2 && words[at - 2] == "namespace";
        if (words[at] == "{") open.push_back(is_named ? std::string(words[at - 1]) + "::" : "");
        if (words[at] == "}" && !open.empty()) open.pop_back();
    }
    std::string qualifier = "::";
    for (const std::string& each : open) qualifier += each;
    return qualifier;
}

}  // namespace

built_evaluator::built_evaluator(const std::string& path, std::string_view text,
                                 const std::vector<std::string>& options) {
    command_.output = 3;
    if (is_ocaml_source(path)) {
        build_ocaml(path);
        return;
    }
    const std::string code = words_of(text);
    if (!has(code, " eval ")) throw file_error(printable(path) + " has no function named `eval`");
    for (const std::string each : {"Constant", "Multiplication", "Addition", "Variable", "Let",
                                   "Iszero", "If", "Lambda", "Apply", "Letrec"}) {
        if (has(code, " " + each + " ")) constructors_.push_back(each);
    }
    build_cpp(path, text, fmt::format(main_of_evaluator, namespace_of_eval(code)), options);
}

void built_evaluator::build_cpp(const std::string& path, std::string_view text,
                                const std::string& main, std::vector<std::string> options) {
    options.emplace_back("-Dmain=main_of_the_file");
    const fs::path file = fs::absolute(path);
    std::error_code ignored;
    // Helpers that lie beside the file are the ones that it includes, unless they are too old.
    const bool has_helpers =
        fs::exists(file.parent_path() / "calc/course/student/harness/watch.hpp", ignored);
    const std::string watched = watched_source(file.string(), text);
    const auto sources = [&](const fs::path& folder) -> std::vector<std::string> {
        write_file(folder / "watched.hpp", watched);
        write_file(folder / "main.cpp", main);
        return {"-include", folder / "watched.hpp", has_helpers ? "-iquote" : "-idirafter",
                file.parent_path(), folder / "main.cpp"};
    };
    const compilation built = compile(
        toolchain(), {.headers = bundled_helpers(),
                      .precompiled = has_helpers ? "" : "calc/course/student/harness/answer.hpp",
                      .options = options,
                      .sources = sources,
                      .description = file.string() + '\0' + main + watched});
    if (!built.succeeded()) {
        throw file_error(printable(path) + " does not compile:\n" +
                         first_compile_error(built.messages, file.filename().string()));
    }
    place_ = built.place;
    command_.words = {built.program};
}

// Nothing is kept for another time, since the file's phrases may depend on anything.
void built_evaluator::build_ocaml(const std::string& path) {
    place_ = std::make_shared<const cache_entry>(fs::absolute(path), [&](const fs::path& folder) {
        const ocaml_evaluator built = build_ocaml_evaluator(path, folder);
        command_.words = built.command;
        constructors_ = built.constructors;
        names_are_letters_ = built.names_are_letters;
        return made_from();
    });
}

int built_evaluator::stage() const {
    const auto knows = [&](const char* each) { return ranges::contains(constructors_, each); };
    if (knows("Letrec")) return 4;
    if (knows("Lambda")) return 3;
    return knows("Iszero") ? 2 : 1;
}

bool is_ocaml_source(std::string_view path) {
    return path.ends_with(".ml") || path.ends_with(".ML");
}

bool is_evaluator_source(std::string_view path) {
    constexpr std::string_view endings[] = {".hpp", ".cpp", ".h", ".cc"};
    return is_ocaml_source(path) || ranges::contains(endings, fs::path(path).extension().string());
}

}  // namespace calc::detail
