#include "calc/course/build/compilation.hpp"

#include "calc/base/core/text.hpp"
#include "calc/base/system/io/setup_error.hpp"
#include "calc/course/build/bundle.hpp"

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
    const bool has_first = !wanted.precompiled.empty();
    write_file(folder / first_header, has_first ? "#include \"" + wanted.precompiled + "\"\n" : "");
    // Precompiling pays only from the second use on.
    if (!has_first || cache_folder().empty()) return std::vector<std::string>();

    std::vector<std::string> arguments = wanted.options;
    arguments.insert(arguments.end(), {"-I", folder, "-x", "c++-header", folder / first_header});
    const fs::path product = folder / first_header_compiled;
    if (tools.compile(arguments, product).succeeded()) return sources_of(product);
    std::error_code ignored;
    fs::remove(product, ignored);
    return std::nullopt;
}

// The compiler's messages, with each of our headers under the path that includes it.
std::string messages_of(const ended_process& run, const fs::path& headers) {
    std::string text = run.out;
    const auto says = [&](const char* part) { return text.find(part) != std::string::npos; };
    if (says("No space left on device") || says("Disk quota exceeded"))
        throw setup_error("there is no room to compile in " +
                          printable(headers.parent_path().string()));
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
        arguments.insert(arguments.end(), {"-I", headers.folder(), "-include", first,
                                           "@" + (headers.folder() / quick_options).string()});
        for (std::string& each : wanted.sources(folder)) arguments.push_back(std::move(each));
        const ended_process run = tools.compile_and_link(arguments, folder / "program");
        if (run.succeeded()) return sources_of(folder / "program");
        refusal = messages_of(run, headers.folder());
        tools.check(folder);
        return std::nullopt;
    };
    // The compiler does not list what is in a precompiled header, so the stamp stands for that.
    const auto place = std::make_shared<const cache_entry>(
        first.string() + stamp_of(first) + wanted.description, fill);
    if (refusal) return {{}, *refusal, nullptr};
    return {place->folder() / "program", "", place};
}

}  // namespace calc::detail
