// The name of a variable. Equal names share one string, so comparing two is comparing pointers.
#pragma once

#include <functional>
#include <string>
#include <string_view>

namespace calc {

class name {
public:
    name() = default;
    name(std::string_view text);
    name(const std::string& text) : name(std::string_view(text)) {}
    name(const char* text) : name(std::string_view(text)) {}
    name(char letter) : name(std::string_view(&letter, 1)) {}

    // A name that differs from every other, even from one that is spelt the same.
    static name fresh(std::string_view text);

    std::string_view text() const { return text_ ? std::string_view(*text_) : std::string_view(); }
    bool operator==(const name&) const = default;

private:
    friend struct std::hash<name>;
    const std::string* text_ = nullptr;
};

}  // namespace calc

template <>
struct std::hash<calc::name> {
    std::size_t operator()(calc::name var) const noexcept {
        return std::hash<const void*>()(var.text_);
    }
};
