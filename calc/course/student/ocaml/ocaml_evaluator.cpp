#include "calc/course/student/ocaml/ocaml_evaluator.hpp"

#include "calc/base/core/text.hpp"
#include "calc/base/system/io/io.hpp"
#include "calc/base/system/io/process.hpp"
#include "calc/base/system/io/setup_error.hpp"
#include "calc/course/build/bundle.hpp"
#include "calc/course/build/cache.hpp"

namespace calc::detail {
namespace {

namespace fs = std::filesystem;

constexpr const char* advice = "install OCaml (the package ocaml-nox)";

std::string indented(std::string_view text) {
    std::string lines;
    for (const std::string_view line : split(trim(text.substr(0, 4'000)), '\n'))
        lines += "\n  " + printable(shorten(line, 200));
    return lines;
}

[[noreturn]] void refuse(const std::string& path, std::string_view reason) {
    throw file_error("OCaml cannot load " + printable(path) + ":" + indented(reason));
}

ended_process run_to_its_end(const std::string& path, launch wanted, const std::string& input) {
    wanted.input = input;
    ended_process run = run_process(wanted, advice);
    if (run.how == ended_process::out_of_time) refuse(path, "it never gets to its end");
    if (run.how == ended_process::out_of_memory)
        refuse(path, "it uses more than " + in_bytes(wanted.most_memory) + " of memory");
    return run;
}

// A toplevel that has our modules in it. The one that `ocaml` starts hides the type checker.
made_from make_toplevel(const fs::path& folder) {
    std::vector<std::string> words{
        "ocamlmktop", "-o",    folder / "toplevel", "-w", "-a", "-I", folder,
        "-I",         "+unix", "unix.cma"};
    for (const std::string name : {"answer", "source", "uses", "phrases", "adapter", "survey"}) {
        const std::string file = "calc_" + name + ".ml";
        write_file(folder / file, bundled("calc/course/student/ocaml/" + file));
        words.push_back(folder / file);
    }
    write_file(folder / "survey.ml", "Calc_survey.main ()");
    write_file(folder / "uses.ml", "Calc_uses.main ()");
    const ended_process run = run_process({.words = words}, advice);
    if (!run.succeeded())
        throw setup_error("calc needs OCaml 4.13 or later, with compiler-libs:" +
                          indented(run.err));
    return std::vector<std::string>();
}

cache_entry our_toplevel() {
    const std::string version = run_process({.words = {"ocaml", "-version"}}, advice).out;
    return {version + environment_variable("PATH"), make_toplevel};
}

launch launch_of_script(const fs::path& ours, const char* script) {
    return launch_of_file({ours / "toplevel", "-w", "-a", "-alert", "-all", "-color", "never", "-I",
                           ours, ours / script});
}

std::string survey(const std::string& path, const fs::path& folder) {
    const cache_entry tools = our_toplevel();
    const fs::path& ours = tools.folder();
    const launch toplevel = launch_of_script(ours, "survey.ml");
    const ended_process run = run_to_its_end(
        path, toplevel, path + '\0' + folder.string() + '\0' + (ours / "calc_answer.ml").string());
    // The student's phrases run in a process of their own, so they cannot keep ours from reporting.
    if (run.out.empty() || run.out.starts_with("setup\n"))
        throw setup_error("OCaml stopped, perhaps for lack of memory or of room:" +
                          indented(run.out + run.err));
    return run.out;
}

}  // namespace

file_uses files_used_by_ocaml(const std::vector<std::string>& paths) {
    if (paths.empty()) return {};
    file_uses uses;
    try {
        const cache_entry tools = our_toplevel();
        launch toplevel = launch_of_script(tools.folder(), "uses.ml");
        for (const std::string& path : paths) toplevel.input += path + '\0';
        const std::string answer = run_process(toplevel).out;
        const std::vector<std::string_view> pairs = split(answer, '\0');
        for (std::size_t at = 0; at + 1 < pairs.size(); at += 2)
            uses[std::string(pairs[at])].emplace_back(pairs[at + 1]);
    } catch (const file_error&) {
        return {};  // With no OCaml, building each file will say so.
    }
    return uses;
}

// Nothing is kept for another time, since the file's phrases may depend on anything.
evaluator build_ocaml_evaluator(const std::string& path) {
    std::string verdict;
    const auto place =
        std::make_shared<const cache_entry>(fs::absolute(path), [&](const fs::path& folder) {
            verdict = survey(path, folder);
            return made_from();
        });
    if (verdict.starts_with("no-eval")) {
        throw file_error(printable(path) +
                         " has no function named `eval`\n"
                         "  hint: if the evaluator has another name, add `let eval = that_name`; "
                         "a file that is only there for another to #use is no submission");
    }
    if (!verdict.starts_with("fits ")) refuse(path, verdict.substr(verdict.find('\n') + 1));

    const fs::path program = place->folder() / "evaluator";
    evaluator built{.path = path,
                    .has = abilities_in(verdict),
                    .program = launch_of_file({program}),
                    .place = place};
    built.has.largest_integer = INT64_MAX / 2;
    if (!exists(program)) built.program.words = {"ocaml", "-w", "-a", program.string() + ".ml"};
    const ended_process trial = run_to_its_end(path, built.program, "");
    if (!trial.succeeded()) refuse(path, trial.err);
    return built;
}

}  // namespace calc::detail
