#include "host/machines/gcode/grbl/driver.hpp"

#include <fmt/core.h>

#include "common/base/text.hpp"
#include "host/machines/gcode/family.hpp"

namespace plotline::machines::gcode::grbl {

using namespace std::chrono_literals;

void GrblDriver::unlock() {
    if (!std::exchange(locked_, false)) return;
    run("$X");
    clear_position_valid();
}

void GrblDriver::set_modes() {
    GcodeDriver::set_modes();
    if (!std::exchange(pen_has_sprung_, false)) return;
    // Some boards are said to ignore G92 Z. There the move against the stop puts the count right.
    run("G92 Z0\nG0 Z0");
    learn_offset();
}

void GrblDriver::lift_pen() {
    // Homing has left the pen as high as it goes. A job is refused once its start code has run.
    if (machine_.gcode.lift == GcodeSettings::Lift::z && axes_[2].homes && has_homed_ &&
        !z_reaches(machine_.pen.up)) {
        return;
    }
    // The servo fork sends no pulses before its first M3, so M5 alone could leave the pen down.
    const bool may_be_fork =
        channel_.firmware == Firmware::grbl_0_9 || machine_.gcode.firmware == Firmware::grbl_0_9;
    if (may_be_fork && machine_.gcode.lift == GcodeSettings::Lift::spindle &&
        machine_.pen.up == 0) {
        run("M3 S0");
    }
    GcodeDriver::lift_pen();
}

void GrblDriver::set_origin() {
    unlock();
    set_modes();
    run("G92 X0 Y0");
    here_ = read_position(std::nullopt);
    set_position_valid();
}

void GrblDriver::release_motors() {
    constexpr double always_on = 255;
    const Firmware firmware = channel_.firmware;
    const bool lets_go_at_rest = settings_.get(setting::idle_delay, always_on) < always_on;
    const bool cannot_sleep =
        firmware == Firmware::grbl_0_9 || settings_.get(setting::sleep, 1) == 0;
    if (!lets_go_at_rest && cannot_sleep) {
        throw UsageError("this GRBL has no command that lets go of the motors",
                         firmware == Firmware::grbl_0_9
                             ? "set $1=25, and it will let go whenever it rests"
                             : "set $62=1, which gives it $SLP");
    }
    clear_position_valid();
    if (!lets_go_at_rest) (void)channel_.ask(firmware == Firmware::fluidnc ? "$MD" : "$SLP");
}

bool GrblDriver::rest(Time span) {
    for (const Time end = link_.now() + span; link_.now() < end;) {
        channel_.service();
        if (!channel_.on_hold()) continue;
        constexpr int most_tries = 20;
        for (int tries = 0; tries < most_tries && channel_.report().on_hold(); ++tries) {
            channel_.signal('~');
            channel_.next_report(50ms);
        }
        return true;
    }
    return false;
}

InFlightMoves::Queue GrblDriver::queue() const {
    constexpr std::size_t step_segments = 6;  // Blocks may have left the planner for these.
    constexpr double stock_arc_tolerance = 0.002;
    constexpr double rounding = 0.004;
    const Point steps = machine_.motors.steps_per_mm;
    const double step =
        1 / std::max(0.1, std::min(settings_.get(setting::steps_per_mm, steps.x),
                                   settings_.get(setting::steps_per_mm + 1, steps.y)));
    // Not every firmware tells the size of its planner, so there is room to spare.
    const std::size_t blocks =
        std::max<std::size_t>(planner_blocks_, 2 * machine_.gcode.planner_blocks);
    return {blocks + step_segments, 1.5 * step,
            1.5 * step + settings_.get(setting::arc_tolerance, stock_arc_tolerance) + rounding};
}

GrblDriver::Event GrblDriver::observe(InFlightMoves& in_flight) {
    // A hold that the driver has not asked for comes from the machine's own button.
    if (channel_.on_hold()) return Event::button;
    const bool is_new = std::exchange(reports_seen_, channel_.reports()) != channel_.reports();
    const std::optional<Coordinates> work = work_position(channel_.report());
    if (!is_new || !work) return Event::nothing;
    reports_off_path_ =
        in_flight.seen_at(work->xy, channel_.is_noisy()) ? 0 : reports_off_path_ + 1;
    // A profile's own pen lines may move the carriage as they like.
    constexpr int reports_needed = 3;
    if (reports_off_path_ < reports_needed || machine_.gcode.lift == GcodeSettings::Lift::custom) {
        return Event::nothing;
    }
    channel_.alarmed = true;
    throw DeviceError(fmt::format("the carriage is at X{} Y{}, where no line has sent it",
                                  decimal(work->xy.x, 2), decimal(work->xy.y, 2)),
                      "a line was probably damaged on its way: check the cable, and keep it from "
                      "the motors' wires");
}

void GrblDriver::interrupt(InFlightMoves& in_flight, ProgressObserver& observer) {
    // Braking is so brief that even a halt allows for it, and so keeps the position.
    constexpr Time grace = 300ms;
    const Time began = link_.now();
    brake([&] { return link_.now() > began + grace && observer.request() == Request::halt; });
    const std::optional<Coordinates> work = work_position(channel_.report());
    if (work && channel_.report().state != Report::State::braking && !channel_.alarmed) {
        // Two reports have said so.
        in_flight.seen_at(work->xy, channel_.is_noisy());
        in_flight.seen_at(work->xy, channel_.is_noisy());
    }
    empty_queue();
    const bool lost = channel_.alarmed || channel_.restarted;
    set_modes();
    if (!lost) set_position_valid();
    if (lost && observer.request() != Request::halt) {
        throw DeviceError("GRBL lost its position as it paused",
                          "the carriage must find its origin again");
    }
}

/// Returns when the machine stands, by two reports that agree. Version 0.9 says only "Hold", so
/// there it takes longer to be sure.
void GrblDriver::brake(const std::function<bool()>& in_a_hurry) {
    constexpr Time longest_braking = 30s;
    constexpr int reports_for_0_9 = 4;
    const Time deadline = link_.now() + longest_braking;
    channel_.abandon();
    Report last{Report::State::moving};
    for (int alike = 1; link_.now() < deadline && !in_a_hurry() && !channel_.alarmed;) {
        if (!last.on_hold()) channel_.signal('!');
        const Report& report = channel_.next_report(30ms);
        alike = report.state == last.state && report.stands_as(last) ? alike + 1 : 1;
        last = report;
        using enum Report::State;
        if (report.state == homing) return;  // Only a reset stops that.
        if (report.state == idle || report.state == moving || report.state == braking) continue;
        if (alike >= (report.state == holding ? reports_for_0_9 : 2)) return;
    }
}

void GrblDriver::reset() {
    channel_.soft_reset();
    reports_off_path_ = 0;
    // An iDraw's motors let go, and a spring takes the pen to the top without Z's knowing.
    pen_has_sprung_ = channel_.firmware == Firmware::drawcore;
}

void GrblDriver::empty_queue() {
    if (channel_.expects_fluidnc && channel_.report().state == Report::State::held) {
        channel_.discard_held_line();
    }
    reset();
    locked_ = steady_report().state == Report::State::alarm;
    channel_.alarmed = channel_.alarmed || locked_;
    // grblHAL's tool outlasts a reset.
    if (channel_.firmware == Firmware::grblhal) clear_position_valid();
    unlock();
    if (channel_.restarted) offset_.reset();  // It belonged to another count.
    restore_offset();
}

bool GrblDriver::stop_and_lift() {
    channel_.patience = 3s;
    const bool was_valid = channel_.position_valid;
    // GRBL hears nothing but a reset while it homes.
    homing_failed_ = homing_failed_ || channel_.is_homing;
    if (!channel_.is_homing) brake([] { return false; });
    empty_queue();
    set_modes();
    const bool is_up = lift_pen_if_safe();
    if (was_valid && !homing_failed_ && !channel_.alarmed && !channel_.restarted) {
        set_position_valid();
    }
    return is_up;
}

std::unique_ptr<Driver> make_driver(Link& link, const Machine& machine) {
    return std::make_unique<GrblDriver>(link, machine);
}

}  // namespace plotline::machines::gcode::grbl
