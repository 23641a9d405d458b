#include "tests/language/types/untyped_program.hpp"

#include <random>
#include <string_view>
#include <utility>
#include <vector>

namespace calc::tests {
namespace {

// In a shape, E is an expression, T a type and V a name in scope. N makes up a name, + brings those
// made up so far into scope, ^ takes the last out again, and @ is the start of a function's body.
using shapes = std::vector<std::string_view>;

// clang-format off
const shapes leaves{"V", "V", "V", "V", "V", "V", "V", "V", "V", "1", "true", "()", "fst", "ref",
                    "(fun N -> +@V)", "(fun N -> +@V)", "(ref (fun N -> +@V))"};
const shapes expressions{
    "(fun N -> +@E)", "(fun N -> +@E)", "(fun N N -> +@E)", "(fun (N, N) -> +@E)",
    "(fun () -> @E)", "(fun _ -> @E)", "(fun (N : T) -> +@E)", "(E : T)",
    "(E E)", "(V E)", "(V E)", "(V E E)", "(E, E)", "(E, E)", "(fst E)", "(snd E)",
    "(let N = E in +E)", "(let N = E in +E)", "(let (N, N) = E in +E)", "(let () = E in E)",
    "(let N = E and N = E in +E)", "(let ((N : T), N) = E in +E)", "(let N : T = E in +E)",
    "(let rec N+ = fun N -> +@E^ in E)", "(if E then E else E)", "(if true then E else E)",
    "(if V then E)", "(E - E)", "(E * E)", "(E < E)", "(E mod 2)", "(- E)", "(E && E)", "(E || E)",
    "(not E)", "(ref E)", "(! E)", "(! V)", "(V := E)", "(E := E)", "(E; E)"};
const shapes phrases{
    "E", "E", "V", "let N = E+", "let N = E+", "let N = E+", "let (N, N) = E+", "let _ = E",
    "let () = E", "let N = E and N = E+", "let (N, _) = E and N = E+", "let N : T = E+",
    "let rec N+ = fun N -> +@E^", "let rec N+ = fun _ -> @E and N+ = fun N -> +@E^"};
const shapes with_cells{
    "(change V to E then E)", "(change V to (fun N -> +V - 1) then E)", "(V true)",
    "(let N alias V in +E)", "(applyalias E V)", "(applyalias (fun N -> +change V to E then E) V)",
    "(let rec N+ = E in E)"};
const shapes types{"int", "bool", "unit", "_", "'a", "'a", "'b", "'k",
                   "(T -> T)", "(T -> T)", "(T * T)", "T ref"};
// clang-format on

struct writer {
    std::string_view any_of(const shapes& all) { return all[random() % all.size()]; }

    // Gives the names that are in scope at the end.
    std::vector<std::string> write(std::string_view shape, std::vector<std::string> scope,
                                   unsigned depth) {
        std::vector<std::string> waiting;
        auto next_name = random() % 7;
        for (const char c : shape) {
            if (c == 'E') {
                write_expression(scope, depth);
            } else if (c == 'T') {
                write(depth == 0 ? "'a" : any_of(types), {}, depth == 0 ? 0 : depth - 1);
            } else if (c == 'V') {
                text += scope.empty() ? "not" : scope[scope.size() - 1 - recent(scope.size())];
            } else if (c == 'N') {
                text += waiting.emplace_back("x" + std::to_string(next_name++ % 7));
            } else if (c == '^') {
                scope.pop_back();
            } else if (c == '+') {
                for (const std::string& each : std::exchange(waiting, {})) scope.push_back(each);
            } else if (c == '@') {
                text += wanted == dialect::ocaml ? "tick; " : "";
            } else {
                text += c;
            }
        }
        return scope;
    }

    void write_expression(const std::vector<std::string>& scope, unsigned depth) {
        if (depth == 0 || random() % 4 == 0) {
            write(any_of(leaves), scope, 0);
        } else {
            const bool uses_cell = wanted == dialect::with_cells && random() % 3 == 0;
            write(any_of(uses_cell ? with_cells : expressions), scope, depth - 1);
        }
    }

    std::size_t recent(std::size_t count) {
        const std::size_t reach = 1 + random() % count;
        return random() % reach;
    }

    std::mt19937 random;
    dialect wanted;
    std::string text{};
};

}  // namespace

std::string untyped_program(unsigned seed, dialect wanted) {
    writer out{std::mt19937(seed), wanted};
    std::vector<std::string> scope;
    for (unsigned count = 1 + seed % 4; count > 0; --count) {
        const std::string_view shape = out.any_of(phrases);
        scope = out.write(shape, scope, 1 + out.random() % 4);
        out.text += ";;\n";
    }
    return out.text;
}

}  // namespace calc::tests
