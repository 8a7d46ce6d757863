#include <doctest/doctest.h>

#include "common/geometry/path.hpp"
#include "tests/support/ink.hpp"
#include "tests/support/random.hpp"

using namespace plotline;
using doctest::Approx;
using std::numbers::pi;

TEST_CASE("a full circle closes exactly and has its textbook length and bounds") {
    const Arc circle = circular_arc({30, 20}, {20, 20}, 2 * pi);
    CHECK(circle.to == circle.from);
    CHECK(length(circle) == Approx(20 * pi));
    CHECK(distance(bounds(circle).min, Point{10, 10}) < 1e-9);
    CHECK(distance(bounds(circle).max, Point{30, 30}) < 1e-9);
    CHECK(counterclockwise(circle));
    CHECK_FALSE(circular_radius(std::get<Arc>(transformed(circle, Affine::scaling(1, 2)))));
}

TEST_CASE("a map undone by its inverse leaves points where they were") {
    const Affine map = Affine::translation({3, 4}) * Affine::rotation(30) * Affine::scaling(2, -5);
    CHECK(distance(map.inverse()(map(Point{7, 9})), Point{7, 9}) < 1e-12);
    CHECK(map.largest_scale() == Approx(5));
    CHECK(Affine::rotation(90)(Point{1, 0}) == Point{0, 1});
}

TEST_CASE("length, bounds and chords agree with a dense sampling of any curve") {
    test::Random random(1);
    for (int round = 0; round < 200; ++round) {
        const Segment curve = random.segment({0, 0}, 10);
        std::vector<Point> samples;
        for (int i = 0; i <= 2000; ++i) samples.push_back(point_at(curve, i / 2000.0));
        const Path dense = polyline(samples);
        CHECK(length(curve) == Approx(length(dense)).epsilon(1e-4));
        CHECK(distance(bounds(curve).min, bounds(dense).min) < 1e-3);
        CHECK(distance(bounds(curve).max, bounds(dense).max) < 1e-3);
        const Path chords = polyline(flatten(Path{{curve}}, 0.05));
        CHECK(test::stray({&dense, 1}, {&chords, 1}) <= 0.05);
    }
}

TEST_CASE("reversing and slicing keep a curve's points") {
    test::Random random(2);
    for (int round = 0; round < 500; ++round) {
        const Segment curve = random.segment({5, 5}, 20);
        const double t = random.real(0, 1);
        CHECK(distance(point_at(reversed(curve), 1 - t), point_at(curve, t)) < 1e-9);
        CHECK(distance(point_at(slice(curve, 0.25, 0.75), t), point_at(curve, 0.25 + t / 2)) <
              1e-9);
    }
}

TEST_CASE("a path cut at a distance gives two parts that meet there") {
    test::Random random(3);
    for (int round = 0; round < 100; ++round) {
        const Path path = random.path({0, 0}, 4, 10);
        const double total = length(path);
        const double cut = random.real(0, total);
        const Path head = slice(path, 0, cut);
        const Path tail = slice(path, cut, total);
        CHECK(finish(head) == start(tail));
        CHECK(length(head) == Approx(cut).epsilon(1e-4));
        CHECK(length(tail) == Approx(total - cut).epsilon(1e-4));
    }
}

TEST_CASE("a curve whose control points lie on its ends still has a direction") {
    const Cubic cubic{{0, 0}, {0, 0}, {4, 0}, {4, 0}};
    CHECK(direction_at(cubic, 0) == Point{1, 0});
    CHECK(direction_at(cubic, 1) == Point{1, 0});
}
