#include "host/machines/gcode/writer/z_rise.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include "host/motion/hop.hpp"
#include "host/motion/plan.hpp"

namespace plotline::machines::gcode {
namespace {

/// Equal chords that turn evenly from upright to level, stretched to end at `size`.
std::vector<Point> quarter_turn(int chords, Point size) {
    std::vector<Point> corners;
    Point end;
    for (int i = 1; i <= chords; ++i) {
        const double angle = std::numbers::pi / 2 * i / (chords + 1);
        end = end + Point{std::sin(angle), std::cos(angle)};
        corners.push_back(end);
    }
    for (Point& corner : corners) corner = {corner.x / end.x * size.x, corner.y / end.y * size.y};
    return corners;
}

/// From paper to paper.
std::vector<Point> whole_hop(const std::vector<Point>& rise, double length, const PenLift& pen) {
    std::vector<Point> way{{0, -std::abs(*pen.clear - pen.down)}, {0, 0}};
    way.insert(way.end(), rise.begin(), rise.end());
    for (std::size_t i = way.size(); i-- > 0;) {
        const Point mirrored{length - way[i].x, way[i].y};
        if (distance(mirrored, way.back()) > 1e-9) way.push_back(mirrored);
    }
    return way;
}

/// As the firmware would plan it from rest to rest, except that a curve is held to the speed that
/// its radius allows. By junction deviation alone, the tightest curve would seem the quickest.
double planned_seconds(const std::vector<Point>& way, const Machine& machine) {
    struct Leg {
        double length;
        Point heading;
        Limits limits;
        double entry_squared = 0;
    };
    const auto [speed, acceleration] = machine.motion.travel;
    const auto limit = [](double along_path, double along_z, Point direction) {
        return 1 / std::max(1 / along_path, std::abs(direction.y) / norm(direction) / along_z);
    };
    std::vector<Leg> legs;
    for (std::size_t i = 1; i < way.size(); ++i) {
        const double length = distance(way[i - 1], way[i]);
        const Point heading = (way[i] - way[i - 1]) / length;
        Leg leg{length,
                heading,
                {limit(speed, machine.gcode.z_speed, heading),
                 limit(acceleration, machine.gcode.z_acceleration, heading)}};
        if (!legs.empty()) {
            const Leg& last = legs.back();
            const double half_sine = std::clamp(distance(heading, last.heading) / 2, 1e-6, 1.0);
            const double half_cosine = std::sqrt(1 - half_sine * half_sine);
            const double sideways =
                limit(acceleration, machine.gcode.z_acceleration, perpendicular(heading));
            const double radius = std::min(length, last.length) / 2 * half_cosine / half_sine;
            const double slower = std::min(last.limits.speed, leg.limits.speed);
            leg.entry_squared =
                std::min({slower * slower, sideways * radius,
                          motion::corner_speed_squared(sideways, machine.motion.junction_deviation,
                                                       half_cosine),
                          last.entry_squared + 2 * last.limits.acceleration * last.length});
        }
        legs.push_back(leg);
    }
    double seconds = 0;
    for (double exit = 0; !legs.empty(); legs.pop_back()) {
        const Leg& leg = legs.back();
        const double entry =
            std::min(leg.entry_squared, exit + 2 * leg.limits.acceleration * leg.length);
        seconds += motion::Trapezoid(leg.length, leg.limits, entry, exit).seconds();
        exit = entry;
    }
    return seconds;
}

/// Lines take time to send and to read, and each must earn its place in a file.
double hop_score(const std::vector<Point>& way, const Machine& machine) {
    constexpr double line_bytes = 30;
    constexpr double reading_seconds = 0.003;
    constexpr double least_gain_per_line = 0.0005;
    const auto lines = static_cast<double>(way.size() - 1);
    const double feeding = lines * (reading_seconds + line_bytes * machine.serial.byte_seconds());
    return std::max(planned_seconds(way, machine), feeding) + lines * least_gain_per_line;
}

}  // namespace

std::vector<Point> quickest_z_rise(double length, bool to_top, const Machine& machine) {
    // Marlin saves up a move of very few steps, and would join it to the pen's way down.
    constexpr double fewest_steps = 8;
    const Point steps = machine.motors.steps_per_mm;
    const double shortest_chord = fewest_steps / std::min(steps.x, steps.y);
    const PenLift& pen = machine.pen;
    const double headroom = std::abs(pen.up - *pen.clear);
    const double widest = std::min(length / 2, motion::low_reach(pen));

    std::vector<Point> best;
    if (to_top && headroom > 0) best.push_back({0, headroom});
    double least = hop_score(whole_hop(best, length, pen), machine);
    const auto offer = [&](int chords, Point size) {
        if (std::max(size.x, size.y) < chords * shortest_chord) return;
        std::vector<Point> rise = quarter_turn(chords, size);
        const double score = hop_score(whole_hop(rise, length, pen), machine);
        if (score >= least) return;
        least = score;
        best = std::move(rise);
    };
    for (const int chords : {1, 2, 3, 4, 6, 8}) {
        if (headroom == 0 || chords >= machine.gcode.planner_blocks) break;
        for (const double share : {0.125, 0.25, 0.5, 0.75, 1.0}) {
            // However far the paper is flat, a curve that is much wider than high gains nothing.
            constexpr double flattest = 8;
            const double width = share * std::min(widest, flattest * headroom);
            if (to_top) {
                offer(chords, {width, headroom});
                continue;
            }
            for (const double slope : {0.4, 0.6, 1.0}) {
                offer(chords, {width, std::min(headroom, slope * width)});
            }
        }
    }
    return best;
}

}  // namespace plotline::machines::gcode
