// One job on one simulated plotter, through any number of hosts that may be stopped or killed.
#pragma once

#include <limits>

#include "host/job/session.hpp"
#include "tests/support/contract.hpp"

namespace plotline::test {

/// What happens to one host.
struct Script {
    drive::Request request = drive::Request::proceed;
    Time request_at = never;  ///< From the plotter's first movement.
    std::size_t killed_after_writes = std::numeric_limits<std::size_t>::max();
    bool dies_unrecorded = false;  ///< Before it could note its last write in the journal.
    bool dtr_rises = false;        ///< On the first connection it always does.
    job::Answer answer{job::Answer::Kind::proceed};
};

enum class Ending { finished, stopped, fault, killed };

class Trial : job::Operator {
public:
    Trial(const Pairing& pairing, const Plot& plot, const sim::Faults& faults = {});

    /// Connects a new host, which starts the job or resumes it from the last checkpoint.
    Ending attempt(const Script& script = {});

    /// Checks that all of the plot and nothing else is on the paper, and that the pen is up.
    void check_ink();

    [[nodiscard]] double redrawn_mm();

    sim::Simulator simulator;
    job::Job job;
    job::Checkpoint checkpoint;
    std::vector<job::Wait> waits;
    std::string last_error;
    std::size_t writes = 0;          ///< By the last host.
    Time time_to_stop{};             ///< From a request to the wait that met it.
    bool position_was_kept = false;  ///< When the last host came to resume.
    bool asked_for_origin = false;   ///< The user had to put the carriage there.

private:
    [[nodiscard]] job::Bearings find_bearings(const drive::Greeting& greeting);
    [[nodiscard]] Time since_request();

    void reached(const job::Checkpoint& latest) override;
    drive::Request request() override;
    void waiting(const job::Wait& wait) override;
    job::Answer answer() override;

    Pairing pairing_;
    Script script_;
    int attempts_ = 0;
    bool started_ = false;
    bool dead_ = false;
    int polls_in_wait_ = 0;
};

}  // namespace plotline::test
