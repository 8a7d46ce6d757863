#include "host/link/simulated_link.hpp"

#include <thread>

#include "common/base/error.hpp"
#include "firmware-sim/dialects/dialects.hpp"

namespace plotline::link {
namespace {

/// The simulator is a base so that it is there before the link to it.
class PacedLink : std::unique_ptr<sim::Simulator>, public SimulatedLink {
public:
    PacedLink(const Machine& machine, double speed)
        : unique_ptr(std::make_unique<sim::Simulator>(machine, sim::make_controller,
                                                      built_as_described(machine))),
          SimulatedLink(**this),
          speed_(speed) {
        get()->carriage().has_paper = false;
    }

    std::string receive(Time deadline) override {
        using namespace std::chrono_literals;
        const Time before = now();
        std::string bytes = SimulatedLink::receive(deadline);
        // Small debts and credits are carried over: a sleep for every byte would cost more than it
        // took.
        const auto real_now = std::chrono::steady_clock::now();
        due_ = std::max(due_, real_now - 50ms) + from_seconds(to_seconds(now() - before) / speed_);
        if (due_ > real_now + 10ms) std::this_thread::sleep_until(due_);
        return bytes;
    }

private:
    double speed_;
    std::chrono::steady_clock::time_point due_ = std::chrono::steady_clock::now();
};

}  // namespace

sim::Faults built_as_described(const Machine& machine, sim::Faults faults) {
    sim::BuildFaults& build = faults.build;
    build.backlash = build.backlash.value_or(machine.travel.backlash);
    build.skew = build.skew.value_or(machine.travel.skew);
    build.scale = build.scale.value_or(machine.travel.scale);
    return faults;
}

std::unique_ptr<Link> open_simulator(const Machine& machine, double speed) {
    return std::make_unique<PacedLink>(machine, speed);
}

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
