#include "calc/session/session.hpp"

#include <new>
#include <range/v3/algorithm/any_of.hpp>

#include "calc/base/core/text.hpp"
#include "calc/base/memory/memory.hpp"
#include "calc/language/term/cells.hpp"
#include "calc/session/print_value.hpp"

namespace calc::detail {

session::session(const setup& chosen, const std::atomic<bool>* stop)
    : chosen_(chosen), machine_(chosen.bounds, stop) {
    machine_.on_fraction = [this](span divisor) {
        if (on_warning && chosen_.syntax != syntax_kind::flang) fractions_.made_at(divisor);
    };
}

session::~session() {
    const machine::activation active(machine_);
    engine_.reset();
}

void session::check(const full_term& t) const {
    if (chosen_.own_constructors.empty()) check_stage(t, *chosen_.stage);  // Else its engine does.
    if (chosen_.letrec->has_variables) return;
    if (const full_term* form = first_with_cell(t)) {
        throw fault(error_kind::stage,
                    std::string(chosen_.letrec->name) + " has no variables left to change or share",
                    form->where,
                    "it replaces each variable by its value; any other strategy can run stage 7");
    }
}

void session::check(const program& whole) const {
    for (const phrase& each : whole.phrases) check(each.term);
}

void session::foresee(const program& whole) {
    will_use_cells_ =
        ranges::any_of(whole.phrases, [](const phrase& each) { return uses_cells(each.term); });
}

template <class function>
auto session::attempt(const full_term& t, function task) {
    check(t);
    fractions_.add(t);
    history_.terms.emplace(t.where.begin, &t);
    in_hand_ = t.where;
    machine_.failure_witness = &backtrace_;
    try {
        return machine_.run([&] {
            now.at = t.where;
            // Before stage 4 there is no letrec, and so no strategy to choose among ours.
            if (!engine_) {
                const strategy& letrec =
                    chosen_.has_letrec() ? *chosen_.letrec : strategies().front();
                engine_ =
                    chosen_.own_engine ? chosen_.own_engine() : letrec.make(chosen_.assignment);
                if (will_use_cells_) engine_->foresee(*will_use_cells_);
            }
            try {
                return task();
            } catch (const std::bad_alloc&) {
                out_of_memory();
            }
        });
    } catch (const fault& problem) {
        throw explained(problem);
    }
}

fault session::explained(fault problem) {
    warn_unless([] { return false; });
    if (problem.where == span()) problem.where = in_hand_;
    problem = with_hint(std::move(problem), history_, chosen_);
    backtrace_.give_to(problem);
    return problem;
}

void session::warn_unless(const std::function<bool()>& fraction_shows) {
    const std::optional<fault> warning = fractions_.take_warning();
    if (warning && !fraction_shows()) on_warning(*warning);
}

// The name of a letrec is left out, since looking it up may run its right side.
bool session::defines_fraction(const full_term& definition) {
    return ranges::any_of(links_of(definition), [&](const full_term* link) {
        if (is_letrec(*link)) return false;
        const full_term lookup = Variable{names_bound(*link)[0]};
        return shows_fraction(machine_.run([&] { return engine_->evaluate(lookup); }));
    });
}

void session::withdraw() {
    machine_.run([&] { engine_->withdraw(); });
}

void session::on_memory_limit(const std::function<void(const fault&)>& last_word) {
    machine_.on_memory_limit = [this, last_word](const fault& problem) {
        now.max_memory = INT64_MAX;  // Finding the hint may need more stack.
        last_word(explained(problem));
    };
}

void session::define(const full_term& definition) {
    machine_.watch(nullptr);
    attempt(definition, [&] { engine_->define(definition); });
    for (const name var : names_defined(definition)) {
        if (history_.is_defined.insert(var).second) history_.defined.push_back(var);
    }
    warn_unless([&] { return defines_fraction(definition); });
}

object session::evaluate(const full_term& t, observer* watcher) {
    machine_.watch(watcher);
    const object value = attempt(t, [&] { return engine_->evaluate(t); });
    warn_unless([&] { return shows_fraction(value); });
    return value;
}

std::optional<std::string> session::run(const phrase& next) {
    if (next.is_definition) {
        define(next.term);
        return std::nullopt;
    }
    return print_value(evaluate(next.term), chosen_.syntax, next.term.where);
}

void session::catch_up(std::span<const phrase> earlier) {
    for (const phrase& each : earlier) check(each.term);
    for (const phrase& each : earlier) {
        if (each.is_definition) {
            define(each.term);
            continue;
        }
        const counts before = counted();
        try {
            evaluate(each.term);
        } catch (const fault&) {
            // Its effects so far are kept, as they would be at the prompt.
        }
        machine_.forget_since(before);
    }
}

std::vector<phrase> take_earlier(program& whole) {
    std::vector<phrase>& all = whole.phrases;
    const auto is_expression = [](const phrase& each) { return !each.is_definition; };
    auto last = std::find_if(all.rbegin(), all.rend(), is_expression);
    if (last == all.rend()) return {};
    const auto end = std::find_if(++last, all.rend(), is_expression).base();
    const auto may_change = [](const phrase& each) { return has_effects(each.term); };
    if (!on_new_stack([&] { return std::any_of(all.begin(), end, may_change); })) return {};
    std::vector<phrase> earlier(std::make_move_iterator(all.begin()), std::make_move_iterator(end));
    all.erase(all.begin(), end);
    return earlier;
}

full_term last_expression(program whole) {
    std::optional<full_term> result;
    std::size_t nesting = 0;
    for (auto each = whole.phrases.rbegin(); each != whole.phrases.rend(); ++each) {
        if (each->is_definition != result.has_value()) continue;
        nesting += each->is_definition ? links_of(each->term).size() : 1;
        if (nesting > max_nesting) {
            throw fault(error_kind::limit,
                        "the definitions pass the nesting limit of " + with_commas(max_nesting),
                        each->where);
        }
        if (result) hole_of(each->term) = std::move(*result);
        result = std::move(each->term);
    }
    if (!result) {
        throw fault(error_kind::syntax, "expected an expression after the definitions",
                    whole.phrases.back().where,
                    "end the program with `;;` and the expression to look at");
    }
    return std::move(*result);
}

}  // namespace calc::detail
