// A term inside another.
#pragma once

#include <utility>

#include "calc/base/memory/stack.hpp"

namespace calc::detail {

// It does the job of boost::recursive_wrapper. But that takes memory when it is moved, and stack
// when a deep one is destroyed, and neither of those may fail. One that was moved from is empty.
template <class term>
class subterm {
public:
    subterm() : node_(new node{}) {}
    subterm(term&& t) : node_(new node{std::move(t)}) {}
    subterm(const subterm& other) : node_(deeper([&] { return new node{*other}; })) {}
    subterm(subterm&& other) noexcept : node_(std::exchange(other.node_, nullptr)) {}
    subterm& operator=(subterm other) noexcept {
        std::swap(node_, other.node_);
        return *this;
    }
    ~subterm() {
        if (node_ != nullptr) free_in_turn(node_);
    }

    term& operator*() { return node_->t; }
    const term& operator*() const { return node_->t; }
    term* operator->() { return &node_->t; }
    const term* operator->() const { return &node_->t; }

private:
    struct node {
        term t;
        node* next_to_free = nullptr;
    };

    // A node that dies while another is being destroyed waits its turn.
    [[gnu::noinline]] static void free_in_turn(node* dead) noexcept {
        static constinit thread_local node* waiting = nullptr;
        static constinit thread_local bool freeing = false;
        dead->next_to_free = std::exchange(waiting, dead);
        if (std::exchange(freeing, true)) return;
        while (waiting != nullptr) delete std::exchange(waiting, waiting->next_to_free);
        freeing = false;
    }

    node* node_;
};

}  // namespace calc::detail
