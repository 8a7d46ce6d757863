#include "common/geometry/arc_fit.hpp"

#include <doctest/doctest.h>

#include "tests/support/ink.hpp"
#include "tests/support/random.hpp"

using namespace plotline;

namespace {

void check_arc_fit(const Path& path, double tolerance) {
    const Path fitted = as_lines_and_arcs(path, tolerance);
    constexpr double measuring_error = 0.002;
    CHECK(test::ink_distance({&path, 1}, {&fitted, 1}) <= tolerance + measuring_error);
    CHECK(bounds(path).grown(1e-8).contains(bounds(fitted)));
    Point here = start(path);
    for (const Segment& segment : fitted.segments) {
        CHECK(start(segment) == here);
        here = finish(segment);
        if (const auto* arc = std::get_if<Arc>(&segment)) {
            CHECK(circular_radius(*arc).has_value());
            CHECK(distance(point_at(segment, 1 - 1e-12), here) < 1e-6);
        } else {
            CHECK(std::holds_alternative<Line>(segment));
        }
    }
    CHECK(here == finish(path));
}

}  // namespace

TEST_CASE("arcs fitted to any curve keep within the tolerance and inside its bounds") {
    test::Random random(3);
    for (int round = 0; round < 400; ++round) {
        const double size = round % 4 == 0 ? 0.3 : 10;
        check_arc_fit(random.path({50, 50}, 2, size), round % 2 == 0 ? 0.01 : 0.1);
    }
}

TEST_CASE("cusps, loops, dots and curves that run back along a line are fitted too") {
    for (const Segment& curve : std::initializer_list<Segment>{
             Cubic{{0, 0}, {10, 10}, {0, 10}, {10, 0}}, Cubic{{0, 0}, {10, 10}, {-10, 10}, {0, 0}},
             Cubic{{0, 0}, {30, 0}, {-20, 0}, {10, 0}}, Cubic{{1, 1}, {1, 1}, {1, 1}, {1, 1}},
             Cubic{{0, 0}, {0, 0}, {5, 5}, {5, 5}}, Quadratic{{0, 0}, {10, 0}, {0, 0}},
             Arc{{5, 0}, {5, 0}, {0, 0}, {0, 0}, 2 * std::numbers::pi}}) {
        check_arc_fit({{curve}}, 0.01);
    }
}

TEST_CASE("an ellipse becomes a few arcs that join smoothly") {
    Path ellipse{{circular_arc({40, 0}, {0, 0}, 2 * std::numbers::pi)}};
    transform(ellipse, Affine::rotation(20) * Affine::scaling(1, 0.5));
    const std::vector<Segment> arcs = as_lines_and_arcs(ellipse, 0.01).segments;
    CHECK(arcs.size() * 3 < flatten(ellipse, 0.01).size());
    for (std::size_t i = 1; i < arcs.size(); ++i) {
        CHECK(dot(direction_at(arcs[i - 1], 1), direction_at(arcs[i], 0)) > 0.999);
    }
}

TEST_CASE("a Bézier that stands for a quarter circle becomes one arc") {
    const Path quarter{{Cubic{{10, 0}, {10, 5.523}, {5.523, 10}, {0, 10}}}};
    CHECK(as_lines_and_arcs(quarter, 0.01).segments.size() == 1);
}

TEST_CASE("lines and circular arcs are not fitted again") {
    const Path path{{Line{{0, 0}, {5, 0}}, circular_arc({5, 0}, {5, 3}, 4)}};
    CHECK(as_lines_and_arcs(path, 0.01) == path);
}
