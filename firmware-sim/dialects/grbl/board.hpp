// GRBL's states, its real-time bytes and its lines.
#pragma once

#include "firmware-sim/dialects/gcode/firmware.hpp"
#include "firmware-sim/dialects/grbl/build.hpp"

namespace plotline::sim::grbl {

class Board : public GcodeFirmware {
public:
    Board(const Machine& machine, Carriage& carriage, const GrblSetup& setup);

    void receive(std::uint8_t byte) override;
    void reset() override;
    void raise_alarm() override { halt(Alarm::hard_limit); }
    void press_button() override { hold(State::hold); }

private:
    /// `ready` is Idle or Run. `halted` is deaf to all but a reset, and `booting` even to that.
    enum class State { ready, jog, hold, door, homing, check, sleep, alarm, halted, booting };

    // board.cpp
    bool take_line() override;
    void waiting() override {
        if (!hold_is_stuck_) motion_.start();
    }
    void stopped() override;
    [[nodiscard]] bool suspended() const override;
    [[nodiscard]] bool obey_at_once(std::uint8_t byte);
    void hold(State state);
    void report();
    void tell_status();
    [[nodiscard]] std::string_view state_name() const;
    [[nodiscard]] bool is_idle() const { return state_ == State::ready && !motion_.moving(); }

    // resets.cpp
    void halt(Alarm alarm);
    void soft_reset();
    void power_down_outputs();
    void wipe();
    void boot(Time delay, bool locked);

    // commands.cpp
    [[nodiscard]] Status run_line(std::string_view line);
    [[nodiscard]] Status run_gcode(std::string_view line);
    [[nodiscard]] Status jog(std::string_view line);
    [[nodiscard]] bool breaks_soft_limits(const Floats& target) const;
    void carry_out(const Actions& actions);
    void queue_moves(const Actions& actions, bool is_jog = false);
    void write_eeprom();
    void sync_position();

    // system_commands.cpp
    [[nodiscard]] Status run_system_command(std::string_view command);
    [[nodiscard]] Status run_idle_command(std::string_view command);
    [[nodiscard]] Status change_setting(std::string_view assignment);
    [[nodiscard]] Status unlock();

    // homing.cpp
    void home();
    void miss_switches();
    void set_position(const Axes& position);

    // fluidnc.cpp. Nothing if the command is as GRBL's.
    [[nodiscard]] std::optional<Status> run_fluidnc_command(std::string_view command);

    Build build_;
    Parser parser_;
    State state_ = State::ready;
    bool needs_reset_ = false;  ///< The 32-bit firmwares' `halted`: an alarm that `$X` cannot end.
    bool config_alarm_;  ///< FluidNC's lock for an invalid config.yaml, which a reset clears.
    bool is_homed_ = false;
    bool owes_ok_ = false;        ///< For the line that has passed a soft limit.
    bool report_is_due_ = false;  ///< GRBL answers a `?` only when it has homed.
    bool hold_is_stuck_ = false;  ///< FluidNC then takes lines, but starts no move.
    Time reset_ends_at_{};
    bool drives_servo_ = false;  ///< The fork of 0.9 sends no pulses until its first M3.

    Box reach_;
    double z_at_switch_;
    double z_offset_ = 0;

    std::string line_;
    char comment_ends_at_ = 0;
    bool line_overflowed_ = false;
    char last_byte_ = 0;
    Status last_status_ = Status::ok;

    int feed_override_ = 100;
    int reports_until_offset_ = 0;
    int reports_until_overrides_ = 0;
    Time deaf_until_{};
    int bytes_while_deaf_ = 0;
};

}  // namespace plotline::sim::grbl
