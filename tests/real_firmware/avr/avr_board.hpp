// An Arduino that drives three motors and a pen, with limit switches and a pause button.
#pragma once

#include "tests/real_firmware/avr/wiring.hpp"
#include "tests/real_firmware/rig/board.hpp"
#include "tests/real_firmware/rig/trace.hpp"

namespace plotline::rig {

/// Where an axis presses its switches, in steps from where it stands at first.
struct Switches {
    long low = -1'000'000'000;
    long high = 1'000'000'000;
};

class AvrBoard : public Board {
public:
    AvrBoard(const BoardWiring& wiring, const std::string& image,
             const std::array<Switches, 3>& switches, Trace& trace);

    [[nodiscard]] std::vector<Packet> run_until(Time now) override;
    [[nodiscard]] bool plugged_in() const override;
    void port_opened(bool dtr_rose) override;
    void port_closed() override {}
    void hold_button(bool pressed) override;

private:
    void step(std::size_t axis);
    void set_switches(std::size_t axis);
    void on_servo_pin(bool high);
    void record_spindle();
    void feed_byte();
    [[nodiscard]] bool spindle_has_pin() const;

    const BoardWiring& wiring_;
    std::array<Switches, 3> switches_;
    Trace& trace_;
    AvrChip chip_;
    std::string outbox_;
    std::optional<Time> bootloader_ends_;
    std::array<long, 3> steps_{};
    std::optional<Time> servo_rose_;
    long servo_pulse_us_ = 0;
    int spindle_duty_ = 0;
};

}  // namespace plotline::rig
