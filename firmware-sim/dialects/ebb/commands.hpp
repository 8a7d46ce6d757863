// The firmware's commands: what each does, and how each version answers it.
#pragma once

#include <span>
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
    Commands(EbbVersion version, Engine& engine) : version_(version), engine_(engine) {}

    [[nodiscard]] Outcome obey(std::string_view line);

    /// What a restart forgets.
    struct Memory {
        bool button_pressed = false;
        bool names_replies = false;
        std::int64_t layer = 0;
        int up_pulse = 12'000;
        int down_pulse = 16'000;
        int up_slew = 400;
        int down_slew = 400;
        int channels = 8;
    } memory;

private:
    struct Rejection {
        std::string text;
    };

    void take_numbers(std::string_view text);
    [[nodiscard]] std::int64_t number(std::size_t index, std::int64_t lowest, std::int64_t highest,
                                      std::optional<std::int64_t> fallback = {});
    [[nodiscard]] bool knows(std::string_view name) const;
    [[nodiscard]] std::optional<std::string> query();
    [[nodiscard]] std::optional<Task> act();
    [[nodiscard]] Task low_level_move();
    [[nodiscard]] Task steady_move(bool mixed);
    [[nodiscard]] Task pen_move();
    void configure_servo();
    void configure_board();
    [[nodiscard]] std::string answer(const std::string& data, std::string_view legacy_end) const;
    [[nodiscard]] bool modern() const { return version_.major >= 3; }

    EbbVersion version_;
    Engine& engine_;
    std::string name_;
    std::vector<std::int64_t> numbers_;
    std::size_t numbers_used_ = 0;
    bool has_leftovers_ = false;
};

}  // namespace plotline::sim::ebb
