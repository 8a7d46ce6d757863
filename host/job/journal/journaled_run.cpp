#include "host/job/journal/journaled_run.hpp"

#include <fmt/core.h>

#include <utility>

#include "common/platform/power.hpp"
#include "host/job/progress.hpp"

namespace plotline::journal {
namespace {

std::string describe(const Suspension& suspension) {
    return fmt::format("{} for {}",
                       suspension.asleep ? "the computer was asleep" : "plotline was suspended",
                       format_duration(to_seconds(suspension.length)));
}

/// Stands between a session and its operator, and writes down what passes.
class JournalingOperator : public Operator {
public:
    JournalingOperator(const Link& link, const Job& job, Operator& user, Journal& journal)
        : link_(link),
          job_(job),
          user_(user),
          journal_(journal),
          told_of_(link.last_suspension()) {}

    void reached(const Checkpoint& checkpoint) override {
        journal_.record(checkpoint);
        if (const auto warning = journal_.take_warning()) user_.warn(*warning);
        if (std::exchange(told_of_, link_.last_suspension()) != link_.last_suspension()) {
            user_.warn({describe(*told_of_) + "; look for a blot where the pen rested"});
        }
        user_.reached(checkpoint);
    }

    Answer answer() override {
        Answer answer = user_.answer();
        if (answer.machine) {
            Job changed = job_;
            changed.machine = *answer.machine;
            journal_.rewrite(changed);
        }
        return answer;
    }

    Request request() override { return user_.request(); }
    void waiting(const Wait& wait) override { user_.waiting(wait); }
    void proceeding() override {
        told_of_ = link_.last_suspension();  // The pen was up.
        user_.proceeding();
    }
    void warn(const Warning& warning) override { user_.warn(warning); }

private:
    const Link& link_;
    const Job& job_;
    Operator& user_;
    Journal& journal_;
    std::optional<Suspension> told_of_;
};

}  // namespace

Outcome run(Link& link, machines::Driver& driver, const Job& job, Checkpoint from,
            PositionSource source, Operator& user, Journal& journal) try {
    const platform::KeepAwake awake;
    JournalingOperator scribe(link, job, user, journal);
    scribe.reached(from);
    const Outcome outcome = job::run(driver, job, from, source, scribe);
    if (outcome == Outcome::finished) journal.remove();
    return outcome;
} catch (const DeviceError& error) {
    // Long enough for every driver's deadlines, and for its attempt to lift the pen.
    constexpr Time aftermath = std::chrono::seconds(45);
    const std::optional<Suspension> suspension = link.last_suspension();
    if (!suspension || link.now() > suspension->ended + aftermath) throw;
    throw DeviceError(
        fmt::format("{}, and then {}", describe(*suspension), error.what()),
        std::string("the pen may still be on the paper; ") +
            (suspension->asleep ? "keep the computer awake and its lid open during a plot"
                                : "pause a plot before you suspend it"));
}

}  // namespace plotline::journal
