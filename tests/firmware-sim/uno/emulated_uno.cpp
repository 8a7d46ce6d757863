#include "tests/firmware-sim/uno/emulated_uno.hpp"

#include <algorithm>
#include <utility>

#include "firmware-sim/firmware/pins.hpp"
#include "tests/support/places.hpp"

namespace plotline::test {
namespace {

using namespace std::chrono_literals;
using CycleTime = rig::AvrChip::CycleTime;
namespace pin = firmware::pin;

constexpr rig::Pin drivers_disabled{'B', 0};
constexpr rig::Pin servo{'B', 3};
constexpr rig::Pin abort_button{'C', 0};
constexpr rig::Pin hold_button{'C', 1};

constexpr int ram_start = 0x100;
constexpr std::uint8_t unused_ram = 0xa5;

/// The chip learns of a new servo pulse up to one period late, and shows it by the pulse's end.
constexpr Time servo_lag = 25ms;

/// A step pulse may come early by as much as the one before was held up by an interrupt.
Machine with_pin_tolerances(Machine machine) {
    machine.motors.max_step_rate = 1 / (1 / machine.motors.max_step_rate - 5e-6);
    return machine;
}

}  // namespace

EmulatedUno::EmulatedUno(const Machine& machine, sim::Carriage& carriage)
    : calcomp_(machine.step.wiring == Wiring::calcomp),
      mechanism_(with_pin_tolerances(machine), carriage, calcomp_ ? Time{} : servo_lag),
      chip_("atmega328p", product_path("plotline-uno.elf")) {
    chip_.watch_uart([this](char byte) { say(std::string(1, byte)); });
    chip_.watch_port('D', [this](std::uint8_t pins) { on_motion_pins(pins); });
    chip_.watch_pin(servo, [this](bool high) { on_servo_pin(high); });
    std::ranges::fill(chip_.data().subspan(ram_start), unused_ram);
    EmulatedUno::reset();
}

void EmulatedUno::reset() {
    chip_.reset();
    release_buttons();
    mechanism_.allow_sudden_stop(now_);
}

void EmulatedUno::port_opened(bool dtr_rose) {
    if (dtr_rose) reset();
}

void EmulatedUno::run_until(Time now) {
    now_ = now;
    chip_.run_until(now);
    if (now >= buttons_released_) release_buttons();
    if (now < next_inspection_) return;
    next_inspection_ += 1ms;
    mechanism_.inspect(now);
}

Time EmulatedUno::next_event() const {
    return next_inspection_;
}

void EmulatedUno::receive(std::uint8_t byte) {
    last_active_ = last_byte_ = now_;
    if (!chip_.receive(byte)) ++scope.bytes_overrun;
}

void EmulatedUno::raise_alarm() {
    mechanism_.allow_sudden_stop(now_);
    press(abort_button);
}

void EmulatedUno::press_button() {
    press(hold_button);
}

void EmulatedUno::press(rig::Pin button) {
    chip_.drive(button, false);
    buttons_released_ = now_ + 20ms;
}

void EmulatedUno::release_buttons() {
    chip_.drive(abort_button, true);
    chip_.drive(hold_button, true);
    buttons_released_ = never;
}

bool EmulatedUno::busy() const {
    return now_ < last_active_ + 1500ms;
}

bool EmulatedUno::needs_host() const {
    return now_ > last_byte_ + 200ms;
}

int EmulatedUno::untouched_ram() const {
    const std::span spare = chip_.data().subspan(ram_start + chip_.variable_bytes());
    const auto used = [](std::uint8_t byte) { return byte != unused_ram; };
    return static_cast<int>(std::ranges::find_if(spare, used) - spare.begin());
}

void EmulatedUno::on_motion_pins(std::uint8_t pins) {
    const int pulses = calcomp_ ? 0xff : pin::step_x | pin::step_y;
    const int changed = pins ^ std::exchange(pins_, pins);
    const auto note = [&](Scope::Cycles& shortest, Scope::Cycles since) {
        shortest = std::min(shortest, cycle() - since);
    };
    if ((changed & ~pulses) != 0) {
        direction_changed_ = cycle();
        if (!scope.beats.empty()) note(scope.shortest_direction_hold, scope.beats.back());
    }
    if ((changed & ~pins & pulses) != 0) note(scope.shortest_pulse, scope.beats.back());
    if ((changed & pins & pulses) == 0) return;
    note(scope.shortest_direction_setup, direction_changed_);
    scope.beats.push_back(cycle());
    scope.stepped_while_disabled |= chip_.output(drivers_disabled);
    last_active_ = now_;
    mechanism_.pulse(static_cast<std::uint8_t>(pins & (changed | ~pulses)), chip_.time());
}

void EmulatedUno::on_servo_pin(bool high) {
    if (high) {
        scope.servo_starts.push_back(cycle());
    } else if (scope.servo_widths.size() < scope.servo_starts.size()) {
        scope.servo_widths.push_back(cycle() - scope.servo_starts.back());
        mechanism_.set_servo(static_cast<int>(CycleTime{scope.servo_widths.back()} / 1us),
                             chip_.time());
    }
}

Scope::Cycles EmulatedUno::cycle() const {
    return chip_.cycle();
}

}  // namespace plotline::test
