#include "calc/schlac/scopes.hpp"

#include <algorithm>

#include "calc/base/core/text.hpp"

namespace calc::detail::schlac {
namespace {

// Thousands of variables, each used thousands of scopes further in, would fill the memory.
constexpr std::size_t max_captures = 30'000'000;

std::uint32_t narrow(std::size_t n) { return static_cast<std::uint32_t>(n); }

// Puts the arguments of a body where its own were, the first on top. One that is already in place
// is left there, and one that would be overwritten before it is read is first set aside.
std::vector<stack_write> plan_writes(const std::vector<operand>& arguments, std::uint32_t arity) {
    const std::vector<operand> wanted(arguments.rbegin(), arguments.rend());
    const auto stays = [&](std::uint32_t slot) {
        return wanted[slot] == operand{place::argument, slot};
    };
    std::vector<stack_write> set_aside;
    std::vector<stack_write> writes;
    std::uint32_t spare = std::max(arity, narrow(wanted.size()));
    for (std::uint32_t slot = 0; slot < wanted.size(); ++slot) {
        if (stays(slot)) continue;
        operand value = wanted[slot];
        if (value.from == place::argument && value.index < slot && !stays(value.index)) {
            set_aside.push_back({value, spare});
            value.index = spare++;
        }
        writes.push_back({value, slot});
    }
    writes.insert(writes.begin(), set_aside.begin(), set_aside.end());
    return writes;
}

// Whether this is the delay (x x), for the one variable that it captures.
bool is_self_application(const code& made) {
    const operand x{place::captured, 1};
    return made.kind == object_kind::delay && made.head == x && made.passed == 1 &&
           made.writes[0].value == x;
}

}  // namespace

void scopes::open() { open_.push_back({parameters_.size()}); }

void scopes::add_parameter(identifier& id) {
    parameters_.push_back({&id, id.parameter, open_.size() - 1});
    id.parameter = parameters_.size() - 1;
}

operand scopes::variable(const syntax& name) {
    const std::size_t number = name.id->parameter;
    parameter& used = parameters_[number];
    if (used.at.from != place::captured) {
        const bool innermost = used.reaches + 1 == open_.size();
        const std::size_t end =
            innermost ? parameters_.size() : open_[used.reaches + 1].first_parameter;
        used.at = {place::argument, narrow(end - 1 - number)};
    }
    while (used.reaches + 1 < open_.size()) {
        if (++captures_made_ > max_captures) {
            reject(name,
                   "closures would capture more than the limit of " + with_commas(max_captures) +
                       " variables",
                   "use `define` for some of these names", error_kind::limit);
        }
        std::vector<capture>& captures = open_[++used.reaches].captures;
        captures.push_back({number, used.at});
        used.at = {place::captured, narrow(captures.size())};
    }
    return used.at;
}

operand scopes::constant(word value) {
    std::vector<word>& constants = open_.back().constants;
    constants.push_back(value);
    return {place::constant, narrow(constants.size() - 1)};
}

operand scopes::close(operand head, const std::vector<operand>& arguments, span where) {
    const scope closed = std::move(open_.back());
    open_.pop_back();
    const std::uint32_t arity = narrow(parameters_.size() - closed.first_parameter);
    unbind_from(closed.first_parameter);
    for (const capture& each : closed.captures) {
        --parameters_[each.parameter].reaches;
        parameters_[each.parameter].at = each.outside;
    }

    const std::vector<stack_write> writes = plan_writes(arguments, arity);
    const bool is_half_of_y = arity == 1 && arguments.size() == 1 &&
                              arguments[0].from == place::built &&
                              is_self_application(*last_closed_) &&
                              closed.built[arguments[0].index + 1] == operand{place::argument, 0};
    last_closed_ = storage_.keep(code{
        .kind = arity == 0 ? object_kind::delay : object_kind::function,
        .is_half_of_y = is_half_of_y,
        .size = std::max(smallest_object, narrow(1 + closed.captures.size())),
        .links = narrow(closed.captures.size()),
        .arity = arity,
        .passed = narrow(arguments.size()),
        .slots = narrow(2 * arguments.size()),
        .head = head,
        .constants = storage_.keep_all(closed.constants).data(),
        .built = storage_.keep_all(closed.built),
        .writes = storage_.keep_all(writes),
        .where = where,
    });
    return open_.empty() ? operand{} : build(*last_closed_, closed.captures);
}

operand scopes::build(const code& made, const std::vector<capture>& captures) {
    std::vector<operand>& built = open_.back().built;
    const operand address{place::built, narrow(built.size())};
    const operand header = constant({&made});
    built.push_back(header);
    for (const capture& each : captures) built.push_back(each.outside);
    built.resize(address.index + made.size, header);  // Padding, which is never read.
    return address;
}

void scopes::unbind_from(std::size_t first) {
    for (; parameters_.size() > first; parameters_.pop_back())
        parameters_.back().id->parameter = parameters_.back().shadowed;
}

std::vector<std::string_view> scopes::parameter_names() const {
    std::vector<std::string_view> names;
    names.reserve(parameters_.size());
    for (const parameter& each : parameters_) names.push_back(each.id->name);
    return names;
}

}  // namespace calc::detail::schlac
