// One board's firmware and `$$` settings, and the words in which that firmware speaks.
#pragma once

#include <map>
#include <string>

#include "firmware-sim/dialects/gcode/motion_queue.hpp"
#include "firmware-sim/dialects/grbl/grbl.hpp"
#include "firmware-sim/dialects/grbl/parser.hpp"

namespace plotline::sim::grbl {

using Firmware = GcodeSettings::Firmware;

enum class Alarm {
    hard_limit = 1,
    soft_limit = 2,
    reset_in_motion = 3,
    reset_in_homing = 6,
    no_switch = 9,
    unhomed = 14,  ///< FluidNC's.
};

/// The numbers of the settings that the simulator obeys. Those for axes are X's.
namespace setting {
inline constexpr int idle_delay = 1;
inline constexpr int report_mask = 10;
inline constexpr int junction_deviation = 11;
inline constexpr int arc_tolerance = 12;
inline constexpr int report_inches = 13;
inline constexpr int soft_limits = 20;
inline constexpr int homing = 22;
inline constexpr int homing_directions = 23;
inline constexpr int homing_rate = 25;
inline constexpr int pull_off = 27;
inline constexpr int laser = 32;
inline constexpr int sleep = 62;
inline constexpr int steps_per_mm = 100;
inline constexpr int top_rate = 110;
inline constexpr int acceleration = 120;
inline constexpr int travel = 130;
}  // namespace setting

/// What a status report tells.
struct Snapshot {
    std::string_view state;
    Axes position;
    Floats offset;
    bool with_offset, with_overrides;
    std::size_t blocks, bytes;  ///< In use.
    double feed, power;
    int feed_override;
    bool spindle_on;
};

struct Build {
    Build(const Machine& machine, GrblSetup how);

    [[nodiscard]] bool is_0_9() const { return firmware == Firmware::grbl_0_9; }
    [[nodiscard]] bool is_hal() const { return firmware == Firmware::grblhal; }
    [[nodiscard]] bool is_fluidnc() const { return firmware == Firmware::fluidnc; }
    [[nodiscard]] bool is_drawcore() const { return firmware == Firmware::drawcore; }
    [[nodiscard]] bool starts_locked() const { return on(setting::homing) && !is_drawcore(); }
    [[nodiscard]] bool on(int number) const { return settings.contains(number) && at(number) != 0; }
    [[nodiscard]] double at(int number) const { return settings.at(number); }
    void apply_to(Drivetrain& drivetrain) const;

    // In machine coordinates.
    [[nodiscard]] bool homes_positive(int axis) const;
    [[nodiscard]] double homed_at(int axis) const;
    [[nodiscard]] std::pair<double, double> range(int axis) const;

    // Whole replies, with their line ends.
    [[nodiscard]] std::string banner() const;
    [[nodiscard]] std::string answer(Status status) const;
    [[nodiscard]] std::string alarm(Alarm alarm) const;
    [[nodiscard]] std::string message(std::string_view text) const;
    [[nodiscard]] std::string report(const Snapshot& now) const;
    [[nodiscard]] std::string modes(const Parser& parser) const;
    [[nodiscard]] std::string places(const Parser& parser) const;
    [[nodiscard]] std::string list_settings() const;
    [[nodiscard]] std::string version() const;

    GrblSetup setup;
    bool lifts_by_z;
    Firmware firmware;
    bool on_avr;  ///< Slow, and deaf while it writes its EEPROM.
    std::size_t planner_blocks;
    std::size_t receive_buffer = 128;
    std::size_t longest_line = 79;
    std::map<int, double> settings;

private:
    [[nodiscard]] std::string coordinates(const Axes& axes) const;
};

/// What FluidNC says and GRBL does not.
namespace fluidnc {
[[nodiscard]] std::string error_text(Status status);
[[nodiscard]] std::string alarm_text(Alarm alarm);
[[nodiscard]] std::string startup_log(const Build& build);
[[nodiscard]] std::string axis_section(const Build& build, int axis);
}  // namespace fluidnc

}  // namespace plotline::sim::grbl
