// The compiled firmware in simavr, as a controller of the simulator, judged by its pins alone.
#pragma once

#include <vector>

#include "firmware-sim/dialects/step/mechanism.hpp"
#include "firmware-sim/rig/controller.hpp"
#include "tests/real_firmware/avr/avr_chip.hpp"

namespace plotline::test {

/// What an oscilloscope would show. Times are in cycles of the 16 MHz clock.
struct Scope {
    using Cycles = std::int64_t;
    static constexpr Cycles none = INT64_MAX;

    std::vector<Cycles> beats;  ///< When step pulses began.
    Cycles shortest_pulse = none;
    Cycles shortest_direction_setup = none;
    Cycles shortest_direction_hold = none;
    bool stepped_while_disabled = false;

    std::vector<Cycles> servo_starts;
    std::vector<Cycles> servo_widths;

    int bytes_overrun = 0;
};

class EmulatedUno : public sim::Controller {
public:
    EmulatedUno(const Machine& machine, sim::Carriage& carriage);

    void run_until(Time now) override;
    [[nodiscard]] Time next_event() const override;
    void receive(std::uint8_t byte) override;
    void port_opened(bool dtr_rose) override;
    void reset() override;
    void raise_alarm() override;
    void press_button() override;
    [[nodiscard]] bool busy() const override;
    [[nodiscard]] bool needs_host() const override;

    /// The bytes of RAM that neither variables nor the stack have ever used.
    [[nodiscard]] int untouched_ram() const;

    Scope scope;

private:
    void on_motion_pins(std::uint8_t pins);
    void on_servo_pin(bool high);
    void press(rig::Pin button);
    void release_buttons();
    [[nodiscard]] Scope::Cycles cycle() const;

    bool calcomp_;
    sim::StepMechanism mechanism_;
    rig::AvrChip chip_;

    Time now_{};
    Time next_inspection_{};
    Time buttons_released_ = never;
    Time last_active_{};
    Time last_byte_{};
    std::uint8_t pins_ = 0;
    Scope::Cycles direction_changed_ = 0;
};

}  // namespace plotline::test
