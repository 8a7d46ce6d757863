#include "host/journal/journaled_run.hpp"

namespace plotline::journal {
namespace {

/// Stands between a session and its operator, and writes down what passes.
class Scribe : public job::Operator {
public:
    Scribe(const job::Job& job, job::Operator& person, Journal& journal)
        : job_(job), person_(person), journal_(journal) {}

    void reached(const job::Checkpoint& checkpoint) override {
        journal_.record(checkpoint);
        if (const auto warning = journal_.take_warning()) person_.warn(*warning);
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
    void proceeding() override { person_.proceeding(); }
    void warn(const Warning& warning) override { person_.warn(warning); }

private:
    const job::Job& job_;
    job::Operator& person_;
    Journal& journal_;
};

}  // namespace

job::Outcome run(drive::Driver& driver, const job::Job& job, job::Checkpoint from,
                 job::Bearings bearings, job::Operator& person, Journal& journal) {
    Scribe scribe(job, person, journal);
    scribe.reached(from);
    const job::Outcome outcome = job::run(driver, job, from, bearings, scribe);
    if (outcome == job::Outcome::finished) journal.remove();
    return outcome;
}

}  // namespace plotline::journal
