#include "host/job/paper_change.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>

#include "common/base/text.hpp"

namespace plotline {

std::string describe_sheet(const Job& job, std::size_t sheet) {
    const std::string& name = job.plot_on(sheet).label.name;
    if (!job.series.numbers.empty()) {
        return fmt::format("sheet {} ({}{} of {} in this plot)", job.number_of(sheet),
                           name.empty() ? "" : printable(name) + "; ", sheet + 1,
                           job.sheet_count());
    }
    return fmt::format("sheet {} of {}{}", sheet + 1, job.sheet_count(),
                       name.empty() ? "" : " (" + printable(name) + ")");
}

namespace job {

Point place_for_paper(const Machine& machine) {
    return machine.park_at_end().value_or(machine.travel.origin);
}

Wait wait_for_paper(const Job& job, std::size_t sheet) {
    const Slot slot = slots_on(job, sheet).front();
    std::string pen_task;
    if (slot.reload) {
        pen_task = fmt::format(", and change the pen{} to {}",
                               job.machine.pen.slots > 1 && !job.program
                                   ? fmt::format(" in slot {}", slot.number)
                                   : "",
                               describe_pen(job.plot_on(sheet).passes.front()));
    } else if (job.series.refills) {
        pen_task = ", and refill the pen";
    }
    return {Wait::Reason::paper, fmt::format("Load {}{}.", describe_sheet(job, sheet), pen_task)};
}

std::optional<double> delay_before(const Job& job, std::size_t sheet) {
    if (!job.series.delay || job.series.refills || slots_on(job, sheet).front().reload) {
        return std::nullopt;
    }
    return job.series.delay;
}

double seconds_before(const Job& job, std::size_t sheet) {
    const PaperSettings& paper = job.machine.paper;
    return paper.feed.empty() ? delay_before(job, sheet).value_or(0)
                              : job.series.delay.value_or(0) + paper.feed_time;
}

bool count_down(machines::Driver& driver, double seconds, Operator& user) {
    constexpr Time between_looks = std::chrono::milliseconds(100);
    for (Time left = from_seconds(seconds); left > Time{}; left -= between_looks) {
        if (user.request() != Request::proceed || driver.rest(std::min(left, between_looks))) {
            return false;
        }
    }
    return user.request() == Request::proceed;
}

}  // namespace job
}  // namespace plotline
