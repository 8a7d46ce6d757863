// From a file's three dimensions to the paper's two.
#pragma once

#include <cmath>

#include "common/geometry/affine.hpp"

namespace plotline::dxf {

struct Vector3 {
    double x = 0, y = 0, z = 0;

    [[nodiscard]] Point flat() const { return {x, y}; }
    [[nodiscard]] double size() const { return std::sqrt(x * x + y * y + z * z); }

    friend bool operator==(Vector3, Vector3) = default;
    friend Vector3 operator+(Vector3 a, Vector3 b) { return {a.x + b.x, a.y + b.y, a.z + b.z}; }
    friend Vector3 operator-(Vector3 a, Vector3 b) { return {a.x - b.x, a.y - b.y, a.z - b.z}; }
    friend Vector3 operator*(Vector3 a, double k) { return {a.x * k, a.y * k, a.z * k}; }
};

inline constexpr Vector3 z_axis{0, 0, 1};

[[nodiscard]] inline Vector3 cross(Vector3 a, Vector3 b) {
    return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

/// `otherwise` stands in for a vector that has no direction.
[[nodiscard]] inline Vector3 unit_or(Vector3 vector, Vector3 otherwise) {
    const double size = vector.size();
    return size > 0 ? Vector3{vector.x / size, vector.y / size, vector.z / size} : otherwise;
}

struct Axes {
    Vector3 x, y, z;
};

/// The object coordinate system of an entity with this extrusion, by the format's "arbitrary axis
/// algorithm".
[[nodiscard]] inline Axes axes_about(Vector3 extrusion) {
    constexpr double near_pole = 1.0 / 64;
    const Vector3 z = unit_or(extrusion, z_axis);
    const bool polar = std::abs(z.x) < near_pole && std::abs(z.y) < near_pole;
    const Vector3 x = unit_or(cross(polar ? Vector3{0, 1, 0} : z_axis, z), {1, 0, 0});
    return {x, cross(z, x), z};
}

/// A parallel projection: where the unit vectors and the origin go.
struct Projection {
    Point x{1, 0}, y{0, 1}, z, origin;

    [[nodiscard]] Point vector(Vector3 v) const { return x * v.x + y * v.y + z * v.z; }
    [[nodiscard]] Point operator()(Vector3 point) const { return origin + vector(point); }

    /// Each of these is the projection of other coordinates, which are given in terms of these.
    [[nodiscard]] Projection moved(Vector3 to) const { return {x, y, z, (*this)(to)}; }
    [[nodiscard]] Projection scaled(Vector3 by) const {
        return {x * by.x, y * by.y, z * by.z, origin};
    }
    [[nodiscard]] Projection along(const Axes& axes) const {
        return {vector(axes.x), vector(axes.y), vector(axes.z), origin};
    }
    [[nodiscard]] Projection turned(double degrees) const {
        const Affine turn = Affine::rotation(degrees);
        return along({{turn.a, turn.b, 0}, {turn.c, turn.d, 0}, z_axis});
    }

    /// Of the points whose Z is `elevation`.
    [[nodiscard]] Affine plane(double elevation = 0) const {
        const Point corner = origin + z * elevation;
        return {x.x, x.y, y.x, y.y, corner.x, corner.y};
    }
};

}  // namespace plotline::dxf
