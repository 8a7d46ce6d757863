// Drag knives: where the simulator's trailing blade went, on each family.
#include <cmath>
#include <numbers>
#include <sstream>

#include "common/machine/profile.hpp"
#include "firmware-sim/dialects/dialects.hpp"
#include "host/link/simulated_link.hpp"
#include "host/machines/families.hpp"
#include "plotline/dry_run.hpp"
#include "plotline/output.hpp"
#include "tests/support/errors.hpp"
#include "tests/support/ink.hpp"
#include "tests/support/random.hpp"
#include "tests/support/trial.hpp"

using namespace plotline;

namespace {

using Keys = std::vector<std::string>;
using Cuts = std::vector<Path>;

constexpr double true_cut = 0.05;  // mm
constexpr const char* cutters[] = {"plotline-uno", "grbl-z", "marlin", "axidraw-v3", "hp7475a"};

/// Corners of every sharpness, a hole, curves, a tight circle and a slit.
constexpr const char* sticker = R"(<svg width="50mm" height="50mm" viewBox="0 0 50 50">
    <g fill="none" stroke="black">
    <path d="M12 12H38V30L25 38L28 30C20 36 12 36 12 28Z"/><circle cx="18" cy="18" r="3"/>
    <circle cx="25" cy="16" r="0.6"/><path d="M29 15L36 16L29 17L33 22Z"/><path d="M16 26L24 24"/>
    </g></svg>)";

constexpr const char* page_outline = R"(<svg width="9mm" height="9mm" viewBox="0 0 9 9">
    <rect width="9" height="9" fill="none" stroke="black"/></svg>)";

Options options_for(const std::string& machine, Keys keys) {
    keys.insert(keys.begin(), {"knife.offset=0.5", "knife.overcut=1"});
    Options options;
    options.machine = machine;
    options.machine_changes = std::move(keys);
    return options;
}

Prepared cutting(const std::string& machine, const Keys& keys = {},
                 const std::string& drawing = sticker) {
    return prepare({"cut.svg", drawing}, options_for(machine, keys), {Mode::Kind::plot});
}

/// The sticker as it was drawn, with no knife and no routing.
Cuts outline_on(const std::string& machine) {
    Options options;
    options.machine = machine;
    options.route.effort = route::Effort::off;
    return test::all_strokes(prepare({"cut.svg", sticker}, options, {Mode::Kind::plot}).job.plot);
}

Cuts cut_by(const Job& job, const Keys& faults = {}) {
    const DryRun run = dry_run(job, {true, sim::parse_faults(faults, 1)});
    CHECK(run.report.breaches.empty());
    return test::all_strokes(run.drawn);
}

test::Pairing pairing_for(const Job& job) {
    return {job.machine, machines::make_driver, sim::make_controller};
}

Cuts cut_in(test::Trial& trial) {
    trial.simulator.settle();
    return link::ink_of(trial.simulator.carriage());
}

/// Precuts must keep well clear of the shape, or they count against it.
Cuts without_precuts(Cuts cuts, const Cuts& outline) {
    const Box near = bounds(outline).grown(2);
    std::erase_if(cuts, [&](const Path& cut) { return !near.touches(bounds(cut)); });
    return cuts;
}

}  // namespace

TEST_CASE("the simulated blade follows a tractrix") {
    sim::Blade blade(2, -90);
    int points = 0;
    blade.drag({0, 0}, {10, 0}, [&](Point tip) {
        CHECK(tip.x == doctest::Approx(2 * std::acosh(2 / tip.y) - std::sqrt(4 - tip.y * tip.y)));
        ++points;
    });
    CHECK(points > 50);
}

TEST_CASE("a knife's cut lies on the outline, and takes the time that was estimated") {
    for (const std::string name : cutters) {
        for (const std::string offset : {"0.25", "1"}) {
            INFO(name, " with an offset of ", offset);
            const Prepared prepared = cutting(name, {"knife.offset=" + offset});
            CHECK(prepared.warnings.empty());
            CHECK(test::ink_distance(cut_by(prepared.job), outline_on(name)) <= true_cut);
            CHECK(prepared.timeline.total ==
                  doctest::Approx(dry_run(prepared.job).report.seconds).epsilon(0.04));
        }
    }
}

TEST_CASE("a blade that is not the profile's misses the outline") {
    const Cuts outline = outline_on("grbl-z");
    const Job unaware = cutting("grbl-z", {"knife.offset=0"}).job;
    CHECK(test::ink_distance(cut_by(unaware, {"blade=0.25"}), outline) > 3 * true_cut);
    const Job job = cutting("grbl-z").job;
    CHECK(test::ink_distance(cut_by(job, {"blade=0.4"}), outline) > true_cut);
    CHECK(test::ink_distance(cut_by(job, {"blade-angle=120"}), outline) > 3 * true_cut);
}

TEST_CASE("any curves are cut true, with the blade's direction carried from each to the next") {
    const Machine machine = load_machine("grbl-z", {"knife.offset=0.4", "knife.overcut=1"});
    for (std::uint64_t seed = 1; seed <= 12; ++seed) {
        CAPTURE(seed);
        test::Random random(seed);
        Plot plot;
        for (const char* pen : {"score", "cut"}) {
            const double size = random.real(0.2, 4);
            plot.passes.push_back({.pen = {pen},
                                   .strokes = {random.path({70, 70}, 4, size), polyline({{60, 60}}),
                                               random.path({80, 70}, 3, size)}});
        }
        CHECK(test::ink_distance(cut_by({"curves", machine, plot}), test::all_strokes(plot)) <=
              true_cut);
    }
}

TEST_CASE("a closed cut goes on past its start, and an open one does not") {
    for (const std::string offset : {"0", "0.5"}) {
        const Machine machine =
            load_machine("grbl-z", {"knife.offset=" + offset, "knife.overcut=3"});
        Plot plot;
        plot.passes.push_back(
            {.strokes = {outline({{10, 10}, {20, 20}}), polyline({{30, 10}, {30, 20}})}});
        const Cuts cuts = cut_by({"overcut", machine, plot});
        REQUIRE(cuts.size() == 2);
        CHECK(distance(finish(cuts[0]), point_along(plot.passes[0].strokes[0], 3)) <= true_cut);
        CHECK(distance(finish(cuts[1]), Point{30, 20}) <= true_cut);
    }
}

TEST_CASE("a file holds the swivels, and leaves the blade ready for the next file") {
    for (const auto& [name, format] : {std::pair{"grbl-z", Format::gcode},
                                       {"marlin", Format::gcode},
                                       {"hp7475a", Format::hpgl},
                                       {"plotline-uno", Format::steps}}) {
        CAPTURE(std::string(name));
        std::ostringstream file;
        write_output(file, cutting(name), format, false);
        const Job job =
            prepare({"file", file.str(), format}, options_for(name, {}), {Mode::Kind::plot}).job;
        REQUIRE(job.program);
        test::Trial trial(pairing_for(job), job.plot);
        trial.job = job;
        REQUIRE(trial.attempt() == test::Ending::finished);
        trial.checkpoint = {};
        REQUIRE(trial.attempt() == test::Ending::finished);
        CHECK(cut_in(trial).size() == 10);
        CHECK(test::ink_distance(cut_in(trial), outline_on(name)) <= true_cut);
    }
}

TEST_CASE("copies and grids are cut as true as one shape") {
    Options options = options_for("axidraw-v3", {});
    set_option(options, "copies", "2");
    set_option(options, "grid", "2x1");
    set_option(options, "paper", "120x60mm");
    const Job job = prepare({"cut.svg", sticker}, options, {Mode::Kind::plot}).job;
    test::Trial trial(pairing_for(job), job.plot);
    trial.job = job;
    REQUIRE(trial.attempt() == test::Ending::finished);
    CHECK(cut_in(trial).size() == 20);
    CHECK(test::ink_distance(cut_in(trial), test::all_strokes(job.plot)) <= true_cut);
}

TEST_CASE("a shape at the very edge of the bed moves in, so that the swivels stay on it") {
    for (const std::string name : cutters) {
        CAPTURE(name);
        const Job job = cutting(name, {}, page_outline).job;
        CHECK(test::ink_distance(cut_by(job), Cuts{outline(job.plot.sheet)}) <= true_cut);
    }
    CHECK_THROWS_AS(cutting("grbl-z", {"travel.width=9.5"}, page_outline), InputError);
}

TEST_CASE("a colour that is cut out before another inside it is warned of") {
    const auto warnings_with_hole = [](const std::string& centre) {
        return cutting("grbl-z", {},
                       R"(<svg width="40mm" height="40mm" viewBox="0 0 40 40" fill="none">
                              <path d="M5 5H35L5 35Z" stroke="black"/><circle r="2" stroke="red" )" +
                           centre + "/></svg>")
            .warnings;
    };
    CHECK_SAYS(warnings_with_hole(R"(cx="12" cy="12")").at(0).message(), "--pens one");
    CHECK(warnings_with_hole(R"(cx="30" cy="30")").empty());
}

TEST_CASE("a blade that spins almost on the spot stays there, on a machine that has no arcs") {
    const Machine machine = load_machine("grbl-z", {"knife.offset=0.5", "gcode.arcs=false"});
    const Point corners[] = {{10, 10}, {10.02, 10}, {10.01, 10.017}};
    std::vector<Point> points(10);
    for (std::size_t i = 0; i < points.size(); ++i) points[i] = corners[i % 3];
    Plot plot;
    plot.passes.push_back({.strokes = {polyline(points)}});
    CHECK(test::ink_distance(cut_by({"spin", machine, plot}), test::all_strokes(plot)) <= true_cut);
}

TEST_CASE("a precut brings round a blade that points anywhere") {
    const Job job = cutting("grbl-z", {"knife.precut=always"}).job;
    const Cuts outline = outline_on("grbl-z");
    for (const std::string angle : {"90", "180", "225", "270"}) {
        const Cuts cuts = cut_by(job, {"blade-angle=" + angle});
        CHECK(job.plot.sheet.contains(bounds(cuts)));
        CHECK(test::ink_distance(without_precuts(cuts, outline), outline) <= true_cut);
    }
    const Prepared full = cutting("grbl-z", {"knife.precut=always"}, page_outline);
    CHECK_SAYS(full.warnings.at(0).text, "no corner of the sheet is free");
    CHECK(stroke_count(full.job.plot) == 1);
}

TEST_CASE("a pause leaves the cut true, and makes no precut") {
    for (const std::string name : cutters) {
        const Prepared prepared = cutting(name);
        const Cuts outline = outline_on(name);
        for (int step = 1; step < 12; ++step) {
            INFO(name, " at ", step, " twelfths");
            test::Trial trial(pairing_for(prepared.job), prepared.job.plot);
            const Time at = from_seconds(prepared.timeline.total * step / 12);
            REQUIRE(trial.attempt({.request = Request::pause, .request_at = at}) ==
                    test::Ending::finished);
            CHECK(test::ink_distance(cut_in(trial), outline) <= true_cut);
        }
    }
}

TEST_CASE("a cut is resumed true after a kill, wherever the blade then points") {
    const auto error_after_kill = [](const std::string& name, const Keys& keys, int eighths) {
        const Job job = cutting(name, keys).job;
        const sim::Faults build = link::built_as_described(job.machine);
        test::Trial whole(pairing_for(job), job.plot, build);
        REQUIRE(whole.attempt() == test::Ending::finished);
        test::Trial trial(pairing_for(job), job.plot, build);
        REQUIRE(trial.attempt({.killed_after_writes = whole.writes * eighths / 8}) ==
                test::Ending::killed);
        trial.simulator.settle();
        if (trial.checkpoint.passes_announced > 0) {
            trial.simulator.carriage().turn_blade_to(45.0 * eighths);
        }
        REQUIRE(trial.attempt() == test::Ending::finished);
        const Cuts outline = test::all_strokes(job.plot);
        return test::ink_distance(without_precuts(cut_in(trial), outline), outline);
    };
    for (const std::string name : cutters) {
        for (int eighths = 3; eighths < 8; ++eighths) {
            INFO(name, " at ", eighths, " eighths");
            CHECK(error_after_kill(name, {}, eighths) <= true_cut);
        }
    }
    CHECK(error_after_kill("grbl-z", {"travel.backlash=0.4", "travel.skew=1"}, 5) <= true_cut);
    CHECK(error_after_kill("grbl-z", {"knife.precut=never"}, 5) > true_cut);
}
