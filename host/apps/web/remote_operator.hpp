// The people at their browsers, as one operator of a running job.
#pragma once

#include <chrono>
#include <mutex>

#include "plotline/operator.hpp"

namespace plotline::web {

/// The plotter's thread calls the Operator side; any thread may call the rest.
class RemoteOperator : public Operator {
public:
    /// The next sheet will be begun unasked.
    struct Countdown {
        std::string message;
        std::chrono::steady_clock::time_point began;
        double seconds = 0;
    };

    struct View {
        Checkpoint reached;
        std::optional<Wait> wait;
        std::optional<Countdown> countdown;
        bool braking = false;
        bool stopping = false;  ///< Another Stop would halt the machine.
        Warnings warnings;
        bool pen_down = false;   ///< It was asked for in this wait.
        bool has_begun = false;  ///< A plot has got as far as its journal.
    };

    [[nodiscard]] View view() const;

    /// Forgets the last job.
    void reset(const Checkpoint& from = {});

    void pause();

    /// `changes` add to those of earlier pauses, on the machine that the job began with.
    /// Throws Conflict unless the job is waiting.
    void proceed(const Machine& machine, const std::vector<std::string>& changes);

    /// The same, and it also throws Conflict unless the pen is free.
    void move_pen(bool down, const Machine& machine, const std::vector<std::string>& changes);

    /// Nothing while the job has the machine that it began with.
    [[nodiscard]] std::optional<Machine> changed_machine() const;

    /// Pauses and ends the job. A second call, while it is still braking, halts the machine.
    void stop();

    void reached(const Checkpoint& checkpoint) override;
    [[nodiscard]] plotline::Request request() override;
    void waiting(const Wait& wait) override;
    [[nodiscard]] Answer answer() override;
    void proceeding() override;
    void warn(const Warning& warning) override;
    void counting_down(const std::string& message, double seconds) override;

private:
    /// Needs the lock.
    void adjust(const Machine& machine, const std::vector<std::string>& changes);

    mutable std::mutex mutex_;
    View view_;
    plotline::Request request_ = plotline::Request::proceed;
    Answer answer_;
    std::optional<Machine> changed_;
};

}  // namespace plotline::web
