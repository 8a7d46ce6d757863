#include "common/stepping/bezier.hpp"

namespace plotline::stepping {
namespace {

constexpr int most_halvings_in_a_part = 8;

/// How often the parameter's range must be halved for samples to be half a step apart at most.
int halvings_for(const std::array<Sample, 4>& p) {
    const std::int64_t top_speed =
        3 * std::max({(p[1] - p[0]).larger_side(), (p[2] - p[1]).larger_side(),
                      (p[3] - p[2]).larger_side()});
    constexpr std::int64_t longest_move = Sample::one / 2 - Sample::one / 128;
    int halvings = 0;
    while ((top_speed >> halvings) > longest_move) ++halvings;
    return halvings;
}

Sample two_thirds_towards(FinePoint end, FinePoint control) {
    const Sample sum = Sample::of(end) + Sample::of(control) * 2;
    return {sum.x / 3, sum.y / 3};
}

}  // namespace

BezierWalk::BezierWalk(FinePoint from, FinePoint control, FinePoint to)
    : follower_(nearest(from)),
      end_(nearest(to)),
      parts_{{{Sample::of(from), two_thirds_towards(from, control), two_thirds_towards(to, control),
               Sample::of(to)}}} {}

BezierWalk::BezierWalk(FinePoint from, FinePoint control1, FinePoint control2, FinePoint to)
    : follower_(nearest(from)),
      end_(nearest(to)),
      parts_{{{Sample::of(from), Sample::of(control1), Sample::of(control2), Sample::of(to)}}} {}

void BezierWalk::walk_to(double share, std::vector<Run>& runs) {
    const auto goal = static_cast<std::int64_t>(std::min(share, 1.0) * whole);
    auto& [point, first, second, third] = differences_;
    for (; parameter_ < goal; parameter_ += increment_) {
        if (parameter_ == part_end_) begin_next_part();
        point = point + first;
        first = first + second;
        second = second + third;
        follower_.follow(point, runs);
    }
    if (share >= 1) follower_.land_on(end_, runs);
}

void BezierWalk::begin_next_part() {
    Part part = parts_.back();
    parts_.pop_back();
    auto& p = part.points;
    while (halvings_for(p) > most_halvings_in_a_part) {
        const Sample left = (p[0] + p[1]) >> 1;
        const Sample between = (p[1] + p[2]) >> 1;
        const Sample right = (p[2] + p[3]) >> 1;
        const Sample inner_left = (left + between) >> 1;
        const Sample inner_right = (between + right) >> 1;
        const Sample middle = (inner_left + inner_right) >> 1;
        part.width /= 2;
        parts_.push_back({{middle, inner_right, right, p[3]}, part.width});
        p = {p[0], left, inner_left, middle};
    }

    // The polynomial's terms at one increment of the parameter.
    const int shift = halvings_for(p);
    const Sample linear = ((p[1] - p[0]) * 3) >> shift;
    const Sample square = ((p[0] - p[1] * 2 + p[2]) * 3) >> (2 * shift);
    const Sample cube = (p[3] - p[0] + (p[1] - p[2]) * 3) >> (3 * shift);
    differences_ = {p[0], linear + square + cube, square * 2 + cube * 6, cube * 6};
    increment_ = part.width >> shift;
    part_end_ = parameter_ + part.width;
}

}  // namespace plotline::stepping
