// The user at a terminal, while a plot runs: a progress bar, keys, Ctrl-C and questions.
#pragma once

#include "host/cli/console.hpp"
#include "host/cli/keyboard.hpp"
#include "host/cli/signals.hpp"
#include "host/job/session.hpp"

namespace plotline::cli {

/// Without a terminal, every wait stops the plot, which can then be resumed.
class TerminalOperator : public job::Operator {
public:
    TerminalOperator(const Arguments& arguments, const job::Job& job, Timeline timeline);

    void reached(const job::Checkpoint& checkpoint) override;
    [[nodiscard]] drive::Request request() override;
    void waiting(const job::Wait& wait) override;
    [[nodiscard]] job::Answer answer() override;
    void proceeding() override;
    void warn(const Warning& warning) override;

    /// Of the plot's time.
    [[nodiscard]] double fraction_done() const;

private:
    [[nodiscard]] job::Answer obey(const std::string& line);
    void prompt() const;
    void suspend();

    const job::Job& job_;
    Machine machine_;
    Timeline timeline_;
    Mark mark_;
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
