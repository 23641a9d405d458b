#include "calc/course/build/compilation.hpp"

#include <cerrno>
#include <cstring>

#include "calc/base/core/text.hpp"
#include "calc/base/system/io/setup_error.hpp"
#include "calc/course/build/bundle.hpp"
#include "calc/course/build/compile_error.hpp"

namespace calc::detail {
namespace {

namespace fs = std::filesystem;

// Given -include first.hpp, both GCC and Clang read first.hpp.gch in its place, if it is there.
constexpr const char* first_header = "first.hpp";
constexpr const char* first_header_compiled = "first.hpp.gch";

// A file of further options, which the compiler reads in place of @FILE.
constexpr const char* quick_options = "quick-options";

// Each of these saves some time, and is used if a trial shows that the compiler has it. The user's
// options may add files, and then the one source is not the whole program.
void write_quick_options(const toolchain& tools, const fs::path& folder) {
    const std::string file = folder / quick_options;
    std::string chosen = "\n";
    if ((environment_variable("CXXFLAGS") + environment_variable("LDFLAGS")).empty()) {
        write_file(folder / "trial.cpp", "int main() {}\n");
        for (const char* options : {"-fwhole-program -ffold-simple-inlines\n",
                                    "--param=ggc-min-heapsize=1000000\n", "-fuse-ld=gold\n"}) {
            write_file(file, options);
            const ended_process trial =
                tools.compile({"@" + file, folder / "trial.cpp"}, folder / "trial");
            if (trial.succeeded() && trial.out.empty()) chosen += options;
        }
    }
    write_file(file, chosen);
}

std::string description_of_headers(const toolchain& tools, const cpp_program& wanted) {
    std::string text = tools.description() + wanted.precompiled;
    for (const std::string& each : wanted.options) text += '\0' + each;
    for (const auto& [path, header] : wanted.headers)
        text.append('\0' + path + '\0').append(header);
    return text;
}

made_from write_headers(const toolchain& tools, const cpp_program& wanted, const fs::path& folder) {
    for (const auto& [path, text] : wanted.headers) write_if_missing(folder / path, text);
    write_quick_options(tools, folder);
    write_file(folder / first_header, wanted.precompiled);
    // Precompiling pays only from the second use on.
    if (cache_folder().empty()) return std::vector<std::string>();

    std::vector<std::string> arguments = wanted.options;
    arguments.insert(arguments.end(), {"-I", folder, "-x", "c++-header", folder / first_header});
    const fs::path product = folder / first_header_compiled;
    if (tools.compile(arguments, product).succeeded()) return sources_of(product);
    std::error_code ignored;
    fs::remove(product, ignored);
    return std::nullopt;
}

// Whether a compiler that failed found fault with the code. If it was killed, or ran out of memory
// or of room, it has not. A line that starts with a space only quotes the code.
bool blames_the_code(const ended_process& run) {
    bool has_error = false;
    for (const std::string_view line : split(run.out, '\n')) {
        if (line.starts_with(' ') && !line.ends_with("referenced from:")) continue;
        if (line.ends_with(std::strerror(ENOSPC)) || line.ends_with(std::strerror(EDQUOT)) ||
            line.ends_with(std::strerror(ENOMEM)) || line.ends_with(std::strerror(EFBIG)))
            return false;
        has_error = has_error || is_error_in_code(line);
    }
    return run.how == ended_process::exited && has_error;
}

// Throws a setup_error if the compiler cannot build our own stage 4. A success is remembered.
void check_toolchain(const toolchain& tools) {
    const cache_entry trial("stage 4" + tools.description(), [&](const fs::path& folder) {
        tools.check(folder);
        for (const auto& [path, text] : bundled_helpers()) write_if_missing(folder / path, text);
        write_file(folder / "stage4.hpp", bundled("calc/stages/recursion.hpp"));
        write_file(folder / "stage4.cpp", "#include \"stage4.hpp\"\nint main() {}\n");
        const ended_process run =
            tools.compile_and_link({"-I", folder, folder / "stage4.cpp"}, folder / "stage4");
        if (run.succeeded()) return sources_of(folder / "stage4");
        throw setup_error(
            "the compiler cannot build calc's own stage 4; check CXX, CXXFLAGS and LDFLAGS\n" +
            first_compile_error(run.out, "stage4.hpp"));
    });
}

// The compiler's messages, with each of our headers under the path that includes it.
std::string messages_of(const ended_process& run, const fs::path& headers) {
    std::string text = run.out;
    const auto says = [&](const char* part) { return text.find(part) != std::string::npos; };

    if (says("words_of_term") && (says("undefined reference") || says("ndefined symbol"))) {
        return "error: calc::read needs calc's library, and only its headers are used here. Write "
               "the term in C++: `calc parse --to cpp -e 'TEXT'` prints it.\n";
    }
    const std::string prefix = headers / "";
    for (auto at = text.find(prefix); at != std::string::npos; at = text.find(prefix, at))
        text.erase(at, prefix.size());
    return text;
}

}  // namespace

compilation compile(const toolchain& tools, const cpp_program& wanted) {
    const cache_entry headers(description_of_headers(tools, wanted), [&](const fs::path& folder) {
        return write_headers(tools, wanted, folder);
    });
    const fs::path first = headers.folder() / first_header;

    std::optional<std::string> refusal;
    const auto fill = [&](const fs::path& folder) -> made_from {
        std::vector<std::string> arguments = wanted.options;
        arguments.insert(arguments.end(), {"-I", headers.folder(), "-include", first});
        for (std::string& each : wanted.sources(folder)) arguments.push_back(std::move(each));
        arguments.push_back("@" + (headers.folder() / quick_options).string());
        ended_process run = tools.compile_and_link(arguments, folder / "program");
        if (!run.succeeded() && !blames_the_code(run)) {
            arguments.pop_back();  // The quick options need more memory.
            run = tools.compile_and_link(arguments, folder / "program");
        }
        if (run.succeeded()) return sources_of(folder / "program");
        check_toolchain(tools);
        if (!blames_the_code(run)) {
            throw setup_error(
                "the compiler was stopped, perhaps for lack of memory or of room in " +
                printable(folder.parent_path().string()) + "\n" + first_compile_error(run.out, ""));
        }
        refusal = messages_of(run, headers.folder());
        return std::nullopt;
    };
    // The compiler does not list what is in a precompiled header, so the stamp stands for that.
    const auto place = std::make_shared<const cache_entry>(
        first.string() + stamp_of(first) + wanted.description, fill);
    if (refusal) return {{}, *refusal, nullptr};
    return {place->folder() / "program", "", place};
}

}  // namespace calc::detail
