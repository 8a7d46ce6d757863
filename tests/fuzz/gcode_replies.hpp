// Runs a G-code driver against a simulated controller whose replies the fuzzer adds to.
#pragma once

#include <cstdint>
#include <cstdlib>

#include "host/drive/driver.hpp"
#include "host/dry_run/simulated_link.hpp"

namespace plotline::test {

/// The input is cut at each zero byte, and one piece is put before each real reply.
class InterruptedLink : public dry_run::SimulatedLink {
public:
    InterruptedLink(sim::Simulator& simulator, std::string_view input)
        : SimulatedLink(simulator, false), input_(input) {}

    std::string receive(Time deadline) override {
        if (now() > std::chrono::hours(3)) std::abort();  // Every wait has a deadline.
        const std::string reply = SimulatedLink::receive(deadline);
        const std::string_view piece = input_.substr(0, input_.find('\0'));
        input_.remove_prefix(std::min(piece.size() + 1, input_.size()));
        return std::string(piece) + reply;
    }

private:
    std::string_view input_;
};

class MarkChecker : public drive::Supervisor {
    void drawn(Mark mark) override {
        if (mark < last_ || mark > Mark{1, 0} || !std::isfinite(mark.along)) std::abort();
        last_ = mark;
    }
    drive::Request request() override {
        return last_.along > 2 ? drive::Request::pause : drive::Request::proceed;
    }

    Mark last_;
};

template <typename MakeDriver>
void plot_through_noise(const Machine& machine, MakeDriver make_driver,
                        const sim::ControllerFactory& make_controller, std::string_view input) {
    sim::Simulator simulator(machine, make_controller);
    InterruptedLink link(simulator, input);
    const auto driver = make_driver(link, machine);
    try {
        if (!std::isfinite(norm(driver->connect().position))) std::abort();
        driver->wake();
        MarkChecker checker;
        driver->draw(std::array{polyline({{1, 1}, {20, 1}, {20, 9}})}, {}, checker);
    } catch (const Error&) {
        driver->make_safe();
    }
}

}  // namespace plotline::test
