#include "tests/course/learn/mutation.hpp"

#include <fmt/format.h>

#include <map>
#include <regex>
#include <set>
#include <utility>

#include "calc/base/core/text.hpp"

namespace calc::tests {
namespace {

constexpr std::string_view mutant_switch = R"(#include <cstdlib>
#include <type_traits>
inline int mutant = std::atoi(std::getenv("MUTANT"));
template <class type>
const type& pick(int n, const type& right, const std::type_identity_t<type>& wrong) {
    return n == mutant ? wrong : right;
}
)";

// A variable can stand in for another of its sort.
std::string sort_of(const std::string& variable) {
    static const std::pair<const char*, std::regex> sorts[] = {
        {"assignment", std::regex(R"((\w+\.)?(new_)?(saved)?g)")},
        {"term", std::regex(R"((\w\.)?t\d|body|again|replacement|part)")},
        {"name", std::regex(R"((\w\.)?(var|var_to_bind|arg_var|self_var|bound))")},
        {"value", std::regex(R"(value\d)")},
        {"closure", std::regex("(orig|new)_closure")},
        {"place", std::regex("place")}};
    for (const auto& [sort, pattern] : sorts) {
        if (std::regex_match(variable, pattern)) return sort;
    }
    return "";
}

std::vector<std::smatch> all_matches(const std::string& text, const std::regex& pattern) {
    return {std::sregex_iterator(text.begin(), text.end(), pattern), {}};
}

// Where each argument of a call begins, and last where the call ends.
std::vector<std::size_t> argument_places(const std::string& line, std::size_t open) {
    std::vector<std::size_t> places{open + 1};
    for (std::size_t at = open + 1, depth = 1; depth > 0; ++at) {
        const char c = line.at(at);
        if (c == '(' || c == '{') ++depth;
        if (c == ')' || c == '}') --depth;
        if (depth == 0 || (depth == 1 && c == ',')) places.push_back(at + 1);
    }
    return places;
}

class mutator {
public:
    std::vector<std::string> names;

    // A function or an arm, from its first line on.
    std::string edited(std::string_view part) {
        scope_.clear();
        swaps_.clear();
        const std::vector<std::string_view> lines = detail::split(part, '\n');
        if (lines[0].starts_with("[&]")) scope_.insert("g");
        std::string text;
        for (const std::string_view line : lines) {
            line_ = line.substr(0, line.find("//"));
            text += edited_line() + "\n";
        }
        return text;
    }

private:
    std::string edited_line() {
        static const std::regex declaration(R"(\[[\w, ]{2,}\] =|const \w+&? \w+|assignment \w+)");
        if (line_.find("[&](const ") != std::string::npos && scope_.contains("g")) scope_ = {"g"};
        before_.clear();
        after_.clear();
        // With the declarations blanked out, each variable that is left is a use.
        std::string uses = line_;
        std::string parameters;
        std::string locals;
        for (const std::smatch& each : all_matches(line_, declaration)) {
            const bool is_parameter = each.suffix().str().find_first_of(",)") == 0;
            (is_parameter ? parameters : locals) += each.str() + " ";
            uses.replace(each.position(), each.length(), each.length(), ' ');
        }
        const bool is_local_function = line_.find("= [&](") != std::string::npos;
        const std::set<std::string> outer = scope_;
        declare(parameters);
        if (!line_.starts_with("inline")) {
            drop_statement();
            drop_calls();
            change_operators();
            change_variables(uses);
        }
        // The parameters of the two small lambdas in `substitute` go no further than they do.
        if (is_local_function && line_.ends_with("};")) scope_ = outer;
        if (detail::trim(line_) == "};")
            std::erase_if(scope_, [](auto& v) { return v == "bound" || v == "part"; });
        // A variable cannot be used in the lambda that it is made from.
        waiting_ += locals;
        if (!is_in_lambda_) is_in_lambda_ = line_.ends_with('{') && !locals.empty();
        if (detail::trim(line_).starts_with('}')) is_in_lambda_ = false;
        if (!is_in_lambda_) declare(std::exchange(waiting_, ""));

        std::string text;
        for (std::size_t at = 0; at <= line_.size(); ++at)
            text += after_[at] + before_[at] + line_.substr(at, 1);
        return text;
    }

    void declare(const std::string& text) {
        for (const std::smatch& each : all_matches(text, variable_)) scope_.insert(each.str());
    }

    int new_mutant(const std::string& name) {
        names.push_back(name);
        return static_cast<int>(names.size());
    }

    // An edit must lie within those that were made before it, or beside them.
    void offer(int number, std::size_t at, std::size_t size, const std::string& wrong) {
        before_[at] += fmt::format("pick({}, ", number);
        after_[at + size].insert(0, ", " + wrong + ")");
    }

    void offer(std::size_t at, std::size_t size, const std::string& wrong) {
        const std::string name(detail::trim(std::string(line_).replace(at, size, wrong)));
        offer(new_mutant(name), at, size, wrong);
    }

    void drop_statement() {
        static const std::regex effect(R"( *(\*[\w.]+ = |eval\(|\w+\.set_head).*;)");
        if (!std::regex_match(line_, effect)) return;
        before_[0] =
            fmt::format("if (mutant != {})", new_mutant("// " + std::string(detail::trim(line_))));
    }

    // cons(binding, g) becomes g, and so on.
    void drop_calls() {
        static const std::map<std::string, std::size_t> argument_kept = {
            {"cons", 1},       {"extend", 2}, {"recursive", 1},
            {"substitute", 0}, {"in", 0},     {"under", 1}};
        static const std::regex call(R"(\b(cons|extend|recursive|substitute|in|under)\()");
        for (const std::smatch& each : all_matches(line_, call)) {
            const std::size_t at = each.position();
            const auto places = argument_places(line_, at + each.length() - 1);
            const std::size_t kept = argument_kept.at(each[1]);
            const std::string argument(
                detail::trim(line_.substr(places[kept], places[kept + 1] - places[kept] - 1)));
            offer(at, places.back() - at, argument);
            if (each[1] == "under") offer(places[0], places[1] - places[0] - 1, "name('?')");
        }
    }

    void change_operators() {
        static const std::map<std::string, std::string> other = {
            {"+", "*"}, {"*", "+"}, {"==", "!="}};
        static const std::regex operation(R"(([\w.]+) (\+|\*|==) (\w+))");
        for (const std::smatch& each : all_matches(line_, operation)) {
            offer(each.position(), each.length(),
                  fmt::format("{} {} {}", each.str(1), other.at(each[2]), each.str(3)));
        }
    }

    void change_variables(const std::string& uses) {
        const std::vector<std::smatch> found = all_matches(uses, variable_);
        std::set<std::string> visible = scope_;
        for (const std::smatch& each : found) {
            if (each.str().find('.') != std::string::npos) visible.insert(each.str());
        }
        for (const std::smatch& each : found) {
            const std::string right = each.str();
            const std::string sort = sort_of(right);
            const auto at = static_cast<std::size_t>(each.position());
            if (each.suffix().str().starts_with(" = ")) continue;  // It is assigned to.
            if (sort == "assignment") offer(at, right.size(), "assignment{}");
            if (sort == "place") offer(at, right.size(), "cell(*place)");
            for (const std::string& wrong : visible) {
                if (sort.empty() || wrong == right || sort_of(wrong) != sort) continue;
                offer(at, right.size(), wrong);
                if (sort == "term") offer(swap_of(right, wrong), at, right.size(), wrong);
            }
        }
    }

    // One mutant changes all the uses of two terms for each other.
    int swap_of(const std::string& a, const std::string& b) {
        const std::string pair = std::min(a, b) + " and " + std::max(a, b);
        int& number = swaps_[pair];
        if (number == 0)
            number = new_mutant(fmt::format("swap {} from {}", pair, detail::trim(line_)));
        return number;
    }

    const std::regex variable_{R"(\w+(\.\w+)?)"};
    std::string line_, waiting_;
    bool is_in_lambda_ = false;
    std::set<std::string> scope_;
    std::map<std::string, int> swaps_;
    std::map<std::size_t, std::string> before_, after_;  // What goes in at each place of the line.
};

}  // namespace

mutants mutants_of(const detail::exercise& which) {
    // Its blank is the student's own invention, so it is tested on the arm that ties the knot.
    if (which.name == "own_constructor")
        return mutants_of(solution_of(which), {"[&](const Letrec&"});
    return mutants_of(solution_of(which), which.blanks);
}

mutants mutants_of(std::string code, const std::vector<std::string_view>& parts) {
    mutator edits;
    for (const std::string_view start : parts) {
        if (start == "inline term exposes_the_flaw(") continue;
        const std::size_t at =
            code.find(start, start.starts_with("[&]") ? code.find(" eval(const term&") : 0);
        const std::string indent(at - (code.rfind('\n', at) + 1), ' ');
        const std::size_t size = code.find("\n" + indent + "}", at) - at;
        code.replace(at, size, edits.edited(code.substr(at, size)));
    }
    return {std::string(mutant_switch) + code, edits.names};
}

}  // namespace calc::tests
