#include "calc/schlac/expander.hpp"

#include <algorithm>

#include "calc/base/core/limits.hpp"
#include "calc/base/core/text.hpp"
#include "calc/base/memory/stack.hpp"

namespace calc::detail::schlac {
namespace {

constexpr std::size_t max_generations = 10'000;
constexpr std::size_t max_expanded_nesting = 3 * max_nesting;
constexpr std::size_t pieces_for_any_text = 6'000'000;
constexpr std::size_t pieces_for_each_byte = 3;

// What a variable matched: one form, or under an ellipsis a match for each turn.
struct match {
    const syntax* form = nullptr;
    std::vector<match> turns{};
};

class macro_use {
public:
    macro_use(const macro& rule, const syntax& use, arena& storage, expander& budget)
        : rule_(rule),
          use_(use),
          storage_(storage),
          budget_(budget),
          matches_(rule.takes.end_slot),
          slots_(rule.slots),
          renamed_(rule.atoms) {}

    std::vector<const syntax*> outputs() {
        if (!matches_items(rule_.takes, use_, use_.items.subspan(1))) {
            reject(use_, "this use of " + backquoted(rule_.name) + " does not match its pattern",
                   "the pattern is " + shown(*rule_.takes.written));
        }
        for (std::size_t i = 0; i < matches_.size(); ++i) slots_[i] = &matches_[i];
        std::vector<const syntax*> forms;
        for (const output& each : rule_.gives) fill(each, forms);
        return forms;
    }

private:
    bool matches(const pattern& wanted, const syntax& form) {
        budget_.spend(1);
        if (wanted.is == pattern::shape::variable) {
            matches_[wanted.first_slot] = {&form};
            return true;
        }
        if (form.kind != wanted.written->kind) return matches_as_tail(wanted, form);
        if (form.is_atom()) return written_atom(form) == written_atom(*wanted.written);
        return deeper([&] { return matches_items(wanted, form, form.items); });
    }

    // (x ... . tail) also matches what is not a list, with no turns at all.
    bool matches_as_tail(const pattern& wanted, const syntax& form) {
        return wanted.tail != nullptr && wanted.before.empty() && wanted.after.empty() &&
               matches_turns(*wanted.repeated, {}) && matches(*wanted.tail, form);
    }

    bool matches_items(const pattern& wanted, const syntax& list, syntax_list items) {
        const std::size_t count = items.size() - (list.dotted ? 1 : 0);
        const std::size_t fixed = wanted.before.size() + wanted.after.size();
        if (count < fixed) return false;
        const std::size_t turns = wanted.repeated ? count - fixed : 0;
        const syntax_list rest = items.subspan(fixed + turns);
        return matches_each(wanted.before, items) &&
               (wanted.repeated == nullptr ||
                matches_turns(*wanted.repeated, items.subspan(wanted.before.size(), turns))) &&
               matches_each(wanted.after, items.subspan(wanted.before.size() + turns)) &&
               (wanted.tail ? matches(*wanted.tail, list_of(rest, list.dotted)) : rest.empty());
    }

    bool matches_each(std::span<const pattern> wanted, syntax_list items) {
        for (std::size_t i = 0; i < wanted.size(); ++i) {
            if (!matches(wanted[i], *items[i])) return false;
        }
        return true;
    }

    bool matches_turns(const pattern& wanted, syntax_list items) {
        std::vector<match> gathered(wanted.end_slot - wanted.first_slot);
        budget_.spend(gathered.size() * (items.size() + 1));
        for (const syntax* item : items) {
            if (!matches(wanted, *item)) return false;
            for (std::size_t i = 0; i < gathered.size(); ++i)
                gathered[i].turns.push_back(std::move(matches_[wanted.first_slot + i]));
        }
        std::move(gathered.begin(), gathered.end(), matches_.data() + wanted.first_slot);
        return true;
    }

    // Adds to `forms` what the template gives.
    void fill(const output& part, std::vector<const syntax*>& forms) {
        budget_.spend(1);
        switch (part.is) {
            case output::shape::variable: return forms.push_back(slots_[part.index]->form);
            case output::shape::atom: return forms.push_back(&renamed(part));
            case output::shape::list: return deeper([&] { forms.push_back(&filled_list(part)); });
            case output::shape::repetition: return repeat(part, forms);
        }
    }

    const syntax& renamed(const output& atom) {
        identifier*& id = renamed_[atom.index];
        if (id == nullptr) id = storage_.keep(identifier{atom.written->id->name, atom.written->id});
        return made({.kind = atom.written->kind, .id = id});
    }

    const syntax& filled_list(const output& list) {
        std::vector<const syntax*> items;
        for (const output& part : list.parts) fill(part, items);
        bool dotted = list.written->dotted;
        if (dotted && items.back()->kind == datum_kind::list) {
            const syntax& tail = *items.back();
            budget_.spend(tail.items.size());
            items.pop_back();
            items.insert(items.end(), tail.items.begin(), tail.items.end());
            dotted = tail.dotted;
        }
        return list_of(storage_.keep_all(items), dotted, list.written->kind);
    }

    void repeat(const output& part, std::vector<const syntax*>& forms) {
        const std::size_t turns = slots_[part.drivers[0].sequence]->turns.size();
        budget_.spend(part.drivers.size());
        for (const driver& each : part.drivers) {
            if (slots_[each.sequence]->turns.size() == turns) continue;
            reject(use_, backquoted(rule_.name) + " repeats " + shown(*part.written) +
                             ", but its variables matched different numbers of forms");
        }
        for (std::size_t turn = 0; turn < turns; ++turn) {
            budget_.spend(part.drivers.size() - 1);
            for (const driver& each : part.drivers)
                slots_[each.element] = &slots_[each.sequence]->turns[turn];
            fill(*part.parts.begin(), forms);
        }
    }

    const syntax& list_of(syntax_list items, bool dotted, datum_kind kind = datum_kind::list) {
        if (dotted && items.size() == 1) return *items[0];
        return made({.kind = kind, .dotted = dotted, .items = items});
    }

    const syntax& made(syntax form) {
        form.generation = static_cast<std::uint16_t>(use_.generation + 1);
        form.where = use_.where;
        form.made_by = &rule_;
        return *storage_.keep(form);
    }

    const macro& rule_;
    const syntax& use_;
    arena& storage_;
    expander& budget_;
    std::vector<match> matches_;
    std::vector<const match*> slots_;
    std::vector<identifier*> renamed_;
};

}  // namespace

expander::expander(arena& storage, std::size_t text_bytes)
    : storage_(storage), allowed_(pieces_for_any_text + pieces_for_each_byte * text_bytes) {}

std::vector<const syntax*> expander::expand(const macro& rule, const syntax& use) {
    last_macro_ = rule.name;
    last_use_ = use.where;
    if (use.generation >= max_generations) passed_limit(max_generations, "rewrites in a row");
    spend((rule.slots + rule.atoms) / 8);  // For clearing them, which is quick.
    return macro_use(rule, use, storage_, *this).outputs();
}

void expander::spend(std::size_t pieces) {
    spent_ += pieces;
    if (spent_ > allowed_) passed_limit(allowed_, "pieces of syntax");
}

void expander::check_depth(std::size_t depth) const {
    if (depth > max_expanded_nesting) passed_limit(max_expanded_nesting, "levels of nesting");
}

void expander::passed_limit(std::size_t limit, std::string_view unit) const {
    throw fault(error_kind::limit,
                "the expansion of " + backquoted(last_macro_) + " passed the limit of " +
                    with_commas(limit) + " " + std::string(unit),
                last_use_, "does the macro use itself without end, or double what it is given?");
}

}  // namespace calc::detail::schlac
