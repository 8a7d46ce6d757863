// The last two moves of a stroke that were sent. When the board hears the next command, one of
// them runs and the other waits.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>

#include "common/geometry/segment.hpp"
#include "host/machines/ebb/commands.hpp"

namespace plotline::machines::ebb {

/// Lengths are millimetres along the stroke.
class QueuedInk {
public:
    explicit QueuedInk(double along = 0) : ends_{along, along, along} {}

    void add(const Move& move) {
        ends_ = {ends_[1], ends_[2], std::max(ends_[2], move.along)};
        lines_ = {lines_[1], Line{as_point(move.from), as_point(move.to)}};
        ++count_;
    }

    [[nodiscard]] bool fills_queue() const { return count_ >= lines_.size(); }
    [[nodiscard]] double start() const { return ends_[0]; }

    /// Where the moves first pass `place`, or their start if they never do.
    [[nodiscard]] double along_at(Steps place) const {
        constexpr double rounding = 1.5;  // Steps.
        const Point at = as_point(place);
        for (std::size_t i = 0; i < lines_.size(); ++i) {
            const Line& line = lines_[i];
            if (distance(at, line) > rounding) continue;
            const double share = distance(line.from, at) / distance(line.from, line.to);
            return std::lerp(ends_[i], ends_[i + 1], std::min(share, 1.0));
        }
        return start();
    }

private:
    static Point as_point(Steps steps) {
        return {static_cast<double>(steps.first), static_cast<double>(steps.second)};
    }

    std::array<double, 3> ends_;
    std::array<Line, 2> lines_{};
    std::size_t count_ = 0;
};

}  // namespace plotline::machines::ebb
