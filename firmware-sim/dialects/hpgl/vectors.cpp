// How the plotter's pen gets from point to point: in its line type, and inside its hard limits.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "firmware-sim/dialects/hpgl/graphics.hpp"

namespace plotline::sim::hpgl {
namespace {

/// LT1 to LT6 in tenths: a dash, a gap, or a gap with a dot at its start.
constexpr std::array<std::string_view, 6> line_patterns{".         ", "-----     ", "-------   ",
                                                        "-------- .", "------- - ", "----- - - "};

}  // namespace

void Graphics::vector(Point to, bool pen_down, Time now) {
    if (lever_up) return fail(Fault::lever_up);
    const Point from = position_;
    position_ = to;
    if (!limits_.grown(1).contains(to)) {
        carriage_.exceed(
            "travel",
            fmt::format("a vector to {},{} was clipped", std::lround(to.x), std::lround(to.y)),
            now);
    }
    const Box reach = limits_.grown(1);
    if (reach.contains(from) && reach.contains(to)) return drive(to, pen_down);

    double enters = 0;
    double leaves = 1;
    for (const auto axis : {&Point::x, &Point::y}) {
        const double run = to.*axis - from.*axis;
        if (run == 0 && (to.*axis < reach.min.*axis || to.*axis > reach.max.*axis)) return;
        if (run == 0) continue;
        const double entry = run > 0 ? limits_.min.*axis : limits_.max.*axis;
        const double exit = run > 0 ? limits_.max.*axis : limits_.min.*axis;
        enters = std::max(enters, (entry - from.*axis) / run);
        leaves = std::min(leaves, (exit - from.*axis) / run);
    }
    if (enters <= leaves) {
        if (enters > 0) drive(lerp(from, to, enters), false);
        drive(lerp(from, to, leaves), pen_down);
    }
    if (leaves < 1) set_pen(false);
}

void Graphics::drive(Point to, bool pen_down) {
    const Point units = machine_.motors.steps_per_mm;
    mechanism_.add({.kind = Action::Kind::vector,
                    .pen_down = pen_down,
                    .to = {std::round(std::clamp(to.x, limits_.min.x, limits_.max.x)) / units.x,
                           std::round(std::clamp(to.y, limits_.min.y, limits_.max.y)) / units.y},
                    .limits = pen_down ? draw_ : machine_.motion.travel});
}

void Graphics::set_pen(bool down) {
    const bool can_draw = !lever_up && limits_.grown(1).contains(position_);
    mechanism_.add({.kind = Action::Kind::pen, .pen_down = down && can_draw});
}

void Graphics::set_line_type(std::span<const double> numbers) {
    tenths_drawn_ = 0;
    if (numbers.size() > 1 && numbers[1] > 0) pattern_percent_ = numbers[1];
    if (numbers.empty() || numbers[0] < 0) {
        line_type_.reset();
    } else if (numbers[0] < line_patterns.size() + 1) {
        line_type_ = static_cast<std::size_t>(numbers[0]);
    }
}

void Graphics::line(Point to, Time now) {
    constexpr double most_tenths = 1e5;
    const Point from = position_;
    const double tenth = pattern_percent_ / 1000 * norm(scaling_points_.size());
    const double tenths = distance(from, to) / tenth;
    if (!pen_down_ || !line_type_ || !(tenths < most_tenths)) return vector(to, pen_down_, now);
    if (line_type_ == 0U) {
        vector(to, false, now);
        return set_pen(true);
    }
    const std::string_view pattern = line_patterns.at(*line_type_ - 1);
    const auto mark = [&](double at) { return pattern[static_cast<std::size_t>(at) % 10]; };
    const double first = tenths_drawn_;
    const double last = first + tenths;
    for (double at = first; at < last;) {
        const bool draws = mark(at) == '-';
        if (mark(at) == '.' && at == std::floor(at)) set_pen(true);
        do {
            at = std::floor(at) + 1;
        } while (at < last && mark(at) == (draws ? '-' : ' '));
        vector(at < last ? lerp(from, to, (at - first) / tenths) : to, draws, now);
    }
    tenths_drawn_ = std::fmod(last, 10);
}

void Graphics::letter(char byte, Time now) {
    const Point origin = position_;
    const auto character = letters_.take(byte, scaling_points_.size());
    for (const std::vector<Point>& stroke : character.strokes) {
        vector(origin + turn().vector(stroke.front()), false, now);
        for (const Point point : stroke) vector(origin + turn().vector(point), true, now);
    }
    if (character.strokes.empty() && character.end == Point{}) return;
    vector(origin + turn().vector(character.end), false, now);
}

}  // namespace plotline::sim::hpgl
