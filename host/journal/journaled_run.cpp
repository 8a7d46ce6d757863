#include "host/journal/journaled_run.hpp"

#include <fmt/core.h>

#include <utility>

#include "common/platform/power.hpp"
#include "host/job/progress.hpp"

namespace plotline::journal {
namespace {

std::string describe(const drive::Suspension& suspension) {
    return fmt::format("{} for {}",
                       suspension.asleep ? "the computer was asleep" : "plotline was suspended",
                       job::format_duration(to_seconds(suspension.length)));
}

/// Stands between a session and its operator, and writes down what passes.
class Scribe : public job::Operator {
public:
    Scribe(const drive::Link& link, const job::Job& job, job::Operator& person, Journal& journal)
        : link_(link),
          job_(job),
          person_(person),
          journal_(journal),
          told_of_(link.last_suspension()) {}

    void reached(const job::Checkpoint& checkpoint) override {
        journal_.record(checkpoint);
        if (const auto warning = journal_.take_warning()) person_.warn(*warning);
        if (std::exchange(told_of_, link_.last_suspension()) != link_.last_suspension()) {
            person_.warn({describe(*told_of_) + "; look for a blot where the pen rested"});
        }
        person_.reached(checkpoint);
    }

    job::Answer answer() override {
        job::Answer answer = person_.answer();
        if (answer.machine) {
            job::Job changed = job_;
            changed.machine = *answer.machine;
            journal_.rewrite(changed);
        }
        return answer;
    }

    drive::Request request() override { return person_.request(); }
    void waiting(const job::Wait& wait) override { person_.waiting(wait); }
    void proceeding() override {
        told_of_ = link_.last_suspension();  // The pen was up.
        person_.proceeding();
    }
    void warn(const Warning& warning) override { person_.warn(warning); }

private:
    const drive::Link& link_;
    const job::Job& job_;
    job::Operator& person_;
    Journal& journal_;
    std::optional<drive::Suspension> told_of_;
};

}  // namespace

job::Outcome run(drive::Link& link, drive::Driver& driver, const job::Job& job,
                 job::Checkpoint from, job::Bearings bearings, job::Operator& person,
                 Journal& journal) try {
    const platform::KeepAwake awake;
    Scribe scribe(link, job, person, journal);
    scribe.reached(from);
    const job::Outcome outcome = job::run(driver, job, from, bearings, scribe);
    if (outcome == job::Outcome::finished) journal.remove();
    return outcome;
} catch (const DeviceError& error) {
    // Long enough for every driver's deadlines, and for its attempt to lift the pen.
    constexpr Time aftermath = std::chrono::seconds(45);
    const std::optional<drive::Suspension> suspension = link.last_suspension();
    if (!suspension || link.now() > suspension->ended + aftermath) throw;
    throw DeviceError(
        fmt::format("{}, and then {}", describe(*suspension), error.what()),
        std::string("the pen may still be on the paper; ") +
            (suspension->asleep ? "keep the computer awake and its lid open during a plot"
                                : "pause a plot before you suspend it"));
}

}  // namespace plotline::journal
