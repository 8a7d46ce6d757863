// The [hpgl] section of a profile. One plotter unit is one step of `Motors::steps_per_mm`.
#pragma once

#include <optional>
#include <string>

#include "common/geometry/point.hpp"

namespace plotline {

class Settings;
struct Machine;

struct HpglSettings {
    std::string model;    ///< What it answers to OI.
    bool answers = true;  ///< False for a cutter that knows no queries and no escape sequences.
    int buffer = 1024;    ///< Bytes.

    double top_speed = 0;            ///< Its speed without VS. Zero if it does not know VS.
    double slowed_acceleration = 0;  ///< Its acceleration after VS, if that is another.
    double pen_change_time = 0;

    std::optional<int> paper_size;  ///< The number for PS. Without it the front panel decides.
    Box scaling_points{{603, 521}, {10'603, 7721}};  ///< P1 and P2 after IN, in plotter units.
};

/// Reads the section into `machine`, whose common sections are already read, and checks them
/// against what the family can do. A chosen sheet replaces the travel.
void read_hpgl_settings(Settings& settings, Machine& machine);

}  // namespace plotline
