// From the real `plotline plot`, through a pseudo-terminal, to the pins of the compiled image.
#include <doctest/doctest.h>

#include <limits>

#include "common/base/text.hpp"
#include "firmware-sim/server/pseudo_terminal.hpp"
#include "firmware-sim/server/server.hpp"
#include "tests/firmware-sim/uno/emulated_uno.hpp"
#include "tests/host/machines/step/pairings.hpp"
#include "tests/support/process.hpp"

namespace plotline::test {
namespace {

/// A quick machine, since the chip is emulated at only a few times its real speed.
const std::vector<std::string> quick_machine{
    "pen.up_delay=0.025", "pen.down_delay=0.025", "motion.draw_speed=150",
    "motion.draw_acceleration=10000", "motion.travel_acceleration=10000"};

struct Sighting {
    Point position;
    bool pen_down;

    friend bool operator==(const Sighting&, const Sighting&) = default;
};

/// Plots the example, and returns every step and pen change. Pauses once, if told at which.
std::vector<Sighting> plot_example(const sim::ControllerFactory& make_controller,
                                   const sim::Faults& faults = {},
                                   std::size_t pause_at = SIZE_MAX) {
    const TemporaryFolder home;
    sim::Simulator simulator(load_machine("plotline-uno", quick_machine), make_controller, faults);
    sim::PseudoTerminal port(home / "port");
    std::vector<std::string> command{
        "plotline",  "plot",         source_path("docs/examples/rosette.svg"),
        "--machine", "plotline-uno", "--port",
        "port",      "--yes",        "--scale",
        "0.1"};
    for (const std::string& change : quick_machine) {
        command.insert(command.end(), {"--set", change});
    }
    Process plotline(home, command, Process::Input::terminal);

    std::vector<Sighting> seen;
    simulator.carriage().watcher = [&](Point position, bool pen_down, Time /*when*/) {
        if (seen.size() == pause_at) plotline.type(" ");
        seen.push_back({position, pen_down});
    };
    bool has_paused = false;
    sim::serve(simulator, port, std::numeric_limits<double>::infinity(), [&] {
        if (plotline.err().find("Paused") != std::string::npos && !has_paused) {
            CHECK_FALSE(simulator.carriage().pen_down());
            has_paused = true;
            plotline.type("\n");
        }
        return !plotline.running();
    });
    const Result result = plotline.wait();
    REQUIRE_MESSAGE(result.status == 0, result.err);
    CHECK(has_paused == (pause_at != SIZE_MAX));
    CHECK(join(simulator.carriage().report().breaches, "; ") == "");
    return seen;
}

/// The points that the pen touches, each once however often it is lowered there.
std::vector<Sighting> inked(std::vector<Sighting> seen) {
    std::erase_if(seen, [](const Sighting& sighting) { return !sighting.pen_down; });
    seen.erase(std::unique(seen.begin(), seen.end()), seen.end());
    return seen;
}

TEST_CASE("the Uno's pins trace the simulator's lattice points, also with noise and a pause") {
    const auto uno = [](const Machine& machine, sim::Carriage& carriage) {
        return std::make_unique<EmulatedUno>(machine, carriage);
    };
    const std::vector<Sighting> simulated = plot_example(sim::make_step_controller);
    REQUIRE(simulated.size() > 20'000);
    CHECK((plot_example(uno) == simulated));

    const sim::Damage noise{0.001, 0.001, 0.001};
    const std::vector<Sighting> troubled =
        plot_example(uno, {1, noise, noise}, simulated.size() / 2);
    CHECK((inked(troubled) == inked(simulated)));
    CHECK((troubled.back() == simulated.back()));
}

}  // namespace
}  // namespace plotline::test
