// Machines that are not square, tight and cornered at zero: where the pen went on each family.
#include <sstream>

#include "common/machine/profile.hpp"
#include "firmware-sim/dialects/dialects.hpp"
#include "host/link/simulated_link.hpp"
#include "host/machines/correction.hpp"
#include "host/machines/families.hpp"
#include "plotline/dry_run.hpp"
#include "plotline/output.hpp"
#include "tests/support/errors.hpp"
#include "tests/support/ink.hpp"
#include "tests/support/trial.hpp"

using namespace plotline;
using namespace std::chrono_literals;

namespace {

using Changes = std::vector<std::string>;

constexpr const char* one_of_each_family[] = {"plotline-uno", "grbl-z", "marlin", "axidraw-v3",
                                              "hp7475a"};

Changes corrections() {
    return {"travel.backlash=[0.5, 0.8]", "travel.skew=1.5", "travel.scale=[1.04, 0.97]",
            "pen.offset=[-1, 1.5]"};
}

sim::Faults bad_build() {
    return sim::parse_faults({"backlash=0.5:0.8", "skew=1.5", "scale=1.04:0.97"}, 1);
}

test::Pairing changed(const std::string& name, const Changes& changes) {
    return {load_machine(name, changes), machines::make_driver, sim::make_controller};
}

/// The small plot, and a second pen that starts within the play of where the first one ends.
Plot two_pen_plot(const Machine& machine) {
    Plot plot = test::small_plot(machine);
    const Point end = finish(plot.passes[0].strokes.back());
    plot.passes.push_back({.pen = {"red"},
                           .strokes = {polyline({end + Point{-0.3, 0.3}, end + Point{-4, 3}}),
                                       polyline({end + Point{-3.8, 2.8}, end + Point{-8, 2.8}})}});
    for (Pass& pass : plot.passes) {
        for (Path& stroke : pass.strokes) {
            transform(stroke, Affine::translation(machine.travel.inwards() * 5));
        }
    }
    return plot;
}

double ink_error(test::Trial& trial, const Plot& wanted) {
    trial.simulator.settle();
    return test::ink_distance(link::ink_of(trial.simulator.carriage()), test::all_strokes(wanted));
}

std::string file_for(const Plot& plot, const Machine& machine, Format format) {
    std::ostringstream out;
    write_output(out, {.job = {"plot", machine, plot}, .tolerance = 0.02}, format, false);
    return out.str();
}

Prepared prepared_square(const std::string& name, const Changes& changes) {
    Options options;
    options.machine = name;
    options.machine_changes = changes;
    return prepare({"square.svg", R"(<svg width="40mm" height="20mm" viewBox="0 0 40 20">
                        <path d="M0 0H40V20H0Z" fill="none" stroke="black"/></svg>)"},
                   options, {Mode::Kind::simulate});
}

void check_inked(const Prepared& prepared, const Box& box) {
    const sim::Report report = dry_run(prepared.job).report;
    CHECK(report.breaches.empty());
    CHECK(distance(report.ink_bounds.min, box.min) < 0.05);
    CHECK(distance(report.ink_bounds.max, box.max) < 0.05);
}

Point carriage_of(test::Trial& trial) {
    trial.simulator.settle();
    return trial.job.machine.travel.to_bed()(trial.simulator.carriage().position());
}

}  // namespace

TEST_CASE("corrections cancel the faults of a machine's build, and are in its estimate") {
    for (const char* name : one_of_each_family) {
        CAPTURE(std::string(name));
        const test::Pairing pairing = changed(name, corrections());
        const Plot plot = two_pen_plot(pairing.machine);
        test::Trial trial(pairing, plot, bad_build());
        REQUIRE(trial.attempt() == test::Ending::finished);
        trial.check_ink();
        CHECK(trial.simulator.carriage().report().breaches.empty());

        const Job job{"small", pairing.machine, test::small_plot(pairing.machine)};
        const double seconds = dry_run(job).report.seconds;
        CHECK(machines::timeline(job).total == doctest::Approx(seconds).epsilon(0.04));

        test::Trial uncorrected(changed(name, {}), plot, bad_build());
        REQUIRE(uncorrected.attempt() == test::Ending::finished);
        CHECK(ink_error(uncorrected, plot) > 0.4);
    }
}

TEST_CASE("corrections hold across a pause, a stop and a restart of the controller") {
    for (const char* name : one_of_each_family) {
        const test::Pairing pairing = changed(name, corrections());
        const Plot plot = two_pen_plot(pairing.machine);
        const Time duration = from_seconds(machines::timeline(plot, pairing.machine).total);
        for (int step = 1; step < 10; ++step) {
            INFO(std::string(name), " at ", step, " tenths");
            test::Trial trial(pairing, plot, bad_build());
            const Answer answer{step % 3 == 0 ? Answer::Kind::proceed : Answer::Kind::stop};
            auto ending = trial.attempt(
                {.request = Request::pause, .request_at = duration * step / 10, .answer = answer});
            if (ending == test::Ending::stopped) {
                ending = trial.attempt({.dtr_rises = step % 3 == 1});
            }
            REQUIRE(ending == test::Ending::finished);
            trial.check_ink();
            CHECK(trial.redrawn_mm() < 1);
        }
    }
}

TEST_CASE("a corrected plot is resumed in its place after its host is killed") {
    for (const char* name : one_of_each_family) {
        const test::Pairing pairing = changed(name, corrections());
        const Plot plot = two_pen_plot(pairing.machine);
        test::Trial whole(pairing, plot, bad_build());
        REQUIRE(whole.attempt() == test::Ending::finished);
        for (std::size_t step = 3; step < 8; ++step) {
            INFO(std::string(name), " at ", step, " eighths");
            test::Trial trial(pairing, plot, bad_build());
            REQUIRE(trial.attempt({.killed_after_writes = whole.writes * step / 8}) ==
                    test::Ending::killed);
            trial.simulator.settle();
            REQUIRE(trial.attempt() == test::Ending::finished);
            trial.check_ink();
        }
    }
}

TEST_CASE("low hops keep the corrections and the parking, in a plot, across a stop and in a file") {
    struct Case {
        std::string name, clear, parked;
        std::optional<Format> format = {};
    };
    for (const Case& one : std::vector<Case>{{"grbl-z", "1.5", "30", Format::gcode},
                                             {"marlin", "50", "120", Format::gcode},
                                             {"plotline-uno", "1460", "1900", Format::steps},
                                             {"axidraw-v3", "42", "90"}}) {
        CAPTURE(one.name);
        Options options;
        options.machine = one.name;
        Changes& changes = options.machine_changes = corrections();
        changes.insert(changes.end(), {"park.position=[60, 50]", "park.pen_change=[70, 150]",
                                       "park.height=" + one.parked, "pen.short_hop=4"});
        const Machine full_lifts = load_machine(one.name, changes);
        changes.push_back("pen.clear=" + one.clear);
        const test::Pairing pairing = changed(one.name, changes);
        const Plot plot = two_pen_plot(pairing.machine);
        const double seconds = machines::timeline(plot, pairing.machine).total;
        CHECK(seconds < machines::timeline(plot, full_lifts).total);

        const auto check_end = [&](test::Trial& trial) {
            CHECK(ink_error(trial, plot) < 0.08);
            CHECK(trial.simulator.carriage().report().breaches.empty());
            CHECK(distance(carriage_of(trial), Point{60, 50}) < 0.05);
        };
        for (int step = 1; step < 6; ++step) {
            CAPTURE(step);
            test::Trial trial(pairing, plot, bad_build());
            const Answer answer{step % 2 == 0 ? Answer::Kind::proceed : Answer::Kind::stop};
            auto ending = trial.attempt({.request = Request::pause,
                                         .request_at = from_seconds(seconds * step / 6),
                                         .answer = answer});
            if (ending == test::Ending::stopped) ending = trial.attempt();
            REQUIRE(ending == test::Ending::finished);
            check_end(trial);
        }
        if (!one.format) continue;
        test::Trial trial(pairing, plot, bad_build());
        const Input file{"file", file_for(plot, pairing.machine, *one.format), *one.format};
        trial.job = prepare(file, options, {Mode::Kind::plot}).job;
        REQUIRE(trial.job.program);
        REQUIRE(trial.attempt() == test::Ending::finished);
        check_end(trial);
    }
}

TEST_CASE("a file holds the corrections and the parking place") {
    for (const auto& [name, format] : {std::pair{"grbl-z", Format::gcode},
                                       {"marlin", Format::gcode},
                                       {"hp7475a", Format::hpgl},
                                       {"plotline-uno", Format::steps}}) {
        CAPTURE(std::string(name));
        Options options;
        options.machine = name;
        options.machine_changes = corrections();
        options.machine_changes.emplace_back("park.position=[60, 50]");
        const test::Pairing pairing = changed(name, options.machine_changes);
        const Plot plot = two_pen_plot(pairing.machine);
        const Input file{"file", file_for(plot, pairing.machine, format), format};
        test::Trial trial(pairing, plot, bad_build());
        trial.job = prepare(file, options, {Mode::Kind::plot}).job;
        REQUIRE(trial.job.program);
        REQUIRE(trial.attempt() == test::Ending::finished);
        CHECK(ink_error(trial, plot) < 0.08);
        CHECK(distance(carriage_of(trial), Point{60, 50}) < 0.05);
    }
}

TEST_CASE("a job warns of swapped heights, and of a foreign file that goes uncorrected") {
    CHECK_SAYS(prepared_square("grbl-z", {"pen.up=0", "pen.down=5"}).warnings.at(0).message(),
               "--pen-up 5 --pen-down 0");
    const Prepared square = prepared_square("grbl-z", {"travel.backlash=0.3"});
    CHECK(square.warnings.empty());
    Options options;
    options.machine = "grbl-z";
    options.machine_changes = {"travel.backlash=0.3"};
    const std::string own = file_for(square.job.plot, square.job.machine, Format::gcode);
    const auto warns = [&](const std::string& file) {
        const Warnings warnings = prepare({"a.gcode", file}, options, {Mode::Kind::plot}).warnings;
        return std::ranges::any_of(warnings, [](const Warning& warning) {
            return warning.text.find("sent as it is") != std::string::npos;
        });
    };
    CHECK(prepare({"a.gcode", own}, options, {Mode::Kind::plot}).warnings.empty());
    CHECK(warns(own.substr(own.find('\n'))));
}

TEST_CASE("a position in a corrected plot names the same ink, and rounding takes up no play") {
    const Machine machine = load_machine("grbl-z", {"travel.backlash=1"});
    const Plot plot{.passes = {{.strokes = {polyline({{10, 10}, {20, 10 - 1e-9}, {15, 10}})}}}};
    const machines::Correction correction(plot, machine);
    CHECK(draw_length(correction.plot()) == doctest::Approx(16));
    CHECK(correction.to_drawing({0, 10.5}).along == doctest::Approx(10));
    CHECK(correction.to_carriage({0, 12}).along == doctest::Approx(13));
    CHECK(correction.to_drawing({1, 0}) == PlotPosition{1, 0});
}

TEST_CASE("a sheet lies at the origin, round a central one, or where the profile puts it") {
    check_inked(prepared_square("grbl-z", {"travel.origin=center"}), {{190, 138.5}, {230, 158.5}});
    check_inked(prepared_square("grbl-z", {"travel.origin=center", "travel.homing=true"}),
                {{190, 138.5}, {230, 158.5}});
    check_inked(prepared_square("marlin", {"travel.origin=[10, 5]"}), {{10, 5}, {50, 25}});
    check_inked(prepared_square("axidraw-v3", {"travel.sheet=[30, 40]"}), {{30, 40}, {70, 60}});
    check_inked(prepared_square("marlin", {"pen.offset=[-35, 10]"}), {{0, 10}, {40, 30}});
    check_inked(prepared_square("marlin", {"pen.offset=[-35, 10]", "travel.sheet=upper-right"}),
                {{225, 200}, {265, 220}});
    CHECK_SAYS(
        test::error_from<InputError>([] {
            return prepared_square("marlin", {"pen.offset=[-35, 0]", "travel.sheet=[250, 0]"});
        }),
        "past the right edge of the 265");
}

TEST_CASE("redrawn G-code keeps its zero at the machine's origin, wherever sheets lie") {
    Options options;
    options.machine = "axidraw-v3";
    options.machine_changes = {"travel.origin=[10, 5]", "travel.sheet=[30, 40]"};
    const Input file{"a.gcode", "G0 Z5\nG0 X10 Y10\nG1 Z0 F500\nG1 X20 Y30\nG0 Z5\n"};
    const Box with_sheet = bounds(prepare(file, options, {Mode::Kind::simulate}).job.plot);
    options.machine_changes.pop_back();
    CHECK(bounds(prepare(file, options, {Mode::Kind::simulate}).job.plot) == with_sheet);
    options.machine = "grbl-z";
    options.route.min_length = 0.01;
    const Job job = prepare(file, options, {Mode::Kind::simulate}).job;
    CHECK_FALSE(job.program);
    CHECK(distance(bounds(job.plot).min, Point{20, 15}) < 1e-6);
}

TEST_CASE("the carriage parks where the profile says, or stays where the ink ends") {
    for (const char* name : one_of_each_family) {
        CAPTURE(std::string(name));
        const test::Pairing pairing =
            changed(name, {"park.position=none", "park.pen_change=[70, 150]", "pen.slots=1"});
        const Plot plot = two_pen_plot(pairing.machine);
        test::Trial trial(pairing, plot);
        REQUIRE(trial.attempt({.answer = {Answer::Kind::stop}}) == test::Ending::stopped);
        CHECK(distance(carriage_of(trial), Point{70, 150}) < 0.05);
        CHECK_FALSE(trial.checkpoint.parked);
        REQUIRE(trial.attempt() == test::Ending::finished);
        CHECK_FALSE(trial.asked_for_origin);
        trial.check_ink();
        CHECK(distance(carriage_of(trial), finish(plot.passes[1].strokes[1])) < 0.05);
    }
}

TEST_CASE("the pen rises to its parking height before it leaves, and sinks once it is back") {
    const Machine machine = load_machine("grbl-z", {"park.height=30", "park.position=[5, 90]"});
    const Plot plot{.passes = {{.pen = {"a"}, .strokes = {polyline({{10, 10}, {20, 10}})}},
                               {.pen = {"b"}, .strokes = {polyline({{10, 20}, {20, 20}})}}}};
    const std::string file = file_for(plot, machine, Format::gcode);
    CHECK_SAYS(file, "Z30\nG0 X5 Y90\n; pen 2");
    CHECK_SAYS(file, "X10 Y20\nZ5\n");
    CHECK(file.ends_with("Z30\nG0 X5 Y90\n"));

    const Job job{"two", machine, plot};
    const Job low{"two", load_machine("grbl-z", {"park.position=[5, 90]"}), plot};
    const double extra = dry_run(job).report.seconds - dry_run(low).report.seconds;
    CHECK(extra >= 2 * 25 / machine.gcode.z_speed);
    CHECK(machines::timeline(job).total - machines::timeline(low).total ==
          doctest::Approx(extra).epsilon(0.1));
}

TEST_CASE("a file for a printer or a wall plotter has no arcs, and reads back with its pens") {
    for (const std::string name : {"ender-3", "prusa-mk3", "klipper", "makelangelo-5"}) {
        CAPTURE(name);
        const Machine machine = load_machine(name);
        const Plot plot = two_pen_plot(machine);
        const std::string file = file_for(plot, machine, Format::gcode);
        CHECK(file.find("\nG2 ") == std::string::npos);
        CHECK(file.find("\nG3 ") == std::string::npos);
        if (machine.gcode.lift == GcodeSettings::Lift::z) {
            CHECK(file.rfind("G0 Z20") > file.rfind("G1 "));
            CHECK(file.find("G0 Z") < file.find("G28"));
        }
        Options options;
        options.machine = name;
        const Prepared again = prepare({"a.gcode", file}, options, {Mode::Kind::simulate});
        CHECK(again.job.plot.passes.size() == 2);
        check_inked(again, bounds(plot));
    }
}

TEST_CASE("a dry run follows pen commands that only the machine's own firmware knows") {
    const auto draws = [](const std::string& name, const std::string& up, const std::string& down,
                          const std::string& more = "park.position=origin") {
        CAPTURE(up);
        const Prepared square =
            prepared_square(name, {"gcode.pen_up=" + up, "gcode.pen_down=" + down, more});
        CHECK(dry_run(square.job).report.draw_mm == doctest::Approx(120).epsilon(0.001));
    };
    draws("marlin", "PEN_UP", "PEN_DOWN");
    draws("marlin", "UP", "DN");
    draws("marlin", R"(["WAKE", "PEN H={height}", "G4 P50"])",
          R"(["WAKE", "PEN H={height}", "G4 P90"])", "park.height=150");
    draws("grbl-servo", "M62 P0", "M63 P0");
    draws("grbl-servo", "$Macros/Run=0", "$Macros/Run=1");
    draws("grbl-z", R"(["G91", "G0 Z3", "G90"])", R"(["G91", "G0 Z-3", "G90"])");
}

TEST_CASE("a dry run that draws nothing is an error") {
    const Prepared square =
        prepared_square("marlin", {"gcode.pen_up=G4 P1", "gcode.pen_down=G4 P2"});
    CHECK_SAYS(test::error_from<InputError>([&] { return dry_run(square.job); }), "drew nothing");
}
