// How the channel finds the controller, resets it, and gets its answers in step with our lines.
#include <utility>

#include "common/base/log.hpp"
#include "host/machines/gcode/grbl/channel.hpp"

namespace plotline::machines::gcode::grbl {

using namespace std::chrono_literals;

void Channel::find_controller() {
    // A bootloader that is talked to may wait for more, so after one try it is left alone.
    constexpr Time longest_boot = 2500ms;
    constexpr Time before_reset = 6s;
    constexpr Time longest_chatter = 1min;
    const Time began = link_.now();
    abandon();
    poll();
    next_poll_ = began + longest_boot;
    for (bool reset = false; reports_ == 0; service()) {
        unheard_since_ = never;
        if (restarted) next_poll_ = std::min(next_poll_, polled_at_ + poll_interval);
        // FluidNC may spend half a minute on its network as it starts, and says so meanwhile.
        const Time quiet = link_.now() - std::clamp(chattered_at_, began, began + longest_chatter);
        // After a limit alarm GRBL hears nothing else.
        if (quiet > before_reset && !expects_fluidnc && !std::exchange(reset, true)) {
            signal(control_x);
        }
        if (quiet < patience) continue;
        throw DeviceError("nothing on this port answers as GRBL does",
                          "check the port, the power, and serial.baud in the profile");
    }
}

bool Channel::reports_within(Time span) {
    const std::size_t before = reports_;
    poll();
    for (const Time end = link_.now() + span; reports_ == before && link_.now() < end;) service();
    return reports_ != before;
}

void Channel::send_unsynchronised(std::string_view lines, Time span) {
    abandon();
    port_.send(lines);
    service_for(span);
}

void Channel::abandon() {
    waiting_.clear();
    sent_.clear();
    bytes_sent_ = 0;
    synchronised_ = fenced_ = ok_is_due_ = false;
    unheard_since_ = never;
}

std::optional<std::string> Channel::resynchronise(Time longest) {
    const Time began = progress_at_ = link_.now();
    for (send_fence(); fenced_; service()) {
        if ((!synchronised_ && on_hold()) || link_.now() - began > longest) return std::nullopt;
    }
    synchronised_ = true;
    resetting_ = false;
    return modes_;
}

void Channel::soft_reset() {
    constexpr int most_tries = 3;
    if (config_is_invalid) {
        throw DeviceError("FluidNC's config.yaml is invalid",
                          "correct that file and restart the controller");
    }
    for (int tries = 0; tries < most_tries; ++tries) {
        send_reset({&control_x, 1});
        if (resynchronise()) return;
    }
    throw DeviceError("GRBL stays on hold", "check its hold button");
}

/// A hold that comes with a reset lets the line into the planner, but no further.
void Channel::discard_held_line() {
    const bool was_alarmed = alarmed;
    send_reset(std::string{control_x, '!'});
    (void)resynchronise(700ms);  // A line that raises an alarm takes half a second.
    // The line may have broken a soft limit, but has not moved anything.
    alarmed = was_alarmed;
}

void Channel::send_reset(std::string_view bytes) {
    // A reset that raises an alarm takes over half a second. FluidNC's banner can be switched off.
    const Time deadline = link_.now() + 800ms;
    abandon();
    log_debug("grbl: sent a reset");
    port_.send(bytes);
    position_valid = expects_tool = is_homing = false;
    resetting_ = true;
    hold_reports_ = 0;
    next_poll_ = deadline;
    while (resetting_ && link_.now() < deadline) service();
    next_poll_ = link_.now();
}

}  // namespace plotline::machines::gcode::grbl
