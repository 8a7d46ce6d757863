// What can be made to go wrong in the simulator, repeatably from a seed.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "common/base/time.hpp"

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
};

/// Reads the values of `--fault`, such as "flip=0.001" and "reset=12". Throws UsageError.
[[nodiscard]] Faults parse_faults(const std::vector<std::string>& texts, std::uint64_t seed);

/// One line for each kind of fault, for `--help`.
[[nodiscard]] std::string faults_help();

}  // namespace plotline::sim
