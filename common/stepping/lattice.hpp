// Positions in whole motor steps, and the eight moves between neighbours.
#pragma once

#include <array>
#include <cmath>
#include <cstdint>

#include "common/geometry/point.hpp"

namespace plotline::stepping {

/// Stepping is free of overflow while every coordinate is within this many steps of zero.
inline constexpr std::int32_t max_coordinate = 1 << 24;

struct LatticePoint {
    std::int32_t x = 0;
    std::int32_t y = 0;

    friend constexpr bool operator==(LatticePoint, LatticePoint) = default;
    friend constexpr LatticePoint operator+(LatticePoint a, LatticePoint b) {
        return {a.x + b.x, a.y + b.y};
    }
    friend constexpr LatticePoint operator-(LatticePoint a, LatticePoint b) {
        return {a.x - b.x, a.y - b.y};
    }
    friend constexpr LatticePoint operator*(LatticePoint a, std::int32_t k) {
        return {a.x * k, a.y * k};
    }
};

/// Counterclockwise from +x, as Bresenham numbered them, but from zero.
enum class Direction : std::uint8_t {
    east,
    northeast,
    north,
    northwest,
    west,
    southwest,
    south,
    southeast,
};

/// Equal steps in a row.
struct Run {
    Direction direction = Direction::east;
    std::int32_t count = 1;
};

[[nodiscard]] constexpr Direction turned(Direction direction, int eighths) {
    return static_cast<Direction>((static_cast<int>(direction) + eighths) & 7);
}

inline constexpr std::array<LatticePoint, 8> neighbours{
    {{1, 0}, {1, 1}, {0, 1}, {-1, 1}, {-1, 0}, {-1, -1}, {0, -1}, {1, -1}}};

[[nodiscard]] constexpr LatticePoint offset(Direction direction) {
    return neighbours[static_cast<std::size_t>(direction)];
}

[[nodiscard]] constexpr LatticePoint offset(Run run) {
    return offset(run.direction) * run.count;
}

/// The inverse of `offset`, for coordinates of -1, 0 and 1.
[[nodiscard]] constexpr Direction direction_of(LatticePoint step) {
    constexpr std::uint64_t nibbles_by_rows = 0x123'004'765;
    return static_cast<Direction>(nibbles_by_rows >> (4 * (3 * step.y + step.x + 4)) & 7U);
}

/// How many steps a line between the two takes.
[[nodiscard]] inline std::int32_t steps_between(LatticePoint a, LatticePoint b) {
    return std::max(std::abs(a.x - b.x), std::abs(a.y - b.y));
}

/// Curves are given more finely than the lattice, in 256ths of a step.
inline constexpr int fine_bits = 8;

struct FinePoint {
    std::int64_t x = 0;
    std::int64_t y = 0;

    friend constexpr FinePoint operator-(FinePoint a, FinePoint b) {
        return {a.x - b.x, a.y - b.y};
    }
};

[[nodiscard]] inline FinePoint to_fine(Point steps) {
    constexpr double scale = 1 << fine_bits;
    return {std::llround(steps.x * scale), std::llround(steps.y * scale)};
}

[[nodiscard]] constexpr FinePoint to_fine(LatticePoint point) {
    return {std::int64_t{point.x} << fine_bits, std::int64_t{point.y} << fine_bits};
}

[[nodiscard]] constexpr LatticePoint nearest(FinePoint point) {
    constexpr std::int64_t half = 1 << (fine_bits - 1);
    return {static_cast<std::int32_t>((point.x + half) >> fine_bits),
            static_cast<std::int32_t>((point.y + half) >> fine_bits)};
}

/// Rounds as the ends of curves are rounded, so that segments of all kinds meet.
[[nodiscard]] inline LatticePoint nearest(Point steps) {
    return nearest(to_fine(steps));
}

[[nodiscard]] constexpr Point to_point(LatticePoint point) {
    return {static_cast<double>(point.x), static_cast<double>(point.y)};
}

}  // namespace plotline::stepping
