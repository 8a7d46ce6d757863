// A simulated machine on a port, a user's empty folders, and someone who stands at the machine.
#pragma once

#include <doctest/doctest.h>

#include <cstdlib>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "common/machine/profile.hpp"
#include "firmware-sim/dialects/dialects.hpp"
#include "host/link/simulated_link.hpp"
#include "host/pipeline/setup/steps.hpp"
#include "tests/support/places.hpp"

namespace plotline::test {

/// Answers only by what can be seen on the machine and measured on its paper.
class Owner : public SetupGuide, public Operator {
public:
    Owner(sim::Simulator& simulator, Point bed) : simulator_(simulator), bed_(bed) {}

    void asking(const SetupQuestion& question) override;
    std::optional<SetupAnswer> reply() override;
    Request request() override { return stops_ ? Request::pause : Request::proceed; }
    void warn(const Warning& warning) override { warnings += warning.text + '\n'; }

    /// Given once each, in the place of what they would answer.
    std::multimap<std::string, SetupAnswer> slips;
    std::string stops_at;

    std::vector<std::string> asked;
    std::string problems;
    std::string warnings;

private:
    SetupAnswer look();
    SetupAnswer adjust_pen();
    [[nodiscard]] double measure() const;
    [[nodiscard]] double read_vernier(bool across) const;

    sim::Simulator& simulator_;
    Point bed_;
    SetupQuestion question_;
    bool stops_ = false;
    bool expects_movement_ = false;
    sim::Report report_;
    Point place_;
    Point jog_;
    int steps_on_paper_ = 0;
    std::size_t first_trace_ = 0;
};

struct Workshop {
    Workshop(const std::string& profile, const std::vector<std::string>& changes = {},
             const std::vector<std::string>& faults = {});

    SetupResult set_up(SetupOptions options);

    TemporaryFolder home;
    Machine built;
    sim::Simulator simulator;
    Owner owner;
    std::string sent;  ///< All that has gone to the port.
};

}  // namespace plotline::test
