#include "calc/course/grade/source_file.hpp"

#include <fmt/format.h>

#include <cctype>
#include <range/v3/algorithm/contains.hpp>

#include "calc/base/core/text.hpp"
#include "calc/base/system/io/io.hpp"
#include "calc/course/grade/bundle.hpp"
#include "calc/course/grade/compile_error.hpp"
#include "calc/course/grade/evaluator/watched_source.hpp"

namespace calc::detail {
namespace {

namespace fs = std::filesystem;

// An evaluator that substitutes has no assignment, so its `eval` takes the term alone.
constexpr std::string_view main_of_evaluator = R"(#undef main
#include <calc/stages/helpers/answer.hpp>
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
std::string words_of(std::string_view text, bool is_ocaml) {
    std::string code;
    int depth = 0;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const std::string_view two = text.substr(at, 2);
        const char c = text[at];
        if (two == (is_ocaml ? "(*" : "/*")) {
            depth = is_ocaml ? depth + 1 : 1;
        } else if (depth > 0) {
            if (two == (is_ocaml ? "*)" : "*/")) --depth;
        } else if (!is_ocaml && two == "//") {
            at = std::min(text.find('\n', at), text.size());
        } else if (std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_' || two == "::" ||
                   (c == ':' && code.ends_with(':'))) {
            code += c;
            continue;
        }
        if (!code.ends_with(' ')) code += ' ';
        if (depth == 0 && (c == '{' || c == '}')) code += {c, ' '};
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
    const bool is_ocaml = path.ends_with(".ml");
    const std::string code = words_of(text, is_ocaml);
    if (!has(code, " eval ")) throw file_error(printable(path) + " has no function named `eval`");
    stage_ = has(code, " Letrec ") ? 4 : has(code, " Lambda ") ? 3 : has(code, " Iszero ") ? 2 : 1;
    for (const std::string each : {"Constant", "Multiplication", "Addition", "Variable", "Let",
                                   "Iszero", "If", "Lambda", "Apply", "Letrec"}) {
        if (has(code, " " + each + " ")) constructors_.push_back(each);
    }
    command_.output = 3;
    if (is_ocaml)
        build_ocaml(path, text);
    else
        build_cpp(path, text, fmt::format(main_of_evaluator, namespace_of_eval(code)), options);
}

void built_evaluator::build_cpp(const std::string& path, std::string_view text,
                                const std::string& main, std::vector<std::string> options) {
    options.emplace_back("-Dmain=main_of_the_file");
    const fs::path file = fs::absolute(path);
    std::error_code ignored;
    // Helpers that lie beside the file are the ones that it includes, unless they are too old.
    const bool has_helpers =
        fs::exists(file.parent_path() / "calc/stages/helpers/watch.hpp", ignored);
    const std::string watched = watched_source(file.string(), text);
    const auto sources = [&](const fs::path& folder) -> std::vector<std::string> {
        write_file(folder / "watched.hpp", watched);
        write_file(folder / "main.cpp", main);
        return {"-include", folder / "watched.hpp", has_helpers ? "-iquote" : "-idirafter",
                file.parent_path(), folder / "main.cpp"};
    };
    const compilation built =
        compile(toolchain(), {.headers = bundled_helpers(),
                              .precompiled = has_helpers ? "" : "calc/stages/helpers/answer.hpp",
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

void built_evaluator::build_ocaml(const std::string& path, std::string_view text) {
    std::string file_name = printable(path);
    std::erase(file_name, '"');
    std::string script =
        "# 1 \"" + file_name + "\"\n" + std::string(text) + "\n;;\n# 1 \"the grader\"\n";
    const std::string answerer = bundled("calc/course/grade/answer.ml");
    for (const std::string_view line : split(answerer, '\n')) {
        const bool is_later = line.starts_with("(*") && line[3] == '*' && line[2] - '0' > stage_;
        const std::vector<std::string_view> pieces = split(line, '"');
        const bool is_lacking =
            has(line, "| \"") && !ranges::contains(constructors_, std::string(pieces[1]));
        script += std::string(is_later || is_lacking ? "" : line) + "\n";
    }
    place_ = std::make_shared<const cache_entry>(script, [&](const fs::path& folder) {
        write_file(folder / "evaluator.ml", script);
        return std::vector<std::string>();
    });
    command_.words = {"ocaml", "-w", "-a", place_->folder() / "evaluator.ml"};

    launch trial = command_;
    trial.patience = seconds(8);
    const ended_process run = run_process(trial, "install OCaml (the package ocaml-nox)");
    if (run.succeeded()) return;
    std::string reason =
        run.how == ended_process::out_of_time ? "\n  it never gets to its end" : "";
    for (const std::string_view line : split(trim(run.err), '\n'))
        reason += "\n  " + printable(shorten(line, 200));
    if (has(reason, "\"the grader\""))
        reason +=
            "\n  hint: the types must be those of the notes, with `eval t g` taking a list for g";
    throw file_error("OCaml cannot load " + printable(path) + ":" + reason);
}

bool is_evaluator_source(std::string_view path) {
    constexpr std::string_view endings[] = {".hpp", ".cpp", ".h", ".cc", ".ml"};
    return ranges::contains(endings, fs::path(path).extension().string());
}

}  // namespace calc::detail
