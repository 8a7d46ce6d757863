#include <doctest/doctest.h>

#include "common/machine/profile.hpp"
#include "firmware-sim/dialects/dialects.hpp"
#include "firmware-sim/rig/simulator.hpp"
#include "host/link/simulated_link.hpp"
#include "tests/support/conversation.hpp"
#include "tests/support/ink.hpp"

namespace plotline::test {
namespace {

TEST_CASE("the simulated 7470A answers, refuses and overflows as its manual says") {
    sim::Simulator plotter(load_machine("hp7470a"), sim::make_hpgl_controller);
    plotter.open_port(true);
    CHECK(converse(plotter, "OS;OS;OI;") == "24\r16\r7470A\r");
    CHECK(converse(plotter, "OH;OS;OE;OW;") == "48\r1\r0,0,10900,7650\r");
    CHECK(converse(plotter, "PA40000,0;OE;PA1;OE;") == "3\r2\r");
    CHECK(converse(plotter, "PD400,800;OA;PU;") == "400,800,1\r");
    CHECK(plotter.carriage().traces().empty());  // It holds no pen yet.
    CHECK(converse(plotter, "\x1b.B\x1b.B") == "255\r");
    CHECK(converse(plotter, "\x1b.E") == "10\r");
    std::string flood;
    for (int i = 0; i < 50; ++i) flood += "PA0,0;PA9000,0;";
    converse(plotter, flood);
    CHECK(converse(plotter, "\x1b.E") == "16\r");
}

TEST_CASE("the simulated 7475A changes sheets, turns and answers as its manual says") {
    sim::Simulator plotter(load_machine("hp7475a", {"hpgl.sheet=tabloid"}),
                           sim::make_hpgl_controller);
    plotter.open_port(true);
    CHECK(converse(plotter, "OH;PS4;OH;OP;") ==
          "0,0,16640,10365\r0,0,10365,7962\r250,596,10250,7796\r");
    CHECK(converse(plotter, "RO90;OH;OA;IN;OA;") == "0,0,7962,10365\r7962,0,0\r0,0,0\r");
    CHECK(converse(plotter, "CS5;OE;CS33;OE;VS128;OE;LT128;OE;") == "5\r0\r3\r3\r");
    CHECK(converse(plotter, "PA9000,0;PA0,0;OA;\x1b.L") == "0,0,0\r1024\r");
    CHECK(converse(plotter, "OI;\x1b.J") == "7475A");
}

TEST_CASE("the simulated plotter lifts its pen at the hard limits, and goes on where it returns") {
    sim::Simulator plotter(load_machine("hp7475a"), sim::make_hpgl_controller);
    plotter.open_port(true);
    converse(plotter, "SP1;PU0,400;PD800,-400,1600,400;PU;");
    const std::vector<Path> wanted{polyline({{0, 10}, {10, 0}}), polyline({{30, 0}, {40, 10}})};
    CHECK(ink_distance(link::ink_of(plotter.carriage()), wanted) < 0.03);
}

TEST_CASE("VS slows the 7475A's acceleration to half a g, and goes in steps of 0.38 cm/s") {
    const auto seconds = [](const std::string& file) {
        sim::Simulator plotter(load_machine("hp7475a"), sim::make_hpgl_controller);
        plotter.open_port(true);
        converse(plotter, file + "PD4000,0;");
        return plotter.carriage().report().seconds;
    };
    CHECK(seconds("VS38.1;") - seconds("") ==
          doctest::Approx(381.0 / 4900 - 381.0 / 19'600).epsilon(0.001));
    CHECK(seconds("VS1;") == doctest::Approx(100 / 11.43).epsilon(0.01));
}

}  // namespace
}  // namespace plotline::test
