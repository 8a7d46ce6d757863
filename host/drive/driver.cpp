#include "host/drive/driver.hpp"

namespace plotline::drive {

Stop Driver::replay(const Program& /*program*/, const Plot& /*plot*/, Mark /*from*/,
                    Supervisor& /*supervisor*/) {
    throw UsageError("this machine has no file format of its own", "plot the drawing instead");
}

}  // namespace plotline::drive
