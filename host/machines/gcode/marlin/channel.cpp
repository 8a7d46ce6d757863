#include "host/machines/gcode/marlin/channel.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "common/base/error.hpp"
#include "common/base/log.hpp"
#include "common/base/text.hpp"

namespace plotline::machines::gcode::marlin {
namespace {

using namespace std::chrono_literals;

/// Every version quotes a line that begins with no command letter. M118 came only with 1.1.4.
constexpr std::string_view fence_word = "_plotline ";
constexpr std::size_t longest_text = 76;  // With number and checksum, Marlin takes 95.

/// The whole number that is the rest of `reply` after `prefix`.
std::optional<long> number_after(std::string_view prefix, std::string_view reply) {
    constexpr double largest = 2e9;
    if (!reply.starts_with(prefix)) return std::nullopt;
    const std::optional<double> number = parse_number(trim(reply.substr(prefix.size())));
    if (!number || *number < 0 || *number > largest) return std::nullopt;
    return static_cast<long>(*number);
}

}  // namespace

std::optional<long> Channel::resend_request(std::string_view reply) {
    const std::size_t at = reply.find("Resend:");
    return number_after("Resend:", reply.substr(std::min(at, reply.size())));
}

void Channel::push(std::string_view line, Time takes) {
    std::string text(line.substr(0, longest_text));
    std::replace_if(
        text.begin(), text.end(), [](char c) { return c < ' ' || c > '~' || c == '\\'; }, '_');
    // Wherever this stands in a line, Marlin takes the line for a new numbering.
    for (std::size_t at = 0; (at = text.find("M110")) != std::string::npos;) text[at] = 'm';
    if (unanswered_++ == 0) progress_at_ = link_.now();
    lines_.push_back({std::move(text), takes, true});
    transmit();
}

bool Channel::is_noisy() const {
    constexpr long lines_to_forget = 500;
    return damaged_at_ && std::abs(end() - *damaged_at_) < lines_to_forget;
}

void Channel::transmit() {
    if (awaits_ok_ || next_ >= end() || link_.now() < quiet_until_) return;
    const std::string numbered = fmt::format("N{} {}", next_, line(next_).text);
    unsigned checksum = 0;
    for (const char c : numbered) checksum ^= static_cast<unsigned char>(c);
    // The line before may have lost its end.
    port_.send(fmt::format("{}{}*{}\n", in_doubt_ ? "\n" : "", numbered, checksum));
    if (line(next_).counts && !std::exchange(line(next_).has_gone_out, true)) on_sent();
    awaits_ok_ = true;
    heard_at_ = link_.now() + line(next_++).takes;
}

void Channel::service() {
    if (halted) throw DeviceError("Marlin has halted", "reset it, or switch it off and on");
    while_waiting();
    const Time now = link_.now();
    const auto reply = port_.next(now < quiet_until_ ? quiet_until_ : now + moment);
    if (reply) handle(*reply);
    check_deadlines();
    transmit();
}

void Channel::handle(std::string_view reply) {
    constexpr std::string_view unknown = "Unknown command: \"";
    if (reply == "ok" || reply.starts_with("ok ")) return handle_ok();
    if (const auto number = resend_request(reply)) return handle_resend(*number);
    if (const std::size_t at = reply.find(unknown); at != std::string_view::npos) {
        reply.remove_prefix(at + unknown.size());
        return handle_unknown(trim(reply.substr(0, reply.rfind('"'))));
    }
    if (reply.find("busy:") != std::string_view::npos) {
        busy_at_ = link_.now();
        heard_at_ = std::max(heard_at_, busy_at_);
        waits_for_user_ = reply.find("paused for") != std::string_view::npos;
        if (waits_for_user_) progress_at_ = busy_at_;
    } else if (reply.find("Last Line") != std::string_view::npos) {
        doubt();
    } else {
        check_for_fault(reply);
        collect(reply);
    }
}

void Channel::handle_ok() {
    answered_at_ = link_.now();
    waits_for_user_ = wait_was_told_ = false;
    // Whatever else a damaged line has earned should be in before the next one goes out.
    if (in_doubt_) quiet_until_ = link_.now() + 20ms;
    if (std::exchange(awaits_ok_, false) && !in_doubt_) confirm(next_);
}

void Channel::handle_resend(long number) {
    constexpr int requests_to_believe = 3;
    log_debug("marlin: asked for line {} again", number);
    if (!renumbering_) damaged_at_ = end();
    if (number >= first_ && number <= end()) {
        next_ = number;
        impossible_requests_ = 0;
    } else if (renumbering_) {
        next_ = first_;
    } else if (++impossible_requests_ >= requests_to_believe && number == 1) {
        restarted = true;
        throw restart_error("Marlin");
    }
    doubt();
}

void Channel::handle_unknown(std::string_view command) {
    if (const auto number = number_after(fence_word, command)) return handle_fence(*number);
    // Otherwise it is what was left of a line that had lost its number.
    if (next_ <= first_ || command != line(next_ - 1).text) return doubt();
    const std::string_view code = command.substr(0, command.find(' '));
    const bool matters = (code.starts_with('G') && code != "G21") || code.size() == 2 ||
                         code == "M280" || code == "M400" || code == "M42";
    if (!matters) return log_debug("marlin: it does not have {}", code);
    throw DeviceError(fmt::format("this build of Marlin does not have \"{}\"", command),
                      "build it with that feature (for M280, NUM_SERVOS), or change gcode.lift");
}

void Channel::handle_fence(long number) {
    if (number < confirmed_ || number >= end() || !line(number).text.starts_with(fence_word)) {
        return;
    }
    confirm(number + 1);
    renumbering_ = false;
    if (number + 1 < end()) return;
    in_doubt_ = false;
    awaits_ok_ = true;  // The fence's own.
    next_ = end();
    heard_at_ = link_.now();
}

void Channel::check_for_fault(std::string_view reply) {
    const auto has = [&](std::string_view part) {
        return reply.find(part) != std::string_view::npos;
    };
    if (reply.ends_with("start") && reply.size() < 8) {
        restarted = true;
        if (!renumbering_) throw restart_error("Marlin");
    }
    stopped = stopped || has("Printer stopped");
    halted = has("Printer halted");
    if (renumbering_) return;
    const std::string said = fmt::format("Marlin says \"{}\"", printable(reply));
    if (halted) throw DeviceError(said, "switch it off and on");
    if (has("Printer stopped")) {
        throw DeviceError("Marlin has stopped because of an error of its own",
                          "its display may say which");
    }
    if (has("endstops hit")) throw DeviceError(said, "a limit switch was hit: check the origin");
    if (has("Home ") && has(" first")) throw DeviceError(said, "set travel.homing = true");
    if (has("Servo ") && has("out of range")) throw DeviceError(said, "change gcode.servo");
    if (reply.starts_with("Error:") && !has("Line") && !has("hecksum")) {
        throw DeviceError(said, "clear the cause on the machine");
    }
}

void Channel::confirm(long number) {
    constexpr long lines_kept = 8;  // In case a lost reply has made a false `ok` look true.
    for (; confirmed_ < number; ++confirmed_) {
        if (std::exchange(line(confirmed_).counts, false)) --unanswered_;
    }
    for (; first_ + lines_kept < std::min(confirmed_, next_); ++first_) lines_.pop_front();
    progress_at_ = link_.now();
}

void Channel::add_fence() {
    lines_.push_back({fmt::format("{}{}", fence_word, end()), {}, false});
}

void Channel::doubt() {
    if (std::exchange(in_doubt_, true)) return;
    if (unanswered_ == 0) progress_at_ = link_.now();
    add_fence();
}

void Channel::check_deadlines() {
    // While it works on one line, Marlin says every two seconds that it is busy.
    constexpr Time longest_silence = 2500ms;
    const Time longest_work = 20 * patience;
    const Time now = link_.now();
    const bool all_sent = next_ >= end();
    if ((awaits_ok_ || (in_doubt_ && all_sent)) && now > heard_at_ + longest_silence) {
        awaits_ok_ = false;
        if (in_doubt_ && all_sent) add_fence();
        doubt();
    } else if (in_doubt_ && all_sent && !awaits_ok_ && line(end() - 1).counts) {
        add_fence();
    }
    if (unanswered_ == 0 && !in_doubt_) return;
    Time allowed = patience;
    for (long number = confirmed_; number < end(); ++number) allowed += line(number).takes;
    if (now > std::max(progress_at_, busy_at_) + allowed ||
        now > progress_at_ + allowed + longest_work) {
        throw DeviceError("Marlin has stopped answering",
                          "check its power, its cable and its display");
    }
}

void Channel::report_waits(ProgressObserver& observer) {
    if (!waits_for_user_ || std::exchange(wait_was_told_, true)) return;
    observer.warn({"Marlin is waiting for you: see its display, and press its button to go on"});
}

void Channel::renumber(long number) {
    // With an N word of its own, M110 would set the number back once more when its turn comes.
    lines_ = {{"M110", {}, false}};
    first_ = next_ = confirmed_ = number;
    unanswered_ = 0;
    impossible_requests_ = 0;
    in_doubt_ = awaits_ok_ = false;
    renumbering_ = true;
    quiet_until_ = link_.now() + 20ms;
    for (doubt(); in_doubt_;) service();
}

}  // namespace plotline::machines::gcode::marlin
