#include "calc/schlac/macro.hpp"

#include <string>
#include <unordered_map>

#include "calc/base/memory/stack.hpp"
#include "calc/schlac/expander.hpp"

namespace calc::detail::schlac {
namespace {

constexpr std::size_t max_ellipsis_depth = 32;

bool is_ellipsis(const syntax* form) { return form->is_symbol("..."); }

void check_ellipsis_depth(std::size_t depth, const syntax& where) {
    if (depth <= max_ellipsis_depth) return;
    reject(where, "`...` is nested deeper than the limit of " + std::to_string(max_ellipsis_depth),
           {}, error_kind::limit);
}

class rule_reader {
public:
    rule_reader(arena& storage, expander& budget) : storage_(storage), budget_(budget) {}

    macro read(const syntax& head, syntax_list outputs) {
        const pattern takes = list_pattern(head, head.items.subspan(1), 0);
        const auto gives = templates(outputs, false);
        return {head.items[0]->id->name, takes, gives, slots_, atoms_.size()};
    }

private:
    struct variable {
        std::size_t slot;
        std::size_t depth;  // How many ellipses it is matched under.
    };

    pattern read_pattern(const syntax& form, std::size_t depth) {
        budget_.spend(1);
        if (!form.is_atom()) return deeper([&] { return list_pattern(form, form.items, depth); });
        if (form.kind != datum_kind::symbol) return {pattern::shape::literal, &form};
        if (is_ellipsis(&form)) reject(form, "this `...` has no pattern of its own to repeat");
        const std::size_t slot = slots_++;
        if (!variables_.emplace(form.id, variable{slot, depth}).second && !form.is_symbol("_"))
            reject(form, shown(form) + " stands twice in one pattern");
        return {pattern::shape::variable, &form, slot, slots_};
    }

    pattern list_pattern(const syntax& form, syntax_list items, std::size_t depth) {
        check_ellipsis_depth(depth, form);
        pattern list{pattern::shape::list, &form, slots_};
        std::vector<pattern> before;
        std::vector<pattern> after;
        const std::size_t count = items.size() - (form.dotted ? 1 : 0);
        for (std::size_t i = 0; i < count; ++i) {
            if (i + 1 == count || !is_ellipsis(items[i + 1])) {
                (list.repeated ? after : before).push_back(read_pattern(*items[i], depth));
                continue;
            }
            if (list.repeated) reject(*items[i + 1], "a list in a pattern may have only one `...`");
            list.repeated = storage_.keep(read_pattern(*items[i++], depth + 1));
        }
        if (form.dotted) list.tail = storage_.keep(read_pattern(*items.back(), depth));
        list.before = storage_.keep_all(before);
        list.after = storage_.keep_all(after);
        list.end_slot = slots_;
        return list;
    }

    // Inside (... template), which is `escaped`, an ellipsis is a symbol like any other.
    output read_template(const syntax& form, bool escaped) {
        budget_.spend(1);
        if (form.is_atom()) {
            if (!escaped && is_ellipsis(&form)) reject(form, "this `...` has nothing to repeat");
            const auto found = variables_.find(form.id);
            if (form.kind == datum_kind::symbol && found != variables_.end())
                return {output::shape::variable, &form, slot_for(form, found->second)};
            const std::size_t number = atoms_.emplace(form.id, atoms_.size()).first->second;
            return {output::shape::atom, &form, number};
        }
        if (!escaped && form.is_list() && form.items.size() == 2 && is_ellipsis(form.items[0]))
            return read_template(*form.items[1], true);
        if (!escaped && form.dotted && is_ellipsis(form.items.back()))
            reject(*form.items.back(), "a `...` cannot follow a dot");
        const auto parts = deeper([&] { return templates(form.items, escaped); });
        return {output::shape::list, &form, 0, parts};
    }

    std::span<const output> templates(syntax_list items, bool escaped) {
        std::vector<output> parts;
        for (auto next = items.begin(); next != items.end();) {
            const syntax& item = **next++;
            const std::size_t outside = ellipses_.size();
            for (; !escaped && next != items.end() && is_ellipsis(*next); ++next)
                ellipses_.emplace_back();
            check_ellipsis_depth(ellipses_.size(), item);
            parts.push_back(read_template(item, escaped));
            while (ellipses_.size() > outside) parts.back() = close_ellipsis(parts.back());
        }
        return storage_.keep_all(parts);
    }

    output close_ellipsis(const output& repeated) {
        if (ellipses_.back().empty())
            reject(*repeated.written, "too many `...` after " + shown(*repeated.written),
                   "each needs a variable that the pattern matches under a `...`");
        const auto drivers = storage_.keep_all(ellipses_.back());
        ellipses_.pop_back();
        return {
            output::shape::repetition, repeated.written, 0, {storage_.keep(repeated), 1}, drivers};
    }

    // A variable drives the innermost ellipses round it, and is the same at each turn of the rest.
    std::size_t slot_for(const syntax& use, variable matched) {
        if (matched.depth > ellipses_.size())
            reject(use, shown(use) + " needs as many `...` after it as it has in the pattern");
        std::size_t slot = matched.slot;
        for (std::size_t i = ellipses_.size() - matched.depth; i < ellipses_.size(); ++i) {
            ellipses_[i].push_back({slot, slots_});
            slot = slots_++;
        }
        return slot;
    }

    arena& storage_;
    expander& budget_;
    std::size_t slots_ = 0;
    std::unordered_map<const identifier*, variable> variables_;
    std::unordered_map<const identifier*, std::size_t> atoms_;
    std::vector<std::vector<driver>> ellipses_;  // Round the template in hand, outermost first.
};

}  // namespace

const macro& read_rule(const syntax& form, arena& storage, expander& budget) {
    const syntax_list items = form.items;
    if (form.dotted || items.size() < 4 || items[1]->kind != datum_kind::list ||
        items[1]->items.empty() || !items[1]->items[0]->is_name() || !items[2]->is_symbol("=>")) {
        reject(form, "malformed `rewrite`", "write (rewrite (name pattern ...) => output ...)");
    }
    return *storage.keep(rule_reader(storage, budget).read(*items[1], items.subspan(3)));
}

}  // namespace calc::detail::schlac
