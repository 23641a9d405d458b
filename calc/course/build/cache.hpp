// Keeps what was slow to make, in a folder of the user's own. Many processes may share it.
//
// An entry is the folder KEY, where KEY is a hash of what was asked for. It is whole once it has
// the file `inputs`, a line for each file that it holds or was made from. Beside it is KEY.lock,
// which is locked by the one process that fills or removes the entry, or by all those that use it.
#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "calc/base/system/io/io.hpp"

namespace calc::detail {

// Its value, or nothing if it is not set.
std::string environment_variable(const char* variable);

// A text that changes whenever the file does, even if it keeps its date. Empty if there is no file.
std::string stamp_of(const std::filesystem::path& file);

// calc in XDG_CACHE_HOME or ~/.cache, made if need be. Empty if it is not the user's alone.
std::filesystem::path cache_folder();

// The files that something was made from, or nothing if it is not worth keeping.
using made_from = std::optional<std::vector<std::string>>;

// Its folder stays as it is while this lives. With no cache, that is a temporary folder.
class cache_entry {
public:
    using filler = std::function<made_from(const std::filesystem::path& empty_folder)>;

    // Calls `fill` unless there is an entry for `description` whose inputs have not changed.
    cache_entry(const std::string& description, const filler& fill);
    cache_entry(const cache_entry&) = delete;
    cache_entry& operator=(const cache_entry&) = delete;
    ~cache_entry();

    const std::filesystem::path& folder() const { return folder_; }

private:
    cache_entry() = default;
    void make(const filler& fill);

    std::filesystem::path folder_;
    open_file lock_;
    bool is_discarded_ = false;
};

}  // namespace calc::detail
