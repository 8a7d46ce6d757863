// Seeded input for property tests.
#pragma once

#include <numbers>
#include <random>

#include "common/geometry/path.hpp"

namespace plotline::test {

class Random {
public:
    explicit Random(std::uint64_t seed) : engine_(seed) {}

    double real(double lowest, double highest) {
        return lowest + (highest - lowest) * static_cast<double>(engine_() >> 11U) * 0x1p-53;
    }

    /// Both ends included.
    int integer(int lowest, int highest) {
        return static_cast<int>(std::floor(real(lowest, highest + 1.0)));
    }

    Point point(const Box& box) { return {real(box.min.x, box.max.x), real(box.min.y, box.max.y)}; }

    /// A curve of any kind that stays within four times `size` of `from`.
    Segment segment(Point from, double size) {
        const Box near = Box{from, from}.grown(size);
        switch (integer(0, 4)) {
            case 0: return Line{from, point(near)};
            case 1: return Quadratic{from, point(near), point(near)};
            case 2: return Cubic{from, point(near), point(near), point(near)};
            default: break;
        }
        const Point centre = point(near);
        Arc arc = circular_arc(from, centre, real(-2, 2) * std::numbers::pi);
        if (integer(0, 1) == 0) {
            arc.quarter = lerp(centre, arc.quarter, real(0.2, 0.9));
            arc.to = centre + (from - centre) * std::cos(arc.sweep) +
                     (arc.quarter - centre) * std::sin(arc.sweep);
        }
        return arc;
    }

    Path path(Point from, int segments, double size) {
        Path path{{segment(from, size)}};
        while (--segments > 0) path.segments.push_back(segment(finish(path), size));
        return path;
    }

private:
    std::mt19937_64 engine_;
};

}  // namespace plotline::test
