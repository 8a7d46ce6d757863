// Marlin's serial queue, with its line numbers and checksums, and the commands that plotters use.
#pragma once

#include "firmware-sim/dialects/gcode/firmware.hpp"

namespace plotline::sim::marlin {

class Board : public GcodeFirmware {
public:
    Board(const Machine& machine, Carriage& carriage, bool has_emergency_parser);

    void run_until(Time now) override;
    [[nodiscard]] Time next_event() const override;
    [[nodiscard]] bool needs_host() const override;
    void receive(std::uint8_t byte) override;
    void reset() override;
    void raise_alarm() override;
    void press_button() override { awaits_user_ = false; }

private:
    // board.cpp
    bool take_line() override;
    void waiting() override { start_when_due(); }
    [[nodiscard]] bool suspended() const override { return awaits_user_ || killed_; }
    void read_serial();
    void accept(std::string_view line);
    [[nodiscard]] bool passes_checks(std::string_view line);
    void ask_again(std::string_view why);
    void obey_at_once(std::string_view line);
    void quick_stop();
    void kill(std::string_view why);
    void start_when_due();

    // commands.cpp
    void run(std::string_view command);
    [[nodiscard]] bool run_g(int code, std::string_view words);
    [[nodiscard]] bool run_m(int code, std::string_view words);
    [[nodiscard]] bool run_output(int code, std::string_view words);
    [[nodiscard]] bool run_setting(int code, std::string_view words);
    [[nodiscard]] Axes destination(std::string_view words);
    void line_to(Axes target);
    void arc_to(const Axes& target, std::string_view words, bool clockwise);
    void wait_for_heater(double target);
    void report_position();
    void report_settings();
    void report_soft_endstops();

    // homing.cpp
    void home(std::string_view words, double clearance);
    void home_axis(std::size_t axis);
    void homing_move(std::size_t axis, double speed, std::function<double()> distance);

    Drivetrain as_built_;
    Box soft_endstops_;  ///< In the steppers' count.
    bool has_arcs_;
    bool has_probe_;
    bool has_emergency_parser_;
    int servo_;
    Time servo_delay_;

    std::string line_;
    std::string arriving_;   ///< The line as the emergency parser sees it, ahead of the buffer.
    bool skipping_ = false;  ///< In a comment, or past the longest line.
    std::deque<std::string> commands_;
    long last_number_ = 0;

    Axes position_{};
    Axes shift_{};  ///< G92's: from the steppers' count to the coordinates in use.
    double speed_ = 25;
    double unit_ = 1;
    bool relative_ = false;
    bool obeys_soft_endstops_ = true;
    std::array<bool, 3> homed_{};
    bool move_was_cut_ = false;  ///< By M410.

    bool booting_ = false;
    bool stopped_ = false;
    bool killed_ = false;
    bool awaits_user_ = false;
    bool awaits_heater_ = false;
    std::string put_off_;  ///< What the emergency parser has seen while M410 was at work.
    Time flush_ends_{};
    Time motors_stop_at_ = never;
    Time first_block_due_ = never;
    Time keepalive_due_ = never;
};

}  // namespace plotline::sim::marlin
