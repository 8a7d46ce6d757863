// The expected replies are those of GRBL 1.1h itself, running on an emulated Uno.
#include <doctest/doctest.h>

#include "tests/firmware-sim/dialects/gcode/terminal.hpp"

namespace plotline::test {
namespace {

TEST_CASE("GRBL answers each line as the real firmware does") {
    const std::vector<std::pair<std::string, std::string>> answers{
        {"G90\r", "ok/ok/"},
        {"g 9 0", "ok/"},
        {"%", "error:1/"},
        {"N10G90*55", "error:1/"},
        {"(a(b)c)", "error:2/"},
        {"G0Xnan", "error:2/"},
        {"F-1", "error:4/"},
        {"$H", "error:5/"},
        {"$20=1", "error:10/"},
        {"G0X" + std::string(76, '0'), "ok/"},
        {"G0X" + std::string(77, '0'), "error:11/"},
        {"M6", "error:20/"},
        {"G0X1e-05", "error:20/"},
        {"G1X1", "error:22/"},
        {"M280P0S90", "error:23/"},
        {"G0G1X1", "error:24/"},
        {"G0X1X2", "error:25/"},
        {"F9G2I5", "error:26/"},
        {"N20000001G90", "error:27/"},
        {"G4S1", "error:28/"},
        {"F9G2X10.011I5", "error:33/"},
        {"F9G2X10.001Y0R5", "error:34/"},
        {"F9G2X10Y0", "error:35/"},
        {"F9G2X0Y0I5P2", "error:36/"},
        {"T256", "error:38/"},
        {"M2", "[MSG:Pgm End]/ok/"},
        {"$G", "[GC:G0 G54 G17 G21 G90 G94 M5 M9 T0 F0 S0]/ok/"},
        {"$I", "[VER:1.1h.20190830:]/[OPT:V,15,128]/ok/"},
        {"(hi!)", ""},
        {"M0", ""},
        {"(\xc3\x84)", "[MSG:Check Door]/"},
        {"$J=X10", "error:22/"}};
    for (const auto& answer : answers) {
        CAPTURE(answer.first);
        CHECK(Terminal("grbl-z").type(answer.first + '\n') == answer.second);
    }
}

TEST_CASE("each firmware has its own words") {
    CHECK(Terminal("grbl-z").banner == "/Grbl 1.1h ['$' for help]/");
    CHECK(Terminal("fluidnc").banner.empty());
    CHECK(Terminal("grbl-z", {"travel.homing=true"}).type("G0X1\n") == "error:9/");
    CHECK(Terminal("grbl-servo").type("?M6\n") ==
          "<Idle,MPos:0.000,0.000,0.000,WPos:0.000,0.000,0.000>/error: Unsupported command/");
    CHECK(Terminal("grbl-z", {"gcode.firmware=grblhal"}).type("G99\nG90\n\nG90\n") ==
          "error:20/error:20/ok/ok/");
}

TEST_CASE("GRBL forgets its tool at the next line that names none") {
    Terminal grbl("grbl-z");
    CHECK(grbl.type("T1\n$G\n").find(" T1 ") != std::string::npos);
    CHECK(grbl.type("G90\n$G\n").find(" T0 ") != std::string::npos);
}

TEST_CASE("version 0.9 has no tool, but has a tool length until it is reset") {
    Terminal grbl("grbl-servo");
    CHECK(grbl.type("T1\n$G\n") == "ok/[G0 G54 G17 G21 G90 G94 M0 M5 M9 T0 F0 S0]/ok/");
    CHECK(grbl.type("G43.1Z0.001\n$#\n").find("[TLO:0.001]") != std::string::npos);
    grbl.type("\x18");
    CHECK(grbl.type("$#\n").find("[TLO:0.000]") != std::string::npos);
}

TEST_CASE("grblHAL's tool is set by M61, and outlasts a reset as G92 does") {
    Terminal hal("grbl-z", {"gcode.firmware=grblhal"});
    CHECK(hal.type("T1\n$G\n").find(" T0 ") != std::string::npos);
    hal.type("M61Q1\nG92X5\n");
    hal.type("\x18");
    CHECK(hal.type("$G\n").find(" T1 ") != std::string::npos);
    CHECK(hal.type("?").ends_with("|WCO:-5.000,0.000,0.000>/"));
    CHECK(hal.type("$SLP\n") == "error:3/");
}

TEST_CASE("version 0.9 takes an at sign for its safety door, even in a comment") {
    CHECK(Terminal("grbl-servo").type("(me@home)\n") == "[Check Door]/");
}

TEST_CASE("GRBL's ok means queued, and only a dwell waits for the machine") {
    Terminal grbl("grbl-z");
    CHECK(grbl.type("G1X100F3000\nG4P0\n", 2) == "ok/");
    CHECK(grbl.type("", 0.1) == "ok/");
    CHECK(grbl.report().seconds == doctest::Approx(2.05).epsilon(0.001));
}

TEST_CASE("a reset keeps GRBL's position after a hold, wipes G92, and in motion is an alarm") {
    Terminal grbl("grbl-z");
    grbl.type("G92X5\nG1X100F3000\n", 0.5);
    CHECK(grbl.type("!~?").starts_with("<Hold:1|"));
    CHECK(grbl.type("G0Z5\n").empty());
    CHECK(grbl.type("\x18") == "/Grbl 1.1h ['$' for help]/");
    CHECK(grbl.type("?").ends_with("|WCO:0.000,0.000,0.000>/"));
    CHECK(grbl.simulator.carriage().position().x > 24);
    grbl.type("G0X0\n");
    CHECK(grbl.type("\x18$X\n", 1) ==
          "ALARM:3//Grbl 1.1h ['$' for help]/[MSG:'$H'|'$X' to unlock]/");
}

TEST_CASE("after a limit alarm GRBL hears nothing but a reset") {
    Terminal grbl("grbl-z");
    grbl.simulator.controller().raise_alarm();
    CHECK(grbl.type("?$X\n") == "ALARM:1/[MSG:Reset to continue]/");
    CHECK(grbl.type("\x18").ends_with("to unlock]/"));
}

TEST_CASE("GRBL loses what overflows its buffer or comes while it writes its EEPROM") {
    Terminal full("grbl-z");
    full.type('!' + std::string(200, '\n'));
    CHECK(full.type("~").size() == 128 * 3);
    CHECK(full.report().breaches.size() == 1);
    CHECK(Terminal("grbl-z").type("$110=1\n$111=1\n$112=1\n$120=1\n$121=1\n$122=1\n") !=
          "ok/ok/ok/ok/ok/ok/");
}

TEST_CASE("a correct full circle can vanish in GRBL's arithmetic") {
    for (const bool clockwise : {false, true}) {
        Terminal grbl("grbl-z");
        grbl.type("G0Z5\nX100.123Y150.456\nZ0\n", 3);
        CHECK(grbl.type(
                  (clockwise ? "G2" : "G3") + std::string("X100.123Y150.456I3.001J4.007F3000\n"),
                  2) == "ok/");
        CHECK((grbl.report().draw_mm > 30) == clockwise);
    }
}

using Dialogue = std::vector<std::tuple<std::string, double, std::string>>;

/// Each line is typed, and has so many seconds for its answer.
void check_dialogue(Terminal board, const Dialogue& dialogue) {
    for (const auto& turn : dialogue) {
        CAPTURE(std::get<0>(turn));
        CHECK(board.type(std::get<0>(turn), std::get<1>(turn)) == std::get<2>(turn));
    }
}

TEST_CASE("GRBL homes and raises its alarms as the real firmware does") {
    const std::string locked = "/Grbl 1.1h ['$' for help]/[MSG:'$H'|'$X' to unlock]/";
    check_dialogue(
        Terminal("grbl-z", {"travel.homing=true", "travel.width=60", "travel.height=50"}),
        {{"?", 0.1, "<Alarm|MPos:0.000,0.000,0.000|FS:0,0|WCO:0.000,0.000,0.000>/"},
         {"?", 0.1, "<Alarm|MPos:0.000,0.000,0.000|FS:0,0|Ov:100,100,100>/"},
         {"$State\n", 0.1, "error:3/"},
         {"$23=2\n", 0.1, "ok/"},
         {"$H\n?!", 0.5, ""},
         {"", 5, "<Home|MPos:-1.000,-51.000,0.000|FS:0,0>/ok/"},
         {"$20=1\n", 0.1, "ok/"},
         {"G0Z5\n", 1, "ALARM:2/[MSG:Reset to continue]/"},
         {"?", 0.1, ""},
         {"\x18", 1, "ok/" + locked},
         {"$H\n", 0.3, ""},
         {"?\x18", 1, "ALARM:6/ok/" + locked},
         {"$130=5\n", 0.1, "ok/"},
         {"$131=5\n", 0.1, "ok/"},
         {"$23=3\n", 0.1, "ok/"},
         {"$H\n", 9, "ALARM:9/ok/" + locked}});
}

// These replies are those of FluidNC 4, built for a PC, but for the names of the build.
TEST_CASE("FluidNC answers as the real firmware does") {
    const std::string banner = "/Grbl 4.0 [FluidNC v4.0.4 (esp32-noradio) '$' for help]/";
    const std::string modes = "[GC:G0 G54 G17 G21 G90 G94 M5 M9 T0 F0 S0]/ok/";
    const std::string aborted = "[MSG:INFO: ALARM: Abort Cycle]/ALARM:3/" + banner;
    check_dialogue(
        Terminal("fluidnc", {"travel.homing=true"}),
        {{"$State\n", 0.1, "State 1 (Alarm)/ok/"},
         {"$$\n", 0.1,
          "$13=0/$20=0/$21=0/$22=1/$23=3/$30=0/$32=0/$100=80.000/$101=80.000/$102=80.000/"
          "$110=9000.000/$111=9000.000/$112=2400.000/$120=1000.000/$121=1000.000/$122=1000.000/"
          "$130=420.000/$131=297.000/$132=5.000/$10=1/ok/"},
         {"N0G90\n", 0.1, "error:9/[MSG:ERR: GCode cannot be executed in lock or alarm state]/"},
         {"\x18", 1, banner},
         {"$X\n", 0.1, "[MSG:INFO: Caution: Unlocked]/ok/"},
         {"G90\r\n", 0.1, "ok/ok/"},
         {"N0G64\n", 0.1,
          "[MSG:ERR: Bad GCode: N0G64]/error:20/[MSG:ERR: Unsupported GCode command]/"},
         {"$MD\n", 0.1, "[MSG:INFO: Disabling all motors]/ok/"},
         {"$H\n", 0.1, ""},
         {"!", 0.1, "[MSG:INFO: Feedhold ignored while homing; use Reset instead]/"},
         {"\x18", 1, "[MSG:INFO: ALARM: Homing Fail Reset]/ALARM:6/" + banner},
         {"$H\n", 3, "[MSG:Homed:XY]/ok/"},
         {"?", 0.1, "<Idle|MPos:0.000,0.000,0.000|FS:0,0|WCO:0.000,0.000,0.000>/"},
         {"G1X20F600\n", 0.1, "ok/"},
         {"\x18", 1, aborted},
         {"$X\n", 0.1, "[MSG:INFO: Caution: Unlocked]/ok/"},
         {"!$G\nG90\n", 0.1, ""},
         {"\x18", 1, banner + modes},
         {"$SLP\n", 0.1, "ok/[MSG:INFO: Sleeping]/"},
         {"\x18", 1, aborted}});
}

TEST_CASE("FluidNC runs one line after a reset, unless a hold comes with that") {
    for (const bool holds : {false, true}) {
        Terminal fluidnc("fluidnc");
        fluidnc.type("!G1X5F600\nG1Y9\n");
        CHECK(fluidnc.type(holds ? "\x18!" : "\x18", 2).ends_with("for help]/ok/"));
        CHECK(fluidnc.type("?").starts_with(holds ? "<Hold:1|MPos:0.000,0.000,"
                                                  : "<Idle|MPos:5.000,0.000,"));
    }
}

TEST_CASE("after a limit FluidNC takes lines without moving, and a hold never ends") {
    Terminal fluidnc("fluidnc");
    fluidnc.simulator.controller().raise_alarm();
    CHECK(fluidnc.type("$State\n$X\nG0X5\n")
              .ends_with("ALARM:1/[MSG:ERR: Reset to continue]/State 11 (Critical)/ok/ok/ok/"));
    CHECK(fluidnc.type("!?").starts_with("<Hold:1|MPos:0.000,"));
    fluidnc.type("\x18");
    CHECK(fluidnc.type("?").starts_with("<Idle|"));
}

TEST_CASE("a servo that is given no time drags the pen") {
    Terminal grbl("grbl-servo");
    grbl.type("M3S90\nG4P0.15\nM5\nG0X50\n", 2);
    CHECK(grbl.report().draw_mm > 5);
}

}  // namespace
}  // namespace plotline::test
