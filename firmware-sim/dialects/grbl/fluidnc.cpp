// FluidNC's own words and commands, as version 4 has them.
#include <fmt/core.h>

#include "firmware-sim/dialects/grbl/board.hpp"

namespace plotline::sim::grbl {

std::string fluidnc::error_text(Status status) {
    switch (status) {
        case Status::expected_letter: return "Expected GCodecommand letter";
        case Status::bad_number: return "Bad GCode number format";
        case Status::invalid_statement: return "Invalid $ statement";
        case Status::setting_disabled: return "Setting disabled";
        case Status::not_idle: return "Command requires idle state";
        case Status::locked: return "GCode cannot be executed in lock or alarm state";
        case Status::unsupported: return "Unsupported GCode command";
        case Status::repeated_word: return "Gcode word repeated";
        case Status::invalid_config:
            return "Configuration is invalid. Check boot messages for ERR's.";
        default: return "Gcode error";
    }
}

std::string fluidnc::alarm_text(Alarm alarm) {
    switch (alarm) {
        case Alarm::hard_limit: return "Hard Limit";
        case Alarm::soft_limit: return "Soft Limit";
        case Alarm::reset_in_motion: return "Abort Cycle";
        case Alarm::reset_in_homing: return "Homing Fail Reset";
        case Alarm::no_switch: return "Homing Fail Approach";
        default: return "Unhomed";
    }
}

std::string fluidnc::startup_log(const Build& build) {
    const std::string& error = build.setup.config_error;
    return build.message("FluidNC v4.0.4") + build.message("Configuration file:config.yaml") +
           (error.empty() ? "" : "[MSG:ERR: " + error + "]\r\n") +
           build.message("Kinematic system: Cartesian");
}

std::string fluidnc::axis_section(const Build& build, int axis) {
    std::string text = fmt::format(
        "/axes/{}:\r\n  steps_per_mm: {:f}\r\n  max_rate_mm_per_min: {:f}\r\n"
        "  acceleration_mm_per_sec2: {:f}\r\n  max_travel_mm: {:f}\r\n  soft_limits: {}\r\n"
        "  idle_disable: true\r\n",
        "xyz"[axis], build.at(setting::steps_per_mm + axis), build.at(setting::top_rate + axis),
        build.at(setting::acceleration + axis), build.at(setting::travel + axis),
        build.on(setting::soft_limits));
    const bool homes = build.on(setting::homing) && (axis < 2 || build.setup.homes_z);
    if (homes || build.range(axis).second != 0) {
        const int cycle = axis < 2 ? 2 : 1;
        text += fmt::format(
            "  homing: \r\n    cycle: {}\r\n    allow_single_axis: true\r\n"
            "    positive_direction: {}\r\n    mpos_mm: {:f}\r\n\r\n",
            homes ? cycle : 0, build.homes_positive(axis), build.homed_at(axis));
    }
    return text + fmt::format(
                      "  motor0: \r\n    hard_limits: false\r\n    pulloff_mm: {:f}\r\n"
                      "    {}: \r\n\r\n",
                      build.at(setting::pull_off),
                      axis == 2 && build.lifts_by_z ? "rc_servo" : "standard_stepper");
}

std::optional<Status> Board::run_fluidnc_command(std::string_view command) {
    if (command == "G" || command.starts_with("J=")) return std::nullopt;
    drain();
    if (command == "STATE") {
        const std::string_view usual = state_ == State::alarm ? "1 (Alarm)" : "0 (Idle)";
        const std::string_view name = needs_reset_ ? "11 (Critical)" : usual;
        reply(fmt::format("State {}\r\n", config_alarm_ ? "10 (ConfigAlarm)" : name));
    } else if (command == "SS") {
        reply(fluidnc::startup_log(build_));
    } else if (command == "I") {
        reply(build_.version());
    } else if (command == "AXESX" || command == "AXESY" || command == "AXESZ") {
        reply(fluidnc::axis_section(build_, command.back() - 'X'));
    } else if (config_alarm_ && (command == "X" || command == "H" || command == "MD")) {
        return Status::invalid_config;
    } else if (command == "MD") {
        reply(build_.message("Disabling all motors"));
    } else {
        return std::nullopt;
    }
    return Status::ok;
}

}  // namespace plotline::sim::grbl
