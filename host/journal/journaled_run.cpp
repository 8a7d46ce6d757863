#include "host/journal/journaled_run.hpp"

namespace plotline::journal {
namespace {

/// Stands between a session and its operator, and writes down what passes.
class Scribe : public job::Operator {
public:
    Scribe(const StoredJob& stored, job::Operator& person, Journal& journal)
        : stored_(stored), person_(person), journal_(journal) {}

    void reached(const job::Checkpoint& checkpoint) override {
        journal_.record(checkpoint);
        if (const auto warning = journal_.take_warning()) person_.warn(*warning);
        person_.reached(checkpoint);
    }

    job::Answer answer() override {
        job::Answer answer = person_.answer();
        if (answer.machine) {
            job::Job changed = stored_.job;
            changed.machine = *answer.machine;
            journal_.rewrite(changed, stored_.port);
        }
        return answer;
    }

    drive::Request request() override { return person_.request(); }
    void waiting(const job::Wait& wait) override { person_.waiting(wait); }
    void proceeding() override { person_.proceeding(); }

private:
    const StoredJob& stored_;
    job::Operator& person_;
    Journal& journal_;
};

}  // namespace

job::Outcome run(drive::Driver& driver, const Entry& entry, job::Bearings bearings,
                 job::Operator& person, Journal& journal) {
    Scribe scribe(entry.stored, person, journal);
    scribe.reached(entry.checkpoint);
    const job::Outcome outcome =
        job::run(driver, entry.stored.job, entry.checkpoint, bearings, scribe);
    if (outcome == job::Outcome::finished) journal.remove();
    return outcome;
}

}  // namespace plotline::journal
