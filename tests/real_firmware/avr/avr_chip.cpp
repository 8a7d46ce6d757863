#include "tests/real_firmware/avr/avr_chip.hpp"

extern "C" {
#include <simavr/avr_extint.h>
#include <simavr/avr_ioport.h>
#include <simavr/avr_uart.h>
#include <simavr/sim_avr.h>
#include <simavr/sim_elf.h>
}

#include <elf.h>
#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>

#include "common/base/error.hpp"
#include "common/base/files.hpp"
#include "tests/real_firmware/rig/intel_hex.hpp"

// simavr has no way to free all that it allocates for a chip.
extern "C" const char* __lsan_default_suppressions() {
    return "leak:libsimavr\n";
}

namespace plotline::rig {
namespace {

// The same in the ATmega328P and the ATmega2560.
enum AvrRegister {
    eecr = 0x3f,
    tccr0b = 0x45,
    tcnt0 = 0x46,
    ocr1al = 0x88,
    ucsr0a = 0xc0,
    ubrr0l = 0xc4,
    ubrr0h = 0xc5,
};

avr_t* make_chip(const char* model) {
    avr_global_logger_set([](avr_t*, int, const char*, va_list) {});
    avr_t* avr = avr_make_mcu_by_name(model);
    avr_init(avr);
    avr->frequency = AvrChip::CycleTime::period::den;
    avr->sleep = [](avr_t*, avr_cycle_count_t) {};
    return avr;
}

void free_chip(avr_t* avr) {
    avr_terminate(avr);
    std::free(avr);
}

}  // namespace

AvrChip::AvrChip(const char* model, const std::string& image) : avr_(make_chip(model), free_chip) {
    load(image);
    for (avr_io_t* io = avr_->io_port; io != nullptr; io = io->next) {
        if (io->irq_ioctl_get == AVR_IOCTL_UART_GETIRQ('0')) {
            uart_ = reinterpret_cast<avr_uart_t*>(io);
        } else if (std::string_view(io->kind) == "port") {
            ports_.push_back(reinterpret_cast<avr_ioport_t*>(io));
        }
    }
    mend_timer_and_eeprom();
    reset();
}

void AvrChip::load(const std::string& image) {
    const std::string bytes = read_file(image, largest_image_file);
    const std::uint32_t flash_size = avr_->flashend + 1;
    if (bytes.starts_with(':')) {
        std::vector<std::uint8_t> flash = parse_intel_hex(bytes, flash_size, image);
        avr_loadcode(avr_.get(), flash.data(), flash_size, 0);
        return;
    }
    // simavr's loader crashes on other processors' files, and on an image that is too large.
    elf_firmware_t firmware{};
    if (!bytes.starts_with(ELFMAG) || bytes.size() < sizeof(Elf32_Ehdr) ||
        bytes[offsetof(Elf32_Ehdr, e_machine)] != EM_AVR ||
        elf_read_firmware(image.c_str(), &firmware) != 0 || firmware.flashsize == 0 ||
        firmware.flashbase + firmware.flashsize > flash_size) {
        throw InputError(fmt::format("{} is not an image for an {}", image, avr_->mmcu),
                         "name the .elf or .hex file that was built for this board");
    }
    avr_load_firmware(avr_.get(), &firmware);
    variable_bytes_ = static_cast<int>(firmware.datasize + firmware.bsssize);
}

void AvrChip::mend_timer_and_eeprom() {
    // simavr forgets a preloaded count when a timer starts, and GRBL's step pulses would merge.
    const auto keep_count = [](avr_t* avr, avr_io_addr_t, std::uint8_t control, void*) {
        const auto& count = avr->io[AVR_DATA_TO_IO(tcnt0)].w;
        if ((control & 7) != 0) count.c(avr, tcnt0, avr->data[tcnt0], count.param);
    };
    avr_register_io_write(avr_.get(), tccr0b, keep_count, nullptr);

    // simavr writes to the EEPROM at once. The chip takes 3.4 ms, or 1.8 ms for half the work.
    const auto start_write = [](avr_t*, avr_io_addr_t, std::uint8_t control, void* self) {
        auto& chip = *static_cast<AvrChip*>(self);
        const std::chrono::microseconds busy((control & 0x30) != 0 ? 1800 : 3400);
        if ((control & 0x06) == 0x06) chip.eeprom_ready_ = chip.time() + busy;
    };
    const auto show_busy = [](avr_t* avr, avr_io_addr_t, void* self) {
        const auto& chip = *static_cast<AvrChip*>(self);
        const int busy = chip.time() < chip.eeprom_ready_ ? 0x02 : 0;
        return static_cast<std::uint8_t>((avr->data[eecr] & ~0x02) | busy);
    };
    avr_register_io_write(avr_.get(), eecr, start_write, this);
    avr_register_io_read(avr_.get(), eecr, show_busy, this);
}

void AvrChip::reset() {
    const avr_cycle_count_t cycles = avr_->cycle;
    avr_reset(avr_.get());
    avr_->cycle = cycles;
    avr_->run_cycle_limit = 1000;
    // simavr echoes and sleeps on a polled UART, polls the pins that could interrupt, never starts
    // a timer whose top is still zero, and forgets the inputs until their levels change.
    uart_->flags = 0;
    for (std::uint8_t line = 0; line < EXTINT_COUNT; ++line) {
        avr_extint_set_strict_lvl_trig(avr_.get(), line, 0);
    }
    avr_->data[ocr1al] = 0xff;
    for (avr_ioport_t* pins : ports_) {
        const int levels = pins->external.pull_value;
        for (int bit = 0; bit < 8; ++bit) avr_raise_irq(pins->io.irq + bit, levels >> bit & 1);
        avr_->data[pins->r_pin] = pins->external.pull_value;
    }
    if (feeder_) start_feeder();
}

void AvrChip::run_until(Time now) {
    for (const auto end = std::chrono::floor<CycleTime>(now).count(); cycle() < end;) {
        if (avr_run(avr_.get()) >= cpu_Done) {
            throw DeviceError(fmt::format("the firmware has crashed at {:x}", avr_->pc),
                              "check that the image is for this board");
        }
    }
}

void AvrChip::sleep_until(Time now) {
    avr_->cycle = std::max(cycle(), std::chrono::floor<CycleTime>(now).count());
}

std::int64_t AvrChip::cycle() const {
    return static_cast<std::int64_t>(avr_->cycle);
}

Time AvrChip::time() const {
    return std::chrono::floor<Time>(CycleTime{cycle()});
}

std::span<std::uint8_t> AvrChip::data() const {
    return {avr_->data, avr_->ramend + std::size_t{1}};
}

avr_ioport_t& AvrChip::port(char name) const {
    return **std::ranges::find(ports_, name, &avr_ioport_t::name);
}

bool AvrChip::output(Pin pin) const {
    return (avr_->data[port(pin.port).r_port] >> pin.bit & 1) != 0;
}

void AvrChip::drive(Pin pin, bool high) {
    avr_ioport_t& pins = port(pin.port);
    const auto mask = static_cast<std::uint8_t>(1 << pin.bit);
    pins.external.pull_mask |= mask;
    pins.external.pull_value = high ? pins.external.pull_value | mask
                                    : static_cast<std::uint8_t>(pins.external.pull_value & ~mask);
    avr_raise_irq(pins.io.irq + pin.bit, high ? 1 : 0);
}

int AvrChip::cycles_per_byte() const {
    const int divisor = (avr_->data[ubrr0h] << 8 | avr_->data[ubrr0l]) + 1;
    return 10 * ((avr_->data[ucsr0a] & 0x02) != 0 ? 8 : 16) * divisor;
}

int AvrChip::unread_bytes() const {
    return (uart_->input.write - uart_->input.read) & (uart_fifo_fifo_size - 1);
}

bool AvrChip::receive(std::uint8_t byte) {
    // The chip holds three bytes, and simavr 63.
    if (unread_bytes() >= 3) return false;
    if (unread_bytes() > 0) avr_raise_interrupt(avr_.get(), &uart_->rxc);
    uart_->cycles_per_byte = 1;
    avr_raise_irq(uart_->io.irq + UART_IRQ_INPUT, byte);
    uart_->cycles_per_byte = cycles_per_byte();
    return true;
}

void AvrChip::feed_uart(std::function<void()> feeder) {
    feeder_ = std::move(feeder);
    start_feeder();
}

void AvrChip::start_feeder() {
    const auto feed = [](avr_t* avr, avr_cycle_count_t when, void* self) -> avr_cycle_count_t {
        auto& chip = *static_cast<AvrChip*>(self);
        if (chip.unread_bytes() > 0) avr_raise_interrupt(avr, &chip.uart_->rxc);
        // simavr calls the transmitter full once it has been switched off, as Marlin does at first.
        if (chip.uart_->tx_cnt == 0) avr->data[ucsr0a] |= 0x20;
        chip.feeder_();
        chip.uart_->cycles_per_byte = chip.cycles_per_byte();  // simavr would count 11 bits.
        return when + chip.cycles_per_byte();
    };
    avr_cycle_timer_register(avr_.get(), 1, feed, this);
}

void AvrChip::watch(avr_irq_t* irq, std::function<void(std::uint32_t)> watcher) {
    const auto call = [](avr_irq_t*, std::uint32_t value, void* function) {
        (*static_cast<decltype(watcher)*>(function))(value);
    };
    avr_irq_register_notify(irq, call, &watchers_.emplace_back(std::move(watcher)));
}

void AvrChip::watch_uart(const std::function<void(char)>& watcher) {
    watch(uart_->io.irq + UART_IRQ_OUTPUT,
          [watcher](std::uint32_t byte) { watcher(static_cast<char>(byte)); });
}

void AvrChip::watch_port(char name, const std::function<void(std::uint8_t)>& watcher) {
    watch(port(name).io.irq + IOPORT_IRQ_REG_PORT,
          [watcher](std::uint32_t pins) { watcher(static_cast<std::uint8_t>(pins)); });
}

void AvrChip::watch_pin(Pin pin, const std::function<void(bool)>& watcher) {
    watch(port(pin.port).io.irq + pin.bit,
          [watcher](std::uint32_t level) { watcher((level & 1) != 0); });
}

void AvrChip::watch_register(int address, const std::function<void()>& watcher) {
    watch(avr_iomem_getirq(avr_.get(), static_cast<avr_io_addr_t>(address), nullptr,
                           AVR_IOMEM_IRQ_ALL),
          [watcher](std::uint32_t) { watcher(); });
}

}  // namespace plotline::rig
