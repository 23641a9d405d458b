// Counting references never frees a cycle. This finds those that nothing reaches, and cuts them.
//
// It needs no list of roots. Take from each object's count the references that come from inside
// the heap: any that remain are from outside, and keep alive all that the object leads to.
#pragma once

#include <boost/intrusive/list.hpp>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace calc::detail {

// The base of everything that a `shared` points to.
struct counted {
    std::uintptr_t references = 1;  // Once it is dead, this may hold the next one to be freed.
};

// An object, and the way to list the objects that it points to.
struct pointee {
    counted* object;
    void (*list_parts)(const counted& object, std::vector<pointee>& parts);
};
using pointees = std::vector<pointee>;

// Something that may close a cycle. Every cycle must go through one.
class knot : public boost::intrusive::list_base_hook<
                 boost::intrusive::link_mode<boost::intrusive::auto_unlink>> {
public:
    knot() = default;
    knot(const knot&) = delete;
    knot& operator=(const knot&) = delete;
    virtual ~knot() = default;

    struct place {
        pointee in;
        std::size_t own_references = 0;  // Those that the knot itself has to that object.
    };
    virtual place closes() noexcept = 0;
    // Lets go of whatever it points to. That may well destroy the knot itself.
    virtual void cut() noexcept = 0;

protected:
    // To be called once it points to something that could lead back to it.
    void enlist();
};

class cycle_collector {
public:
    void add(knot& tied) { knots_.push_back(tied); }
    // Collects if it is time to. Every object must be whole, as it is between two steps.
    void after_steps(std::uint64_t steps);
    void cut_all() noexcept;

private:
    using knots = boost::intrusive::list<knot, boost::intrusive::constant_time_size<false>>;

    bool is_due() const;
    void collect();
    static void cut(knots& all) noexcept;

    knots knots_;
    std::uint64_t steps_ = 0;        // Since the last collection.
    std::int64_t least_memory_ = 0;  // Since the last collection.
    std::size_t survivors_ = 0;
    bool found_garbage_ = false;
};

}  // namespace calc::detail
