// Timers 0, 1 and 4 of the PIC18F46J50. They are brought up to date only when it matters.
#pragma once

#include "tests/real_firmware/ebb/pic18.hpp"

namespace plotline::rig {

class Timers {
public:
    explicit Timers(Pic18& cpu) : cpu_(cpu) {}

    /// Counts the cycles since the last call, and raises the flags of those that ran over.
    void catch_up();

    /// The cycle at which the next flag rises.
    [[nodiscard]] Pic18::Cycles next_event() const;

    /// Any register: those that are not a timer's count are plain RAM.
    [[nodiscard]] Pic18::Byte read(int address);
    void write(int address, Pic18::Byte value);

private:
    [[nodiscard]] bool timer0_runs() const;
    [[nodiscard]] int timer0_prescale_bits() const;
    [[nodiscard]] int timer0_period() const;
    [[nodiscard]] int timer1_prescale_bits() const;
    [[nodiscard]] int timer4_period() const;

    Pic18& cpu_;
    Pic18::Cycles counted_ = 0;
    int timer0_ = 0;
    int timer0_prescaler_ = 0;  ///< Negative while a write holds the timer back.
    int timer1_ = 0;  ///< This and the next are in cycles, so they include their prescalers.
    int timer4_ = 0;
};

}  // namespace plotline::rig
