// This folder is the one way to somebody's evaluator, be it a file of C++ or OCaml, or a command.
// Each becomes a program that reads a term a line and writes an answer a line. This file says what
// that program has, and examinee.hpp gets its replies. as_strategy/ lets the engine's views use it.
#pragma once

#include <map>
#include <memory>

#include "calc/base/core/options.hpp"
#include "calc/base/system/io/process.hpp"
#include "calc/course/build/cache.hpp"

namespace calc::detail {

// A file's compiler tells us these. A command is taken to have stage 4.
struct abilities {
    std::map<std::string, std::size_t, std::less<>>
        constructors{};  // Each with its number of fields.
    bool names_are_letters = true;
    bool takes_assignment = true;  // An evaluator that substitutes has `eval(t)`.
    bool can_be_watched = false;   // It speaks the protocol of harness/watch.hpp too.
    std::int64_t largest_integer = INT64_MAX;

    int stage() const;
    // The constructors of stage 4 that it lacks, those that it has beyond stage 4, and those of the
    // latter that are in no stage of ours.
    std::vector<std::string> lacking() const;
    std::vector<std::string> beyond_stage_4() const;
    std::vector<std::string> its_own() const;
};

// Reads a line such as `words assignment Constant/1 Let/3`. The other choices are `letters`,
// `alone`.
abilities abilities_in(std::string_view description);

struct evaluator {
    std::string path;  // Empty for a command.
    abilities has;
    launch program;
    syntax_kind syntax = syntax_kind::ocaml;  // What a command reads. A file is sent words.
    std::shared_ptr<const cache_entry>
        place{};  // The program is there for as long as this is held.

    bool is_file() const { return !path.empty(); }
};

// What the value of a phrase is to be sent back as, under --evaluator.
enum class values_as { words, pictures };

bool is_evaluator_source(std::string_view path);
// Whether a file of this name could be traced and drawn, which is known without building it.
bool could_be_watched(std::string_view path);

// By the path of each file, those that it uses, however indirectly. Nothing is built or run, and a
// file that cannot be read uses nothing.
using file_uses = std::map<std::string, std::vector<std::string>>;
file_uses files_used_by(const std::vector<std::string>& paths);

// Throws a file_error if the file cannot be built, and a setup_error if that is the machine's
// fault.
evaluator evaluator_in_file(const std::string& path, values_as shown = values_as::words);
evaluator evaluator_run_by(std::vector<std::string> command,
                           syntax_kind syntax = syntax_kind::ocaml);

// How a program that was built from a file is started.
launch launch_of_file(std::vector<std::string> words);
// Asks a program that was built from C++ what it has.
evaluator evaluator_built_as(const std::string& path, const std::string& program);

}  // namespace calc::detail
