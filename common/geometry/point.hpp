// Points and boxes in millimetres. Positions in motor steps are another type: see stepping/.
#pragma once

#include <algorithm>
#include <cmath>
#include <limits>

namespace plotline {

inline constexpr double mm_per_inch = 25.4;

/// A position, or the vector between two.
struct Point {
    double x = 0;
    double y = 0;

    friend constexpr bool operator==(Point, Point) = default;
    friend constexpr Point operator+(Point a, Point b) { return {a.x + b.x, a.y + b.y}; }
    friend constexpr Point operator-(Point a, Point b) { return {a.x - b.x, a.y - b.y}; }
    friend constexpr Point operator-(Point a) { return {-a.x, -a.y}; }
    friend constexpr Point operator*(Point a, double k) { return {a.x * k, a.y * k}; }
    friend constexpr Point operator/(Point a, double k) { return {a.x / k, a.y / k}; }
};

[[nodiscard]] constexpr double dot(Point a, Point b) {
    return a.x * b.x + a.y * b.y;
}

/// Positive when `b` points to the left of `a`, with Y up.
[[nodiscard]] constexpr double cross(Point a, Point b) {
    return a.x * b.y - a.y * b.x;
}

/// `a` turned a quarter to the left, with Y up.
[[nodiscard]] constexpr Point perpendicular(Point a) {
    return {-a.y, a.x};
}

[[nodiscard]] constexpr Point lerp(Point a, Point b, double t) {
    return a + (b - a) * t;
}

[[nodiscard]] inline double norm(Point a) {
    return std::sqrt(dot(a, a));
}

[[nodiscard]] inline double distance(Point a, Point b) {
    return norm(b - a);
}

/// The zero vector stays zero.
[[nodiscard]] inline Point unit(Point a) {
    const double size = norm(a);
    return size > 0 ? a / size : a;
}

/// An upright rectangle. It starts empty, and grows to hold what is added.
struct Box {
    Point min{std::numeric_limits<double>::infinity(), std::numeric_limits<double>::infinity()};
    Point max = -min;

    [[nodiscard]] constexpr bool empty() const { return min.x > max.x || min.y > max.y; }
    [[nodiscard]] constexpr double width() const { return max.x - min.x; }
    [[nodiscard]] constexpr double height() const { return max.y - min.y; }
    [[nodiscard]] constexpr Point size() const { return max - min; }
    [[nodiscard]] constexpr Point centre() const { return lerp(min, max, 0.5); }

    [[nodiscard]] constexpr Box grown(double margin) const {
        return {min - Point{margin, margin}, max + Point{margin, margin}};
    }
    [[nodiscard]] constexpr bool contains(Point p) const {
        return p.x >= min.x && p.x <= max.x && p.y >= min.y && p.y <= max.y;
    }
    [[nodiscard]] constexpr bool contains(const Box& other) const {
        return other.empty() || (contains(other.min) && contains(other.max));
    }
    [[nodiscard]] constexpr bool touches(const Box& other) const {
        return min.x <= other.max.x && other.min.x <= max.x && min.y <= other.max.y &&
               other.min.y <= max.y;
    }

    constexpr void add(Point p) { add(Box{p, p}); }
    constexpr void add(const Box& other) {
        min = {std::min(min.x, other.min.x), std::min(min.y, other.min.y)};
        max = {std::max(max.x, other.max.x), std::max(max.y, other.max.y)};
    }

    friend constexpr bool operator==(const Box&, const Box&) = default;
};

}  // namespace plotline
