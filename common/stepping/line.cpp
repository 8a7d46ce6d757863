#include "common/stepping/line.hpp"

#include <utility>

namespace plotline::stepping {

LineWalk::LineWalk(LatticePoint from, LatticePoint to) {
    const LatticePoint delta = to - from;
    const LatticePoint sign{delta.x < 0 ? -1 : 1, delta.y < 0 ? -1 : 1};
    const bool steep = std::abs(delta.y) > std::abs(delta.x);
    const std::int32_t major = std::abs(steep ? delta.y : delta.x);
    const std::int32_t minor = std::abs(steep ? delta.x : delta.y);
    const bool ties_go_straight = (steep ? delta.y : delta.x) > 0;

    common_ = direction_of(steep ? LatticePoint{0, sign.y} : LatticePoint{sign.x, 0});
    rare_ = direction_of(sign);
    rise_ = 2 * minor;
    fall_ = 2 * (major - minor);
    error_ = 2 * minor - major - (ties_go_straight ? 1 : 0);
    steps_left_ = major;
    if (rise_ > fall_) {
        std::swap(common_, rare_);
        std::swap(rise_, fall_);
        error_ = -error_ - 1;
    }
}

RunSliceWalk::RunSliceWalk(LatticePoint from, LatticePoint to) : line_(from, to) {
    const std::int32_t rise = line_.rise_;
    if (rise == 0) {
        run_ = line_.steps_left_;
        return;
    }
    short_run_ = line_.fall_ / rise;
    shortfall_ = line_.fall_ % rise;
    run_ = (rise - 1 - line_.error_) / rise;
    line_.error_ += run_ * rise;
}

void walk_line(LatticePoint from, LatticePoint to, std::vector<Run>& runs) {
    constexpr std::int32_t worth_dividing = 8;
    if (steps_between(from, to) < worth_dividing) {
        for (LineWalk walk(from, to); !walk.done();) runs.push_back({walk.next()});
    } else {
        for (RunSliceWalk walk(from, to); !walk.done();) runs.push_back(walk.next());
    }
}

}  // namespace plotline::stepping
