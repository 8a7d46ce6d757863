// Bresenham's line, one step at a time or one run at a time.
#pragma once

#include <vector>

#include "common/stepping/lattice.hpp"

namespace plotline::stepping {

/// Visits the lattice point nearest to the line in each column, or each row if it is steep. A tie
/// goes to the end with the smaller major coordinate, so both directions visit the same points.
class LineWalk {
public:
    LineWalk(LatticePoint from, LatticePoint to);

    [[nodiscard]] bool done() const { return steps_left_ == 0; }

    Direction next() {
        --steps_left_;
        if (error_ < 0) {
            error_ += rise_;
            return common_;
        }
        error_ -= fall_;
        return rare_;
    }

private:
    friend class RunSliceWalk;

    // Of the straight and the diagonal step, the rare one is due when the error reaches zero.
    Direction common_;
    Direction rare_;
    std::int32_t rise_;
    std::int32_t fall_;
    std::int32_t error_;
    std::int32_t steps_left_;
};

/// The same points for less work. Between two rare steps lies a run of common ones that can have
/// only two lengths, so one decision gives the whole run.
class RunSliceWalk {
public:
    RunSliceWalk(LatticePoint from, LatticePoint to);

    [[nodiscard]] bool done() const { return line_.done(); }

    Run next() {
        if (run_ > 0) {
            const std::int32_t count = std::min(run_, line_.steps_left_);
            line_.steps_left_ -= count;
            run_ = 0;
            return {line_.common_, count};
        }
        --line_.steps_left_;
        run_ = short_run_;
        line_.error_ -= shortfall_;
        if (line_.error_ < 0) {
            ++run_;
            line_.error_ += line_.rise_;
        }
        return {line_.rare_, 1};
    }

private:
    LineWalk line_;  ///< Its error is that at the end of the coming run.
    std::int32_t run_ = 0;
    std::int32_t short_run_ = 0;
    std::int32_t shortfall_ = 0;  ///< The error that a short run does not make up.
};

/// Appends the line's steps, by whichever walk is quicker.
void walk_line(LatticePoint from, LatticePoint to, std::vector<Run>& runs);

}  // namespace plotline::stepping
