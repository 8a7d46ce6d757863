#include "tests/firmware-sim/uno/emulated_uno.hpp"

extern "C" {
#include <simavr/avr_extint.h>
#include <simavr/avr_ioport.h>
#include <simavr/avr_uart.h>
#include <simavr/sim_avr.h>
#include <simavr/sim_elf.h>
}

#include <cstdlib>
#include <stdexcept>
#include <utility>

#include "firmware-sim/firmware/pins.hpp"
#include "tests/support/places.hpp"

// simavr has no way to free all that it allocates for a chip.
extern "C" const char* __lsan_default_suppressions() {
    return "leak:libsimavr\n";
}

namespace plotline::test {
namespace {

using namespace std::chrono_literals;
using CycleTime = std::chrono::duration<std::int64_t, std::ratio<1, 16'000'000>>;
namespace pin = firmware::pin;

// Addresses in the ATmega328P's data space.
constexpr int port_b = 0x25;
constexpr int pins_c = 0x26;
constexpr int timer1_compare = 0x88;
constexpr int ram_start = 0x100;

constexpr std::uint8_t buttons_open = 0x03;
constexpr std::uint8_t unused_ram = 0xa5;
constexpr int cycles_per_byte = 1360;

/// The chip learns of a new servo pulse up to one period late, and shows it by the pulse's end.
/// A pulse may also come early by as much as the one before was held up by an interrupt.
Machine with_pin_tolerances(Machine machine) {
    if (machine.step.wiring == Wiring::step_dir) {
        machine.pen.up_delay -= 0.025;
        machine.pen.down_delay -= 0.025;
    }
    machine.motors.max_step_rate = 1 / (1 / machine.motors.max_step_rate - 5e-6);
    return machine;
}

elf_firmware_t& image() {
    static elf_firmware_t firmware = [] {
        avr_global_logger_set([](avr_t*, int, const char*, va_list) {});
        elf_firmware_t loaded{};
        if (elf_read_firmware(product_path("plotline-uno.elf").c_str(), &loaded) != 0) {
            throw std::runtime_error("plotline-uno.elf cannot be read");
        }
        loaded.frequency = CycleTime::period::den;
        return loaded;
    }();
    return firmware;
}

}  // namespace

EmulatedUno::EmulatedUno(const Machine& machine, sim::Carriage& carriage)
    : calcomp_(machine.step.wiring == Wiring::calcomp),
      mechanism_(with_pin_tolerances(machine), carriage),
      variables_end_(ram_start + static_cast<int>(image().datasize + image().bsssize)) {
    avr_ = avr_make_mcu_by_name("atmega328p");
    avr_init(avr_);
    avr_load_firmware(avr_, &image());
    for (avr_io_t* io = avr_->io_port; io != nullptr; io = io->next) {
        if (io->irq_ioctl_get == AVR_IOCTL_UART_GETIRQ('0')) {
            uart_ = reinterpret_cast<avr_uart_t*>(io);
        }
    }
    avr_irq_register_notify(
        uart_->io.irq + UART_IRQ_OUTPUT,
        [](avr_irq_t*, std::uint32_t byte, void* self) {
            static_cast<EmulatedUno*>(self)->say(std::string(1, static_cast<char>(byte)));
        },
        this);
    avr_irq_register_notify(
        avr_io_getirq(avr_, AVR_IOCTL_IOPORT_GETIRQ('D'), IOPORT_IRQ_REG_PORT),
        [](avr_irq_t*, std::uint32_t pins, void* self) {
            static_cast<EmulatedUno*>(self)->on_motion_pins(static_cast<std::uint8_t>(pins));
        },
        this);
    avr_irq_register_notify(
        avr_io_getirq(avr_, AVR_IOCTL_IOPORT_GETIRQ('B'), 3),
        [](avr_irq_t*, std::uint32_t level, void* self) {
            static_cast<EmulatedUno*>(self)->on_servo_pin(level != 0);
        },
        this);
    std::fill(avr_->data + ram_start, avr_->data + avr_->ramend + 1, unused_ram);
    EmulatedUno::reset();
}

EmulatedUno::~EmulatedUno() {
    avr_terminate(avr_);
    std::free(avr_);
}

void EmulatedUno::reset() {
    const avr_cycle_count_t cycles = avr_->cycle;
    avr_reset(avr_);
    avr_->cycle = cycles;
    avr_->run_cycle_limit = 1000;
    // Where simavr differs from the chip: it echoes and sleeps on a polled UART, polls D2 and D3
    // as interrupts, and never starts a timer whose top is still zero.
    uart_->flags = 0;
    for (std::uint8_t line = 0; line < 2; ++line) avr_extint_set_strict_lvl_trig(avr_, line, 0);
    avr_->data[timer1_compare] = 0xff;
    avr_->data[pins_c] = buttons_open;
    mechanism_.excuse_jolt(now_);
}

void EmulatedUno::port_opened(bool dtr_rose) {
    if (dtr_rose) reset();
}

void EmulatedUno::run_until(Time now) {
    now_ = now;
    while (cycle() < std::chrono::floor<CycleTime>(now).count()) {
        if (avr_run(avr_) >= cpu_Done) throw std::runtime_error("the firmware has crashed");
    }
    if (now >= buttons_released_) avr_->data[pins_c] = buttons_open;
    if (now < next_inspection_) return;
    next_inspection_ += 1ms;
    mechanism_.inspect(now);
}

Time EmulatedUno::next_event() const {
    return next_inspection_;
}

void EmulatedUno::receive(std::uint8_t byte) {
    last_active_ = last_byte_ = now_;
    // The chip holds three bytes, and simavr 63. The simulator's wire has already taken their time.
    const int unread = (uart_->input.write - uart_->input.read) & (uart_fifo_fifo_size - 1);
    if (unread >= 3) {
        ++scope.bytes_overrun;
        return;
    }
    if (unread > 0) avr_raise_interrupt(avr_, &uart_->rxc);
    uart_->cycles_per_byte = 1;
    avr_raise_irq(uart_->io.irq + UART_IRQ_INPUT, byte);
    uart_->cycles_per_byte = cycles_per_byte;
}

void EmulatedUno::raise_alarm() {
    mechanism_.excuse_jolt(now_);
    press(0);
}

void EmulatedUno::press_button() {
    press(1);
}

void EmulatedUno::press(int pin) {
    avr_->data[pins_c] = static_cast<std::uint8_t>(buttons_open & ~(1 << pin));
    buttons_released_ = now_ + 20ms;
}

bool EmulatedUno::busy() const {
    return now_ < last_active_ + 1500ms;
}

bool EmulatedUno::needs_host() const {
    return now_ > last_byte_ + 200ms;
}

int EmulatedUno::untouched_ram() const {
    int address = variables_end_;
    while (avr_->data[address] == unused_ram) ++address;
    return address - variables_end_;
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
    scope.stepped_while_disabled |= (avr_->data[port_b] & 1) != 0;
    last_active_ = now_;
    mechanism_.pulse(static_cast<std::uint8_t>(pins & (changed | ~pulses)), pin_time());
}

void EmulatedUno::on_servo_pin(bool high) {
    if (high) {
        scope.servo_starts.push_back(cycle());
    } else if (scope.servo_widths.size() < scope.servo_starts.size()) {
        scope.servo_widths.push_back(cycle() - scope.servo_starts.back());
        mechanism_.set_servo(static_cast<int>(CycleTime{scope.servo_widths.back()} / 1us),
                             pin_time());
    }
}

Scope::Cycles EmulatedUno::cycle() const {
    return static_cast<Scope::Cycles>(avr_->cycle);
}

Time EmulatedUno::pin_time() const {
    return std::chrono::floor<Time>(CycleTime{cycle()});
}

}  // namespace plotline::test
