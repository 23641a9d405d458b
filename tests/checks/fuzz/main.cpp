// What libFuzzer calls. It leaves alone the arguments that start with two dashes, which are ours:
//
//     --target=NAME     which target to run
//     --seeds=FOLDER    first write the target's seeds there, from the programs under the
//                       working folder's tests/programs/ and notes/examples/
#include <filesystem>
#include <range/v3/algorithm/find.hpp>
#include <set>

#include "calc/base/system/io/io.hpp"
#include "tests/checks/fuzz/checks.hpp"
#include "tests/checks/fuzz/targets.hpp"

namespace calc::detail::fuzz {
namespace {

namespace fs = std::filesystem;

struct target {
    std::string_view name;
    void (*try_input)(std::string_view bytes);
    std::vector<std::string> (*seeds)(const source& program);
};

template <syntax_kind syntax>
constexpr target term_target(std::string_view name) {
    return {name, [](std::string_view bytes) { try_terms(bytes, syntax); },
            [](const source& program) { return term_seeds(program, syntax); }};
}

void try_files(std::string_view bytes) {
    try_decoder(bytes);
    try_sexprs(bytes);
    try_test_file(bytes);
    if (chooser(bytes).below(16) == 0) try_history(bytes);  // It needs a real file, which is slow.
}

constexpr target targets[] = {term_target<syntax_kind::calc>("calc"),
                              term_target<syntax_kind::ocaml>("ocaml"),
                              term_target<syntax_kind::flang>("flang"),
                              {"files", try_files, file_seeds},
                              {"schlac", try_schlac, schlac_seeds}};

const target* chosen = nullptr;

void write_seeds(const fs::path& folder) {
    std::set<std::string> seeds;  // Sorted, so that each run starts alike.
    for (const char* programs : {"tests/programs", "notes/examples"}) {
        for (const fs::directory_entry& file : fs::recursive_directory_iterator(programs)) {
            if (!file.is_regular_file()) continue;
            for (const std::string& seed : chosen->seeds({file.path(), read_file(file.path())}))
                seeds.insert(seed);
        }
    }
    require(!seeds.empty(), "each target has seeds");
    int count = 0;
    for (const std::string& seed : seeds) write_file(folder / std::to_string(++count), seed);
}

std::string_view option(const std::vector<std::string_view>& words, std::string_view prefix) {
    for (const std::string_view word : words) {
        if (word.starts_with(prefix)) return word.substr(prefix.size());
    }
    return {};
}

}  // namespace

extern "C" {

std::size_t LLVMFuzzerMutate(char* data, std::size_t size, std::size_t max_size);

int LLVMFuzzerInitialize(const int* count, char*** arguments) {
    const std::vector<std::string_view> words(*arguments, *arguments + *count);
    chosen = ranges::find(targets, option(words, "--target="), &target::name);
    require(chosen != std::end(targets), "--target= names a target");
    if (const auto folder = option(words, "--seeds="); !folder.empty()) write_seeds(folder);
    return 0;
}

int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
    chosen->try_input({data, size});
    return 0;
}

std::size_t LLVMFuzzerCustomMutator(char* data, std::size_t size, std::size_t max_size,
                                    unsigned seed) {
    if (seed % 2 == 0) return LLVMFuzzerMutate(data, size, max_size);
    return rearranged({data, size}, seed).copy(data, max_size);
}

}  // extern "C"

}  // namespace calc::detail::fuzz
