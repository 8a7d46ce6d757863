// How the driver finds out what the controller is, and where it counts itself to be.
#include <fmt/core.h>

#include "common/base/text.hpp"
#include "host/machines/gcode/grbl/driver.hpp"

namespace plotline::machines::gcode::grbl {
namespace {

using namespace std::chrono_literals;

/// Reports are rounded, and in version 0.9 the offset is the difference of two.
bool same_offset(const Coordinates& a, const Coordinates& b) {
    constexpr double rounding = 0.003;
    return distance(a.xy, b.xy) < rounding && std::abs(a.z - b.z) < rounding;
}

DeviceError no_position_error() {
    return DeviceError("GRBL's status reports do not say where it is",
                       "on version 0.9, set $10=3; otherwise check the cable");
}

}  // namespace

DeviceInfo GrblDriver::connect(ProgressObserver& observer) {
    if (machine_.gcode.firmware == Firmware::fluidnc) channel_.expects_fluidnc = true;
    bool may_interrupt = true;
    bool stop_requested = false;
    const ScopedCallback watch(channel_.while_waiting, [&] {
        stop_requested = observer.request() != Request::proceed || stop_requested;
        if (stop_requested && std::exchange(may_interrupt, false)) throw Interrupted();
    });
    Backlog backlog = Backlog::running;
    try {
        backlog = wait_for_backlog();
    } catch (const Interrupted&) {
        backlog = look_at_backlog();
    }
    // The rest is brief, and must not end between a reset and the offsets that it has wiped.
    may_interrupt = false;
    // A hold is what a host leaves that died in a pause. Its queue must not run now.
    const bool drops_backlog = backlog == Backlog::held || backlog == Backlog::running;
    bool kept = backlog == Backlog::held ? channel_.report().state != Report::State::needs_reset
                                         : backlog == Backlog::ran_out && read_position_valid();
    if (drops_backlog) drop_backlog();
    const bool was_locked = backlog == Backlog::was_locked;
    locked_ = steady_report().state == Report::State::alarm;
    read_build();
    here_ = read_position(std::nullopt);
    fit_to_controller(machine_);

    // grblHAL can be set to remember its tool through a restart.
    kept = kept && !locked_ && !channel_.restarted && !channel_.alarmed &&
           settings_.get(setting::keeps_tool, 0) == 0;
    DeviceInfo device{channel_.identity.empty() ? "Grbl" : channel_.identity,
                      configuration_warnings(!kept), machine_.travel.to_bed()(here_), kept};
    device.holding = backlog == Backlog::held;
    if (!kept && !machine_.travel.homing) {
        const Warnings warnings = position_warnings(was_locked || locked_);
        device.warnings.insert(device.warnings.end(), warnings.begin(), warnings.end());
    }
    channel_.restarted = channel_.alarmed = false;
    if (device.position_valid) set_position_valid();
    if (!stop_requested) return device;
    if (kept || drops_backlog) {
        set_modes();
        lift_pen_if_safe();
    }
    throw Interrupted();
}

GrblDriver::Backlog GrblDriver::wait_for_backlog() {
    channel_.find_controller();
    // GRBL calls itself idle during a dwell, so it must do so for longer than the pen's.
    wait_until_quiet(from_seconds(machine_.pen.up_delay + machine_.pen.down_delay) + 100ms);
    const bool was_locked = channel_.report().state == Report::State::alarm;
    if (was_locked || channel_.config_is_invalid) check_config_is_valid();
    // After a limit alarm FluidNC and grblHAL still answer, but only a reset lets them be unlocked.
    if (was_locked && !channel_.restarted) reset();
    if (channel_.report().state == Report::State::needs_reset || !channel_.resynchronise()) {
        return Backlog::held;
    }
    wait_until_quiet({});
    if (channel_.report().on_hold()) return Backlog::held;
    return was_locked ? Backlog::was_locked : Backlog::ran_out;
}

/// At once, after a request to stop. Throws Interrupted if there is nothing more to do.
GrblDriver::Backlog GrblDriver::look_at_backlog() {
    using enum Report::State;
    if (channel_.restarted) throw Interrupted();
    if (!channel_.reports_within(150ms)) {
        // It is starting, or it is GRBL and homes.
        if (!channel_.expects_fluidnc) channel_.signal(Channel::control_x);
        throw Interrupted();
    }
    const Report::State state = channel_.report().state;
    if (state == alarm || state == door || state == needs_reset) throw Interrupted();
    const bool has_ended =
        state == idle && channel_.resynchronise(100ms) && channel_.next_report().state == idle;
    return has_ended ? Backlog::ran_out : Backlog::running;
}

void GrblDriver::drop_backlog() {
    brake([] { return false; });
    if (channel_.report().state == Report::State::homing) {
        homing_failed_ = true;
    } else {
        learn_offset();
    }
    empty_queue();
}

Warnings GrblDriver::position_warnings(bool was_locked) const {
    if (was_locked && settings_.get(setting::homing, 0) == 0) {
        return {
            {"GRBL was locked by an earlier alarm and may have lost its position; plotline "
             "will unlock it, so make sure that the carriage is at the position that GRBL "
             "reports"}};
    }
    // G54 outlasts a restart, and in grblHAL so does G92. The count that they shift does not.
    const double precision = queue().precision;
    if (offset_ && norm(here_ + offset_->xy) <= precision && norm(here_) > precision) {
        return {
            {fmt::format("GRBL has a stored work offset, and so puts the carriage at "
                         "X{} Y{}: if it stands at the origin, run `plotline home --here`",
                         decimal(here_.x, 2), decimal(here_.y, 2))}};
    }
    return {};
}

/// An earlier host's lines may still be running.
void GrblDriver::wait_until_quiet(Time span) {
    constexpr Time longest_wait = 10min;
    const Time began = link_.now();
    Time quiet_since = began;
    for (Report last = channel_.report();; last = channel_.report()) {
        const Report& report = channel_.next_report(channel_.restarted ? 0ms : 50ms);
        if (report.state == Report::State::door) {
            throw DeviceError("GRBL says that its safety door is open",
                              "close it, and switch the machine off and on");
        }
        if (report.state == Report::State::moving || report.state == Report::State::braking ||
            report.state == Report::State::homing || report.state != last.state ||
            !report.stands_as(last)) {
            quiet_since = link_.now();
        } else if (channel_.restarted || link_.now() > quiet_since + span) {
            return;
        }
        if (link_.now() > began + longest_wait) {
            throw DeviceError("GRBL is still moving after ten minutes",
                              "another program may be sending to it");
        }
    }
}

/// One that says the same as the report before it.
const Report& GrblDriver::steady_report() {
    constexpr int most_tries = 50;
    Report last = channel_.next_report();
    for (int tries = 0; tries < most_tries; ++tries) {
        const Report& report = channel_.next_report();
        if (report.state == last.state && report.stands_as(last)) return report;
        last = report;
    }
    throw DeviceError("GRBL does not stand still, or its reports are damaged", "check the cable");
}

Coordinates GrblDriver::steady_position() {
    const std::optional<Coordinates> work = work_position(steady_report());
    if (!work) throw no_position_error();
    return *work;
}

void GrblDriver::learn_offset(std::optional<Coordinates> likely) {
    // Version 1.1 tells it in every tenth report at rest, and in every thirtieth otherwise.
    constexpr int most_reports = 300;
    for (int reports = 0; reports < most_reports; ++reports) {
        const std::optional<Coordinates> told = channel_.next_report().offset;
        if (!told) continue;
        if (likely && same_offset(*likely, *told)) {
            offset_ = likely;
            return;
        }
        likely = told;
    }
    throw no_position_error();
}

/// A reset wipes G92 and selects G54. This makes up for both.
void GrblDriver::restore_offset() {
    const std::optional<Coordinates> wanted = offset_;
    learn_offset(wanted);
    if (!wanted || same_offset(*wanted, *offset_)) return;
    const Coordinates place = steady_position() + *offset_ - *wanted;
    run(fmt::format("G92 X{} Y{} Z{}", decimal(place.xy.x, 3), decimal(place.xy.y, 3),
                    decimal(place.z, 3)));
    offset_ = wanted;
}

std::optional<Coordinates> GrblDriver::work_position(const Report& report) const {
    if (report.work) return report.work;
    if (report.machine && offset_) return *report.machine - *offset_;
    return std::nullopt;
}

Point GrblDriver::read_position(std::optional<Point> expected) {
    if (!expected) {
        learn_offset(offset_);
    } else if (const auto work = work_position(channel_.next_report());
               work && distance(work->xy, *expected) <= queue().precision) {
        return work->xy;
    }
    return steady_position().xy;
}

}  // namespace plotline::machines::gcode::grbl
