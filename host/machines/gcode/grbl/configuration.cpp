// How the driver reads the controller's settings. Only what the controller says twice is believed.
#include <fmt/core.h>

#include "host/machines/gcode/grbl/driver.hpp"

namespace plotline::machines::gcode::grbl {
namespace {

using namespace std::chrono_literals;

constexpr int most_readings = 6;

}  // namespace

/// A reset would clear FluidNC's lock, and it would move with half of its configuration. So this
/// comes before any, and does not count on a locked controller to read lines.
void GrblDriver::check_config_is_valid() {
    const bool may_be_fluidnc = channel_.identity.empty() || channel_.expects_fluidnc;
    // The first may only end half a line, and an answer may be damaged.
    if (may_be_fluidnc && !channel_.config_is_invalid) {
        channel_.send_unsynchronised("$State\n$State\n$State\n", 300ms);
    }
    if (!channel_.config_is_invalid) return;
    const std::string errors = channel_.resynchronise() ? startup_errors() : "";
    throw DeviceError(
        "FluidNC is locked because its config.yaml is invalid" +
            (errors.empty() ? "" : ": " + errors),
        "correct that file and restart the controller; `$SS` in a terminal lists its messages");
}

std::string GrblDriver::startup_errors() {
    constexpr std::size_t most_shown = 3;
    std::string errors;
    std::size_t shown = 0;
    for (const std::string& reply : channel_.ask("$SS")) {
        const std::optional<std::string> error = parse_logged_error(reply);
        if (error && shown++ < most_shown) errors += (errors.empty() ? "" : "; ") + *error;
    }
    return errors;
}

void GrblDriver::read_build() {
    const bool has_banner = !channel_.identity.empty();
    bool zeroes_at_switch = false;
    read_settings();
    for (const std::string& reply : channel_.ask("$I")) {
        planner_blocks_ = parse_planner_blocks(reply).value_or(planner_blocks_);
        zeroes_at_switch = zeroes_at_switch || has_option(reply, 'Z');
        channel_.firmware = parse_firmware(reply).value_or(channel_.firmware);
        if (!has_banner) channel_.identity = parse_identity(reply).value_or(channel_.identity);
    }
    const bool is_fluidnc = channel_.firmware == Firmware::fluidnc;
    channel_.expects_fluidnc = is_fluidnc;
    const bool can_home = settings_.get(setting::homing, 1) != 0;
    const auto knows_directions = [&] {
        return settings_.values.contains(setting::homing_directions);
    };
    for (int tries = 0; tries < most_readings && can_home && !is_fluidnc && !knows_directions();
         ++tries) {
        read_settings();
    }
    knows_homing_ = true;
    for (int index = 0; index < 3; ++index) {
        // FluidNC's `$$` lacks the ranges, and in version 3 the directions.
        const bool matters = index < 2 ? can_home : machine_.gcode.lift == GcodeSettings::Lift::z;
        const std::optional<Axis> axis = is_fluidnc && matters ? read_axis(index) : std::nullopt;
        axes_.at(index) = axis.value_or(
            axis_from_settings(settings_, index, channel_.firmware, zeroes_at_switch));
        if (is_fluidnc && !axis) axes_.at(index).soft_limits = false;  // `$20` is that of X alone.
        if (index < 2 && !axis && !knows_directions()) knows_homing_ = false;
    }
}

void GrblDriver::read_settings() {
    const std::vector<std::string> first = channel_.ask("$$");
    for (const std::string& reply : channel_.ask("$$")) {
        const auto setting = parse_setting(reply);
        if (setting && std::find(first.begin(), first.end(), reply) != first.end()) {
            settings_.values.insert(*setting);
        }
    }
}

std::optional<Axis> GrblDriver::read_axis(int index) {
    std::vector<Axis> readings;
    for (int tries = 0; tries < most_readings; ++tries) {
        const auto axis = axis_from_config(channel_.ask(fmt::format("$/axes/{}", "xyz"[index])));
        if (!axis) continue;
        if (std::find(readings.begin(), readings.end(), *axis) != readings.end()) return axis;
        readings.push_back(*axis);
    }
    return std::nullopt;
}

Warnings GrblDriver::configuration_warnings(bool is_fresh) {
    Warnings warnings = contradictions(settings_, profile_);
    if (channel_.firmware != Firmware::fluidnc) return warnings;
    const Warnings of_axes = contradictions(axes_, z_offset(), profile_);
    warnings.insert(warnings.end(), of_axes.begin(), of_axes.end());
    // Another program's reset may have cleared the lock.
    if (const std::string errors = is_fresh ? startup_errors() : ""; !errors.empty()) {
        warnings.push_back(
            {"FluidNC reported errors as it started, so part of its config.yaml may not be in "
             "force: " +
             errors});
    }
    return warnings;
}

void GrblDriver::adjust(const Machine& machine) {
    // Only a lift beyond reach can be done without. The first heights are checked by `begin_job`.
    if (lifts_upwards_) {
        Machine fitted = machine;
        fit_to_controller(fitted);
        const PenLift& pen = fitted.pen;
        const bool carries_low = (pen.up > pen.down) != *lifts_upwards_;
        check_heights({carries_low ? pen.up : pen.down});
    }
    profile_ = machine;
    GcodeDriver::adjust(machine);
}

void GrblDriver::fit_to_controller(Machine& machine) const {
    // G0 is as fast as GRBL allows, which may be faster than the user wants.
    const double top =
        std::max(settings_.get(setting::top_rate, 0), settings_.get(setting::top_rate + 1, 0));
    if (top > machine.motion.travel.speed * 60 * 1.05) machine.gcode.rapids = false;
    if (machine.gcode.lift != GcodeSettings::Lift::z) return;
    const double shift = shift_into_range(machine.pen, axes_[2], z_offset());
    machine.pen.up += shift;
    machine.pen.down += shift;
    if (machine.pen.clear) *machine.pen.clear += shift;
}

}  // namespace plotline::machines::gcode::grbl
