#include "calc/course/programs/variations.hpp"

#include "calc/course/programs/nodes.hpp"

namespace calc::detail {
namespace {

constexpr std::string_view every_form = R"(
    0;; 1;; x;; y;; 0 + 0;; 0 * 0;; let x = 0 in 0;; let y = 0 in 0;;
    iszero 0;; if 0 then 0 else 0;; lambda x -> 0;; lambda y -> 0;; apply 0 0;;
    letrec x = 0 in 0;; letrec y = 0 in 0;;
    true;; 0 < 0;; 0 / 0;; (0, 0);; fst 0;; snd 0;; letrec x = 0 and y = 0 in 0;;
    ref 0;; !0;; 0 := 0;; 0; 0;; ())";

// Past each are the integers of some language: a byte, 16 and 32 bits, a double.
// clang-format off
constexpr std::int64_t constants[] = {0, 0, 1, 1, 2, 3, 5, 7, 10, 12, -1, -1, -2, -7, 100, 257, -1000,
                                      65'537, 2'147'483'647, -4'294'967'296, 9'007'199'254'740'993};
// clang-format on

std::vector<full_term*> parts_of(full_term& t) {
    std::vector<full_term*> parts;
    for_each_subterm(t, [&](full_term& part) { parts.push_back(&part); });
    return parts;
}

}  // namespace

variations::variations(int stage, unsigned seed)
    : forms_(terms_in(every_form, stage)), by_size_(16), random_(seed) {}

void variations::for_each_of_size(std::size_t size, const taker& take) {
    const name y = 'y';
    build(size, [&](const full_term& t) {
        const std::vector<name> names = names_used(t);
        return (!names.empty() && names[0] == y) || take(t);
    });
}

const std::vector<full_term>& variations::all_of_size(std::size_t size) {
    std::vector<full_term>& all = by_size_.at(size);
    if (all.empty()) build(size, [&](const full_term& t) { return all.push_back(t), true; });
    return all;
}

bool variations::build(std::size_t size, const taker& take) {
    for (full_term whole : forms_) {
        std::vector<full_term*> holes = parts_of(whole);
        if (!fill(whole, holes, size - 1, take)) return false;
    }
    return true;
}

// Shares out `size` nodes among the holes, in every way.
bool variations::fill(const full_term& whole, std::span<full_term*> holes, std::size_t size,
                      const taker& take) {
    if (holes.empty()) return size != 0 || take(whole);
    const std::size_t least = holes.size() == 1 && size > 0 ? size : 1;
    for (std::size_t first = least; first + holes.size() <= size + 1; ++first) {
        for (const full_term& part : all_of_size(first)) {
            *holes[0] = part;
            if (!fill(whole, holes.subspan(1), size - first, take)) return false;
        }
    }
    return true;
}

full_term variations::changed(const full_term& t, std::span<const full_term> donors) {
    std::vector<name> names = names_used(t);
    const name any_letter = static_cast<char>('a' + below(26));
    if (!names.empty() && below(12) == 0) return renamed(t, one_of(names), any_letter);
    if (names.empty() || below(4) == 0) names.push_back(any_letter);
    const full_term* node = one_of(nodes_of(t));
    return with_node(t, node, replacement_for(*node, names, donors));
}

full_term variations::replacement_for(const full_term& node, std::span<const name> names,
                                      std::span<const full_term> donors) {
    const auto leaf = [&]() -> full_term {
        if (below(2) == 0) return Constant{one_of(constants)};
        return Variable{one_of(names)};
    };
    full_term old = node;
    const std::size_t choice = below(8);
    if (choice == 0) return leaf();
    if (choice == 1) return *one_of(nodes_of(one_of(donors)));
    if (choice < 5 && old.as<Constant>() != nullptr) return Constant{one_of(constants)};
    if (choice < 5 && name_in(old) != nullptr) {
        *name_in(old) = one_of(names);
        return old;
    }
    // Another constructor, around the node or with the node's parts.
    full_term made = one_of(forms_);
    if (name* var = name_in(made)) *var = one_of(names);
    const std::vector<full_term*> holes = parts_of(made);
    const std::vector<full_term*> parts = choice < 7 ? std::vector{&old} : parts_of(old);
    const std::size_t shift = below(3);
    for (std::size_t index = 0; index < holes.size(); ++index) {
        *holes[(index + shift) % holes.size()] = index < parts.size() ? *parts[index] : leaf();
    }
    return made;
}

}  // namespace calc::detail
