#include "common/stepping/ellipse.hpp"

namespace plotline::stepping {

EllipseWalk::EllipseWalk(FinePoint from, FinePoint to, FinePoint centre, FinePoint quarter,
                         double sweep)
    : follower_(nearest(from)),
      end_(nearest(to)),
      centre_(Sample::of(centre)),
      spoke_(Sample::of(from - centre)),
      velocity_(Sample::of(quarter - centre)) {
    const auto amplitude = [](std::int64_t cosine, std::int64_t sine) {
        return norm({static_cast<double>(cosine), static_cast<double>(sine)}) / Sample::one;
    };
    const double reach =
        std::max(amplitude(spoke_.x, velocity_.x), amplitude(spoke_.y, velocity_.y));
    constexpr int coarsest = 4;
    constexpr double longest_move = 0.49;
    shift_ = coarsest;
    while (std::ldexp(reach, -shift_) > longest_move) ++shift_;
    all_turns_ = std::ldexp(sweep, shift_);
    velocity_ = velocity_ - (spoke_ >> (shift_ + 1));
}

void EllipseWalk::walk_to(double share, std::vector<Run>& runs) {
    const auto goal = static_cast<std::int64_t>(share * all_turns_);
    for (; turns_ < goal; ++turns_) {
        spoke_ = spoke_ + (velocity_ >> shift_);
        velocity_ = velocity_ - (spoke_ >> shift_);
        follower_.follow(centre_ + spoke_, runs);
    }
    if (share >= 1) follower_.land_on(end_, runs);
}

}  // namespace plotline::stepping
