#include "host/job/manual.hpp"

#include <fmt/core.h>

#include "common/base/length.hpp"
#include "common/base/text.hpp"
#include "host/job/recovery.hpp"

namespace plotline::job {

Point jog_target(const Machine& machine, Point position, Point step) {
    // A position read from the machine is rounded to its steps.
    constexpr double rounding = 0.02;
    const Point target = position + step;
    const Point size = machine.travel.size;
    if (machine.travel.bed().grown(rounding).contains(target)) {
        return {std::clamp(target.x, 0.0, size.x), std::clamp(target.y, 0.0, size.y)};
    }
    throw InputError(
        fmt::format("that jog would end at {}, {}, outside the {} that {} reaches",
                    decimal(target.x, 1), decimal(target.y, 1), format_size(size.x, size.y),
                    machine.name),
        "jog less far; if the machine's count is wrong, `plotline jog --force` goes there anyway");
}

bool go_home(machines::Driver& driver, const Machine& machine,
             machines::ProgressObserver& observer) {
    establish_position(driver, position_source_to_start(machine), observer);
    return driver.travel_to(machine.travel.origin, observer);
}

bool frame(machines::Driver& driver, const Machine& machine, const Box& box,
           machines::ProgressObserver& observer) {
    for (const Point corner : flatten(outline(box), 1)) {
        if (!driver.travel_to(corner, observer)) return false;
    }
    return driver.travel_to(machine.travel.origin, observer);
}

}  // namespace plotline::job
