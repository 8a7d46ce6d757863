#include "host/machines/driver.hpp"

#include "common/base/log.hpp"

namespace plotline::machines {

ProgressObserver& unobserved() {
    static RequestsOnly nobody;
    return nobody;
}

std::optional<std::size_t> next_stop(const Plot& plot, PlotPosition from) {
    std::size_t first = 0;
    for (std::size_t pass = 0; pass < plot.passes.size(); ++pass) {
        if (PlotPosition{first, 0} >= from && stops_before(plot, pass)) return first;
        first += plot.passes[pass].strokes.size();
    }
    return std::nullopt;
}

bool Driver::make_safe() noexcept {
    try {
        return stop_and_lift();
    } catch (const std::exception& error) {
        log_debug("could not lift the pen: {}", error.what());
        return false;
    }
}

void Driver::home(ProgressObserver& /*observer*/) {
    throw UsageError("this machine cannot find its own origin", "set travel.homing = false");
}

Stop Driver::replay(const Program& /*program*/, const Plot& /*plot*/, PlotPosition /*from*/,
                    ProgressObserver& /*observer*/) {
    throw UsageError("this machine has no file format of its own", "plot the drawing instead");
}

}  // namespace plotline::machines
