#include "common/stepping/line.hpp"

#include <doctest/doctest.h>

#include "common/stepping/kinematics.hpp"
#include "common/stepping/path_walk.hpp"
#include "tests/support/random.hpp"

namespace plotline::stepping {
namespace {

/// The rule, in exact fractions: is `point` the one to visit after so many steps?
bool obeys_the_rule(LatticePoint from, LatticePoint to, std::int64_t steps, LatticePoint point) {
    if (std::abs(to.y - from.y) > std::abs(to.x - from.x)) {
        for (LatticePoint* p : {&from, &to, &point}) std::swap(p->x, p->y);
    }
    if (point.x != from.x + (to.x > from.x ? steps : -steps)) return false;
    if (to.x < from.x) std::swap(from, to);
    const std::int64_t across = to.x - from.x;
    const std::int64_t up = to.y - from.y;
    // The point's height above the line is twice_off / (2 across).
    const std::int64_t twice_off = 2 * ((point.y - from.y) * across - (point.x - from.x) * up);
    return std::abs(twice_off) < across || twice_off == (up > 0 ? -across : across);
}

/// Checks both walks against the rule, for the first `most` steps.
bool both_walks_obey(LatticePoint from, LatticePoint to, std::int64_t most) {
    LineWalk single(from, to);
    RunSliceWalk sliced(from, to);
    LatticePoint at = from;
    std::int64_t steps = 0;
    while (!sliced.done()) {
        const Run run = sliced.next();
        if (run.count < 1) return false;
        for (int i = 0; i < run.count; ++i) {
            at = at + offset(run.direction);
            if (single.done() || single.next() != run.direction) return false;
            if (!obeys_the_rule(from, to, ++steps, at)) return false;
            if (steps > most) return true;
        }
    }
    return single.done() && at == to && steps == steps_between(from, to);
}

TEST_CASE("a tie goes to the end with the smaller major coordinate, in both directions") {
    std::vector<LatticePoint> points{{0, 1}, {1, 1}, {2, 2}, {3, 2}, {4, 3}, {5, 3}, {6, 4}};
    CHECK(lattice_points(polyline({{0, 1}, {6, 4}}), {}) == points);
    std::reverse(points.begin(), points.end());
    CHECK(lattice_points(polyline({{6, 4}, {0, 1}}), {}) == points);
}

TEST_CASE("every line within 64 steps of zero visits the nearest points") {
    // Only the difference between the ends reaches the walks.
    for (int x = -128; x <= 128; ++x) {
        for (int y = -128; y <= 128; ++y) {
            const LatticePoint from{-x / 2, -y / 2};
            REQUIRE_MESSAGE(both_walks_obey(from, from + LatticePoint{x, y}, 128), x, ", ", y);
        }
    }
}

TEST_CASE("lines as long as the lattice allows do not overflow") {
    constexpr std::int32_t most = max_coordinate;
    CHECK(both_walks_obey({-most, most}, {most, -most + 12'345'678}, 2 * most));
    test::Random random(2);
    const auto anywhere = [&] {
        return LatticePoint{random.integer(-most, most), random.integer(-most, most)};
    };
    for (int round = 0; round < 2000; ++round) {
        REQUIRE(both_walks_obey(anywhere(), anywhere(), 2000));
    }
    CHECK(both_walks_obey({-most, -most}, {most, most - 1}, 2000));
    CHECK(both_walks_obey({most, 0}, {-most, 1}, 2000));
}

TEST_CASE("a million moves leave no drift") {
    test::Random random(3);
    std::vector<Point> points{{100, 100}};
    for (int i = 0; i < 1'000'000; ++i) {
        points.push_back(points.back() + random.point({{-0.05, -0.05}, {0.05, 0.05}}));
    }
    points.push_back(points.front());
    const Path path = polyline(points);
    std::vector<Run> runs;
    PathWalk(path, Affine::scaling(78.74, 80.3)).walk_to_end(runs);
    LatticePoint drift;
    for (const Run run : runs) drift = drift + offset(run);
    CHECK(runs.size() > 1'000'000);
    CHECK(drift == LatticePoint{});
}

TEST_CASE("motors count from the machine's origin, along its own axes or its crossed belts") {
    Machine machine;
    machine.travel = {.size{300, 200}, .origin{0, 200}, .y_axis{0, -1}};
    machine.motors.steps_per_mm = {80, 100};
    CHECK(to_motors(machine)(Point{10, 199}) == Point{800, 100});
    machine.motors.kinematics = Kinematics::corexy;
    CHECK(to_motors(machine)(Point{10, 199}) == Point{900, 700});
}

}  // namespace
}  // namespace plotline::stepping
