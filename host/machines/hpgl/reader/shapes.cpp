// The interpreter's lines, curves, figures and fills.
#include <algorithm>
#include <cmath>
#include <numbers>

#include "common/base/cancellation.hpp"
#include "common/machine/hpgl_settings.hpp"
#include "host/machines/hpgl/reader/interpreter.hpp"

namespace plotline::machines::hpgl {
namespace {

constexpr double radians_per_degree = std::numbers::pi / 180;
constexpr double default_chord = 5;  // Degrees. Coarser chords are meant to show.

}  // namespace

Point Interpreter::point(const Instruction& instruction, std::size_t index, bool relative) const {
    const Point given{instruction.numbers[index], instruction.numbers[index + 1]};
    return relative ? at_ + frame_.from_user().vector(given) : frame_.from_user()(given);
}

void Interpreter::move(const Segment& segment) {
    guessed_scale = guessed_scale || frame_.guesses();
    at_ = finish(segment);
    visited.add(at_);
    if (!in_polygon_ && pen_down_) return line_type_.draw(segment, frame_, sheet);
    if (!in_polygon_) {
        line_type_.restart();
        return sheet.lift();
    }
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
        if (!in_polygon_) lettering_.mark(at_, frame_, sheet);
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
        line_type_.draw(path, frame_, sheet);
    }
    return true;
}

void Interpreter::polygon(const Instruction& instruction) {
    if (instruction.is("FP")) return fill(loops_);
    if (instruction.is("EP")) {
        for (const Path& loop : loops_) line_type_.draw(loop, frame_, sheet);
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
    LineType solid;
    LineType& style = fill_.type == hatched || fill_.type == crossed ? line_type_ : solid;
    for (int layer = 0; layer < (fill_.type == crossed ? 2 : 1); ++layer) {
        for (const Line& line :
             sheet.hatching(loops, std::max(spacing, 1.0), degrees + 90 * layer)) {
            style.draw(Path{{line}}, frame_, sheet);
        }
    }
}

void Interpreter::tick(const Instruction& instruction) {
    const Point diagonal = frame_.diagonal() / 100;
    const Point across =
        frame_.turn().vector(instruction.is("XT") ? Point{0, diagonal.y} : Point{diagonal.x, 0});
    sheet.draw(polyline({at_ + across * tick_.x, at_ - across * tick_.y}));
}

}  // namespace plotline::machines::hpgl
