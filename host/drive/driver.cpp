#include "host/drive/driver.hpp"

namespace plotline::drive {

Supervisor& unsupervised() {
    static RequestsOnly nobody;
    return nobody;
}

void Driver::home(Supervisor& /*supervisor*/) {
    throw UsageError("this machine cannot find its own origin", "set travel.homing = false");
}

Stop Driver::replay(const Program& /*program*/, const Plot& /*plot*/, Mark /*from*/,
                    Supervisor& /*supervisor*/) {
    throw UsageError("this machine has no file format of its own", "plot the drawing instead");
}

}  // namespace plotline::drive
