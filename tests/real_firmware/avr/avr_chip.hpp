// A 16 MHz ATmega in simavr, mended where simavr differs from the chip.
#pragma once

#include <cstdint>
#include <functional>
#include <list>
#include <memory>
#include <span>
#include <string>

#include "common/base/time.hpp"

struct avr_t;
struct avr_irq_t;
struct avr_ioport_t;
struct avr_uart_t;

namespace plotline::rig {

struct Pin {
    char port;
    int bit;

    friend bool operator==(const Pin&, const Pin&) = default;
};

class AvrChip {
public:
    using CycleTime = std::chrono::duration<std::int64_t, std::ratio<1, 16'000'000>>;

    /// `image` is an ELF or an Intel HEX file. Throws InputError if it is not one for an AVR.
    AvrChip(const char* model, const std::string& image);
    AvrChip(const AvrChip&) = delete;
    AvrChip& operator=(const AvrChip&) = delete;

    /// The clock, the EEPROM and the inputs stay as they are.
    void reset();

    /// Throws DeviceError if the firmware crashes.
    void run_until(Time now);
    void sleep_until(Time now);

    [[nodiscard]] std::int64_t cycle() const;
    [[nodiscard]] Time time() const;

    /// Registers and RAM.
    [[nodiscard]] std::span<std::uint8_t> data() const;
    [[nodiscard]] int variable_bytes() const { return variable_bytes_; }

    [[nodiscard]] bool output(Pin pin) const;
    void drive(Pin pin, bool high);

    /// A byte whose time on the wire is already over. False if the UART had no room for it.
    [[nodiscard]] bool receive(std::uint8_t byte);

    void watch_uart(const std::function<void(char)>& watcher);
    void watch_port(char name, const std::function<void(std::uint8_t)>& watcher);
    void watch_pin(Pin pin, const std::function<void(bool)>& watcher);
    void watch_register(int address, const std::function<void()>& watcher);

    /// Calls `feeder` once for each byte that the UART's baud rate allows.
    void feed_uart(std::function<void()> feeder);

private:
    void load(const std::string& image);
    void mend_timer_and_eeprom();
    void start_feeder();
    void watch(avr_irq_t* irq, std::function<void(std::uint32_t)> watcher);
    [[nodiscard]] avr_ioport_t& port(char name) const;
    [[nodiscard]] int cycles_per_byte() const;
    [[nodiscard]] int unread_bytes() const;

    std::list<std::function<void(std::uint32_t)>> watchers_;
    std::function<void()> feeder_;
    std::unique_ptr<avr_t, void (*)(avr_t*)> avr_;
    std::list<avr_ioport_t*> ports_;
    avr_uart_t* uart_ = nullptr;
    int variable_bytes_ = 0;
    Time eeprom_ready_{};
};

}  // namespace plotline::rig
