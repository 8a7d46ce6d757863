// The user at a terminal, while a plot runs: a progress bar, keys, Ctrl-C and questions.
#pragma once

#include "common/platform/signals.hpp"
#include "common/platform/terminal.hpp"
#include "host/apps/cli/console.hpp"
#include "plotline/operator.hpp"

namespace plotline::cli {

using platform::Interrupts;

/// Lets Ctrl-C stop the machine: the first asks for a pause, and the next for a halt.
class InterruptWatcher : public Operator {
public:
    [[nodiscard]] Request request() override;
    void warn(const Warning& warning) override { print_warnings({warning}); }

protected:
    bool pause_key_pressed_ = false;

private:
    Interrupts interrupts_;
};

/// Without a terminal, every wait stops the plot, which can then be resumed.
class TerminalOperator : public InterruptWatcher {
public:
    TerminalOperator(const Arguments& arguments, const Job& job, Timeline timeline);

    void reached(const Checkpoint& checkpoint) override;
    [[nodiscard]] Request request() override;
    void waiting(const Wait& wait) override;
    [[nodiscard]] Answer answer() override;
    void proceeding() override;
    void warn(const Warning& warning) override;

    /// Of the plot's time.
    [[nodiscard]] double fraction_done() const;

private:
    [[nodiscard]] Answer obey(const std::string& line);
    [[nodiscard]] Answer move_pen(bool down);
    void prompt() const;
    void suspend();

    const Job& job_;
    Machine machine_;
    Timeline timeline_;
    PlotPosition ink_end_;
    bool resuming_;
    bool wait_is_answered_ = false;
    bool pen_may_move_ = false;
    bool pen_is_down_ = false;

    std::optional<platform::Keyboard> keyboard_{std::in_place};
    ProgressBar bar_;
    std::chrono::steady_clock::time_point next_look_;
    bool pause_announced_ = false;
};

}  // namespace plotline::cli
