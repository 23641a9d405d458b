// All the machine code of a session: its memory, the ways in and out, and what gets translated.
#include <deque>

#include "calc/base/core/headroom.hpp"
#include "calc/base/system/system.hpp"
#include "calc/engine/compiled/native/x86_translator.hpp"

namespace calc::detail::compiled {
namespace x86 {
namespace {

// A wide frame would shorten the allowance of all machine code.
bool is_too_large(const function& f) { return f.code.size() > 20'000 || f.arity() + f.slots > 500; }

// A hot function is translated with those that it calls, up to about so many instructions.
constexpr std::size_t batch_size = 4'000;
constexpr std::size_t most_versions = 4;

constexpr std::array kept_for_cpp{rbx, rbp, r12, r13, r14, r15};

// The memory is writable while code is being made, and executable otherwise. It is never both.
class code final : public machine_code {
public:
    code(const library& compiled, char* memory)
        : compiled_(compiled), memory_(memory), out_(memory) {
        write_way_in();
        write_ways_out();
        code::meet_new_functions();
    }
    ~code() override { os::give_back_pages(memory_, assembler::bytes); }

    bool protect(os::access wanted) { return os::protect_pages(memory_, assembler::bytes, wanted); }

    void meet_new_functions() override {
        for (; met_ < compiled_.functions.size(); ++met_) {
            const function& f = *compiled_.functions[met_];
            functions_by_code_[f.code.data()] = &f;
            for (const layout& each : f.layouts) each.entry = out_.stop_at_call.getAddress();
        }
    }

    void translate(const function& f) override {
        if (is_full_ || is_too_large(f) || !protect(os::access::write)) return;
        is_full_ = true;  // Until the batch is whole, since some of it may jump to nowhere.
        std::vector<const void*> entries;
        try {
            entries = write_batch(f);
        } catch (const std::exception&) {
            // There is no room for the code, or no memory to make it with. The bytecode will do.
        }
        if (!protect(os::access::execute)) fail(error_kind::limit, memory_used_up);
        if (entries.empty()) return;
        is_full_ = false;
        for (std::size_t held = 0; held < entries.size(); ++held)
            f.layouts[held].entry = entries[held];
        f.is_translated = true;
    }

    stopped run(handover& given) const override {
        return out_.getCode<stopped (*)(handover*)>()(&given);
    }
    const void* way_back() const override { return way_back_; }
    call_site site_of(const void* return_address) const override {
        return sites_.at(return_address);
    }
    int widest_frame() const override { return widest_frame_; }

private:
    // Gives the entry for the closure, and those for its partial applications.
    std::vector<const void*> write_batch(const function& f) {
        batch_left_ = batch_size + f.code.size();
        const version& general = *version_of(f, 0);
        std::vector<const version*> ways_in{&general};
        for (int held = 1; held < f.arity() && held <= most_held; ++held)
            ways_in.push_back(&versions_.emplace_back(version{&f, 0, held, &general}));
        const auto callee_of = [&](const instruction& call, unsigned small_places) {
            return version_of(*functions_by_code_.at(call.target), small_places);
        };
        const surroundings around{out_, compiled_, callee_of, sites_};
        for (; written_ < versions_.size(); ++written_)
            translator(around, versions_[written_]).translate();
        std::vector<const void*> entries(ways_in.size());
        for (const version* each : ways_in) entries[each->held] = each->entry.getAddress();
        return entries;
    }

    version* version_of(const function& f, unsigned small_places) {
        std::map<unsigned, version*>& known = versions_of_[&f];
        if (!known.contains(small_places) && known.size() >= most_versions) small_places = 0;
        if (known.contains(small_places)) return known[small_places];
        if (is_too_large(f) || f.code.size() > batch_left_) return nullptr;
        batch_left_ -= f.code.size();
        widest_frame_ = std::max(widest_frame_, f.arity() + f.slots + 1);
        return known[small_places] = &versions_.emplace_back(version{&f, small_places});
    }

    static Address in_state(std::size_t offset) { return ptr[state + offset]; }

    // The registers that are passed in a `handover`.
    static constexpr std::array<std::pair<Reg64, std::size_t>, 5> handed{{
        {base, offsetof(handover, base)},
        {closure_register, offsetof(handover, callee)},
        {rsp, offsetof(handover, returns)},
        {free_pointer, offsetof(handover, free)},
        {allowance, offsetof(handover, allowance)},
    }};

    void write_way_in() {
        for (const Reg64& each : kept_for_cpp) out_.push(each);
        out_.mov(state, rdi);
        out_.mov(in_state(offsetof(handover, cpp_stack)), rsp);
        for (const auto& [each, offset] : handed) out_.mov(each, in_state(offset));
        for (int place = 0; place < in_registers; ++place)
            out_.mov(argument_registers[place], in_frame(place));
        out_.jmp(in_state(offsetof(handover, target)));
    }

    void write_ways_out() {
        const auto leave = [&](stopped how) {
            for (const auto& [each, offset] : handed) out_.mov(in_state(offset), each);
            out_.mov(rsp, in_state(offsetof(handover, cpp_stack)));
            for (std::size_t index = kept_for_cpp.size(); index-- > 0;)
                out_.pop(kept_for_cpp[index]);
            out_.mov(eax, static_cast<int>(how));
            out_.ret();
        };
        out_.L(out_.stop_at_instruction);
        out_.mov(in_state(offsetof(handover, pc)), rax);
        out_.mov(in_state(offsetof(handover, arity)), rdx);
        leave(stopped::at_instruction);

        out_.L(out_.stop_at_call);
        for (int place = 0; place < in_registers; ++place)
            out_.mov(in_frame(place), argument_registers[place]);
        leave(stopped::at_call);

        way_back_ = out_.getCurr();
        out_.mov(in_frame(0), result_register);
        leave(stopped::on_return);
    }

    const library& compiled_;
    char* memory_;
    assembler out_;
    const void* way_back_ = nullptr;
    std::size_t met_ = 0;
    std::unordered_map<const instruction*, const function*> functions_by_code_;
    std::deque<version> versions_;  // Those from `written_` on are waiting for their code.
    std::unordered_map<const function*, std::map<unsigned, version*>> versions_of_;
    std::size_t written_ = 0;
    std::size_t batch_left_ = 0;
    std::unordered_map<const void*, call_site> sites_;
    int widest_frame_ = 1;
    bool is_full_ = false;
};

}  // namespace
}  // namespace x86

std::unique_ptr<machine_code> machine_code::make(const library& compiled) {
    const headroom turn(0);
    char* const memory = os::take_pages(x86::assembler::bytes, false);
    if (memory == nullptr) return nullptr;
    auto made = std::make_unique<x86::code>(compiled, memory);
    if (!made->protect(os::access::execute)) return nullptr;
    return made;
}

}  // namespace calc::detail::compiled
