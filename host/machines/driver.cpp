#include "host/machines/driver.hpp"

namespace plotline::machines {

ProgressObserver& unobserved() {
    static RequestsOnly nobody;
    return nobody;
}

void Driver::home(ProgressObserver& /*observer*/) {
    throw UsageError("this machine cannot find its own origin", "set travel.homing = false");
}

Stop Driver::replay(const Program& /*program*/, const Plot& /*plot*/, PlotPosition /*from*/,
                    ProgressObserver& /*observer*/) {
    throw UsageError("this machine has no file format of its own", "plot the drawing instead");
}

}  // namespace plotline::machines
