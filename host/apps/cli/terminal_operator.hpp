// The user at a terminal, while a plot runs: a progress bar, keys, Ctrl-C and questions.
#pragma once

#include "common/platform/terminal.hpp"
#include "host/apps/cli/plot_operator.hpp"

namespace plotline::cli {

/// Without a terminal, every wait stops the plot, which can then be resumed.
class TerminalOperator : public PlotOperator {
public:
    TerminalOperator(const Arguments& arguments, const Job& job, Timeline timeline,
                     const Checkpoint& from);

    void reached(const Checkpoint& checkpoint) override;
    [[nodiscard]] Request request() override;
    void waiting(const Wait& wait) override;
    [[nodiscard]] Answer answer() override;
    void proceeding() override;
    void warn(const Warning& warning) override;
    void counting_down(const std::string& message, double seconds) override;

private:
    [[nodiscard]] Answer obey(const std::string& line);
    void prompt() const;
    void suspend();

    bool resuming_;
    bool wait_is_answered_ = false;

    std::optional<platform::Keyboard> keyboard_{std::in_place};
    ProgressBar bar_;
    std::chrono::steady_clock::time_point next_look_;
    bool pause_announced_ = false;
};

}  // namespace plotline::cli
