// Keeps the faults that have been found out of the programs that judge other features.
#pragma once

#include "calc/course/grade/examination.hpp"
#include "calc/course/programs/sections.hpp"

namespace calc::detail {

class known_faults {
public:
    known_faults(examination& exam, const grading& how) : exam_(exam), how_(how) {}

    // From now on, programs keep clear of all that this shrunk counterexample needs.
    void add(const counterexample& found);
    void add_lacking(feature which) { avoided_.insert(which); }
    const feature_set& avoided() const { return avoided_; }

    // Whether a program keeps clear of them. `if` cannot do without `iszero`, so its test may
    // be a rightly answered `iszero` of a constant. `letrec` may have functions in any case.
    bool allows(const full_term& t, const placing& place, const std::string& expected);
    // Whether a known mistake that has been found would change the answer.
    bool is_changed(const full_term& t, const std::string& expected) const;
    // Whether the same calls go wrong when they are written without `letrec`.
    bool fails_without_letrec(const full_term& t);
    // Whether `t` gets the same wrong answer when its calls are written as `let`s.
    bool fails_without_functions(const counterexample& found);

private:
    bool is_right(const full_term& t);

    examination& exam_;
    const grading& how_;
    feature_set avoided_;
    feature_set not_raised_;  // Kinds of error that are no fault where they are never run.
    std::vector<mistake_kind> mistakes_;
    bool has_wrong_constant_ = false;
};

}  // namespace calc::detail
