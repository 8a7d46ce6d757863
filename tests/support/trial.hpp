// One job on one simulated plotter, through any number of hosts that may be stopped or killed.
#pragma once

#include <limits>

#include "host/job/session.hpp"
#include "tests/support/contract.hpp"

namespace plotline::test {

/// What happens to one host.
struct Script {
    Request request = Request::proceed;
    Time request_at = never;  ///< From the plotter's first movement.
    std::size_t killed_after_writes = std::numeric_limits<std::size_t>::max();
    bool dies_unrecorded = false;  ///< Before it could note its last write in the journal.
    bool dtr_rises = false;        ///< On the first connection it always does.
    Answer answer{Answer::Kind::proceed};
};

enum class Ending { finished, stopped, fault, killed };

class Trial : Operator {
public:
    Trial(const Pairing& pairing, const Plot& plot, const sim::Faults& faults = {});

    /// Connects a new host, which starts the job or resumes it from the last checkpoint.
    Ending attempt(const Script& script = {});

    /// Checks that all of the plot and nothing else is on the paper, and that the pen is up.
    void check_ink();

    /// The same for each of the job's sheets. Whenever paper is asked for or fed, the sheet on the
    /// bed is gone for good. Blank ones do not count.
    void check_ink_of_sheets();

    [[nodiscard]] double redrawn_mm();

    sim::Simulator simulator;
    Job job;
    Checkpoint checkpoint;
    std::vector<Wait> waits;
    std::function<void(const Wait&)> on_wait;  ///< What the user does before answering.
    std::string last_error;
    std::size_t writes = 0;           ///< By the last host.
    Time time_to_stop{};              ///< From a request to the wait that met it.
    bool position_was_valid = false;  ///< When the last host came to resume.
    bool asked_for_origin = false;    ///< The user had to put the carriage there.

private:
    [[nodiscard]] PositionSource find_position_source(const DeviceInfo& device);
    [[nodiscard]] Time since_request();

    void reached(const Checkpoint& latest) override;
    Request request() override;
    void waiting(const Wait& wait) override;
    Answer answer() override;
    void counting_down(const std::string& message, double seconds) override;
    void change_paper();

    Pairing pairing_;
    Script script_;
    int attempts_ = 0;
    bool started_ = false;
    bool dead_ = false;
    int polls_in_wait_ = 0;
    std::vector<std::size_t> sheet_ends_;  ///< In lines drawn.
};

}  // namespace plotline::test
