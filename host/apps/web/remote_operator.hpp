// The people at their browsers, as one operator of a running job.
#pragma once

#include <mutex>

#include "plotline/operator.hpp"

namespace plotline::web {

/// The plotter's thread calls the Operator side; any thread may call the rest.
class RemoteOperator : public Operator {
public:
    struct View {
        PlotPosition ink_end;
        std::optional<Wait> wait;
        bool braking = false;
        Warnings warnings;
    };

    [[nodiscard]] View view() const;

    /// Forgets the last job.
    void reset(PlotPosition ink_end = {});

    void pause();

    /// `changes` add to those of earlier pauses, on the machine that the job began with.
    /// Throws Conflict unless the job is waiting.
    void proceed(const Machine& machine, const std::vector<std::string>& changes);

    /// Throws Conflict unless the job is waiting with its pen free.
    void move_pen(bool down);

    /// Pauses and ends the job. A second call, while it is still braking, halts the machine.
    void stop();

    void reached(const Checkpoint& checkpoint) override;
    [[nodiscard]] plotline::Request request() override;
    void waiting(const Wait& wait) override;
    [[nodiscard]] Answer answer() override;
    void proceeding() override;
    void warn(const Warning& warning) override;

private:
    mutable std::mutex mutex_;
    View view_;
    plotline::Request request_ = plotline::Request::proceed;
    Answer answer_;
    std::optional<Machine> changed_;
};

}  // namespace plotline::web
