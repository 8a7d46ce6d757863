// Stands between one call of a Plotter and its user. It adds Plotter::stop to the user's own
// requests, and keeps the journal of a plot.
#pragma once

#include <algorithm>
#include <utility>

#include "host/job/journal/journal.hpp"
#include "host/job/notifier.hpp"
#include "host/machines/driver.hpp"
#include "plotline/plotter.hpp"

namespace plotline {

[[nodiscard]] inline std::string describe(const Suspension& suspension) {
    return (suspension.asleep ? "the computer was asleep for " : "plotline was suspended for ") +
           format_duration(to_seconds(suspension.length));
}

class Plotter::Task final : public Operator, public machines::RequestsOnly {
public:
    Task(Plotter& plotter, Operator& user)
        : plotter_(plotter), user_(user), told_of_(plotter.link_->last_suspension()) {}
    ~Task() override { plotter_.stops_ = 0; }

    void keep_journal(journal::Journal& journal, const Job& job) {
        journal_ = &journal;
        job_ = &job;
    }

    void notify_through(job::Notifier& notifier) { notifier_ = &notifier; }

    void reached(const Checkpoint& checkpoint) override {
        journal_->record(checkpoint);
        if (const auto warning = journal_->take_warning()) warn(*warning);
        if (const auto last = plotter_.link_->last_suspension();
            last != std::exchange(told_of_, last)) {
            warn({describe(*last) + "; look for a blot where the pen rested"});
        }
        notifier_->reached(checkpoint);
        user_.reached(checkpoint);
    }

    Request request() override {
        return std::max(user_.request(), static_cast<Request>(std::min(plotter_.stops_.load(), 2)));
    }

    Answer answer() override {
        if (plotter_.stops_ > 0) return {Answer::Kind::stop};
        notifier_->poll();
        Answer answer = user_.answer();
        if (answer.machine) {
            Job changed = *job_;
            changed.machine = *answer.machine;
            journal_->rewrite(changed);
        }
        return answer;
    }

    void proceeding() override {
        told_of_ = plotter_.link_->last_suspension();  // The pen was up.
        user_.proceeding();
    }

    void counting_down(const std::string& message, double seconds) override {
        user_.counting_down(message, seconds);
    }

    void waiting(const Wait& wait) override {
        notifier_->waiting(wait);
        user_.waiting(wait);
    }

    void warn(const Warning& warning) override { user_.warn(warning); }

private:
    Plotter& plotter_;
    Operator& user_;
    std::optional<Suspension> told_of_;
    journal::Journal* journal_ = nullptr;
    job::Notifier* notifier_ = nullptr;
    const Job* job_ = nullptr;
};

}  // namespace plotline
