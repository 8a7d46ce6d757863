// The firmware's commands: what each does, and how each version answers it.
#pragma once

#include <string>
#include <vector>

#include "firmware-sim/dialects/ebb/engine.hpp"

namespace plotline::sim::ebb {

/// What a command line comes to. If it has a task, the reply waits until that is queued.
struct Outcome {
    std::string reply;
    std::optional<Task> task;
};

class Commands {
public:
    Commands(EbbVersion version, Engine& engine) : version_(version), engine_(engine) { restart(); }

    [[nodiscard]] Outcome obey(std::string_view line);
    void restart();

    /// The firmware's interrupts latch these until a query reads them.
    void sense(bool button_down);

private:
    /// What a restart forgets.
    struct Memory {
        bool button_pressed = false;
        bool power_dipped = false;
        bool names_replies = false;
        std::int64_t least_supply = 0;
        std::array<std::uint8_t, 32> variables{};
        bool drives_pin_2 = false;
        int up_pulse = 22'565;
        int down_pulse = 15'302;
        int up_slew = 400;
        int down_slew = 400;
        int channels = 8;
        Time servo_timeout = std::chrono::minutes(1);
        Time servo_off_at{};
    };

    struct Rejection {
        std::string text;
        std::string_view end = "\r\n";
    };

    void take_numbers(std::string_view text);
    [[nodiscard]] std::int64_t number(std::size_t index, std::int64_t lowest, std::int64_t highest,
                                      std::optional<std::int64_t> fallback = {});
    [[nodiscard]] bool knows(std::string_view name) const;
    [[nodiscard]] std::optional<std::string> query();
    [[nodiscard]] std::string emergency_stop();
    [[nodiscard]] std::uint8_t& variable(std::size_t index);
    [[nodiscard]] Rejection invalid_value() const;
    [[nodiscard]] std::optional<Task> act();
    [[nodiscard]] Task low_level_move();
    [[nodiscard]] Task steady_move(bool mixed);
    [[nodiscard]] std::optional<Task> pen_move();
    [[nodiscard]] Task servo_move();
    [[nodiscard]] Task servo_task(const ServoSignal& signal, std::int64_t ms);
    void set_pin_direction();
    [[nodiscard]] std::optional<Task> enable_motors();
    void configure_servo();
    void configure_board();
    [[nodiscard]] std::string answer(const std::string& data, std::string_view legacy_end) const;
    [[nodiscard]] int supply() const { return engine_.has_power ? 295 : 21; }
    [[nodiscard]] bool modern() const { return version_.major >= 3; }
    [[nodiscard]] bool spells_well() const { return version_ >= EbbVersion{2, 8, 0}; }

    EbbVersion version_;
    Engine& engine_;
    Memory memory_;
    std::string name_;
    char port_ = 0;
    std::vector<std::int64_t> numbers_;
    std::size_t numbers_used_ = 0;
    bool has_leftovers_ = false;
};

}  // namespace plotline::sim::ebb
