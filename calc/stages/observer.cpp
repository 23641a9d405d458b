#include "calc/stages/observer.hpp"

#include <fmt/core.h>

#include "calc/core/text.hpp"

namespace calc::detail {

void remark(std::string_view words, name var, object g) {
    if (now.watcher == nullptr || words.empty()) return;
    now.watcher->remark(fmt::format(fmt::runtime(words), shorten(var.text(), 40)), g);
}

}  // namespace calc::detail
