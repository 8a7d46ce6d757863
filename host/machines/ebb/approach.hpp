// Chooses where, towards the end of an arched hop, the pen starts down to `pen.clear`.
#pragma once

#include <optional>

#include "host/machines/ebb/commands.hpp"
#include "host/motion/hop.hpp"
#include "host/motion/plan.hpp"

namespace plotline::machines::ebb {

/// The pen's command goes between two moves, and for a moment it takes the board's one place in
/// the queue. So both moves must last long enough for the board to parse what follows them.
class Approach {
public:
    Approach(const motion::Plan& travel, motion::Hop hop, const PenLift& pen) {
        if (hop == motion::Hop::arched && !travel.spans.empty()) {
            earliest_ = travel.spans.front().length - motion::low_reach(pen);
        }
    }

    /// To be shown each move in turn. True for the one before which the pen is to start down.
    bool starts_with(const Move& move) {
        constexpr double shortest_before = 0.008;  // Seconds.
        constexpr double shortest_after = 0.014;
        const bool starts = seconds_ == 0 && earliest_ && last_.along >= *earliest_ &&
                            last_.seconds >= shortest_before && move.seconds >= shortest_after;
        if (starts || seconds_ > 0) seconds_ += move.seconds;
        last_ = move;
        return starts;
    }

    /// Of the moves since it started.
    [[nodiscard]] double seconds() const { return seconds_; }

private:
    std::optional<double> earliest_;  ///< In millimetres along the hop.
    Move last_;
    double seconds_ = 0;
};

}  // namespace plotline::machines::ebb
