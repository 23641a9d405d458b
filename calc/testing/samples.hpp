// What the generator knows of your `term`: for each constructor, a way to make a sample of it. In a
// sample, the subterms and names are blanks, and the other fields have random values.
#pragma once

#include <cstdint>

#include "calc/testing/build.hpp"

namespace calc::testing::detail {

// Random numbers that are the same on every machine. This is the SplitMix64 generator.
class dice {
public:
    explicit dice(std::uint64_t seed) : state_(seed) {}

    int below(std::size_t n) {
        std::uint64_t z = state_ += 0x9E3779B97F4A7C15;
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return static_cast<int>((z ^ (z >> 31)) % n);
    }
    bool one_in(std::size_t n) { return below(n) == 0; }
    const auto& one_of(const auto& choices) { return choices[below(std::size(choices))]; }

private:
    std::uint64_t state_;
};

// `depth` counts the lists and other sums around the field, which must not nest for ever.
template <class term, class type>
tree sample(dice& random, int depth) {
    tree t(form::constructor, "");
    if constexpr (std::is_base_of_v<term, type>) {
        t.kind = form::term;
    } else if constexpr (helper::any_sum<type>) {
        using sum = helper::sum_in<type>;
        const int index = depth < 3 ? random.below(boost::mp11::mp_size<sum>::value) : 0;
        t = with_constructor<sum>(index, [&]<class constructor>(constructor*) {
            return sample<term, constructor>(random, depth + 1);
        });
    } else if constexpr (is_name<type>) {
        t.kind = form::name;
    } else if constexpr (std::is_same_v<type, std::string>) {
        t = {form::text, random.one_of(std::array{"", "x", "y", "xy"})};
    } else if constexpr (std::is_same_v<type, bool>) {
        t = {form::word, random.one_in(2) ? "true" : "false"};
    } else if constexpr (helpers::whole<type> || std::is_floating_point_v<type>) {
        t = {form::number, std::to_string(random.below(7) - (std::is_unsigned_v<type> ? 0 : 2))};
    } else if constexpr (std::is_enum_v<type>) {
        std::vector<std::string> names;
        for (const std::string_view each : helper::enum_names<type>()) {
            if (!each.empty()) names.emplace_back(each);
        }
        t = names.empty() ? tree(form::number, "0") : tree(form::word, random.one_of(names));
    } else if constexpr (is_optional<type>) {
        t.text = depth < 3 && !random.one_in(3) ? "Some" : "None";
        if (t.text == "Some")
            t.parts.push_back(sample<term, typename type::value_type>(random, depth + 1));
    } else if constexpr (is_pair<type>) {
        t.kind = form::tuple;
        t.parts = {sample<term, typename type::first_type>(random, depth),
                   sample<term, typename type::second_type>(random, depth)};
    } else if constexpr (is_sequence<type>) {
        t.kind = form::list;
        for (int left = depth < 3 ? random.one_of(std::array{0, 1, 1, 2, 2, 3}) : 0; left > 0;
             --left)
            t.parts.push_back(sample<term, typename type::value_type>(random, depth + 1));
    } else if constexpr (helper::plain_struct<type>) {
        t.text = helper::name_of<type>();
        [&]<class... field>(boost::mp11::mp_list<const field&...>) {
            (t.parts.push_back(sample<term, field>(random, depth)), ...);
        }(helper::field_types<type>());
    } else {
        fail({}, "a field of type " + helper::name_of<type>() + " cannot be generated");
    }
    return t;
}

using sampler = tree (*)(dice&, int depth);

template <class... alternatives>
std::vector<sampler> samplers_for(const helpers::sum<alternatives...>& /*any*/) {
    return {&sample<helpers::sum<alternatives...>, helper::unwrapped<alternatives>>...};
}

}  // namespace calc::testing::detail
