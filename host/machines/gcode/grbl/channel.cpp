#include "host/machines/gcode/grbl/channel.hpp"

#include <utility>

#include "common/base/log.hpp"
#include "common/base/text.hpp"

namespace plotline::machines::gcode::grbl {
namespace {

using namespace std::chrono_literals;

/// Version 0.9 holds 127 bytes, and the others more. A few are kept free for a fence.
constexpr std::size_t window = 120;

constexpr std::size_t guard_length = 2;

bool writes_eeprom(std::string_view line) {
    const std::string lower = to_lower(line);
    return lower.starts_with('$') || lower.find("g10") != std::string::npos ||
           lower.find("g28.1") != std::string::npos || lower.find("g30.1") != std::string::npos;
}

}  // namespace

/// GRBL rejects a repeated word. So if every line begins with the same one, two lines that have run
/// together are an error, and an answer that is merely missing must have been lost on its way back.
std::string_view Channel::guard_for(std::string_view line) const {
    if (line.starts_with('$')) return "";
    const bool forgets_tool = firmware == Firmware::grbl_1_1 || firmware == Firmware::drawcore;
    if (!forgets_tool || line.find_first_of("Tt") != std::string_view::npos) return "N0";
    // Version 1.1 forgets the tool at any line that does not name it.
    return position_valid ? "T1" : "T0";
}

void Channel::push(std::string_view line, Time takes) {
    std::string bytes(guard_for(line));
    for (const char c : line) {
        if (c != ' ' || line.starts_with('$')) bytes += c;
    }
    const bool alone = writes_eeprom(bytes);
    waiting_.push_back({bytes + '\n', takes, alone});
    transmit();
}

std::size_t Channel::unanswered() const {
    return waiting_.size() + sent_.size();
}

void Channel::transmit() {
    while (!waiting_.empty() && !fenced_ && !awaits_lone_line()) {
        Line& line = waiting_.front();
        if (!sent_.empty() && (line.alone || bytes_sent_ + line.bytes.size() > window)) return;
        if (sent_.empty()) progress_at_ = link_.now();
        port_.send(line.bytes);
        on_sent();
        is_homing = to_lower(line.bytes).starts_with("$h");
        // The chip is deaf while it writes, and would lose a poll.
        if (line.alone) next_poll_ = link_.now() + 5 * poll_interval;
        bytes_sent_ += line.bytes.size();
        sent_.push_back(std::move(line));
        waiting_.pop_front();
    }
}

void Channel::signal(char byte) {
    log_debug("grbl: sent byte {:#04x}", static_cast<int>(byte));
    port_.send({&byte, 1});
}

void Channel::poll() {
    port_.send("?");
    polled_at_ = link_.now();
    next_poll_ = polled_at_ + poll_interval;
    unheard_since_ = std::min(unheard_since_, polled_at_);
}

void Channel::service() {
    while_waiting();
    if (link_.now() >= next_poll_) poll();
    if (const auto reply = port_.next(std::min(next_poll_, link_.now() + moment))) handle(*reply);
    check_deadlines();
    transmit();
}

const Report& Channel::next_report(Time interval) {
    next_poll_ = std::min(next_poll_, polled_at_ + interval);
    const Time deadline = link_.now() + 2 * patience;
    for (const std::size_t before = reports_; reports_ == before; service()) {
        if (link_.now() < deadline) continue;
        throw DeviceError("GRBL's status reports cannot be read",
                          "check the cable and serial.baud");
    }
    return report_;
}

void Channel::handle(const std::string& reply) {
    const ReplyKind kind = kind_of(reply);
    if (kind != ReplyKind::other) unheard_since_ = never;
    switch (kind) {
        case ReplyKind::ok: return handle_ok();
        case ReplyKind::modes: return handle_modes(reply);
        case ReplyKind::other: return handle_other(reply);
        case ReplyKind::report:
            if (const auto report = parse_report(reply)) return handle_report(*report);
            noisy_ = true;
            return;
        case ReplyKind::error:
            if (!synchronised_) return;
            is_homing = false;
            throw explain_error(reply, oldest_line());
        case ReplyKind::alarm:
            alarmed = true;
            if (!synchronised_) return;
            throw explain_alarm(reply, firmware);
        case ReplyKind::banner:
            identity = parse_identity(reply).value_or(identity);
            firmware = parse_firmware(reply).value_or(firmware);
            position_valid = expects_tool = config_is_invalid = false;
            hold_reports_ = 0;
            if (std::exchange(resetting_, false)) return;
            restarted = true;
            if (synchronised_) throw restart_error("GRBL");
    }
}

void Channel::handle_other(const std::string& reply) {
    if (shows_start_up(reply)) {
        chattered_at_ = link_.now();
        expects_fluidnc = true;
    } else if (reply.find("Pos:") != std::string::npos) {
        noisy_ = true;
    }
    config_is_invalid = config_is_invalid || shows_invalid_config(reply);
    collect(reply);
}

/// As it was pushed, but for its spaces.
std::string_view Channel::oldest_line() const {
    if (sent_.empty()) return {};
    const std::string_view line = trim(sent_.front().bytes);
    return line.substr(line.starts_with('$') ? 0 : guard_length);
}

void Channel::handle_ok() {
    if (std::exchange(ok_is_due_, false) || fenced_ || sent_.empty()) return;
    is_homing = false;
    if (sent_.front().alone) next_poll_ = polled_at_ + poll_interval;
    bytes_sent_ -= sent_.front().bytes.size();
    sent_.pop_front();
    progress_at_ = link_.now();
    idle_reports_ = 0;
}

void Channel::handle_modes(const std::string& reply) {
    modes_ = reply;
    firmware = parse_firmware(reply).value_or(firmware);
    ok_is_due_ = fenced_ || sent_.empty() || sent_.front().bytes != "$G\n";
    if (!std::exchange(fenced_, false)) return;
    sent_.clear();
    is_homing = false;
    bytes_sent_ = 0;
    idle_reports_ = 0;
    if (!synchronised_ || !expects_tool || reply.find(" T0 ") == std::string::npos) return;
    restarted = true;
    throw restart_error("GRBL");
}

void Channel::handle_report(const Report& report) {
    const bool in_alarm = report.state == Report::State::alarm;
    if (!report.stands_as(report_)) progress_at_ = link_.now();
    idle_reports_ = report.state == Report::State::idle || in_alarm ? idle_reports_ + 1 : 0;
    alarm_reports_ = in_alarm ? alarm_reports_ + 1 : 0;
    hold_reports_ = report.on_hold() ? hold_reports_ + 1 : 0;
    report_ = report;
    ++reports_;
    if (synchronised_ && expects_tool && alarm_reports_ > 1) {
        alarmed = true;
        throw explain_alarm("ALARM: its cause was not heard", firmware);
    }
    if (synchronised_ && report.state == Report::State::door) {
        throw DeviceError("GRBL says that its safety door is open",
                          "close it, or check its input pin");
    }
}

/// Answers are not numbered, but that to `$G` is unlike any other, and follows all that are due.
/// Behind half a line it makes an error instead, so that the half is never run.
void Channel::send_fence() {
    log_debug("grbl: {} unanswered, asking for its modes", counted(sent_.size(), "line"));
    port_.send("$G\n");
    fenced_ = true;
    fenced_at_ = link_.now();
    idle_reports_ = 0;
}

Time Channel::time_allowed() const {
    Time sum{};
    for (const Line& line : sent_) sum += line.takes;
    return sum;
}

void Channel::check_deadlines() {
    constexpr int idle_reports_before_fence = 5;
    constexpr Time longest_standstill = 60s;
    const Time now = link_.now();
    // GRBL says nothing while it homes.
    if (unheard_since_ != never &&
        now > unheard_since_ + patience + (awaits_lone_line() ? time_allowed() : 0s)) {
        throw DeviceError("GRBL has stopped answering",
                          "check its power and its cable, and whether a limit switch was hit");
    }
    if (sent_.empty() && !fenced_) return;
    if (idle_reports_ >= idle_reports_before_fence &&
        now > std::max(progress_at_ + time_allowed(), fenced_at_) + 500ms) {
        send_fence();
    }
    if (now > progress_at_ + longest_standstill + time_allowed()) {
        throw DeviceError(report_.on_hold()
                              ? "GRBL has been on hold for a minute"
                              : "GRBL has neither moved nor taken a line for a minute",
                          "check its hold button and its cable");
    }
}

}  // namespace plotline::machines::gcode::grbl
