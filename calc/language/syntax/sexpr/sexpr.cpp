#include "calc/language/syntax/sexpr/sexpr.hpp"

#include <algorithm>
#include <array>
#include <range/v3/algorithm/move.hpp>

#include "calc/base/core/text.hpp"
#include "calc/base/memory/stack.hpp"
#include "calc/language/syntax/reading.hpp"
#include "calc/language/syntax/sexpr/sexpr_atom.hpp"

namespace calc::detail {
namespace {

constexpr std::string_view openers = "([{";
constexpr std::string_view closers = ")]}";

// A longer mark comes before one that it starts with.
constexpr std::array<std::pair<std::string_view, std::string_view>, 11> abbreviations{{
    {"'", "quote"},
    {"‘", "quote"},
    {"’", "quote"},
    {"`", "quasiquote"},
    {",@", "unquote-splicing"},
    {",", "unquote"},
    {"#'", "syntax"},
    {"#`", "quasisyntax"},
    {"#,@", "unsyntax-splicing"},
    {"#,", "unsyntax"},
    {"#&", "box"},
}};

class sexpr_reader {
public:
    explicit sexpr_reader(const source& file) : file_(file), text_(file.text) {}

    // file = language? datum*, with blanks before and after each
    sexpr_file read_all() {
        skip_blanks(0);
        if (skip("#lang")) read_language();
        for (skip_blanks(0); at_ < text_.size(); skip_blanks(0)) result_.data.push_back(read(0));
        for (datum& each : result_.data) join_tails(each);
        return std::move(result_);
    }

private:
    bool skip(std::string_view mark) {
        if (!text_.substr(at_).starts_with(mark)) return false;
        at_ += mark.size();
        return true;
    }
    bool at_one_of(std::string_view characters) const {
        return at_ < text_.size() && characters.find(text_[at_]) != std::string_view::npos;
    }
    span here() const { return file_.at(at_, std::min(at_ + 1, text_.size())); }

    // language = "#lang" word*
    void read_language() {
        const std::size_t end = std::min(text_.find_first_of("\n;([{#", at_), text_.size());
        for (skip_spaces(); at_ < end; skip_spaces()) {
            if (!result_.language.empty()) result_.language += ' ';
            for (std::size_t next = at_; at_ < end && !is_space(next_character(text_, next));
                 at_ = next) {
                result_.language += text_.substr(at_, next - at_);
            }
        }
    }

    void skip_spaces() {
        for (std::size_t next = at_; at_ < text_.size() && is_space(next_character(text_, next));)
            at_ = next;
    }

    // blanks = (space | (";" | "#! " | "#!/") rest-of-line | block-comment | "#;" datum)*
    void skip_blanks(std::size_t depth) {
        for (skip_spaces(); at_one_of(";#"); skip_spaces()) {
            if (skip(";") || skip("#! ") || skip("#!/")) {
                const std::size_t start = at_;
                at_ = std::min(text_.find('\n', at_), text_.size());
                result_.comments.push_back(file_.at(start, at_));
            } else if (skip("#|")) {
                skip_block_comment();
            } else if (skip("#;")) {
                const std::size_t kept = result_.comments.size();
                read_inside(depth);
                result_.comments.resize(kept);
            } else {
                return;
            }
        }
    }

    // block-comment = "#|" (block-comment | character)* "|#"
    void skip_block_comment() {
        const std::size_t start = at_;
        for (std::size_t open = 1; open > 0;) {
            if (at_ == text_.size())
                throw unfinished("this comment is never closed", file_.at(start - 2, start),
                                 "end it with `|#`");
            if (skip("#|")) {
                ++open;
            } else if (skip("|#")) {
                --open;
            } else {
                ++at_;
            }
        }
        result_.comments.push_back(file_.at(start, at_ - 2));
    }

    datum read_inside(std::size_t depth) {
        check_nesting(depth + 1, here());
        return deeper([&] {
            skip_blanks(depth + 1);
            return read(depth + 1);
        });
    }

    // datum = list | abbreviation datum | vector-prefix list | atom
    datum read(std::size_t depth) {
        const std::size_t start = at_;
        if (at_ == text_.size())
            throw unfinished("expected an expression, but the text ends here", here());
        if (at_one_of(closers))
            throw fault(error_kind::syntax, "unexpected " + backquoted(text_.substr(at_, 1)),
                        here(), "is there one closing bracket too many?");
        if (at_one_of(openers)) return read_list({datum_kind::list, "", here()}, depth);
        for (const auto& [mark, word] : abbreviations) {
            if (text_[at_] != mark[0] || !skip(mark)) continue;
            datum quoted(datum_kind::list, "", {});
            quoted.items.emplace_back(datum_kind::symbol, std::string(word), file_.at(start, at_));
            quoted.items.push_back(read_inside(depth));
            quoted.where = file_.at(start, at_);
            return quoted;
        }
        if (at_dot()) throw misplaced_dot(here());
        datum atom = read_atom(file_, at_);
        const bool prefixes_vector = atom.kind == datum_kind::other &&
                                     !atom.text.starts_with("#:") && !atom.text.ends_with('"');
        if (!prefixes_vector || !at_one_of(openers)) return atom;
        atom.kind = datum_kind::vector;
        return read_list(std::move(atom), depth);
    }

    bool at_dot() const {
        std::size_t next = at_ + 1;
        return at_one_of(".") &&
               (next == text_.size() || is_delimiter(next_character(text_, next)));
    }

    static fault misplaced_dot(span where) {
        return {error_kind::syntax, "a `.` belongs just before the last item of a list", where};
    }

    // list = "(" (datum | ".")* ")", or the same in square brackets or braces
    datum read_list(datum list, std::size_t depth) {
        const span opening = here();
        const std::string closer(1, closers[openers.find(text_[at_++])]);
        std::vector<std::size_t> dots;
        for (skip_blanks(depth); !skip(closer); skip_blanks(depth)) {
            if (at_ == text_.size() || at_one_of(closers)) not_closed(opening, closer);
            if (at_dot() && skip(".")) {
                dots.push_back(list.items.size());
            } else {
                list.items.push_back(read_inside(depth));
            }
        }
        list.where.end = file_.at(at_, at_).end;
        if (!dots.empty()) apply_dots(list, dots);
        return list;
    }

    [[noreturn]] void not_closed(span opening, const std::string& closer) const {
        const std::string opener = backquoted(file_.text_of(opening));
        if (at_ == text_.size())
            throw unfinished("this " + opener + " is never closed", opening,
                             "add a " + backquoted(closer));
        throw fault(error_kind::syntax,
                    "expected " + backquoted(closer) + " to close " + opener + ", but found " +
                        backquoted(text_.substr(at_, 1)),
                    here());
    }

    // (a . f . b) is (f a b).
    static void apply_dots(datum& list, const std::vector<std::size_t>& dots) {
        std::vector<datum>& items = list.items;
        if (dots.size() == 2 && dots[0] > 0 && dots[1] == dots[0] + 1 && dots[1] < items.size()) {
            const auto moved = items.begin() + static_cast<std::ptrdiff_t>(dots[0]);
            std::rotate(items.begin(), moved, moved + 1);
            return;
        }
        if (dots.size() > 1 || dots[0] == 0 || dots[0] + 1 != items.size())
            throw misplaced_dot(list.where);
        list.dotted = true;
    }

    // (a . (b c)) is (a b c). Done from the outside in, a long chain of these moves each item once.
    static void join_tails(datum& list) {
        std::vector<datum>& items = list.items;
        while (list.dotted && items.back().kind == datum_kind::list) {
            datum tail = std::move(items.back());
            items.pop_back();
            list.dotted = tail.dotted;
            ranges::move(tail.items, std::back_inserter(items));
        }
        for (datum& item : items) deeper([&] { join_tails(item); });
    }

    const source& file_;
    std::string_view text_;
    std::size_t at_ = 0;
    sexpr_file result_;
};

}  // namespace

datum::~datum() {
    if (!items.empty()) deeper([&] { items.clear(); });
}

sexpr_file read_sexprs(const source& file) {
    return on_new_stack([&] { return sexpr_reader(file).read_all(); });
}

}  // namespace calc::detail
