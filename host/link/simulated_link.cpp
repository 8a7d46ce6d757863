#include "host/link/simulated_link.hpp"

#include "common/base/error.hpp"

namespace plotline::link {

std::string SimulatedLink::receive(Time deadline) {
    if (!simulator_.connected()) {
        throw DeviceError("the simulated plotter was disconnected", "connect it again");
    }
    return simulator_.run_until(deadline);
}

std::vector<Path> ink_of(const sim::Carriage& carriage) {
    std::vector<Path> strokes;
    for (const sim::Trace& trace : carriage.traces()) strokes.push_back(polyline(trace.points));
    return strokes;
}

}  // namespace plotline::link
