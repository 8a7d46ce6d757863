#include <doctest/doctest.h>

#include <sstream>

#include "common/machine/profile.hpp"
#include "firmware-sim/dialects/dialects.hpp"
#include "host/link/simulated_link.hpp"
#include "host/machines/hpgl/family.hpp"
#include "tests/support/contract.hpp"
#include "tests/support/ink.hpp"
#include "tests/support/random.hpp"
#include "tests/support/trial.hpp"

namespace plotline::test {
namespace {

using namespace std::chrono_literals;

Pairing hpgl_pairing(const std::string& name, const std::vector<std::string>& changes = {}) {
    return {load_machine(name, changes), machines::hpgl::make_driver, sim::make_hpgl_controller,
            0.05};
}

Pairing replaying(Pairing pairing) {
    pairing.make_program = [machine = pairing.machine](const Plot& plot) {
        std::ostringstream file;
        machines::hpgl::write_plot(file, plot, machine, 0.05);
        Warnings warnings;
        return machines::hpgl::read_program(file.str(), "test.hpgl", machine, warnings)
            .program.value();
    };
    return pairing;
}

/// Long lines and tight curves, so that the motors and the serial line each set the pace in turn.
Plot scribble(int pens) {
    Random random(1);
    Plot plot;
    for (int pen = 0; pen < pens; ++pen) {
        Pass& pass = plot.passes.emplace_back(Pass{{std::to_string(pen), black}});
        pass.strokes.push_back(outline({{1, 1}, {250, 180}}));
        for (int i = 0; i < 8; ++i) {
            pass.strokes.push_back(random.path(random.point({{60, 60}, {200, 120}}), 3, 4));
        }
    }
    return plot;
}

void use_file(Trial& trial, std::string_view file) {
    Warnings warnings;
    auto [plot, program] =
        machines::hpgl::read_program(file, "test.hpgl", trial.job.machine, warnings);
    trial.job.plot = plot;
    trial.job.program = program;
}

TEST_CASE("every HP-GL profile plots with every handshake, in the time foretold") {
    for (const char* name : {"hp7475a", "hp7470a", "roland-dxy", "hpgl-cutter"}) {
        for (const std::string flow : {"none", "xonxoff", "hardware"}) {
            INFO(std::string(name), " ", flow);
            const Pairing pairing = hpgl_pairing(name, {"serial.flow=" + flow});
            const Plot plot = scribble(std::min(pairing.machine.pen.slots, 3));
            check_plain_plot(pairing, plot, machines::hpgl::estimate(plot, pairing.machine).total);
        }
    }
}

TEST_CASE("the forecast holds at other speeds, and for a replayed file") {
    const Plot plot = scribble(2);
    for (const char* change : {"motion.draw_speed=40", "motion.draw_speed=21", "serial.baud=1200",
                               "serial.baud=115200"}) {
        INFO(std::string(change));
        const Pairing pairing = replaying(hpgl_pairing("hp7470a", {change}));
        const Timeline timeline =
            machines::hpgl::estimate(pairing.make_program(plot), pairing.machine);
        CHECK(timeline.stroke_ends.size() == stroke_count(plot));
        check_plain_plot(pairing, plot, timeline.total);
    }
}

TEST_CASE("an HP-GL plot can be paused, halted or killed at any moment") {
    for (const Pairing& pairing :
         {hpgl_pairing("hp7470a"),
          hpgl_pairing("hp7475a", {"motion.draw_speed=10", "serial.flow=xonxoff"}),
          replaying(hpgl_pairing("hp7470a")), hpgl_pairing("hpgl-cutter")}) {
        INFO(pairing.machine.name, pairing.make_program ? " replaying" : "");
        check_pauses(pairing);
        check_halts(pairing);
        check_kills(pairing);
    }
}

TEST_CASE("no fault hangs an HP-GL plot or lets it pass as done") {
    check_faults(hpgl_pairing("hp7470a"), Checksums::absent);
}

TEST_CASE("late replies, a short stall and noise change no ink") {
    for (const char* name : {"hp7475a", "roland-dxy"}) {
        check_recovers(hpgl_pairing(name), scribble(1),
                       sim::parse_faults({"late-reply=0.05", "stall=2:4", "noise=100"}, 1));
    }
}

TEST_CASE("the host waits while VIEW is pressed") {
    Trial trial(hpgl_pairing("hp7475a"), scribble(1), sim::parse_faults({"button=4"}, 1));
    REQUIRE(trial.attempt() == Ending::finished);
    trial.check_ink();
}

TEST_CASE("no handshake cuts the host off from a paused plotter with a small buffer") {
    for (const std::string flow : {"xonxoff", "hardware"}) {
        const Pairing pairing = hpgl_pairing("hp7470a", {"serial.flow=" + flow});
        const Path circle{{circular_arc({150, 100}, {100, 100}, 6)}};
        for (int moment = 0; moment < 20; ++moment) {
            const std::string press = "button=" + std::to_string(1 + 0.02 * moment);
            Trial trial(pairing, {{}, white, {{.strokes = {circle}}}},
                        sim::parse_faults({press}, 1));
            REQUIRE_MESSAGE(trial.attempt() == Ending::finished, trial.last_error);
        }
    }
}

/// A driver, and a plotter that may be built to another profile.
struct Desk {
    Desk(const Machine& profile, const Machine& build)
        : plotter(build, sim::make_hpgl_controller),
          link(plotter),
          driver(machines::hpgl::make_driver(link, profile)) {}
    explicit Desk(const Machine& machine) : Desk(machine, machine) {}

    sim::Simulator plotter;
    link::SimulatedLink link;
    std::unique_ptr<machines::Driver> driver;
};

TEST_CASE("a plotter that is paused from the start is named within seconds") {
    Desk desk(load_machine("hp7475a"));
    desk.plotter.controller().press_button();
    CHECK_THROWS_WITH_AS(desk.driver->connect(machines::unobserved()), "the plotter is paused",
                         DeviceError);
}

TEST_CASE("axes that were left turned mislead neither the position nor the limits") {
    Desk desk(load_machine("hp7475a"));
    desk.plotter.send("PU400,800;RO90;");
    desk.plotter.settle();
    const DeviceInfo device = desk.driver->connect(machines::unobserved());
    CHECK(distance(device.position, Point{10, 20}) < 0.001);
    CHECK(device.warnings.empty());
}

TEST_CASE("stopping in the middle of a reply leaves the replies in step") {
    Desk desk(load_machine("hp7475a"));
    desk.driver->connect(machines::unobserved());
    desk.plotter.send("OI;");
    desk.plotter.run_until(desk.plotter.now() + 4ms);
    CHECK(desk.driver->make_safe());
}

TEST_CASE("each plotter of the DXY family is known, and another is warned of") {
    const auto warnings = [](const std::string& model) {
        Desk desk(load_machine("roland-dxy"), load_machine("roland-dxy", {"hpgl.model=" + model}));
        return desk.driver->connect(machines::unobserved()).warnings.size();
    };
    CHECK(warnings("DXY-1100") == 0);
    CHECK(warnings("DXY-990") == 1);
}

TEST_CASE("naming a sheet changes the plotter's, but not from US to metric") {
    const Machine a3 = load_machine("hp7475a", {"hpgl.sheet=a3"});
    const auto go_to_far_corner = [&](const char* sheet) {
        Desk desk(a3, load_machine("hp7475a", {sheet}));
        machines::RequestsOnly nobody;
        desk.driver->connect(machines::unobserved());
        desk.driver->wake();
        return desk.driver->travel_to(a3.travel.size, nobody);
    };
    CHECK(go_to_far_corner("hpgl.sheet=a4"));
    CHECK_THROWS_WITH_AS(go_to_far_corner("hpgl.sheet=letter"), doctest::Contains("416 x 259 mm"),
                         DeviceError);
}

TEST_CASE("with its true units, the 7475A reaches what its manual says") {
    const Machine machine = load_machine("hp7475a", {"hpgl.sheet=a3", "motors.steps_per_mm=40.2"});
    CHECK(distance(machine.travel.size, Point{401.9, 274.6}) < 0.05);
}

TEST_CASE("settings that a plotter would pass over do not stop a replayed file") {
    Trial trial(hpgl_pairing("hp7470a"), scribble(1));
    use_file(trial, "SP1;CS5;PD9000,0;PU;VS200;VS100;VS-1;LT300;SL-999;SI0,0;LBa\x03PD9000,40;");
    REQUIRE_MESSAGE(trial.attempt() == Ending::finished, trial.last_error);
    trial.check_ink();
}

TEST_CASE("a raised lever and a restart are named") {
    for (const auto& [fault, words] : {std::pair{"alarm=4", "lever"}, {"reset=4", "plotter has"}}) {
        Trial trial(hpgl_pairing("hp7475a"), scribble(1), sim::parse_faults({fault}, 1));
        CHECK(trial.attempt() == Ending::fault);
        CHECK_MESSAGE(trial.last_error.find(words) != std::string::npos, trial.last_error);
    }
}

TEST_CASE("each pass is drawn with the pen of its slot") {
    Trial trial(hpgl_pairing("hp7470a"), scribble(3));
    REQUIRE(trial.attempt() == Ending::finished);
    const std::vector<sim::Trace> traces = trial.simulator.carriage().traces();
    REQUIRE(traces.size() == 27);
    CHECK(std::array{traces[0].pen, traces[9].pen, traces[18].pen} == std::array{1, 2, 1});
    CHECK(trial.waits.size() == 1);
}

TEST_CASE("a plot that the plotter's own sheet would clip is refused before any ink") {
    Pairing pairing = hpgl_pairing("hp7475a");
    pairing.make_controller = [](const Machine& /*large*/, sim::Carriage& carriage) {
        return sim::make_hpgl_controller(load_machine("hp7475a", {"hpgl.sheet=a4"}), carriage);
    };
    Trial trial(pairing, {{}, white, {{.strokes = {polyline({{10, 10}, {300, 10}})}}}});
    CHECK(trial.attempt() == Ending::fault);
    CHECK(trial.last_error.find("276 x 193 mm") != std::string::npos);
    CHECK(trial.simulator.carriage().traces().empty());
}

TEST_CASE("a replayed file draws what the plotter makes of the file itself") {
    const std::string file =
        "IN;IP0,0,4000,4000;SC0,100,0,100;SP2;PA50,50;CI20;pd;pr10,0,0,10;AR-10,0,90;PU;"
        "SP1;PA10,10;EA30,20;SI0.2,0.3;LBHello\x03SP0;";
    const Pairing pairing = hpgl_pairing("hp7475a");
    sim::Simulator direct(pairing.machine, pairing.make_controller);
    direct.open_port(true);
    direct.send(file);
    direct.settle();

    Trial trial(pairing, small_plot(pairing.machine));
    use_file(trial, file);
    REQUIRE_MESSAGE(trial.attempt({Request::pause, 1s}) == Ending::finished, trial.last_error);
    CHECK(trial.job.program->bytes.find("LBHel") != std::string::npos);
    CHECK(trial.simulator.carriage().traces().front().pen == 2);
    trial.job.plot.passes = {{.strokes = link::ink_of(direct.carriage())}};
    trial.check_ink();
}

TEST_CASE("labels and line types come out alike from the reader, the plotter and a replay") {
    const std::string file =
        "IN;IP0,0,9000,7000;SP1;PU900,900;SI0.3,0.5;LBAb "
        "1\r\ngW\b/\x03SL0.3;DI3,1;CP1,-2;SR1,2;LBslant\x03"
        "SI-0.3,0.4;DR;PU4000,3000;LBback\x03"
        "DF;CA2;LBe\x0e^[\x0f^\x03LT4,3;PU0,4000;"
        "PD3000,4000,3000,5000;LT1,1;PD0,5000;PU;LT6;PU6000,2000;CI900,10;LT0;PD6000,10;PU;";
    const Pairing pairing = hpgl_pairing("hp7475a");
    sim::Simulator direct(pairing.machine, pairing.make_controller);
    direct.open_port(true);
    direct.send(file);
    direct.settle();
    for (Time pause = 0s; pause < 9s; pause += 1300ms) {
        Trial trial(pairing, small_plot(pairing.machine));
        use_file(trial, file);
        CHECK(ink_distance(all_strokes(trial.job.plot), link::ink_of(direct.carriage())) < 0.06);
        REQUIRE_MESSAGE(trial.attempt({Request::pause, pause}) == Ending::finished,
                        trial.last_error);
        trial.check_ink();
        CHECK(trial.redrawn_mm() < 1);
    }
}

TEST_CASE("the forecast holds for a file of labels, which a cutter is sent as lines") {
    for (const std::string profile : {"hp7475a", "hpgl-cutter"}) {
        Trial trial(hpgl_pairing(profile), scribble(1));
        use_file(trial, "SP1;PU400,400;SI0.4,0.6;LBThe quick brown fox\x03");
        CHECK((trial.job.program->bytes.find("LB") == std::string::npos) == (profile != "hp7475a"));
        const Timeline timeline = machines::hpgl::estimate(*trial.job.program, trial.job.machine);
        CHECK(timeline.stroke_ends.size() == stroke_count(trial.job.plot));
        REQUIRE(trial.attempt() == Ending::finished);
        trial.check_ink();
        CHECK(trial.simulator.carriage().report().seconds ==
              doctest::Approx(timeline.total).epsilon(0.1));
    }
}

TEST_CASE("a cutter waits at each pen change of a replayed file") {
    Trial trial(hpgl_pairing("hpgl-cutter"), scribble(1));
    use_file(trial, "SP1;PU40,40;PD400,40;PU;SP2;PU40,80;PD400,80;PU;SP1;PU40,120;PD400,120;");
    REQUIRE(trial.attempt() == Ending::finished);
    CHECK(trial.waits.size() == 2);
    trial.check_ink();
}

TEST_CASE("no pause hides a pen change") {
    for (Time at = 0s; at < 1500ms; at += 50ms) {
        Trial trial(hpgl_pairing("hp7475a", {"pen.slots=1"}), scribble(1));
        use_file(trial, "SP1;PU40,40;PD9000,40;PU;SP2;PU40,80;PD400,80;");
        REQUIRE(trial.attempt({Request::pause, at}) == Ending::finished);
        CHECK(std::count_if(trial.waits.begin(), trial.waits.end(), [](const Wait& wait) {
                  return wait.reason == Wait::Reason::pen_change;
              }) == 1);
    }
}

}  // namespace
}  // namespace plotline::test
