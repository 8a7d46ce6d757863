#include "host/model/job.hpp"

#include <algorithm>

namespace plotline {

const Plot& Job::plot_on(std::size_t sheet) const {
    const std::size_t index = sheet % distinct_sheets();
    return index == 0 ? plot : further_sheets[index - 1];
}

Plot& Job::plot_on(std::size_t sheet) {
    const std::size_t index = sheet % distinct_sheets();
    return index == 0 ? plot : further_sheets[index - 1];
}

std::size_t Job::number_of(std::size_t sheet) const {
    const std::size_t index = sheet % distinct_sheets();
    return index < series.numbers.size() ? series.numbers[index] : index + 1;
}

Box bounds(const Job& job) {
    Box box = bounds(job.plot);
    for (const Plot& sheet : job.further_sheets) box.add(bounds(sheet));
    return box;
}

std::vector<Slot> slots_on(const Job& job, std::size_t sheet) {
    // Every copy but the first finds the slots as the second does.
    const std::size_t round = job.distinct_sheets();
    const std::size_t last = std::min(sheet, round + sheet % round);
    Plot pens_only;
    for (std::size_t earlier = 0; earlier < std::max(last + 1, round); ++earlier) {
        for (const Pass& pass : job.plot_on(earlier).passes) pens_only.passes.push_back({pass.pen});
    }
    const std::vector<Slot> slots = slots_of(pens_only, job.machine.pen.slots);
    auto first = slots.begin();
    for (std::size_t earlier = 0; earlier < last; ++earlier) {
        first += std::ssize(job.plot_on(earlier).passes);
    }
    return {first, first + std::ssize(job.plot_on(last).passes)};
}

}  // namespace plotline
