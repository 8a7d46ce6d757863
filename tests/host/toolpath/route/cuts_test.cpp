// Routing for a knife: shapes stay whole, and none comes loose before what lies in it is cut.
#include "tests/host/toolpath/route/routing.hpp"

using namespace plotline;
using test::Strokes;

namespace {

Strokes routed_cuts(const Strokes& strokes, const route::Options& options = {}) {
    Machine machine = test::plain_machine();
    machine.travel.knife.offset = 0.25;
    Plot plot;
    plot.passes.push_back({.strokes = strokes});
    return test::all_strokes(route::optimize(plot, machine, options).plot);
}

Path square_at(Point centre, double half) {
    return outline(Box{centre, centre}.grown(half));
}

}  // namespace

TEST_CASE("no cut comes after one that goes round it") {
    for (std::uint64_t seed = 1; seed <= 20; ++seed) {
        CAPTURE(seed);
        test::Random random(seed);
        Strokes given{square_at({100, 100}, 95)};
        for (int i = 0; i < 16; ++i) {
            const int row = i / 4;
            const Point centre{40.0 + 40 * (i % 4), 40.0 + 40 * row};
            for (int ring = random.integer(0, 3); ring > 0; --ring) {
                given.push_back(ring % 2 == 0 ? square_at(centre, 5 * ring)
                                              : test::circle(centre, 5 * ring));
            }
            given.push_back(polyline({centre, centre + Point{2, 1}}));
        }
        test::shuffle(given, random);
        const Strokes cuts = routed_cuts(given);
        REQUIRE(cuts.size() == given.size());
        CHECK(length(cuts) == doctest::Approx(length(given)));
        int too_early = 0;
        for (std::size_t i = 0; i < cuts.size(); ++i) {
            for (std::size_t later = i + 1; later < cuts.size(); ++later) {
                too_early += bounds(cuts[i]).contains(bounds(cuts[later])) ? 1 : 0;
            }
        }
        CHECK(too_early == 0);
    }
}

TEST_CASE("an outline that is given in pieces is closed, and still comes last") {
    Strokes given{test::circle({50, 50}, 5)};
    for (const Segment& side : square_at({50, 50}, 45).segments) given.push_back({{side}});
    const Strokes cuts = routed_cuts(given);
    REQUIRE(cuts.size() == 2);
    CHECK(is_loop(cuts[1]));
    CHECK(length(cuts[1]) == doctest::Approx(360));
}

TEST_CASE("lines that cross to free a piece come after what lies in it") {
    const Strokes cuts = routed_cuts({polyline({{0, 5}, {99, 5}}), polyline({{0, 90}, {99, 90}}),
                                      polyline({{5, 0}, {5, 99}}), polyline({{90, 0}, {90, 99}}),
                                      test::circle({70, 70}, 5)});
    REQUIRE(cuts.size() == 5);
    CHECK(is_loop(cuts[0]));
}

TEST_CASE("shapes that share a side or cross each other are each cut whole") {
    const Strokes given{square_at({20, 20}, 10), square_at({40, 20}, 10),
                        test::circle({50, 30}, 4)};
    CHECK(test::routed(given).size() < 3);
    const Strokes cuts = routed_cuts(given, {.retrace = 50});
    REQUIRE(cuts.size() == 3);
    CHECK(std::ranges::all_of(cuts, is_loop));
    CHECK(length(cuts) == doctest::Approx(length(given)));
}

TEST_CASE("a bridge that a pen would run across is left uncut") {
    const Strokes given{polyline({{10, 10}, {20, 10}}), polyline({{20.12, 10}, {30, 10}})};
    CHECK(test::routed(given).size() == 1);
    CHECK(routed_cuts(given).size() == 2);
}

TEST_CASE("a shape that is given twice is cut once, unless overlaps are kept") {
    const Strokes given{test::circle({20, 20}, 10), test::backwards(test::circle({20, 20}, 10, 1))};
    CHECK(routed_cuts(given).size() == 1);
    CHECK(routed_cuts(given, {.keep_overlaps = true}).size() == 2);
}
