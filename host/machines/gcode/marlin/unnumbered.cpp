// What the channel says outside its numbering: to find the board, and to stop it. Marlin reads
// these lines even while it waits for its motors, if fewer than four commands are queued.
#include <fmt/core.h>

#include "common/base/log.hpp"
#include "host/machines/gcode/marlin/channel.hpp"

namespace plotline::machines::gcode::marlin {

using namespace std::chrono_literals;

long Channel::find_controller() {
    // A bootloader that is talked to may wait for more, so after one try it is left alone.
    constexpr Time longest_boot = 2500ms;
    const Time deadline = link_.now() + 15s;
    bool takes_wrong_checksum = false;
    for (Time wait = longest_boot; link_.now() < deadline; wait = 1s) {
        // This ends any half line. Its checksum is wrong, so it is refused and does nothing.
        port_.send("\nN50 M105*0\n");
        for (Time until = link_.now() + wait; link_.now() < until;) {
            while_waiting();
            const auto reply = port_.next(std::min(until, link_.now() + moment));
            if (!reply) continue;
            if (const auto number = resend_request(*reply)) return *number;
            takes_wrong_checksum = takes_wrong_checksum || reply->starts_with("ok ");
            if (!reply->ends_with("start")) continue;
            restarted = true;
            until = std::min(until, link_.now() + 500ms);
        }
    }
    if (takes_wrong_checksum) {
        throw DeviceError("the firmware on this port does not check its lines as Marlin does",
                          "plotline cannot drive Klipper and its like: write a file with `plotline "
                          "convert`, and upload that");
    }
    throw DeviceError("nothing on this port answers as Marlin does",
                      "check the port, the power, and serial.baud in the profile: 115200 and "
                      "250000 are both common. A Marlin that has halted needs a reset");
}

gcode::Delay::Kind Channel::working_on() const {
    for (long number = confirmed_; number < std::min(next_, end()); ++number) {
        const Line& sent = lines_[number - first_];
        if (sent.counts) return delay_of(sent.text, Family::marlin).kind;
    }
    return gcode::Delay::Kind::none;
}

void Channel::quick_stop() {
    constexpr Time longest_flush = 1300ms;
    log_debug("marlin: sent M410");
    port_.send(working_on() == gcode::Delay::Kind::heating ? "\nM108\nM410\n" : "\nM410\n");
    if (!has_emergency_parser.value_or(true) || !awaits_ok_) return;
    // A move that was waiting for room is queued once the others are gone, a second later, and
    // would run from here. The emergency parser does not obey M410 again in its turn.
    if (await_ok(longest_flush)) port_.send("M410\n");
}

void Channel::quick_stop_unheard(long number) {
    port_.send(fmt::format("\nM410\nM110 N{}\n", number));
    link_.idle(moment);
}

/// M410 ends only one leg of the search: a second later Marlin halts, or begins the next. M112
/// alone leaves the motors running for 0.6 s.
bool Channel::stop_seeking() {
    log_debug("marlin: sent M410");
    port_.send("\nM410\n");
    if (has_emergency_parser.value_or(false)) {
        // It puts off an M112 until the next leg has begun, but an M410 drops that leg unmoved.
        for (const Time deadline = link_.now() + 15s; !halted && link_.now() < deadline;) {
            if (await_ok(800ms)) return true;
            port_.send("M410\n");
        }
    } else {
        (void)await_ok(moment);
    }
    port_.send("M112\n");
    for (const Time deadline = link_.now() + 1200ms; !halted && link_.now() < deadline;) {
        (void)await_ok(moment);
    }
    return false;
}

/// Gives up as soon as Marlin halts.
bool Channel::await_ok(Time span) {
    for (const Time deadline = link_.now() + span; !halted && link_.now() < deadline;) {
        const std::string reply = port_.next(deadline).value_or("");
        halted = reply.find("Printer halted") != std::string::npos;
        if (!reply.starts_with("ok")) continue;
        answered_at_ = link_.now();
        return true;
    }
    return false;
}

}  // namespace plotline::machines::gcode::marlin
