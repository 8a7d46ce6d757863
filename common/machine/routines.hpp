// The [changer] and [brush] sections of a profile: what a machine does with its pen by itself.
#pragma once

#include <string>
#include <vector>

#include "common/geometry/point.hpp"

namespace plotline {

class Settings;
struct Machine;

struct Routine {
    struct Step {
        enum class Kind { move, up, down, height, wait, gcode };

        Kind kind = Kind::move;
        Point to = {};      ///< Of the carriage, on the bed.
        double speed = 0;   ///< Zero for the usual one.
        double height = 0;  ///< In the unit of `pen.up`.
        double seconds = 0;
        std::string line = {};
    };

    std::vector<Step> steps;

    /// The profile's own G-code. If there is any it is what runs, and `steps` are only as much of
    /// it as can be followed.
    std::vector<std::string> code = {};

    [[nodiscard]] bool empty() const { return steps.empty() && code.empty(); }

    /// Where the carriage goes, in order.
    [[nodiscard]] std::vector<Point> places() const;
};

struct Changer {
    std::vector<Point> slots;  ///< Empty without a rack.
    Routine fetch, put_back;   ///< With their moves measured from the slot.
    bool by_code = false;      ///< `gcode.pen_change` swaps pens instead.

    [[nodiscard]] bool fitted() const { return by_code || !slots.empty(); }
};

struct Brush {
    Routine dip;        ///< Empty without a well.
    double refill = 0;  ///< Millimetres of line that one filling lasts. Zero for ever.
};

/// Slots count from 1. Each is empty if the machine has nothing of the kind to do.
[[nodiscard]] Routine fetch_routine(const Machine& machine, int slot);
[[nodiscard]] Routine return_routine(const Machine& machine, int slot);

/// Where a rack or a well must be, if the routine is to make sense. No paper can lie there.
[[nodiscard]] Box fixture_of(const Routine& routine, const Machine& machine);

/// Comes after all the other sections.
void read_routines(Settings& settings, Machine& machine);

}  // namespace plotline
