// A program with its own GMP numbers and its own allocator for them. calc must disturb neither.
#include <gmp.h>

#include <atomic>
#include <cstdlib>
#include <future>
#include <iostream>

#include "plugin.hpp"

namespace {

std::atomic<long> blocks_made{0}, blocks_freed{0};

void* allocate(std::size_t bytes) {
    ++blocks_made;
    return std::malloc(bytes);
}

void release(void* block, std::size_t /*bytes*/) {
    ++blocks_freed;
    std::free(block);
}

void check(bool holds, const char* claim) {
    if (holds) return;
    std::cerr << "host: it is not so that " << claim << "\n";
    std::exit(1);
}

bool equals(const std::string& digits, mpz_srcptr wanted) {
    mpz_t given;
    const bool same =
        mpz_init_set_str(given, digits.c_str(), 10) == 0 && mpz_cmp(given, wanted) == 0;
    mpz_clear(given);
    return same;
}

void check_strategy(const char* strategy, mpz_srcptr factorial) {
    const std::string define = "letrec f n = if n = 0 then 1 else n * f (n - 1) in ";
    check(equals(answer(define + "f 500", strategy), factorial), "calc and GMP agree on 500!");
    check(answer(define + "f 500 / 0", strategy) == "division-by-zero", "an error comes back");
    check(answer("letrec f n = if n = 0 then 0 else 1 + f (n - 1) in f 20000", strategy) == "20000",
          "deep recursion works");
}

}  // namespace

int main() {
    void* (*allocator)(std::size_t) = nullptr;
    void (*releaser)(void*, std::size_t) = nullptr;
    mp_set_memory_functions(allocate, nullptr, release);
    mpz_t factorial;
    mpz_init(factorial);
    mpz_fac_ui(factorial, 500);

    auto other = std::async(std::launch::async, [&] { check_strategy("compiled", factorial); });
    check_strategy("cyclic", factorial);
    other.get();

    mp_get_memory_functions(&allocator, nullptr, &releaser);
    check(allocator == allocate && releaser == release, "GMP's allocator is still the host's");
    mpz_clear(factorial);
    check(blocks_made == blocks_freed, "every number was freed through the host's allocator");
}
