// The main loop that GRBL and Marlin have in common: take a line, work through what it asks for,
// and read nothing else meanwhile. The steppers run beside it.
#pragma once

#include <deque>
#include <functional>

#include "firmware-sim/dialects/gcode/motion_queue.hpp"
#include "firmware-sim/rig/controller.hpp"

namespace plotline::sim {

class GcodeFirmware : public Controller {
public:
    GcodeFirmware(const Machine& machine, Carriage& carriage);

    void run_until(Time now) override;
    [[nodiscard]] Time next_event() const override;
    void port_opened(bool dtr_rose) override;
    [[nodiscard]] bool busy() const override;
    [[nodiscard]] bool needs_host() const override;

    // Each of these is done after all that was asked for before it.

    /// Keeps the main loop from anything else.
    void spend(Time time);
    /// Waits for room in the planner, and then spends `planning` on the block.
    void move(const Axes& target, double speed, Time planning);
    /// Waits until the machine has stopped.
    void drain();
    void set_output(Output output, double level);
    void then(std::function<void()> action);
    void reply(std::string text);

protected:
    /// Starts on the next line, if one has come in whole.
    virtual bool take_line() = 0;

    /// The main loop has nothing to do but wait, for the host or for the steppers.
    virtual void waiting() = 0;

    virtual void stopped() {}
    [[nodiscard]] virtual bool suspended() const { return false; }

    /// False if the line is not one of the profile's own pen macros.
    bool run_pen_macro(std::string_view line);

    /// Does all that can be done now.
    void work();

    /// Keeps the main loop from going on with its line for at least `time`.
    void stall(Time time);

    /// Drops what the current line has left to do. True if there was something.
    bool abandon_line();
    [[nodiscard]] bool in_line() const { return !tasks_.empty(); }

    /// False if the receive buffer, of `capacity` bytes, had no room.
    bool store(std::uint8_t byte, std::size_t capacity);

    Head head_;
    MotionQueue motion_;
    std::deque<char> received_;
    Time now_{};
    Time occupied_until_{};

private:
    struct Task {
        enum class Kind { spend, move, drain, call };

        Kind kind = Kind::call;
        Time time{};
        Axes target{};
        double speed = 0;
        std::function<void()> action;
    };

    [[nodiscard]] bool must_wait(const Task& task) const;
    void perform(const Task& task);

    std::deque<Task> tasks_;
    bool resets_on_open_;
    bool in_stroke_ = false;  ///< The last thing done was to queue a move across the paper.
    Point last_target_;
};

}  // namespace plotline::sim
