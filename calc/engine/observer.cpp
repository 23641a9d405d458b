#include "calc/engine/observer.hpp"

#include <fmt/format.h>

#include "calc/base/core/text.hpp"

namespace calc::detail {

namespace {

std::string filled_in(std::string_view words, name var) {
    return fmt::format(fmt::runtime(words), shorten(var.text(), 40));
}

}  // namespace

std::string function_title(name self) {
    return self == name() ? "lambda" : shorten(self.text(), 40);
}

void remark(std::string_view words, name var, object g) {
    if (now.watcher != nullptr && !words.empty()) now.watcher->remark(filled_in(words, var), g);
}

void note(std::string_view words, name var) {
    if (now.watcher != nullptr) now.watcher->note(filled_in(words, var));
}

}  // namespace calc::detail
