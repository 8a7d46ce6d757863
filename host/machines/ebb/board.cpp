#include "host/machines/ebb/board.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace plotline::machines::ebb {
namespace {

using namespace std::chrono_literals;

constexpr EbbVersion first_with_qg{2, 6, 2};
constexpr std::int64_t busy_bits = 0x0f;
constexpr std::int64_t button_bit = 0x20;
constexpr std::int64_t power_dip_bit = 0x40;
constexpr std::int64_t switch_bit = 0x80;
constexpr double poll_interval = 0.08;  // Seconds of motion.

}  // namespace

Steps steps_in(std::string_view data) {
    const auto steps = integers_in(data, 2);
    return {steps[0], steps[1]};
}

void Board::begin(PlotPosition ink_end, ProgressObserver* observer) {
    ink_end_after_.fill(ink_end);
    observer_ = observer;
    request_ = Request::proceed;
    follows_pen_ = false;
    if (!observer) return;
    poll_power();
    exchange_.settle();
}

void Board::move(const Move& move, PlotPosition ink_end) {
    queue(has_ramps(firmware_) ? ramped_move(move) : steady_move(move), move.seconds, ink_end);
    // This is answered while the pen moves and the motors stand, so it costs no time.
    if (std::exchange(follows_pen_, false)) {
        exchange_.post("QS", 0,
                       [this, move](auto data) { check_position(data, move.from, move.to); });
    }
    keep_pace();
}

void Board::pen(PenMove move, double seconds, PlotPosition ink_end) {
    queue(pen_move(move, seconds, machine_), seconds, ink_end);
    follows_pen_ = move != PenMove::down_to_clear;
    keep_pace();
}

void Board::lift_at_once(PlotPosition ink_end, std::function<void(Steps)> on_lifted) {
    if (observer_) observer_->sent(ink_end);
    exchange_.post(pen_move(PenMove::up_at_once, 0, machine_), 0,
                   [this, ink_end](auto /*data*/) { ink_end_after_.fill(ink_end); });
    exchange_.post("QS", 0,
                   [on_lifted = std::move(on_lifted)](auto data) { on_lifted(steps_in(data)); });
}

void Board::queue(const std::string& command, double seconds, PlotPosition ink_end) {
    exchange_.post(command, seconds, [this, ink_end](auto /*data*/) {
        ink_end_after_ = {ink_end_after_[1], ink_end_after_[2], ink_end};
    });
    if (observer_) observer_->sent(ink_end);
    unpolled_seconds_ += seconds;
}

void Board::keep_pace() {
    if (observer_ && unpolled_seconds_ >= poll_interval) {
        unpolled_seconds_ = 0;
        poll_status();
        poll_power();
    }
    while (exchange_.is_ahead()) exchange_.listen();
}

bool Board::stop_wanted() {
    if (observer_) request_ = std::max(request_, observer_->request());
    return request_ != Request::proceed || button_pressed_;
}

/// The board's latch is set again for as long as the button is held.
void Board::note_button(bool down) {
    if (!std::exchange(button_down_, down) && down) button_pressed_ = true;
}

/// Motors without power do not hold the carriage, and the board goes on counting their steps.
void Board::note_power_failure() {
    if (machine_.ebb.check_power && !std::exchange(power_failed_, true)) forget_origin();
}

void Board::poll_status() {
    if (firmware_ >= first_with_qg) {
        return exchange_.post("QG", 0, [this](auto data) {
            const std::int64_t bits = integers_in(data, 1, 16)[0];
            idle_ = (bits & busy_bits) == 0;
            note_button((bits & button_bit) != 0);
            if (firmware_ < nextdraw_firmware) return;
            at_switch_ = (bits & switch_bit) != 0;
            if ((bits & power_dip_bit) != 0) note_power_failure();
        });
    }
    exchange_.post("QM", 0, [this](auto data) {
        idle_ = integers_in(data, 4) == std::vector<std::int64_t>(4);
    });
    exchange_.post("QB", 0, [this](auto data) { note_button(integers_in(data, 1)[0] != 0); });
}

/// Only this confirms that the ink is on the paper.
void Board::poll_power() {
    exchange_.post("QC", 0, [this](auto data) {
        has_power_ = !machine_.ebb.check_power || integers_in(data, 2)[1] >= least_supply_reading;
        if (!has_power_) note_power_failure();
        if (!observer_) return;
        if (power_failed_) {
            throw DeviceError(has_power_ ? "the plotter's motors were without power for a while"
                                         : "the plotter's motors have no power",
                              "plug in its power supply, firmly");
        }
        observer_->drawn(ink_end_after_[0]);
    });
}

void Board::await_idle() {
    const Time deadline = link_.now() + 30s;
    for (;;) {
        poll_status();
        exchange_.settle();
        if (idle_) return;
        if (link_.now() > deadline) {
            throw DeviceError("the plotter does not come to a stop",
                              "unplug both its cables for a moment");
        }
        exchange_.expect_silence(4ms);
    }
}

void Board::check_position(std::string_view data, Steps from, Steps to) {
    const Steps steps = steps_in(data);
    const auto between = [](std::int64_t value, std::int64_t a, std::int64_t b) {
        return value >= std::min(a, b) && value <= std::max(a, b);
    };
    if (between(steps.first, from.first, to.first) &&
        between(steps.second, from.second, to.second)) {
        return;
    }
    position_lost_ = true;
    throw DeviceError(fmt::format("the plotter is at {},{} steps, but was sent to {},{}",
                                  steps.first, steps.second, from.first, from.second),
                      "a command was damaged or lost: check the USB cable");
}

void Board::finish(Steps expected) {
    await_idle();
    poll_power();
    check_position(exchange_.ask("QS"), expected, expected);
    observer_ = nullptr;
}

Steps Board::come_to_rest() {
    await_idle();
    poll_power();
    const Steps steps = steps_in(exchange_.ask("QS"));
    observer_ = nullptr;
    return steps;
}

void Board::rest(Time span) {
    // The questions are part of the span, or many short rests would add up to too much.
    link_.idle(std::max(Time{}, span - asking_time_));
    const Time asked = link_.now();
    poll_power();
    await_idle();
    asking_time_ = link_.now() - asked;
}

void Board::post_lift() {
    for (const std::string& command : servo_setup(machine_)) exchange_.post(command);
    exchange_.post(pen_move(PenMove::up, machine_.pen.up_delay, machine_));
}

void Board::recover() {
    observer_ = nullptr;
    // A reply may be lost or late, so none is waited for until all is sent.
    if (position_lost_) forget_origin();
    post_lift();
    exchange_.synchronise();
    exchange_.ask(pen_move(PenMove::up, machine_.pen.up_delay, machine_));
    await_idle();
}

}  // namespace plotline::machines::ebb
