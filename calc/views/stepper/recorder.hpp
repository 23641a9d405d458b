// Follows one run, and keeps each moment of it for the page.
#pragma once

#include <set>

#include "calc/core/source.hpp"
#include "calc/views/follower.hpp"
#include "calc/views/stepper/film.hpp"

namespace calc::detail {

class recorder final : public follower {
public:
    recorder(const full_term& whole, const source& file, syntax_kind syntax, piece_table& pieces);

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
        std::size_t assignment = 0;  // In short.
        std::size_t call_place = 0;  // The program's own Apply whose function begins here.
        std::size_t note = 0;
    };

    struct frame {
        identity g;
        span call;  // The program's own Apply that this step is carrying out.
    };

    void began(const pending_step& current) override;
    void ended(const pending_step& finished, object result) override;

    void find_applies(const full_term& t);
    void add(moment next);
    void draw(std::vector<part> roots, std::size_t waiting, identity shown);
    std::size_t place_of(span where);

    const source& file_;
    syntax_kind syntax_;
    piece_table& pieces_;
    film film_;
    std::set<std::pair<std::uint32_t, std::uint32_t>> own_applies_;
    std::vector<frame> frames_;  // One for each pending step.
    std::vector<moment> moments_;
    std::size_t drawn_ = 0;  // How many moments have their picture.
    std::size_t remarks_in_a_row_ = 0;
    std::string note_;
};

}  // namespace calc::detail
