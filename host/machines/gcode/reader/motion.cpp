// The interpreter's G codes: modes, offsets and moves.
#include <fmt/core.h>

#include <numbers>

#include "common/base/text.hpp"
#include "host/machines/gcode/reader/interpreter.hpp"

namespace plotline::machines::gcode {
namespace {

constexpr double furthest_position = 1e6;

char letter_of(std::size_t axis) {
    return static_cast<char>('X' + axis);
}

// G2 and G3 become exact arcs, though their printed ends never lie quite on one circle.
constexpr double half_turn = std::numbers::pi;
constexpr double same_point = 1e-7;

/// Three decimals of an inch can be 0.07 mm out.
double rounding_allowed(double radius) {
    return std::max(0.1, 0.001 * radius);
}

/// The centre is moved onto the bisector of the ends.
Segment arc_through(Point from, Point to, Point centre, double sweep) {
    constexpr double shortest_chord = 1e-3;
    constexpr double least_sweep = 1e-6;
    const Point middle = lerp(from, to, 0.5);
    const Point across = unit(perpendicular(to - from)) * (sweep > 0 ? 1 : -1);
    const double height = dot(centre - middle, across);
    const double angle = 2 * std::atan2(distance(from, middle), height);
    if (distance(from, to) < shortest_chord || std::min(angle, std::abs(sweep)) < least_sweep) {
        return Line{from, to};
    }
    Arc arc = circular_arc(from, middle + across * height, std::copysign(angle, sweep));
    arc.to = to;
    return arc;
}

/// For the R form, where a negative radius asks for the longer way round. Nothing if the ends are
/// the same, or further apart than rounding explains.
std::optional<Point> centre_for_radius(Point from, Point to, double radius, bool clockwise) {
    const double half_chord = distance(from, to) / 2;
    if (half_chord < same_point || half_chord > std::abs(radius) + rounding_allowed(0)) {
        return std::nullopt;
    }
    const double height = std::sqrt(std::max(0.0, radius * radius - half_chord * half_chord));
    return lerp(from, to, 0.5) +
           unit(perpendicular(to - from)) * (clockwise == (radius < 0) ? height : -height);
}

/// One piece, or two for more than half a turn. Ends that are the same mean a full circle. Empty
/// if their distances from the centre differ by more than rounding explains.
std::vector<Segment> arcs_between(Point from, Point to, Point centre, bool clockwise) {
    const Point first = from - centre;
    const Point last = to - centre;
    if (std::abs(norm(first) - norm(last)) > rounding_allowed(norm(first))) return {};
    const double direction = clockwise ? -1 : 1;
    double sweep = direction * std::atan2(cross(first, last), dot(first, last));
    if (sweep * norm(first) <= same_point) sweep += 2 * half_turn;
    if (sweep <= half_turn + 1e-3) return {arc_through(from, to, centre, direction * sweep)};
    const double half = direction * sweep / 2;
    const Point ray = unit(first * std::cos(half) + perpendicular(first) * std::sin(half));
    const Point middle = centre + ray * ((norm(first) + norm(last)) / 2);
    return {arc_through(from, middle, centre, half), arc_through(middle, to, centre, half)};
}

}  // namespace

/// Returns the line's command that is not a mode, if it has one.
std::optional<int> Interpreter::set_modes() {
    std::optional<int> immediate;
    for (const int code : words_.g) {
        switch (code) {
            case 0:
            case 10:
            case 20:
            case 30:
            case 50: motion_ = code; break;
            case 170:
            case 180:
            case 190: plane_ = code; break;
            case 200: unit_ = mm_per_inch; break;
            case 210: unit_ = 1; break;
            case 900:
            case 910: relative_ = code == 910; break;
            case 901:
            case 911: absolute_centres_ = code == 901; break;
            case 40:
            case 100:
            case 110:
            case 280:
            case 290:
            case 300:
            case 530:
            case 920:
            case 921: immediate = code; break;
            default:
                // No cutter radius or tool length, path blending, no cycle, feed by the minute.
                constexpr std::array defaults{400, 430, 490, 540, 610, 640, 800, 940};
                if (std::find(defaults.begin(), defaults.end(), code) != defaults.end()) break;
                if (code < 550 || code > 590) {
                    reject(fmt::format("plotline cannot follow G{}", decimal(code / 10.0, 1)),
                           "write the file with plain moves: G0, G1, G2 and G3");
                }
                guess("the work offsets G55 to G59 are taken to be those of G54");
        }
    }
    if (const std::optional<double> sender = words_['F']) {
        if (*sender < 0) reject("the feed is negative", "give F a number above 0");
        speed_ = *sender * unit_ / 60;
    }
    return immediate;
}

void Interpreter::run_immediate(int command) {
    if (command == 40) {
        add(Step::Kind::dwell).seconds = dwell_seconds(words_, machine_->family);
    } else if (command == 290) {
        add_command(std::string(trim(bare_)));  // Probes the bed, and draws nothing.
    } else if (command == 110 || (command == 100 && !words_.any_of("LPXYZ"))) {
        return;  // A printer draws back its filament.
    } else if (command == 921) {
        offset_ = {};
    } else if (command == 920 || command == 100) {
        if (command == 100 && words_['L'] != 2 && words_['L'] != 20) {
            reject("plotline cannot follow this G10", "use G10 L2, G10 L20 or G92");
        }
        if (command == 920 || words_['P'] <= 1) set_offsets(command == 920 || words_['L'] == 20);
    } else if (command == 530 && words_.any_of("XY")) {
        guess("machine coordinates (G53) are taken to start at the origin");
        const auto offset = std::exchange(offset_, {});
        const bool relative = std::exchange(relative_, false);
        run_motion();
        offset_ = offset;
        relative_ = relative;
    } else if (command == 280 && machine_->family == Family::marlin) {
        std::string text = "G28";
        for (const char flag : {'X', 'Y', 'Z', 'W', 'O'}) {
            if (words_.names(flag)) text += {' ', flag};
        }
        if (words_.has('R')) text += " R" + decimal(*words_['R'], 3);
        go_home(text);
    } else {
        if (xy_known_) {
            guess("G28, G30 and G53 Z are taken to lift the pen, and X and Y to go to the origin");
        }
        go_home({});
    }
}

void Interpreter::set_offsets(bool as_position) {
    if (as_position) extruded_ = words_['E'].value_or(extruded_);
    for (std::size_t axis = 0; axis < 3; ++axis) {
        const std::optional<double> word = words_[letter_of(axis)];
        if (!word) continue;
        // Before its first Z move, a file only says what it calls the height that the pen has.
        if (axis == 2 && !z_known_ && as_position) position_[axis] = *word * unit_;
        offset_[axis] = as_position ? position_[axis] - *word * unit_ : *word * unit_;
    }
}

void Interpreter::go_home(std::string by_switches) {
    const bool all =
        by_switches == "$H" || !(words_.names('X') || words_.names('Y') || words_.names('Z'));
    Step& step = add(Step::Kind::home);
    for (std::size_t axis = 0; axis < 3; ++axis) {
        if (!all && !words_.names(letter_of(axis))) continue;
        position_[axis] = 0;
        xy_known_ = xy_known_ && axis == 2;
        if (!by_switches.empty()) offset_[axis] = 0;
    }
    z_known_ = false;
    step.path = Line{start(step.path), here()};
    step.rapid = true;
    step.text = std::move(by_switches);
}

double Interpreter::coordinate(std::size_t axis) const {
    const std::optional<double> word = words_[letter_of(axis)];
    if (!word) return position_[axis];
    const double value = *word * unit_ + (relative_ ? position_[axis] : offset_[axis]);
    if (std::abs(value) > furthest_position) {
        reject("the move ends more than a kilometre away", "check the file's units");
    }
    return value;
}

Point Interpreter::pair(char first, char second) const {
    return Point{words_[first].value_or(0), words_[second].value_or(0)} * unit_;
}

/// True if filament comes out.
bool Interpreter::run_extruder() {
    if (!words_.has('E')) return false;
    if (!extruder_axis_) extruder_axis_ = place_.line;
    const double before = extruded_;
    extruded_ = *words_['E'] + (relative_ || relative_extruder_ ? before : 0);
    return extruded_ > before;
}

void Interpreter::run_motion() {
    if (!foreign_axis_ && words_.any_of("ABCUVW")) foreign_axis_ = place_.line;
    const bool extrudes = run_extruder();
    if (!words_.any_of(motion_ >= 20 ? "XYZIJ" : "XYZ")) return;
    const Point target{coordinate(0), coordinate(1)};
    const double z = coordinate(2);
    const auto add_move = [&](const Segment& path, double share) {
        Step& step = add(Step::Kind::move);
        step.path = path;
        step.rapid = motion_ == 0;
        step.speed = speed_;
        step.finds_start = !xy_known_ && !relative_ && motion_ <= 10;
        step.sets_power = spindle_ == 40 || (spindle_ == 30 && words_.has('S'));
        step.extrudes = extrudes;
        if (!words_.has('Z') || (z_known_ && z == position_[2])) return;
        step.output = PenOutput::z;
        step.level = std::lerp(position_[2], z, share);
    };
    if (motion_ <= 10 || !words_.any_of("XYIJ")) {
        add_move(Line{here(), target}, 1);
    } else if (motion_ == 50) {
        add_move(Cubic{here(), here() + pair('I', 'J'), target + pair('P', 'Q'), target}, 1);
    } else {
        const std::vector<Segment> arcs = arc_to(target);
        for (const Segment& arc : arcs) add_move(arc, &arc == &arcs.back() ? 1 : 0.5);
    }
    position_ = {target.x, target.y, z};
    z_known_ = z_known_ || words_.has('Z');
    xy_known_ = xy_known_ || words_.any_of("XYIJ");
}

std::vector<Segment> Interpreter::arc_to(Point target) const {
    if (plane_ != 170) reject("the arc is not in the plane of the paper", "select G17");
    if (words_['P'] > 1) reject("the arc has several turns", "write one arc for each turn");
    if (!words_.any_of("IJR")) reject("the arc has no centre", "give I and J, or R");
    const bool clockwise = motion_ == 20;
    std::optional<Point> centre =
        pair('I', 'J') + (absolute_centres_ ? Point{offset_[0], offset_[1]} : here());
    if (words_.has('R')) {
        centre = centre_for_radius(here(), target, *words_['R'] * unit_, clockwise);
    }
    if (!centre) {
        reject("no arc of this radius joins its two ends", "check R; a full circle needs I and J");
    }
    std::vector<Segment> arcs = arcs_between(here(), target, *centre, clockwise);
    if (arcs.empty()) {
        reject("the two ends of the arc are not equally far from its centre",
               "check I and J; if they are positions rather than offsets, add G90.1");
    }
    return arcs;
}

}  // namespace plotline::machines::gcode
