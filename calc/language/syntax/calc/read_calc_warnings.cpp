// The calculator syntax: the warning for a comma that ends a form where OCaml's would not.
#include <fmt/format.h>

#include "calc/base/core/text.hpp"
#include "calc/language/syntax/calc/calc_parser.hpp"

namespace calc::detail {

// Where several forms end at one token, this is called for the innermost first.
void calc_parser::end_open_form(span keyword, span start, span tail) {
    const span whole = tokens_.since(start);
    last_open_ = {keyword, whole, whole.end == last_open_.whole.end ? last_open_.tail : tail.begin};
}

bool calc_parser::ends_open_form() const {
    if (last_open_.whole.end != tokens_.previous().where.end) return false;
    const std::string_view keyword = tokens_.file().text_of(last_open_.keyword);
    return keyword == "let" || keyword == "fun" || keyword == "if" || keyword == ":=";
}

void calc_parser::warn_of_comma(const open_form& ended, span comma, span rest) {
    if (result_.warning) return;
    const auto text = [&](span part) {
        return shorten(on_one_line(shorten(tokens_.file().text_of(part), 200)), 30);
    };
    const std::string head = text({ended.whole.begin, ended.tail});
    const std::string tail = text({ended.tail, ended.whole.end});
    result_.warning =
        fault(error_kind::syntax,
              fmt::format("this comma ends the `{}` before it, but in OCaml it would not",
                          text(ended.keyword)),
              comma,
              fmt::format("it is read as `(({0} {1}), {2})`, and by OCaml as `({0} ({1}, {2}))`",
                          head, tail, text(rest)));
}

}  // namespace calc::detail
