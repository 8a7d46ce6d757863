// The [gcode] section of a profile.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace plotline {

class Settings;
struct Machine;

struct GcodeSettings {
    enum class Firmware { grbl_1_1, grbl_0_9, drawcore, fluidnc, grblhal, marlin };

    enum class Lift {
        z,        ///< The pen's heights are Z positions, either way up.
        spindle,  ///< They are S words for M3. A height of zero is M5.
        m280,     ///< They are angles of a servo.
        custom,   ///< The profile's own lines move the pen.
    };

    /// One line of G-code each.
    using Code = std::vector<std::string>;

    Firmware firmware = Firmware::grbl_1_1;
    Lift lift = Lift::z;
    double z_speed = 100;
    double z_acceleration = 1000;
    int servo = 0;           ///< The P word of M280.
    double servo_delay = 0;  ///< How long the firmware itself waits after M280.

    /// The lines that move the pen, without their delays. Empty for a lift by Z.
    Code pen_up, pen_down;

    Code start, end;
    Code pen_change;  ///< May hold {pen} and {number}.

    bool arcs = true;
    bool rapids = true;  ///< Travel with G0, at the firmware's own top speed.
    bool reset_on_open = true;
    int planner_blocks = 15;  ///< How many moves the firmware holds once it has answered them.

    Code pen_clear;   ///< As `pen_up`, but only to `pen.clear`. Empty without it.
    Code any_height;  ///< A custom `pen_up` as it was written, with any {height}.

    /// GRBL itself or a close fork, as opposed to the rewrites for fast 32-bit boards.
    [[nodiscard]] bool is_classic_grbl() const {
        return firmware == Firmware::grbl_1_1 || firmware == Firmware::grbl_0_9 ||
               firmware == Firmware::drawcore;
    }
};

/// The lines that take the pen to any height. Empty for a lift by Z.
[[nodiscard]] GcodeSettings::Code code_for_height(const GcodeSettings& gcode, double height);

/// Throws for a line of the key's G-code that could not be sent safely.
void check_code_line(const Settings& settings, const std::string& key, std::string_view line,
                     GcodeSettings::Firmware firmware);

/// Reads the section into `machine`, whose common sections are already read, and checks them
/// against what the family can do.
void read_gcode_settings(Settings& settings, Machine& machine);

}  // namespace plotline
