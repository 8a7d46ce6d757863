#include "tests/host/toolpath/route/routing.hpp"

using namespace plotline;
using namespace plotline::test;
using doctest::Approx;

TEST_CASE("the timer agrees with the textbook on a line, a reversal and a small circle") {
    CHECK(draw_seconds({polyline({{0, 0}, {100, 0}})}) == Approx(100.0 / 50 + 50.0 / 1000));
    CHECK(draw_seconds({polyline({{0, 0}, {1, 0}, {0, 0}})}) == Approx(4 * std::sqrt(1.0 / 1000)));
    const double speed = std::sqrt(1000 * 0.4);
    CHECK(draw_seconds({circle({5, 5}, 0.4)}) ==
          Approx(0.8 * std::numbers::pi / speed + speed / 1000));
}

TEST_CASE("a polyline that was a circle becomes a few arcs") {
    const Strokes given{polyline(flatten(circle({50, 50}, 30, 1), 0.003)),
                        outline({{0, 0}, {99, 99}})};
    const Strokes drawn = routed(given);
    REQUIRE(drawn.size() == 2);
    CHECK(drawn[0].segments.size() + drawn[1].segments.size() <= 12);
    CHECK(ink_distance(given, drawn) < 0.01);
}

TEST_CASE("a jittery curve gets quicker and needs fewer commands") {
    Random random(8);
    std::vector<Point> points;
    points.reserve(1000);
    for (int i = 0; i < 1000; ++i) {
        points.push_back(Point{0.1 * i, 20 + 10 * std::sin(0.01 * i)} +
                         random.point({{0, 0}, {0.02, 0.02}}));
    }
    const Strokes drawn = routed({polyline(points)});
    CHECK(drawn[0].segments.size() < 100);
    CHECK(draw_seconds(drawn) < 0.8 * draw_seconds({polyline(points)}));
}

TEST_CASE("simplifying never makes a stroke slower") {
    Random random(9);
    for (int round = 0; round < 200; ++round) {
        Path stroke = random.path({100, 100}, 4, random.real(0.5, 15));
        if (round % 4 != 0) stroke = polyline(flatten(stroke, random.real(0.001, 0.08)));
        const Strokes drawn = all_strokes(route_pass({stroke}, {.keep_overlaps = true}, 0).plot);
        CHECK(draw_seconds(drawn) <= draw_seconds({stroke}) + 1e-6);
    }
}

TEST_CASE("sharp corners stay sharp, and the vertices between them go") {
    const Strokes drawn =
        routed({polyline({{0, 0}, {5, 0}, {10, 0}, {10, 4}, {10, 10}, {20, 10}})});
    CHECK(drawn == Strokes{polyline({{0, 0}, {10, 0}, {10, 10}, {20, 10}})});
}

TEST_CASE("Béziers, ellipses and arcs come through as they are") {
    Path path{{Cubic{{0, 0}, {10, 0}, {20, 20}, {30, 20}}, Quadratic{{30, 20}, {50, 20}, {50, 40}},
               circular_arc({50, 40}, {60, 40}, -2)}};
    transform(path, Affine::scaling(2, 1));
    CHECK(routed({path}, {.keep_direction = true}) == Strokes{path});
}

TEST_CASE("arcs fitted to a polygon that touches the edge of the bed stay on the bed") {
    Path polygon = polyline(flatten(circle({0, 0}, 10, 0.05), 0.03));
    transform(polygon, Affine::translation(-bounds(polygon).min));
    CHECK(plain_machine().travel.bed().grown(1e-9).contains(bounds(routed({polygon}))));
}
