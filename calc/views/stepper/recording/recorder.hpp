// Follows one run, and keeps each moment of it for the page.
#pragma once

#include "calc/base/core/source.hpp"
#include "calc/views/follower.hpp"
#include "calc/views/stepper/arms.hpp"
#include "calc/views/stepper/recording/definitions.hpp"
#include "calc/views/stepper/recording/film.hpp"

namespace calc::detail {

class recorder final : public follower {
public:
    recorder(const full_term& whole, std::size_t earlier_definitions, const source& file,
             syntax_kind syntax, arm_chooser arms, piece_table& pieces);

    void remark(std::string words, object g) override;
    void note(std::string words) override;
    void failed(const fault& problem);

    // An array with the fields of each moment in order, less any zeros at the end.
    std::string json() const;

private:
    enum class event { step, tail_step, value, remark, error };

    // All but the first are numbers of pieces.
    struct moment {
        event kind;
        std::size_t text;
        std::size_t changes = 0;     // To the picture.
        std::size_t place = 0;       // [begin, end], in bytes of the source.
        std::size_t assignment = 0;  // In short. For a value, that of the step that waited for it.
        std::size_t call_place = 0;  // The program's own Apply whose function begins here.
        std::size_t note = 0;
        std::size_t call = 0;     // The name of that call.
        std::size_t waiting = 0;  // The step outside, with a hole for this one's value.
        std::size_t arm = 0;
        std::size_t bound_form = 0;  // What a variable is bound to.
        std::size_t closure = 0;     // [arg_var, body, savedg], if the value is one.
    };

    void began(const pending_step& current) override;
    void ended(const pending_step& finished, object result) override;

    void add(moment next);
    void draw(const std::vector<activation>& open, const part& value = {});
    std::size_t add_text(std::string_view text);
    std::size_t assignment_of(const pending_step& step);
    std::size_t parts_of_closure(object value);
    std::size_t place_of(span where);

    const source& file_;
    syntax_kind syntax_;
    arm_chooser arms_;
    piece_table& pieces_;
    film film_;
    top_level definitions_;
    // For each pending step, what its parts have come to.
    std::vector<std::vector<std::string>> values_;
    std::vector<moment> moments_;
    std::size_t drawn_ = 0;  // How many moments have their picture.
    std::size_t remarks_in_a_row_ = 0;
    std::string note_;
};

}  // namespace calc::detail
