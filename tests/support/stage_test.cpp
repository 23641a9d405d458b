#include "tests/support/stage_test.hpp"

#include "calc/language/term/stages.hpp"

namespace calc::tests {
namespace {

#if CALC_CATCH_VERSION >= 3
using invoker_pointer = Catch::Detail::unique_ptr<Catch::ITestInvoker>;
#else
using invoker_pointer = Catch::ITestInvoker*;  // Catch2 takes it over.
#endif

class under_both_assignments : public Catch::ITestInvoker {
public:
    under_both_assignments(int stage, stage_test_body body) : stage_(stage), body_(body) {}

    void invoke() const override {
        SECTION("list assignment") {
            body_({.stage = stage_, .assignment = assignment_kind::list});
        }
        SECTION("function assignment") {
            body_({.stage = stage_, .assignment = assignment_kind::function});
        }
    }

private:
    int stage_;
    stage_test_body body_;
};

}  // namespace

bool add_stage_test(int first_stage, const char* title, Catch::SourceLineInfo where,
                    stage_test_body body) {
    for (int stage = first_stage; stage <= std::ssize(detail::stages()); ++stage) {
        const std::string full_title = "stage " + std::to_string(stage) + ": " + title;
        const std::string tag = "[stage" + std::to_string(stage) + "][engine]";
        const Catch::AutoReg added(invoker_pointer{new under_both_assignments(stage, body)}, where,
                                   Catch::StringRef(), Catch::NameAndTags(full_title, tag));
    }
    return true;
}

}  // namespace calc::tests
