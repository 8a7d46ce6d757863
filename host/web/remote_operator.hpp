// The people at their browsers, as one operator of a running job.
#pragma once

#include <mutex>

#include "host/job/session.hpp"

namespace plotline::web {

/// The plotter's thread calls the Operator side; any thread may call the rest.
class RemoteOperator : public job::Operator, public drive::Supervisor {
public:
    struct View {
        Mark mark;
        std::optional<job::Wait> wait;
        bool braking = false;
        Warnings warnings;
    };

    [[nodiscard]] View view() const;

    /// Forgets the last job.
    void reset(Mark mark = {});

    void pause();

    /// `changes` add to those of earlier pauses, on the machine that the job began with.
    /// Throws Conflict unless the job is waiting.
    void proceed(const Machine& machine, const std::vector<std::string>& changes);

    /// Pauses and ends the job. A second call, while it is still braking, halts the machine.
    void stop();

    void reached(const job::Checkpoint& checkpoint) override { drawn(checkpoint.mark); }
    void drawn(Mark mark) override;
    [[nodiscard]] drive::Request request() override;
    void waiting(const job::Wait& wait) override;
    [[nodiscard]] job::Answer answer() override;
    void proceeding() override;
    void warn(const Warning& warning) override;

private:
    mutable std::mutex mutex_;
    View view_;
    drive::Request request_ = drive::Request::proceed;
    job::Answer answer_;
    std::optional<Machine> changed_;
};

}  // namespace plotline::web
