// Variables become places, and each function or delay becomes `code` that captures what it uses.
#pragma once

#include <deque>
#include <vector>

#include "calc/schlac/code.hpp"
#include "calc/schlac/syntax.hpp"

namespace calc::detail::schlac {

// The functions and delays round the expression in hand. An operand belongs to the innermost.
class scopes {
public:
    explicit scopes(arena& storage) : storage_(storage) {}
    scopes(const scopes&) = delete;
    scopes& operator=(const scopes&) = delete;
    ~scopes() { unbind_from(0); }

    void open();
    // All of a scope's parameters come before any of its operands.
    void add_parameter(identifier& id);
    // Ends the innermost scope, whose body is (head argument …). Gives its object.
    operand close(operand head, const std::vector<operand>& arguments, span where);

    operand variable(const syntax& name);
    operand constant(word value);

    std::size_t depth() const { return open_.size(); }
    std::vector<std::string_view> parameter_names() const;
    const code& last_closed() const { return *last_closed_; }

private:
    struct parameter {
        identifier* id;
        std::size_t shadowed;
        std::size_t reaches;  // The innermost scope that has it so far, and its place there.
        operand at{};
    };
    struct capture {
        std::size_t parameter;
        operand outside;
    };
    struct scope {
        std::size_t first_parameter;
        std::vector<capture> captures{};
        std::vector<word> constants{};
        std::vector<operand> built{};
    };

    operand build(const code& made, const std::vector<capture>& captures);
    void unbind_from(std::size_t first);

    arena& storage_;
    std::deque<scope> open_;
    std::vector<parameter> parameters_;
    std::size_t captures_made_ = 0;
    const code* last_closed_ = nullptr;
};

}  // namespace calc::detail::schlac
