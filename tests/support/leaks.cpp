// These plain listings make cycles, which counting references never frees. LeakSanitizer is told to
// pass over what their `eval` allocates. Any other leak, the engine's above all, still fails.

// NOLINTNEXTLINE(bugprone-reserved-identifier): the sanitizer chose the name
extern "C" const char* __lsan_default_suppressions() {
    return "leak:^calc::cyclic::eval(\n"
           "leak:^calc::backpatch::eval(\n"
           "leak:^calc::boxes::eval(\n"
           "leak:^calc::variables::eval(\n";
}
