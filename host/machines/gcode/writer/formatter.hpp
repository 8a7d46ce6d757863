// Spells moves and pen changes as one machine's G-code, leaving out what has not changed.
#pragma once

#include <optional>
#include <string>

#include "common/machine/machine.hpp"
#include "host/machines/gcode/writer/hops.hpp"
#include "host/machines/gcode/writer/moves.hpp"

namespace plotline::machines::gcode {

/// Each call appends whole lines to `text`, which its user empties at will.
class Formatter {
public:
    explicit Formatter(const Machine& machine);

    /// Goes on with other speeds and pen heights.
    void adjust(const Machine& machine);

    /// Millimetres and absolute positions, whatever went before.
    void set_modes();

    /// All the way, with the profile's delay.
    void move_pen(bool down);
    void move_pen(PenMove move);

    void travel(Point to);
    void hop_along(const HopLeg& leg);
    void dwell(double seconds);

    /// A speed of zero is G0. An arc needs a known position, such as a travel leaves.
    void move(const Move& move, double speed, std::optional<double> z = {});

    /// Says where the machine stands, without moving it.
    void assume(Point here) { here_ = here; }

    /// A line that is answered only when the machine has stopped.
    void synchronise();

    /// Lines that the formatter does not follow, so that it forgets the machine's state.
    void verbatim(const GcodeSettings::Code& code);

    std::string text;

private:
    void forget_modes();
    void begin_move(int motion);
    void target(Point to, bool both_axes);
    void end_move(std::optional<double> speed);
    void word(char letter, double value);
    void line(std::string_view words);

    GcodeSettings gcode_;
    PenLift pen_;
    double travel_speed_;
    bool marlin_;

    std::optional<Point> here_;
    std::optional<int> motion_;
    std::optional<double> speed_;
};

}  // namespace plotline::machines::gcode
