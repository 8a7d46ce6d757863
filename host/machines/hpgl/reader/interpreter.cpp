#include "host/machines/hpgl/reader/interpreter.hpp"

#include <algorithm>
#include <numbers>
#include <utility>

#include "common/base/cancellation.hpp"
#include "common/base/error.hpp"
#include "common/base/text.hpp"
#include "common/machine/hpgl_settings.hpp"

namespace plotline::machines::hpgl {
namespace {

constexpr double radians_per_degree = std::numbers::pi / 180;
constexpr double default_chord = 5;  // Degrees. Coarser chords are meant to show.

/// Queries, and what has no bearing on where a pen draws.
constexpr std::string_view without_effect =
    "AF AH AP AS BP CO CR CV DC DT EC FR FS GM IM LA MC MG MT NP NR OA OC OD OE OF OH OI OO OP OS "
    "OT OW PG PS PW QL RP SD AD ST TR VA VN WU";

}  // namespace

void Interpreter::obey(const Instruction& instruction) {
    constexpr double largest = 1 << 30;
    for (const double number : instruction.numbers) {
        if (!(std::abs(number) <= largest)) {
            throw InputError("a number is beyond the range of HP-GL",
                             "check the program that wrote it");
        }
    }
    if (!dispatch(instruction)) malformed.insert(instruction.name);
}

bool Interpreter::dispatch(const Instruction& instruction) {
    if (instruction.is("PU PD PA PR")) return plot(instruction);
    if (instruction.is("AA AR AT RT BZ BR")) return curve(instruction);
    if (instruction.is("CI EA ER EW RA RR WG")) return figure(instruction);
    if (instruction.is("IP IR SC RO")) return frame_.set(instruction);
    if (instruction.is("SP PC IW FT PT CT")) return set(instruction);
    if (instruction.is("LT VS SL CS CA SS SA")) return pass_on(instruction);
    if (instruction.is("IN DF")) {
        restore_defaults(instruction.is("IN"));
    } else if (instruction.is("PM EP FP")) {
        polygon(instruction);
    } else if (instruction.is("SI SR DI DR CP LB")) {
        at_ = lettering_.obey(instruction, at_, frame_, sheet);
    } else if (instruction.is("PE")) {
        const bool was_relative = relative_;
        for (const Instruction& plain : decode_polyline(instruction)) obey(plain);
        relative_ = was_relative;
    } else if (!instruction.is(without_effect) &&
               !(instruction.is("SM") && instruction.text.empty())) {
        unknown.insert(instruction.name);
    }
    return true;
}

void Interpreter::restore_defaults(bool initialize) {
    if (initialize) {
        frame_ = initial_frame_;
        pen_down_ = false;
        sheet.lift();
    }
    frame_.stop_scaling();
    sheet.window.reset();
    lettering_ = {};
    fill_ = {};
    relative_ = chord_is_distance_ = in_polygon_ = false;
    for (const std::string& name : std::exchange(passed_on_, {})) {
        sheet.pass_through((name == "SA" ? "SS" : name) + ';');
    }
}

/// What a plotter would refuse is left out, since its error would stop the plot.
bool Interpreter::pass_on(const Instruction& instruction) {
    constexpr double largest_decimal = 127.9999;
    constexpr double fastest = 96;  // cm/s. The 7470A refuses more.
    // VS for one pen, and LT's mode, are more than every plotter takes.
    const std::size_t most = instruction.is("LT") ? 2 : instruction.is("SS SA") ? 0 : 1;
    std::vector<std::string> numbers;
    for (std::size_t i = 0; i < std::min(instruction.numbers.size(), most); ++i) {
        const double number = instruction.numbers[i];
        const bool may_be_negative = i == 0 && instruction.is("LT SL");
        if (std::abs(number) > largest_decimal || (number < 0 && !may_be_negative)) return false;
        numbers.push_back(decimal(instruction.is("VS") ? std::min(number, fastest) : number, 4));
    }
    sheet.pass_through(instruction.name + join(numbers, ",") + ';');
    passed_on_.insert(instruction.name);
    return true;
}

Point Interpreter::point(const Instruction& instruction, std::size_t index, bool relative) const {
    const Point given{instruction.numbers[index], instruction.numbers[index + 1]};
    return relative ? at_ + frame_.from_user().vector(given) : frame_.from_user()(given);
}

void Interpreter::move(const Segment& segment) {
    guessed_scale = guessed_scale || frame_.guesses();
    at_ = finish(segment);
    if (!in_polygon_) return pen_down_ ? sheet.draw(segment) : sheet.lift();
    if (pen_down_ && !loop_open_) loops_.emplace_back();
    if (pen_down_) loops_.back().segments.push_back(segment);
    loop_open_ = pen_down_;
}

bool Interpreter::plot(const Instruction& instruction) {
    if (instruction.is("PA PR")) {
        relative_ = instruction.is("PR");
    } else if (pen_down_ != instruction.is("PD")) {
        pen_down_ = !pen_down_;
        move(Line{at_, at_});
    }
    for (std::size_t i = 0; i + 1 < instruction.numbers.size(); i += 2) {
        cancellation_point();
        move(Line{at_, point(instruction, i, relative_)});
    }
    return instruction.numbers.size() % 2 == 0;
}

/// A circle in user units, which may be an ellipse on paper.
Path Interpreter::arc(Point from, Point centre, double degrees, double chord) const {
    const Affine map = frame_.from_user();
    const Point radius = map.inverse().vector(from - centre);
    degrees = std::clamp(degrees, -360.0, 360.0);
    if (degrees == 0 || !(norm(radius) > 0)) return polyline({from});
    const auto turned = [&](double angle) {
        return angle == 0 || std::abs(angle) == 360
                   ? from
                   : centre + map.vector(Affine::rotation(angle)(radius));
    };
    chord = chord_is_distance_ ? 0 : std::min(std::abs(chord), 180.0);
    if (chord <= default_chord) {
        return {{Arc{from, turned(degrees), centre, turned(std::copysign(90, degrees)),
                     std::abs(degrees) * radians_per_degree}}};
    }
    const double sides = std::ceil(std::abs(degrees) / chord);
    std::vector<Point> corners;
    for (int side = 0; side <= sides; ++side) corners.push_back(turned(degrees * side / sides));
    return polyline(corners);
}

bool Interpreter::curve(const Instruction& instruction) {
    const std::size_t count = instruction.numbers.size();
    const bool relative = instruction.is("AR RT BR");
    if (instruction.is("BZ BR")) {
        for (std::size_t i = 0; i + 5 < count; i += 6) {
            move(Cubic{at_, point(instruction, i, relative), point(instruction, i + 2, relative),
                       point(instruction, i + 4, relative)});
        }
        return count % 6 == 0;
    }
    if (count < (instruction.is("AA AR") ? 3 : 4)) return false;
    Path path;
    if (instruction.is("AA AR")) {
        path = arc(at_, point(instruction, 0, relative), instruction.numbers[2],
                   instruction.number(3, default_chord));
    } else {
        const Affine map = frame_.from_user();
        const Point end = point(instruction, 2, relative);
        const Point via = map.inverse().vector(point(instruction, 0, relative) - at_);
        const Point to = map.inverse().vector(end - at_);
        const double side = cross(via, to);
        path = polyline({at_, end});
        if (side != 0) {
            const Point centre = perpendicular(via * dot(to, to) - to * dot(via, via)) / (2 * side);
            double degrees = std::atan2(cross(-centre, to - centre), dot(-centre, to - centre)) /
                             radians_per_degree;
            if (degrees * side < 0) degrees += std::copysign(360, side);
            path =
                arc(at_, at_ + map.vector(centre), degrees, instruction.number(4, default_chord));
        } else if (end == at_) {
            path = arc(at_, at_ + map.vector(via / 2), 360, instruction.number(4, default_chord));
        }
    }
    for (const Segment& segment : path.segments) move(segment);
    return true;
}

/// These draw whether the pen is up or down, and leave it where it was.
bool Interpreter::figure(const Instruction& instruction) {
    const std::vector<double>& given = instruction.numbers;
    const auto rim = [&](double degrees) {
        return at_ + frame_.from_user().vector(Affine::rotation(degrees)(Point{given[0], 0}));
    };
    if (given.size() < (instruction.is("CI") ? 1U : instruction.is("EW WG") ? 3U : 2U)) {
        return false;
    }
    guessed_scale = guessed_scale || frame_.guesses();
    Path path;
    if (instruction.is("CI")) {
        path = arc(rim(0), at_, 360, instruction.number(1, default_chord));
    } else if (instruction.is("EW WG")) {
        path = arc(rim(given[1]), at_, given[2], instruction.number(3, default_chord));
        path.segments.insert(path.segments.begin(), Line{at_, start(path)});
        path.segments.emplace_back(Line{finish(path), at_});
    } else {
        const Point corner = point(instruction, 0, instruction.is("ER RR"));
        path = polyline({at_, {corner.x, at_.y}, corner, {at_.x, corner.y}, at_});
    }
    if (in_polygon_) {
        loops_.push_back(path);
        loop_open_ = false;
    } else if (instruction.is("RA RR WG")) {
        fill({&path, 1});
    } else {
        sheet.draw(path);
    }
    return true;
}

void Interpreter::polygon(const Instruction& instruction) {
    if (instruction.is("FP")) return fill(loops_);
    if (instruction.is("EP")) {
        for (const Path& loop : loops_) sheet.draw(loop);
        return;
    }
    const double mode = instruction.number(0, 0);
    if (mode == 0) loops_.clear();
    if (mode != 0 && in_polygon_ && loop_open_) move(Line{at_, start(loops_.back())});
    in_polygon_ = mode == 0 || (mode == 1 && in_polygon_);
    loop_open_ = false;
}

void Interpreter::fill(std::span<const Path> loops) {
    constexpr int hatched = 3;
    constexpr int crossed = 4;
    double spacing = fill_.pen_thickness * hpgl_units_per_mm;
    if (fill_.type == hatched || fill_.type == crossed) {
        spacing = fill_.spacing > 0 ? fill_.spacing : norm(frame_.diagonal()) / 100;
    }
    const Point across = frame_.turn().vector({1, 0});
    const double degrees = fill_.degrees + std::atan2(across.y, across.x) / radians_per_degree;
    sheet.hatch(loops, std::max(spacing, 1.0), degrees);
    if (fill_.type == crossed) sheet.hatch(loops, std::max(spacing, 1.0), degrees + 90);
}

bool Interpreter::set(const Instruction& instruction) {
    const std::vector<double>& given = instruction.numbers;
    const auto whole = [&](std::size_t index) {
        return static_cast<int>(instruction.number(index, 0));
    };
    if (instruction.is("SP")) {
        if (whole(0) < 0) return false;
        sheet.pen = whole(0);
    } else if (instruction.is("PC") && given.size() >= 4) {
        const auto part = [&](std::size_t index) {
            return static_cast<std::uint8_t>(std::clamp(whole(index), 0, 255));
        };
        sheet.colors[whole(0)] = {part(1), part(2), part(3)};
    } else if (instruction.is("IW")) {
        if (!given.empty() && given.size() < 4) return false;
        sheet.window.reset();
        if (given.empty()) return true;
        // HP's pen plotters take the window in plotter units, whatever the scale.
        sheet.window.emplace();
        for (const int i : {0, 2}) sheet.window->add(frame_.turn()(Point{given[i], given[i + 1]}));
    } else if (instruction.is("FT")) {
        fill_.type = given.empty() ? 1 : whole(0);
        if (given.size() > 1) fill_.spacing = norm(frame_.from_user().vector({given[1], 0}));
        fill_.degrees = instruction.number(2, given.empty() ? 0 : fill_.degrees);
    } else if (instruction.is("PT")) {
        fill_.pen_thickness = std::clamp(instruction.number(0, Fill{}.pen_thickness), 0.1, 5.0);
    } else if (instruction.is("CT")) {
        chord_is_distance_ = whole(0) == 1;
    }
    return true;
}

}  // namespace plotline::machines::hpgl
