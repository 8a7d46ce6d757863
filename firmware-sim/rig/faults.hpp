// What can be made to go wrong in the simulator, repeatably from a seed.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "common/base/time.hpp"
#include "common/geometry/point.hpp"

namespace plotline::sim {

/// Chances for each byte, from 0 to 1.
struct Damage {
    double flip = 0;
    double drop = 0;
    double repeat = 0;
};

/// Something that happens once.
struct Incident {
    enum class Kind {
        stall,       ///< The controller freezes for `length`, and what it is sent waits.
        disconnect,  ///< The cable is pulled. The host may open the port again.
        reset,
        alarm,
        button,
    };

    Kind kind = Kind::reset;
    Time at{};  ///< From the plotter's first movement.
    Time length = std::chrono::seconds(3);
};

/// What is wrong with the way the machine was built. Its controller knows nothing of it, and
/// nothing here follows the profile. Pairs are for the machine's own X and Y.
struct BuildFaults {
    std::optional<Point> backlash;  ///< Millimetres that a motor turns idly when it reverses.
    std::optional<double> skew;     ///< Degrees by which a move up the bed leans to the right.
    std::optional<Point> scale;     ///< How far an axis goes when sent 1 mm.

    /// The axis runs the other way, and so counts from the opposite side of the bed.
    bool mirrored_x = false;
    bool mirrored_y = false;

    bool inverted_servo = false;  ///< The pen is down at `pen.up`, and up at `pen.down`.

    std::optional<double> blade_offset;  ///< If it is not the profile's `knife.offset`.
    double blade_angle = 0;              ///< At first, in degrees from the right towards the top.
};

struct Faults {
    std::uint64_t seed = 1;
    Damage to_plotter;
    Damage to_host;
    double lost_reply = 0;  ///< Chances for each reply.
    double late_reply = 0;
    double cut_reply = 0.3;  ///< Real ports do this all the time, so it is on unless told.
    Time lateness = std::chrono::milliseconds(500);
    int startup_noise = 0;  ///< Random bytes that a host gets when it opens the port.
    std::vector<Incident> incidents;
    BuildFaults build;
};

/// Reads the values of `--fault`, such as "flip=0.001" and "reset=12". Throws UsageError.
[[nodiscard]] Faults parse_faults(const std::vector<std::string>& texts, std::uint64_t seed);

/// One line for each kind of fault, for `--help`.
[[nodiscard]] std::string faults_help();

}  // namespace plotline::sim
