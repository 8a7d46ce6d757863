#include "host/machines/ebb/board.hpp"
#include "host/machines/scoped_callback.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>

namespace plotline::machines::ebb {
namespace {

using namespace std::chrono_literals;

constexpr EbbVersion first_with_sr{2, 6, 0};
constexpr EbbVersion first_with_qg{2, 6, 2};
constexpr EbbVersion first_with_qe{2, 8, 0};
constexpr EbbVersion first_with_power_latch{3, 0, 2};
constexpr std::int64_t busy_bits = 0x0f;
constexpr std::int64_t button_bit = 0x20;
constexpr std::int64_t power_dip_bit = 0x40;
constexpr double poll_interval = 0.08;     // Seconds of motion.
constexpr int least_supply_reading = 200;  // About 6 V.

/// As EM takes it.
int step_mode(const Machine& machine) {
    return 5 - std::countr_zero(static_cast<unsigned>(machine.ebb.microsteps));
}

}  // namespace

std::string Board::ask_twice(const std::string& query) {
    std::string data = exchange_.ask(query);
    if (exchange_.ask(query) == data) return data;
    throw DeviceError("the plotter gave two different answers to " + query, "check the USB cable");
}

/// Kept in the board's one free variable. A restart clears that, and AxiDraw's own software puts
/// numbers up to 121 there.
std::int64_t Board::origin_token() const {
    return 200 + step_mode(machine_);
}

std::optional<Steps> Board::kept_position() {
    // Firmware 2 reads it back as a signed byte.
    if ((integers_in(ask_twice("QL"), 1)[0] & 0xff) != origin_token()) return std::nullopt;
    // Other software may have released the motors or changed their steps, and left the token.
    const std::vector<std::int64_t> both_on(2, machine_.ebb.microsteps);
    if (firmware_ >= first_with_qe && integers_in(ask_twice("QE"), 2) != both_on) {
        return std::nullopt;
    }
    const auto steps = integers_in(ask_twice("QS"), 2);
    return Steps{steps[0], steps[1]};
}

/// While its variable 12 is set, NextDraw's own software skips homing and trusts the position.
void Board::disown_homing() {
    if (firmware_.major >= 3) exchange_.post("SL,0,12");
}

void Board::take_origin() {
    disown_homing();
    exchange_.post(fmt::format("EM,{0},{0}", step_mode(machine_)));
    await_idle();
    exchange_.post("CS");
    exchange_.ask(fmt::format("SL,{}", origin_token()));
    position_lost_ = power_failed_ = false;
}

void Board::forget_origin() {
    position_lost_ = true;
    exchange_.post("SL,0");
    disown_homing();
}

void Board::release_motors() {
    forget_origin();
    exchange_.post("EM,0,0");
    await_idle();
}

void Board::set_up() {
    // Positions rely on a queue of one, and other software leaves it deeper.
    if (firmware_.major >= 3) exchange_.ask("CU,4,1");
    if (firmware_ >= first_with_power_latch) {
        exchange_.ask("CU,51,0");  // After a homing that was cut short, it would ignore all moves.
        exchange_.ask("CU,61,0");  // The motors must hold through a pause.
        exchange_.ask(fmt::format("CU,60,{}", machine_.ebb.check_power ? least_supply_reading : 0));
    }
    if (firmware_ >= first_with_sr) {
        exchange_.ask(fmt::format("SR,{}", std::chrono::milliseconds(servo_timeout).count()));
    }
    for (const std::string& command : servo_setup(machine_)) exchange_.ask(command);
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

void Board::pen(bool down, double seconds, PlotPosition ink_end) {
    queue(pen_move(down, seconds, machine_), seconds, ink_end);
    follows_pen_ = true;
    keep_pace();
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
            if (firmware_ >= first_with_power_latch && (bits & power_dip_bit)) note_power_failure();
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
    const auto steps = integers_in(data, 2);
    const auto between = [](std::int64_t value, std::int64_t a, std::int64_t b) {
        return value >= std::min(a, b) && value <= std::max(a, b);
    };
    if (between(steps[0], from.first, to.first) && between(steps[1], from.second, to.second)) {
        return;
    }
    position_lost_ = true;
    throw DeviceError(fmt::format("the plotter is at {},{} steps, but was sent to {},{}", steps[0],
                                  steps[1], from.first, from.second),
                      "a command was damaged or lost: check the USB cable");
}

void Board::finish(Steps expected) {
    await_idle();
    poll_power();
    check_position(exchange_.ask("QS"), expected, expected);
    observer_ = nullptr;
}

void Board::rest(Time span) {
    link_.idle(span);
    poll_power();
    await_idle();
}

void Board::post_lift() {
    for (const std::string& command : servo_setup(machine_)) exchange_.post(command);
    exchange_.post(pen_move(false, machine_.pen.up_delay, machine_));
}

void Board::recover() {
    observer_ = nullptr;
    // A reply may be lost or late, so none is waited for until all is sent.
    if (position_lost_) forget_origin();
    post_lift();
    exchange_.synchronise();
    exchange_.ask(pen_move(false, machine_.pen.up_delay, machine_));
    await_idle();
}

std::optional<Steps> Board::connect(ProgressObserver& observer) {
    constexpr EbbVersion oldest_firmware{2, 4, 4};  // The first that can tell when it has stopped.
    // What a killed plotline left in the queue is short. If it runs out, the resume is exact.
    constexpr std::chrono::milliseconds time_to_run_out{200};
    Time give_up_at = never;
    const auto watch = [&] {
        if (give_up_at == never && observer.request() != Request::proceed) {
            give_up_at = link_.now() + time_to_run_out;
        }
        if (link_.now() >= give_up_at) throw Interrupted();
    };
    std::optional<Steps> position;
    try {
        const ScopedCallback watching(while_waiting_, watch);
        firmware_ = exchange_.synchronise();
        if (firmware_ < oldest_firmware) {
            throw DeviceError(
                fmt::format("the plotter has firmware {}, and plotline needs {} or later",
                            to_string(firmware_), to_string(oldest_firmware)),
                "update its firmware with the maker's tool");
        }
        rest({});
        position = kept_position();
    } catch (const Interrupted&) {
        exchange_.post("ES");
        break_off();
    }
    if (give_up_at != never) break_off();
    button_pressed_ = false;
    return position;
}

void Board::break_off() {
    const Time deadline = link_.now() + std::chrono::milliseconds(250);
    const ScopedCallback watching(while_waiting_, [&] {
        if (link_.now() < deadline) return;
        throw Interrupted(
            "stopped, but the plotter has not answered",
            "a board with a full queue hears nothing: if it still moves, switch it off");
    });
    post_lift();
    exchange_.synchronise();
    throw Interrupted();
}

}  // namespace plotline::machines::ebb
