// Joins a driver to the simulator, in one process and on the simulator's clock.
#pragma once

#include "common/geometry/path.hpp"
#include "firmware-sim/rig/simulator.hpp"
#include "host/link/link.hpp"

namespace plotline::link {

/// Making one opens the simulator's port, and destroying it closes the port.
class SimulatedLink : public Link {
public:
    explicit SimulatedLink(sim::Simulator& simulator, bool dtr_rises = true)
        : simulator_(simulator) {
        simulator_.open_port(dtr_rises);
    }
    ~SimulatedLink() override { simulator_.close_port(); }
    SimulatedLink(const SimulatedLink&) = delete;
    SimulatedLink& operator=(const SimulatedLink&) = delete;

    void send(std::string_view bytes) override { simulator_.send(bytes); }
    [[nodiscard]] std::string receive(Time deadline) override;
    [[nodiscard]] std::size_t unsent() override { return simulator_.unsent(); }
    void discard_unsent() override { simulator_.discard_unsent(); }
    [[nodiscard]] Time now() const override { return simulator_.now(); }

private:
    sim::Simulator& simulator_;
};

/// With a simulator of its own, slowed down to `speed` times real time so that people can watch.
[[nodiscard]] std::unique_ptr<Link> open_simulator(const Machine& machine, double speed);

/// What the pen left on the paper, one polyline for each stroke.
[[nodiscard]] std::vector<Path> ink_of(const sim::Carriage& carriage);

/// Gives a simulated machine the faults that its profile corrects, unless `faults` has its own.
[[nodiscard]] sim::Faults built_as_described(const Machine& machine, sim::Faults faults = {});

}  // namespace plotline::link
