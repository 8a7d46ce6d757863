// How the driver homes, and keeps the carriage and the pen within what the controller can reach.
// The firmwares count differently after `$H`, so the driver goes only by the direction of homing:
// the carriage then stands at that end of the profile's travel.
#include <fmt/core.h>

#include "common/base/text.hpp"
#include "host/machines/gcode/grbl/driver.hpp"

namespace plotline::machines::gcode::grbl {
namespace {

double along(Point point, int axis) {
    return axis == 0 ? point.x : point.y;
}

std::string_view travel_key(const Travel& travel, int axis) {
    return (axis == 0 ? travel.x_axis : travel.y_axis).x != 0 ? "travel.width" : "travel.height";
}

}  // namespace

void GrblDriver::wake() {
    constexpr int required_at_start = 4;
    const bool is_unhomed = machine_.travel.homing && !channel_.position_valid;
    // grblHAL can be set to refuse everything until it is homed.
    if (is_unhomed && locked_ && settings_.has_flag(setting::homing, required_at_start)) return;
    unlock();
    set_modes();
    if (is_unhomed) {
        lift_pen_if_safe();
    } else {
        check_heights({machine_.pen.up});
        lift_pen();
    }
}

/// For a count of Z that may be wrong, by which the pen's upper height may lie in the paper, beyond
/// a switch or outside the soft limits. False if the pen may still be down.
bool GrblDriver::lift_pen_if_safe() {
    if (machine_.gcode.lift != GcodeSettings::Lift::z) {
        lift_pen();
        return true;
    }
    if (homing_failed_) return true;  // It was lifted before.
    const PenLift& pen = machine_.pen;
    const Coordinates work = steady_position();
    const double rise = pen.up > pen.down ? pen.up - work.z : work.z - pen.up;
    const Point at = work.xy + offset_.value_or(Coordinates{}).xy;
    const auto allows = [&](int axis) {
        return !axes_.at(axis).soft_limits || axes_.at(axis).reaches(along(at, axis));
    };
    if (rise < -queue().precision) return true;
    if (!z_reaches(pen.up)) return axes_[2].homes && has_homed_;
    if (allows(0) && allows(1)) {
        lift_pen();
        return true;
    }
    if (rise <= queue().precision) return true;
    if (channel_.firmware != Firmware::fluidnc) return false;
    // Any move checks the limits of all axes, but FluidNC's jog only of those that move.
    (void)channel_.ask(fmt::format("$J=G21G90Z{}F{}", decimal(pen.up, 3),
                                   decimal(machine_.gcode.z_speed * 60, 0)));
    wait_until_quiet(std::chrono::milliseconds(100));
    return true;
}

bool GrblDriver::z_reaches(double height) const {
    const Axis& z = axes_[2];
    const bool is_bounded = z.soft_limits || (z.homes && has_homed_ && !z.is_servo);
    return !is_bounded || z.reaches(height + z_offset());
}

void GrblDriver::check_heights(std::initializer_list<double> heights) const {
    if (machine_.gcode.lift != GcodeSettings::Lift::z) return;
    for (const double height : heights) {
        if (z_reaches(height)) continue;
        throw DeviceError(
            fmt::format("the profile moves the pen to Z{}, but the controller's Z reaches only "
                        "from {} to {}",
                        decimal(height, 3), decimal(axes_[2].low - z_offset(), 3),
                        decimal(axes_[2].high - z_offset(), 3)),
            "set pen.up and pen.down within that");
    }
}

bool GrblDriver::begin_job(ProgressObserver& observer) {
    if (!GcodeDriver::begin_job(observer)) return false;
    // The start code may have set an offset for Z.
    machine_ = profile_;
    fit_to_controller(machine_);
    check_heights({machine_.pen.up, machine_.pen.down});
    lifts_upwards_ = machine_.pen.up > machine_.pen.down;
    return true;
}

Stop GrblDriver::replay(const Program& program, const Plot& plot, PlotPosition from,
                        ProgressObserver& observer) {
    check_heights({machine_.pen.up, machine_.pen.down});
    return GcodeDriver::replay(program, plot, from, observer);
}

void GrblDriver::lower_pen() {
    check_heights({machine_.pen.down});
    GcodeDriver::lower_pen();
}

void GrblDriver::home(ProgressObserver& observer) {
    // Z may have no homing cycle, and a pen that cannot be lifted would be dragged.
    check_heights({machine_.pen.up});
    GcodeDriver::home(observer);
}

void GrblDriver::find_switches(const std::string& command, ProgressObserver& observer) {
    // A file's own $H, on a machine that has no switches, is left to the moves that follow it.
    const bool has_switches = settings_.get(setting::homing, 1) != 0;
    if (!command.empty() && !has_switches) return;
    if (has_switches) check_way_to_origin();
    const double z_before = steady_position().z + z_offset();
    clear_position_valid();
    if (!run_watched("$H", observer)) throw Interrupted();
    locked_ = homing_failed_ = false;
    has_homed_ = true;
    set_modes();
    here_ = read_position(std::nullopt);
    note_z_switch(z_before);
    count_from_origin();
    set_position_valid();
    if (!command.empty()) check_heights({machine_.pen.up, machine_.pen.down});
}

/// Where homing leaves the carriage, in the profile's coordinates.
double GrblDriver::switch_end(int axis) const {
    if (channel_.firmware == Firmware::drawcore) return 0;
    const Box reach = machine_.travel.to_device()(machine_.travel.bed());
    return along(axes_.at(axis).homes_positive ? reach.max : reach.min, axis);
}

void GrblDriver::check_way_to_origin() const {
    if (!knows_homing_) {
        throw DeviceError("the controller has not said in which direction it homes",
                          "check the cable, or set travel.homing = false");
    }
    for (int index = 0; index < 2; ++index) {
        const Axis& axis = axes_.at(index);
        const double way = std::abs(switch_end(index));
        const double travel = settings_.get(setting::travel + index, way + axis.pull_off);
        const double room = travel - (axis.soft_limits ? axis.pull_off : 0);
        if (!axis.homes || way <= room + 0.001) continue;
        throw DeviceError(
            fmt::format("the profile's origin is {} mm from the {} switch, but with ${}={} the "
                        "carriage can go only {} mm from there",
                        decimal(way, 3), "XY"[index], setting::travel + index, decimal(travel, 3),
                        decimal(room, 3)),
            fmt::format("set {} = {}, or correct the controller's travel",
                        travel_key(machine_.travel, index), decimal(room, 3)));
    }
}

/// GRBL shows that it homes Z only by doing so.
void GrblDriver::note_z_switch(double before) {
    if (channel_.firmware == Firmware::fluidnc || channel_.firmware == Firmware::drawcore) return;
    const double after = steady_position().z + z_offset();
    if (std::abs(after - before) <= queue().precision) return;
    Axis& z = axes_[2];
    z.homes = true;
    (z.homes_positive ? z.high : z.low) = after;
}

void GrblDriver::count_from_origin() {
    std::string words;
    for (int index = 0; index < 2; ++index) {
        const Axis& axis = axes_.at(index);
        if (!axis.homes) continue;
        // A macro may have moved the carriage since.
        const double counted = along(here_, index);
        const double moved =
            axis.homed_at ? counted + along(offset_->xy, index) - *axis.homed_at : 0;
        if (std::abs(counted - moved - switch_end(index)) <= queue().precision) continue;
        check_stored_origin(index, counted - moved);
        words += fmt::format(" {}{}", "XY"[index], decimal(switch_end(index) + moved, 3));
    }
    if (words.empty()) return;
    run("G92" + words);
    here_ = read_position(std::nullopt);
}

/// A user who has stored an origin most of the way across the bed has probably measured it.
/// The profile's, further off, may be inside the frame.
void GrblDriver::check_stored_origin(int index, double counted_at_switch) {
    const double end = switch_end(index);
    const auto is_nearer = [&](double count) {
        return count * end > end * end / 2 &&
               std::abs(count) < std::abs(end) - axes_.at(index).pull_off - queue().precision;
    };
    if (!is_nearer(counted_at_switch)) return;
    // G92 does not count: `home --here` may have left it.
    for (const std::string& reply : channel_.ask("$#")) {
        if (const auto g92 = parse_g92(reply)) counted_at_switch += along(g92->xy, index);
    }
    if (!is_nearer(counted_at_switch)) return;
    const std::string stored = decimal(std::abs(counted_at_switch), 3);
    throw DeviceError(
        fmt::format("the controller has its origin {} mm from the {} switch, but the profile's "
                    "travel is {} mm, and would reach past that switch",
                    stored, "XY"[index], decimal(std::abs(end), 3)),
        fmt::format("set {} = {}, or clear the controller's work offset",
                    travel_key(machine_.travel, index), stored));
}

}  // namespace plotline::machines::gcode::grbl
