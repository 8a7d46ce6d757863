// The library's own way to a plotter, on the built-in simulator.
#include <cstdlib>

#include "plotline/plotline.hpp"
#include "tests/support/errors.hpp"
#include "tests/support/places.hpp"

namespace plotline::test {
namespace {

/// Keeps journals out of the real user's folder.
struct OwnState : TemporaryFolder {
#ifdef _WIN32
    OwnState() { ::_putenv_s("LOCALAPPDATA", path().c_str()); }
#else
    OwnState() { ::setenv("XDG_STATE_HOME", path().c_str(), 1); }
#endif
};

/// Stops the plotter once the ink has come so far, and notes where it began.
struct StopsAt : Operator {
    void reached(const Checkpoint& checkpoint) override {
        if (!began) began = checkpoint.ink_end;
        if (plotter && checkpoint.ink_end.along > along) std::exchange(plotter, nullptr)->stop();
    }

    Plotter* plotter = nullptr;
    double along = 0;
    std::optional<PlotPosition> began;
};

Job long_line(const std::string& machine) {
    const std::string svg = R"(<svg xmlns="http://www.w3.org/2000/svg" width="200mm" height="20mm"
        viewBox="0 0 200 20"><path d="M5 5H195V15H5" stroke="black" fill="none"/></svg>)";
    return prepare({"line.svg", svg},
                   {.machine = machine, .machine_changes = {"motion.draw_speed=20"}},
                   {Mode::Kind::plot})
        .job;
}

TEST_CASE("a stop ends a plot, which goes on from there or from further back") {
    for (const std::string machine :
         {"plotline-uno", "grbl-z", "marlin", "axidraw-v3", "hp7475a"}) {
        CAPTURE(machine);
        const OwnState state;
        const Job job = long_line(machine);
        StopsAt user;
        Plotter plotter(job.machine, simulator_port, user);
        user.plotter = &plotter;
        user.along = 50;
        REQUIRE(plotter.plot(job, user) == Outcome::stopped);
        CHECK_FALSE(plotter.position());
        CHECK(unfinished_plots(journal_folder_for()).empty());

        const std::string folder = journal_folder_for(simulator_port);
        UnfinishedPlot plot = load_unfinished(folder, unfinished_plots(folder).at(0));
        REQUIRE(plotter.check(plot, user) == PositionSource::controller);
        user.began.reset();
        REQUIRE(plotter.resume(plot, PositionSource::controller, user, 20) == Outcome::finished);
        CHECK(user.began.value().along == doctest::Approx(plot.checkpoint.ink_end.along - 20));
        CHECK(plotter.position() == job.machine.travel.origin);
        CHECK(unfinished_plots(folder).empty());
    }
}

TEST_CASE("a jog is known, warned of and kept within the travel") {
    Operator user;
    Plotter plotter(load_machine("grbl-z"), simulator_port, user);
    CHECK_FALSE(plotter.origin_warning());
    REQUIRE(plotter.jog({30, 40}, user));
    CHECK_SAYS(plotter.origin_warning().value(), "50 mm from the origin");
    CHECK_THROWS_AS(plotter.jog({-31, 0}, user), InputError);

    plotter.stop();
    CHECK_FALSE(plotter.jog({300, 0}, user));
    REQUIRE(plotter.home(user));
    CHECK_FALSE(plotter.origin_warning());
}

}  // namespace
}  // namespace plotline::test
