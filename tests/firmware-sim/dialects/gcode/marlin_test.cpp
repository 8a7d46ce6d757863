#include <doctest/doctest.h>

#include "tests/firmware-sim/dialects/gcode/terminal.hpp"

namespace plotline::test {
namespace {

TEST_CASE("Marlin asks again for a line whose number or checksum is wrong") {
    Terminal marlin("marlin");
    CHECK(marlin.banner.starts_with("start/"));
    CHECK(marlin.type("N1 G90*17\n") == "ok/");
    CHECK(marlin.type("N1 G90*17\n").empty());
    CHECK(marlin.type("N2 G91*18\n") == "Error:checksum mismatch, Last Line: 1/Resend: 2/ok/");
    CHECK(marlin.type("N2 G90\n") ==
          "Error:No Checksum with line number, Last Line: 1/Resend: 2/ok/");
    CHECK(marlin.type("N3 G90*19\n") ==
          "Error:Line Number is not Last Line Number+1, Last Line: 1/Resend: 2/ok/");
}

TEST_CASE("Marlin has no motion modes and no small letters") {
    CHECK(Terminal("marlin").type("X5\ng1 x5\n") ==
          R"(echo:Unknown command: "X5"/ok/echo:Unknown command: "g1 x5"/ok/)");
}

TEST_CASE("Marlin dwells in milliseconds, and says every two seconds that it is busy") {
    Terminal marlin("marlin");
    CHECK(marlin.type("G4 P4500\n", 4.4) == "echo:busy: processing/echo:busy: processing/");
    CHECK(marlin.type("", 0.2) == "ok/");
}

TEST_CASE("Marlin's soft endstops cut a move short without a word") {
    Terminal marlin("marlin");
    marlin.type("G28\n", 10);
    CHECK(marlin.type("G1 X-5 Y2 Z-1\n", 1) == "ok/");
    CHECK(marlin.type("M114\n").starts_with("X:0.00 Y:2.00 Z:0.00"));
}

// The replies from here on are those of Marlin 2.1.2.1 on an emulated Mega.

TEST_CASE("Marlin's soft endstops leave an axis alone until it is homed") {
    CHECK(Terminal("marlin").type("G0 X-1\nM114\n") ==
          "ok/X:-1.00 Y:0.00 Z:0.00 E:0.00 Count X:-80 Y:0 Z:0/ok/");
}

TEST_CASE("Marlin raises Z to 5 mm before it homes X and Y, and homes Z only if asked") {
    Terminal marlin("marlin");
    CHECK(marlin.type("G28 R0 X Y\n", 1.9).starts_with("X:0.00 Y:0.00 Z:0.00 E:0.00"));
    CHECK(marlin.type("G28 X Y\n", 4).starts_with("echo:busy: processing/X:0.00 Y:0.00 Z:5.00 "));
    CHECK(marlin.type("G28\n", 8).ends_with("/X:0.00 Y:0.00 Z:0.00 E:0.00 Count X:0 Y:0 Z:0/ok/"));
}

TEST_CASE("a pen that G28 has left down draws when the carriage moves") {
    Terminal marlin("marlin", {"gcode.lift=z", "pen.up=3", "pen.down=0.5"});
    marlin.type("G28\n", 10);
    CHECK(marlin.report().lifts == 0);
    marlin.type("G0 X10\n", 2);
    CHECK(marlin.report().draw_mm == doctest::Approx(10));
}

TEST_CASE("M410 ends only one leg of homing, and halts Marlin if that was seeking a switch") {
    Terminal raising("marlin");
    raising.type("G28 X Y\n", 0.3);
    CHECK(raising.type("M410\n", 6).ends_with("/ok/ok/"));

    Terminal seeking("marlin");
    seeking.type("G0 X50\n", 3);
    seeking.type("G28 R0 X Y\n", 0.3);
    CHECK(seeking.type("M410\n", 0.9).empty());
    CHECK(seeking.type("M114\n", 3) == "echo:Homing Failed/Error:Printer halted. kill() called!/");
}

TEST_CASE("M112 halts Marlin in the middle of homing, but its motors only 0.6 s later") {
    Terminal marlin("marlin");
    marlin.type("G0 X100 F9000\n", 3);
    marlin.type("G28 R0 X Y\n", 0.325);
    CHECK(marlin.type("M112\nM114\n", 5) ==
          "echo:M112 Shutdown/Error:Printer halted. kill() called!/");
    CHECK(marlin.simulator.carriage().position().x == doctest::Approx(90 - 30).epsilon(0.02));
}

TEST_CASE("M410 takes a second as it is read and another in its turn, and ends no dwell") {
    Terminal marlin("marlin");
    marlin.type("G1 X30 F600\nM400\n", 0.5);
    CHECK(marlin.type("M410\n", 0.95).empty());
    CHECK(marlin.type("", 1) == "ok/");
    CHECK(marlin.type("", 0.1) == "ok/");
    marlin.type("G4 P1900\n");
    CHECK(marlin.type("M410\n", 1.7).empty());
}

TEST_CASE("with the emergency parser, a move that was waiting for room runs after M410") {
    const Machine machine = load_machine("marlin");
    for (const bool parser : {false, true}) {
        sim::Simulator simulator(machine, parser ? sim::make_marlin_controller_with_emergency_parser
                                                 : sim::make_marlin_controller);
        simulator.open_port(true);
        simulator.settle();
        for (int x = 10; x <= 160; x += 10) {
            simulator.send("G1 X" + std::to_string(x) + " F1200\n");
            const Time end = simulator.now() + from_seconds(0.02);
            while (simulator.now() < end) (void)simulator.run_until(end);
        }
        simulator.send("M410\n");
        simulator.settle();
        const double x = simulator.carriage().position().x;
        CAPTURE(x);
        CHECK((parser ? x > 159.9 : x < 10));
    }
}

TEST_CASE("Marlin reports its heater while it waits for it, until M108") {
    Terminal marlin("marlin");
    CHECK(marlin.type("M109 S200\n", 0.5) == " T:25.00 /200.00 @:127 W:?/");
    CHECK(marlin.type("M108\n") == "ok/ok/");
}

TEST_CASE("Marlin names a servo or a command that it lacks") {
    Terminal marlin("marlin");
    CHECK(marlin.type("M280 P1 S9\n") == "Error:Servo 1 out of range/ok/");
    CHECK(marlin.type("G29\n") == R"(echo:Unknown command: "G29"/ok/)");
}

TEST_CASE("M280 does not wait for the moves before it, unless M400 does") {
    for (const bool waits : {false, true}) {
        Terminal marlin("marlin");
        marlin.type(std::string("G1 X50 F3000\n") + (waits ? "M400\n" : "") + "M280 P0 S25\n", 3);
        CHECK((marlin.report().draw_mm == 0) == waits);
    }
}

}  // namespace
}  // namespace plotline::test
