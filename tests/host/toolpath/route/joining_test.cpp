#include "tests/host/toolpath/route/routing.hpp"

using namespace plotline;
using namespace plotline::test;
using doctest::Approx;

namespace {

/// The edges of a grid of unit cells.
Strokes grid_edges(int cells) {
    Strokes edges;
    for (double line = 0; line <= cells; ++line) {
        for (double at = 0; at < cells; ++at) {
            edges.push_back(polyline({{at, line}, {at + 1, line}}));
            edges.push_back(polyline({{line, at}, {line, at + 1}}));
        }
    }
    return edges;
}

}  // namespace

TEST_CASE("a shuffled grid takes the fewest strokes, which run straight through") {
    Random random(5);
    Strokes edges = grid_edges(20);
    shuffle(edges, random);
    const Strokes drawn = routed(edges);
    CHECK(drawn.size() == 2 * 19);
    CHECK(length(drawn) == Approx(length(edges)));
    std::size_t segments = 0;
    for (const Path& stroke : drawn) segments += stroke.segments.size();
    CHECK(segments <= 2 * 21 + 2);
}

TEST_CASE("any connected lines take one stroke for each two odd junctions") {
    Random random(6);
    for (int round = 0; round < 50; ++round) {
        std::vector<Point> places{random.point({{0, 0}, {290, 290}})};
        std::vector<int> degrees{0};
        Strokes edges;
        const auto connect = [&](int a, int b) {
            edges.push_back(polyline({places[a], places[b]}));
            ++degrees[a];
            ++degrees[b];
        };
        for (int i = 1; i < 15; ++i) {
            places.push_back(random.point({{0, 0}, {290, 290}}));
            degrees.push_back(0);
            for (int k = random.integer(1, 4); k > 0; --k) connect(i, random.integer(0, i - 1));
        }
        shuffle(edges, random);
        const auto odd = std::count_if(degrees.begin(), degrees.end(), [](int d) { return d % 2; });
        CHECK(std::ssize(routed(edges, {.keep_overlaps = true})) ==
              std::max<std::ptrdiff_t>(1, odd / 2));
    }
}

TEST_CASE("thousands of spokes pair off through their hub") {
    Strokes spokes;
    for (int i = 0; i < 4000; ++i) {
        const Point rim = Affine::rotation(360.0 * i / 4000)(Point{140, 0});
        spokes.push_back(polyline({{145, 145}, rim + Point{145, 145}}));
    }
    const Strokes drawn = routed(spokes);
    CHECK(drawn.size() == 2000);
    CHECK(length(drawn) == Approx(length(spokes)));
}

TEST_CASE("gaps are closed up to half the pen's width, and no wider") {
    const auto strokes_with = [](double gap, double pen_width) {
        const Strokes given{polyline({{0, 0}, {10, 0}}), polyline({{10 + gap, 0}, {20, 5}})};
        return stroke_count(route_pass(given, {}, pen_width).plot);
    };
    CHECK(strokes_with(0.15, 0.3) == 1);
    CHECK(strokes_with(0.16, 0.3) == 2);
    CHECK(strokes_with(0.45, 1) == 1);
}

TEST_CASE("a dash shorter than a gap is not drawn there and back") {
    CHECK(length(routed({polyline({{1, 1}, {1.1, 1}})})) == Approx(0.1));
}

TEST_CASE("loops are drawn on the way by whatever crosses or touches them") {
    const Strokes given{polyline({{0, 10}, {30, 10}}), circle({10, 12}, 5), circle({10, 22.1}, 5),
                        outline({{25, 5}, {40, 20}}), polyline({{2, 10}})};
    const Strokes drawn = routed(given);
    CHECK(drawn.size() == 1);
    CHECK(length(drawn) == Approx(length(given)).epsilon(0.005));
}

TEST_CASE("a retrace saves lifts on teeth that are short enough") {
    Strokes comb{polyline({{0, 0}, {110, 0}})};
    for (double x = 10; x <= 100; x += 10) comb.push_back(polyline({{x, 0}, {x, 2}}));
    CHECK(routed(comb).size() == 11);
    CHECK(routed(comb, {.retrace = 1.9}).size() == 11);
    const Strokes drawn = routed(comb, {.retrace = 2});
    CHECK(drawn.size() == 1);
    CHECK(length(drawn) == Approx(110 + 2 * 20));
}

TEST_CASE("nothing is retraced where that saves no lift") {
    CHECK(length(routed({polyline({{0, 0}, {1, 0}})}, {.retrace = 5})) == 1);
}

TEST_CASE("lines that must keep their direction are joined and ordered without reversing any") {
    Random random(7);
    Strokes edges = grid_edges(12);
    for (int i = 0; i < 300; ++i) {
        const Point at = random.point({{20, 0}, {200, 200}});
        edges.push_back(polyline({at, at + Point{3, 1}}));
    }
    const Strokes drawn = routed(edges, {.retrace = 2, .keep_direction = true});
    CHECK(drawn.size() <= 300 + 2 * 12);
    for (const Path& stroke : drawn) {
        for (const Segment& segment : stroke.segments) {
            const Point along = finish(segment) - start(segment);
            CHECK((norm(along) <= 0.15 || (along.x >= 0 && along.y >= 0)));
        }
    }
}
