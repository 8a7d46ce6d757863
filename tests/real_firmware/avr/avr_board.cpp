#include "tests/real_firmware/avr/avr_board.hpp"

#include <utility>

namespace plotline::rig {
namespace {

using namespace std::chrono_literals;

constexpr int tccr2a = 0xb0;
constexpr int ocr2a = 0xb3;

/// So that no host cuts short the filling of a blank EEPROM.
constexpr Time first_boot = 1500ms;
constexpr Time bootloader_time = 200ms;

/// A servo ignores a change as small as the jitter of the interrupt that makes its pulses.
constexpr long servo_dead_band_us = 8;

}  // namespace

AvrBoard::AvrBoard(const BoardWiring& wiring, const std::string& image,
                   const std::array<Switches, 3>& switches, Trace& trace)
    : wiring_(wiring), switches_(switches), trace_(trace), chip_(wiring.chip, image) {
    for (std::size_t axis = 0; axis < steps_.size(); ++axis) {
        chip_.watch_pin(wiring.axes[axis].step, [this, axis](bool high) {
            if (high) step(axis);
        });
        set_switches(axis);
    }
    chip_.watch_pin(wiring.servo, [this](bool high) { on_servo_pin(high); });
    for (const int address : {tccr2a, ocr2a}) {
        chip_.watch_register(address, [this] { record_spindle(); });
    }
    chip_.watch_uart([this](char byte) { outbox_ += byte; });
    chip_.feed_uart([this] { feed_byte(); });
    AvrBoard::hold_button(false);
}

std::vector<Packet> AvrBoard::run_until(Time now) {
    if (bootloader_ends_) {
        inbox.clear();
        chip_.sleep_until(now);
        if (now < *bootloader_ends_) return {};
        bootloader_ends_.reset();
        chip_.reset();
    }
    chip_.run_until(now);
    if (outbox_.empty()) return {};
    return {{now, std::exchange(outbox_, {})}};
}

bool AvrBoard::plugged_in() const {
    return chip_.time() >= first_boot;
}

void AvrBoard::port_opened(bool dtr_rose) {
    if (!dtr_rose) return;
    trace_.record(chip_.time(), "reset", 1);
    servo_rose_.reset();
    chip_.reset();
    record_spindle();
    bootloader_ends_ = chip_.time() + bootloader_time;
}

void AvrBoard::hold_button(bool pressed) {
    if (wiring_.pause_button) chip_.drive(*wiring_.pause_button, !pressed);
}

void AvrBoard::step(std::size_t axis) {
    static constexpr std::array names{"motor1", "motor2", "motor3"};
    const AxisWiring& pins = wiring_.axes[axis];
    steps_[axis] += chip_.output(pins.direction) == pins.forward_level ? 1 : -1;
    trace_.record(chip_.time(), names[axis], steps_[axis]);
    set_switches(axis);
}

void AvrBoard::set_switches(std::size_t axis) {
    const AxisWiring& pins = wiring_.axes[axis];
    const bool low = steps_[axis] <= switches_[axis].low;
    const bool high = steps_[axis] >= switches_[axis].high;
    const bool parallel = pins.low_switch == pins.high_switch;
    chip_.drive(pins.low_switch, (low || (parallel && high)) == wiring_.pressed_switch_level);
    if (!parallel) chip_.drive(pins.high_switch, high == wiring_.pressed_switch_level);
}

void AvrBoard::on_servo_pin(bool high) {
    const std::optional<Time> rose = std::exchange(servo_rose_, std::nullopt);
    if (spindle_has_pin()) return;
    if (high) servo_rose_ = chip_.time();
    if (high || !rose) return;
    const long pulse_us = (chip_.time() - *rose) / 1us;
    if (std::abs(pulse_us - servo_pulse_us_) <= servo_dead_band_us) return;
    servo_pulse_us_ = pulse_us;
    trace_.record(chip_.time(), "servo", pulse_us);
}

bool AvrBoard::spindle_has_pin() const {
    return wiring_.has_spindle_pwm && (chip_.data()[tccr2a] & 0x80) != 0;
}

void AvrBoard::record_spindle() {
    const int duty = spindle_has_pin() ? chip_.data()[ocr2a] : 0;
    if (std::exchange(spindle_duty_, duty) != duty) trace_.record(chip_.time(), "spindle", duty);
}

void AvrBoard::feed_byte() {
    if (inbox.empty()) return;
    const auto byte = static_cast<std::uint8_t>(inbox.front());
    inbox.erase(0, 1);
    if (!chip_.receive(byte)) trace_.record(chip_.time(), "overrun", byte);
}

}  // namespace plotline::rig
