// What holds for any drawing.
#include <utility>

#include "tests/host/toolpath/route/routing.hpp"

using namespace plotline;
using namespace plotline::test;

namespace {

/// Curves, flattened curves, loops, dots and lattice walks, with whole and partial copies.
Strokes tangle(Random& random) {
    const Box area{{20, 20}, {32, 32}};
    Strokes strokes;
    for (int i = 0; i < 30; ++i) {
        const Point at = random.point(area);
        const int kind = random.integer(0, i < 4 ? 4 : 7);
        if (kind == 0) {
            strokes.push_back(random.path(at, random.integer(1, 3), random.real(0.1, 3)));
        } else if (kind == 1) {
            strokes.push_back(polyline(flatten(random.path(at, 2, 3), random.real(0.001, 0.1))));
        } else if (kind == 2) {
            strokes.push_back(circle(at, random.real(0.02, 2), random.real(0, 6)));
        } else if (kind == 3) {
            strokes.push_back(polyline({at}));
        } else if (kind == 4) {
            std::vector<Point> walk{{std::round(at.x), std::round(at.y)}};
            for (int k = 0; k < 8; ++k) {
                walk.push_back(walk.back() +
                               Point{1.0 * random.integer(-2, 2), 1.0 * random.integer(-1, 1)});
            }
            strokes.push_back(polyline(walk));
        } else {
            Path copy = strokes[random.integer(0, i - 1)];
            const double size = length(copy);
            if (kind == 5) {
                copy = slice(copy, random.real(0, size / 2), random.real(size / 2, size));
            }
            if (kind == 6) {
                transform(copy, Affine::translation(random.point({{-0.04, -0.04}, {0.04, 0.04}})));
            }
            strokes.push_back(random.integer(0, 1) == 0 ? copy : backwards(copy));
        }
    }
    return strokes;
}

route::Options some_options(Random& random) {
    const auto sometimes = [&] { return random.integer(0, 3) == 0; };
    return {.effort = sometimes() ? route::Effort::best : route::Effort::fast,
            .tolerance = sometimes() ? random.real(0.005, 0.3) : 0.05,
            .keep_overlaps = sometimes(),
            .retrace = sometimes() ? 3.0 : 0.0,
            .keep_direction = sometimes(),
            .scatter_seams = sometimes()};
}

bool is_well_formed(const Path& stroke) {
    Point here = start(stroke);
    return std::all_of(stroke.segments.begin(), stroke.segments.end(), [&](const Segment& segment) {
        const bool joined = start(segment) == std::exchange(here, finish(segment));
        return joined && distance(point_at(segment, 1 - 1e-12), here) < 1e-5;
    });
}

}  // namespace

TEST_CASE("ink never moves by more than the tolerance, joins aside, nor leaves its bounds") {
    for (int seed = 0; seed < 120; ++seed) {
        CAPTURE(seed);
        Random random(seed);
        const Strokes given = tangle(random);
        const route::Options options = some_options(random);
        const Strokes drawn = routed(given, options);
        constexpr double middle_of_a_join = 0.3 / 4;
        CHECK(stray(given, drawn) <= options.tolerance + measuring_error);
        CHECK(stray(drawn, given) <= options.tolerance + middle_of_a_join + measuring_error);
        CHECK(bounds(given).grown(1e-6).contains(bounds(drawn)));
        CHECK(std::all_of(drawn.begin(), drawn.end(), is_well_formed));
    }
}

TEST_CASE("a pen too fine to join anything adds no ink beyond the tolerance") {
    for (int seed = 200; seed < 230; ++seed) {
        CAPTURE(seed);
        Random random(seed);
        const Strokes given = tangle(random);
        const Strokes drawn = all_strokes(route_pass(given, {}, 0.002).plot);
        CHECK(ink_distance(given, drawn) <= 0.05 + measuring_error);
    }
}

TEST_CASE("the same input gives the same plot") {
    Random random(1);
    const Strokes given = tangle(random);
    const route::Options options{.effort = route::Effort::best, .scatter_seams = true};
    CHECK(routed(given, options) == routed(given, options));
}

TEST_CASE("with no effort the plot is left as it is") {
    Random random(2);
    const Strokes given = tangle(random);
    CHECK(routed(given, {.effort = route::Effort::off}) == given);
}

TEST_CASE("passes keep their order, and one pen's line is no double of another's") {
    const Path line = polyline({{10, 10}, {50, 10}});
    const Plot plot{
        .passes = {{.pen = {"red"}, .strokes = {line}}, {.pen = {"blue"}, .strokes = {line}}}};
    const route::Routed result = route::optimize(plot, plain_machine(), {});
    CHECK(pens_of(result.plot) == pens_of(plot));
    CHECK(draw_length(result.plot) == 80);
    CHECK(result.doubled_length == 0);
}

TEST_CASE("short strokes are dropped after joining, and an emptied pass hands on its pause") {
    const Plot plot{.passes = {{.pause_before = true, .strokes = {polyline({{5, 5}, {5.5, 5}})}},
                               {.strokes = {polyline({{9, 9}}), polyline({{1, 1}, {1.6, 1}}),
                                            polyline({{1.6, 1}, {1.6, 1.6}})}}}};
    const route::Routed result = route::optimize(plot, plain_machine(), {.min_length = 1});
    CHECK(result.short_strokes == 2);
    REQUIRE(result.plot.passes.size() == 1);
    CHECK(result.plot.passes[0].pause_before);
    CHECK(draw_length(result.plot) == doctest::Approx(1.2));
}

TEST_CASE("progress rises to one, also for an empty plot") {
    Random random(3);
    std::vector<double> shares;
    const route::Options options{.progress = [&](double done) { shares.push_back(done); }};
    routed(tangle(random), options);
    CHECK(shares.size() > 3);
    CHECK(std::is_sorted(shares.begin(), shares.end()));
    CHECK(shares.back() == 1);
    shares.clear();
    CHECK(route::optimize({}, plain_machine(), options).plot.passes.empty());
    CHECK(shares == std::vector{1.0});
}
