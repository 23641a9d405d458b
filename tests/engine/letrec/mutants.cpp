// Three broken evaluators. The suite that the real strategies pass must fail each of them.
#include <deque>
#include <range/v3/algorithm/count.hpp>

#include "calc/engine/engine_for.hpp"
#include "calc/language/term/scope.hpp"
#include "tests/engine/letrec/suite.hpp"

namespace calc::detail {
namespace {

// The body runs in the caller's assignment, not the saved one.
template <class L>
struct dynamic_scope_clauses : default_clauses<L> {
    using term = typename L::term;
    using assignment = typename L::assignment;
    using default_clauses<L>::clause;

    static tail_call<term, assignment> clause(const Apply<term>& t, const assignment& g) {
        auto value2 = eval(t.t2, g);
        const auto* lambda = expect<Closure<L>>(t.t1, g).lambda;
        return {lambda->body, g.extend(lambda->arg_var, std::move(value2))};
    }
};

// A lookup puts a plain closure in scope, where it should put the Recursive_Closure again.
template <class L>
struct tied_once_clauses : default_clauses<L> {
    using expressed_value = typename L::expressed_value;
    using default_clauses<L>::value_of;

    static expressed_value value_of(const Recursive_Closure<L>& bound) {
        expressed_value plain = Closure<L>(bound.lambda, bound.savedg);
        return Closure<L>(bound.lambda, bound.savedg.extend(bound.self_var, std::move(plain)));
    }
};

template <template <class> class broken>
struct mutant : recursive_closure {
    template <class L>
    using clauses = broken<L>;
};

template <template <class> class broken>
std::unique_ptr<engine> make_mutant(assignment_kind /*unused*/) {
    return std::make_unique<engine_for<language<mutant<broken>, list_assignment>>>();
}

// Stops at a binder of `var`, as it should, but renames no binder on the way down.
void put_in(full_term& t, name var, const full_term& replacement, scope& bound) {
    const auto* use = t.as<Variable>();
    if (use != nullptr && use->var == var && !bound.binds(var)) {
        t = full_term(replacement);
        return;
    }
    for_each_subterm_in_scope(t, bound,
                              [&](full_term& part) { put_in(part, var, replacement, bound); });
}

// Substitutes each function that a `let` binds, and leaves the rest to the default evaluator.
class capturing_engine final : public engine {
public:
    explicit capturing_engine(assignment_kind kind) : plain_(strategies().front().make(kind)) {}

    void define(const full_term& definition) override { plain_->define(definition); }
    void withdraw() override { plain_->withdraw(); }

    object evaluate(const full_term& t) override {
        substitute_functions(terms_.emplace_back(t));
        return plain_->evaluate(terms_.back());
    }

private:
    static void substitute_functions(full_term& t) {
        for_each_subterm(t, [](full_term& part) { substitute_functions(part); });
        auto* let = t.as<Let<full_term>>();
        if (let == nullptr || let->t1->as<Lambda<full_term>>() == nullptr) return;
        scope bound;
        put_in(*let->t2, let->var_to_bind, *let->t1, bound);
        t = full_term(std::move(*let->t2));
    }

    std::deque<full_term> terms_;
    std::unique_ptr<engine> plain_;
};

std::unique_ptr<engine> make_capturing(assignment_kind kind) {
    return std::make_unique<capturing_engine>(kind);
}

}  // namespace
}  // namespace calc::detail

namespace calc::tests {
namespace {

// A mutant must also get easy programs right, or its failing would show nothing.
void check_caught(detail::engine_maker make, const std::string& telling_program) {
    const detail::strategy broken{"mutant", make, "wrong on purpose"};
    const std::vector<std::string> failed = failed_programs({&broken});
    CAPTURE(failed);
    CHECK(ranges::count(failed, telling_program) == 1);
    CHECK(ranges::count(failed, "a call") == 0);
    CHECK(ranges::count(failed, "two nested calls") == 0);
    CHECK(first_failed_seed({&broken}).has_value());
}

}  // namespace

TEST_CASE("the suite fails dynamic scope", "[letrec][mutants]") {
    check_caught(detail::make_mutant<detail::dynamic_scope_clauses>, "lexical scope");
}

TEST_CASE("the suite fails a knot that is tied only once", "[letrec][mutants]") {
    check_caught(detail::make_mutant<detail::tied_once_clauses>, "factorial");
}

TEST_CASE("the suite fails a substitution that captures", "[letrec][mutants]") {
    check_caught(detail::make_capturing, "a free variable stays free");
}

}  // namespace calc::tests
