// Start, end and pen code that waits, takes long, or moves the machine.
#include <doctest/doctest.h>

#include "host/machines/gcode/family.hpp"
#include "tests/host/machines/gcode/pairings.hpp"

namespace plotline::test {
namespace {

using namespace std::chrono_literals;

Pairing printer_with(const std::string& start) {
    return gcode_pairing("marlin", {"travel.homing=true", "gcode.lift=z", "pen.up=3",
                                    "pen.down=0.5", "pen.up_delay=0", "pen.down_delay=0",
                                    "gcode.z_speed=5", "gcode.start=" + start});
}

TEST_CASE("at M0 in start code the user is told why, and can go on or stop") {
    for (const Pairing& pairing : {printer_with(R"(["G28", "G0 Z20", "M0 Fit pen"])"),
                                   gcode_pairing("marlin", {"gcode.start=M1 ; Fit pen"}),
                                   gcode_pairing("grbl-z", {"gcode.start=G0 Z9 M00 (Fit pen)"}),
                                   gcode_pairing("grbl-servo", {"gcode.start=m0 ;Fit pen"})}) {
        INFO(pairing.machine.gcode.start.back());
        Trial trial(pairing, small_plot(pairing.machine));
        REQUIRE(trial.attempt({.answer = {Answer::Kind::stop}}) == Ending::stopped);
        CHECK(trial.simulator.carriage().report().draw_mm == 0);
        finish_cleanly(trial);
        REQUIRE(trial.waits.size() == 2);
        CHECK(trial.waits[1].message == "The profile says: Fit pen");
    }
}

TEST_CASE("M0 in end code waits after the last stroke") {
    for (const char* profile : {"grbl-z", "marlin"}) {
        const Pairing pairing = gcode_pairing(profile, {"gcode.end=M0"});
        Trial trial(pairing, small_plot(pairing.machine));
        finish_cleanly(trial);
        CHECK(trial.waits.at(0).message == "Waiting at the profile's M0.");
    }
}

TEST_CASE("M0 in pen code waits before each stroke, and a stop there keeps the position") {
    for (const auto& [profile, code] : std::vector<std::pair<std::string, std::string>>{
             {"grbl-servo", R"x(["M0 (Dip)", "M8"])x"}, {"marlin", R"(["M0 Dip", "M8"])"}}) {
        const Pairing pairing =
            gcode_pairing(profile, {"gcode.pen_up=M9", "gcode.pen_down=" + code});
        Trial trial(pairing, small_plot(pairing.machine));
        REQUIRE(trial.attempt({.answer = {Answer::Kind::stop}}) == Ending::stopped);
        CHECK(trial.waits.size() == 1);
        finish_cleanly(trial);
        CHECK(trial.waits.size() == 1 + stroke_count(trial.job.plot));
        CHECK_FALSE(trial.asked_for_origin);
        CHECK(machines::gcode::estimate(trial.job.plot, pairing.machine).total > 0);
    }
}

TEST_CASE("other commands and messages are not taken for M0") {
    for (const char* line : {"M117 M0 comes later", "M104 S0", "G0 X1 ; M0", "M0 S1"}) {
        const Pairing pairing = gcode_pairing("marlin", {std::string("gcode.start=") + line});
        Trial trial(pairing, small_plot(pairing.machine));
        finish_cleanly(trial);
        CHECK(trial.waits.empty());
    }
}

TEST_CASE("start code that homes or moves leaves no stray ink and no offset") {
    for (const char* start : {"G28", R"(["G28", "G0 Z9", "G91", "G0 X40 Y7"])"}) {
        const Pairing pairing = printer_with(start);
        Trial trial(pairing, small_plot(pairing.machine));
        trial.simulator.carriage().move_to({33, 44}, 0s);
        finish_cleanly(trial);
    }
    const Pairing pairing = gcode_pairing("grbl-z", {R"(gcode.start=["G91 G0 X9", "G28 Y4"])"});
    Trial trial(pairing, small_plot(pairing.machine));
    finish_cleanly(trial);
}

TEST_CASE("a long wait in start code is explained once, and a short one is not") {
    for (const auto& [line, words] :
         std::vector<std::pair<std::string, std::string>>{{"M109 S60", "waiting for a heater"},
                                                          {"G29", "probing"},
                                                          {"G4 S900", "dwell"},
                                                          {"G4 S1", ""},
                                                          {"G28", ""}}) {
        INFO(line);
        Bench bench(printer_with(line));
        bench.driver->connect(bench);
        CHECK(bench.driver->begin_job(bench));
        REQUIRE(bench.warnings.size() == (words.empty() ? 0 : 1));
        if (!words.empty()) CHECK_SAYS(bench.warnings[0], words);
    }
}

TEST_CASE("a long wait or move in start code can be stopped") {
    for (const auto& [profile, line] :
         std::vector<std::pair<std::string, std::string>>{{"marlin", "M109 S60"},
                                                          {"marlin", "G4 S900"},
                                                          {"marlin", "G1 X200 F600"},
                                                          {"grbl-z", "G4 P900"},
                                                          {"grbl-z", "G1 X200 F600"}}) {
        INFO(profile, ": ", line);
        Bench bench(gcode_pairing(profile, {"gcode.start=" + line}));
        bench.driver->connect(bench);
        bench.stop_at = bench.link.now() + 1s;
        CHECK_FALSE(bench.driver->begin_job(bench));
        CHECK(bench.link.now() < bench.stop_at + 4s);
        bench.simulator.settle();
        CHECK(bench.simulator.carriage().position().x < 15);  // 1.5 s at 10 mm/s
    }
}

}  // namespace
}  // namespace plotline::test
