#include <doctest/doctest.h>

#include <boost/multiprecision/cpp_int.hpp>

#include "common/stepping/path_walk.hpp"
#include "tests/support/random.hpp"

namespace plotline::stepping {
namespace {

using std::numbers::pi;
using Exact = boost::multiprecision::int256_t;

/// Walks the curve in small parts, and checks that the pen and the curve keep together: each
/// point is within a step of the curve, and no part of the curve is left out.
void check_follows(const Segment& curve) {
    const Path path{{curve}};
    const int parts = std::max(16, static_cast<int>(length(curve)) / 4);
    PathWalk walk(path, {});
    std::vector<LatticePoint> points{nearest(start(curve))};
    for (int part = 1; part <= parts; ++part) {
        std::vector<Run> runs;
        walk.walk_to(0, 1.0 * part / parts, runs);
        constexpr int samples = 32;
        std::vector<Point> nearby;
        for (int i = -4 * samples; i <= 5 * samples; i += 4) {
            nearby.push_back(point_at(curve, (part - 1 + 1.0 * i / samples) / parts));
        }
        for (const Run run : runs) {
            points.push_back(points.back() + offset(run));
            double off = 9;
            for (std::size_t i = 1; i < nearby.size(); ++i) {
                off = std::min(off, distance(to_point(points.back()), {nearby[i - 1], nearby[i]}));
            }
            if (length(curve) < 16) {
                for (int i = 0; i <= 256; ++i) {
                    off = std::min(off,
                                   distance(to_point(points.back()), point_at(curve, i / 256.0)));
                }
            }
            REQUIRE(off < 1);
        }
        REQUIRE(distance(to_point(points.back()), point_at(curve, 1.0 * part / parts)) < 3);
    }
    REQUIRE(points.back() == nearest(finish(curve)));
    REQUIRE(points == lattice_points(path, {}));
}

TEST_CASE("curves of every kind and size stay within a step, and land on their end") {
    test::Random random(4);
    for (int round = 0; round < 3000; ++round) {
        INFO("round ", round);
        const Point from = random.point(Box{{}, {}}.grown(max_coordinate / 2.0));
        const Segment curve = random.segment(from, std::pow(10, random.real(-0.5, 2)));
        if (!std::holds_alternative<Line>(curve)) check_follows(curve);
    }
}

TEST_CASE("cusps, loops and curves that double back are followed to their tips") {
    check_follows(Cubic{{0, 0}, {400, 400}, {0, 400}, {400, 0}});
    check_follows(Cubic{{0, 0}, {900, 400}, {-500, 400}, {400, 0}});
    check_follows(Cubic{{0, 0}, {500, 300}, {-500, 300}, {0, 0}});
    check_follows(Cubic{{0, 0}, {900, 0}, {-600, 0}, {300, 0}});
    check_follows(Cubic{{5, 5}, {5, 5}, {5, 5}, {5, 5}});
    check_follows(Quadratic{{0, 0}, {300, 100}, {0, 0}});
    check_follows(Arc{{200, 70}, {200, 70}, {0, 0}, {0, 0.4}, 2 * pi});
}

TEST_CASE("a circle on the lattice is the classic midpoint circle, and closes") {
    for (int radius = 4; radius <= 200; ++radius) {
        for (const double angle : {2 * pi, -2 * pi}) {
            const auto points = lattice_points({{circular_arc({1.0 * radius, 0}, {}, angle)}}, {});
            REQUIRE(points.back() == points.front());
            REQUIRE(std::abs(static_cast<double>(points.size()) - radius * std::sqrt(32)) < 6);
            for (const LatticePoint point : points) {
                // The circle passes between the midpoints on either side of the point.
                const int minor = 2 * std::min(std::abs(point.x), std::abs(point.y));
                const int major = 2 * std::max(std::abs(point.x), std::abs(point.y));
                REQUIRE(minor * minor + (major - 1) * (major - 1) < 4 * radius * radius);
                REQUIRE(minor * minor + (major + 1) * (major + 1) > 4 * radius * radius);
            }
        }
    }
}

/// Walks a huge curve in 2^16 parts, and hands each part's number and last point to `check`.
template <typename Check>
void walk_huge(const Segment& curve, Check check) {
    const Path path{{curve}};
    PathWalk walk(path, {});
    LatticePoint at = nearest(start(curve));
    std::vector<Run> runs;
    for (int part = 1; part <= 1 << 16; ++part) {
        runs.clear();
        walk.walk_to(0, std::ldexp(part, -16), runs);
        for (const Run run : runs) at = at + offset(run);
        if (part % 64 == 0) check(part, at);
    }
    CHECK(at == nearest(finish(curve)));
}

TEST_CASE("a cubic across the whole lattice keeps to its exact rational points") {
    test::Random random(5);
    std::array<Point, 4> p;
    for (Point& point : p) {
        point = to_point(nearest(random.point(Box{{}, {}}.grown(max_coordinate))));
    }
    p[1].x = max_coordinate;
    p[2].x = -max_coordinate;
    walk_huge(Cubic{p[0], p[1], p[2], p[3]}, [&](int part, LatticePoint at) {
        const Exact t = part;
        const Exact u = (1 << 16) - part;
        const Exact one = Exact{1} << 48;
        const auto off = [&](double Point::*axis, std::int32_t coordinate) {
            const auto c = [&](int i) { return Exact{std::llround(p[i].*axis)}; };
            return Exact{abs(u * u * (u * c(0) + 3 * t * c(1)) + t * t * (3 * u * c(2) + t * c(3)) -
                             coordinate * one)};
        };
        const Exact step_and_rounding = one + one / 128;
        REQUIRE((off(&Point::x, at.x) < step_and_rounding));
        REQUIRE((off(&Point::y, at.y) < step_and_rounding));
    });
}

TEST_CASE("a circle and an ellipse as large as the lattice do not drift") {
    constexpr std::int64_t radius = max_coordinate;
    walk_huge(circular_arc({radius, 0}, {}, -1.7), [](int /*part*/, LatticePoint at) {
        const std::int64_t squared = std::int64_t{at.x} * at.x + std::int64_t{at.y} * at.y;
        REQUIRE(squared > (radius - 1) * (radius - 1));
        REQUIRE(squared < (radius + 1) * (radius + 1));
    });
    const Segment ellipse = transformed(circular_arc({radius, 0}, {}, 1.7), {0.7, 0.2, -0.6, 0.5});
    walk_huge(ellipse, [&](int part, LatticePoint at) {
        const Point off = to_point(at) - point_at(ellipse, std::ldexp(part, -16));
        REQUIRE(std::max(std::abs(off.x), std::abs(off.y)) < 1.5);
    });
}

TEST_CASE("an arc whose centre is far beyond the lattice is still followed") {
    check_follows(circular_arc({0, 0}, {3e9, 4e9}, 1e-6));
}

}  // namespace
}  // namespace plotline::stepping
