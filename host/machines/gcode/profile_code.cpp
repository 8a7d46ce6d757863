// How the driver runs a profile's start and end code, and any other line that may take long.
#include <fmt/core.h>

#include "common/base/text.hpp"
#include "host/machines/gcode/family.hpp"
#include "host/machines/gcode/gcode_driver.hpp"
#include "host/machines/gcode/sender.hpp"

namespace plotline::machines::gcode {
namespace {

using namespace std::chrono_literals;

/// A shorter wait needs no explaining.
constexpr Time long_wait = 10s;

Warning still_working(std::string_view line, Delay::Kind kind) {
    return {fmt::format("the plotter is {}, for \"{}\"", describe(kind), printable(line))};
}

/// The seconds of a line that dwells and does nothing else.
std::optional<double> plain_dwell(std::string_view line, Family family) {
    constexpr int g4 = 40;
    Words words;
    if (words.parse(line) || words.g != std::vector{g4} || !words.m.empty() ||
        words.any_of(family == Family::marlin ? "" : "FSTXYZ")) {
        return std::nullopt;
    }
    return dwell_seconds(words, family);
}

}  // namespace

bool GcodeDriver::run_profile_code(const GcodeSettings::Code& code, ProgressObserver& observer) {
    if (code.empty()) return true;
    pen_is_up_ = false;
    std::string storage;
    // A line at a time: `$` commands need a machine at rest.
    for (const std::string& line : code) {
        const Request request = observer.request();
        if (request == Request::halt) return leave_profile_code();
        if (request == Request::pause && !observer.wait("Paused.")) return leave_profile_code();
        const std::string_view bare = bare_line(line, storage);
        if (to_lower(bare) == "$slp") {
            release_motors();
            return true;
        }
        const std::optional<Prompt> prompt = prompt_in(line, machine_.family);
        if (prompt) {
            if (!run_watched(prompt->command, observer)) return false;
            if (prompt->seconds) observer.warn({prompt->message});
            if (prompt->seconds ? !dwell(*prompt->seconds, observer)
                                : !observer.wait(prompt->message)) {
                return leave_profile_code();
            }
        } else if (const std::optional<double> seconds = plain_dwell(bare, machine_.family)) {
            if (from_seconds(*seconds) > long_wait) {
                observer.warn(still_working(bare, Delay::Kind::dwell));
            }
            if (!dwell(*seconds, observer)) return leave_profile_code();
        } else if (!run_watched(bare, observer)) {
            return false;
        }
    }
    set_modes();
    here_ = read_position(std::nullopt);
    return true;
}

bool GcodeDriver::run_code(const GcodeSettings::Code& code, const Pen& pen,
                           ProgressObserver& observer) {
    if (!run_profile_code(naming_pen(code, pen), observer)) return false;
    lift_pen();
    return true;
}

/// The code may have moved the carriage and the pen, and have changed modes.
bool GcodeDriver::leave_profile_code() {
    set_modes();
    here_ = read_position(std::nullopt);
    lift_pen();
    return false;
}

/// On this side, since nothing cuts Marlin's own dwell short.
bool GcodeDriver::dwell(double seconds, ProgressObserver& observer) {
    constexpr Time slice = 50ms;
    for (Time left = from_seconds(seconds); left > 0s; left -= slice) {
        if (observer.request() != Request::proceed) return false;
        if (rest(std::min(left, slice)) && !observer.wait("Paused by the plotter's button.")) {
            return false;
        }
    }
    return true;
}

bool GcodeDriver::run_watched(std::string_view line, ProgressObserver& observer) {
    // A line that is about to end by itself is spared a stop that may lose the position.
    constexpr Time grace = 150ms;
    const Delay::Kind kind = delay_of(line, machine_.family).kind;
    Time explain_at = link_.now() + (kind == Delay::Kind::homing ? 1min : long_wait);
    Time stop_at = never;
    push_lines(line);
    while (channel().unanswered() > 0) {
        const Time now = link_.now();
        if (observer.request() != Request::proceed) stop_at = std::min(stop_at, now + grace);
        if (now >= stop_at) {
            stop_command(observer);
            return false;
        }
        if (now >= explain_at && kind != Delay::Kind::none) {
            observer.warn(still_working(line, kind));
            explain_at = never;
        }
        channel().service();
        channel().report_waits(observer);
    }
    return true;
}

void GcodeDriver::stop_command(ProgressObserver& observer) {
    if (make_safe()) return;
    observer.warn({"the plotter has not confirmed the stop: if it still moves, switch it off"});
}

}  // namespace plotline::machines::gcode
