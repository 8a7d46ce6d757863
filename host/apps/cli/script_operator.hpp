// A script in charge of a plot, with --events: lines of JSON out, and answers in.
#pragma once

#include <chrono>
#include <deque>
#include <string>

#include "host/apps/cli/plot_operator.hpp"
#include "host/apps/cli/script_streams.hpp"
#include "plotline/prepare.hpp"

namespace plotline::cli {

/// `pause` and `stop` are obeyed at once. Other lines are kept for the next wait, and a wait that
/// comes after the last of them stops the plot.
class ScriptOperator : public PlotOperator {
public:
    ScriptOperator(const Prepared& prepared, const Checkpoint& from);

    /// Waits, before anything moves. False if the script stops the plot instead.
    [[nodiscard]] bool agrees_to_start(const std::string& message);

    void reached(const Checkpoint& checkpoint) override;
    [[nodiscard]] Request request() override;
    void waiting(const Wait& wait) override;
    [[nodiscard]] Answer answer() override;
    void proceeding() override;
    void warn(const Warning& warning) override;
    void counting_down(const std::string& message, double seconds) override;

private:
    using Clock = std::chrono::steady_clock;

    void emit(const char* event, const nlohmann::ordered_json& fields);
    void refuse(const Error& error);
    void listen();
    [[nodiscard]] bool must_stop() const;

    LineWriter events_;
    LineReader lines_;
    std::deque<std::string> answers_;
    int stops_ = 0;
    bool suspending_ = false;
    PlotPosition measured_at_;
    int percent_told_ = -1;
    Clock::time_point next_progress_;
    Clock::time_point next_look_;
};

}  // namespace plotline::cli
