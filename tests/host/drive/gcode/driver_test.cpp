#include <doctest/doctest.h>

#include "host/dry_run/simulated_link.hpp"
#include "host/read/gcode/gcode.hpp"
#include "tests/host/drive/gcode/pairings.hpp"
#include "tests/support/trial.hpp"

namespace plotline::test {
namespace {

using namespace std::chrono_literals;

bool mentions(const std::string& text, std::string_view part) {
    return text.find(part) != std::string::npos;
}

/// Another program has been at the board, and left it as these lines do.
void prepare(sim::Simulator& simulator, const std::vector<std::string>& lines) {
    simulator.open_port(true);
    simulator.settle();
    for (const std::string& line : lines) {
        simulator.send(line);
        simulator.settle();
    }
    simulator.close_port();
}

/// Opening the port does not restart it.
Pairing steady(const std::string& profile, std::vector<std::string> changes = {}) {
    changes.emplace_back("gcode.reset_on_open=false");
    return gcode_pairing(profile, changes);
}

drive::Greeting greet(const Pairing& pairing, sim::Simulator& simulator) {
    dry_run::SimulatedLink link(simulator, false);
    return pairing.make_driver(link, pairing.machine)->connect();
}

void finish_cleanly(Trial& trial, const Script& script = {}) {
    const Ending ending = trial.attempt(script);
    REQUIRE_MESSAGE(ending == Ending::finished, trial.last_error);
    trial.check_ink();
    CHECK(trial.simulator.carriage().report().breaches.empty());
}

TEST_CASE("connecting names the firmware, finds nothing wrong with it, and moves nothing") {
    for (const auto& [profile, identity] :
         std::vector<std::pair<std::string, std::string>>{{"grbl-z", "Grbl 1.1h"},
                                                          {"grbl-servo", "Grbl 0.9i"},
                                                          {"idraw", "Grbl 1.1h"},
                                                          {"fluidnc", "FluidNC v3.9.1"},
                                                          {"marlin", "Marlin 2.1.2"}}) {
        const Pairing pairing = gcode_pairing(profile);
        sim::Simulator simulator(pairing.machine, pairing.make_controller);
        const drive::Greeting greeting = greet(pairing, simulator);
        CHECK(greeting.identity == identity);
        CHECK(greeting.warnings.empty());
        CHECK_FALSE(greeting.position_kept);
        CHECK(simulator.carriage().first_activity() == never);
    }
}

TEST_CASE("settings that contradict the profile are named") {
    for (const auto& [profile, setting] :
         std::vector<std::pair<std::string, std::string>>{{"grbl-z", "$110=500"},
                                                          {"grbl-z", "$121=10"},
                                                          {"grbl-z", "$130=200"},
                                                          {"grbl-z", "$22=1"},
                                                          {"grbl-servo", "$32=1"},
                                                          {"marlin", "M204 T300"}}) {
        const Pairing pairing =
            profile == "marlin" ? steady(profile) : steady(profile, {"gcode.firmware=grbl-1.1"});
        sim::Simulator simulator(pairing.machine, pairing.make_controller);
        prepare(simulator, {setting + '\n'});
        const Warnings warnings = greet(pairing, simulator).warnings;
        REQUIRE(warnings.size() == 1);
        CHECK(mentions(warnings[0].text, setting));
    }
}

TEST_CASE("half a line that a dead host has left is never run") {
    for (const char* profile : {"grbl-z", "grbl-servo", "marlin"}) {
        const Pairing pairing = steady(profile);
        sim::Simulator simulator(pairing.machine, pairing.make_controller);
        prepare(simulator, {"N1 G0 X12"});
        (void)greet(pairing, simulator);
        simulator.settle();
        CHECK(simulator.carriage().position() == Point{});
    }
}

TEST_CASE("a pause keeps the user's work offsets, however GRBL reports its position") {
    for (const char* setting : {"$10=1\n", "$10=0\n", "$13=1\n"}) {
        INFO(std::string(setting));
        const Pairing pairing = steady("grbl-z");
        Trial trial(pairing, small_plot(pairing.machine));
        prepare(trial.simulator, {setting, "G0X40Y9\n", "G10L2P2X7Y2\n", "G55\n", "G92X0Y0\n"});
        trial.simulator.carriage().put_at_origin();
        finish_cleanly(trial, {drive::Request::pause, 2500ms});
        CHECK(trial.waits.size() == 1);
    }
}

TEST_CASE("after a kill the position is taken from the controller, unless that has restarted") {
    for (const char* profile : {"grbl-z", "grbl-servo", "marlin"}) {
        for (const bool restarts : {false, true}) {
            const Pairing pairing = gcode_pairing(profile);
            Trial whole(pairing, small_plot(pairing.machine));
            whole.attempt();
            Trial trial(pairing, small_plot(pairing.machine));
            REQUIRE(trial.attempt({.killed_after_writes = whole.writes * 3 / 4}) == Ending::killed);
            finish_cleanly(trial, {.dtr_rises = restarts});
            CHECK(trial.asked_for_origin == restarts);
            CHECK(trial.checkpoint.mark.stroke == 4);
        }
    }
}

TEST_CASE("a fault is explained in words, and the pen ends up") {
    using enum sim::Incident::Kind;
    for (const auto& [profile, kind, words] :
         std::vector<std::tuple<std::string, sim::Incident::Kind, std::string>>{
             {"grbl-z", alarm, "a limit switch was hit"},
             {"grbl-servo", alarm, "Hard limit"},
             {"grbl-z", reset, "has restarted"},
             {"marlin", reset, "has restarted"},
             {"marlin", alarm, "has stopped"}}) {
        const Pairing pairing = gcode_pairing(profile);
        Trial trial(pairing, small_plot(pairing.machine), {.incidents = {{kind, 800ms}}});
        CHECK(trial.attempt() == Ending::fault);
        CHECK(mentions(trial.last_error, words));
        CHECK_FALSE(trial.simulator.carriage().pen_down());
        finish_cleanly(trial);
        CHECK(trial.asked_for_origin);
    }
}

TEST_CASE("the first line that the firmware does not have stops the plot") {
    for (const auto& [profile, words] : std::vector<std::pair<std::string, std::string>>{
             {"grbl-z", "rejected \"G64\": it does not have this command"},
             {"marlin", "does not have \"G64\""}}) {
        const Pairing pairing = gcode_pairing(profile, {"gcode.start=G64"});
        Trial trial(pairing, small_plot(pairing.machine));
        CHECK(trial.attempt() == Ending::fault);
        CHECK(mentions(trial.last_error, words));
        CHECK(trial.simulator.carriage().report().lifts == 0);
    }
}

TEST_CASE("lines that write the EEPROM lose nothing behind them") {
    const Pairing pairing = gcode_pairing(
        "grbl-z", {R"(gcode.start=["$24=30", "G10 L2 P3 X1", "G28.1"])", "gcode.end=$SLP"});
    Trial trial(pairing, small_plot(pairing.machine));
    finish_cleanly(trial);
}

TEST_CASE("the machine's hold button pauses with the pen lifted") {
    const Pairing pairing = gcode_pairing("grbl-z");
    Trial trial(pairing, small_plot(pairing.machine),
                {.incidents = {{sim::Incident::Kind::button, 500ms}}});
    finish_cleanly(trial);
    CHECK(trial.waits.size() == 1);
}

TEST_CASE("a machine with switches finds its origin from wherever it stands") {
    for (const char* profile : {"grbl-z", "grbl-servo", "idraw", "marlin"}) {
        const Pairing pairing = gcode_pairing(profile, {"travel.homing=true"});
        Trial trial(pairing, small_plot(pairing.machine));
        trial.simulator.carriage().move_to({33, 44}, 0s);
        finish_cleanly(trial);
    }
}

TEST_CASE("speed and pen height can be changed during a pause") {
    for (const char* profile : {"grbl-z", "marlin"}) {
        const Pairing pairing = gcode_pairing(profile);
        const auto seconds_with = [&](const std::vector<std::string>& changes) {
            Trial trial(pairing, small_plot(pairing.machine));
            finish_cleanly(trial, {.request = drive::Request::pause,
                                   .request_at = 300ms,
                                   .answer = {job::Answer::Kind::proceed,
                                              job::adjusted(pairing.machine, changes)}});
            return trial.simulator.carriage().report().seconds;
        };
        CHECK(seconds_with({"motion.draw_speed=10", "pen.up=80"}) >
              seconds_with({"pen.up=80"}) + 3);
        CHECK(seconds_with({"motion.travel_speed=10"}) > seconds_with({}) + 3);
    }
}

// ---- Users' own files

Pairing sending(const std::string& profile, const std::string& file, Plot& plot) {
    Pairing pairing = gcode_pairing(profile);
    Warnings warnings;
    plot = read::gcode(file, "in.gcode", pairing.machine, warnings);
    pairing.make_program =
        [program = drive::check_gcode(file, "in.gcode", pairing.machine, warnings)](const Plot&) {
            return program.value();
        };
    return pairing;
}

TEST_CASE("a file full of modes and traps is drawn as meant, wherever it is paused") {
    const std::string file =
        "%\r\n(Wait! F\xc3\xbcr \xc3\x84?)\r\n$H\r\n$24=30\r\ng20 g0 z.2\r\nx.5 y.5\r\ng92 x0 "
        "y0\r\nt1 m6\r\ng91\r\n"
        "g1 z-.2 f100\r\nx.4\r\ng3 x0 y.4 r.2\r\ng0 z.2\r\ng90 g21 x0 y-9\r\nT2 M6\r\nM0\r\nG92.1 "
        "M8\r\n"
        "X10.123 Y15.456\r\nZ-1\r\nG3 I3.001 J4.007\r\nM0\r\nG1 X3 Z-0.5\r\nM2\r\n%\r\n";
    Plot plot;
    const Pairing pairing = sending("grbl-z", file, plot);
    for (Time at = 0s; at < 3s; at += 47ms) {
        INFO("paused at ", to_seconds(at));
        Trial trial(pairing, plot);
        finish_cleanly(trial, {drive::Request::pause, at});
        CHECK(std::count_if(trial.waits.begin(), trial.waits.end(), [](const job::Wait& wait) {
                  return wait.reason == job::Wait::Reason::pen_change;
              }) == 2);
        CHECK(trial.redrawn_mm() < 1);
    }
}

TEST_CASE("a file keeps its own feeds") {
    for (const char* profile : {"grbl-z", "fluidnc"}) {
        Plot plot;
        const Pairing pairing = sending(profile, "G0 Z5\nX1\nZ0\nG1 X21 F120\nG0 Z5\n", plot);
        Trial trial(pairing, plot);
        finish_cleanly(trial);
        CHECK(trial.simulator.carriage().report().seconds == doctest::Approx(10.3).epsilon(0.02));
    }
}

TEST_CASE("a file is refused, by line, if it leaves the travel or would be rejected") {
    for (const char* line : {"G0 X421", "G2 X5 Y5 I-3", "M280 P0 S9", "M84", "G1 X6 E1", "$C"}) {
        CAPTURE(line);
        Warnings warnings;
        CHECK_THROWS_WITH_AS(
            (void)drive::check_gcode(std::string("G0 Z5\nX4 Y5\nZ0\nG1 X5\nG0 Z5\n") + line,
                                     "in.gcode", load_machine("grbl-z"), warnings),
            doctest::Contains("in.gcode:6: "), InputError);
    }
}

TEST_CASE("a file for another kind of pen is not sent as it is") {
    const std::string file = "G0 Z5\nX4 Y5\nZ0\nG1 X5\nG0 Z5\n";
    for (const char* profile : {"idraw", "grbl-servo", "marlin"}) {
        Warnings warnings;
        CHECK_FALSE(drive::check_gcode(file, "in.gcode", load_machine(profile), warnings));
        CHECK(mentions(warnings.at(0).text, "as a drawing"));
    }
}

}  // namespace
}  // namespace plotline::test
