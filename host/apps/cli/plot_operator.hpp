// What a person at a terminal and a script have in common while a plot runs.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "common/platform/signals.hpp"
#include "host/apps/cli/console.hpp"
#include "plotline/operator.hpp"

namespace plotline::cli {

using platform::Interrupts;

[[nodiscard]] bool means_continue(std::string_view line);
[[nodiscard]] bool means_stop(std::string_view line);

/// Lets Ctrl-C stop the machine: the first asks for a pause, and the next for a halt.
class InterruptWatcher : public Operator {
public:
    [[nodiscard]] Request request() override;
    void warn(const Warning& warning) override { print_warnings({warning}); }

protected:
    bool pause_asked_ = false;

private:
    Interrupts interrupts_;
};

/// Knows how far the plot has come and what it waits for, and what may be said to it then.
class PlotOperator : public InterruptWatcher {
public:
    PlotOperator(const Job& job, Timeline timeline, const Checkpoint& from);

    void reached(const Checkpoint& checkpoint) override { checkpoint_ = checkpoint; }
    void waiting(const Wait& wait) override;
    void proceeding() override { wait_.reset(); }

    [[nodiscard]] Progress progress() const { return progress_at(job_, timeline_, checkpoint_); }

    /// How far the plot has come, and the pen and the sheet that it needs next.
    [[nodiscard]] nlohmann::ordered_json progress_json() const;

    /// The same, after the reason for which it waits or has stopped.
    [[nodiscard]] nlohmann::ordered_json wait_json() const;

protected:
    /// The answer that a line in lower case stands for. Throws UsageError if it has no place in
    /// this wait.
    [[nodiscard]] Answer interpret(const std::string& line);

    /// Ctrl-Z alone has paused the plot, so it goes on once the program does.
    [[nodiscard]] bool only_suspended(const Wait& wait) const;

    [[nodiscard]] const Machine& machine() const { return machine_; }
    [[nodiscard]] bool pen_may_move() const { return wait_ && wait_->pen_may_move; }

private:
    const Job& job_;
    Machine machine_;
    Timeline timeline_;
    Checkpoint checkpoint_;
    std::optional<Wait> wait_;
    bool pen_is_down_ = false;
};

}  // namespace plotline::cli
