// A reference to a function of one argument. Code that takes one is compiled once, where a template
// would be compiled again for each lambda.
#pragma once

namespace calc::detail {

template <class argument, class result = void>
class function_ref {
public:
    template <class function>
    function_ref(const function& target) : target_(&target), call_(call<function>) {}

    result operator()(argument given) const { return call_(target_, given); }

private:
    template <class function>
    static result call(const void* target, argument given) {
        return static_cast<result>((*static_cast<const function*>(target))(given));
    }

    const void* target_;
    result (*call_)(const void*, argument);
};

}  // namespace calc::detail
