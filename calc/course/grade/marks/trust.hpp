// Keeps the faults that have been found out of the programs that judge other features.
#pragma once

#include "calc/course/grade/examination.hpp"

namespace calc::detail {

class trust {
public:
    trust(examination& exam, const grading& how) : exam_(exam), how_(how) {}

    // From now on only the programs on which this mistake changes nothing are usable.
    void avoid(const mistake& made) { mistakes_.push_back(made.which); }
    // For a fault with no name, a program is unusable if it has the feature at all, bar these:
    void avoid(feature faulty) { faulty_.insert(faulty); }
    // `iszero` of a constant of these programs, if that is answered rightly;
    void admit_right_tests(std::span<const full_term> programs);
    // and a small one with `letrec`, if the same calls are answered rightly without `letrec`.
    void admit_right_calls(std::span<const full_term> programs);
    // A program is also unusable if one of its constants is not answered rightly alone.
    void avoid_wrong_constants(std::span<const full_term> programs);

    const feature_set& faulty() const { return faulty_; }
    bool is_usable(const full_term& t) const;
    // Whether all of these are answered rightly.
    bool are_right(std::span<const full_term> programs);

private:
    bool is_admitted(const full_term& t) const;
    // Admits each of the `uses` whose witness, at the same place, is answered rightly.
    void admit(std::span<const full_term> uses, std::span<const full_term> witnesses);

    examination& exam_;
    const grading& how_;
    std::vector<mistake_kind> mistakes_;
    feature_set faulty_;
    bool checks_constants_ = false;
    std::set<std::string> admitted_;
};

}  // namespace calc::detail
