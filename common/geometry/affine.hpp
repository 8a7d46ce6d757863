// Affine maps of the plane, written as SVG's matrix(a b c d e f).
#pragma once

#include "common/geometry/point.hpp"

namespace plotline {

struct Affine {
    double a = 1, b = 0;  ///< Where the X unit vector goes.
    double c = 0, d = 1;  ///< Where the Y unit vector goes.
    double e = 0, f = 0;  ///< Where the origin goes.

    [[nodiscard]] static constexpr Affine translation(Point by) { return {1, 0, 0, 1, by.x, by.y}; }
    [[nodiscard]] static constexpr Affine scaling(double x, double y) { return {x, 0, 0, y, 0, 0}; }

    /// From X towards Y. Quarter turns are exact.
    [[nodiscard]] static Affine rotation(double degrees);

    [[nodiscard]] constexpr Point operator()(Point p) const { return vector(p) + Point{e, f}; }

    /// The smallest box that holds the image of `box`.
    [[nodiscard]] Box operator()(const Box& box) const;

    /// Maps a direction, which translation does not move.
    [[nodiscard]] constexpr Point vector(Point v) const {
        return {a * v.x + c * v.y, b * v.x + d * v.y};
    }

    [[nodiscard]] constexpr double determinant() const { return a * d - b * c; }

    /// Needs a determinant other than zero.
    [[nodiscard]] Affine inverse() const;

    /// The most that any length is stretched.
    [[nodiscard]] double largest_scale() const;

    /// `inner` is applied first.
    friend constexpr Affine operator*(const Affine& outer, const Affine& inner) {
        const Point x = outer.vector({inner.a, inner.b});
        const Point y = outer.vector({inner.c, inner.d});
        const Point origin = outer(Point{inner.e, inner.f});
        return {x.x, x.y, y.x, y.y, origin.x, origin.y};
    }

    friend constexpr bool operator==(const Affine&, const Affine&) = default;
};

}  // namespace plotline
