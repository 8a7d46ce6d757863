// Routes strokes on a plain machine, for the tests of this folder.
#pragma once

#include <doctest/doctest.h>

#include "host/toolpath/route/costs.hpp"
#include "host/toolpath/route/route.hpp"
#include "tests/support/ink.hpp"
#include "tests/support/random.hpp"

namespace plotline::test {

using Strokes = std::vector<Path>;

inline constexpr double pen_cycle = 0.25;
inline constexpr double measuring_error = 0.004;

inline Machine plain_machine() {
    Machine machine;
    machine.travel.size = {420, 297};
    machine.pen.up_delay = machine.pen.down_delay = pen_cycle / 2;
    return machine;
}

inline route::Routed route_pass(const Strokes& strokes, const route::Options& options = {},
                                double pen_width = 0.3) {
    const Plot plot{.passes = {Pass{.pen = {.width = pen_width}, .strokes = strokes}}};
    return route::optimize(plot, plain_machine(), options);
}

inline Strokes routed(const Strokes& strokes, const route::Options& options = {}) {
    return all_strokes(route_pass(strokes, options).plot);
}

inline double draw_seconds(const Strokes& strokes) {
    route::StrokeTimer timer(plain_machine().motion);
    double seconds = 0;
    for (const Path& stroke : strokes) {
        timer.add(stroke.segments);
        seconds += timer.take();
    }
    return seconds;
}

inline double hop_seconds(const Strokes& strokes) {
    const route::Costs costs{plain_machine().motion};
    double seconds = 0;
    Point here;
    for (const Path& stroke : strokes) {
        seconds += costs.hop(distance(here, start(stroke)));
        here = finish(stroke);
    }
    return seconds + costs.hop(norm(here));
}

inline Path circle(Point centre, double radius, double start_angle = 0) {
    const Point spoke = Point{std::cos(start_angle), std::sin(start_angle)} * radius;
    return {{circular_arc(centre + spoke, centre, 2 * std::numbers::pi)}};
}

inline Path backwards(Path path) {
    reverse(path);
    return path;
}

inline void shuffle(Strokes& strokes, Random& random) {
    for (int i = static_cast<int>(strokes.size()) - 1; i > 0; --i) {
        std::swap(strokes[i], strokes[random.integer(0, i)]);
        if (random.integer(0, 1) == 0) reverse(strokes[i]);
    }
}

}  // namespace plotline::test
