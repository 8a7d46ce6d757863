// An EiBotBoard: a PIC18F46J50 wired to two stepper drivers, servos, a button and a supply.
#pragma once

#include <array>
#include <map>

#include "tests/real_firmware/ebb/timers.hpp"
#include "tests/real_firmware/ebb/usb_host.hpp"
#include "tests/real_firmware/rig/board.hpp"
#include "tests/real_firmware/rig/trace.hpp"

namespace plotline::rig {

class EbbBoard : public Board, private Pic18::Peripherals {
public:
    EbbBoard(std::vector<Pic18::Byte> flash, Trace& trace);

    /// Builds it into a NextDraw whose carriage stands so many steps from its corner. The trace
    /// then counts from that corner.
    void fit_to_nextdraw(long x, long y);

    [[nodiscard]] std::vector<Packet> run_until(Time now) override;
    [[nodiscard]] bool plugged_in() const override { return usb_host_.configured(); }
    void port_opened(bool /*dtr_rose*/) override { usb_host_.port_open = true; }
    void port_closed() override { usb_host_.port_open = false; }
    void hold_button(bool pressed) override { button_pressed_ = pressed; }

private:
    Pic18::Byte read(int address) override;
    void write(int address, Pic18::Byte value) override;

    void write_latch(int address, Pic18::Byte value);
    void step_motor(int motor, int direction);
    void record_servo();
    void finish_conversion();
    void take_interrupt();
    [[nodiscard]] Time time() const;

    Trace& trace_;
    Pic18 cpu_;
    Timers timers_{cpu_};
    UsbEngine usb_{cpu_};
    UsbHost usb_host_{usb_};
    Pic18::Cycles next_usb_poll_ = 0;
    Pic18::Cycles conversion_done_;
    bool button_pressed_ = false;
    bool in_nextdraw_ = false;
    std::array<long, 2> steps_{};
    std::map<int, int> servo_pulses_;  ///< By pin.
};

}  // namespace plotline::rig
