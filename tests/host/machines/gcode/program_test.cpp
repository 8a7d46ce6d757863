// Users' own files, sent to a G-code machine.
#include <doctest/doctest.h>

#include "host/machines/gcode/family.hpp"
#include "tests/host/machines/gcode/pairings.hpp"

namespace plotline::test {
namespace {

using namespace std::chrono_literals;

Pairing sending(const std::string& profile, const std::string& file, Plot& plot) {
    Pairing pairing = gcode_pairing(profile);
    Warnings warnings;
    plot = machines::gcode::read_plot(file, "in.gcode", pairing.machine, warnings);
    pairing.make_program = [program = machines::gcode::check_program(
                                file, "in.gcode", pairing.machine, warnings)](const Plot&) {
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
        finish_cleanly(trial, {Request::pause, at});
        CHECK(std::count_if(trial.waits.begin(), trial.waits.end(), [](const Wait& wait) {
                  return wait.reason == Wait::Reason::pen_change;
              }) == 2);
        CHECK(trial.redrawn_mm() < 1);
    }
}

TEST_CASE("a file keeps its own feeds") {
    for (const auto& [profile, file] :
         {std::pair("grbl-z", "G0 Z5\nX1\nZ0\nG1 X21 F120\nG0 Z5\n"),
          std::pair("fluidnc", "G0 Z0\nX1\nZ-5\nG1 X21 F120\nG0 Z0\n")}) {
        Plot plot;
        const Pairing pairing = sending(profile, file, plot);
        Trial trial(pairing, plot);
        finish_cleanly(trial);
        CHECK(trial.simulator.carriage().report().seconds == doctest::Approx(10.3).epsilon(0.02));
    }
}

TEST_CASE("a file is refused, by line, if it leaves the travel or would be rejected") {
    for (const char* line :
         {"G0 X421", "G0 X-0.06", "G2 X5 Y5 I-3", "M280 P0 S9", "M84", "G1 X6 E1", "$C"}) {
        CAPTURE(line);
        Warnings warnings;
        CHECK_THROWS_WITH_AS((void)machines::gcode::check_program(
                                 std::string("G0 Z5\nX4 Y5\nZ0\nG1 X5\nG0 Z5\n") + line, "in.gcode",
                                 load_machine("grbl-z"), warnings),
                             doctest::Contains("in.gcode:6: "), InputError);
    }
}

TEST_CASE("a move that is a hair outside the travel is drawn on its edge") {
    Plot plot;
    const Pairing pairing = sending(
        "grbl-z",
        "G0 Z5\nX-0.04 Y9\nZ0\nG1 X5 Y-0.04 F3000\nG0 Z5\nX9 Y2.97\nZ0\nG2 I0 J-1.5\nG0 Z5\n",
        plot);
    CHECK(bounds(plot).min == Point{});
    Trial trial(pairing, plot);
    finish_cleanly(trial);
}

TEST_CASE("a file for another kind of pen is not sent as it is") {
    const std::string file = "G0 Z5\nX4 Y5\nZ0\nG1 X5\nG0 Z5\n";
    for (const char* profile : {"idraw", "grbl-servo", "marlin"}) {
        Warnings warnings;
        CHECK_FALSE(
            machines::gcode::check_program(file, "in.gcode", load_machine(profile), warnings));
        CHECK_SAYS(warnings.at(0).text, "as a drawing");
    }
}

}  // namespace
}  // namespace plotline::test
