#include "common/stepping/circle.hpp"

#include "common/stepping/line.hpp"

namespace plotline::stepping {
namespace {

constexpr std::int64_t fine_step = 1 << fine_bits;

/// How much the square of a coordinate grows when `move` is added to it.
constexpr std::int64_t growth(std::int64_t coordinate, std::int64_t move) {
    return (2 * coordinate + move) * move;
}

/// The step that runs along `major`, and also along `minor` if that stays nearer to the circle.
/// The two are the spoke's coordinates, and `heading` is the way to go along the first.
LatticePoint midpoint_step(std::int64_t major, std::int64_t minor, int heading,
                           std::int64_t excess) {
    const std::int64_t ahead = heading > 0 ? major : -major;
    const bool outward = 2 * ahead + fine_step < 0;
    const std::int64_t half_aside = outward ? fine_step / 2 : -fine_step / 2;
    const std::int64_t at_midpoint =
        excess + growth(ahead, fine_step) + growth(std::abs(minor), half_aside);
    if (outward != (at_midpoint < 0)) return {heading, 0};
    return {heading, outward == (minor > 0) ? 1 : -1};
}

}  // namespace

CircleWalk::CircleWalk(FinePoint from, FinePoint to, FinePoint centre, double angle)
    : at_(nearest(from)),
      end_(nearest(to)),
      spoke_(to_fine(at_) - centre),
      counterclockwise_(angle > 0) {
    const FinePoint true_spoke = from - centre;
    const FinePoint rounding = spoke_ - true_spoke;
    excess_ = growth(true_spoke.x, rounding.x) + growth(true_spoke.y, rounding.y);

    constexpr double steps_near_end = 4;
    const double radius =
        norm({static_cast<double>(true_spoke.x), static_cast<double>(true_spoke.y)});
    whole_sweep_ = std::llround(radius * radius / fine_step * std::abs(angle));
    sweep_near_end_ = std::llround(radius * steps_near_end);
}

void CircleWalk::walk_to(double share, std::vector<Run>& runs) {
    const std::int64_t goal = share < 1 ? std::llround(share * static_cast<double>(whole_sweep_))
                                        : whole_sweep_ + sweep_near_end_;
    while (swept_ < goal && !has_arrived()) runs.push_back({step()});
    if (share < 1) return;
    walk_line(at_, end_, runs);
    at_ = end_;
}

FinePoint CircleWalk::tangent() const {
    return counterclockwise_ ? FinePoint{-spoke_.y, spoke_.x} : FinePoint{spoke_.y, -spoke_.x};
}

bool CircleWalk::has_arrived() const {
    if (swept_ < whole_sweep_ - sweep_near_end_) return false;
    const LatticePoint rest = end_ - at_;
    return steps_between(at_, end_) <= 1 || tangent().x * rest.x + tangent().y * rest.y <= 0;
}

Direction CircleWalk::step() {
    const FinePoint heading = tangent();
    const LatticePoint sign{heading.x > 0 ? 1 : -1, heading.y > 0 ? 1 : -1};
    // The octant is that of a point half a step ahead, lest a step reach too far into the next.
    const FinePoint ahead{spoke_.x + sign.x * fine_step / 2, spoke_.y + sign.y * fine_step / 2};
    LatticePoint move;
    if (std::abs(ahead.y) >= std::abs(ahead.x)) {
        move = midpoint_step(spoke_.x, spoke_.y, sign.x, excess_);
    } else {
        const LatticePoint steep = midpoint_step(spoke_.y, spoke_.x, sign.y, excess_);
        move = {steep.y, steep.x};
    }
    const FinePoint fine = to_fine(move);
    swept_ += heading.x * move.x + heading.y * move.y;
    excess_ += growth(spoke_.x, fine.x) + growth(spoke_.y, fine.y);
    spoke_ = {spoke_.x + fine.x, spoke_.y + fine.y};
    at_ = at_ + move;
    return direction_of(move);
}

}  // namespace plotline::stepping
