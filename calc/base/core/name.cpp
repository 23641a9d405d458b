#include "calc/base/core/name.hpp"

#include <deque>
#include <mutex>
#include <unordered_map>

namespace calc {
namespace {

struct name_table {
    std::mutex lock;
    std::deque<std::string> texts;
    std::unordered_map<std::string_view, const std::string*> by_text;
};

// Never destroyed, so that a name in a static variable is good to the end.
name_table& table() {
    static auto* const instance = new name_table;
    return *instance;
}

}  // namespace

name::name(std::string_view text) {
    name_table& names = table();
    const std::lock_guard guard(names.lock);
    if (const auto known = names.by_text.find(text); known != names.by_text.end()) {
        text_ = known->second;
    } else {
        text_ = &names.texts.emplace_back(text);
        names.by_text.emplace(*text_, text_);
    }
}

name name::fresh(std::string_view text) {
    name_table& names = table();
    const std::lock_guard guard(names.lock);
    name result;
    result.text_ = &names.texts.emplace_back(text);
    return result;
}

}  // namespace calc
