#include "host/route/route.hpp"

#include <doctest/doctest.h>

#include "tests/support/ink.hpp"
#include "tests/support/random.hpp"

using namespace plotline;

TEST_CASE("routing shortens the travel and keeps the ink") {
    test::Random random(1);
    Plot plot{.passes = {Pass{}}};
    for (int i = 0; i < 500; ++i) {
        plot.passes[0].strokes.push_back(random.path(random.point({{20, 20}, {200, 200}}), 1, 2));
    }
    Machine machine;
    machine.travel.size = {420, 297};
    const Plot routed = route::optimize(plot, machine, {}).plot;
    CHECK(travel_length(routed, {}) < travel_length(plot, {}) / 10);
    CHECK(test::ink_distance(test::all_strokes(plot), test::all_strokes(routed)) < 0.05);
}
