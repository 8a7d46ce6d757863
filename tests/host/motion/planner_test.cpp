#include "host/motion/planner.hpp"

#include <doctest/doctest.h>

#include "common/stepping/kinematics.hpp"
#include "tests/support/random.hpp"

namespace plotline::motion {
namespace {

using doctest::Approx;
using std::numbers::pi;

Machine plotter() {
    Machine machine;
    machine.motion = {.draw{50, 1000}, .travel{200, 2000}, .junction_deviation = 0.02};
    return machine;
}

double fastest(const Plan& plan) {
    std::vector<Piece> pieces;
    for (const Span& span : plan.spans) split(span, plan.acceleration, pieces);
    double speed = 0;
    for (const Piece& piece : pieces) speed = std::max(speed, piece.exit);
    return speed;
}

TEST_CASE("a move takes the ideal time, however short") {
    Planner planner(plotter());
    for (const double hop : {0.001, 0.1, 5.0, 19.9}) {
        CHECK(seconds(planner.travel({1, 1}, {1 + hop, 1})) == Approx(2 * std::sqrt(hop / 2000)));
    }
    CHECK(seconds(planner.travel({0, 0}, {60, 80})) == Approx(100.0 / 200 + 200.0 / 2000));
    CHECK(planner.stroke(polyline({{3, 3}})).spans.empty());
}

TEST_CASE("cutting a line into a thousand parts costs no time") {
    std::vector<Point> points;
    for (int i = 0; i <= 1000; ++i) points.push_back({i * 0.006, i * 0.008});
    CHECK(seconds(Planner(plotter()).stroke(polyline(points))) == Approx(10.0 / 50 + 50.0 / 1000));
}

TEST_CASE("a corner is taken at the speed of its junction deviation, and a reversal at rest") {
    Planner planner(plotter());
    const double radius = 0.02 / (std::sqrt(2) - 1);
    CHECK(planner.stroke(polyline({{0, 0}, {9, 0}, {9, 9}})).spans[0].exit ==
          Approx(std::sqrt(1000 * radius)));
    CHECK(planner.stroke(polyline({{0, 0}, {9, 0}, {1, 0}})).spans[0].exit == 0);
}

TEST_CASE("a tight circle is held to its centripetal limit, as an arc or as many short lines") {
    Planner planner(plotter());
    const Path circle{{circular_arc({1, 0}, {0, 0}, 2 * pi)}};
    CHECK(fastest(planner.stroke(circle)) == Approx(std::sqrt(1000)));
    CHECK(fastest(planner.stroke(polyline(flatten(circle, 0.0001)))) ==
          Approx(std::sqrt(1000)).epsilon(0.03));
}

TEST_CASE("the carriage all but stops at a cusp") {
    Planner planner(plotter());
    const Plan& plan = planner.stroke({{Cubic{{0, 0}, {20, 20}, {0, 20}, {20, 0}}}});
    const auto tip = std::ranges::min_element(plan.spans, {}, [](const Span& span) {
        return distance(span.to, Point{10, 15});
    });
    CHECK(tip->exit < 5);
}

TEST_CASE("the busier motor sets the top speed") {
    Machine machine = plotter();
    machine.motors.max_step_rate = 8000;
    CHECK(fastest(Planner(machine).travel({0, 0}, {200, 0})) == Approx(100));
    CHECK(fastest(Planner(machine).travel({0, 0}, {200, 200})) == Approx(100 * std::sqrt(2)));
    machine.motors.kinematics = Kinematics::corexy;
    CHECK(fastest(Planner(machine).travel({0, 0}, {200, 0})) == Approx(100));
    CHECK(fastest(Planner(machine).travel({0, 0}, {200, 200})) == Approx(100 / std::sqrt(2)));
}

TEST_CASE("any stroke, begun anywhere, goes from rest to rest within the limits") {
    test::Random random(1);
    Machine machine = plotter();
    machine.motors = {Kinematics::corexy, {80, 80}, 5000};
    Planner planner(machine);
    for (int round = 0; round < 300; ++round) {
        const Path path = random.path({0, 0}, 4, std::pow(10, random.real(-2, 1.3)));
        const double from = round % 2 == 0 ? 0 : random.real(0, length(path));
        const Plan& plan = planner.stroke(path, from);
        std::vector<Piece> pieces;
        for (const Span& span : plan.spans) split(span, plan.acceleration, pieces);
        REQUIRE(distance(pieces.front().from, point_along(path, from)) < 0.03);

        Piece before{.to = pieces.front().from, .along = from};
        double total = 0;
        for (const Piece& piece : pieces) {
            REQUIRE(distance(piece.from, before.to) < 1e-9);
            REQUIRE(piece.along == Approx(before.along + before.length));
            REQUIRE(piece.entry == Approx(before.exit));
            REQUIRE(piece.exit <= 50.0001);
            REQUIRE(std::abs(piece.exit - piece.entry) <= 1000 * piece.seconds() + 1e-6);
            const Point velocity = unit(piece.to - piece.from) * piece.exit;
            REQUIRE(stepping::steps_across(stepping::to_motors(machine), velocity) < 5010);
            total += piece.seconds();
            before = piece;
        }
        REQUIRE(before.to == finish(path));
        REQUIRE(before.exit == Approx(0));
        REQUIRE(total == Approx(seconds(plan)));
    }
}

}  // namespace
}  // namespace plotline::motion
