// Ops on their way to the firmware or a file, and what will be on the paper after each step.
#pragma once

#include <deque>
#include <span>
#include <string>
#include <vector>

#include "common/protocol/op.hpp"
#include "common/stepping/lattice.hpp"
#include "host/model/plot.hpp"

namespace plotline::machines::step {

/// How some steps are timed. Speeds are shares of the top speed in `limits`.
struct Pace {
    std::uint16_t pitch = protocol::shortest_pitch;
    double top = 1;
    double exit = 0;
    protocol::MotionLimits limits{};
};

/// The ink ends at `ink_end` after so many steps and pen ops.
struct Milestone {
    std::int64_t count;
    PlotPosition ink_end;
};

class OpBuffer {
public:
    explicit OpBuffer(stepping::LatticePoint start, PlotPosition ink_end = {});

    void add_pen_op(protocol::OpKind kind);

    /// Packs the steps into blocks, of which each leaves room to brake to the pace's exit.
    void add_steps(std::span<const stepping::Run> runs, const Pace& pace);

    /// Notes that `ink_end` is reached once all that is in the buffer, and `steps_ahead` more, is
    /// done. Between two milestones of one stroke, every step is taken to be as long as the next.
    void add_milestone(PlotPosition ink_end, std::int64_t steps_ahead = 0);

    /// Takes as many whole ops off the front as fit `limit` bytes.
    [[nodiscard]] std::string take(std::size_t limit);

    /// Where the ink ends after so many steps and pen ops. Earlier milestones are forgotten.
    PlotPosition ink_end_after(std::int64_t done);

    /// The furthest position in the buffer, and when it is first reached.
    [[nodiscard]] Milestone last_milestone() const { return last_; }

    /// The bytes that have not been taken.
    [[nodiscard]] std::size_t size() const { return ops_.size() - taken_; }

    /// Of all steps and pen ops so far, and the place where they end.
    [[nodiscard]] std::int64_t count() const { return count_; }
    [[nodiscard]] stepping::LatticePoint end() const { return end_; }

private:
    std::string ops_;
    std::size_t taken_ = 0;
    std::int64_t count_ = 0;
    stepping::LatticePoint end_;
    std::deque<Milestone> milestones_;
    Milestone last_;
};

[[nodiscard]] std::int64_t count_steps(std::span<const stepping::Run> runs);

/// What is left out of a stroke that is taken up part-way.
struct Skipped {
    stepping::LatticePoint offset;
    double along = 0;  ///< Where in the stroke the remaining steps begin.
};

/// The inverse of a buffer's milestones. `runs` draw `length` millimetres of a stroke from `along`:
/// removes the steps that come before `resume`.
Skipped skip_to(double resume, double along, double length, std::vector<stepping::Run>& runs);

}  // namespace plotline::machines::step
