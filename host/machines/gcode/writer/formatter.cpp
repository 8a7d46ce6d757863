#include "host/machines/gcode/writer/formatter.hpp"

#include <array>

#include "host/motion/estimate.hpp"

namespace plotline::machines::gcode {
namespace {

using Lift = GcodeSettings::Lift;

/// As decimal(value, 3), but several times faster: a file is little else but numbers.
void append_thousandths(std::string& text, double value) {
    const long long thousandths = std::llrint(value * 1000);
    long long rest = std::abs(thousandths);
    int places = 3;
    for (; places > 0 && rest % 10 == 0; --places) rest /= 10;
    std::array<char, 24> digits{};
    std::size_t first = digits.size();
    do {
        digits[--first] = static_cast<char>('0' + rest % 10);
        rest /= 10;
        if (--places == 0) digits[--first] = '.';
    } while (rest > 0 || places >= 0);
    if (thousandths < 0) digits[--first] = '-';
    text.append(&digits[first], digits.size() - first);
}

}  // namespace

Formatter::Formatter(const Machine& machine)
    : gcode_(machine.gcode),
      pen_(machine.pen),
      travel_speed_(machine.motion.travel.speed),
      marlin_(machine.family == Family::marlin) {}

void Formatter::adjust(const Machine& machine) {
    gcode_ = machine.gcode;
    pen_ = machine.pen;
    travel_speed_ = machine.motion.travel.speed;
}

void Formatter::set_modes() {
    line(marlin_ ? "G21\nG90" : "G21 G90 G17 G94");
}

void Formatter::move_pen(bool down) {
    move_pen(down ? PenMove{PenHeight::down, pen_.down_delay}
                  : PenMove{PenHeight::up, motion::lift_wait(pen_)});
}

void Formatter::move_pen(PenMove move) {
    const bool down = move.height == PenHeight::down;
    const bool up = move.height == PenHeight::up;
    const GcodeSettings::Code& code = down ? gcode_.pen_down
                                      : up ? gcode_.pen_up
                                           : gcode_.pen_clear;
    if (gcode_.lift == Lift::z) {
        begin_move(gcode_.rapids || marlin_ ? 0 : 1);
        word('Z', down ? pen_.down : up ? pen_.up : *pen_.clear);
        end_move(gcode_.rapids ? std::nullopt : std::optional(gcode_.z_speed));
    } else {
        // M3 and M5 wait for the moves before them. M280 does not, and other commands may not.
        if (gcode_.lift != Lift::spindle) synchronise();
        for (const std::string& words : code) line(words);
        if (gcode_.lift == Lift::custom) forget_modes();
    }
    if (move.wait > 0) dwell(move.wait);
}

void Formatter::dwell(double seconds) {
    text += "G4 ";
    word('P', marlin_ ? std::round(seconds * 1000) : seconds);
    text.back() = '\n';
}

void Formatter::travel(Point to) {
    if (to != here_) hop_along(HopLeg{.to = to, .speed = travel_speed_});
}

void Formatter::hop_along(const HopLeg& leg) {
    begin_move(gcode_.rapids || marlin_ ? 0 : 1);
    target(leg.to, true);
    if (leg.z) word('Z', *leg.z);
    end_move(gcode_.rapids ? std::nullopt : std::optional(leg.speed));
}

void Formatter::move(const Move& move, double speed, std::optional<double> z) {
    const Point offset = move.centre - here_.value_or(Point{});
    begin_move(move.angle < 0 ? 2 : move.angle > 0 ? 3 : speed > 0 ? 1 : 0);
    target(move.to, move.angle != 0 || !here_);
    if (z) word('Z', *z);
    if (move.angle != 0) {
        word('I', offset.x);
        word('J', offset.y);
    }
    end_move(speed > 0 ? std::optional(speed) : std::nullopt);
}

void Formatter::synchronise() {
    line(marlin_ ? "M400" : "G4 P0");
}

void Formatter::verbatim(const GcodeSettings::Code& code) {
    for (const std::string& words : code) line(words);
    here_.reset();
    forget_modes();
}

void Formatter::forget_modes() {
    motion_.reset();
    speed_.reset();
}

void Formatter::begin_move(int motion) {
    if (marlin_ || motion != motion_) word('G', motion);
    // Marlin may be built to keep one feed for G0 and another for G1.
    if (marlin_ && (motion == 0) != (motion_ == 0)) speed_.reset();
    motion_ = motion;
}

void Formatter::target(Point to, bool both_axes) {
    if (both_axes || to.x != here_->x) word('X', to.x);
    if (both_axes || to.y != here_->y) word('Y', to.y);
    here_ = to;
}

void Formatter::end_move(std::optional<double> speed) {
    if (speed && speed != speed_) {
        word('F', std::max(1.0, std::round(*speed * 60)));
        speed_ = speed;
    }
    text.back() = '\n';
}

void Formatter::word(char letter, double value) {
    text += letter;
    append_thousandths(text, value);
    text += ' ';
}

void Formatter::line(std::string_view words) {
    text += words;
    text += '\n';
}

}  // namespace plotline::machines::gcode
