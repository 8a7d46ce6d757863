// The user at a terminal, while a plot runs: a progress bar, keys, Ctrl-C and questions.
#pragma once

#include "host/apps/cli/console.hpp"
#include "host/apps/cli/keyboard.hpp"
#include "host/apps/cli/signals.hpp"
#include "host/job/session.hpp"

namespace plotline::cli {

/// Without a terminal, every wait stops the plot, which can then be resumed.
class TerminalOperator : public Operator {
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
    void prompt() const;
    void suspend();

    const Job& job_;
    Machine machine_;
    Timeline timeline_;
    PlotPosition ink_end_;
    bool resuming_;
    bool wait_is_answered_ = false;

    Interrupts interrupts_;
    std::optional<Keyboard> keyboard_{std::in_place};
    ProgressBar bar_;
    std::chrono::steady_clock::time_point next_look_;
    bool pause_key_pressed_ = false;
    bool pause_announced_ = false;
};

}  // namespace plotline::cli
