#include "tests/engine/compiled/random_program.hpp"

#include <map>
#include <random>
#include <vector>

namespace calc::tests {
namespace {

using text = std::string;

// A type is how many numbers a value takes before it is a number.
using scope = std::map<text, int>;
constexpr int most_arguments = 6;

// Parts are made inside braces, where C++ fixes the order, so the random choices keep theirs.
text joined(std::initializer_list<text> parts) {
    text all;
    for (const text& each : parts) all += each + " ";
    return all;
}

text group(std::initializer_list<text> parts) { return "( " + joined(parts) + ")"; }

class generator {
public:
    generator(unsigned seed, const program_shape& shape) : random_(seed), shape_(shape) {}

    // `log` records the order of effects, and `fuel` ends every recursion.
    text program() {
        text all = "let log = ref 0;; let fuel = ref 0;;\n";
        scope g;
        for (int phrase = 0; phrase < shape_.phrases; ++phrase) {
            all += joined({definition(g, 3), ";;\nletrec again i all = if i = 0 then all else",
                           "again (i - 1) (fuel := 6; (", make(0, g, 4), ", all)) in\n(again",
                           std::to_string(shape_.repeats), "(), !log);;\n"});
        }
        return all;
    }

private:
    int below(int n) { return static_cast<int>(random_() % n); }
    text one_of(const std::vector<text>& all) { return all[random_() % all.size()]; }
    text any_name() { return one_of({"a", "b", "c", "d", "e"}); }
    int any_type() { return below(2) == 0 ? 0 : below(most_arguments); }

    text make(int type, scope g, int depth) {
        if (shape_.mistake_rarity > 0 && below(shape_.mistake_rarity) == 0)
            return one_of({"true", "()", "(1, 2)", "log", "nowhere", "0", any_name()});
        if (depth <= 0) return leaf(type, g);
        const int d = depth - 1;
        const auto part = [&](int wanted) { return make(wanted, g, d); };
        switch (below(13)) {
            case 0:
            case 1: return group({definition(g, d), "in\n", part(type)});
            case 2: return group({"if", test(g, d), "then", part(type), "else", part(type)});
            case 3: return group({"log := !log * 2 +", std::to_string(below(9)), ";", part(type)});
            case 4: return group({"fst (", part(type), ",", part(any_type()), ")"});
            case 5: return group({"let r = ref 0 in", "r :=", part(type), "; snd (r, !r)"});
            case 6:
            case 7: return applied(type + below(3) + 1, type, g, d);
            case 8: return leaf(type, g);
            default:
                if (type > 0) return lambda(type, g, d);
                if (below(8) == 0) return group({part(0), "/", below(9) == 0 ? part(0) : "3"});
                if (below(4) == 0) return group({constant(), "*", part(0)});
                return group({part(0), one_of({"+", "-"}), part(0)});
        }
    }

    text constant() {
        if (below(8) > 0) return group({std::to_string(below(7) - 2)});
        return one_of({"4611686018427387903", "(-4611686018427387904)", "1073741824", "(1/2)"});
    }

    text leaf(int type, const scope& g) {
        for (int tries = 0; tries < 3; ++tries) {
            const auto found = g.find(any_name());
            if (found == g.end() || found->second < type) continue;
            text call = found->first;
            for (int left = found->second; left > type; --left) call += " " + constant();
            return group({call});
        }
        return type == 0 ? constant() : lambda(type, g, 0);
    }

    text applied(int from, int to, const scope& g, int d) {
        text call = make(from, g, d);
        for (int left = from; left > to; --left) call += " " + make(0, g, d - 1);
        return group({call});
    }

    text lambda(int type, scope g, int d) {
        text head = "lambda";
        for (int count = 1 + below(type); count > 0; --count, --type) {
            const text var = any_name();
            g[var] = 0;
            head += " " + var;
        }
        return group({head, "-> if !fuel < 0 then", leaf(type, {}), "else (fuel := !fuel - 1;",
                      make(type, g, d), ")"});
    }

    text test(const scope& g, int d) {
        switch (below(d > 0 ? 8 : 3)) {
            case 0: return group({"iszero", make(0, g, d)});
            case 3: return group({test(g, d - 1), one_of({"&&", "||"}), test(g, d - 1)});
            case 4: return group({"not", test(g, d - 1)});
            case 5: return group({"let t =", test(g, d - 1), "in t"});
            case 6:
                return group({"if", test(g, d - 1), "then", test(g, d - 1), "else",
                              below(9) == 0 ? make(0, g, 0) : test(g, d - 1)});
            default:
                return group(
                    {make(0, g, d), one_of({"=", "<>", "<", "<=", ">", ">="}), make(0, g, d)});
        }
    }

    // Adds its names to `g`.
    text definition(scope& g, int d) {
        if (below(2) == 0) {
            const text var = any_name();
            const int type = any_type();
            text made = joined({"let", var, "=", make(type, g, d)});
            g[var] = type;
            return made;
        }
        scope bound;
        for (int count = 1 + below(3); count > 0; --count) {
            const text var = any_name();
            g[var] = bound[var] = below(most_arguments);
        }
        scope outside = g;
        for (const auto& each : bound) outside.erase(each.first);
        text made;
        for (const auto& [var, type] : bound) {
            made += joined({made.empty() ? "letrec" : "and", var, "=",
                            type > 0 && below(4) > 0 ? lambda(type, g, d)
                                                     : make(type, below(4) == 0 ? g : outside, d)});
        }
        return made;
    }

    std::mt19937 random_;
    program_shape shape_;
};

}  // namespace

std::string random_program(unsigned seed, const program_shape& shape) {
    return generator(seed, shape).program();
}

}  // namespace calc::tests
