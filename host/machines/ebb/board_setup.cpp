// Finding the board, setting it up, and keeping its count of steps true from one host to the next.
#include "host/machines/ebb/board.hpp"

#include <fmt/core.h>

#include <bit>

#include "host/machines/scoped_callback.hpp"

namespace plotline::machines::ebb {
namespace {

constexpr EbbVersion first_with_sr{2, 6, 0};
constexpr EbbVersion first_with_qe{2, 8, 0};

/// As EM takes it.
int step_mode(const Machine& machine) {
    return 5 - std::countr_zero(static_cast<unsigned>(machine.ebb.microsteps));
}

}  // namespace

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

std::string Board::ask_twice(const std::string& query) {
    std::string data = exchange_.ask(query);
    if (exchange_.ask(query) == data) return data;
    throw DeviceError("the plotter gave two different answers to " + query, "check the USB cable");
}

/// Kept in the board's one free variable. A restart clears that, and AxiDraw's own software puts
/// numbers up to 121 there.
std::int64_t Board::origin_token(Origin origin) const {
    return (origin == Origin::known ? 200 : 210) + step_mode(machine_);
}

std::optional<Steps> Board::kept_position() {
    // Firmware 2 reads it back as a signed byte.
    const std::int64_t token = integers_in(ask_twice("QL"), 1)[0] & 0xff;
    kept_origin_ = token == origin_token(Origin::known) ? Origin::known : Origin::guessed;
    if (token != origin_token(kept_origin_)) return std::nullopt;
    // Other software may have released the motors or changed their steps, and left the token.
    const std::vector<std::int64_t> both_on(2, machine_.ebb.microsteps);
    if (firmware_ >= first_with_qe && integers_in(ask_twice("QE"), 2) != both_on) {
        return std::nullopt;
    }
    return steps_in(ask_twice("QS"));
}

/// While its variable 12 is set, NextDraw's own software skips homing and trusts the position.
void Board::disown_homing() {
    if (firmware_.major >= 3) exchange_.post("SL,0,12");
}

void Board::hold_motors(bool second_too) {
    const int mode = step_mode(machine_);
    exchange_.post(fmt::format("EM,{},{}", mode, second_too ? mode : 0));
    await_idle();
    exchange_.post("CS");
}

void Board::take_origin(Origin origin) {
    disown_homing();
    hold_motors(true);
    exchange_.ask(fmt::format("SL,{}", origin_token(origin)));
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
    if (firmware_ >= nextdraw_firmware) {
        exchange_.ask("CU,51,0");  // After a homing that was cut short, it would ignore all moves.
        exchange_.ask("CU,61,0");  // The motors must hold through a pause.
        exchange_.ask(fmt::format("CU,60,{}", machine_.ebb.check_power ? least_supply_reading : 0));
    }
    if (firmware_ >= first_with_sr) {
        exchange_.ask(fmt::format("SR,{}", std::chrono::milliseconds(servo_timeout).count()));
    }
    for (const std::string& command : servo_setup(machine_)) exchange_.ask(command);
}

}  // namespace plotline::machines::ebb
