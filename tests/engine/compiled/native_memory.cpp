// What the system sees of the machine code, and what chapter 10 shows of it.
#include "tests/support/skip.hpp"

#if !defined(CALC_HAS_ASSEMBLER) || !defined(__linux__)

TEST_CASE("the memory and the listing of machine code", "[compiled][native]") {
    calc::tests::report_skip("this needs Linux on x86-64, and Xbyak");
}

#else

#include <linux/filter.h>
#include <linux/seccomp.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/syscall.h>

#include <fstream>
#include <thread>

#include "calc/course/programs/random_term.hpp"
#include "calc/engine/compiled/compiler.hpp"
#include "tests/catch.hpp"
#include "tests/checks/docs/scratch.hpp"
#include "tests/engine/compiled/both_ways.hpp"
#include "tests/engine/compiled/random_program.hpp"
#include "tests/support/programs.hpp"

namespace calc::tests {
namespace {

// How many of this process's mappings have these permissions, and belong to no file.
std::size_t own_mappings(const std::string& permissions) {
    std::ifstream maps("/proc/self/maps");
    std::size_t count = 0;
    for (std::string line; std::getline(maps, line);)
        count += docs::has(line, " " + permissions + "p 0+ 00:00 0 *$") ? 1 : 0;
    return count;
}

// For this thread alone.
bool forbid_executable_memory() {
    sock_filter rules[] = {BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(seccomp_data, nr)),
                           BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, SYS_mprotect, 0, 3),
                           BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(seccomp_data, args[2])),
                           BPF_JUMP(BPF_JMP | BPF_JSET | BPF_K, PROT_EXEC, 0, 1),
                           BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ERRNO | EACCES),
                           BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW)};
    const sock_fprog filter{std::size(rules), rules};
    return prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) == 0 &&
           prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &filter) == 0;
}

// The answer, and how many mappings of machine code there are just after it.
std::pair<std::string, std::size_t> answer_and_code(const std::string& text) {
    const std::size_t before = own_mappings("r-x");
    detail::source_map sources;
    const auto whole = detail::read_program(sources.add("test", text), syntax_kind::calc);
    detail::session running(detail::setup({.letrec = "compiled"}, syntax_kind::calc));
    std::string answer = running.run(whole.phrases[0]).value_or("");
    return {own_mappings("rwx") == 0 ? answer : "writable code", own_mappings("r-x") - before};
}

// Operands as the chapter writes them.
std::string in_decimal(std::string operands) {
    for (const docs::found& hex : docs::find_all(operands, "0x[0-9a-f]+")) {
        const auto value = static_cast<std::int64_t>(std::stoull(hex.groups[0], nullptr, 16));
        operands = docs::replaced(operands, hex.groups[0] + "\\b", std::to_string(value));
    }
    return docs::replaced(operands, "QWORD PTR ", "");
}

}  // namespace

TEST_CASE("only a long run makes machine code, which cannot be written to", "[compiled][native]") {
    using ending = std::pair<std::string, std::size_t>;
    CHECK(answer_and_code(deep_sum(100)) == ending{"5050", 0});
    CHECK(answer_and_code(deep_sum(100'000)) == ending{"5000050000", 1});

    std::optional<ending> refused;
    std::thread([&] {
        if (forbid_executable_memory()) refused = answer_and_code(deep_sum(100'000));
    }).join();
    if (!refused) report_skip("there is no seccomp to refuse executable memory with");
    if (refused) CHECK(*refused == ending{"5000050000", 0});
}

// A function that the assembler refused would still give the right answers, as bytecode.
TEST_CASE("every function of a random program is translated", "[compiled][native]") {
    int functions = 0;
    for (unsigned seed = 0; seed < 100; ++seed) {
        const std::string text =
            seed % 2 == 0
                ? random_program(seed, {})
                : "lambda _ -> " + detail::print_term(detail::random_term(seed, {.stage = 7}),
                                                      syntax_kind::calc);
        detail::source_map sources;
        const auto t = detail::last_expression(
            detail::read_program(sources.add("test", text), syntax_kind::calc));
        detail::compiled::library all;
        detail::compiled::compiler bytecode(all);
        if (seed % 2 == 1) bytecode.allow_cells();
        bytecode.expression(t, 0);
        const auto code = detail::compiled::machine_code::make(all);
        REQUIRE(code != nullptr);
        for (const auto& each : std::span(all.functions).subspan(1)) {
            ++functions;
            code->translate(*each);
            REQUIRE(each->is_translated);
        }
    }
    CHECK(functions > 100);
}

TEST_CASE("chapter 10 shows the machine code of the factorial", "[compiled][native]") {
    namespace compiled = detail::compiled;
    detail::source_map sources;
    const std::string text = "letrec f n = if iszero n then 1 else n * f (n - 1) in f 2";
    const auto whole = detail::read_program(sources.add("test", text), syntax_kind::calc);
    compiled::library all;
    compiled::compiler(all).expression(whole.phrases[0].term, 0);
    const auto code = compiled::machine_code::make(all);
    REQUIRE(code != nullptr);
    code->translate(*all.functions[1]);

    const docs::scratch folder(CALC_SOURCE_ROOT);
    std::ofstream(folder.path() / "code")
        .write(static_cast<const char*>(all.functions[1]->layouts[0].entry), 200);
    const std::string listing =
        folder.run("objdump -D -b binary -m i386:x86-64 -M intel --no-show-raw-insn code").output;
    CAPTURE(listing);
    const std::string chapter = contents_of(CALC_SOURCE_ROOT "/notes/10-compiled.md");
    const auto shown = docs::find_all(chapter, R"(  \| (?:\w+:)? +([a-z]+) *([^;\n]*))");
    const auto made = docs::find_all(listing, R"(:\t([a-z]+) *(.*))");
    REQUIRE(shown.size() > 15);
    REQUIRE(made.size() > shown.size());
    for (std::size_t index = 0; index < shown.size(); ++index) {
        CHECK(shown[index].groups[1] == made[index].groups[1]);
        if (docs::has(made[index].groups[1], "^(j|call)")) continue;  // The chapter names targets.
        CHECK(docs::replaced(shown[index].groups[2], " ", "") == in_decimal(made[index].groups[2]));
    }
}

}  // namespace calc::tests

#endif
