#include "tests/real_firmware/ebb/ebb_board.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <limits>
#include <utility>

#include "common/base/error.hpp"
#include "tests/real_firmware/ebb/registers.hpp"

namespace plotline::rig {
namespace {

using InstructionTime = std::chrono::duration<Pic18::Cycles, std::ratio<1, 12'000'000>>;

// The firmware lies above a bootloader, which passes these on to it.
constexpr int reset_vector = 0x1000;
constexpr int high_priority_vector = 0x1008;
constexpr int low_priority_vector = 0x1018;

constexpr Pic18::Cycles usb_poll_period = 600;
constexpr Pic18::Cycles conversion_time = 500;
constexpr Pic18::Cycles no_conversion = std::numeric_limits<Pic18::Cycles>::max();
constexpr int converting = 0x02;

}  // namespace

EbbBoard::EbbBoard(std::vector<Pic18::Byte> flash, Trace& trace)
    : trace_(trace), cpu_(std::move(flash), *this), conversion_done_(no_conversion) {
    for (int address = sfr::trisa; address <= sfr::trise; ++address) cpu_.ram[address] = 0xff;
    for (const int address : {sfr::ipr1, sfr::ipr2, sfr::ipr3, sfr::t0con, sfr::pr4}) {
        cpu_.ram[address] = 0xff;
    }
    cpu_.ram[Pic18::intcon2] = 0xff;
    cpu_.pc = reset_vector;
}

void EbbBoard::fit_to_nextdraw(long x, long y) {
    in_nextdraw_ = true;
    steps_ = {x + y, x - y};
    trace_.record(time(), "motor1", steps_[0]);
    trace_.record(time(), "motor2", steps_[1]);
}

std::vector<Packet> EbbBoard::run_until(Time now) {
    if (!plugged_in() && now > std::chrono::seconds(10)) {
        throw DeviceError("the firmware does not appear on USB", "name an EiBotBoard's image");
    }
    std::vector<Packet> packets;
    const Pic18::Cycles end = std::chrono::floor<InstructionTime>(now).count();
    while (cpu_.cycles < end) {
        cpu_.run_until(std::min(
            {end, next_usb_poll_, conversion_done_, timers_.next_event(), usb_.next_event()}));
        timers_.catch_up();
        usb_.catch_up();
        if (cpu_.cycles >= conversion_done_) finish_conversion();
        take_interrupt();
        if (cpu_.cycles < next_usb_poll_) continue;
        next_usb_poll_ = cpu_.cycles + usb_poll_period;
        std::string reply = usb_host_.poll(time(), inbox);
        if (!reply.empty()) packets.push_back({time(), std::move(reply)});
    }
    return packets;
}

Pic18::Byte EbbBoard::read(int address) {
    if (address < sfr::porta || address > sfr::porte) return timers_.read(address);
    // Inputs are pulled up. The button is on RA7. A NextDraw's switch holds RB1 low until the
    // carriage presses it, at the left end of X.
    const int port = address - sfr::porta;
    int levels = 0xff;
    if (port == 0 && button_pressed_) levels = 0x7f;
    if (port == 1 && in_nextdraw_ && steps_[0] + steps_[1] > 0) levels = 0xfd;
    const int inputs = cpu_.ram[sfr::trisa + port];
    return static_cast<Pic18::Byte>((cpu_.ram[sfr::lata + port] & ~inputs) | (levels & inputs));
}

void EbbBoard::write(int address, Pic18::Byte value) {
    if (address >= sfr::porta && address <= sfr::porte) address += sfr::lata - sfr::porta;
    if (address >= sfr::lata && address <= sfr::late) return write_latch(address, value);
    if (address == sfr::uir) return usb_.write_flags(value);
    if (address == sfr::ucon) return usb_.write_control(value);
    if (address == sfr::adcon0 && (value & ~cpu_.ram[address] & converting) != 0) {
        conversion_done_ = cpu_.cycles + conversion_time;
    }
    if (address == sfr::eecon1) value &= 0xfd;  // A write to flash ends at once, and is lost.
    timers_.write(address, value);
    if (address == sfr::ccpr2l) record_servo();
}

void EbbBoard::write_latch(int address, Pic18::Byte value) {
    const int changed = value ^ std::exchange(cpu_.ram[address], value);
    if (address == sfr::late && (changed & 1) != 0) trace_.record(time(), "motors", ~value & 1);
    if (address != sfr::latd) return;
    // Motor 1 steps on RD6 and motor 2 on RD4. The pin above each reverses it.
    for (const int motor : {0, 1}) {
        const int step = 0x40 >> 2 * motor;
        if ((changed & value & step) != 0) step_motor(motor, (value & step << 1) != 0 ? -1 : 1);
    }
}

/// While RC1 releases a NextDraw's second motor, only the belt turns it, at the end of Y.
void EbbBoard::step_motor(int motor, int direction) {
    const bool second_is_free = in_nextdraw_ && (cpu_.ram[sfr::latc] & 2) != 0;
    if (motor == 1 && second_is_free) return;
    steps_[motor] += direction;
    trace_.record(time(), motor == 0 ? "motor1" : "motor2", steps_[motor]);
    if (second_is_free && steps_[0] < steps_[1]) trace_.record(time(), "motor2", --steps_[1]);
}

/// One comparator times every servo's pulse, and is mapped to each one's pin in turn.
void EbbBoard::record_servo() {
    constexpr int comparator_output = 18;
    constexpr int rb0 = 3;
    const int pulse_us = (cpu_.ram[sfr::ccpr2h] << 8 | cpu_.ram[sfr::ccpr2l]) / 12;
    for (int pin = 0; pin < 8; ++pin) {
        if (cpu_.ram[sfr::rpor0 + rb0 + pin] == comparator_output &&
            std::exchange(servo_pulses_[pin], pulse_us) != pulse_us) {
            trace_.record(time(), fmt::format("servo{}", pin), pulse_us);
        }
    }
}

void EbbBoard::finish_conversion() {
    // Channel 0 reads the motors' current setting, and channel 11 a supply of 9 V.
    const int channel = cpu_.ram[sfr::adcon0] >> 2 & 15;
    const int reading = channel == 11 ? 295 : channel == 0 ? 394 : 0;
    cpu_.ram[sfr::adresl] = static_cast<Pic18::Byte>(reading);
    cpu_.ram[sfr::adresh] = static_cast<Pic18::Byte>(reading >> 8);
    cpu_.ram[sfr::adcon0] &= static_cast<Pic18::Byte>(~converting);
    cpu_.ram[sfr::pir1] |= 0x40;
    conversion_done_ = no_conversion;
}

void EbbBoard::take_interrupt() {
    const auto& ram = cpu_.ram;
    const int control = ram[Pic18::intcon];
    if ((control & Pic18::high_priority) == 0) return;
    // One bit for each source: the first bank, the third, and timer 0.
    const int pending = (ram[sfr::pir1] & ram[sfr::pie1]) | (ram[sfr::pir3] & ram[sfr::pie3]) << 8 |
                        (control & control >> 3 & 0x04) << 16;
    const int urgent = ram[sfr::ipr1] | ram[sfr::ipr3] << 8 | ram[Pic18::intcon2] << 16;
    if ((pending & urgent) != 0) {
        cpu_.interrupt(Pic18::high_priority, high_priority_vector);
    } else if (pending != 0 && (control & Pic18::low_priority) != 0) {
        cpu_.interrupt(Pic18::low_priority, low_priority_vector);
    } else {
        return;
    }
    cpu_.cycles += 2;  // The bootloader's jump.
}

Time EbbBoard::time() const {
    return std::chrono::floor<Time>(InstructionTime{cpu_.cycles});
}

}  // namespace plotline::rig
