// The assembler, and what each register is for.
#pragma once

#define XBYAK_DISABLE_AVX512
#include <xbyak/xbyak.h>

#include <array>
#include <cstddef>
#include <utility>

#include "calc/engine/compiled/native/machine_code.hpp"

namespace calc::detail::compiled::x86 {

using Xbyak::Address;
using Xbyak::Label;
using Xbyak::Reg64;
// clang-format off
using Xbyak::util::rax, Xbyak::util::rbx, Xbyak::util::rcx, Xbyak::util::rdx, Xbyak::util::rsi,
    Xbyak::util::rdi, Xbyak::util::rbp, Xbyak::util::rsp, Xbyak::util::r8, Xbyak::util::r9,
    Xbyak::util::r10, Xbyak::util::r11, Xbyak::util::r12, Xbyak::util::r13, Xbyak::util::r14,
    Xbyak::util::r15, Xbyak::util::eax, Xbyak::util::al, Xbyak::util::qword, Xbyak::util::dword,
    Xbyak::util::ptr;
// clang-format on

// A slot's *place* counts from the base of its frame, so the last argument has place 0. A call
// passes the lowest places in these, and any others in memory. rax and rdx are for scratch.
constexpr std::array argument_registers{rdi, rsi, rcx, r8, r9, r10};
constexpr int in_registers = argument_registers.size();
constexpr Reg64 result_register = rdi, closure_register = rbx;
constexpr std::array slot_registers{r11, r12, r10, r9, r8, rcx, rsi, rbx, rdi};
constexpr Reg64 base = rbp, state = r13, free_pointer = r14, allowance = r15;

constexpr std::ptrdiff_t word_bytes = sizeof(word);

inline Address in_frame(int place) { return qword[base + word_bytes * place]; }
inline Address field(const Reg64& object, tag known, int index) {
    return qword[object + (word_bytes * index - known)];
}

// Code goes in one of three regions, which keeps what seldom runs out of the way of what often
// does.
enum region { usual, seldom, stopping };

class assembler : public Xbyak::CodeGenerator {
public:
    static constexpr std::size_t region_bytes = std::size_t{2} << 20, bytes = 3 * region_bytes;

    explicit assembler(void* memory) : CodeGenerator(bytes, memory) { setDefaultJmpNEAR(true); }

    void in(region other, const auto& write) {
        const region outer = switch_to(other);
        write();
        switch_to(outer);
    }
    region current() const { return current_; }

    // There is room for the code of any one instruction.
    bool has_room() {
        ends_[current_] = getSize();
        const auto fits = [&](region r) { return ends_[r] + 65536 < (r + 1) * region_bytes; };
        return fits(usual) && fits(seldom) && fits(stopping);
    }

    // The ways out. The first takes the instruction in rax and the arity in rdx.
    Label stop_at_instruction, stop_at_call;

private:
    region switch_to(region next) {
        ends_[current_] = getSize();
        setSize(ends_[next]);
        return std::exchange(current_, next);
    }

    region current_ = usual;
    std::array<std::size_t, 3> ends_{0, region_bytes, 2 * region_bytes};
};

}  // namespace calc::detail::compiled::x86
