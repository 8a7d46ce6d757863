// A folder with some drawings in it, from which the built programs are run.
#pragma once

#include "tests/support/errors.hpp"
#include "tests/support/process.hpp"

namespace plotline::test {

struct User {
    /// The folder holds rosette.svg, calibration.svg and two-pens.svg.
    User();

    /// `plotline` with these arguments, which are split at spaces.
    [[nodiscard]] Process start(std::string_view arguments,
                                Process::Input input = Process::Input::none) const;
    [[nodiscard]] Result run(std::string_view arguments) const { return start(arguments).wait(); }

    /// `plotline-sim` on "port", recording for `check_drawn`.
    [[nodiscard]] SimulatorProcess plug_in(std::string_view arguments) const;

    /// Waits until the journal says that this many strokes are on the paper.
    void await_strokes(std::size_t count) const;

    /// Stops the simulator, and checks that its paper shows the drawing, as it is before routing,
    /// to within a step and the tolerance. Returns the millimetres that the pen drew.
    double check_drawn(SimulatorProcess& plotter, const std::string& drawing,
                       const std::string& machine) const;

    TemporaryFolder home;
    bool host_was_killed = false;
};

}  // namespace plotline::test
