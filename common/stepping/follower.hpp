// Turns closely spaced points of any curve into steps.
#pragma once

#include <vector>

#include "common/stepping/line.hpp"

namespace plotline::stepping {

/// A position or a difference in steps, with 32 bits after the binary point.
struct Sample {
    static constexpr int bits = 32;
    static constexpr std::int64_t one = std::int64_t{1} << bits;

    std::int64_t x = 0;
    std::int64_t y = 0;

    [[nodiscard]] static constexpr Sample of(FinePoint point) {
        return {point.x << (bits - fine_bits), point.y << (bits - fine_bits)};
    }

    [[nodiscard]] std::int64_t larger_side() const { return std::max(std::abs(x), std::abs(y)); }

    friend constexpr Sample operator+(Sample a, Sample b) { return {a.x + b.x, a.y + b.y}; }
    friend constexpr Sample operator-(Sample a, Sample b) { return {a.x - b.x, a.y - b.y}; }
    friend constexpr Sample operator*(Sample a, int k) { return {a.x * k, a.y * k}; }
    friend constexpr Sample operator>>(Sample a, int shift) { return {a.x >> shift, a.y >> shift}; }
};

/// Waits until the curve is a whole step away on either axis, then steps to the lattice point
/// nearest to it. Having no idea of a tangent, it is not misled by cusps and loops.
class Follower {
public:
    explicit Follower(LatticePoint start) : at_(start) {}

    /// Each sample is within half a step of the last, on both axes.
    void follow(Sample sample, std::vector<Run>& runs) {
        const Sample away = sample - Sample::of(to_fine(at_));
        if (away.larger_side() < Sample::one) return;
        const LatticePoint move{rounded(away.x), rounded(away.y)};
        at_ = at_ + move;
        runs.push_back({direction_of(move)});
    }

    void land_on(LatticePoint end, std::vector<Run>& runs) {
        walk_line(at_, end, runs);
        at_ = end;
    }

private:
    static constexpr std::int32_t rounded(std::int64_t away) {
        return static_cast<int>(away >= Sample::one / 2) -
               static_cast<int>(away < -Sample::one / 2);
    }

    LatticePoint at_;
};

}  // namespace plotline::stepping
