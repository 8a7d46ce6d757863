// The [ebb] section of a profile. Pen heights are percentages of the servo's range.
#pragma once

#include <compare>
#include <optional>
#include <string>
#include <string_view>

namespace plotline {

class Settings;
struct Machine;

struct EbbVersion {
    int major = 0;
    int minor = 0;
    int patch = 0;

    friend auto operator<=>(const EbbVersion&, const EbbVersion&) = default;
};

/// From "2.8.1".
[[nodiscard]] std::optional<EbbVersion> parse_ebb_version(std::string_view text);
[[nodiscard]] std::string to_string(EbbVersion version);

/// One of the pen lifts that are sold for these machines.
struct EbbServo {
    int pin = 1;
    int lowest_pulse = 9855;  ///< At 0%, in twelfths of a microsecond.
    int highest_pulse = 27'831;
    int channels = 8;           ///< The board serves each for 3 ms in turn.
    double sweep_time = 0.2;    ///< For the signal to cross the whole range at the full rate.
    double start_time = 0.045;  ///< The horn needs this for any move,
    double time_per_percent = 0.00269;  ///< and this for each percent of it.

    [[nodiscard]] bool is_brushless() const { return pin == 2; }
};

struct EbbSettings {
    /// What the simulator runs and times are reckoned for. The driver asks the board.
    EbbVersion firmware{2, 8, 1};
    int microsteps = 16;
    bool check_power = true;
    EbbServo servo;
    double raise_rate = 75;  ///< Percent of the full rate.
    double lower_rate = 50;
};

/// Reads the section into `machine`, whose common sections are already read, and checks them
/// against what the family can do. Pen delays that are not given follow from the heights.
void read_ebb_settings(Settings& settings, Machine& machine);

/// Only a machine that is built like a NextDraw can home. The origin must have been read.
void check_ebb_homing(const Settings& settings, const Machine& machine);

}  // namespace plotline
