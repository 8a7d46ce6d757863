#include "tests/host/toolpath/route/routing.hpp"

using namespace plotline;
using namespace plotline::test;
using doctest::Approx;

TEST_CASE("lines that overlap in part, or backwards, are drawn once and the saving is told") {
    Strokes given{polyline({{10, 0}, {60, 0}}), polyline({{90, 0}, {40, 0}}),
                  polyline({{20, 0}, {30, 0}})};
    for (int degrees = 0; degrees < 360; degrees += 7) {
        Strokes turned = given;
        for (Path& line : turned) {
            transform(line, Affine::translation({100, 100}) * Affine::rotation(degrees));
        }
        const route::Routed result = route_pass(turned);
        CHECK(stroke_count(result.plot) == 1);
        CHECK(draw_length(result.plot) == Approx(80));
        CHECK(result.doubled_length == Approx(30));
    }
}

TEST_CASE("the edges that tiles share are drawn once") {
    Strokes tiles;
    for (double x = 0; x < 20; x += 2) {
        for (double y = 0; y < 20; y += 2) tiles.push_back(outline({{x, y}, {x + 2, y + 2}}));
    }
    CHECK(length(routed(tiles)) == Approx(22 * 20));
}

TEST_CASE("a curve is drawn once, however its copy is cut up or turned round") {
    Random random(4);
    for (int round = 0; round < 60; ++round) {
        CAPTURE(round);
        const Path curve{{random.segment({150, 150}, 30)}};
        const double size = length(curve);
        const Strokes copies{curve, backwards(curve), slice(curve, 0.2 * size, 0.7 * size)};
        const Strokes halves{slice(curve, 0, 0.6 * size),
                             backwards(slice(curve, 0.3 * size, size))};
        CHECK(length(routed(copies)) == Approx(size).epsilon(0.005));
        CHECK(length(routed(halves)) == Approx(size).epsilon(0.005));
    }
}

TEST_CASE("a circle is drawn once, wherever its copies start and even as a polyline") {
    const Path ring = circle({50, 50}, 20);
    const Strokes given{ring, circle({50, 50}, 20, 1),
                        polyline(flatten(circle({50, 50}, 20, 2), 0.005))};
    CHECK(length(routed(given)) == Approx(length(ring)));
}

TEST_CASE("overlaps can be kept, also where a stroke runs back over itself") {
    const Strokes given{polyline({{0, 0}, {30, 0}, {0, 0}, {30, 0}}), circle({50, 50}, 5),
                        circle({50, 50}, 5)};
    const route::Routed result = route_pass(given, {.keep_overlaps = true});
    CHECK(draw_length(result.plot) == Approx(length(given)));
    CHECK(result.doubled_length == 0);
}

TEST_CASE("a short doubled stretch stays where leaving it out would cost a lift") {
    std::vector<Point> comb;
    for (double x = 0; x < 50; x += 5) comb.insert(comb.end(), {{x, 0}, {x, 2}, {x, 0}});
    CHECK(routed({polyline(comb)}).size() == 1);
    for (Point& point : comb) point.y *= 30;
    CHECK(length(routed({polyline(comb)})) == Approx(45 + 10 * 60));
}

TEST_CASE("a dense fill is not merged away, even with a coarse tolerance") {
    Strokes fill;
    for (int i = 0; i < 300; ++i) fill.push_back(polyline({{0, 0.3 * i}, {100, 0.3 * i}}));
    for (int i = 1; i <= 50; ++i) fill.push_back(circle({200, 100}, 0.3 * i));
    CHECK(length(routed(fill, {.tolerance = 1})) == Approx(length(fill)));
}

TEST_CASE("lines a hair apart do not vanish into each other one by one") {
    Strokes fill;
    for (int i = 0; i < 100; ++i) {
        fill.push_back(polyline({{0, 0.01 * i}, {3, 0.01 * i}}));
        fill.push_back(circle({20, 20}, 1 + 0.01 * i));
    }
    CHECK(stray(fill, routed(fill)) <= 0.05 + measuring_error);
}

TEST_CASE("thousands of identical or staggered strokes leave one") {
    for (const Path& stroke :
         {polyline({{1, 1}, {40, 9}}), circle({20, 20}, 9), polyline({{3, 3}})}) {
        const Strokes drawn = routed(Strokes(5000, stroke));
        CHECK(drawn.size() == 1);
        CHECK(length(drawn) == Approx(length(stroke)));
    }
    Strokes staggered;
    for (int i = 0; i <= 5000; ++i) {
        staggered.push_back(polyline({{0.02 * i, 5}, {0.02 * i + 100, 5}}));
    }
    CHECK(length(routed(staggered)) == Approx(200));
}
