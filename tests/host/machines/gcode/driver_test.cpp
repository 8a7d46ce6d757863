#include <doctest/doctest.h>

#include "host/machines/gcode/marlin/answers.hpp"
#include "tests/host/machines/gcode/pairings.hpp"

namespace plotline::test {
namespace {

using namespace std::chrono_literals;

TEST_CASE("connecting names the firmware, finds nothing wrong with it, and moves nothing") {
    for (const auto& [profile, identity] :
         std::vector<std::pair<std::string, std::string>>{{"grbl-z", "Grbl 1.1h"},
                                                          {"grbl-servo", "Grbl 0.9i"},
                                                          {"idraw", "Grbl 1.1h DrawCore V2.12"},
                                                          {"fluidnc", "FluidNC v4.0.4"},
                                                          {"marlin", "Marlin 2.1.2"}}) {
        const Pairing pairing = gcode_pairing(profile);
        sim::Simulator simulator(pairing.machine, pairing.make_controller);
        const DeviceInfo device = connect_to(pairing, simulator);
        CHECK(device.identity == identity);
        CHECK(device.warnings.empty());
        CHECK_FALSE(device.position_valid);
        CHECK(simulator.carriage().first_activity() == never);
    }
}

TEST_CASE("Marlin's relatives go by their own names") {
    using machines::gcode::marlin::parse_identity;
    CHECK(parse_identity({"ok FIRMWARE_NAME:Klipper FIRMWARE_VERSION:v0.13"}) == "Klipper");
    CHECK(parse_identity({"FIRMWARE_NAME:Prusa-Firmware 3.8.1 based on Marlin FIRMWARE_URL:x "
                          "PROTOCOL_VERSION:1.0"}) == "Prusa-Firmware 3.8.1 based on Marlin");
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
        const Warnings warnings = connect_to(pairing, simulator).warnings;
        REQUIRE(warnings.size() == 1);
        CHECK_SAYS(warnings[0].text, setting);
    }
}

TEST_CASE("settings that no profile could state better, or that never count, get no warning") {
    for (const auto& [profile, setting] : std::vector<std::pair<std::string, std::string>>{
             {"grbl-z", "$120=2000"}, {"ender-3", "M204 T1000"}, {"makelangelo-5", "M204 T3000"}}) {
        CAPTURE(profile);
        const Pairing pairing = steady(profile);
        sim::Simulator simulator(pairing.machine, pairing.make_controller);
        prepare(simulator, {setting + '\n'});
        CHECK(connect_to(pairing, simulator).warnings.empty());
    }
}

TEST_CASE("half a line that a dead host has left is never run") {
    for (const char* profile : {"grbl-z", "grbl-servo", "marlin"}) {
        const Pairing pairing = steady(profile);
        sim::Simulator simulator(pairing.machine, pairing.make_controller);
        prepare(simulator, {"N1 G0 X12"});
        (void)connect_to(pairing, simulator);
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
        finish_cleanly(trial, {Request::pause, 2500ms});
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
            CHECK(trial.checkpoint.ink_end.stroke == 4);
        }
    }
}

TEST_CASE("whenever a host dies, the ink ends at the position that it last called sent") {
    struct Dying : Bench {
        using Bench::Bench;
        void sent(PlotPosition ink_end) override { last_sent = ink_end; }
        Request request() override {
            if (link.now() >= stop_at) throw DeviceError("killed");
            return Request::proceed;
        }
        PlotPosition last_sent;
    };
    for (const char* profile : {"grbl-z", "grbl-servo", "marlin"}) {
        const Pairing pairing = gcode_pairing(profile);
        Plot plot = small_plot(pairing.machine);
        plot.passes[0].strokes.clear();
        for (int row = 0; row < 12; ++row) {
            const double y = 10 + 5 * row;
            plot.passes[0].strokes.push_back(
                polyline({{10, y}, {20, y + 2}, {30, y}, {40, y + 2}}));
        }
        const std::vector<Path>& strokes = plot.passes[0].strokes;
        const Program program = replaying(pairing).make_program(plot);
        for (const bool from_file : {false, true}) {
            for (Time at = 1s; at < 8s; at += 370ms) {
                INFO(std::string(profile), ", file ", from_file, ", at ", to_seconds(at));
                Dying host(pairing);
                host.driver->connect(host);
                host.driver->wake();
                host.stop_at = host.link.now() + at;
                CHECK_THROWS_AS(from_file ? host.driver->replay(program, plot, {}, host)
                                          : host.driver->draw(strokes, {}, host),
                                DeviceError);
                host.link.idle(30s);
                const double sent =
                    static_cast<double>(host.last_sent.stroke) * length(strokes[0]) +
                    host.last_sent.along;
                CHECK(std::abs(host.simulator.carriage().report().draw_mm - sent) < 0.3);
            }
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
        CHECK_SAYS(trial.last_error, words);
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
        CHECK_SAYS(trial.last_error, words);
        CHECK(trial.simulator.carriage().report().lifts == 0);
    }
}

TEST_CASE("lines that write the EEPROM lose nothing behind them") {
    const Pairing pairing = gcode_pairing(
        "grbl-z", {R"(gcode.start=["$24=30", "G10 L2 P3 X1", "G28.1"])", "gcode.end=$SLP"});
    Trial trial(pairing, small_plot(pairing.machine));
    finish_cleanly(trial);
}

TEST_CASE("a pause where strokes touch puts the pen down at most once more") {
    for (const char* profile : {"grbl-z", "grbl-servo"}) {
        const Pairing pairing = gcode_pairing(profile);
        Plot plot = small_plot(pairing.machine);
        plot.passes[0].strokes = {
            polyline({{1, 1}, {3, 1}, {3.01, 1}}), polyline({{3.01, 1}, {3, 3}}),
            polyline({{2, 1}, {2, 2}, {2.5, 2}, {2, 1}}), polyline({{2, 1}, {1, 2}})};
        for (Time at = 0s; at < 2s; at += 23ms) {
            INFO(std::string(profile), ", paused at ", to_seconds(at));
            Trial trial(pairing, plot);
            finish_cleanly(trial, {Request::pause, at});
            CHECK(trial.simulator.carriage().report().lifts <= stroke_count(plot) + 1);
            CHECK(trial.redrawn_mm() < 0.1);
        }
    }
}

TEST_CASE("a long dwell among the profile's own lines is waited for") {
    const Pairing pairing = gcode_pairing("grbl-z", {"gcode.start=G4 P90"});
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
        trial.simulator.carriage().move_to(pairing.machine.travel.to_device()(Point{33, 44}), 0s);
        finish_cleanly(trial);
    }
}

TEST_CASE("speed and pen height can be changed during a pause") {
    for (const char* profile : {"grbl-z", "marlin"}) {
        const Pairing pairing = gcode_pairing(profile);
        const auto seconds_with = [&](const std::vector<std::string>& changes) {
            Trial trial(pairing, small_plot(pairing.machine));
            finish_cleanly(trial,
                           {.request = Request::pause,
                            .request_at = 300ms,
                            .answer = {Answer::Kind::proceed, adjusted(pairing.machine, changes)}});
            return trial.simulator.carriage().report().seconds;
        };
        CHECK(seconds_with({"motion.draw_speed=10", "pen.up=80"}) >
              seconds_with({"pen.up=80"}) + 3);
        CHECK(seconds_with({"motion.travel_speed=10"}) > seconds_with({}) + 3);
    }
}

}  // namespace
}  // namespace plotline::test
